#include "plugin/sheets/works/treatment_sheet.h"

#include "core/common/units.h"
#include "core/design/treatment_plant.h"
#include "plugin/sheets/works/filter_sketch.h"
#include "plugin/store/settings/treatment_settings.h"
#include "plugin/store/settings/works_settings.h"

namespace nascente {
namespace {

constexpr const char* treatment_paper = "Carvalho (2023)";

/// The output's value and the sentence, in the order of Suitability.
constexpr std::array<std::pair<const char*, const char*>, 5> treatment_verdicts{{
    {"unknown", i18n_noop("Whether slow filtration suffices is not known.")},
    {"suffices", i18n_noop("Slow filtration and chlorine suffice for this turbidity, colour and pH.")},
    {"needs_ph_correction", i18n_noop("Slow filtration needs a correction of the pH.")},
    {"needs_prefilter", i18n_noop("Slow filtration needs a pre-filter.")},
    {"unsuitable",
     i18n_noop("Slow filtration is not suitable for this water; the sizes hold only for a clearer one.")},
}};

void add_raw_water(const Settings& settings, const TreatmentPlant& plant, Section& section) {
    const RawWater& water = plant.source.water;
    const RawWaterLimits& limits = plant.source.treatment.limits;
    const auto& [key, sentence] = treatment_verdicts.at(static_cast<std::size_t>(plant.suitability));
    section.summary = i18n(sentence);
    section.outputs["VERDICT"] = QString(key);

    const auto up_to = [](double limit) { return i18n("Up to %1").arg(shown_as_typed(limit)); };
    const auto own_limit = [&](const Setting& limit) {
        return (settings.entered(limit) ? i18n("Up to %1 (as entered)") : i18n("Up to %1 (assumed)"))
            .arg(settings.display(limit));
    };
    const QString ph_range =
        i18n("%1 to %2").arg(shown_as_typed(limits.least_ph), shown_as_typed(limits.most_ph));
    section.blocks.emplace_back(
        DataTable{"raw_water",
                  i18n("Raw water"),
                  {{"quality", i18n("Quality")},
                   {"value", i18n("Measured"), 1},
                   {"direct", i18n("Slow filter alone")},
                   {"prefiltered", i18n("With a pre-filter")},
                   {"source", i18n("Source of the first limit")}},
                  {{setting::raw_turbidity.caption(), or_nan(water.turbidity_ntu), up_to(limits.direct_ntu),
                    own_limit(setting::prefilter_turbidity), treatment_paper},
                   {setting::raw_colour.caption(), or_nan(water.colour_uh), up_to(limits.direct_uh),
                    own_limit(setting::prefilter_colour),
                    i18n("The drinking limit; the filter is assumed to remove none")},
                   {setting::raw_ph.caption(), or_nan(water.ph), ph_range, ph_range,
                    i18n("Advised for chlorination, by Carvalho (2023)")}}});
}

void add_groundwater(const TreatmentPlant& plant, Section& section) {
    const RawWater& water = plant.source.water;
    const RawWaterLimits& limits = plant.source.treatment.limits;
    section.summary =
        water.turbidity_ntu && water.colour_uh
            ? i18n("Groundwater within the limits of turbidity and colour needs no filter.")
            : i18n("Protected groundwater is taken to need no filter. Confirm that by an analysis.");
    section.outputs = {
        {"VERDICT", QString(treatment_verdicts.at(static_cast<std::size_t>(plant.suitability)).first)},
        {"FILTER_UNITS", 0}};
    const auto up_to = [](double limit) { return i18n("Up to %1").arg(shown_as_typed(limit)); };
    section.blocks.emplace_back(DataTable{
        "raw_water",
        i18n("Raw water"),
        {{"quality", i18n("Quality")}, {"value", i18n("Measured"), 1}, {"direct", i18n("Acceptable")}},
        {{setting::raw_turbidity.caption(), or_nan(water.turbidity_ntu), up_to(limits.drinking_ntu)},
         {setting::raw_colour.caption(), or_nan(water.colour_uh), up_to(limits.direct_uh)},
         {setting::raw_ph.caption(), or_nan(water.ph),
          i18n("%1 to %2").arg(shown_as_typed(limits.least_ph), shown_as_typed(limits.most_ph))}}});
}

DataTable filter_layer_table(const FilterDesign& filter) {
    DataTable table{"filter_layers",
                    i18n("Layers, from the top"),
                    {{"layer", i18n("Layer")},
                     {"depth_m", i18n("Thickness (m)"), 2},
                     {"grain_mm", i18n("Grain (mm)"), 2},
                     {"porosity", i18n("Porosity"), 2},
                     {"sphericity", i18n("Sphericity"), 2},
                     {"loss_mm", i18n("Loss when clean (mm)"), 3}}};
    const std::array names{i18n("Sand"), i18n("Fine gravel"), i18n("Medium gravel"), i18n("Coarse gravel")};
    for (std::size_t i = 0; i < names.size(); ++i) {
        const FilterLayer& layer = filter.layers.at(i);
        table.rows.push_back({names.at(i), layer.depth_m, layer.grain_m * mm_per_m, layer.porosity,
                              layer.sphericity, layer.loss_m * mm_per_m});
    }
    return table;
}

Figures filter_figures(const FilterDesign& filter, double flow_m3s, double rate_m_day) {
    const FilterLayer& sand = filter.layers.front();
    const double at_work = filter.units - 1;
    return {
        i18n("Slow sand filters"),
        {{i18n("Units"),
          static_cast<double>(filter.units),
          0,
          {},
          i18n("Two up to 2,000 people, and three above"),
          {},
          treatment_paper},
         {i18n("Area at work"), filter.area_m2, 2, "m²", i18n("A = 86400 Q2 / rate"),
          working("86400 × %1 / %2", {flow_m3s, rate_m_day}), treatment_paper},
         {i18n("Area of each"), filter.unit_area_m2, 2, "m²",
          i18n("A / (units − 1), so that one can be cleaned"), working("%1 / %2", {filter.area_m2, at_work})},
         {i18n("Length"), filter.length_m, 2, "m", i18n("Twice the width"),
          working("2 × %1", {filter.width_m})},
         {i18n("Width"), filter.width_m, 2, "m", i18n("√(area of each / 2)"),
          working("√(%1 / 2)", {filter.unit_area_m2})},
         {i18n("Clean-bed loss"), filter.clean_bed_loss_m, 3, "m", "h = Σ 180 μ (1 − p)² v L / (γ p³ ψ² d²)",
          working("180 × %1 × (1 − %2)² × %3 × %4 / (%5 × %2³ × %6² × %7²) + %8",
                  {filter.viscosity_pa_s, sand.porosity, rate_m_day / seconds_per_day, sand.depth_m,
                   water_weight_n_m3, sand.sphericity, sand.grain_m, filter.clean_bed_loss_m - sand.loss_m}),
          "Kozeny-Carman"},
         {i18n("Minimum bore of the main drain"), filter.main_drain_m * mm_per_m, 1, "mm",
          "D = √(4 Q / (π v))", working("√(4 × %1 / (π × %2)) m", {flow_m3s / at_work, drain_velocity_ms}),
          treatment_paper},
         {i18n("Side drains in each unit"),
          static_cast<double>(filter.laterals),
          0,
          {},
          i18n("In pairs, at most %1 m apart").arg(shown(lateral_spacing_m, 0)),
          {},
          i18n("Assumed")},
         {i18n("Minimum bore of a side drain"), filter.lateral_m * mm_per_m, 1, "mm",
          i18n("At the same velocity"),
          working("√(4 × %1 / (π × %2)) m", {flow_m3s / at_work / filter.laterals, drain_velocity_ms})}}};
}

void add_filters(const Settings& settings, const TreatmentPlant& plant, Section& section) {
    const FilterDesign& filter = plant.filter.value();
    if (plant.prefilter_m2 > 0) {
        section.summary +=
            '\n' + i18n("An up-flow gravel pre-filter of %1 m².").arg(shown(plant.prefilter_m2, 2));
        section.blocks.emplace_back(
            Figures{i18n("Pre-filter, of gravel in layers of 18–12, 12–8 and 8–4 mm"),
                    {{i18n("Area"), plant.prefilter_m2, 2, "m²", i18n("A = 3600 Q2 / rate"),
                      working("3600 × %1 / %2", {plant.flow_m3s, plant.source.treatment.prefilter_m_h}),
                      i18n("After notes on Sri Lanka's NWSDB manual")}}});
        section.outputs["PREFILTER_AREA"] = plant.prefilter_m2;
    }
    section.summary +=
        '\n' + i18n("%1 filters of %2 × %3 m.")
                   .arg(QString::number(filter.units), shown(filter.length_m, 2), shown(filter.width_m, 2));
    section.blocks.emplace_back(
        filter_figures(filter, plant.flow_m3s, plant.source.treatment.filter.rate_m_day));
    section.blocks.emplace_back(filter_layer_table(filter));
    section.blocks.emplace_back(filter_sketch(filter, settings[setting::filter_water_depth]));
    section.outputs.insert({{"FILTER_UNITS", filter.units},
                            {"FILTER_AREA", filter.unit_area_m2},
                            {"FILTER_LENGTH", filter.length_m},
                            {"FILTER_WIDTH", filter.width_m},
                            {"CLEAN_BED_LOSS", filter.clean_bed_loss_m}});
}

Figure contact_figure(const Chlorination& chlorine, const ChlorineOptions& options) {
    Figure time{i18n("Contact time"), chlorine.contact_min, 1, "min", {}, {}, i18n("As entered")};
    if (!chlorine.estimate) return time;
    const ContactEstimate& estimate = *chlorine.estimate;
    const char* form = estimate.cold
                           ? "0.353 × %1 × (12.006 + exp(2.46 − 0.073 × %2 + 0.125 × %3 + 0.389 × %4)) / %5"
                           : "0.361 × %1 × (−2.261 + exp(2.69 − 0.065 × %2 + 0.111 × %3 + 0.361 × %4)) / %5";
    time.formula = i18n("t = CT(logs, temperature, residual, pH) / residual");
    time.working = working(form, {options.giardia_logs, estimate.temperature_c, estimate.residual_mg_l,
                                  estimate.ph, options.residual_mg_l});
    time.source = i18n("An estimate: Smith et al. (1995)");
    return time;
}

void add_chlorination(const TreatmentPlant& plant, Section& section) {
    const Chlorination& chlorine = plant.chlorination.value();
    const ChlorineOptions& options = plant.source.treatment.chlorine;
    const double flow_m3s = plant.flow_m3s;
    const double volume_l = chlorine.volume_m3 * litres_per_m3;
    const double tank_l = chlorine.commercial_m3 * litres_per_m3;
    section.summary +=
        '\n' + (chlorine.estimate
                    ? i18n("A contact tank of %1 L for an estimated %2 min, and %3 g of hypochlorite a day.")
                    : i18n("A contact tank of %1 L for %2 min, and %3 g of hypochlorite a day."))
                   .arg(shown(tank_l, 0), shown(chlorine.contact_min, 0), shown(chlorine.product_g_day, 0));
    section.blocks.emplace_back(
        Figures{i18n("Chlorination"),
                {contact_figure(chlorine, options),
                 {i18n("Volume for contact"), volume_l, 0, "L",
                  i18n("V = 60 × flow while it runs × t / baffling factor"),
                  working("60 × %1 × %2 / %3",
                          {plant.contact_m3s * litres_per_m3, chlorine.contact_min, options.baffling_factor}),
                  treatment_paper},
                 {i18n("Tank"), tank_l, 0, "L", i18n("Rounded up to a commercial size")},
                 {i18n("Hypochlorite"), chlorine.product_g_day, 0, i18n("g a day"),
                  i18n("86400 Q2 (residual + demand) / strength"),
                  working("86400 × %1 × (%2 + %3) / %4",
                          {flow_m3s, options.residual_mg_l, options.demand_mg_l, options.strength})}}});
    section.blocks.emplace_back(
        Paragraph{i18n("The volume gives that time only if the tank stays full and baffles keep the water "
                       "from taking a short cut.")});
    section.outputs.insert({{"CONTACT_MINUTES", chlorine.contact_min},
                            {"CONTACT_VOLUME", volume_l},
                            {"CONTACT_TANK", tank_l},
                            {"HYPOCHLORITE", chlorine.product_g_day}});
}

}  // namespace

Section treatment_section(const Settings& settings, const TreatmentPlant& plant, double raw_tank_m3) {
    Section section{.title = i18n("Treatment"), .findings = plant.findings};
    plant.filter ? add_raw_water(settings, plant, section) : add_groundwater(plant, section);
    section.blocks.emplace_back(Paragraph{i18n(
        "These three say nothing of nitrate, metals or pesticides, which need an analysis of their own.")});
    if (raw_tank_m3 > 0) {
        section.summary += '\n' + i18n("A raw-water tank of %1 m³.").arg(shown_as_typed(raw_tank_m3));
        section.blocks.emplace_back(
            Figures{i18n("Raw-water tank"),
                    {{i18n("Volume"), raw_tank_m3, 2, "m³",
                      i18n("Keeps the filters running while the timer stops the pump")}}});
    }
    if (plant.filter) add_filters(settings, plant, section);
    if (plant.chlorination) add_chlorination(plant, section);
    std::vector<const Setting*> used =
        plant.filter ? setting::treatment_settings : setting::chlorine_settings;
    used.push_back(&setting::water_temperature);
    if (plant.filter) used.push_back(&setting::treatment_head);
    if (settings.entered(setting::contact_time)) std::erase(used, &setting::giardia_logs);
    if (plant.prefilter_m2 == 0) std::erase(used, &setting::prefilter_rate);
    append(section.findings, assumed_defaults(settings, used));
    return section;
}

}  // namespace nascente
