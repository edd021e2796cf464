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
    const double k2 = settings[setting::peak_hour];
    const auto label = [](std::size_t method) { return i18n(setting::storage_method.choices[method].label); };
    const auto& by = volume.by_method_m3;
    return {
        i18n("Volume"),
        {{label(0), by[0], 3, "m³", "V = 86400 Q3 (K2 − 1) / π",
          working("86400 × %1 × (%2 − 1) / π", {volume.peak_m3s, k2}), "Carvalho (2023)"},
         {label(1), by[1], 3, "m³", "V = 86400 Q2 (K2 − 1) / π",
          working("86400 × %1 × (%2 − 1) / π", {volume.mean_m3s, k2}), i18n("What the derivation calls for")},
         {label(2), by[2], 3, "m³", "V = 86400 Q2 / 3", working("86400 × %1 / 3", {volume.mean_m3s})},
         {label(3), by[3], 3, "m³",
          i18n("From the greatest surplus to the greatest deficit, with inflow for %1 hours")
              .arg(shown_as_typed(std::round(10 * volume.inflow_hours) / 10))},
         {i18n("Tank"), volume.commercial_m3, 2, "m³",
          i18n("%1, or more if its real inflow and float need it, rounded up to a commercial size")
              .arg(settings.display(setting::storage_method))}}};
}

Figures outflow_figures(const TankDesign& tank) {
    return {i18n("Flows on the peak day"),
            {{i18n("To its own houses"), tank.zone_m3s * litres_per_m3, 3, "L/s", i18n("From the demand")},
             {i18n("To other tanks"), tank.passed_m3s * litres_per_m3, 3, "L/s", i18n("From the demand")},
             {i18n("Inflow, while it fills"), tank.filling_m3s * litres_per_m3, 3, "L/s",
              i18n("From its mains")}}};
}

void add_height(const System& system, const Parameters& parameters, const StorageTank* tank,
                Section& section) {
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

void add_float(const Settings& settings, const WorksStudy& study, const TankDesign& tank, Section& section) {
    const auto is_pumped = [&](const auto& leg) {
        return study.works.graph.legs[leg.first].to() == tank.node &&
               (leg.second.station || leg.second.second_lift);
    };
    const auto over_floor = [&](double level_m) {
        return i18n("%1 m over the reservoir's floor").arg(shown(level_m - tank.floor_m, 2));
    };
    section.blocks.emplace_back(
        Figures{std::ranges::any_of(study.works.legs, is_pumped) ? i18n("Float switch") : i18n("Float valve"),
                {{i18n("Filling stops at"), tank.stop_m, 2, "m", over_floor(tank.stop_m)},
                 {i18n("Filling starts at"), tank.start_m, 2, "m", over_floor(tank.start_m)},
                 {i18n("Starts, at most"), tank.most_starts_an_hour, 2, i18n("an hour"), "3600 Q / (4 V)",
                  working("3600 × %1 / (4 × %2)", {tank.filling_m3s, tank.between_m3})}}});
    section.summary +=
        '\n' +
        i18n("Filling starts at %1 m and stops at %2 m.").arg(shown(tank.start_m, 2), shown(tank.stop_m, 2));
    section.outputs.insert({{"FLOAT_START_LEVEL", tank.start_m}, {"FLOAT_STOP_LEVEL", tank.stop_m}});
    append(section.findings, assumed_defaults(settings, {&setting::float_start}));
}

Section storage_section(const Design& design, const WorksStudy& study, const StorageTank* tank) {
    const TankDesign* sized = tank != nullptr && !study.works.tanks.empty()
                                  ? &study.works.tanks[tank - study.system.tanks.data()]
                                  : nullptr;
    const StorageVolume volume =
        sized != nullptr ? sized->storage : storage_volume(study.system, study.parameters);
    Section section{.title = i18n("Storage"),
                    .summary = i18n("%1 m³, so a tank of %2 m³.")
                                   .arg(shown(volume.needed_m3, 2), QLocale().toString(volume.commercial_m3)),
                    .blocks = {volume_figures(design, volume)},
                    .findings = sized != nullptr ? sized->findings : Findings(),
                    .outputs = {{"VOLUME", volume.needed_m3}, {"TANK_VOLUME", volume.commercial_m3}}};
    if (sized != nullptr && study.system.tanks.size() > 1)
        section.blocks.insert(section.blocks.begin(), outflow_figures(*sized));
    if (sized != nullptr && (sized->beside_m3 > 0 || study.works.graph.twins.contains(sized->node))) {
        const TankDesign& filled = *std::ranges::find(
            study.works.tanks, study.works.graph.filled_with(sized->node), &TankDesign::node);
        section.summary =
            i18n(
                "It is one of tanks at one level, which need %1 m³ and hold %2 m³ together. Its part is %3 "
                "m³.")
                .arg(shown(filled.storage.needed_m3, 2), shown_as_typed(filled.volume_m3 + filled.beside_m3),
                     shown_as_typed(sized->volume_m3));
        if (sized != &filled) {
            section.blocks.clear();
            return section;
        }
    }
    if (tank != nullptr && tank->keeps_volume && tank->volume_m3) {
        const bool exists = study.system.nodes[tank->node].existing;
        section.summary += ' ' + (exists ? i18n("The existing one holds %1 m³.")
                                         : i18n("It keeps the %1 m³ that were entered."))
                                     .arg(shown_as_typed(*tank->volume_m3));
    }
    try {
        add_height(to_system(design), study.parameters, tank, section);
    } catch (const InputError&) {
        section.summary += ' ' + i18n("Its height follows once the network solves.");
    }
    if (sized != nullptr && sized->filling_m3s > 0 && sized->volume_m3 > 0)
        add_float(design.settings, study, *sized, section);
    section.blocks.emplace_back(mass_chart(volume.curve));
    std::vector<const Setting*> used{&setting::storage_method, &setting::peak_hour};
    if (tank == nullptr || !design.nodes[tank->node].depth_m) used.push_back(&setting::water_depth);
    append(section.findings, assumed_defaults(design.settings, used));
    return section;
}

}  // namespace nascente
