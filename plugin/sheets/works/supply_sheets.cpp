#include "plugin/sheets/works/supply_sheets.h"

#include "core/design/tanks.h"
#include "core/hydraulics/head_loss.h"
#include "plugin/store/materials.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/works_settings.h"

namespace nascente {
namespace {

LineChart main_profile(const LegDesign& sized) {
    Series ground{i18n("Ground")};
    Series grade{i18n("Grade line"), {}, Series::Style::dashed};
    double head_m = sized.running_head_m();
    double start_m = 0;
    grade.points.push_back({0, head_m});
    for (const MainPipe& pipe : sized.main.pipes) {
        for (const ProfilePoint& point : pipe.ground)
            ground.points.push_back({start_m + point.chainage_m, point.elevation_m});
        start_m += pipe.ground.empty() ? pipe.link.length_m : pipe.ground.back().chainage_m;
        head_m -= pipe_head_loss(pipe.link, sized.flow_m3s, sized.main.options).loss_m;
        grade.points.push_back({start_m, head_m});
    }
    const Series levels{i18n("Inlet and outlet"),
                        {{0, sized.main.source_level_m}, {start_m, sized.main.outlet_level_m}},
                        Series::Style::markers};
    return {i18n("Profile"), i18n("From its start (m)"), i18n("Elevation (m)"), {ground, grade, levels}};
}

Figures surge_figures(const LegDesign& sized) {
    const SurgeCheck& surge = sized.surge;
    return {
        i18n("Pressure class, at the worst point of %1").arg(qt(surge.pipe)),
        {{i18n("Static pressure"), surge.static_m, 1, "m", i18n("The head at rest, less the pipe's level")},
         {i18n("Surge at a sudden stop"), surge.surge_m, 1, "m", "ΔH = c v / g",
          working("%1 × %2 / 9.81", {sized.surge.wave_ms, surge.velocity_ms}), "Joukowsky"},
         {i18n("Maximum pressure"), surge.greatest_m, 1, "m",
          i18n("Static plus surge, or the running pressure if that is more")},
         {i18n("The pipe's class"), surge.rating_m, 1, "m", i18n("From the catalogue")}}};
}

QString size_name(const PipeSize& size) {
    return catalog_size_text(qt(size.material), size.nominal_mm);
}

DataTable reach_table(const Design& design, const WorksStudy& study, const LegDesign& sized) {
    DataTable table{"main_reaches",
                    i18n("Sizes and classes along it"),
                    {{"id", i18n("Pipe")},
                     {"size", i18n("Size")},
                     {"length_m", i18n("Length (m)"), 1},
                     {"rating_m", i18n("Class (m)"), 0}}};
    for (std::size_t i = 0; i < sized.pipes.size(); ++i) {
        const std::size_t link = sized.pipes[i].link;
        const QString kept = design.links[link].existing ? i18n("existing pipe") : i18n("locked pipe");
        table.rows.push_back(
            {design.links[link].id, study.system.pipes[link].locked ? kept : size_name(sized.sizes[i]),
             sized.main.pipes[i].link.length_m,
             std::isfinite(sized.main.pipes[i].rating_m) ? sized.main.pipes[i].rating_m : QVariant()});
    }
    return table;
}

}  // namespace

Section main_section(const Design& design, const WorksStudy& study, std::size_t leg, const LegDesign& sized) {
    const Main& main = sized.main;
    const double bore_mm = main.pipes.front().link.bore_m * mm_per_m;
    const DataTable reaches = reach_table(design, study, sized);
    QStringList sizes;
    for (const QVariantList& row : reaches.rows) sizes << row[1].toString();
    sizes.removeDuplicates();
    const QString size = sizes.isEmpty() ? size_name(sized.size) : sizes.join(" + ");
    const double lift_m = main.outlet_level_m - main.source_level_m;
    const bool filters = sized.plant && sized.plant->filter;
    const bool from_source = study.system.source_at(study.works.graph.legs[leg].from) != nullptr;
    const QString outlet = !study.works.graph.legs[leg].after.empty() ? i18n("What the main beyond needs")
                           : !filters                                 ? i18n("The full reservoir's level")
                           : sized.second_lift
                               ? i18n("On the ground; a second pump lifts the treated water")
                               : i18n("The full reservoir's level, plus the head lost in treatment");
    Figures figures{i18n("The main"),
                    {{from_source ? i18n("Water level at the source") : i18n("Head at its start"),
                      main.source_level_m, 2, "m",
                      study.system.network.nodes[study.works.graph.legs[leg].from].has_fixed_head()
                          ? i18n("From the drawing")
                          : i18n("In the pipes before it, at the design flows")},
                     {filters ? i18n("Level of the treatment's inlet") : i18n("Head at its end"),
                      main.outlet_level_m, 2, "m", outlet},
                     {i18n("Length"), sized.length_m, 1, "m", i18n("From the drawing, along the slope")},
                     {i18n("Flow"), sized.flow_m3s * litres_per_m3, 3, "L/s",
                      sized.station ? i18n("The pump's")
                                    : i18n("The peak day's water, in %1 hours")
                                          .arg(shown(24 * sized.mean_m3s / sized.flow_m3s, 0))},
                     {i18n("Bore"),
                      bore_mm,
                      1,
                      "mm",
                      size,
                      {},
                      sized.station && sized.station->input.delivery_bore_m
                          ? i18n("The size whose pipes and energy cost least")
                      : sized.station ? i18n("Forchheimer's diameter, rounded up")
                                      : i18n("The minimum size whose grade line clears the ground")},
                     {i18n("Head loss"), main_loss_m(main, sized.flow_m3s), 2, "m",
                      design.settings.display(setting::head_loss_law)}}};
    if (!sized.station && study.works.graph.legs[leg].after.empty()) {
        figures.figures.push_back({i18n("Capacity"), gravity_capacity_m3s(main) * litres_per_m3, 3, "L/s",
                                   i18n("A valve at the outlet holds it to the flow above")});
    }
    const QString way =
        sized.station
            ? i18n("Pumped: %1 m of %2, lifting %3 m.").arg(shown(sized.length_m, 0), size, shown(lift_m, 1))
            : i18n("By gravity: %1 m of %2, falling %3 m.")
                  .arg(shown(sized.length_m, 0), size, shown(-lift_m, 1));
    Section section{
        .title = i18n("Supply main"),
        .summary = way + ' ' + i18n("Up to %1 m with a surge.").arg(shown(sized.surge.greatest_m, 0)),
        .blocks = {figures, surge_figures(sized), main_profile(sized)},
        .findings = sized.findings,
        .outputs = {{"PUMPED", sized.station ? 1 : 0},
                    {"BORE_MM", bore_mm},
                    {"LENGTH", sized.length_m},
                    {"GREATEST_PRESSURE", sized.surge.greatest_m}}};
    if (sizes.size() > 1) section.blocks.insert(section.blocks.begin() + 1, reaches);
    if (!std::isfinite(sized.surge.rating_m))
        section.findings.push_back(
            {.code = "class_unknown", .severity = Severity::warning, .links = {sized.surge.pipe}});
    if (!design.settings.entered(setting::wave_speed)) {
        section.findings.push_back({.code = "wave_speed_assumed",
                                    .severity = Severity::assumption,
                                    .values = {{"speed_ms", sized.surge.wave_ms}}});
    }
    append(section.findings, assumed_defaults(design.settings, {&setting::pipe_cover}));
    if (filters) append(section.findings, assumed_defaults(design.settings, {&setting::treatment_head}));
    return section;
}

Section pump_section(const Design& design, const WorksStudy& study, const Asset& pump) {
    if (!pump.leg) {
        const auto booster = std::ranges::find(study.works.boosters, pump.link, &ZoneBooster::link);
        if (booster == study.works.boosters.end())
            return {.title = study.name_of(design, pump),
                    .summary = i18n("It keeps its own curve: it is not the only supply of any house.")};
        Section section = station_sheet(study.name_of(design, pump), booster->station, design.settings);
        section.blocks.insert(
            section.blocks.begin(),
            Paragraph{i18n("It gives its zone the peak hour's flow, and %1 the minimum pressure. With no "
                           "tank behind it, it needs a variable speed or a pressure vessel.")
                          .arg(design.nodes[booster->critical_node].id)});
        return section;
    }
    const LegDesign& sized = study.leg_of(pump);
    const Station& station = sized.station.value();
    const bool at_intake = pump.kind == AssetKind::pump && !station.input.submersible;
    Section section = station_sheet(at_intake ? i18n("Intake pump") : study.name_of(design, pump), station,
                                    design.settings);
    if (sized.timer)
        section.summary +=
            '\n' + i18n("Its timer runs it for %1 hours from %2 o'clock.")
                       .arg(shown(sized.timer->hours.value(), 1), shown_as_typed(sized.timer->start_h));
    if (!sized.timer && station.input.hours < 24)
        section.findings.push_back({.code = "filling_hours_assumed",
                                    .severity = Severity::assumption,
                                    .values = {{"hours", filling_hours}}});
    if (at_intake) append(section.findings, assumed_defaults(design.settings, {&setting::suction_length}));
    if (at_intake && !design.nodes[pump.node].suction_lift_m)
        append(section.findings, assumed_defaults(design.settings, {&setting::suction_lift}));
    return section;
}

Section second_lift_section(const Settings& settings, const LegDesign& sized) {
    Section section = station_sheet(i18n("Second lift"), sized.second_lift.value(), settings);
    section.blocks.emplace_back(
        Paragraph{i18n("This pump is sized for Q3, and so outruns the filters. It draws from a sump of %1 m³ "
                       "after the contact tank, with a second float that stops it when the sump is empty.")
                      .arg(shown_as_typed(sized.sump_m3))});
    return section;
}

}  // namespace nascente
