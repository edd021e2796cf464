#include "core/least_cost/spanning.h"

#include <algorithm>

#include "core/least_cost/forest.h"

namespace nascente {
namespace {

void size_forest(SizeWalk& walk, const Forest& forest, const std::vector<double>& flow_m3s,
                 const std::vector<double>& need_m, SizeSteps& steps) {
    constexpr std::size_t pairs = 24;
    constexpr std::uint64_t worth_in_solves = 30;
    walk.spend(worth_in_solves * SizeWalk::estimates_a_solve);
    const CostModel& model = walk.model();
    const Tree tree =
        tree_of(model, forest, {flow_m3s, model.widest.head_m, need_m, BeyondReach::come_closest});
    take_sizes(forest, size_tree(tree, pairs), steps);
}

std::vector<double> magnitudes(std::vector<double> values) {
    for (double& value : values) value = std::abs(value);
    return values;
}

std::vector<std::size_t> chords_of(const CostModel& model, const Forest& forest) {
    std::vector<std::size_t> chords;
    for (std::size_t i = 0; i < model.options.size(); ++i) {
        const Link& link = model.network().links[i];
        if (forest.feeder[link.from] != i && forest.feeder[link.to] != i) chords.push_back(i);
    }
    return chords;
}

/// Sizes the forest as if those chords were not there, and gives them the cheapest size.
void size_without(SizeWalk& walk, const Forest& forest, const std::vector<std::size_t>& chords,
                  std::vector<double> flow_m3s, SizeSteps& steps) {
    const CostModel& model = walk.model();
    reroute(model, forest, chords, flow_m3s);
    for (const std::size_t chord : chords) {
        if (!model.options[chord].empty()) steps[chord] = model.cheapest_carrying(chord, 0);
    }
    size_forest(walk, forest, flow_m3s, model.need_m, steps);
}

}  // namespace

SizeSteps sizes_for_own_flows(SizeWalk& walk, SizeSteps steps) {
    constexpr int most_rounds = 4;
    const CostModel& model = walk.model();
    std::vector<double> need_m = model.need_m;
    for (int round = 0;; ++round) {
        const SizeWalk::Solved solved = walk.solve(steps);
        if (solved.solution == nullptr || round == most_rounds) return steps;
        const Solution& solution = *solved.solution;
        const SizeSteps before = steps;
        // Where the flows moved against a node last time, they will again.
        for (std::size_t node = 0; round > 1 && node < need_m.size(); ++node) {
            if (model.need_m[node] > solution.head_m[node])
                need_m[node] += model.need_m[node] - solution.head_m[node];
        }
        for (const std::size_t link : model.sizable) {
            if (std::abs(solution.flow_m3s[link]) > model.capacity_m3s(link, steps[link]))
                steps[link] = model.cheapest_carrying(link, solution.flow_m3s[link]);
        }
        size_forest(walk, heaviest_forest(model, magnitudes(solution.flow_m3s)), solution.flow_m3s, need_m,
                    steps);
        if (steps == before) return steps;
    }
}

SizeSteps sizes_from_nothing(SizeWalk& walk, double disorder, SearchDice& random) {
    const CostModel& model = walk.model();
    std::vector<double> lengths;
    for (std::size_t i = 0; i < model.options.size(); ++i) {
        const Link& link = model.network().links[i];
        lengths.push_back(link.kind == LinkKind::pipe ? link.length_m * random.between({1, disorder}) : 0);
    }
    const Forest forest = shortest_forest(model, lengths);
    SizeSteps steps = model.widest_steps();
    size_without(walk, forest, chords_of(model, forest), model.widest.flow_m3s, steps);
    return sizes_for_own_flows(walk, std::move(steps));
}

SizeSteps sizes_after_rerouting(SizeWalk& walk, SizeSteps steps, SearchDice& random) {
    constexpr double climbing_chance = 0.7;
    const CostModel& model = walk.model();
    const std::vector<Link>& links = model.network().links;
    const Solution* const solution = walk.solve(steps).solution;
    if (solution == nullptr) return steps;
    std::vector<double> weights = magnitudes(solution->flow_m3s);
    const Forest forest = heaviest_forest(model, weights);
    const std::vector<std::size_t> chords = chords_of(model, forest);
    if (chords.empty()) return steps;
    const std::size_t chord = chords[random.below(chords.size())];
    std::size_t node = random.below(2) == 0 ? links[chord].from : links[chord].to;
    std::size_t cut = forest.feeder[node];
    while (forest.feeder[node] != Forest::no_link) {
        cut = forest.feeder[node];
        node = far_end(links[cut], node);
        if (random.share() > climbing_chance) break;
    }
    if (cut != Forest::no_link) {
        weights[chord] = no_limit;
        weights[cut] = -1;
        const Forest other = heaviest_forest(model, weights);
        if (other.feeder[links[cut].from] != cut && other.feeder[links[cut].to] != cut)
            size_without(walk, other, {cut}, solution->flow_m3s, steps);
    }
    return sizes_for_own_flows(walk, std::move(steps));
}

}  // namespace nascente
