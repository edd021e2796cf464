#include "core/least_cost/least_cost.h"

#include <gtest/gtest.h>

#include "core/least_cost/study.h"
#include "core/least_cost/tower.h"
#include "tests/support/sizing.h"

namespace nascente::test {
namespace {

/// Every limit, held exactly, straight from a solve.
bool meets_every_limit(const SizingProblem& problem, const LinkSizes& sizes) {
    const SizingProblem sized = with_sizes(problem, sizes);
    const Network& network = sized.network;
    const Solution solution = solve(network);
    const Limits& limits = problem.limits;
    constexpr double rounding = 1e-6;
    for (std::size_t i = 0; i < network.nodes.size(); ++i) {
        const Node& node = network.nodes[i];
        if (!node.has_fixed_head() &&
            solution.head_m[i] < node.elevation_m + limits.min_pressure_m - rounding)
            return false;
    }
    const std::vector<double> at_rest = static_heads_m(network);
    for (std::size_t i = 0; i < network.links.size(); ++i) {
        const Link& link = network.links[i];
        if (link.kind != LinkKind::pipe) continue;
        const PipeFacts& facts = sized.pipes[i];
        for (const ProfilePoint& point : facts.ground) {
            if (std::lerp(solution.head_m[link.from], solution.head_m[link.to],
                          point.chainage_m / link.length_m) < point.elevation_m - rounding)
                return false;
        }
        if (std::abs(velocity_ms(solution.flow_m3s[i], link.bore_m)) > limits.max_velocity_ms ||
            unit_loss_m_per_km(link, solution.flow_m3s[i], network.options) > limits.max_unit_loss_m_per_km ||
            greatest_pressure_m(network, i, facts, solution, at_rest) > facts.rating_m)
            return false;
    }
    return true;
}

/// None if no sizes meet the limits.
std::optional<double> cost_by_exhaustion(const SizingProblem& problem) {
    std::optional<double> least;
    LinkSizes sizes(problem.pipes.size());
    const std::function<void(std::size_t, double)> choose = [&](std::size_t i, double cost) {
        if (least && cost >= *least) return;
        if (i == sizes.size()) {
            if (meets_every_limit(problem, sizes)) least = cost;
            return;
        }
        const Link& link = problem.network.links[i];
        if (link.kind != LinkKind::pipe || problem.pipes[i].locked) return choose(i + 1, cost);
        for (std::size_t size = 0; size < problem.catalog.size(); ++size) {
            sizes[i] = size;
            choose(i + 1, cost + problem.catalog[size].cost_per_m * link.length_m);
        }
    };
    choose(0, 0);
    return least;
}

/// Five junctions on a tree with `loops` more pipes. By the seed it has a valve, a summit, a locked pipe, two
/// classes, and limits on flow.
SizingProblem small_problem(std::uint32_t seed, std::size_t loops) {
    Dice random(seed);
    Sketch net;
    net.options.law = static_cast<HeadLossLaw>(random.below(3));
    net.source(random.between(26, 40));
    for (std::size_t i = 1; i <= 5; ++i) {
        const std::size_t parent = i - 1 - random.below(std::min<std::size_t>(i, 2));
        net.junction(random.between(0.2, 2), random.between(0, 10));
        if (i == 3 && loops == 0 && seed % 3 == 0) {
            net.valve(parent, i, random.between(14, 22));
        } else if (random.below(3) == 0) {
            net.pipe(i, parent, random.between(100, 600), 75);
        } else {
            net.pipe(parent, i, random.between(100, 600), 75);
        }
    }
    for (std::size_t i = 0; i < loops; ++i) net.pipe(random.below(3), 5 - i, random.between(100, 600), 75);
    SizingProblem problem{net,
                          std::vector<PipeFacts>(net.links.size()),
                          {{"light", 40, 0.040, {}, seed % 4 == 1 ? 28 : no_limit, no_limit, 7},
                           {"light", 50, 0.050, {}, no_limit, no_limit, random.between(8, 18)},
                           {"light", 75, 0.075, {}, no_limit, no_limit, 17},
                           {"light", 110, 0.110, {}, no_limit, no_limit, 37}},
                          {.max_static_pressure_m = no_limit,
                           .max_velocity_ms = seed % 5 == 2 ? 1 : no_limit,
                           .max_unit_loss_m_per_km = seed % 5 == 3 ? 15 : no_limit}};
    problem.pipes[3].locked = seed % 4 == 2 || loops > 1;
    if (seed % 2 == 0) {
        const Link& link = net.links[1];
        problem.pipes[1].ground = {{0, net.nodes[link.from].elevation_m},
                                   {link.length_m / 3, random.between(18, 25)},
                                   {link.length_m, net.nodes[link.to].elevation_m}};
    }
    return problem;
}

/// 1,000 m that carry 1 L/s. By Hazen-Williams with C = 130 they lose 7.85 m in 50 mm, 1.09 in 75 mm and 0.27
/// in 100 mm, which cost 11,000, 17,640 and 37,190.
SizingProblem one_long_pipe(double head_m) {
    Sketch net;
    const std::size_t source = net.source(head_m);
    net.pipe(source, net.junction(1), 1000);
    net.options.law = HeadLossLaw::hazen_williams;
    return in_pvc(net);
}

SizingProblem looped_town(std::uint32_t seed) {
    return in_pvc(grid_town(seed, 4, 12, 16));
}

TEST(LeastCost, EqualsExhaustiveSearchOnSmallTreesAndProvesIt) {
    int feasible = 0;
    for (std::uint32_t seed = 0; seed < 60; ++seed) {
        const SizingProblem problem = small_problem(seed, 0);
        const std::optional<double> least = cost_by_exhaustion(problem);
        const LeastCostSizing sizing = size_for_least_cost(problem);
        ASSERT_EQ(sizing.findings.empty(), least.has_value()) << seed;
        if (!least) continue;
        ++feasible;
        EXPECT_NEAR(sizing.cost, *least, 1e-6) << seed;
        EXPECT_TRUE(meets_every_limit(problem, sizing.sizes)) << seed;
        EXPECT_EQ(sizing.end, SearchEnd::proof) << seed;
    }
    EXPECT_GT(feasible, 40);
}

TEST(LeastCost, EqualsExhaustiveSearchOnSmallLoops) {
    int feasible = 0;
    for (std::uint32_t seed = 0; seed < 16; ++seed) {
        const SizingProblem problem = small_problem(seed, 1 + seed / 8);
        const std::optional<double> least = cost_by_exhaustion(problem);
        const LeastCostSizing sizing = size_for_least_cost(problem, {.most_evaluations = 15'000});
        ASSERT_EQ(sizing.findings.empty(), least.has_value()) << seed;
        if (!least) continue;
        ++feasible;
        EXPECT_NEAR(sizing.cost, *least, 1e-6) << seed;
        EXPECT_TRUE(meets_every_limit(problem, sizing.sizes)) << seed;
        EXPECT_NE(sizing.end, SearchEnd::proof) << seed;
    }
    EXPECT_GT(feasible, 10);
}

// Alperovits and Shamir (1977); the least cost is Savic and Walters's (1997).
TEST(LeastCost, FindsThePublishedOptimumOfTheTwoLoopNetwork) {
    Sketch net;
    net.source(210);
    for (const auto& [m3h, ground_m] :
         {std::pair(100, 150), {100, 160}, {120, 155}, {270, 150}, {330, 165}, {200, 160}})
        net.junction(m3h / 3.6, ground_m);
    for (const auto& [from, to] : {std::pair(0, 1), {1, 2}, {1, 3}, {3, 4}, {3, 5}, {5, 6}, {2, 4}, {4, 6}})
        net.pipe(from, to, 1000);
    net.options.law = HeadLossLaw::hazen_williams;
    SizingProblem problem{net, std::vector<PipeFacts>(8), {}, {.min_pressure_m = 30}};
    for (const auto& [inches, price] : {std::pair(1, 2.0),
                                        {2, 5},
                                        {3, 8},
                                        {4, 11},
                                        {6, 16},
                                        {8, 23},
                                        {10, 32},
                                        {12, 50},
                                        {14, 60},
                                        {16, 90},
                                        {18, 130},
                                        {20, 170},
                                        {22, 300},
                                        {24, 550}})
        problem.catalog.push_back(
            {.nominal_mm = 25.4 * inches, .bore_m = 0.0254 * inches, .cost_per_m = price});
    EXPECT_EQ(size_for_least_cost(problem, {.most_evaluations = 30'000}).cost, 419'000);
}

TEST(LeastCost, RepeatsForASeedAndBudgetOnAnyNumberOfThreads) {
    const SizingProblem problem = looped_town(1);
    const LeastCostSizing alone =
        size_for_least_cost(problem, {.seed = 7, .most_evaluations = 9000, .threads = 1});
    EXPECT_EQ(alone.evaluations, 9000U);
    for (const unsigned threads : {2U, 5U, 64U}) {
        EXPECT_EQ(
            size_for_least_cost(problem, {.seed = 7, .most_evaluations = 9000, .threads = threads}).sizes,
            alone.sizes);
    }
}

TEST(LeastCost, NeverReturnsADearerDesignThanAFeasibleOneItWasGiven) {
    for (std::uint32_t seed = 0; seed < 4; ++seed) {
        const SizingProblem problem = looped_town(seed);
        const LeastCostSizing good = size_for_least_cost(problem, {.most_evaluations = 4000});
        const LeastCostSizing hasty =
            size_for_least_cost(problem, {.most_evaluations = 1, .known = {good.sizes}});
        EXPECT_LE(hasty.cost, good.cost) << seed;
        EXPECT_TRUE(hasty.findings.empty()) << seed;
    }
}

TEST(LeastCost, IgnoresACheaperDesignThatBreaksALimit) {
    EXPECT_EQ(size_for_least_cost(one_long_pipe(15), {.known = {{0}}}).sizes, LinkSizes{1});
}

TEST(LeastCost, KeepsTheBestDesignWhenCancelled) {
    const SizingProblem problem = looped_town(2);
    std::vector<double> told;
    const LeastCostSizing sizing =
        size_for_least_cost(problem, {.on_best = [&](double cost) { told.push_back(cost); }},
                            Progress([&](double /*fraction*/) { return told.size() < 2; }));
    EXPECT_EQ(sizing.end, SearchEnd::cancelled);
    ASSERT_EQ(told.size(), 2U);
    EXPECT_LE(sizing.cost, told.back());
    EXPECT_TRUE(meets_every_limit(problem, sizing.sizes));
}

TEST(LeastCost, GivesAFeasibleDesignWhenItsTimeIsAlreadyUp) {
    const SizingProblem problem = looped_town(3);
    const LeastCostSizing sizing = size_for_least_cost(problem, {.deadline = SearchClock::now()});
    EXPECT_EQ(sizing.end, SearchEnd::time);
    EXPECT_TRUE(meets_every_limit(problem, sizing.sizes));
}

TEST(LeastCost, NamesTheHeadThatANodeLacksInATreeAndInALoop) {
    SizingProblem problem = one_long_pipe(8);
    for (const bool is_looped : {false, true}) {
        if (is_looped) {
            problem.network.links.push_back(problem.network.links[0]);
            problem.network.links[1].id = "twin";
            problem.pipes.emplace_back();
        }
        const LeastCostSizing sizing = size_for_least_cost(problem, {.most_evaluations = 2000});
        ASSERT_EQ(sizing.findings.size(), 1U);
        EXPECT_EQ(sizing.findings[0].code, "no_size_serves_node");
        EXPECT_EQ(sizing.findings[0].nodes, std::vector<std::string>{"N1"});
        EXPECT_NEAR(sizing.findings[0].values.at("least_lack_m"), 2, 0.01);
        EXPECT_EQ(sizing.sizes[0], 0U);
    }
}

TEST(LeastCost, KeepsToTheLeastSizeAndSaysWhenNoneCarriesTheFlow) {
    SizingProblem problem = one_long_pipe(50);
    problem.limits.min_nominal_mm = 100;
    EXPECT_EQ(size_for_least_cost(problem).sizes, LinkSizes{2});
    problem.network.nodes[1].demand_m3s = 0.1;
    EXPECT_EQ(size_for_least_cost(problem).findings.at(0).code, "no_size_carries");
}

TEST(LeastCost, HoldsAnIdleJunctionToTheLeastPressureOnlyWhenAskedAndWithinReach) {
    for (const auto& [ground_m, size] : {std::pair(15, 1U), {25, 0U}}) {
        Sketch net;
        const std::size_t source = net.source(30);
        net.pipe(source, net.junction(0, ground_m), 600);
        net.pipe(1, net.junction(1), 10);
        net.options.law = HeadLossLaw::hazen_williams;
        SizingProblem problem = in_pvc(net);
        problem.limits.min_pressure_m = 12;
        for (PipeFacts& pipe : problem.pipes) pipe.serves_houses = false;
        EXPECT_EQ(size_for_least_cost(problem).sizes[0], 0U);
        serve_every_junction(problem);
        EXPECT_EQ(size_for_least_cost(problem).sizes[0], size);
    }
}

TEST(LeastCostStudy, DrawsTheCostOfEachMarginOfPressure) {
    const LeastCostStudy study = study_least_cost(one_long_pipe(18.5), {2}, {});
    std::vector<std::pair<double, long>> curve;
    for (const MarginCost& point : study.curve)
        curve.emplace_back(point.min_pressure_m, std::lround(point.cost.value_or(-1)));
    EXPECT_EQ(curve,
              (decltype(curve){
                  {8, 11000}, {10, 11000}, {11, 17640}, {12, 17640}, {14, 17640}, {16, 17640}, {20, 17640}}));
    // No size gives 20 m, so the node gets the 16 m before it.
    EXPECT_EQ(study.curve.back().relieved, 1U);
    EXPECT_EQ(study.curve.at(5).relieved, 0U);
    EXPECT_NEAR(study.current.cost.value_or(0), 37190, 1e-6);
    EXPECT_TRUE(study.current.passes);
}

TEST(LeastCostStudy, IsNoDearerThanAnyRivalWithinTheLimitsAndItsCurveNeverFalls) {
    for (std::uint32_t seed = 0; seed < 3; ++seed) {
        const SizingProblem problem = looped_town(seed);
        const LeastCostStudy study =
            study_least_cost(problem, LinkSizes(problem.pipes.size()), {.most_evaluations = 500});
        ASSERT_TRUE(study.by_velocity && study.by_velocity->passes && study.by_sectioning) << seed;
        EXPECT_LE(study.sizing.cost, study.by_velocity->cost) << seed;
        EXPECT_TRUE(!study.by_sectioning->passes || study.sizing.cost <= study.by_sectioning->cost) << seed;
        EXPECT_FALSE(study.current.cost) << seed;
        EXPECT_TRUE(std::ranges::is_sorted(
            study.curve, {}, [](const MarginCost& point) { return point.cost.value_or(no_limit); }));
    }
}

// With 9 m of ground under it, a tower of 2 m needs DN 100, one of 3 m DN 75, and one of 9 m DN 50.
TEST(LeastCostTower, TakesTheHeightWhoseTotalIsLeastWithinTheStaticLimit) {
    const auto best_height_m = [](double price_per_m, double max_static_m) {
        const auto raised = [&](double height_m) -> RaisedSystem {
            SizingProblem problem = one_long_pipe(9 + height_m);
            problem.limits.max_static_pressure_m = max_static_m;
            return {problem, price_per_m * height_m};
        };
        return try_towers(0, 25, raised, {}).front().height_m;
    };
    EXPECT_EQ(best_height_m(1000, 50), 9);
    EXPECT_EQ(best_height_m(1200, 50), 3);
    EXPECT_EQ(best_height_m(20000, 50), 2);
    EXPECT_EQ(best_height_m(1000, 15), 3);
}

}  // namespace
}  // namespace nascente::test
