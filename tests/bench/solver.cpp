// The solver beside EPANET, on one thread, by processor time.
// Usage: bench_solver LIBEPANET2 [NETWORK.inp...]
// Both read the file before the clock starts. Each figure is the best of five turns, taken in alternation.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <ctime>
#include <fstream>
#include <functional>
#include <random>
#include <sstream>

#include "core/epanet/inp.h"
#include "core/operation/simulation.h"
#include "tests/bench/epanet_library.h"

namespace {

using namespace nascente;

double seconds_of(const std::function<void()>& work) {
    const std::clock_t start = std::clock();
    work();
    return static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
}

/// EPANET's time over ours.
double race(const char* what, const std::function<void()>& theirs, const std::function<void()>& ours) {
    double their_s = HUGE_VAL;
    double our_s = HUGE_VAL;
    for (int turn = 0; turn < 5; ++turn) {
        their_s = std::min(their_s, seconds_of(theirs));
        our_s = std::min(our_s, seconds_of(ours));
    }
    std::printf("  %s: EPANET %.1f ms, Nascente %.1f ms, %.2f times as fast", what, 1000 * their_s,
                1000 * our_s, their_s / our_s);
    return their_s / our_s;
}

double race_through_time(const Epanet& epanet, const Inp& inp) {
    const auto run = epanet.find<long*>("ENrunH");
    const auto next = epanet.find<long*>("ENnextH");
    int their_steps = 0;
    Simulation simulation;
    const double ratio = race(
        "extended period",
        [&] {
            epanet.call("ENopenH");
            epanet.call("ENinitH", 10);
            their_steps = 0;
            for (long time_s = 0, step_s = 1; step_s > 0; ++their_steps) {
                run(&time_s);
                next(&step_s);
            }
            epanet.call("ENcloseH");
        },
        [&] { simulation = simulate(inp.network, inp.operation, [](const Moment&) {}); });
    std::printf(" (%d and %d steps, %d iterations)\n", their_steps, simulation.steps, simulation.iterations);
    return ratio;
}

/// Each change widens or narrows a random pipe by a fifth, and the next undoes it.
double race_on_changes(const Epanet& epanet, const Inp& inp) {
    constexpr std::size_t changes = 400;
    Solver solver(network_at_start(inp.network, inp.operation), {.precision = Precision::working});
    struct Change {
        std::size_t link;
        double bore_m;
        int their_link;
        float their_bore;
    };
    std::vector<Change> list;
    std::minstd_rand random(1);
    while (list.size() < changes) {
        const std::size_t link = random() % inp.network.links.size();
        if (inp.network.links[link].kind != LinkKind::pipe) continue;
        Change same{link, inp.network.links[link].bore_m, 0, 0};
        epanet.call("ENgetlinkindex", inp.network.links[link].id.c_str(), &same.their_link);
        epanet.call("ENgetlinkvalue", same.their_link, Epanet::diameter, &same.their_bore);
        const double factor = random() % 2 == 0 ? 1.2 : 0.8;
        list.insert(list.end(), {{link, factor * same.bore_m, same.their_link,
                                  static_cast<float>(factor * same.their_bore)},
                                 same});
    }
    const auto set = epanet.find<int, int, float>("ENsetlinkvalue");
    const auto run = epanet.find<long*>("ENrunH");
    long time_s = 0;
    epanet.call("ENopenH");
    epanet.call("ENinitH", 10);
    run(&time_s);
    solver.solve();
    int iterations = 0;
    const double ratio = race(
        "400 re-solves",
        [&] {
            for (const Change& change : list) {
                set(change.their_link, Epanet::diameter, change.their_bore);
                run(&time_s);  // From its last flows and states.
            }
        },
        [&] {
            iterations = 0;
            for (const Change& change : list) {
                solver.set_pipe(change.link, change.bore_m, inp.network.links[change.link].roughness);
                iterations += solver.solve().iterations;
            }
        });
    epanet.call("ENcloseH");
    std::printf(" (%d iterations)\n", iterations);
    return ratio;
}

void time_grid() {
    constexpr std::size_t side = 225;
    for (const HeadLossLaw law : {HeadLossLaw::hazen_williams, HeadLossLaw::darcy_weisbach}) {
        Network town{.options = {.law = law}};
        std::minstd_rand random(1);
        for (std::size_t i = 0; i < side * side; ++i) {
            town.nodes.push_back({.id = std::to_string(i),
                                  .kind = i % 12700 == 0 ? NodeKind::tank : NodeKind::junction,
                                  .demand_m3s = 2e-5,
                                  .head_m = 80});
            for (const std::size_t step : {std::size_t{1}, side}) {
                if (i < step || (step == 1 && i % side == 0)) continue;
                town.links.push_back({.id = std::to_string(town.links.size()),
                                      .from = i - step,
                                      .to = i,
                                      .length_m = 100,
                                      .bore_m = 0.1 + 0.05 * static_cast<double>(random() % 5)});
            }
        }
        int iterations = 0;
        const double seconds = seconds_of([&] { iterations = solve(town).iterations; });
        std::printf("A grid of %zu pipes, from cold, by %s: %.2f s (%d iterations)\n", town.links.size(),
                    law == HeadLossLaw::hazen_williams ? "Hazen-Williams" : "Colebrook-White", seconds,
                    iterations);
    }
}

}  // namespace

int main(int count, char** words) try {
    time_grid();
    if (count < 3) return 0;
    // The first is the accuracy of the reference answers, and the second EPANET's default.
    for (const double accuracy : {1e-6, 1e-3}) {
        double through_time = 1;
        double on_changes = 1;
        for (int i = 2; i < count; ++i) {
            std::ostringstream bytes;
            bytes << std::ifstream(words[i], std::ios::binary).rdbuf();
            const Inp inp = read_inp(bytes.str());
            const Epanet epanet(words[1], words[i], accuracy);
            std::printf("%s\n", words[i]);
            through_time *= std::pow(race_through_time(epanet, inp), 1.0 / (count - 2));
            on_changes *= std::pow(race_on_changes(epanet, inp), 1.0 / (count - 2));
        }
        std::printf(
            "With EPANET's accuracy at %g, the geometric means are %.2f through time and %.2f on "
            "re-solves\n\n",
            accuracy, through_time, on_changes);
    }
} catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
}
