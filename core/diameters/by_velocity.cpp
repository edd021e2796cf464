#include "core/diameters/by_velocity.h"

#include <algorithm>
#include <utility>

#include "core/diameters/mending.h"

namespace nascente {
namespace {

/// Water that runs from one source to another only runs faster in wider pipes, so the paper's procedure
/// ends at the widest size and still fails. Then the pipes are sized for the demand alone, as if no
/// source took water in. Returns the sources that do take it in, if that was done.
std::vector<std::string> size_without_exchange(SizeTrial& trial, const SizeChoices& choices,
                                               const Progress& progress) {
    SizingProblem one_way = trial.problem();
    const std::vector<Node>& nodes = one_way.network.nodes;
    const std::vector<bool> supply = supply_links(one_way.network, one_way.pipes);
    const Solution solution = trial.solution();
    std::vector<std::string> filled;
    for (std::size_t i = 0; i < supply.size(); ++i) {
        Link& link = one_way.network.links[i];
        if (supply[i] || link.kind != LinkKind::pipe || link.status != LinkStatus::open) continue;
        const Node& outlet = nodes[solution.flow_m3s[i] > 0 ? link.to : link.from];
        if (solution.flow_m3s[i] != 0 && outlet.has_fixed_head() &&
            std::ranges::count(filled, outlet.id) == 0)
            filled.push_back(outlet.id);
        if (nodes[link.to].has_fixed_head()) std::swap(link.from, link.to);
        if (nodes[link.from].has_fixed_head()) link.status = LinkStatus::check;
    }
    if (filled.empty()) return {};
    try {
        SizeTrial for_demand(one_way, choices);
        for_demand.widen_overloaded(progress);
        trial.set_steps(for_demand.steps());
    } catch (const InputError&) {
        return {};  // An inflow has nowhere else to go, so the exchange is needed.
    }
    return filled;
}

/// Where a catalogue has its stronger class only in large sizes, a valve is usually far cheaper.
Findings widened_for_class(const SizingProblem& problem, const SizeChoices& choices, const LinkSizes& sizes) {
    const SizeChoices any_class = size_choices(problem, std::vector<double>(choices.size()));
    Finding finding{.code = "widened_for_class", .severity = Severity::advice};
    for (std::size_t i = 0; i < choices.size(); ++i) {
        if (choices[i].empty() || sizes[i] != choices[i].front()) continue;
        if (problem.catalog[choices[i].front()].nominal_mm > problem.catalog[any_class[i].front()].nominal_mm)
            finding.links.push_back(problem.network.links[i].id);
    }
    return finding.links.empty() ? Findings{} : Findings{finding};
}

}  // namespace

VelocitySizing size_by_velocity(const SizingProblem& problem, const SizeChoices& choices,
                                const Progress& progress) {
    SizeTrial trial(problem, choices);
    trial.widen_overloaded(progress.part(0, 0.6));
    std::vector<std::string> filled;
    if (!trial.overloaded().empty()) filled = size_without_exchange(trial, choices, progress.part(0.6, 0.7));
    if (!filled.empty()) trial.excuse_overloaded();
    const SizeTrial::Steps by_flow = trial.steps();

    VelocitySizing result{.findings = mend_pressures(trial, progress.part(0.7, 1))};
    result.sizes = trial.sizes();
    for (std::size_t i = 0; i < by_flow.size(); ++i) {
        if (trial.steps()[i] > by_flow[i]) result.widened_for_pressure.push_back(i);
    }
    Finding overloaded{.code = code::no_size_carries, .severity = Severity::failure};
    if (!filled.empty())
        overloaded = {.code = code::sources_exchange_water, .severity = Severity::failure, .nodes = filled};
    for (const std::size_t link : trial.overloaded())
        overloaded.links.push_back(problem.network.links[link].id);
    if (!overloaded.links.empty()) result.findings.push_back(overloaded);
    return result;
}

VelocitySizing size_by_velocity(const SizingProblem& problem, const Progress& progress) {
    // With pumps or several sources the pressure to be borne depends a little on the sizes.
    constexpr int most_rounds = 4;
    std::vector<double> borne_m = borne_pressures_m(with_widest_sizes(problem));
    for (int round = 1;; ++round) {
        const SizeChoices choices = size_choices(problem, borne_m);
        VelocitySizing result = size_by_velocity(problem, choices, progress);
        const SizingProblem sized = with_sizes(problem, result.sizes);
        const std::vector<double> now_m = borne_pressures_m(sized);
        for (std::size_t i = 0; i < now_m.size(); ++i) {
            if (now_m[i] > sized.pipes[i].rating_m) borne_m[i] = std::max(borne_m[i], now_m[i]);
        }
        if (round < most_rounds && size_choices(problem, borne_m) != choices) continue;
        append(result.findings, widened_for_class(problem, choices, result.sizes));
        return result;
    }
}

}  // namespace nascente
