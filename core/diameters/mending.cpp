#include "core/diameters/mending.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "core/diameters/head_needs.h"
#include "core/hydraulics/head_loss.h"
#include "core/network/topology.h"

namespace nascente {
namespace {

double total_lack_m(const HeadNeeds& needs, const Solution& solution) {
    double total_m = 0;
    for (const HeadNeed& need : needs) total_m += need.unmet(solution) ? need.lack_m(solution) : 0;
    return total_m;
}

HeadNeeds met_by(HeadNeeds needs, const Solution& solution) {
    std::erase_if(needs, [&](const HeadNeed& need) { return need.unmet(solution); });
    return needs;
}

/// How much a metre of head at each node is worth: 1 for each place that lacks more than its
/// neighbours, since mending those mends the rest.
std::vector<double> head_worth(const HeadNeeds& needs, const Solution& solution, const Network& network) {
    std::vector<double> lack_m(network.nodes.size());
    std::map<std::size_t, const HeadNeed*> summits;
    for (const HeadNeed& need : needs) {
        if (!need.unmet(solution)) continue;
        if (!need.link) {
            lack_m[need.from] = need.lack_m(solution);
        } else if (const HeadNeed*& worst = summits[*need.link];
                   worst == nullptr || need.lack_m(solution) > worst->lack_m(solution)) {
            worst = &need;
        }
    }
    std::vector<double> worth(lack_m.size());
    for (std::size_t i = 0; i < worth.size(); ++i) worth[i] = lack_m[i] > 0 ? 1 : 0;
    for (std::size_t i = 0; i < network.links.size(); ++i) {
        const Link& link = network.links[i];
        if (solution.state[i] == LinkState::open && lack_m[link.from] != lack_m[link.to])
            worth[lack_m[link.from] < lack_m[link.to] ? link.from : link.to] = 0;
    }
    for (const auto& [link, summit] : summits) {
        worth[summit->from] += 1 - summit->fraction;
        worth[summit->to] += summit->fraction;
    }
    return worth;
}

/// The links that can change the head at the nodes of some worth: none beyond a source, a shut link or
/// a valve that holds its setting.
std::vector<bool> links_of_influence(const Network& network, const Adjacency& adjacency,
                                     const Solution& solution, const std::vector<double>& worth) {
    std::vector<bool> seen(worth.size());
    std::vector<std::size_t> queue;
    for (std::size_t i = 0; i < worth.size(); ++i) {
        seen[i] = worth[i] > 0 || network.nodes[i].has_fixed_head();
        if (worth[i] > 0 && !network.nodes[i].has_fixed_head()) queue.push_back(i);
    }
    std::vector<bool> influence(network.links.size());
    spread(adjacency, queue, [&](const Neighbour& next) {
        if (solution.state[next.link] != LinkState::open) return false;
        influence[next.link] = true;
        if (seen[next.node]) return false;
        seen[next.node] = true;
        return true;
    });
    return influence;
}

/// The pipes whose next size should gain head, most for the cost first. By reciprocity, a metre less of
/// loss in a pipe lifts a node by the share of a small extra draw there that would pass through that
/// pipe, so one solve ranks them all.
std::vector<std::size_t> promising_pipes(SizeTrial& trial, const Adjacency& adjacency,
                                         const HeadNeeds& needs) {
    constexpr double probe_m3s = 1e-6;
    constexpr double least_gain_m = 1e-6;
    constexpr double least_cost = 1e-9;
    const Network& network = trial.network();
    const Solution solution = trial.solution();
    std::vector<double> extra_m3s = head_worth(needs, solution, network);
    const std::vector<bool> influence = links_of_influence(network, adjacency, solution, extra_m3s);
    for (std::size_t i = 0; i < extra_m3s.size(); ++i)
        extra_m3s[i] *= network.nodes[i].has_fixed_head() ? 0 : probe_m3s;
    const std::vector<double> probed_m3s = trial.flows_with(extra_m3s);

    const double lack_m = total_lack_m(needs, solution);
    std::vector<std::size_t> pipes;
    std::vector<double> merit(network.links.size());
    for (std::size_t i = 0; i < merit.size(); ++i) {
        const double share = (probed_m3s[i] - solution.flow_m3s[i]) / probe_m3s;
        if (!influence[i] || !trial.can_widen(i) || share * solution.flow_m3s[i] <= 0) continue;
        Link wider = network.links[i];
        const PipeSize& next = trial.size_at(i, trial.steps()[i] + 1);
        wider.bore_m = next.bore_m;
        wider.roughness = next.roughness;
        const double gain_m = share * (solution.head_m[wider.from] - solution.head_m[wider.to] -
                                       pipe_head_loss(wider, solution.flow_m3s[i], network.options).loss_m);
        if (!(gain_m > least_gain_m)) continue;
        // What is gained beyond the lack is worth nothing.
        merit[i] = std::min(gain_m, lack_m) / std::max(trial.step_cost(i, trial.steps()[i]), least_cost);
        pipes.push_back(i);
    }
    std::ranges::stable_sort(pipes, std::greater{}, [&](std::size_t link) { return merit[link]; });
    return pipes;
}

/// Returns whether every need was met. Each step is confirmed by a solve.
bool widen_for_head(SizeTrial& trial, const HeadNeeds& needs, const Progress& progress) {
    const Adjacency adjacency(trial.network());
    const double first_lack_m = total_lack_m(needs, trial.solution());
    for (double lack_m = first_lack_m; lack_m > 0; lack_m = total_lack_m(needs, trial.solution())) {
        const double done = std::max(0.0, 1 - lack_m / first_lack_m);
        bool helped = false;
        for (const std::size_t link : promising_pipes(trial, adjacency, needs)) {
            progress.report(done);
            trial.set_step(link, trial.steps()[link] + 1);
            helped = total_lack_m(needs, trial.solution()) < lack_m;
            if (helped) break;
            trial.set_step(link, trial.steps()[link] - 1);
        }
        if (!helped) return false;
        // A wider pipe in a loop draws more water through its neighbours.
        trial.widen_overloaded(progress.part(done, done));
    }
    return true;
}

/// Narrows pipes towards `floor`, the greatest saving first, while `needs` stay met.
void take_back(SizeTrial& trial, const SizeTrial::Steps& floor, const HeadNeeds& needs,
               const Progress& progress) {
    const std::vector<std::size_t> overloaded = trial.overloaded();
    for (bool narrowed = true; narrowed;) {
        narrowed = false;
        std::vector<std::size_t> raised;
        for (std::size_t i = 0; i < floor.size(); ++i) {
            if (trial.steps()[i] > floor[i]) raised.push_back(i);
        }
        std::ranges::stable_sort(raised, std::greater{}, [&](std::size_t link) {
            return trial.step_cost(link, trial.steps()[link] - 1);
        });
        for (const std::size_t link : raised) {
            progress.report(1);
            trial.set_step(link, trial.steps()[link] - 1);
            if (total_lack_m(needs, trial.solution()) == 0 &&
                std::ranges::includes(overloaded, trial.overloaded())) {
                narrowed = true;
            } else {
                trial.set_step(link, trial.steps()[link] + 1);
            }
        }
    }
}

}  // namespace

Findings mend_pressures(SizeTrial& trial, const Progress& progress) {
    const HeadNeeds needs = head_needs(trial.problem());
    if (total_lack_m(needs, trial.solution()) == 0) return {};
    const SizeTrial::Steps floor = trial.steps();
    const std::vector<std::size_t> overloaded = trial.overloaded();
    const Solution first = trial.solution();
    trial.set_steps(trial.widest_steps());
    const Solution widest = trial.solution();
    const bool widest_is_sound = std::ranges::includes(overloaded, trial.overloaded());
    trial.set_steps(floor);

    HeadNeeds within_reach = needs;
    std::erase_if(within_reach,
                  [&](const HeadNeed& need) { return need.unmet(widest) && need.unmet(first); });
    // Where no single step helps, as behind a check valve that is shut, come down from the widest.
    if (!widen_for_head(trial, within_reach, progress.part(0, 0.7)) && widest_is_sound &&
        total_lack_m(within_reach, widest) == 0) {
        trial.set_steps(trial.widest_steps());
    }

    // Wide pipes also drain a high source into a low one, so with several the widest is no bound.
    const std::vector<Node>& nodes = trial.network().nodes;
    if (std::ranges::count_if(nodes, &Node::has_fixed_head) > 1) {
        double highest_m = -no_limit;
        for (const double head_m : widest.head_m) highest_m = std::fmax(highest_m, head_m);
        HeadNeeds conceivable = needs;
        std::erase_if(conceivable, [&](const HeadNeed& need) { return need.head_m >= highest_m; });
        const SizeTrial::Steps before = trial.steps();
        const HeadNeeds met = met_by(needs, trial.solution());
        const std::vector<std::size_t> overloaded_before = trial.overloaded();
        widen_for_head(trial, conceivable, progress.part(0.7, 0.9));
        if (total_lack_m(met, trial.solution()) > 0 || met_by(needs, trial.solution()).size() == met.size() ||
            !std::ranges::includes(overloaded_before, trial.overloaded()))
            trial.set_steps(before);
    }
    // Pressure is not bought with a pipe that no size can keep within its limits.
    if (overloaded.empty() && !trial.overloaded().empty()) trial.set_steps(floor);
    take_back(trial, floor, met_by(needs, trial.solution()), progress);
    return unserved_places(trial.network(), needs, trial.solution(), widest);
}

}  // namespace nascente
