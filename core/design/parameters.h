#pragma once

#include "core/system/system.h"
#include "core/works/construction.h"
#include "core/works/prices.h"
#include "core/works/source.h"
#include "core/works/storage.h"

namespace nascente {

/// What the design of the works takes besides the system.
struct Parameters {
    Source source;  ///< For one that is yet to be placed, as is the next.
    StorageTank tank;
    RegionalYield yield;
    std::vector<PumpModel> pumps = generic_pumps();
    std::string chosen_pump;  ///< For the intake. If empty, the one that fits with the least energy.
    FittingCounts suction_fittings = usual_suction_fittings;
    FittingCounts delivery_fittings = usual_delivery_fittings;
    std::optional<double> wave_ms;  ///< In place of each pipe's own.
    StorageMethod storage_method = StorageMethod::sinusoid_q3;
    SizeSeries tanks_m3 = default_series("TANK_SIZES");
    DayPattern pattern = peaking_pattern(DemandOptions().peak_hour_factor);  ///< With a mean of 1.
    double highest_tower_m = 25;
    double bulk_decay_per_day = 0.5;  ///< Of the chlorine. Assumed, as is the next.
    double wall_decay_m_per_day = 0.01;
    Prices prices;
    bool economic_mains =
        false;  ///< A pumped main takes the size that costs least over its life, in place of Forchheimer's.
    Construction construction;
};

}  // namespace nascente
