#include "core/works/construction.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace nascente {
namespace {

double rounded_up(double value, double step) {
    return std::ceil(value / step - 1e-9) * step;
}

double disc_m2(double diameter_m) {
    return std::numbers::pi / 4 * diameter_m * diameter_m;
}

}  // namespace

double TrenchSection::backfill_m2() const {
    return digging_m2() - bedding_m2() - disc_m2(outside_m);
}

TrenchSection trench_section(double outside_m, double cover_m, const Construction& construction) {
    return {outside_m, cover_m, construction.bedding_m,
            std::max(rounded_up(outside_m + 2 * construction.side_room_m, 0.05), construction.least_trench_m),
            rounded_up(cover_m + outside_m + construction.bedding_m, 0.01)};
}

TrenchSection trench_widening(double outside_m, double cover_m, const Construction& construction) {
    TrenchSection strip = trench_section(outside_m, cover_m, construction);
    strip.width_m = rounded_up(outside_m + construction.side_room_m, 0.05);
    return strip;
}

double thrust_n(JointKind kind, double pressure_pa, double outside_m, double other_outside_m) {
    const double end_n = pressure_pa * disc_m2(outside_m);
    const double other_n = pressure_pa * disc_m2(other_outside_m);
    switch (kind) {
        case JointKind::tee:
            return other_n;
        case JointKind::reducer:
            return end_n - other_n;
        case JointKind::cap:
            return end_n;
        case JointKind::bend_45:
            return 2 * end_n * std::sin(std::numbers::pi / 8);
        case JointKind::bend_90:
            return 2 * end_n * std::sin(std::numbers::pi / 4);
        case JointKind::cross:
            break;
    }
    return 0;
}

ThrustBlock thrust_block(double force_n, double soil_bearing_pa) {
    const double side_m = std::max(rounded_up(std::sqrt(force_n / soil_bearing_pa), 0.05), 0.3);
    return {force_n, side_m, std::max(rounded_up(side_m / 2, 0.05), 0.2)};
}

}  // namespace nascente
