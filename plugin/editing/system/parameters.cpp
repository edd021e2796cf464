#include "plugin/editing/system/parameters.h"

#include "core/design/bill_of_connections.h"
#include "core/design/bill_of_pipework.h"
#include "plugin/store/asset_values.h"
#include "plugin/store/fittings_text.h"
#include "plugin/store/materials.h"
#include "plugin/store/own_operation.h"
#include "plugin/store/pump_catalog.h"
#include "plugin/store/schema.h"
#include "plugin/store/settings/budget_settings.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/operation_settings.h"
#include "plugin/store/settings/siting_settings.h"
#include "plugin/store/settings/source_settings.h"
#include "plugin/store/settings/standpost_settings.h"
#include "plugin/store/settings/treatment_settings.h"
#include "plugin/store/settings/works_settings.h"
#include "plugin/store/settings/zone_settings.h"
#include "plugin/store/unit_prices.h"

namespace nascente {
namespace {

FittingCounts fittings_setting(const Settings& settings, const SettingOf<QString>& setting) {
    if (const auto counts = parse_fittings(settings[setting])) return *counts;
    throw InputError(Finding{
        .code = "fittings_unreadable",
        .links = {setting.caption().toStdString()},
        .texts = {{"value", settings[setting].toStdString()}, {"allowed", fitting_keys().toStdString()}}});
}

/// As entered, in any unit, or else a sine.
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

/// As it is stored, though it was typed in another case or as it is shown.
std::string stored_pump_name(const QString& typed, const std::vector<PumpModel>& pumps) {
    for (const PumpModel& pump : pumps) {
        if (typed.compare(qt(pump.name), Qt::CaseInsensitive) == 0 ||
            typed.compare(catalog_text(qt(pump.name)), Qt::CaseInsensitive) == 0)
            return pump.name;
    }
    return typed.toStdString();
}

}  // namespace

DemandParameters demand_parameters(const Settings& settings) {
    return {
        demand_options(settings),
        settings[setting::population],
        settings[setting::residents],
        settings[setting::growth],
        settings[setting::design_years],
        settings[setting::allocation],
        settings[setting::house_reach],
        {settings[setting::users_per_tap], settings[setting::tap_flow] / litres_per_m3 / 60,
         std::floor(settings[setting::most_taps]), settings[setting::max_walk], settings[setting::mean_walk]},
        settings[setting::supplied_per_capita] ? Number(settings[setting::per_capita]) : Number()};
}

Source source_of(const NodeRecord& record, const Settings& settings) {
    const Number usual_hours =
        settings.entered(setting::pumping_hours) ? Number(settings[setting::pumping_hours]) : Number();
    return {
        .type =
            static_cast<SourceType>(std::max<qsizetype>(stored::source_types.indexOf(record.source_type), 0)),
        .static_depth_m = record.static_depth_m,
        .dynamic_depth_m = record.dynamic_depth_m,
        .yield_m3s = record.yield_lps ? *record.yield_lps / litres_per_m3 : Number(),
        .catchment_km2 = record.catchment_km2,
        .water = {record.turbidity_ntu, record.colour_uh, record.ph},
        .temperature_c = settings[setting::water_temperature],
        .supply = settings[setting::supply],
        .pump = {record.suction_lift_m.value_or(settings[setting::suction_lift]),
                 settings[setting::suction_length], record.pumping_hours ? record.pumping_hours : usual_hours,
                 settings[setting::pumping_start], settings[setting::motor_efficiency] / 100,
                 settings[setting::npsh_margin]},
        .treatment = {{.prefiltered_ntu = settings[setting::prefilter_turbidity],
                       .prefiltered_uh = settings[setting::prefilter_colour]},
                      {settings[setting::filter_rate], settings[setting::sand_depth],
                       settings[setting::sand_grain] / mm_per_m},
                      {.residual_mg_l = settings[setting::chlorine_residual],
                       .demand_mg_l = settings[setting::chlorine_demand],
                       .strength = settings[setting::hypochlorite_strength] / 100,
                       .giardia_logs = settings[setting::giardia_logs],
                       .ph = settings[setting::contact_ph],
                       .contact_min = settings[setting::contact_time],
                       .baffling_factor = settings[setting::baffling_factor]},
                      settings[setting::prefilter_rate],
                      settings[setting::treatment_head]}};
}

StorageTank tank_of(const NodeRecord& record, const Settings& settings) {
    return {
        .volume_m3 = record.volume_m3,
        .keeps_volume = record.existing ||
                        (record.volume_m3 && (record.locked || record.volume_m3 != record.sized_volume_m3)),
        .depth_m = record.depth_m.value_or(settings[setting::water_depth]),
        .start_share = settings[setting::float_start] / 100,
        .has_range = record.max_level_m.has_value()};
}

DeviceOptions device_options(const Settings& settings) {
    return {settings[setting::pressure_break], settings[setting::valve_loss_allowance],
            settings[setting::propose_accessories_too], settings[setting::ground_ripple]};
}

Parameters parameters_of(const Design& design) {
    const Settings& settings = design.settings;
    Parameters parameters{
        .source =
            source_of(with_design_wide_values({.kind = stored::reservoir}, {.settings = settings}), settings),
        .tank = tank_of({}, settings),
        .yield = regional_yield(settings),
        .pumps = pumps_of(design),
        .suction_fittings = fittings_setting(settings, setting::suction_fittings),
        .delivery_fittings = fittings_setting(settings, setting::delivery_fittings),
        .wave_ms = settings[setting::wave_speed],
        .storage_method = settings[setting::storage_method],
        .pattern = day_pattern(settings),
        .highest_tower_m = settings[setting::highest_tower],
        .bulk_decay_per_day = settings[setting::bulk_decay],
        .wall_decay_m_per_day = settings[setting::wall_decay],
        .prices = prices_of(settings),
        .economic_mains = settings[setting::economic_mains],
        .construction = construction_of(settings)};
    Prices& prices = parameters.prices;
    prices.itemised = itemised_of(design);
    // So that an estimate prices as the bill does.
    if (prices.itemised.trench)
        prices.trench_per_m = itemised_trench_per_m(parameters, settings[setting::pipe_cover]);
    if (prices.itemised.connections) prices.connection = itemised_connection(parameters);
    if (const QString typed = settings[setting::chosen_pump].simplified(); !typed.isEmpty())
        parameters.chosen_pump = stored_pump_name(typed, parameters.pumps);
    return parameters;
}

}  // namespace nascente
