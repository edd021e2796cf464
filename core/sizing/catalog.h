#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <string>
#include <vector>

#include "core/network/network.h"

namespace nascente {

inline constexpr double no_limit = std::numeric_limits<double>::infinity();

/// What decides a pipe's fittings, and whether they need thrust blocks.
enum class PipeFamily : std::uint8_t { other, pba, defofo, solvent, hdpe };

struct PipeSize {
    std::string material;
    double nominal_mm = 0;  ///< The trade's name for it. Hydraulics never uses it.
    double bore_m = 0;
    Roughness roughness;
    double rating_m = no_limit;  ///< The pressure class, as a head.
    double max_velocity_ms = no_limit;
    double cost_per_m = 0;
    double outside_m = 0;  ///< 0 if it is not known.
    PipeFamily family = PipeFamily::other;

    /// One that is not known is taken as that of SDR 17, or as the nominal size if that is more.
    [[nodiscard]] double outside_or_usual_m() const {
        return outside_m > 0 ? outside_m : std::max(nominal_mm / 1000, bore_m * 17 / 15);
    }
};

/// Its joints hold no pull, so that a pump cannot hang from it.
inline bool is_push_fit(const PipeSize& size) {
    return size.family == PipeFamily::pba || size.family == PipeFamily::defofo;
}

/// In order of rising bore.
using Catalog = std::vector<PipeSize>;

/// Keeps the sizes that no other beats by being as wide and cheaper. `sizes` is by rising bore.
std::vector<std::size_t> worth_buying(const Catalog& catalog, const std::vector<std::size_t>& sizes);

/// The sizes worth buying among those whose class bears the pressure, or else among the strongest.
Catalog sizes_bearing(const Catalog& catalog, double pressure_m);

/// A pressure as the head of water at 1,000 kg/m³.
constexpr double head_of_mpa(double megapascals) {
    return megapascals * 1000 / 9.80665;
}

enum class VelocityRule : std::uint8_t { sabesp, porto };

/// The maximum velocity for a nominal size, by SABESP (1999) or Porto (2000) as Tinti and Kellner
/// table them from DN 50 to 300, and by Carvalho (2023) below DN 50. It is linear between the sizes
/// listed, and level beyond them.
double velocity_limit_ms(VelocityRule rule, double nominal_mm);

}  // namespace nascente
