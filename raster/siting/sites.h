#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/sizing/checks.h"
#include "core/sizing/demand.h"
#include "core/system/assets.h"
#include "core/works/prices.h"
#include "raster/place/place.h"

namespace nascente {

/// A spring, well or intake of the planner's own.
struct OwnSource {
    Point position;
    std::string name;
    std::optional<double> yield_m3s;  ///< If it was measured.
    std::optional<Source> source;     ///< Its type, depths and water, if they are given.
};

struct SitingOptions {
    DesignFlows flows;
    Limits limits;
    Catalog catalog;
    Prices prices;
    RouteCosts route_costs;
    HydraulicOptions hydraulics;
    double usable_m3s_per_km2 = 0;  ///< The regional low-flow yield times the share that may be taken.
    double tank_m3 = 0;
    double highest_tower_m = 25;
    double water_depth_m = 2;
    double treatment_head_m = 1.5;
    double loss_allowance_m_per_km = 3;  ///< In the network, before it is sized.
    double separation_m = 300;           ///< Between two candidates.
    std::size_t candidates = 8;          ///< Of each kind.
    std::vector<OwnSource> own_sources;  ///< Ranked with the streams.
    std::optional<OwnSource> fixed_intake;
    std::optional<Point> fixed_reservoir;
    std::optional<double> fixed_tower_m;
    double motor_efficiency = 0.8;
    bool stream_intakes = true;
    std::size_t most_gravity_routes = 60;  ///< From streams. Each takes several searches of the grid.
    double filters_cost = 0;               ///< For the whole flow. Water that needs none saves it.
};

struct ReservoirSite {
    Point position;
    double ground_m = 0;
    double tower_m = 0;              ///< Its floor, the lowest water level, over the ground.
    double share_within_limits = 0;  ///< Of the houses, with no valve.
    double share_with_valves = 0;    ///< All that are not too high.
    double slope = 0;
    double to_houses_m = 0;
    double to_road_m = 0;  ///< NaN if there are no roads.
    int too_high = 0;      ///< Houses, with those that a ridge or a barrier hides.
    int too_low = 0;
    /// What depends on the site: the tower with its second lift's discounted energy, the way to the houses,
    /// access, slope, valves, and the houses left without water.
    double cost = 0;
    int zone = 1;
};

struct IntakeSite {
    Point position;
    double ground_m = 0;
    std::string name;  ///< Of a source of the planner's own.
    double catchment_km2 = 0;
    double yield_m3s = 0;  ///< That may be taken.
    Doubt doubt;
    int houses_upstream = 0;
    bool own = false;
    bool measured = false;  ///< The yield is no estimate.
    SourceType type = SourceType::stream;
    double depth_m = 0;  ///< Of a well's water while it is pumped.
    bool needs_filters = true;
};

/// An intake with the reservoir that it fills.
struct SitePair {
    IntakeSite intake;
    ReservoirSite reservoir;
    bool by_gravity = false;
    double main_length_m = 0;
    double lift_m = 0;  ///< From the intake to the treatment's inlet; negative for a fall.
    double kwh_a_year = 0;
    double capital = 0;        ///< The reservoir's terms, intake, main, pumps and risks.
    double lifetime_cost = 0;  ///< With the discounted energy.
    Polyline gravity_route;    ///< From the intake, if one was found under the grade line.
    double needed_m3s = 0;
};

/// Each list is ranked, the best first.
struct Siting {
    double needed_m3s = 0;  ///< Q1.
    std::vector<ReservoirSite> reservoirs;
    std::vector<SitePair>
        intakes;  ///< Each with its best reservoir. Empty, with a finding, if no source suffices.
    std::vector<SitePair> pairs;
    /// For each cell of the working grid: from 0 to 1 for the best reservoir site; NaN where barred.
    std::vector<float> suitability;
    Findings findings;
};

/// The same input gives the same answer. @throws InputError if there is no site for a reservoir at all.
Siting choose_sites(const Place& place, const SitingOptions& options, const Progress& progress = {});

/// The same for some of the place's houses, whose flows the options have.
Siting choose_sites_for(const Place& place, const std::vector<std::size_t>& houses,
                        const SitingOptions& options, const Progress& progress = {});

}  // namespace nascente
