#include "core/works/supply_main.h"

#include <algorithm>
#include <cctype>
#include <cmath>

#include "core/common/units.h"
#include "core/hydraulics/head_loss.h"

namespace nascente {
namespace {

/// Calls `visit(pipe, ground_m, lost_m)` at each point of the profile, with the loss up to there.
template <class Visit>
void walk_main(const Main& main, double flow_m3s, const Visit& visit) {
    double before_m = 0;
    for (const MainPipe& pipe : main.pipes) {
        const double loss_m = pipe_head_loss(pipe.link, flow_m3s, main.options).loss_m;
        for (const ProfilePoint& point : pipe.ground) {
            visit(pipe, point.elevation_m,
                  before_m + loss_m * point.chainage_m / pipe.ground.back().chainage_m);
        }
        before_m += loss_m;
    }
}

}  // namespace

double forchheimer_diameter_m(double pumped_m3s, double hours) {
    return 1.3 * std::pow(hours / 24, 0.25) * std::sqrt(pumped_m3s);
}

std::size_t size_for_bore(const Catalog& catalog, double bore_m) {
    const auto found = std::ranges::lower_bound(catalog, bore_m, {}, &PipeSize::bore_m);
    if (found == catalog.end())
        throw InputError(
            Finding{.code = "main_needs_larger_size", .values = {{"bore_mm", bore_m * mm_per_m}}});
    return static_cast<std::size_t>(found - catalog.begin());
}

Main with_size(Main main, const PipeSize& size) {
    for (MainPipe& pipe : main.pipes) {
        if (pipe.locked) continue;
        pipe.link.bore_m = size.bore_m;
        pipe.link.roughness = size.roughness;
        pipe.rating_m = size.rating_m;
        pipe.wave_ms = wave_speed_ms(size);
    }
    return main;
}

double main_loss_m(const Main& main, double flow_m3s) {
    double loss_m = 0;
    for (const MainPipe& pipe : main.pipes)
        loss_m += pipe_head_loss(pipe.link, flow_m3s, main.options).loss_m;
    return loss_m;
}

double needed_head_m(const Main& main, double flow_m3s) {
    double head_m = main.outlet_level_m + main_loss_m(main, flow_m3s);
    walk_main(main, flow_m3s, [&](const MainPipe&, double ground_m, double lost_m) {
        head_m = std::fmax(head_m, ground_m - main.cover_m + lost_m);
    });
    return head_m;
}

std::optional<std::size_t> gravity_size(const Main& main, double flow_m3s, const Catalog& catalog) {
    const double widest_m = 3 * std::max(forchheimer_diameter_m(flow_m3s, 24), catalog.front().bore_m);
    for (std::size_t i = 0; i < catalog.size() && catalog[i].bore_m <= widest_m; ++i) {
        if (needed_head_m(with_size(main, catalog[i]), flow_m3s) <= main.source_level_m) return i;
    }
    return std::nullopt;
}

double gravity_capacity_m3s(const Main& main) {
    double low = 0;
    double high = 100;
    for (int halving = 0; halving < 50; ++halving) {
        const double middle = (low + high) / 2;
        (needed_head_m(main, middle) <= main.source_level_m ? low : high) = middle;
    }
    return low;
}

double wave_speed_ms(double wall_modulus_pa, double bore_to_wall) {
    constexpr double water_modulus_pa = 2.19e9;
    constexpr double water_density_kgm3 = 998;
    return std::sqrt(water_modulus_pa / water_density_kgm3 /
                     (1 + water_modulus_pa / wall_modulus_pa * bore_to_wall));
}

double wave_speed_ms(const PipeSize& size) {
    constexpr double sdr_17 = 15;  // The bore is the outside less two walls.
    constexpr double rigid_ms = 1300;
    std::string name = size.material;
    std::ranges::transform(name, name.begin(),
                           [](unsigned char letter) { return static_cast<char>(std::toupper(letter)); });
    const auto is = [&](const char* word) { return name.find(word) != std::string::npos; };
    const double bore_mm = size.bore_m * mm_per_m;
    const double by_sizes = size.nominal_mm > bore_mm ? 2 * bore_mm / (size.nominal_mm - bore_mm) : no_limit;
    // Barlow's formula, at a design stress of 6.3 MPa for PE 80 and 6 MPa for PVC.
    const auto by_class = [&](double stress_mpa) {
        return std::isfinite(size.rating_m) ? std::max(2 * head_of_mpa(stress_mpa) / size.rating_m - 1, 1.0)
                                            : sdr_17;
    };
    // Short-term moduli, as a surge is over in seconds.
    if (is("HDPE") || is("PEAD"))
        return wave_speed_ms(1.2e9, std::isfinite(by_sizes) ? by_sizes : by_class(6.3));
    // The nominal size of PVC may be less than its outside, so the thicker of the two walls is taken.
    return is("PVC") ? wave_speed_ms(3e9, std::min(by_sizes, by_class(6))) : rigid_ms;
}

SurgeCheck check_surge(const Main& main, double flow_m3s, double static_head_m, double running_head_m,
                       std::optional<double> wave_ms) {
    std::optional<SurgeCheck> worst;
    const auto severity = [](const SurgeCheck& check) {
        return std::pair(check.greatest_m / check.rating_m, check.greatest_m);
    };
    const auto look = [&](const MainPipe& pipe, double ground_m, double lost_m) {
        SurgeCheck check{.pipe = pipe.link.id,
                         .velocity_ms = velocity_ms(flow_m3s, pipe.link.bore_m),
                         .rating_m = pipe.rating_m,
                         .wave_ms = wave_ms.value_or(pipe.wave_ms)};
        check.surge_m = check.wave_ms * check.velocity_ms / main.options.gravity_ms2;
        check.static_m = static_head_m - ground_m;
        check.greatest_m = std::max(check.static_m + check.surge_m, running_head_m - lost_m - ground_m);
        if (!worst || severity(check) > severity(*worst)) worst = check;
    };
    walk_main(main, flow_m3s, look);
    if (!worst) look(main.pipes.front(), std::min(main.source_level_m, main.outlet_level_m), 0);
    return *worst;
}

std::vector<Profile> pressure_envelope(const Main& main, double flow_m3s, double surge_head_m,
                                       double running_head_m) {
    std::vector<Profile> pressures(main.pipes.size());
    walk_main(main, flow_m3s, [&](const MainPipe& pipe, double ground_m, double lost_m) {
        Profile& along = pressures[&pipe - main.pipes.data()];
        along.push_back({pipe.ground[along.size()].chainage_m,
                         std::max(surge_head_m, running_head_m - lost_m) - ground_m});
    });
    return pressures;
}

double throttle_k(double loss_m, double flow_m3s, double bore_m, const HydraulicOptions& options) {
    return std::max(loss_m, 0.0) * 2 * options.gravity_ms2 / std::pow(velocity_ms(flow_m3s, bore_m), 2);
}

}  // namespace nascente
