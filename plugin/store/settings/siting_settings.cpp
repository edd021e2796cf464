#include "plugin/store/settings/siting_settings.h"

#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/works_settings.h"
#include "plugin/store/settings/zone_settings.h"

namespace nascente {
namespace {

std::pair<const SettingOf<double>*, double Prices::*> declare_price(const char* key, const char* label,
                                                                    double Prices::* member) {
    return {&declare<double>({.key = key,
                              .label = label,

                              .help = i18n_noop("In the catalogue's currency. The default is a placeholder."),
                              .advanced = true,
                              .affects_results = false}),
            member};
}

const std::vector<std::pair<const SettingOf<double>*, double Prices::*>> declared_prices{
    declare_price("PRICE_TRENCH", i18n_noop("A metre of trench"), &Prices::trench_per_m),
    declare_price("PRICE_INTAKE", i18n_noop("An intake"), &Prices::intake),
    declare_price("PRICE_SPRING_BOX", i18n_noop("A spring box"), &Prices::spring_box),
    declare_price("PRICE_WELL", i18n_noop("A well"), &Prices::well),
    declare_price("PRICE_METER", i18n_noop("A metered connection"), &Prices::meter),
    declare_price("PRICE_CHLORINATOR", i18n_noop("A chlorinator"), &Prices::chlorinator),
    declare_price("PRICE_TANK_FITTINGS", i18n_noop("A tank's float valve, overflow and drain"),
                  &Prices::tank_fittings),
    declare_price("PRICE_PUMP", i18n_noop("A pump station"), &Prices::pump),
    declare_price("PRICE_MOTOR", i18n_noop("Each cv of motor"), &Prices::pump_per_cv),
    declare_price("PRICE_FILTER", i18n_noop("A m² of filter"), &Prices::filter_per_m2),
    declare_price("PRICE_TANK", i18n_noop("A m³ of reservoir"), &Prices::tank_per_m3),
    declare_price("PRICE_TOWER", i18n_noop("A metre of tower, for 10 m³"), &Prices::tower_per_m),
    declare_price("PRICE_VALVE", i18n_noop("A reducing valve"), &Prices::valve),
    declare_price("PRICE_ACCESSORY", i18n_noop("A washout or air valve"), &Prices::accessory),
    declare_price("PRICE_ISOLATION_VALVE", i18n_noop("An isolation valve"), &Prices::isolation_valve),
    declare_price("PRICE_OWN_VALVE", i18n_noop("A reducing valve on a house connection"), &Prices::own_valve),
    declare_price("PRICE_STREAM_CROSSING", i18n_noop("A stream crossing"), &Prices::stream_crossing),
    declare_price("PRICE_ROAD_CROSSING", i18n_noop("A road crossing"), &Prices::road_crossing),
    declare_price("PRICE_PAVEMENT", i18n_noop("A m² of pavement, cut and relaid"), &Prices::pavement_per_m2),
    declare_price("PRICE_CONNECTION", i18n_noop("A house connection"), &Prices::connection),
    declare_price("PRICE_STANDPOST", i18n_noop("A standpost, without its taps"), &Prices::standpost),
    declare_price("PRICE_TAP", i18n_noop("A tap of a standpost"), &Prices::tap),
    declare_price("PRICE_FITTING", i18n_noop("A fitting, in metres of its pipe"), &Prices::fitting_as_pipe_m),
    declare_price("PRICE_HYPOCHLORITE", i18n_noop("A kg of hypochlorite"), &Prices::hypochlorite_per_kg),
    declare_price("PRICE_OPERATOR", i18n_noop("A month of the operator"), &Prices::operator_a_month),
    declare_price("UPKEEP", i18n_noop("Yearly upkeep, in % of the cost to build"), &Prices::upkeep_percent),
    declare_price("PRICE_UNSERVED", i18n_noop("Supplying a house by other means"), &Prices::unserved_house)};

const auto& discount_rate = declare<double>({.key = "DISCOUNT_RATE",
                                             .label = i18n_noop("Discount rate"),
                                             .unit = i18n_noop("% a year"),
                                             .most = 50,
                                             .affects_results = false});

}  // namespace

std::vector<const Setting*> setting::price_settings() {
    std::vector<const Setting*> all{&discount_rate, &energy_price};
    for (const auto& price : declared_prices) all.push_back(price.first);
    return all;
}

Prices prices_of(const Settings& settings) {
    Prices prices{.energy_per_kwh = settings[setting::energy_price],
                  .discount_rate = settings[discount_rate] / 100,
                  .years = settings[setting::design_years]};
    for (const auto& [setting, member] : declared_prices) prices.*member = settings[*setting];
    return prices;
}

RouteCosts route_costs_of(const Settings& settings) {
    return {settings[setting::off_road_cost], settings[setting::steep_slope] / 100,
            settings[setting::stream_crossing]};
}

LayoutOptions layout_options_of(const Settings& settings) {
    // Twice the DEM's noise, so that no bump gets a valve.
    const Number ripple_m =
        settings[setting::propose_accessories_too] ? Number(2 * settings[setting::ground_ripple]) : Number();
    return {limits_of(settings),
            route_costs_of(settings),
            settings[setting::house_reach],
            settings[setting::longest_spur],
            settings[setting::loss_allowance],
            settings[setting::close_loops],
            settings[setting::pressure_break],
            no_limit,
            ripple_m};
}

}  // namespace nascente
