#pragma once

#include "core/sizing/joints.h"

namespace nascente {

/// How pipes are laid. None of the defaults has a source.
struct Construction {
    double least_trench_m = 0.4;  ///< Its width.
    double side_room_m = 0.15;    ///< On each side of a pipe.
    double bedding_m = 0.1;       ///< Of sand, under it.
    double soil_bearing_pa = 100e3;
    double road_width_m = 6;       ///< Of the pavement that a crossing cuts.
    double pavement_lap_m = 0.1;   ///< Relaid on each side of a trench.
    double service_width_m = 0.3;  ///< The trench of a house connection.
    double service_depth_m = 0.5;
    double service_length_m = 10;  ///< Where no house is drawn.
};

/// Areas are of the cross-section, and so volumes for each metre.
struct TrenchSection {
    double outside_m = 0;  ///< Of its pipe.
    double cover_m = 0;
    double bedding_m = 0;
    double width_m = 0;
    double depth_m = 0;

    [[nodiscard]] double digging_m2() const { return width_m * depth_m; }
    [[nodiscard]] double bedding_m2() const { return width_m * bedding_m; }
    [[nodiscard]] double backfill_m2() const;
    /// SINAPI's compositions for digging and backfill that are shipped hold for such a trench alone.
    [[nodiscard]] bool is_small() const { return width_m < 0.8 && depth_m <= 1.5; }
};

/// Its width is rounded up to 5 cm, and its depth to the centimetre.
TrenchSection trench_section(double outside_m, double cover_m, const Construction& construction);
/// What a second pipe adds to the width of another's trench.
TrenchSection trench_widening(double outside_m, double cover_m, const Construction& construction);

/// 2 p A sin(θ/2) at a bend, p A of the branch at a tee, p A at a cap, and p (A − a) at a reducer. A cross is
/// in balance. The areas are those of the outside diameters.
double thrust_n(JointKind kind, double pressure_pa, double outside_m, double other_outside_m);

/// A prism of concrete with a square face against undisturbed soil.
struct ThrustBlock {
    double force_n = 0;
    double side_m = 0;       ///< Rounded up to 5 cm, and at least 30.
    double thickness_m = 0;  ///< Half the side, and at least 20 cm.

    [[nodiscard]] double volume_m3() const { return side_m * side_m * thickness_m; }
};

ThrustBlock thrust_block(double force_n, double soil_bearing_pa);

}  // namespace nascente
