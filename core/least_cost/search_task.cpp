#include "core/least_cost/search_task.h"

#include "core/least_cost/annealing.h"
#include "core/least_cost/spanning.h"

namespace nascente {
namespace {

// Found by trial on the published problems.
constexpr std::pair district_shares{0.1, 0.6};
constexpr std::pair own_temperatures{0.05, 0.5};
constexpr std::pair fresh_temperatures{0.2, 1.0};
constexpr std::pair fresh_disorders{1.5, 20.0};
constexpr double polishing_temperature = 0.03;
constexpr double crossing_chance = 0.6;
constexpr double resizing_chance = 0.5;  ///< After a crossing.
constexpr double rerouting_chance = 0.6;
/// Of the evaluations that are left.
constexpr double annealing_share = 0.75;
constexpr double polishing_share = 0.95;

/// `own`, with the donor's sizes in the district round a pipe where they differ.
SizeSteps with_district(const CostModel& model, SizeSteps own, const SizeSteps& donor, SearchDice& random) {
    std::vector<std::size_t> differing = model.sizable;
    std::erase_if(differing, [&](std::size_t link) { return own[link] == donor[link]; });
    if (differing.empty()) return own;
    std::vector<std::size_t> district{model.network().links[differing[random.below(differing.size())]].from};
    std::vector<bool> inside(model.need_m.size());
    inside[district.front()] = true;
    const double most_nodes = static_cast<double>(inside.size()) * random.between(district_shares);
    spread(model.adjacency, district, [&](const Neighbour& next) {
        own[next.link] = donor[next.link];
        if (inside[next.node] || static_cast<double>(district.size()) >= most_nodes) return false;
        inside[next.node] = true;
        return true;
    });
    return own;
}

}  // namespace

void run_task(const SearchTask& job, SizeWalk& walk) {
    SearchDice random(job.seed, job.number);
    const auto share = [&](double part) {
        return static_cast<std::uint64_t>(part * static_cast<double>(job.evaluations - walk.evaluations()));
    };
    try {
        SizeSteps steps = job.own;
        double start_temperature = random.between(own_temperatures);
        if (steps.empty()) {
            steps = sizes_from_nothing(walk, job.number == 0 ? 1 : random.between(fresh_disorders), random);
            start_temperature = random.between(fresh_temperatures);
        } else if (!job.donor.empty() && random.share() < crossing_chance) {
            steps = with_district(walk.model(), steps, job.donor, random);
            if (random.share() < resizing_chance) steps = sizes_for_own_flows(walk, steps);
        } else if (random.share() < rerouting_chance) {
            steps = sizes_after_rerouting(walk, steps, random);
        }
        anneal(walk, steps, start_temperature, share(annealing_share), random);
        if (walk.best().steps.empty()) return;
        steps = sizes_for_own_flows(walk, walk.best().steps);
        anneal(walk, steps, polishing_temperature, share(polishing_share), random);
    } catch (const SizeWalk::Spent&) {
        return;
    }
}

}  // namespace nascente
