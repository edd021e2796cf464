#include "plugin/sheets/works/storage_sheet.h"

#include "core/design/tanks.h"
#include "plugin/editing/houses.h"
#include "plugin/editing/system/read_system.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/works_settings.h"

namespace nascente {
namespace {

LineChart mass_chart(const MassCurve& curve) {
    LineChart chart{i18n("Mass curve"),
                    i18n("Hour"),
                    i18n("Volume since midnight (m³)"),
                    {{i18n("In")}, {i18n("Out"), {}, Series::Style::dashed}},
                    true};
    for (std::size_t i = 0; i < curve.inflow_m3.size(); ++i) {
        chart.series[0].points.push_back({i * curve.step_h, curve.inflow_m3[i]});
        chart.series[1].points.push_back({i * curve.step_h, curve.outflow_m3[i]});
    }
    return chart;
}

Figures volume_figures(const Design& design, const StorageVolume& volume) {
    const Settings& settings = design.settings;
    const DesignFlows& flows = volume.flows;
    const double k2 = settings[setting::peak_hour];
    const auto label = [](std::size_t method) { return i18n(setting::storage_method.choices[method].label); };
    const auto& by = volume.by_method_m3;
    return {i18n("Volume"),
            {{label(0), by[0], 3, "m³", "V = 86400 Q3 (K2 − 1) / π",
              working("86400 × %1 × (%2 − 1) / π", {flows.network_m3s, k2}), "Carvalho (2023)"},
             {label(1), by[1], 3, "m³", "V = 86400 Q2 (K2 − 1) / π",
              working("86400 × %1 × (%2 − 1) / π", {flows.treatment_m3s, k2}),
              i18n("What the derivation calls for")},
             {label(2), by[2], 3, "m³", "V = 86400 Q2 / 3", working("86400 × %1 / 3", {flows.treatment_m3s})},
             {label(3), by[3], 3, "m³",
              i18n("From the greatest surplus to the greatest deficit, with inflow for %1 hours")
                  .arg(settings.display(setting::pumping_hours))},
             {i18n("Tank"), volume.commercial_m3, 2, "m³",
              i18n("%1, rounded up to a commercial size").arg(settings.display(setting::storage_method))}}};
}

void add_height(const System& system, const Parameters& parameters, Section& section) {
    const StorageTank* tank = main_tank(system);
    const auto height = tank != nullptr ? tank_height(system, parameters, tank->node) : std::nullopt;
    if (!height) {
        section.summary += ' ' + i18n("Its height follows once a reservoir feeds the network.");
        return;
    }
    const auto& [level, tower_m, findings] = *height;
    const Node& reservoir = system.network.nodes[tank->node];
    const double drawn_m = reservoir.head_m - reservoir.elevation_m;
    section.blocks.emplace_back(Figures{
        i18n("Height of %1").arg(qt(reservoir.id)),
        {{i18n("Minimum water level"), level.head_m, 2, "m",
          i18n("Gives %1 m at the critical node, %2")
              .arg(shown_as_typed(system.limits.min_pressure_m),
                   qt(system.network.nodes[level.critical_node].id))},
         {i18n("Ground"), reservoir.elevation_m, 2, "m", i18n("From the drawing")},
         {i18n("Minimum height of the floor"), std::max(level.head_m - reservoir.elevation_m, 0.0), 2, "m",
          i18n("Minimum level − ground, or 0"), working("%1 − %2", {level.head_m, reservoir.elevation_m})},
         {i18n("Height in the design"), drawn_m, 2, "m", i18n("From the drawing")}}});
    section.summary +=
        ' ' + (tower_m > 0
                   ? i18n("It needs a tower of %1 m; it has %2 m.").arg(shown(tower_m, 2), shown(drawn_m, 2))
                   : i18n("It can stand on the ground, with %1 m to spare.")
                         .arg(shown(reservoir.elevation_m - level.head_m, 1)));
    section.outputs.insert({{"LEAST_LEVEL", level.head_m}, {"TOWER_HEIGHT", tower_m}});
    append(section.findings, findings);
}

}  // namespace

Section storage_sheet(const Design& design) {
    const Parameters parameters = parameters_of(design);
    const StorageVolume volume = storage_volume(sketch_of(design), parameters);
    Section section{.title = i18n("Storage"),
                    .summary = i18n("%1 m³, so a tank of %2 m³.")
                                   .arg(shown(volume.needed_m3, 2), QLocale().toString(volume.commercial_m3)),
                    .blocks = {volume_figures(design, volume)},
                    .findings = volume.findings,
                    .outputs = {{"VOLUME", volume.needed_m3}, {"TANK_VOLUME", volume.commercial_m3}}};
    try {
        add_height(to_system(design), parameters, section);
    } catch (const InputError&) {
        section.summary += ' ' + i18n("Its height follows once the network solves.");
    }
    section.blocks.emplace_back(mass_chart(volume.curve));
    append(section.findings,
           assumed_defaults(design.settings, {&setting::storage_method, &setting::water_depth,
                                              &setting::pumping_hours, &setting::peak_hour}));
    return section;
}

}  // namespace nascente
