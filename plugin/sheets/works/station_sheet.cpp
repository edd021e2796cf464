#include "core/common/units.h"
#include "plugin/sheets/works/supply_sheets.h"
#include "plugin/store/materials.h"
#include "plugin/store/profiles.h"
#include "plugin/store/settings/works_settings.h"

namespace nascente {
namespace {

const QString carvalho = QStringLiteral("Carvalho (2023)");

Figure loss_figure(const QString& label, double loss_m, const Link& pipe, double length_m,
                   const StationInput& input) {
    const double fitted_m = pipe.equivalent_diameters * pipe.bore_m + pipe.equivalent_length_m;
    const std::array laws{"Darcy-Weisbach", "Hazen-Williams", "Flamant", "Chezy-Manning"};
    return {label,
            loss_m,
            3,
            "m",
            laws.at(static_cast<std::size_t>(input.main.options.law)),
            {},
            i18n("%1 m of pipe and %2 m for its fittings, at %3 L/s in a bore of %4 mm")
                .arg(shown(length_m, 2), shown(fitted_m, 2), shown(input.flow_m3s * litres_per_m3, 3),
                     shown(pipe.bore_m * mm_per_m, 1))};
}

Figures head_figures(const Station& station) {
    const Catalog& catalog = station.catalog;
    const StationInput& in = station.input;
    double length_m = 0;
    for (const MainPipe& pipe : in.main.pipes) length_m += pipe.link.length_m;
    const auto named = [&](std::size_t size, double bore_m) {
        return catalog[size].bore_m == bore_m
                   ? catalog_size_text(qt(catalog[size].material), catalog[size].nominal_mm)
                   : i18n("As entered");
    };
    const Link& delivery = in.main.pipes.front().link;
    const double delivery_lift_m = in.main.outlet_level_m - in.main.source_level_m - in.suction_lift_m;
    Figure total{i18n("Total head"),
                 station.total_head_m,
                 2,
                 "m",
                 i18n("H = suction lift + delivery lift + both losses"),
                 working("%1 + %2 + %3 + %4", {in.suction_lift_m, delivery_lift_m, station.suction_loss_m,
                                               station.delivery_loss_m})};
    const double summit_m = station.total_head_m - (in.suction_lift_m + delivery_lift_m +
                                                    station.suction_loss_m + station.delivery_loss_m);
    if (summit_m > 1e-6) {
        total.formula += " + " + i18n("what a summit asks beyond that");
        total.working += working(" + %1", {summit_m});
    }
    Figures figures{
        i18n("Pipes and head"),
        {{i18n("Flow to pump"), in.flow_m3s * litres_per_m3, 3, "L/s",
          i18n("The flow needed, within the pumping hours")},
         {i18n("Economic diameter"), station.forchheimer_m * mm_per_m, 1, "mm",
          i18n("D = 1.3 (hours / 24)^¼ √Q"), working("1.3 × (%1 / 24)^¼ × √%2 m", {in.hours, in.flow_m3s}),
          "Forchheimer"},
         {i18n("Bore of the delivery"),
          delivery.bore_m * mm_per_m,
          1,
          "mm",
          named(station.delivery_size, delivery.bore_m),
          {},
          in.delivery_bore_m ? i18n("The size whose pipes and energy cost least") : QString()},
         {i18n("Bore of the suction, one size up"), station.suction.bore_m * mm_per_m, 1, "mm",
          named(station.suction_size, station.suction.bore_m)},
         loss_figure(i18n("Loss in the suction"), station.suction_loss_m, station.suction,
                     station.suction.length_m, in),
         loss_figure(i18n("Loss in the delivery"), station.delivery_loss_m, delivery, length_m, in),
         total,
         {i18n("NPSH available"), station.npsh_available_m, 2, "m",
          i18n("(10.33 − 0.0012 altitude) − suction lift − suction loss − vapour head"),
          working(
              "(10.33 − 0.0012 × %1) − %2 − %3 − %4",
              {in.altitude_m, in.suction_lift_m, station.suction_loss_m, vapour_head_m(in.temperature_c)}),
          carvalho}}};
    return figures;
}

Figures submersible_figures(const Station& station) {
    const StationInput& in = station.input;
    Figures figures = head_figures(station);
    std::vector<Figure>& rows = figures.figures;
    // In place of the suction's bore and loss, the head and the NPSH.
    rows[3] = {i18n("Length of the riser"),
               station.suction.length_m,
               1,
               "m",
               i18n("To %1 m under the dynamic level").arg(shown_as_typed(-in.suction_lift_m)),
               {},
               i18n("Assumed")};
    rows[4].label = i18n("Loss in the riser");
    const double losses_m = station.suction_loss_m + station.delivery_loss_m;
    rows[6].formula = i18n("H = lift from the dynamic level + both losses");
    rows[6].working = working(
        "%1 + %2 + %3", {station.total_head_m - losses_m, station.suction_loss_m, station.delivery_loss_m});
    rows.pop_back();
    return figures;
}

Figures pump_figures(const PumpChoice& pump, const Station& station, const Settings& settings) {
    const double price = settings[setting::energy_price];
    const double per_cv = power_per_cv(settings);
    const QString unit = settings.text(setting::power_unit);
    const StationInput& input = station.input;
    const double throttled_m = pump.duty.head_m - station.system_head_m(pump.duty.flow_m3s);
    const PumpPoint& duty = pump.duty;
    return {
        i18n("The pump: %1").arg(catalog_text(qt(pump.model.name))),
        {{i18n("Duty flow"), duty.flow_m3s * litres_per_m3, 3, "L/s",
          throttled_m > 0.05 ? i18n("Held to this by a valve that takes %1 m").arg(shown(throttled_m, 1))
                             : i18n("Where the pump's curve meets the system's")},
         {i18n("Duty head"), duty.head_m, 2, "m", i18n("From the pump's curve, at the duty flow")},
         {i18n("Efficiency"), 100 * duty.efficiency, 0, "%", i18n("From the pump's curve, at the duty flow")},
         {i18n("Shaft power"), per_cv * pump.shaft_power_cv, 2, unit,
          working("P = γ Q H / (%1 η)", {75 / per_cv}),
          working("1000 × %1 × %2 / (%4 × %3)", {duty.flow_m3s, duty.head_m, duty.efficiency, 75 / per_cv}),
          carvalho},
         {i18n("Motor"),
          per_cv * pump.motor_cv,
          2,
          unit,
          i18n("The next standard size with %1% in reserve (%2 kW)")
              .arg(shown(100 * motor_margin(pump.shaft_power_cv), 0),
                   shown(pump.motor_cv * watts_per_cv / 1000, 2)),
          {},
          i18n("A customary reserve, assumed")},
         {i18n("Running time"), pump.hours, 1, i18n("h a day"), i18n("On the peak day")},
         {i18n("Energy"), pump.kwh_a_year, 0, i18n("kWh a year"),
          i18n("0.7355 P × hours × 365 / motor efficiency"),
          working("0.7355 × %1 × %2 × 365 / %3", {pump.shaft_power_cv, pump.hours, input.motor_efficiency}),
          i18n("As if every day were that day")},
         {i18n("Cost of energy"), pump.kwh_a_year * price, 0, i18n("a year"), i18n("Energy × price"),
          working("%1 × %2", {pump.kwh_a_year, price})},
         {i18n("Margin against cavitation"), pump.npsh_available_m - duty.npsh_required_m, 2, "m",
          i18n("NPSH available − required, at the duty flow"),
          working("%1 − %2", {pump.npsh_available_m, duty.npsh_required_m})}}};
}

LineChart curve_chart(const Station& station) {
    constexpr std::size_t most_curves = 3;
    LineChart chart{i18n("Pump and system curves"), i18n("Flow (L/s)"), i18n("Total head (m)"), {}, true};
    Series system{i18n("System"), {}, Series::Style::dashed};
    double widest_m3s = 1.3 * station.input.flow_m3s;
    double highest_m = station.total_head_m;
    for (std::size_t i = 0; i < std::min(station.ranking.size(), most_curves); ++i) {
        Series& curve = chart.series.emplace_back(Series{catalog_text(qt(station.ranking[i].model.name))});
        for (const PumpPoint& point : station.ranking[i].model.points) {
            curve.points.push_back({point.flow_m3s * litres_per_m3, point.head_m});
            widest_m3s = std::max(widest_m3s, point.flow_m3s);
            highest_m = std::max(highest_m, point.head_m);
        }
    }
    for (int step = 0; step <= 60 && (system.points.empty() || system.points.back().y < 1.2 * highest_m);
         ++step) {
        system.points.push_back(
            {widest_m3s * step / 60 * litres_per_m3, station.system_head_m(widest_m3s * step / 60)});
    }
    chart.series.push_back(system);
    chart.series.push_back({i18n("Required"),
                            {{station.input.flow_m3s * litres_per_m3, station.total_head_m}},
                            Series::Style::markers});
    if (const PumpChoice* best = station.best()) {
        chart.series.push_back({i18n("Duty point"),
                                {{best->duty.flow_m3s * litres_per_m3, best->duty.head_m}},
                                Series::Style::markers});
    }
    return chart;
}

DataTable ranking_table(const Station& station) {
    constexpr std::size_t most_generic = 8;
    DataTable table{"pumps",
                    i18n("Pumps, by their fit and the energy that they take"),
                    {{"pump", i18n("Pump")},
                     {"flow_lps", i18n("Flow (L/s)"), 3},
                     {"head_m", i18n("Total head (m)"), 1},
                     {"efficiency_pct", i18n("Efficiency (%)"), 0},
                     {"power_cv", i18n("Power (cv)"), 2},
                     {"energy_kwh", i18n("kWh a year"), 0},
                     {"npsh_margin_m", i18n("NPSH margin (m)"), 2},
                     {"verdict", i18n("Verdict")}}};
    const std::array verdicts{i18n("Fits"), i18n("Over twice the flow"), i18n("Too little flow"),
                              i18n("Would cavitate")};
    for (const PumpChoice& pump : station.ranking) {
        if (pump.model.generic && table.rows.size() == most_generic) break;
        table.rows.push_back({catalog_text(qt(pump.model.name)), pump.duty.flow_m3s * litres_per_m3,
                              pump.duty.head_m, 100 * pump.duty.efficiency, pump.shaft_power_cv,
                              pump.kwh_a_year, pump.npsh_available_m - pump.duty.npsh_required_m,
                              verdicts.at(static_cast<std::size_t>(pump.verdict))});
    }
    if (station.best() != nullptr) table.stressed_rows = {0};
    return table;
}

}  // namespace

Section station_sheet(const QString& title, const Station& station, const Settings& settings) {
    Section section{
        .title = title,
        .summary = i18n("Needs %1 L/s at %2 m; NPSH available %3 m.")
                       .arg(shown(station.input.flow_m3s * litres_per_m3, 3), shown(station.total_head_m, 2),
                            shown(station.npsh_available_m, 2)),
        .blocks = {station.input.submersible ? submersible_figures(station) : head_figures(station)},
        .findings = station.findings,
        .outputs = {{"TOTAL_HEAD", station.total_head_m}, {"NPSH_AVAILABLE", station.npsh_available_m}}};
    if (const PumpChoice* pump = station.best()) {
        const double margin_m = pump->npsh_available_m - pump->duty.npsh_required_m;
        section.summary +=
            '\n' + i18n("%1: %2 L/s at %3 m, %4 motor, %5 kWh a year.")
                       .arg(catalog_text(qt(pump->model.name)), shown(pump->duty.flow_m3s * litres_per_m3, 3),
                            shown(pump->duty.head_m, 1), shown_motor(settings, pump->motor_cv),
                            shown(pump->kwh_a_year, 0));
        section.blocks.emplace_back(pump_figures(*pump, station, settings));
        section.outputs.insert({{"PUMP_NAME", qt(pump->model.name)},
                                {"DUTY_FLOW", pump->duty.flow_m3s * litres_per_m3},
                                {"DUTY_HEAD", pump->duty.head_m},
                                {"POWER_CV", pump->shaft_power_cv},
                                {"MOTOR_CV", pump->motor_cv},
                                {"ENERGY_KWH", pump->kwh_a_year},
                                {"CAVITATION_MARGIN", margin_m}});
        if (pump->model.generic)
            section.findings.push_back({.code = "pump_is_generic", .severity = Severity::assumption});
    }
    if (station.total_head_m > 0) section.blocks.emplace_back(curve_chart(station));
    if (!station.ranking.empty()) section.blocks.emplace_back(ranking_table(station));
    append(section.findings,
           assumed_defaults(settings, {&setting::water_temperature, &setting::npsh_margin,
                                       &setting::motor_efficiency, &setting::energy_price}));
    return section;
}

}  // namespace nascente
