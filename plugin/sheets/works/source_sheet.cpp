#include "plugin/sheets/works/source_sheet.h"

#include "core/common/units.h"
#include "plugin/editing/analysis/total_demand.h"
#include "plugin/editing/demand.h"
#include "plugin/sheets/works/source_catchment.h"
#include "plugin/sheets/works/supply.h"
#include "plugin/store/settings/source_settings.h"
#include "plugin/store/settings/works_settings.h"

namespace nascente {
namespace {

/// The main's, or else the first. Null if there is none.
const NodeRecord* drawn_intake(const Design& design) {
    const auto is_intake = [](const NodeRecord& node) {
        return node.kind == stored::reservoir && node.role.isEmpty();
    };
    const auto first = std::ranges::find_if(design.nodes, is_intake);
    if (first == design.nodes.end()) return nullptr;
    try {
        return &design.nodes[find_supply_route(design, to_model(design).network).intake];
    } catch (const InputError&) {
        return &*first;
    }
}

Figure catchment_figure(const Design& design, const Progress& progress, Findings& findings) {
    Figure area{i18n("Catchment area"), 0, 2, "km²"};
    if (const Number entered = design.settings[setting::catchment_area]) {
        area.value = *entered;
        area.source = i18n("As entered");
        return area;
    }
    const NodeRecord* intake = drawn_intake(design);
    if (intake == nullptr || !intake->position || design.dem_paths.isEmpty() || !design.crs.is_valid())
        throw InputError(Finding{.code = "source_unknown"});
    const Catchment catchment = catchment_at(design, *intake->position, progress);
    for (Finding finding : catchment.findings) {
        finding.nodes = {intake->id.toStdString()};
        findings.push_back(finding);
    }
    area.value = catchment.area_km2;
    area.formula = i18n("What drains to a point %1 m from %2").arg(shown(catchment.moved_m, 0), intake->id);
    area.source = i18n("The DEM");
    return area;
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
                 {i18n("Least catchment for Q1"), needed_km2, 2, "km²", i18n("Q1 / (yield × share)"),
                  working("%1 / (%2 × %3)",
                          {input.needed_m3s * litres_per_m3, yield.low_flow_lps_km2, yield.share})}}});
    section.outputs.insert({{"AREA", area.value}, {"NEEDED_AREA", needed_km2}});
    if (!settings.entered(setting::low_flow_yield)) {
        section.summary += ' ' + i18n("The yield is an assumption: enter your region's.");
        section.findings.push_back({.code = "low_flow_yield_assumed",
                                    .severity = Severity::assumption,
                                    .values = {{"yield_lps_km2", yield.low_flow_lps_km2}}});
    }
    append(section.findings, assumed_defaults(settings, {&setting::abstraction_share}));
}

}  // namespace

Section source_sheet(const Design& design, const Progress& progress) {
    Section section{.title = i18n("Water source")};
    SourceInput input{.needed_m3s = design_flows(design).intake_m3s,
                      .yield = regional_yield(design.settings),
                      .pumping_hours = design.settings[setting::pumping_hours]};
    std::optional<Figure> area;
    if (const Number measured_lps = design.settings[setting::measured_yield]) {
        input.measured_m3s = *measured_lps / litres_per_m3;
    } else if (input.needed_m3s > 0) {
        input.catchment_km2 = area.emplace(catchment_figure(design, progress, section.findings)).value;
    }
    const SourceYield source = check_source(input);
    append(section.findings, source.findings);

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
        add_yield_estimate(design.settings, input, source, *area, section);
        available.formula = i18n("Low flow × share");
        available.working = working("%1 × %2", {low_lps, input.yield.share});
    } else {
        available.source = i18n("As measured");
    }
    section.blocks.emplace_back(
        Figures{i18n("Against the demand"),
                {available, {i18n("Q1, intake"), q1, 3, "L/s", i18n("From the demand")}}});
    return section;
}

}  // namespace nascente
