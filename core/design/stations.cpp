#include "core/design/stations.h"

#include "core/hydraulics/pump_law.h"

namespace nascente {
namespace {

StationInput station_like(const Source& source, double flow_m3s, const Main& main) {
    return {.flow_m3s = flow_m3s,
            .main = main,
            .altitude_m = main.source_level_m,
            .temperature_c = source.temperature_c,
            .motor_efficiency = source.pump.motor_efficiency,
            .npsh_margin_m = source.pump.npsh_margin_m};
}

}  // namespace

StationInput intake_station(const Source& source, const Parameters& parameters, double flow_m3s,
                            const Main& main) {
    constexpr double submergence_m = 5;  // Assumed.
    StationInput input = station_like(source, flow_m3s, main);
    input.submersible = source.type == SourceType::well;
    input.suction_lift_m = input.submersible ? -submergence_m : source.pump.suction_lift_m;
    input.suction_length_m =
        input.submersible ? source.dynamic_depth_m.value_or(0) + submergence_m : source.pump.suction_length_m;
    input.altitude_m += input.suction_lift_m;
    input.suction_fittings = input.submersible ? FittingCounts() : parameters.suction_fittings;
    input.delivery_fittings = parameters.delivery_fittings;
    return input;
}

StationInput booster_station(const Parameters& parameters, double flow_m3s, const Main& main,
                             double ground_m) {
    constexpr double suction_m = 2;  // Assumed, with a bend and a gate valve.
    StationInput input = station_like(parameters.source, flow_m3s, main);
    input.altitude_m = ground_m;
    input.suction_lift_m = ground_m - main.source_level_m;
    input.suction_length_m = suction_m;
    input.suction_fittings = {1, 0, 1};
    input.delivery_fittings = parameters.delivery_fittings;
    return input;
}

StationInput second_lift_station(const Source& source, double flow_m3s, const Main& main) {
    constexpr double suction_m = 0.7;  // Carvalho's.
    StationInput input = station_like(source, flow_m3s, main);
    input.suction_length_m = suction_m;
    input.suction_fittings = second_suction_fittings;
    input.delivery_fittings = second_delivery_fittings;
    return input;
}

Station design_intake_pump(const StationInput& input, const Catalog& catalog, const Parameters& parameters) {
    const std::string& name = parameters.chosen_pump;
    if (name.empty()) return design_station(input, catalog, parameters.pumps);
    const auto chosen = std::ranges::find(parameters.pumps, name, &PumpModel::name);
    if (chosen == parameters.pumps.end())
        throw InputError(Finding{.code = "pump_unknown", .texts = {{"pump", name}}});
    return design_station(input, catalog, {*chosen});
}

std::optional<Station> installed_station(const System& system, std::optional<std::size_t> link,
                                         StationInput input, const Catalog& catalog) {
    if (!link || !system.pipes[*link].locked || system.network.links[*link].kind != LinkKind::pump)
        return std::nullopt;
    const Link& pump = system.network.links[*link];
    if (pump.pump_curve.empty() && pump.pump_power_w == 0)
        throw InputError(Finding{.code = "kept_pump_without_curve", .links = {pump.id}});
    PumpLaw law(pump, system.network.options);
    if (pump.pump_speed > 0) law.set_speed(pump.pump_speed);
    PumpModel model{system.links[*link].name.empty() ? pump.id : system.links[*link].name};
    constexpr int steps = 60;
    for (int step = pump.pump_curve.empty() ? 1 : 0; step <= steps; ++step) {
        const double flow_m3s = 3 * law.typical_flow_m3s() * step / steps;
        const double head_m = -law.at(flow_m3s).loss_m;
        if (head_m >= 0 && (model.points.empty() || head_m < model.points.back().head_m))
            model.points.push_back({flow_m3s, head_m, usual_pump_efficiency(flow_m3s)});
    }
    input.installed = true;
    return design_station(input, catalog, {model});
}

}  // namespace nascente
