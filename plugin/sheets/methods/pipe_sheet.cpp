#include "core/methods/pipe_loss.h"
#include "plugin/sheets/methods/methods.h"
#include "plugin/sheets/methods/sheet_parts.h"
#include "plugin/store/fittings_text.h"
#include "plugin/store/settings/method_settings.h"

namespace nascente {
namespace {

FittingCounts calculator_fittings(const Settings& settings) {
    const QString text = settings[setting::pipe_fittings];
    if (const auto counts = parse_fittings(text)) return *counts;
    throw InputError(
        Finding{.code = "calculator_fittings_unreadable",
                .texts = {{"value", text.toStdString()}, {"allowed", fitting_keys().toStdString()}}});
}

/// The unit loss, with what leads to it under that law.
std::vector<Figure> unit_loss_figures(const Link& pipe, const PipeLoss& loss, const HydraulicOptions& options,
                                      const QString& equation) {
    Figure unit{i18n("Unit loss"), loss.unit_loss_m_per_km, 4, "m/km"};
    const double c = pipe.roughness.hazen_williams_c;
    if (options.law == HeadLossLaw::hazen_williams) {
        unit.formula = "j = 1000 × 10.667 Q^1.852 / (C^1.852 D^4.871)";
        unit.working =
            working("1000 × 10.667 × %1^1.852 / (%2^1.852 × %3^4.871)", {loss.flow_m3s, c, pipe.bore_m});
        unit.source = i18n("Hazen-Williams, with EPANET's constants");
        return {unit,
                {i18n("With rounded constants, for comparison"),
                 m_per_km * rounded_hazen_williams(loss.flow_m3s, pipe.bore_m, c),
                 4,
                 "m/km",
                 "1000 × 10.64 Q^1.85 / (C^1.85 D^4.87)",
                 {},
                 "Marques et al."}};
    }
    if (options.law == HeadLossLaw::flamant) {
        unit.formula = "j = 1000 × 6.104 b Q^1.75 / D^4.75";
        unit.working = working("1000 × 6.104 × %1 × %2^1.75 / %3^4.75",
                               {pipe.roughness.flamant_b, loss.flow_m3s, pipe.bore_m});
        unit.source = "Flamant";
        return {unit};
    }
    unit.formula = "j = 1000 f v² / (2 g D)";
    if (!std::isnan(loss.friction_factor))
        unit.working = working("1000 × %1 × %2² / (2 × %3 × %4)",
                               {loss.friction_factor, loss.velocity_ms, options.gravity_ms2, pipe.bore_m});
    unit.source = "Darcy-Weisbach";
    return {{i18n("Friction factor"),
             loss.friction_factor,
             5,
             {},
             {},
             {},
             loss.reynolds <= laminar_reynolds ? i18n("Laminar: 64 / Re") : equation},
            unit};
}

DataTable fitting_table(const FittingCounts& counts, double bore_m) {
    DataTable table{"fittings",
                    i18n("Fittings"),
                    {{"fitting", i18n("Fitting")},
                     {"count", i18n("Count"), 0},
                     {"diameters", i18n("Each, in bores"), 1},
                     {"equivalent_length_m", i18n("As pipe (m)"), 2}}};
    for (std::size_t i = 0; i < counts.size(); ++i) {
        FittingCounts alone{};
        alone[i] = counts[i];
        if (counts[i] > 0)
            table.rows.push_back(
                {fitting_label(i), counts[i], fittings[i].diameters, equivalent_diameters(alone) * bore_m});
    }
    return table;
}

}  // namespace

std::vector<Figure> pipe_loss_figures(const Link& pipe, const PipeLoss& loss, const HydraulicOptions& options,
                                      const QString& equation) {
    std::vector<Figure> figures{
        {i18n("Velocity"), loss.velocity_ms, 3, "m/s", "v = 4 Q / (π D²)",
         working("4 × %1 / (π × %2²)", {loss.flow_m3s, pipe.bore_m})},
        {i18n("Reynolds number"),
         loss.reynolds,
         0,
         {},
         "Re = v D / ν",
         working("%1 × %2 / %3", {loss.velocity_ms, pipe.bore_m, options.viscosity_m2s})}};
    std::ranges::copy(unit_loss_figures(pipe, loss, options, equation), std::back_inserter(figures));
    figures.insert(figures.end(),
                   {{i18n("Loss in the pipe"), loss.friction_m, 3, "m", "j L / 1000",
                     working("%1 × %2 / 1000", {loss.unit_loss_m_per_km, pipe.length_m})},
                    {i18n("Loss in the fittings"), loss.fittings_m, 3, "m", "j Le / 1000 + K v² / (2 g)",
                     working("%1 × %2 / 1000 + %3 × %4² / (2 × %5)",
                             {loss.unit_loss_m_per_km, loss.equivalent_length_m, pipe.minor_loss_k,
                              loss.velocity_ms, options.gravity_ms2})},
                    {i18n("Total loss"), loss.total_m(), 3, "m", i18n("Pipe plus fittings"),
                     working("%1 + %2", {loss.friction_m, loss.fittings_m})}});

    return figures;
}

Section pipe_loss_section(const Settings& settings) {
    const FittingCounts counts = calculator_fittings(settings);
    const Link pipe{.length_m = settings[setting::pipe_length],
                    .bore_m = settings[setting::pipe_bore] / mm_per_m,
                    .roughness = {settings[setting::pipe_roughness] / mm_per_m, settings[setting::pipe_c],
                                  settings[setting::pipe_flamant_b]},
                    .minor_loss_k = settings[setting::pipe_k],
                    .equivalent_length_m = settings[setting::pipe_extra_length],
                    .equivalent_diameters = equivalent_diameters(counts)};
    HydraulicOptions options = hydraulic_options(settings);
    options.law = settings[setting::pipe_law];
    const PipeLoss loss = pipe_loss(pipe, settings[setting::pipe_flow] / litres_per_m3, options);

    const std::vector<Figure> figures =
        pipe_loss_figures(pipe, loss, options, settings.display(setting::friction));

    const std::array walls{&setting::pipe_roughness, &setting::pipe_c, &setting::pipe_flamant_b};
    Section section{.title = i18n("Loss in one pipe"),
                    .summary = i18n("Loss %1 m, of which %2 m in fittings · %3 m/km · %4 m/s")
                                   .arg(shown(loss.total_m(), 3), shown(loss.fittings_m, 3),
                                        shown(loss.unit_loss_m_per_km, 2), shown(loss.velocity_ms, 2)),
                    .blocks = {Figures{{}, figures}},
                    .findings = assumed_defaults(
                        settings, {&setting::pipe_flow, &setting::pipe_length, &setting::pipe_bore,
                                   &setting::pipe_law, walls.at(static_cast<std::size_t>(options.law))}),
                    .outputs = {{"TOTAL_LOSS", loss.total_m()},
                                {"FITTINGS_LOSS", loss.fittings_m},
                                {"UNIT_LOSS", loss.unit_loss_m_per_km},
                                {"VELOCITY", loss.velocity_ms},
                                {"REYNOLDS", loss.reynolds}}};
    if (pipe.equivalent_diameters > 0) section.blocks.emplace_back(fitting_table(counts, pipe.bore_m));
    if (options.law != HeadLossLaw::darcy_weisbach && loss.reynolds > 0 &&
        loss.reynolds < turbulent_reynolds) {
        section.findings.insert(section.findings.begin(), {.code = "law_needs_turbulence",
                                                           .severity = Severity::warning,
                                                           .values = {{"reynolds", loss.reynolds}}});
    }
    return section;
}

}  // namespace nascente
