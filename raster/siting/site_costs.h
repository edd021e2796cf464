#pragma once

#include <optional>
#include <vector>

#include "raster/routing/route.h"
#include "raster/siting/sites.h"

namespace nascente {

/// A main's way, with the levels at its ends.
struct MainWay {
    double length_m = 0;
    double cost_m = 0;  ///< By RouteCosts.
    double intake_m = 0;
    double outlet_m = 0;
    double highest_m = 0;
};

struct MainCost {
    double capital = 0;  ///< With the pump, if there is one.
    double kwh_a_year = 0;
};

/// The prices by which sites are compared, before anything is laid out or sized.
class SiteCosts {
public:
    /// @throws InputError if the catalogue is empty.
    explicit SiteCosts(const SitingOptions& options);

    [[nodiscard]] const SitingOptions& options() const { return options_; }

    /// The heights that are tried, rising.
    [[nodiscard]] const std::vector<double>& towers_m() const { return towers_m_; }
    /// With the second lift's pump and discounted energy.
    [[nodiscard]] double tower(double height_m) const;
    [[nodiscard]] PumpEstimate second_lift(double height_m) const;
    [[nodiscard]] double unserved(int too_high, int houses) const;
    /// `greatest_static_m` is at the lowest house.
    [[nodiscard]] double valves(int too_low, double greatest_static_m) const;
    /// A new trunk to the nearest house, and a wider pipe from there to the mean distance of all.
    [[nodiscard]] double way(double nearest_m, double mean_m) const;
    /// Earthworks, and a track from the road unless `to_road_m` is NaN.
    [[nodiscard]] double plot(double slope, double to_road_m) const;
    /// Of pollution by the houses upstream, and of an estimated yield with little to spare.
    [[nodiscard]] double risk(const IntakeSite& intake, double needed_m3s) const;
    /// Its works and that risk, less the filters if it needs none.
    [[nodiscard]] double source(const IntakeSite& intake) const;
    [[nodiscard]] double energy(double kwh_a_year) const { return kwh_a_year * kwh_worth_; }

    /// The level to which the main delivers.
    [[nodiscard]] double outlet_m(double ground_m, double tower_m) const;
    /// Empty if the fall does not carry the flow. Summits are the caller's concern.
    [[nodiscard]] std::optional<MainCost> gravity_main(const MainWay& way) const;
    /// Of a gravity main in the usual size, whose spare head is spent at the outlet.
    [[nodiscard]] GradeLine grade_line(const MainWay& way) const;
    [[nodiscard]] MainCost pumped_main(const MainWay& way) const;
    /// A quick lifetime cost of a main across country in the usual size. Infinite if it needs a pump and
    /// may have none.
    [[nodiscard]] double rough_main(double straight_m, double lift_m, bool may_pump) const;
    /// The lifetime cost of each further metre that the intake's pump lifts.
    [[nodiscard]] double lift_per_m() const { return lift_per_m_; }

private:
    struct MainSize {
        PipeSize size;
        double loss_m_per_m = 0;
    };

    /// The cheapest that bears the pressure, or else the strongest. Null if none is within the bounds.
    [[nodiscard]] const MainSize* main_size(double least_bore_m, double most_loss_m_per_m,
                                            double pressure_m) const;
    [[nodiscard]] double pipe(const MainSize& main, const MainWay& way) const;

    SitingOptions options_;
    std::vector<double> towers_m_;
    std::vector<MainSize> mains_;
    MainSize usual_main_;
    double pumped_bore_m_ = 0;
    double trunk_per_m_ = 0;
    double widening_per_m_ = 0;
    double kwh_worth_ = 0;
    double lift_per_m_ = 0;
};

}  // namespace nascente
