#include "plugin/store/settings/network_settings.h"

#include "plugin/store/own_operation.h"
#include "plugin/store/settings/build_settings.h"
#include "plugin/store/settings/standpost_settings.h"

namespace nascente {

Choice setting::standard_choice(const char* key, const char* label) {
    Choice choice{key, label};
    for (const char* limit : {"MIN_PRESSURE", "MAX_PRESSURE", "MIN_VELOCITY", "MAX_VELOCITY", "MAX_UNIT_LOSS",
                              "MIN_SIZE", "VELOCITY_BY_SIZE"})
        choice.implies.emplace_back(limit, default_text(limit, key)->c_str());
    return choice;
}

HydraulicOptions hydraulic_options(const Settings& settings) {
    HydraulicOptions options{.law = settings[setting::head_loss_law],
                             .friction = settings[setting::friction],
                             .viscosity_m2s = settings[setting::viscosity] / (mm_per_m * mm_per_m),
                             .emitter_exponent = settings[setting::emitter_exponent],
                             .emitter_backflow = settings[setting::emitter_backflow]};
    if (settings[setting::pressure_driven]) {
        options.pressure_driven = {settings[setting::no_draw_pressure], settings[setting::full_draw_pressure],
                                   settings[setting::draw_exponent]};
    }
    if (settings[setting::epanet_units] != FileUnits::none) {
        options.gravity_ms2 = epanet_gravity_ms2;
        options.epanet_flow_factor = file_units(settings).epanet_flow_factor();
    }
    return options;
}

Roughness usual_roughness(const Settings& settings) {
    return {settings[setting::roughness] / mm_per_m, settings[setting::hazen_williams_c],
            settings[setting::flamant_b], settings[setting::manning_n]};
}

DemandOptions demand_options(const Settings& settings) {
    return {
        std::min(settings[setting::per_capita], settings[setting::supplied_per_capita].value_or(no_limit)),
        settings[setting::peak_day], settings[setting::peak_hour], settings[setting::leakage],
        settings[setting::treatment_use]};
}

Limits limits_of(const Settings& settings) {
    return {.min_pressure_m = settings[setting::min_pressure],
            .max_static_pressure_m = settings[setting::max_pressure],
            .min_velocity_ms = settings[setting::min_velocity].value_or(0),
            .max_velocity_ms = settings[setting::max_velocity].value_or(no_limit),
            .max_unit_loss_m_per_km = settings[setting::max_unit_loss].value_or(no_limit),
            .min_nominal_mm = settings[setting::min_size],
            .limit_velocity_by_size = settings[setting::velocity_by_size],
            .cover_m = settings[setting::pipe_cover],
            .rules = {settings[setting::build_rules], settings[setting::valve_drop],
                      settings[setting::least_valve_drop], settings[setting::break_tank_drop],
                      settings[setting::pump_stage], settings[setting::line_pressure],
                      settings[setting::own_valve_pressure], settings[setting::own_valve_share] / 100,
                      settings[setting::isolated_length], settings[setting::isolated_houses]}};
}

double size_velocity_limit_ms(const Settings& settings, double nominal_mm,
                              const std::optional<double>& listed_ms) {
    const setting::VelocityLimits rule = settings[setting::velocity_rule];
    if (rule == setting::VelocityLimits::catalog && listed_ms) return *listed_ms;
    return velocity_limit_ms(
        rule == setting::VelocityLimits::porto ? VelocityRule::porto : VelocityRule::sabesp, nominal_mm);
}

double depth_when_full_m(const NodeRecord& node, const Settings& settings) {
    if (node.kind != stored::tank || !node.role.isEmpty()) return 0;
    if (node.max_level_m) return std::max(*node.max_level_m - node.level_m.value_or(0), 0.0);
    return settings[setting::own_operation] ? 0 : node.depth_m.value_or(settings[setting::water_depth]);
}

std::pair<const SettingOf<double>*, Number LinkRecord::*> roughness_by_law(const Settings& settings) {
    const std::array by_law{std::pair(&setting::roughness, &LinkRecord::roughness_mm),
                            std::pair(&setting::hazen_williams_c, &LinkRecord::hazen_williams_c),
                            std::pair(&setting::flamant_b, &LinkRecord::flamant_b),
                            std::pair(&setting::manning_n, &LinkRecord::manning_n)};
    return by_law.at(static_cast<std::size_t>(settings[setting::head_loss_law]));
}

std::vector<const Setting*> hydraulic_settings_used(const Design& design) {
    std::vector<const Setting*> used{&setting::head_loss_law};
    const auto by_law = roughness_by_law(design.settings);
    const auto lacks_own = [&](const LinkRecord& link) {
        return link.kind == stored::pipe && !(link.*by_law.second);
    };
    if (std::ranges::any_of(design.links, lacks_own)) used.push_back(by_law.first);
    if (by_law.first == &setting::roughness)
        used.insert(used.end(), {&setting::friction, &setting::viscosity});
    return used;
}

}  // namespace nascente
