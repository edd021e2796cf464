#pragma once

#include "core/works/prices.h"
#include "plugin/store/settings/settings.h"
#include "raster/layout/layout_task.h"

namespace nascente::setting {

inline const auto& search_radius =
    declare<double>({.key = "SEARCH_RADIUS",
                     .label = i18n_noop("Look for sites within"),
                     .unit = "m",
                     .fallback = PlaceInput{}.search_m,
                     .least = 100,
                     .most = 30000,
                     .help = i18n_noop("Of the rectangle that holds the houses."),
                     .affects_results = false});
inline const auto& off_road_cost = declare<double>({.key = "OFF_ROAD_FACTOR",
                                                    .label = i18n_noop("Cost of leaving the roads"),
                                                    .unit = i18n_noop("times"),
                                                    .fallback = RouteCosts{}.off_road,
                                                    .least = 1,
                                                    .most = 50,
                                                    .advanced = true,
                                                    .affects_results = false});
inline const auto& steep_slope = declare<double>({.key = "STEEP_SLOPE",
                                                  .label = i18n_noop("Slope that doubles the cost"),
                                                  .unit = "%",
                                                  .fallback = 40,
                                                  .least = 1,
                                                  .most = 1000,
                                                  .advanced = true,
                                                  .affects_results = false});
inline const auto& stream_crossing =
    declare<double>({.key = "STREAM_CROSSING",
                     .label = i18n_noop("A stream crossing costs as much as"),
                     .unit = i18n_noop("m of pipe"),
                     .fallback = RouteCosts{}.stream_crossing_m,
                     .most = 1e5,
                     .advanced = true,
                     .affects_results = false});
inline const auto& loss_allowance = declare<double>({.key = "LOSS_ALLOWANCE",
                                                     .label = i18n_noop("Loss allowed before sizing"),
                                                     .unit = "m/km",
                                                     .fallback = LayoutOptions{}.loss_allowance_m_per_km,
                                                     .least = 1,
                                                     .most = 20,
                                                     .advanced = true,
                                                     .affects_results = false});
inline const auto& longest_spur =
    declare<double>({.key = "LONGEST_SPUR",
                     .label = i18n_noop("Maximum pipe for one house"),
                     .unit = "m",
                     .fallback = LayoutOptions{}.longest_spur_m,
                     .least = 10,
                     .most = 1e5,
                     .help = i18n_noop("A house that needs more is left out as too remote."),
                     .affects_results = false});
inline const auto& close_loops = declare<bool>({.key = "CLOSE_LOOPS",
                                                .label = i18n_noop("Close worthwhile loops"),
                                                .fallback = false,
                                                .affects_results = false});

inline const auto& stream_intakes =
    declare<bool>({.key = "STREAM_INTAKES",
                   .label = i18n_noop("Intakes on streams"),
                   .fallback = true,
                   .help = i18n_noop("If not, only your own springs, wells and intakes are used."),
                   .affects_results = false});
inline const auto& most_tanks =
    declare<double>({.key = "MOST_TANKS",
                     .label = i18n_noop("Most storage reservoirs"),
                     .fallback = 8,
                     .least = 1,
                     .most = 50,
                     .help = i18n_noop("Those that you placed count, but are all kept."),
                     .affects_results = false});
inline const auto& most_sources =
    declare<double>({.key = "MOST_SOURCES",
                     .label = i18n_noop("Most sources"),
                     .fallback = 4,
                     .least = 1,
                     .most = 50,
                     .help = i18n_noop("Those that you placed count, but are all kept."),
                     .affects_results = false});

inline const std::vector<const Setting*> structure_settings{&stream_intakes, &most_tanks, &most_sources};
inline const std::vector<const Setting*> route_settings{&off_road_cost, &steep_slope, &stream_crossing};

/// The prices of the works and of energy, and the discount rate.
std::vector<const Setting*> price_settings();

}  // namespace nascente::setting

namespace nascente {

Prices prices_of(const Settings& settings);
RouteCosts route_costs_of(const Settings& settings);
LayoutOptions layout_options_of(const Settings& settings);

}  // namespace nascente
