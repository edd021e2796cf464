#include "core/operation/simulation.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "core/common/units.h"
#include "core/operation/controls.h"

namespace nascente {
namespace {

/// Keeps one finding of each code, with its first time and every node and link that it ever names.
class TroubleLog {
public:
    void note(const Finding& finding, Seconds time_s) {
        auto [entry, is_new] = entries_.try_emplace(finding.code);
        Entry& kept = entry->second;
        if (is_new)
            kept.finding = {.code = finding.code,
                            .severity = finding.severity,
                            .values = {{"time_h", static_cast<double>(time_s) / seconds_per_hour}}};
        for (const std::string& id : finding.nodes) {
            if (kept.nodes.insert(id).second) kept.finding.nodes.push_back(id);
        }
        for (const std::string& id : finding.links) {
            if (kept.links.insert(id).second) kept.finding.links.push_back(id);
        }
    }

    [[nodiscard]] Findings findings() const {
        Findings all;
        for (const auto& [code, entry] : entries_) all.push_back(entry.finding);
        std::ranges::stable_sort(all, {}, &Finding::severity);
        return all;
    }

private:
    struct Entry {
        Finding finding;
        std::set<std::string> nodes;
        std::set<std::string> links;
    };
    std::map<std::string, Entry> entries_;
};

class Simulator {
public:
    Simulator(const Network& network, const Operation& operation)
        : operation_(operation), times_(operation.times), plant_(network, operation) {}

    Simulation run(const std::function<void(const Moment&)>& observe, const Progress& progress) {
        for (Seconds time_s = 0;;) {
            prepare(time_s);
            balance(time_s);
            note_troubles(time_s);
            ++result_.steps;
            const bool is_reported = time_s >= times_.report_start_s &&
                                     (time_s - times_.report_start_s) % times_.report_step_s == 0;
            Seconds step_s = time_s < times_.duration_s ? longest_step_s(time_s) : 0;
            if (operation_.rules.empty() || step_s == 0) {
                observe(
                    {time_s, step_s, is_reported, plant_.network(), plant_.solution(), plant_.volumes_m3()});
                plant_.fill_tanks(step_s);
            } else {
                // A rule may cut the step short, and by then it has changed the network.
                before_ = plant_.network();
                volumes_before_m3_ = plant_.volumes_m3();
                step_s = follow_rules(time_s, step_s);
                observe({time_s, step_s, is_reported, before_, plant_.solution(), volumes_before_m3_});
            }
            if (step_s == 0) break;
            time_s += step_s;
            progress.report(static_cast<double>(time_s) / static_cast<double>(times_.duration_s));
        }
        result_.findings = troubles_.findings();
        return result_;
    }

    Network start() {
        prepare(0);
        Network prepared = plant_.network();
        const auto on_pressure = [&](const Control& control) {
            return control.when < Control::When::at_time && !prepared.nodes[control.node].has_fixed_head();
        };
        if (std::ranges::none_of(operation_.controls, on_pressure)) return prepared;
        try {
            balance(0);
        } catch (const InputError&) {
            return prepared;  // Whoever solves it is told why that fails.
        }
        return plant_.network();
    }

private:
    void prepare(Seconds time_s) {
        plant_.follow_patterns(time_s);
        take_controls(plant_, operation_, time_s);
    }

    void balance(Seconds time_s) {
        constexpr int most_rounds = 10;
        try {
            result_.iterations += plant_.solve().iterations;
            for (int round = 1; round <= most_rounds; ++round) {
                const std::vector<std::size_t> changed = take_pressure_controls(plant_, operation_);
                if (changed.empty()) return;
                result_.iterations += plant_.solve().iterations;
                if (round == most_rounds)
                    troubles_.note({.code = "controls_unsettled",
                                    .severity = Severity::warning,
                                    .links = {plant_.network().links[changed.front()].id}},
                                   time_s);
            }
        } catch (const InputError& error) {
            if (time_s == 0) throw;
            Findings findings{{.code = "simulation_stopped",
                               .values = {{"time_h", static_cast<double>(time_s) / seconds_per_hour}}}};
            append(findings, error.findings());
            throw InputError(findings);
        }
    }

    void note_troubles(Seconds time_s) {
        const Network& network = plant_.network();
        const Solution& solution = plant_.solution();
        if (solution.findings != last_findings_) {
            last_findings_ = solution.findings;
            for (const Finding& finding : last_findings_) troubles_.note(finding, time_s);
        }
        for (const Tank& tank : operation_.tanks) {
            const Node& node = network.nodes[tank.node];
            if (node.empty && time_s > 0)
                troubles_.note(
                    {.code = code::tank_empties, .severity = Severity::warning, .nodes = {node.id}}, time_s);
        }
        for (const std::size_t dry : solution.dry_nodes) {
            const Node& node = network.nodes[dry];
            if (node.demand_m3s > 0)
                troubles_.note({.code = "demand_unserved", .severity = Severity::failure, .nodes = {node.id}},
                               time_s);
        }
    }

    /// Until the next pattern period or report, a tank's limit, or a control.
    [[nodiscard]] Seconds longest_step_s(Seconds time_s) const {
        const auto until_next = [](Seconds since_s, Seconds step_s) {
            return since_s < 0 ? -since_s : step_s - since_s % step_s;
        };
        Seconds step_s = std::min({times_.hydraulic_step_s, times_.duration_s - time_s,
                                   until_next(time_s + times_.pattern_start_s, times_.pattern_step_s),
                                   until_next(time_s, times_.report_step_s),
                                   until_next(time_s - times_.report_start_s, times_.report_step_s)});
        for (std::size_t i = 0; i < operation_.tanks.size(); ++i) {
            const Tank& tank = operation_.tanks[i];
            const double wait_s = std::max(plant_.seconds_to_level(i, tank.least_level_m),
                                           plant_.seconds_to_level(i, tank.greatest_level_m));
            if (wait_s > 1e-3 && wait_s < static_cast<double>(step_s))
                step_s = std::max<Seconds>(std::llround(wait_s), 1);
        }
        return time_to_control(plant_, operation_, time_s, step_s);
    }

    /// Fills the tanks from one rule step to the next, until a rule acts. @returns the time that passed.
    Seconds follow_rules(Seconds time_s, Seconds step_s) {
        const Seconds usual_s =
            std::min({times_.hydraulic_step_s, times_.pattern_step_s, times_.report_step_s});
        const Seconds rule_step_s =
            std::clamp<Seconds>(times_.rule_step_s > 0 ? times_.rule_step_s : usual_s / 10, 1, usual_s);
        for (Seconds passed_s = 0;;) {
            const Seconds span_s =
                std::min(rule_step_s - (time_s + passed_s) % rule_step_s, step_s - passed_s);
            plant_.fill_tanks(span_s);
            passed_s += span_s;
            if (take_rules(plant_, operation_, time_s + passed_s, span_s) || passed_s == step_s)
                return passed_s;
        }
    }

    const Operation& operation_;
    const Times& times_;
    Plant plant_;
    Network before_;
    std::vector<double> volumes_before_m3_;
    Findings last_findings_;
    TroubleLog troubles_;
    Simulation result_;
};

}  // namespace

Simulation simulate(const Network& network, const Operation& operation,
                    const std::function<void(const Moment&)>& observe, const Progress& progress) {
    return Simulator(network, operation).run(observe, progress);
}

Network network_at_start(const Network& network, const Operation& operation) {
    return Simulator(network, operation).start();
}

}  // namespace nascente
