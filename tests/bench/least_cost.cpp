// Least-cost sizing on the published problems, each answer checked by EPANET, and on large trees.
// Usage: bench_least_cost LIBEPANET2 FOLDER [PROBLEM...]
// FOLDER holds PROBLEM/network.inp, in SI units, and PROBLEM/catalog.csv. The files' diameters are not used.
#include "core/least_cost/least_cost.h"

#include <algorithm>
#include <cstdio>
#include <fstream>
#include <sstream>

#include "core/epanet/inp.h"
#include "core/operation/simulation.h"
#include "tests/bench/epanet_library.h"

namespace {

using namespace nascente;

struct Published {
    std::string name;
    double min_pressure_m;
    double max_velocity_ms;
    double best_known;
    int seconds;
};

SizingProblem read_problem(const std::string& folder, const Published& published) {
    std::stringstream bytes;
    bytes << std::ifstream(folder + "/network.inp").rdbuf();
    const Inp inp = read_inp(bytes.str());
    SizingProblem problem{
        .network = network_at_start(inp.network, inp.operation),
        .pipes = std::vector<PipeFacts>(inp.network.links.size()),
        .limits = {.min_pressure_m = published.min_pressure_m, .max_velocity_ms = published.max_velocity_ms}};
    std::ifstream catalog(folder + "/catalog.csv");
    for (std::string line; std::getline(catalog, line);) {
        PipeSize size;
        double roughness = 0;
        if (std::sscanf(line.c_str(), "%lf,%lf,%lf", &size.nominal_mm, &size.cost_per_m, &roughness) < 3)
            continue;
        size.bore_m = size.nominal_mm / 1000;
        if (problem.network.options.law == HeadLossLaw::darcy_weisbach) {
            size.roughness.absolute_m = roughness / 1000;
        } else {
            size.roughness.hazen_williams_c = roughness;
        }
        problem.catalog.push_back(size);
    }
    return problem;
}

struct PeerCheck {
    double least_pressure_m = no_limit;
    double fastest_ms = 0;
    double cost = 0;  ///< By EPANET's own lengths.
};

PeerCheck by_epanet(const char* library, const std::string& folder, const SizingProblem& problem,
                    const LinkSizes& sizes) {
    const Network sized = with_sizes(problem, sizes).network;
    constexpr int length = 1;
    constexpr int roughness = 2;
    constexpr int velocity = 9;
    constexpr int pressure = 11;
    const Epanet epanet(library, (folder + "/network.inp").c_str(), 1e-6);
    const auto index_of = [&](const char* function, const std::string& id) {
        int index = 0;
        epanet.call(function, id.c_str(), &index);
        return index;
    };
    for (const Link& link : sized.links) {
        const int index = index_of("ENgetlinkindex", link.id);
        const double wall = sized.options.law == HeadLossLaw::darcy_weisbach
                                ? 1000 * link.roughness.absolute_m
                                : link.roughness.hazen_williams_c;
        epanet.call("ENsetlinkvalue", index, Epanet::diameter, static_cast<float>(1000 * link.bore_m));
        epanet.call("ENsetlinkvalue", index, roughness, static_cast<float>(wall));
    }
    long time_s = 0;
    epanet.call("ENopenH");
    epanet.call("ENinitH", 10);
    epanet.call("ENrunH", &time_s);
    PeerCheck check;
    float value = 0;
    for (const Node& node : sized.nodes) {
        epanet.call("ENgetnodevalue", index_of("ENgetnodeindex", node.id), pressure, &value);
        if (!node.has_fixed_head()) check.least_pressure_m = std::min<double>(check.least_pressure_m, value);
    }
    for (std::size_t i = 0; i < sizes.size(); ++i) {
        const int index = index_of("ENgetlinkindex", sized.links[i].id);
        epanet.call("ENgetlinkvalue", index, velocity, &value);
        check.fastest_ms = std::max<double>(check.fastest_ms, value);
        epanet.call("ENgetlinkvalue", index, length, &value);
        check.cost += value * problem.catalog.at(sizes[i].value()).cost_per_m;
    }
    epanet.call("ENcloseH");
    return check;
}

double seconds_since(SearchClock::time_point start) {
    return std::chrono::duration<double>(SearchClock::now() - start).count();
}

void race_published(const char* library, const std::string& folder, const Published& published) {
    constexpr std::uint64_t seeds = 5;
    const SizingProblem problem = read_problem(folder, published);
    std::vector<double> costs;
    for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
        const auto start = SearchClock::now();
        double found_s = 0;
        const LeastCostSizing sizing = size_for_least_cost(
            problem, {.seed = seed,
                      .deadline = start + std::chrono::seconds(published.seconds),
                      .on_best = [&](double /*cost*/) { found_s = seconds_since(start); }});
        const double took_s = seconds_since(start);
        const auto [least_m, fastest_ms, cost] = by_epanet(library, folder, problem, sizing.sizes);
        const bool feasible = least_m >= published.min_pressure_m && fastest_ms <= published.max_velocity_ms;
        std::printf("  seed %d: %.0f after %.2f s of %.2f s, %.0f evaluations; EPANET: %.4f m, %.3f m/s%s\n",
                    static_cast<int>(seed), cost, found_s, took_s, static_cast<double>(sizing.evaluations),
                    least_m, fastest_ms, feasible ? "" : " INFEASIBLE");
        costs.push_back(feasible ? cost : no_limit);
    }
    std::ranges::sort(costs);
    std::printf("%s: median %.0f, %+.3f%% on the best known\n", published.name.c_str(), costs[seeds / 2],
                100 * (costs[seeds / 2] / published.best_known - 1));
}

/// An invented tree on rolling ground. Each node hangs on one of the last `reach`: 1 makes a chain.
SizingProblem invented_tree(std::size_t pipes, std::size_t reach, std::uint64_t seed) {
    SearchDice dice(seed, reach);
    SizingProblem problem{.pipes = std::vector<PipeFacts>(pipes)};
    std::vector<Node>& nodes = problem.network.nodes;
    nodes.push_back({.id = "R", .kind = NodeKind::reservoir, .elevation_m = 20, .head_m = 90});
    for (std::size_t i = 1; i <= pipes; ++i) {
        const std::size_t parent = i - 1 - dice.below(std::min(i, reach));
        nodes.push_back(
            {.id = std::to_string(i),
             .elevation_m = std::clamp(nodes[parent].elevation_m + 6 * dice.share() - 3, 0.0, 50.0),
             .demand_m3s = dice.between({1e-5, 2e-4})});
        problem.network.links.push_back(
            {.id = std::to_string(i), .from = parent, .to = i, .length_m = dice.between({20, 150})});
    }
    for (const double mm : {25, 32, 40, 50, 63, 75, 90, 110, 160, 200, 250, 315, 400, 500, 630, 800})
        problem.catalog.push_back(
            {.nominal_mm = mm, .bore_m = mm / 1000, .cost_per_m = 0.01 * std::pow(mm, 1.6)});
    return problem;
}

void race_trees() {
    constexpr std::size_t pipes = 2000;
    for (const std::size_t reach :
         {pipes, std::size_t{100}, std::size_t{10}, std::size_t{3}, std::size_t{1}}) {
        const SizingProblem problem = invented_tree(pipes, reach, 1);
        const auto start = SearchClock::now();
        const LeastCostSizing sizing = size_for_least_cost(problem);
        std::printf(
            "tree of %zu pipes, each on one of the last %zu: %.2f in %.3f s, at most %.1e over the least%s\n",
            pipes, reach, sizing.cost, seconds_since(start), 1 - sizing.lower_bound / sizing.cost,
            sizing.findings.empty() ? "" : " INFEASIBLE");
    }
}

}  // namespace

int main(int count, char** arguments) try {
    if (count < 3) return std::puts("Usage: bench_least_cost LIBEPANET2 FOLDER [PROBLEM...]"), 2;
    const auto is_asked = [&](const std::string& name) {
        return count == 3 || std::find(arguments + 3, arguments + count, name) != arguments + count;
    };
    if (is_asked("trees")) race_trees();
    for (const Published& published :
         {Published{"two-loop", 30, no_limit, 419'000, 1}, Published{"hanoi", 30, no_limit, 6'081'151, 10},
          Published{"balerma", 20, no_limit, 1'920'500, 60}, Published{"modena", 20, 2, 2'539'438, 60}}) {
        if (is_asked(published.name))
            race_published(arguments[1], arguments[2] + ("/" + published.name), published);
    }
    return 0;
} catch (const std::exception& error) {
    return std::puts(error.what()), 1;
}
