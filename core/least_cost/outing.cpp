#include "core/least_cost/outing.h"

#include "core/least_cost/annealing.h"
#include "core/least_cost/spanning.h"

namespace nascente {
namespace {

// Found by trial on the published problems.
constexpr std::pair district_shares{0.1, 0.6};
constexpr std::pair own_heats{0.05, 0.5};
constexpr std::pair fresh_heats{0.2, 1.0};
constexpr std::pair fresh_disorders{1.5, 20.0};
constexpr double polishing_heat = 0.03;
constexpr double crossing_chance = 0.6;
constexpr double resizing_chance = 0.5;  ///< After a crossing.
constexpr double rerouting_chance = 0.6;
/// Of the evaluations that are left.
constexpr double annealing_share = 0.75;
constexpr double polishing_share = 0.95;

/// `own`, with the mate's sizes in the district round a pipe where they differ.
SizeSteps with_district(const CostModel& model, SizeSteps own, const SizeSteps& mate, SearchDice& dice) {
    std::vector<std::size_t> differing = model.sizable;
    std::erase_if(differing, [&](std::size_t link) { return own[link] == mate[link]; });
    if (differing.empty()) return own;
    std::vector<std::size_t> district{model.network().links[differing[dice.below(differing.size())]].from};
    std::vector<bool> inside(model.need_m.size());
    inside[district.front()] = true;
    const double most_nodes = static_cast<double>(inside.size()) * dice.between(district_shares);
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
    SearchDice dice(outing.seed, outing.number);
    const auto share = [&](double part) {
        return static_cast<std::uint64_t>(part *
                                          static_cast<double>(outing.evaluations - walk.evaluations()));
    };
    try {
        SizeSteps steps = outing.own;
        double heat = dice.between(own_heats);
        if (steps.empty()) {
            steps = sizes_from_nothing(walk, outing.number == 0 ? 1 : dice.between(fresh_disorders), dice);
            heat = dice.between(fresh_heats);
        } else if (!outing.mate.empty() && dice.share() < crossing_chance) {
            steps = with_district(walk.model(), steps, outing.mate, dice);
            if (dice.share() < resizing_chance) steps = sizes_for_own_flows(walk, steps);
        } else if (dice.share() < rerouting_chance) {
            steps = sizes_after_rerouting(walk, steps, dice);
        }
        anneal(walk, steps, heat, share(annealing_share), dice);
        if (walk.best().steps.empty()) return;
        steps = sizes_for_own_flows(walk, walk.best().steps);
        anneal(walk, steps, polishing_heat, share(polishing_share), dice);
    } catch (const SizeWalk::Spent&) {
        return;
    }
}

}  // namespace nascente
