#include "core/design/tanks.h"

#include "core/system/consumption.h"

namespace nascente {

StorageVolume storage_volume(const System& system, const Parameters& parameters) {
    const DesignFlows flows = design_flows(system);
    if (!(flows.treatment_m3s > 0)) throw InputError(Finding{.code = "works_without_demand"});
    const PumpStation& pump = main_source(system, parameters).pump;
    const double k2 = system.demand.factors.peak_hour_factor;
    StorageVolume volume{
        .flows = flows,
        .curve = mass_curve(flows.treatment_m3s, parameters.pattern, pump.start_h, pump.hours)};
    volume.by_method_m3 = {sinusoid_volume_m3(flows.network_m3s, k2),
                           sinusoid_volume_m3(flows.treatment_m3s, k2), third_of_day_m3(flows.treatment_m3s),
                           volume.curve.volume_m3};
    volume.needed_m3 = volume.by_method_m3.at(static_cast<std::size_t>(parameters.storage_method));
    volume.commercial_m3 = parameters.tanks_m3.round_up(volume.needed_m3);
    if (volume.curve.volume_m3 > volume.commercial_m3) {
        volume.findings.push_back(
            {.code = "storage_under_mass_curve",
             .severity = Severity::failure,
             .values = {{"needed_m3", volume.curve.volume_m3}, {"tank_m3", volume.commercial_m3}}});
    }
    return volume;
}

std::optional<TankHeight> tank_height(const System& system, const Parameters& parameters, std::size_t node) {
    const auto level =
        least_level(system.network, system.pipes, system.limits, node, parameters.highest_tower_m);
    if (!level) return std::nullopt;
    const double needed_m = level->head_m - system.network.nodes[node].elevation_m;
    TankHeight height{*level, floor_height_m(needed_m)};
    Finding beyond{.code = "beyond_highest_tower",
                   .severity = Severity::failure,
                   .values = {{"highest_m", parameters.highest_tower_m}}};
    for (const std::size_t short_node : level->beyond_reach)
        beyond.nodes.push_back(system.network.nodes[short_node].id);
    if (!beyond.nodes.empty()) height.findings.push_back(beyond);
    return height;
}

FloatSwitch design_float(const System& system, const Parameters& parameters, const Supply& supply) {
    const StorageTank& tank = *system.tank_at(supply.route.tank);
    FloatSwitch levels{
        .floor_m = supply.top_water_m - tank.depth_m,
        .start_m = supply.top_water_m - tank.depth_m * (1 - tank.start_share),
        .stop_m = supply.top_water_m,
        .filling_m3s = supply.second_lift ? supply.second_lift->duty_m3s() : supply.flow_m3s,
        .between_m3 = storage_volume(system, parameters).commercial_m3 * (1 - tank.start_share)};
    levels.most_starts_an_hour = most_starts_an_hour(levels.filling_m3s, levels.between_m3);
    return levels;
}

}  // namespace nascente
