#pragma once

#include <cmath>

namespace nascente {

/// The greatest of 1, 2 and 5 times a power of ten that is at most `value`.
inline double round_step_below(double value) {
    const double power = std::pow(10, std::floor(std::log10(value)));
    return power * (value >= 5 * power ? 5 : value >= 2 * power ? 2 : 1);
}

/// The least of 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6 and 7.5 times a power of ten that is at least `scale`.
inline double round_scale(double scale) {
    const double power = std::pow(10, std::floor(std::log10(scale)));
    for (const double step : {1.0, 1.25, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 7.5}) {
        if (step * power >= scale) return step * power;
    }
    return 10 * power;
}

}  // namespace nascente
