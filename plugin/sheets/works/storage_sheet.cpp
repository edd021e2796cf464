#include "plugin/sheets/works/storage_sheet.h"

#include "plugin/editing/analysis/total_demand.h"
#include "plugin/editing/demand.h"
#include "plugin/sheets/works/supply.h"
#include "plugin/store/schema.h"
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
    const DesignFlows flows = design_flows(design);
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

void add_height(const Design& design, Section& section) {
    const Model model = to_model(design);
    const std::optional<std::size_t> tank = main_reservoir(design, model.network);
    const double highest_m = design.settings[setting::highest_tower];
    const auto level =
        tank ? least_level(model.network, model.pipes, model.limits, *tank, highest_m) : std::nullopt;
    if (!level) {
        section.summary += ' ' + i18n("Its height follows once a reservoir feeds the network.");
        return;
    }
    const Node& reservoir = model.network.nodes[*tank];
    const double tower_m = tower_height_m(*level, reservoir);
    const double drawn_m = reservoir.head_m - reservoir.elevation_m;
    section.blocks.emplace_back(Figures{
        i18n("Height of %1").arg(qt(reservoir.id)),
        {{i18n("Least water level"), level->head_m, 2, "m",
          i18n("Gives %1 m at the critical node, %2")
              .arg(shown_as_typed(model.limits.min_pressure_m),
                   qt(model.network.nodes[level->critical_node].id))},
         {i18n("Ground"), reservoir.elevation_m, 2, "m", i18n("From the drawing")},
         {i18n("Least height of the floor"), std::max(level->head_m - reservoir.elevation_m, 0.0), 2, "m",
          i18n("Least level − ground, or 0"), working("%1 − %2", {level->head_m, reservoir.elevation_m})},
         {i18n("Height in the design"), drawn_m, 2, "m", i18n("From the drawing")}}});
    section.summary +=
        ' ' + (tower_m > 0
                   ? i18n("It needs a tower of %1 m; it has %2 m.").arg(shown(tower_m, 2), shown(drawn_m, 2))
                   : i18n("It can stand on the ground, with %1 m to spare.")
                         .arg(shown(reservoir.elevation_m - level->head_m, 1)));
    section.outputs.insert({{"LEAST_LEVEL", level->head_m}, {"TOWER_HEIGHT", tower_m}});
    Finding beyond{
        .code = "beyond_highest_tower", .severity = Severity::failure, .values = {{"highest_m", highest_m}}};
    for (const std::size_t node : level->beyond_reach) beyond.nodes.push_back(model.network.nodes[node].id);
    if (!beyond.nodes.empty()) section.findings.push_back(beyond);
}

}  // namespace

DayPattern day_pattern(const Settings& settings) {
    static const QRegularExpression separator(R"([\s;]+|,\s+)");
    const QStringList words = settings[setting::demand_pattern].split(separator, Qt::SkipEmptyParts);
    if (words.isEmpty()) return peaking_pattern(settings[setting::peak_hour]);
    DayPattern pattern{};
    if (static_cast<std::size_t>(words.size()) != pattern.size())
        throw InputError(Finding{.code = "pattern_not_24", .values = {{"count", words.size()}}});
    for (int hour = 0; hour < words.size(); ++hour)
        pattern.at(hour) =
            or_nan(read_number(words[hour], setting::demand_pattern.key, QString::number(hour + 1)));
    return with_mean_of_one(pattern);
}

StorageVolume storage_volume(const Design& design) {
    const Settings& settings = design.settings;
    const DesignFlows flows = design_flows(design);
    if (!(flows.treatment_m3s > 0)) throw InputError(Finding{.code = "works_without_demand"});
    const double k2 = settings[setting::peak_hour];
    StorageVolume volume{.curve =
                             mass_curve(flows.treatment_m3s, day_pattern(settings),
                                        settings[setting::pumping_start], settings[setting::pumping_hours])};
    volume.by_method_m3 = {sinusoid_volume_m3(flows.network_m3s, k2),
                           sinusoid_volume_m3(flows.treatment_m3s, k2), third_of_day_m3(flows.treatment_m3s),
                           volume.curve.volume_m3};
    volume.needed_m3 = volume.by_method_m3.at(static_cast<std::size_t>(settings[setting::storage_method]));
    volume.commercial_m3 = default_series("TANK_SIZES").round_up(volume.needed_m3);
    return volume;
}

std::optional<std::size_t> main_reservoir(const Design& design, const Network& network) {
    try {
        return find_supply_route(design, network).reservoir;
    } catch (const InputError&) {
        const auto first = std::ranges::find_if(design.nodes, [](const NodeRecord& node) {
            return node.kind == stored::tank && node.role.isEmpty();
        });
        return first == design.nodes.end() ? std::nullopt
                                           : std::optional<std::size_t>(first - design.nodes.begin());
    }
}

double tower_height_m(const LeastLevel& level, const Node& reservoir) {
    return std::max(std::ceil(100 * (level.head_m - reservoir.elevation_m) - 0.02) / 100, 0.0);
}

Section storage_sheet(const Design& design) {
    const StorageVolume volume = storage_volume(design);
    Section section{.title = i18n("Storage"),
                    .summary = i18n("%1 m³, so a tank of %2 m³.")
                                   .arg(shown(volume.needed_m3, 2), QLocale().toString(volume.commercial_m3)),
                    .blocks = {volume_figures(design, volume)},
                    .outputs = {{"VOLUME", volume.needed_m3}, {"TANK_VOLUME", volume.commercial_m3}}};
    if (volume.curve.volume_m3 > volume.commercial_m3) {
        section.findings.push_back(
            {.code = "storage_under_mass_curve",
             .severity = Severity::failure,
             .values = {{"needed_m3", volume.curve.volume_m3}, {"tank_m3", volume.commercial_m3}}});
    }
    try {
        add_height(design, section);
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
