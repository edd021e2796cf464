#include "plugin/sheets/works/supply_sheets.h"

#include "core/design/tanks.h"
#include "core/hydraulics/head_loss.h"
#include "plugin/store/materials.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/works_settings.h"

namespace nascente {
namespace {

LineChart main_profile(const Supply& supply) {
    Series ground{i18n("Ground")};
    Series grade{i18n("Grade line"), {}, Series::Style::dashed};
    double head_m = supply.station ? needed_head_m(supply.main, supply.flow_m3s) : supply.main.source_level_m;
    double start_m = 0;
    grade.points.push_back({0, head_m});
    for (const MainPipe& pipe : supply.main.pipes) {
        for (const ProfilePoint& point : pipe.ground)
            ground.points.push_back({start_m + point.chainage_m, point.elevation_m});
        start_m += pipe.ground.empty() ? pipe.link.length_m : pipe.ground.back().chainage_m;
        head_m -= pipe_head_loss(pipe.link, supply.flow_m3s, supply.main.options).loss_m;
        grade.points.push_back({start_m, head_m});
    }
    const Series levels{i18n("Intake and outlet"),
                        {{0, supply.main.source_level_m}, {start_m, supply.main.outlet_level_m}},
                        Series::Style::markers};
    return {i18n("Profile"), i18n("From the intake (m)"), i18n("Elevation (m)"), {ground, grade, levels}};
}

Figures surge_figures(const Supply& supply) {
    const SurgeCheck& surge = supply.surge;
    return {
        i18n("Pressure class, at the worst point of %1").arg(qt(surge.pipe)),
        {{i18n("Static pressure"), surge.static_m, 1, "m", i18n("The head at rest, less the pipe's level")},
         {i18n("Surge at a sudden stop"), surge.surge_m, 1, "m", "ΔH = c v / g",
          working("%1 × %2 / 9.81", {supply.surge.wave_ms, surge.velocity_ms}), "Joukowsky"},
         {i18n("Maximum pressure"), surge.greatest_m, 1, "m",
          i18n("Static plus surge, or the running pressure if that is more")},
         {i18n("The pipe's class"), surge.rating_m, 1, "m", i18n("From the catalogue")}}};
}

}  // namespace

Section main_sheet(const Design& design, const Supply& supply) {
    const Main& main = supply.main;
    const double bore_mm = main.pipes.front().link.bore_m * mm_per_m;
    const bool locked = std::ranges::any_of(main.pipes, &MainPipe::locked);
    const QString size = locked ? i18n("locked pipe")
                                : catalog_size_text(qt(supply.catalog[supply.size].material),
                                                    supply.catalog[supply.size].nominal_mm);
    const double lift_m = main.outlet_level_m - main.source_level_m;
    Figures figures{
        i18n("The main"),
        {{i18n("Water level at the intake"), main.source_level_m, 2, "m", i18n("From the drawing")},
         {i18n("Level of the treatment's inlet"), main.outlet_level_m, 2, "m",
          supply.second_lift ? i18n("On the ground; a second pump lifts the treated water")
                             : i18n("The full reservoir's level, plus the head lost in treatment")},
         {i18n("Length"), supply.length_m, 1, "m", i18n("From the drawing, along the slope")},
         {i18n("Flow"), supply.flow_m3s * litres_per_m3, 3, "L/s",
          supply.station ? i18n("The pump's") : "Q1"},
         {i18n("Bore"),
          bore_mm,
          1,
          "mm",
          size,
          {},
          supply.station ? i18n("Forchheimer's diameter, rounded up")
                         : i18n("The minimum size whose grade line clears the ground")},
         {i18n("Head loss"), main_loss_m(main, supply.flow_m3s), 2, "m",
          design.settings.display(setting::head_loss_law)}}};
    if (!supply.station) {
        figures.figures.push_back({i18n("Capacity"), gravity_capacity_m3s(main) * litres_per_m3, 3, "L/s",
                                   i18n("A valve at the outlet holds the flow to Q1")});
    }
    const QString way =
        supply.station
            ? i18n("Pumped: %1 m of %2, lifting %3 m.").arg(shown(supply.length_m, 0), size, shown(lift_m, 1))
            : i18n("By gravity: %1 m of %2, falling %3 m.")
                  .arg(shown(supply.length_m, 0), size, shown(-lift_m, 1));
    Section section{
        .title = i18n("Supply main"),
        .summary = way + ' ' + i18n("Up to %1 m with a surge.").arg(shown(supply.surge.greatest_m, 0)),
        .blocks = {figures, surge_figures(supply), main_profile(supply)},
        .findings = supply.findings,
        .outputs = {{"PUMPED", supply.station ? 1 : 0},
                    {"BORE_MM", bore_mm},
                    {"LENGTH", supply.length_m},
                    {"GREATEST_PRESSURE", supply.surge.greatest_m}}};
    if (!std::isfinite(supply.surge.rating_m))
        section.findings.push_back(
            {.code = "class_unknown", .severity = Severity::warning, .links = {supply.surge.pipe}});
    if (!design.settings.entered(setting::wave_speed)) {
        section.findings.push_back({.code = "wave_speed_assumed",
                                    .severity = Severity::assumption,
                                    .values = {{"speed_ms", supply.surge.wave_ms}}});
    }
    append(section.findings,
           assumed_defaults(design.settings,
                            {&setting::treatment_head, &setting::water_depth, &setting::pipe_cover}));
    return section;
}

Section intake_pump_sheet(const Design& design, const Supply& supply) {
    if (!supply.station) return {.summary = i18n("None is needed: the main runs by gravity.")};
    Section section = station_sheet(i18n("Intake pump"), *supply.station, design.settings);
    append(section.findings,
           assumed_defaults(design.settings,
                            {&setting::pumping_hours, &setting::suction_lift, &setting::suction_length}));
    append(section.findings, supply.raw_storage_advice());
    return section;
}

Section second_lift_sheet(const Design& design, const Supply& supply) {
    Section section{
        .title = i18n("Second lift and float switch"),
        .summary = i18n("No second pump is needed: the treated water runs down into the reservoir.")};
    if (supply.second_lift) {
        section = station_sheet(section.title, *supply.second_lift, design.settings);
        section.blocks.emplace_back(Paragraph{
            i18n("This pump is sized for Q3, and so outruns the filters. Let it draw from a sump after the "
                 "contact tank, with a second float that stops it when the sump is empty.")});
    }
    const auto [floor_m, start_m, stop_m, filling_m3s, between_m3, starts] =
        design_float(to_system(design), parameters_of(design), supply);
    section.blocks.emplace_back(
        Figures{supply.station || supply.second_lift ? i18n("Float switch") : i18n("Float valve"),
                {{i18n("Filling stops at"), stop_m, 2, "m",
                  i18n("%1 m over the reservoir's floor").arg(shown(stop_m - floor_m, 2))},
                 {i18n("Filling starts at"), start_m, 2, "m",
                  i18n("%1 m over the reservoir's floor").arg(shown(start_m - floor_m, 2))},
                 {i18n("Starts, at most"), starts, 2, i18n("an hour"), "3600 Q / (4 V)",
                  working("3600 × %1 / (4 × %2)", {filling_m3s, between_m3})}}});
    section.summary +=
        '\n' + i18n("Filling starts at %1 m and stops at %2 m.").arg(shown(start_m, 2), shown(stop_m, 2));
    section.outputs.insert({{"FLOAT_START_LEVEL", start_m}, {"FLOAT_STOP_LEVEL", stop_m}});
    append(section.findings, assumed_defaults(design.settings, {&setting::float_start}));
    return section;
}

}  // namespace nascente
