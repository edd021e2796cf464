#include "raster/proposal/planner.h"

#include <algorithm>
#include <cmath>

#include "raster/layout/refinement.h"

namespace nascente {
namespace {

/// Before anything is laid, each house counts for the tank that reaches it with the least lift and way.
void guess_flows(const ProposalTask& task, const std::vector<FeedingTank>& feeders,
                 std::vector<TankToFill>& tanks) {
    constexpr double lift_as_way = 40;
    const LayoutTask& layout = task.layout;
    for (std::size_t house = 0; house < task.house_m3s.size(); ++house) {
        if (layout.graph.taps[house].empty()) continue;
        const std::uint32_t tap = layout.graph.taps[house].front();
        const Point at = layout.graph.spots[tap].position;
        std::pair<double, std::size_t> best{no_limit, 0};
        for (std::size_t i = 0; i < feeders.size(); ++i) {
            const Point tank = layout.graph.spots[feeders[i].spot].position;
            if (feeders[i].reach_m[tap] >= layout.least_head_m(house, tap))
                best = std::min(best, {lift_as_way * feeders[i].floor_m + std::abs(tank.x - at.x) +
                                           std::abs(tank.y - at.y),
                                       i});
        }
        if (std::isfinite(best.first)) tanks[best.second].zone_m3s += task.house_m3s[house];
    }
    for (TankToFill& tank : tanks)
        tank.zone_m3s = std::max(tank.zone_m3s, (task.has_standposts() ? 0.5 : 3) * task.usual_house_m3s);
}

void lower_towers(const LayoutTask& layout, PipeForest& forest, std::vector<TankToFill>& tanks, double loss) {
    const std::vector<double> need_m = needed_heads_m(layout, forest, loss);
    for (std::size_t i = 0; i < tanks.size(); ++i) {
        TankSite& site = tanks[i].site;
        if (!site.height_is_free) continue;
        site.tower_m = std::clamp(std::ceil(10 * (need_m[i] - site.ground_m)) / 10, 0.0, site.tower_m);
        forest.points[i].peak_m = site.floor_m();
        forest.zones[i].rest_m = site.floor_m() + site.depth_m;
    }
}

}  // namespace

Planner::Planner(const ProposalTask& task)
    : task_(task), estimates_(task), surroundings_(task.tanks.size()) {}

std::pair<FeedingTank, TankToFill> Planner::prepare(std::size_t site) const {
    const TankSite& tank = task_.tanks[site];
    // The pipe leaves a tank on the ground under its cover.
    const double floor_m = tank.floor_m() + std::max(LayoutTask::clearance_m - std::abs(tank.tower_m), 0.0);
    Surroundings& own = surroundings_[site];
    std::call_once(own.reached, [&] { own.reach_m = heads_within_reach(task_.layout, tank.spot, floor_m); });
    Surroundings& shared =
        surroundings_[std::ranges::find(task_.tanks, tank.spot, &TankSite::spot) - task_.tanks.begin()];
    std::call_once(shared.approached, [&] { shared.approaches = find_approaches(task_, estimates_, tank); });
    return {
        {tank.spot, floor_m, tank.floor_m() + tank.depth_m - floor_m, own.reach_m, 0, tank.node.has_value()},
        {tank, &shared.approaches}};
}

Plan Planner::plan(const TankChoice& choice, const GrowthOptions& growth, double tower_loss) const {
    const LayoutTask& layout = task_.layout;
    std::vector<FeedingTank> feeders(choice.size());
    std::vector<TankToFill> tanks(choice.size());
    for (std::size_t i = 0; i < choice.size(); ++i) std::tie(feeders[i], tanks[i]) = prepare(choice[i]);
    Supply guess;
    if (choice.size() > 1) {
        guess_flows(task_, feeders, tanks);
        guess = choose_supply(task_, estimates_, tanks);
        const double lift_cost_m =
            task_.costs.lift_per_m() / static_cast<double>(task_.house_m3s.size()) / estimates_.pipe_per_m();
        for (std::size_t i = 0; i < choice.size(); ++i)
            feeders[i].water_cost_m = lift_cost_m * guess.tanks[i].lift_m;
    }
    Plan plan{{choice}, grow_forest(layout, feeders, growth)};
    PipeForest& forest = plan.forest;
    if (!growth.may_have_own_valve.empty()) shorten_spurs(layout, forest);
    lower_towers(layout, forest, tanks, tower_loss * layout.usual_loss());
    set_valves(layout, forest);
    const std::vector<double> flow_m3s =
        forest.sum_below([&](std::size_t house) { return task_.house_m3s[house]; });
    Structure& structure = plan.structure;
    for (std::size_t i = 0; i < choice.size(); ++i) {
        tanks[i].zone_m3s = flow_m3s[i];
        structure.tanks.push_back(tanks[i].site);
    }
    structure.supply = choose_supply(task_, estimates_, tanks, guess);
    structure.served = forest.served();
    structure.effort = forest.effort + 2 * forest.points.size() + task_.layout.graph.spots.size() / 10 +
                       30 * choice.size() * choice.size();
    if (structure.served > 0)
        structure.cost = structure.supply.cost + estimates_.network(forest) + estimates_.unserved(forest);
    return plan;
}

Plan Planner::refined_plan(const TankChoice& choice) const {
    constexpr int own_valve_rounds = 3;
    GrowthOptions growth = usual_growth();
    growth.may_have_own_valve.resize(task_.house_m3s.size());
    Plan best = plan(choice, growth, 1);
    const auto offer = [&](const GrowthOptions& other, double tower_loss = 1) {
        Plan found = plan(choice, other, tower_loss);
        if (found.structure.cost < best.structure.cost)
            std::tie(best, growth) = std::pair(std::move(found), other);
    };
    const auto vary = [&](double GrowthOptions::* knob, std::initializer_list<double> factors) {
        std::vector<GrowthOptions> others;
        for (const double factor : factors) others.emplace_back(growth).*knob *= factor;
        for (const GrowthOptions& other : others) offer(other);
    };
    vary(&GrowthOptions::directness, {0, 2.5, 5});
    for (int round = 0; round < own_valve_rounds; ++round) {
        GrowthOptions other = growth;
        other.may_have_own_valve = houses_for_own_valves(
            task_.layout, best.forest, task_.prices().own_valve / estimates_.device(), 1.0 / (1 + round % 2));
        if (other.may_have_own_valve != growth.may_have_own_valve) offer(other);
    }
    vary(&GrowthOptions::device_cost_m, {0.6, 1.7});
    if (std::ranges::none_of(best.structure.tanks, is_tower, &TankSite::tower_m)) return best;
    for (const double tower_loss : {0.6, 1.8}) offer(growth, tower_loss);
    return best;
}

}  // namespace nascente
