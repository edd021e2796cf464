#include "core/works/pump_station.h"

#include <algorithm>

#include "core/common/units.h"
#include "core/hydraulics/head_loss.h"

namespace nascente {
namespace {

void check_station_input(const StationInput& input) {
    if (!(input.flow_m3s > 0))
        throw InputError(Finding{.code = "pump_flow_impossible",
                                 .values = {{"flow_lps", input.flow_m3s * litres_per_m3}}});
    if (!(input.hours > 0 && input.hours <= 24))
        throw InputError(Finding{.code = "pump_hours_impossible", .values = {{"hours", input.hours}}});
    const auto is_length = [](const MainPipe& pipe) { return pipe.link.length_m >= 0; };
    if (!(input.suction_length_m >= 0) || input.main.pipes.empty() ||
        !std::ranges::all_of(input.main.pipes, is_length)) {
        throw InputError(Finding{.code = "pump_length_impossible"});
    }
    const double most_m = atmospheric_head_m(input.altitude_m) - vapour_head_m(input.temperature_c);
    if (!(input.suction_lift_m < most_m)) {
        throw InputError(Finding{
            .code = "suction_beyond_atmosphere",
            .values = {
                {"lift_m", input.suction_lift_m}, {"most_m", most_m}, {"altitude_m", input.altitude_m}}});
    }
}

constexpr double most_oversize = 2;

Finding explain_no_pump(const Station& station) {
    const auto cavitates = std::ranges::find_if(station.ranking, [&](const PumpChoice& choice) {
        return choice.verdict == PumpChoice::Verdict::cavitates &&
               choice.duty.flow_m3s >= station.input.flow_m3s;
    });
    Finding finding = station.ranking.empty() ? Finding{.code = "pump_curves_never_cross"}
                                              : Finding{.code = "no_pump_fits"};
    if (cavitates != station.ranking.end()) {
        finding = {.code = "pump_would_cavitate",
                   .values = {{"lower_m", cavitates->duty.npsh_required_m + station.input.npsh_margin_m -
                                              cavitates->npsh_available_m}},
                   .texts = {{"pump", cavitates->model.name}}};
    }
    finding.severity = Severity::failure;
    finding.values.insert({{"flow_lps", station.input.flow_m3s * litres_per_m3},
                           {"head_m", station.total_head_m},
                           {"npsh_m", station.npsh_available_m - station.input.npsh_margin_m}});
    return finding;
}

}  // namespace

PumpChoice put_to_work(const Station& station, const PumpModel& pump, const PumpPoint& duty) {
    const StationInput& input = station.input;
    PumpChoice choice{pump, duty, station.npsh_at_m(duty.flow_m3s), shaft_power_w(duty) / watts_per_cv};
    choice.motor_cv = motor_size_cv(choice.shaft_power_cv, input.motors_cv);
    choice.hours = input.daily_m3.value_or(input.flow_m3s * input.hours * seconds_per_hour) / duty.flow_m3s /
                   seconds_per_hour;
    choice.kwh_a_year = pumping_kwh_a_year(duty, choice.hours, input.motor_efficiency);
    if (duty.flow_m3s > most_oversize * input.flow_m3s) choice.verdict = PumpChoice::Verdict::too_large;
    if (duty.flow_m3s < input.flow_m3s * (1 - 1e-6)) choice.verdict = PumpChoice::Verdict::too_small;
    if (choice.npsh_available_m < duty.npsh_required_m + input.npsh_margin_m)
        choice.verdict = PumpChoice::Verdict::cavitates;
    return choice;
}

double Station::system_head_m(double flow_m3s) const {
    return needed_head_m(input.main, flow_m3s) - input.main.source_level_m +
           pipe_head_loss(suction, flow_m3s, input.main.options).loss_m;
}

double Station::npsh_at_m(double flow_m3s) const {
    return atmospheric_head_m(input.altitude_m) - input.suction_lift_m -
           (input.submersible ? 0 : pipe_head_loss(suction, flow_m3s, input.main.options).loss_m) -
           vapour_head_m(input.temperature_c);
}

const PumpChoice* Station::best() const {
    return !ranking.empty() && (input.installed || ranking.front().verdict == PumpChoice::Verdict::fits)
               ? &ranking.front()
               : nullptr;
}

Station design_station(const StationInput& input, const Catalog& catalog,
                       const std::vector<PumpModel>& pumps) {
    check_station_input(input);
    Station station{.input = input, .forchheimer_m = forchheimer_diameter_m(input.flow_m3s, input.hours)};
    station.catalog = catalog;
    station.delivery_size = size_for_bore(catalog, input.delivery_bore_m.value_or(station.forchheimer_m));
    const auto wider =
        std::ranges::upper_bound(catalog, catalog[station.delivery_size].bore_m, {}, &PipeSize::bore_m);
    station.suction_size = std::min(static_cast<std::size_t>(wider - catalog.begin()), catalog.size() - 1);
    if (input.submersible) station.suction_size = station.delivery_size;
    if (wider == catalog.end() && !input.suction_bore_m && !input.submersible)
        station.findings.push_back({.code = "no_wider_suction", .severity = Severity::warning});

    Main& main = station.input.main = with_size(input.main, catalog[station.delivery_size]);
    main.pipes.front().link.equivalent_diameters += equivalent_diameters(input.delivery_fittings);
    station.suction = {.length_m = input.suction_length_m,
                       .bore_m = input.suction_bore_m.value_or(catalog[station.suction_size].bore_m),
                       .roughness = catalog[station.suction_size].roughness,
                       .equivalent_diameters = equivalent_diameters(input.suction_fittings)};
    station.suction_loss_m = pipe_head_loss(station.suction, input.flow_m3s, main.options).loss_m;
    station.delivery_loss_m = main_loss_m(main, input.flow_m3s);
    station.total_head_m = station.system_head_m(input.flow_m3s);
    station.npsh_available_m = station.npsh_at_m(input.flow_m3s);
    if (station.total_head_m <= 0) {
        station.findings.push_back({.code = "pump_not_needed",
                                    .severity = Severity::warning,
                                    .values = {{"spare_m", -station.total_head_m}}});
        return station;
    }

    for (const PumpModel& pump : pumps) {
        check_pump(pump);
        auto duty = duty_point(pump, [&](double flow_m3s) { return station.system_head_m(flow_m3s); });
        if (duty && duty->flow_m3s > input.most_m3s) duty = point_at(pump, input.most_m3s);
        if (duty && duty->flow_m3s > 1e-3 * input.flow_m3s && duty->efficiency > 0)
            station.ranking.push_back(put_to_work(station, pump, *duty));
    }
    std::ranges::stable_sort(station.ranking, {}, [&](const PumpChoice& choice) {
        const bool fits = choice.verdict == PumpChoice::Verdict::fits;
        // A much larger flow than is needed calls for a stronger main and overruns the filters.
        constexpr double close_fit = 1.25;
        return std::tuple(
            !fits, fits && choice.duty.flow_m3s > close_fit * input.flow_m3s,
            fits ? choice.kwh_a_year : std::abs(std::log(choice.duty.flow_m3s / input.flow_m3s)));
    });
    if (input.may_throttle && station.best() == nullptr && input.most_m3s > most_oversize * input.flow_m3s &&
        std::ranges::count(station.ranking, PumpChoice::Verdict::too_large, &PumpChoice::verdict) > 0) {
        StationInput held = input;
        held.most_m3s = most_oversize * input.flow_m3s;
        if (Station throttled = design_station(held, catalog, pumps); throttled.best() != nullptr)
            return throttled;
    }
    if (input.installed && (station.best() == nullptr || station.duty_m3s() < 0.99 * input.flow_m3s)) {
        station.findings.push_back(
            {.code = "pump_too_weak",
             .severity = Severity::failure,
             .values = {{"gives_lps", station.best() != nullptr ? station.duty_m3s() * litres_per_m3 : 0},
                        {"flow_lps", input.flow_m3s * litres_per_m3},
                        {"head_m", station.total_head_m}}});
    } else if (station.best() == nullptr) {
        station.findings.push_back(explain_no_pump(station));
    }
    return station;
}

}  // namespace nascente
