#include "plugin/store/network_settings.h"

#include "plugin/store/own_operation.h"

namespace nascente {

HydraulicOptions hydraulic_options(const Settings& settings) {
    HydraulicOptions options{.law = settings.choice<HeadLossLaw>(setting::head_loss_law),
                             .friction = settings.choice<FrictionEquation>(setting::friction),
                             .viscosity_m2s = settings.number(setting::viscosity) / (mm_per_m * mm_per_m),
                             .emitter_exponent = settings.number(setting::emitter_exponent),
                             .emitter_backflow = settings.flag(setting::emitter_backflow)};
    if (settings.flag(setting::pressure_driven)) {
        options.pressure_driven = {settings.number(setting::no_draw_pressure),
                                   settings.number(setting::full_draw_pressure),
                                   settings.number(setting::draw_exponent)};
    }
    if (settings.choice(setting::epanet_units) > 0) {
        options.gravity_ms2 = epanet_gravity_ms2;
        options.epanet_flow_factor = file_units(settings).epanet_flow_factor();
    }
    return options;
}

Roughness usual_roughness(const Settings& settings) {
    return {settings.number(setting::roughness) / mm_per_m, settings.number(setting::hazen_williams_c),
            settings.number(setting::flamant_b), settings.number(setting::manning_n)};
}

DemandOptions demand_options(const Settings& settings) {
    return {settings.number(setting::per_capita), settings.number(setting::peak_day),
            settings.number(setting::peak_hour), settings.number(setting::leakage),
            settings.number(setting::treatment_use)};
}

Limits limits_of(const Settings& settings) {
    return {.min_pressure_m = settings.number(setting::min_pressure),
            .max_static_pressure_m = settings.number(setting::max_pressure),
            .min_velocity_ms = settings.optional_number(setting::min_velocity).value_or(0),
            .max_velocity_ms = settings.optional_number(setting::max_velocity).value_or(no_limit),
            .max_unit_loss_m_per_km = settings.optional_number(setting::max_unit_loss).value_or(no_limit),
            .min_nominal_mm = settings.optional_number(setting::min_size).value_or(0),
            .limit_velocity_by_size = settings.flag(setting::velocity_by_size),
            .cover_m = settings.number(setting::pipe_cover)};
}

double size_velocity_limit_ms(const Settings& settings, double nominal_mm,
                              const std::optional<double>& listed_ms) {
    const QString rule = settings.text(setting::velocity_rule);
    if (settings.choice(setting::velocity_rule) == 0 && listed_ms) return *listed_ms;
    return velocity_limit_ms(rule == "porto" ? VelocityRule::porto : VelocityRule::sabesp, nominal_mm);
}

double depth_when_full_m(const NodeRecord& node, const Settings& settings) {
    if (node.kind != stored::tank || !node.role.isEmpty()) return 0;
    if (node.max_level_m) return std::max(*node.max_level_m - node.level_m.value_or(0), 0.0);
    return settings.flag(setting::own_operation) ? 0 : settings.number(setting::water_depth);
}

std::pair<const Setting*, Number LinkRecord::*> roughness_by_law(const Settings& settings) {
    const std::array by_law{std::pair(&setting::roughness, &LinkRecord::roughness_mm),
                            std::pair(&setting::hazen_williams_c, &LinkRecord::hazen_williams_c),
                            std::pair(&setting::flamant_b, &LinkRecord::flamant_b),
                            std::pair(&setting::manning_n, &LinkRecord::manning_n)};
    return by_law.at(settings.choice(setting::head_loss_law));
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
