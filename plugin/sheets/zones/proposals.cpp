#include "plugin/sheets/zones/proposals.h"

#include "core/common/units.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/editing/system/write_system.h"
#include "plugin/store/schema.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/zone_settings.h"
#include "plugin/store/survey.h"

namespace nascente {
namespace {

/// The sheet's tables and the map's points, filled device by device.
struct DeviceLists {
    DataTable valves{.name = "valves",
                     .title = i18n("Valves and break-pressure tanks"),
                     .columns = {{"id", i18n("ID")},
                                 {"device", i18n("Device")},
                                 {"outlet", i18n("Outlet node")},
                                 {"elevation_m", i18n("Ground (m)"), 1},
                                 {"inlet_static_m", i18n("Inlet at rest (m)"), 1},
                                 {"inlet_pressure_m", i18n("Inlet at peak (m)"), 1},
                                 {"setting_m", i18n("Setting (m)"), 2},
                                 {"flow_lps", i18n("Flow (L/s)"), 3}}};
    DataTable accessories{.name = "accessories",
                          .title = i18n("Washouts and air valves"),
                          .columns = {{"id", i18n("Node")},
                                      {"device", i18n("Device")},
                                      {"reason", i18n("Place")},
                                      {"elevation_m", i18n("Ground (m)"), 1},
                                      {"static_pressure_m", i18n("At rest (m)"), 1}}};
    Table points = make_table(
        compat::WkbType::Point,
        {{"id", QMetaType::QString}, {"kind", QMetaType::QString}, {"elevation_m"}, {"setting_m"}});
    int washouts = 0;

    void add_valve(const Design& design, const Analysis& analysis, std::size_t index) {
        const Network& network = analysis.system.network;
        const Link& link = network.links[index];
        const double inlet_m = network.nodes[link.from].elevation_m;
        const double outlet_m = network.nodes[link.to].elevation_m;
        const bool tank = link.valve_setting_m == 0;
        valves.rows.push_back({qt(link.id), tank ? i18n("Break-pressure tank") : i18n("Reducing valve"),
                               design.nodes[link.to].id, outlet_m,
                               analysis.static_head_m[link.from] - inlet_m,
                               analysis.solution.head_m[link.from] - inlet_m, link.valve_setting_m,
                               analysis.solution.flow_m3s[index] * litres_per_m3});
        points.add({qt(link.id), tank ? "break_tank" : "valve", outlet_m, link.valve_setting_m},
                   geometry_of(design.nodes[link.to]));
    }

    void add_accessory(const NodeRecord& node, double static_head_m, AccessoryReason reason) {
        const std::array places{i18n("Low point"), i18n("End of a slow branch"), i18n("Summit")};
        const bool washout = node.accessory == stored::washout;
        const double ground_m = or_nan(node.elevation_m);
        washouts += washout ? 1 : 0;
        accessories.rows.push_back({node.id, washout ? i18n("Washout") : i18n("Air valve"),
                                    places.at(static_cast<std::size_t>(reason)), ground_m,
                                    static_head_m - ground_m});
        points.add({node.id, node.accessory, ground_m, QVariant()}, geometry_of(node));
    }
};

bool breaks_a_pressure_limit(const Finding& finding) {
    return is_pressure_failure(finding) || finding.is(code::house_pressure_low, code::house_pressure_high);
}

DataTable adjustment_table(const Design& design, const AddedDevices& added) {
    DataTable table{"adjusted",
                    i18n("Adjusted to the survey"),
                    {{"id", i18n("ID")}, {"device", i18n("Device")}, {"change", i18n("Change")}}};
    for (const auto& [link, before_m] : added.resets)
        table.rows.push_back({design.links[link].id, i18n("Reducing valve"),
                              i18n("Set to %1 m, from %2 m")
                                  .arg(shown(or_nan(design.links[link].setting_m), 1), shown(before_m, 1))});
    for (const auto& [from, to] : added.moves)
        table.rows.push_back(
            {design.nodes[from].id,
             design.nodes[to].accessory == stored::washout ? i18n("Washout") : i18n("Air valve"),
             i18n("Moved to %1").arg(design.nodes[to].id)});
    return table;
}

}  // namespace

Proposals propose_devices(Design& design, const Progress& progress) {
    analyse(design);  // Refuses a faulty drawing with the audit's findings.
    AddedDevices added;
    DeviceOptions options = device_options(design.settings);
    options.adjusts = has_survey(design);
    edit_system(design, [&](System& system, const Terrain& terrain) {
        added = add_devices(system, terrain, options, progress);
    });
    const Analysis analysis = solve_design(design);
    DeviceLists lists;
    for (const std::size_t link : added.valves) lists.add_valve(design, analysis, link);
    for (const auto& [node, reason] : added.accessories)
        lists.add_accessory(design.nodes[node], analysis.static_head_m[node], reason);

    Section section{.title = i18n("Proposed valves"), .findings = added.findings};
    std::ranges::copy_if(analysis.findings, std::back_inserter(section.findings), breaks_a_pressure_limit);
    append(section.findings,
           assumed_defaults(design.settings,
                            {&setting::min_pressure, &setting::max_pressure, &setting::ground_ripple}));
    sort_gravest_first(section.findings);
    const auto failures = static_cast<int>(std::ranges::count_if(analysis.findings, breaks_a_pressure_limit));
    const auto valves = static_cast<int>(lists.valves.rows.size());
    const int air_valves = static_cast<int>(lists.accessories.rows.size()) - lists.washouts;
    const bool tanks = design.settings[setting::pressure_break] == PressureBreak::tank;
    const QString counts = tanks ? i18n("Break-pressure tanks: %1. Washouts: %2. Air valves: %3.")
                                 : i18n("Reducing valves: %1. Washouts: %2. Air valves: %3.");
    section.summary = (added.size() == 0 ? i18n("Nothing to add.")
                                         : counts.arg(valves).arg(lists.washouts).arg(air_valves)) +
                      ' ' +
                      (failures == 0 ? i18n("A fresh solve finds every pressure within its limits.")
                                     : i18n("Pressure limits still broken: %1.").arg(failures));
    const DataTable adjusted = adjustment_table(design, added);
    if (!adjusted.rows.empty())
        section.summary.prepend(i18n("Adjusted to the survey: %1.").arg(adjusted.rows.size()) + ' ');
    section.blocks.emplace_back(Paragraph{
        i18n("The valves keep static pressure under %1 m and under each pipe's class, and leave %2 m at "
             "peak hour, all along the pipes that serve houses. The figures come from a fresh solve "
             "with them in place. Survey each site before building.")
            .arg(design.settings.display(setting::max_pressure),
                 design.settings.display(setting::min_pressure))});
    if (design.settings[setting::valve_loss_allowance]) {
        section.blocks.emplace_back(
            Paragraph{i18n("They were placed for a loss of %1 m/km. Size the pipes to lose no more.")
                          .arg(design.settings.display(setting::valve_loss_allowance))});
    }
    for (const DataTable& list : {adjusted, lists.valves, lists.accessories}) {
        if (!list.rows.empty()) section.blocks.emplace_back(list);
    }
    section.outputs = {{"VALVES", valves},
                       {"ADJUSTED", static_cast<int>(adjusted.rows.size())},
                       {"WASHOUTS", lists.washouts},
                       {"AIR_VALVES", air_valves},
                       {"PRESSURE_FAILURES", failures}};
    return {section, lists.points};
}

}  // namespace nascente
