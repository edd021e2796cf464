#include "core/least_cost/outing.h"

#include "core/least_cost/annealing.h"
#include "core/least_cost/knob.h"
#include "core/least_cost/spanning.h"

namespace nascente {
namespace {

/// `own`, with the mate's sizes in the district round a pipe where they differ.
SizeSteps with_district(const CostModel& model, SizeSteps own, const SizeSteps& mate, Dice& dice) {
    std::vector<std::size_t> differing = model.sizable;
    std::erase_if(differing, [&](std::size_t link) { return own[link] == mate[link]; });
    if (differing.empty()) return own;
    std::vector<std::size_t> district{model.network().links[differing[dice.below(differing.size())]].from};
    std::vector<bool> inside(model.need_m.size());
    inside[district.front()] = true;
    const double most_nodes = static_cast<double>(inside.size()) * dice.between(K(DMIN, 0.1), K(DMAX, 0.6));
    spread(model.adjacency, district, [&](const Neighbour& next) {
        own[next.link] = mate[next.link];
        if (inside[next.node] || static_cast<double>(district.size()) >= most_nodes) return false;
        inside[next.node] = true;
        return true;
    });
    return own;
}

}  // namespace

void go_on(const Outing& outing, SizeWalk& walk) {
    Dice dice(outing.seed, outing.number);
    const auto share = [&](double part) {
        return static_cast<std::uint64_t>(part * static_cast<double>(outing.evaluations - walk.evaluations()));
    };
    try {
        SizeSteps steps = outing.own;
        double heat = dice.between(K(HMIN, 0.05), K(HMAX, 0.5));
        if (steps.empty()) {
            steps = sizes_from_nothing(walk, outing.number == 0 ? 1 : dice.between(1.5, 20), dice);
            heat = dice.between(K(FMIN, 0.2), K(FMAX, 1));
        } else if (!outing.mate.empty() && dice.share() < K(CROSS, 0.6)) {
            steps = with_district(walk.model(), steps, outing.mate, dice);
            if (dice.share() < K(CROSSDP, 0.5)) steps = sizes_for_own_flows(walk, steps);
        } else if (dice.share() < K(REROUTE, 0.6)) {
            steps = sizes_after_rerouting(walk, steps, dice);
        }
        anneal(walk, steps, heat, share(K(MAIN, 0.75)), dice);
        if (walk.best().steps.empty()) return;
        steps = sizes_for_own_flows(walk, walk.best().steps);
        anneal(walk, steps, K(POLISH, 0.03), share(0.95), dice);
    } catch (const SizeWalk::Spent&) {
        return;
    }
}

}  // namespace nascente
