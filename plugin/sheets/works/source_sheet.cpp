#include "plugin/sheets/works/source_sheet.h"

#include "core/common/units.h"
#include "core/system/consumption.h"
#include "plugin/editing/houses.h"
#include "plugin/sheets/works/source_catchment.h"
#include "plugin/store/settings/source_settings.h"
#include "plugin/store/settings/works_settings.h"

namespace nascente {
namespace {

Figure catchment_figure(const SourceStudy& study) {
    Figure area{i18n("Catchment area"), study.input.catchment_km2.value_or(0), 2, "km²"};
    area.source = study.moved_m ? i18n("The DEM") : i18n("As entered");
    if (study.moved_m)
        area.formula =
            i18n("What drains to a point %1 m from %2").arg(shown(*study.moved_m, 0), study.intake);
    return area;
}

Figures well_figures(const Source& well) {
    Figures figures{i18n("The well")};
    for (const auto& [label, depth_m] :
         {std::pair(i18n("Static level, below the ground"), well.static_depth_m),
          {i18n("Dynamic level, below the ground"), well.dynamic_depth_m}}) {
        if (depth_m) figures.figures.push_back({label, *depth_m, 2, "m", {}, {}, i18n("As entered")});
    }
    return figures;
}

/// Adds the figures and outputs of the estimate from the catchment.
void add_yield_estimate(const Settings& settings, const SourceInput& input, const SourceYield& source,
                        const Figure& area, Section& section) {
    const RegionalYield& yield = input.yield;
    const double low_lps = source.low_flow_m3s * litres_per_m3;
    const double needed_km2 = needed_catchment_km2(input.needed_m3s, yield);
    const auto origin = [&](const Setting& of) {
        return settings.entered(of) ? i18n("As entered") : i18n("Assumed");
    };
    section.blocks.emplace_back(
        Figures{i18n("Estimate from the catchment"),
                {area,
                 {i18n(setting::low_flow_yield.label),
                  yield.low_flow_lps_km2,
                  2,
                  i18n(setting::low_flow_yield.unit),
                  {},
                  {},
                  origin(setting::low_flow_yield)},
                 {i18n(setting::abstraction_share.label),
                  100 * yield.share,
                  0,
                  "%",
                  {},
                  {},
                  origin(setting::abstraction_share)},
                 {i18n("Low flow"), low_lps, 3, "L/s", i18n("Area × yield"),
                  working("%1 × %2", {area.value, yield.low_flow_lps_km2})},
                 {i18n("Minimum catchment for Q1"), needed_km2, 2, "km²", i18n("Q1 / (yield × share)"),
                  working("%1 / (%2 × %3)",
                          {input.needed_m3s * litres_per_m3, yield.low_flow_lps_km2, yield.share})}}});
    section.outputs.insert({{"AREA", area.value}, {"NEEDED_AREA", needed_km2}});
    if (!settings.entered(setting::low_flow_yield)) {
        section.summary += ' ' + i18n("The yield is an assumption, to be confirmed for the region.");
        section.findings.push_back({.code = "low_flow_yield_assumed",
                                    .severity = Severity::assumption,
                                    .values = {{"yield_lps_km2", yield.low_flow_lps_km2}}});
    }
    append(section.findings, assumed_defaults(settings, {&setting::abstraction_share}));
}

}  // namespace

SourceStudy study_source(const Design& design, const WorksStudy& works, const Source* drawn,
                         const Progress& progress) {
    const System& system = works.system;
    const Source& source = drawn != nullptr ? *drawn : works.parameters.source;
    const QString id = drawn != nullptr ? design.nodes[source.node].id : QString();
    if (source.type != SourceType::stream && !source.yield_m3s)
        throw InputError(Finding{.code = "yield_unknown", .nodes = {id.toStdString()}});
    SourceStudy study{
        {asked_of_source_m3s(system, source, works.works), source.yield_m3s ? Number() : source.catchment_km2,
         works.parameters.yield, source.yield_m3s, source.pump.hours.value_or(24)},
        {},
        source,
        id};
    Findings doubts;
    if (!source.yield_m3s && !source.catchment_km2 && study.input.needed_m3s > 0) {
        const std::optional<Point> position =
            system.sources.empty() ? std::nullopt : system.nodes[source.node].position;
        if (!position || design.dem_paths.isEmpty() || !design.crs.is_valid())
            throw InputError(Finding{.code = "source_unknown"});
        const Catchment catchment = catchment_at(design, *position, progress);
        study.input.catchment_km2 = catchment.area_km2;
        study.moved_m = catchment.moved_m;
        doubts = catchment.findings;
    }
    for (Finding& finding : doubts) finding.nodes = {study.intake.toStdString()};
    study.yield = check_source(study.input);
    study.yield.findings.insert(study.yield.findings.begin(), doubts.begin(), doubts.end());
    return study;
}

Section source_section(const Design& design, const SourceStudy& study) {
    const Settings& settings = design.settings;
    const SourceInput& input = study.input;
    const SourceYield& source = study.yield;
    const std::optional<Figure> area =
        input.catchment_km2 ? std::optional(catchment_figure(study)) : std::nullopt;
    Section section{.title = i18n("Water source"), .findings = source.findings};
    const double q1 = input.needed_m3s * litres_per_m3;
    const double low_lps = source.low_flow_m3s * litres_per_m3;
    Figure available{i18n("Flow that may be taken"), source.available_m3s * litres_per_m3, 3, "L/s"};
    section.outputs = {{"AVAILABLE_FLOW", available.value},
                       {"LOW_FLOW", low_lps},
                       {"Q1", q1},
                       {"SUFFICES", source.suffices ? 1 : 0}};
    section.summary =
        (area
             ? i18n("From %1 km², %2 L/s may be taken.").arg(shown(area->value, 2), shown(available.value, 3))
             : i18n("The measured yield is %1 L/s.").arg(shown(available.value, 3))) +
        ' ' +
        (source.suffices ? i18n("That covers Q1, %1 L/s.") : i18n("That is less than Q1, %1 L/s."))
            .arg(shown(q1, 3));
    if (area) {
        add_yield_estimate(settings, input, source, *area, section);
        available.formula = i18n("Low flow × share");
        available.working = working("%1 × %2", {low_lps, input.yield.share});
    } else {
        available.source = i18n("As measured");
    }
    if (study.source.type == SourceType::well) section.blocks.emplace_back(well_figures(study.source));
    section.blocks.emplace_back(
        Figures{i18n("Against the demand"),
                {available, {i18n("Q1, intake"), q1, 3, "L/s", i18n("From the demand")}}});
    return section;
}

}  // namespace nascente
