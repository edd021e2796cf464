#include "core/design/tanks.h"

#include <utility>

#include "core/common/units.h"
#include "core/operation/course.h"
#include "core/system/consumption.h"
#include "core/works/water_balance.h"

namespace nascente {
namespace {

class TankSizer {
public:
    TankSizer(const System& system, const Parameters& parameters, const SupplyGraph& graph, SupplyFlows flows,
              const std::map<std::size_t, LegDesign>& legs)
        : system_(system), parameters_(parameters), graph_(graph), flows_(std::move(flows)), legs_(legs) {}

    std::vector<TankDesign> run() {
        for (const auto& [leg, design] : legs_) {
            if (graph_.legs[leg].after.empty()) add_transfer(leg, design);
        }
        for (const StorageTank& tank : system_.tanks) designs_.push_back(first_size(tank));
        const std::vector<std::optional<double>> emptied_h = raise_until_they_last();
        for (std::size_t i = 0; i < designs_.size(); ++i)
            conclude(system_.tanks[i], designs_[i], emptied_h[i]);
        return designs_;
    }

private:
    [[nodiscard]] std::size_t place_of(std::size_t node) const {
        return system_.tank_at(graph_.filled_with(node)) - system_.tanks.data();
    }

    /// The timer that stops the water on its way to that inlet.
    [[nodiscard]] std::optional<PumpStation> timer_before(std::size_t inlet) const {
        for (const auto& [leg, design] : legs_) {
            if (design.timer && std::ranges::count(graph_.inlets_of(leg), inlet) > 0) return design.timer;
        }
        return std::nullopt;
    }

    void add_transfer(std::size_t inlet, const LegDesign& design) {
        double all_m3s = 0;
        for (const std::size_t origin : graph_.origins_of(inlet)) all_m3s += legs_.at(origin).flow_m3s;
        for (const std::size_t origin : graph_.origins_of(inlet)) {
            Transfer transfer{place_of(graph_.legs[inlet].to()),
                              design.filling_m3s() * legs_.at(origin).flow_m3s / all_m3s};
            const std::optional<PumpStation> timer =
                graph_.origins_of(inlet).size() > 1 ? legs_.at(origin).timer : timer_before(inlet);
            if (timer && design.raw_tank_m3 == 0)
                std::tie(transfer.start_h, transfer.hours) = std::pair(timer->start_h, timer->hours.value());
            const std::size_t start = graph_.legs[origin].from;
            if (system_.tank_at(start) != nullptr) transfer.from = {{place_of(start), 1}};
            const ServiceArea* area = area_at(graph_, start);
            for (std::size_t i = 0; area != nullptr && i < area->feeders.size(); ++i) {
                if (system_.tank_at(area->feeders[i]) != nullptr)
                    transfer.from.emplace_back(place_of(area->feeders[i]),
                                               flows_.area_shares[area - graph_.areas.data()][i]);
            }
            transfers_.push_back(transfer);
        }
    }

    TankDesign first_size(const StorageTank& tank) {
        TankDesign design{tank.node, flows_.zone_m3s[tank.node], flows_.passed_m3s[tank.node]};
        PumpStation pump = parameters_.source.pump;
        for (const auto& [leg, inlet] : legs_) {
            if (graph_.legs[leg].to() == tank.node)
                pump = timer_before(leg).value_or(PumpStation{.start_h = pump.start_h});
        }
        for (const Transfer& transfer : transfers_)
            design.filling_m3s += transfer.to == place_of(tank.node) ? transfer.flow_m3s : 0;
        design.storage = storage_volume(system_, parameters_, design.zone_m3s + design.passed_m3s, pump);
        // Its float may start the filling just as the busy hours do.
        const double inflow_m3s = std::max(design.filling_m3s - design.passed_m3s, design.zone_m3s);
        const double least_m3 = greatest_drawdown_m3(parameters_.pattern, design.zone_m3s, inflow_m3s) /
                                tank.start_share / usable_share_;
        design.storage.commercial_m3 = parameters_.tanks_m3.round_up(std::max(
            design.storage.needed_m3, design.filling_m3s > 0 ? least_m3 : design.storage.curve.volume_m3));
        design.volume_m3 = tank.keeps_volume ? tank.volume_m3.value_or(0) : design.storage.commercial_m3;
        return design;
    }

    [[nodiscard]] std::vector<std::optional<double>> emptied_h(
        const std::function<double(const TankDesign&)>& volume_m3) const {
        constexpr double endless_m3 = 1e12;  // For one whose filling is not known.
        std::vector<BalancedTank> tanks;
        for (const TankDesign& design : designs_) {
            const bool followed = design.filling_m3s > 0 && volume_m3(design) > 0;
            tanks.push_back({followed ? volume_m3(design) : endless_m3,
                             system_.tank_at(design.node)->start_share, design.zone_m3s});
        }
        return hours_until_empty(tanks, transfers_, parameters_.pattern, most_repeated_days);
    }

    [[nodiscard]] bool lacks_water(std::size_t node) const {
        return flows_.lacking_m3s.contains(node) && flows_.lacking_m3s.at(node) > 1e-9;
    }

    /// @returns when each empties at the volume that it has in the end.
    std::vector<std::optional<double>> raise_until_they_last() {
        if (transfers_.empty()) return std::vector<std::optional<double>>(designs_.size());
        const auto sized_m3 = [](const TankDesign& design) {
            return std::max(design.storage.commercial_m3, design.volume_m3);
        };
        for (bool raised = true; std::exchange(raised, false);) {
            const auto emptied =
                emptied_h([&](const TankDesign& design) { return usable_share_ * sized_m3(design); });
            for (std::size_t i = 0; i < designs_.size(); ++i) {
                TankDesign& design = designs_[i];
                // More than two days' water would not make up for a supply that falls short.
                if (!emptied[i] || lacks_water(design.node) ||
                    sized_m3(design) > 2 * design.storage.mean_m3s * seconds_per_day)
                    continue;
                design.storage.commercial_m3 = parameters_.tanks_m3.round_up(1.02 * sized_m3(design));
                raised = true;
            }
        }
        for (TankDesign& design : designs_) {
            if (!system_.tank_at(design.node)->keeps_volume) design.volume_m3 = design.storage.commercial_m3;
        }
        for (TankDesign& design : designs_) share_with_twins(design);
        return emptied_h([](const TankDesign& design) { return design.volume_m3 + design.beside_m3; });
    }

    /// Those that are free make up, in equal parts, what the kept ones lack.
    void share_with_twins(TankDesign& filled) {
        std::vector<TankDesign*> free;
        std::vector<TankDesign*> twins;
        double lacking_m3 = filled.storage.commercial_m3;
        for (TankDesign& design : designs_) {
            if (graph_.filled_with(design.node) != filled.node) continue;
            if (&design != &filled) twins.push_back(&design);
            system_.tank_at(design.node)->keeps_volume ? static_cast<void>(lacking_m3 -= design.volume_m3)
                                                       : free.push_back(&design);
        }
        if (twins.empty()) return;
        for (TankDesign* design : free)
            design->volume_m3 = design->storage.commercial_m3 =
                parameters_.tanks_m3.round_up(std::max(lacking_m3, 0.0) / static_cast<double>(free.size()));
        for (const TankDesign* twin : twins) filled.beside_m3 += twin->volume_m3;
    }

    void conclude(const StorageTank& tank, TankDesign& design, std::optional<double> empty_h) const {
        design.floor_m = system_.network.nodes[tank.node].head_m;
        design.start_m = design.floor_m + tank.start_share * tank.depth_m;
        design.stop_m = design.floor_m + tank.depth_m;
        const double held_m3 = design.volume_m3 + design.beside_m3;
        design.between_m3 = held_m3 * (1 - tank.start_share);
        design.most_starts_an_hour = most_starts_an_hour(design.filling_m3s, design.between_m3);
        const auto add = [&](Finding finding, Severity severity) {
            finding.severity = severity;
            finding.nodes = {system_.network.nodes[tank.node].id};
            design.findings.push_back(finding);
        };
        if (system_.has_operation) return;
        if (lacks_water(tank.node)) {
            add({.code = "sources_too_small",
                 .values = {{"lacks_lps", flows_.lacking_m3s.at(tank.node) * litres_per_m3},
                            {"needed_lps", design.storage.mean_m3s * litres_per_m3}}},
                Severity::failure);
        } else if (empty_h) {
            add({.code = "day_reservoir_empties", .values = {{"time_h", *empty_h}}}, Severity::failure);
        }
        const double needed_m3 = design.storage.commercial_m3;
        if (tank.keeps_volume && !tank.volume_m3) {
            add({.code = "kept_tank_without_volume", .values = {{"needed_m3", needed_m3}}},
                Severity::warning);
        } else if (tank.keeps_volume && design.storage.mean_m3s > 0 && held_m3 < needed_m3 &&
                   (empty_h || held_m3 < design.storage.needed_m3)) {
            add({.code = code::tank_too_small,
                 .values = {{"has_m3", held_m3},
                            {"needed_m3", needed_m3},
                            {"add_m3", parameters_.tanks_m3.round_up(needed_m3 - held_m3)}}},
                Severity::failure);
        }
        const auto fills = [&](const SupplyLeg& leg) { return leg.to() == graph_.filled_with(tank.node); };
        if (!graph_.legs.empty() && std::ranges::none_of(graph_.legs, fills))
            add({.code = "tank_without_main"}, Severity::warning);
    }

    const System& system_;
    const Parameters& parameters_;
    const SupplyGraph& graph_;
    SupplyFlows flows_;
    const std::map<std::size_t, LegDesign>& legs_;
    /// Under the build rules a tank keeps a reserve, since its real flows vary a little with its level.
    double usable_share_ = system_.limits.rules.checked ? 0.93 : 1;
    std::vector<Transfer> transfers_;
    std::vector<TankDesign> designs_;
};

}  // namespace

StorageVolume storage_volume(const System& system, const Parameters& parameters, double mean_m3s,
                             const PumpStation& pump) {
    const double k2 = system.demand.factors.peak_hour_factor;
    const DesignFlows flows = design_flows(system);
    StorageVolume volume{
        .mean_m3s = mean_m3s,
        .peak_m3s = mean_m3s * flows.network_m3s / flows.treatment_m3s,
        .inflow_hours = pump.hours.value_or(24),
        .curve = mass_curve(mean_m3s, parameters.pattern, pump.start_h, pump.hours.value_or(24))};
    volume.by_method_m3 = {sinusoid_volume_m3(volume.peak_m3s, k2), sinusoid_volume_m3(mean_m3s, k2),
                           third_of_day_m3(mean_m3s), volume.curve.volume_m3};
    volume.needed_m3 = volume.by_method_m3.at(static_cast<std::size_t>(parameters.storage_method));
    volume.commercial_m3 = parameters.tanks_m3.round_up(std::max(volume.needed_m3, volume.curve.volume_m3));
    return volume;
}

StorageVolume storage_volume(const System& system, const Parameters& parameters) {
    const double mean_m3s = design_flows(system).treatment_m3s;
    if (!(mean_m3s > 0)) throw InputError(Finding{.code = "works_without_demand"});
    return storage_volume(system, parameters, mean_m3s, parameters.source.pump);
}

std::vector<TankDesign> design_tanks(const System& system, const Parameters& parameters,
                                     const SupplyGraph& graph, const SupplyFlows& flows,
                                     const std::map<std::size_t, LegDesign>& legs) {
    return TankSizer(system, parameters, graph, flows, legs).run();
}

std::optional<TankHeight> tank_height(const System& system, const Parameters& parameters, std::size_t node) {
    const SupplyGraph graph = trace_supply(system);
    // A main that starts in the network draws on it as if it were a house.
    std::vector<double> taken_m3s(graph.legs.size());
    if (system.tanks.size() > 1 && !graph.legs.empty())
        taken_m3s = network_offtakes(system, parameters, graph, supply_flows(system, parameters, graph));
    std::vector<PipeFacts> pipes = system.pipes;
    for (const SupplyLeg& leg : graph.legs) {
        for (const Neighbour& reach : leg.reaches) pipes[reach.link].serves_houses = false;
    }
    const auto level = least_level(distribution_network(system, graph, taken_m3s), pipes, system.limits, node,
                                   parameters.highest_tower_m);
    if (!level) return std::nullopt;
    const double needed_m = level->head_m - system.network.nodes[node].elevation_m;
    TankHeight height{*level, floor_height_m(needed_m)};
    Finding beyond{.code = "beyond_highest_tower",
                   .severity = Severity::failure,
                   .values = {{"highest_m", parameters.highest_tower_m}}};
    for (const std::size_t short_node : level->beyond_reach)
        beyond.nodes.push_back(system.network.nodes[short_node].id);
    if (!beyond.nodes.empty()) height.findings.push_back(beyond);
    const NodeDetails& tank = system.nodes[node];
    if ((tank.existing || tank.locked) && height.tower_m > tank.level_m.value_or(0) + pressure_slack_m) {
        height.findings.push_back({.code = "tank_too_low",
                                   .severity = Severity::failure,
                                   .nodes = {system.network.nodes[node].id},
                                   .values = {{"lacks_m", height.tower_m - tank.level_m.value_or(0)}},
                                   .texts = {{"critical", system.network.nodes[level->critical_node].id}}});
    }
    return height;
}

}  // namespace nascente
