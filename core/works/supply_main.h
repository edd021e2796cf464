#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/common/finding.h"
#include "core/geometry/profile.h"
#include "core/sizing/catalog.h"
#include "core/sizing/fittings.h"

namespace nascente {

enum class SupplyMode : std::uint8_t { gravity_if_possible, pumped };

/// One pipe of a main, in the direction of the flow.
struct MainPipe {
    Link link;       ///< Its ID, length and fittings; and its bore and wall if it is locked.
    Profile ground;  ///< May be empty.
    bool locked = false;
    double rating_m = no_limit;
    double wave_ms = 0;  ///< The speed of a surge in it.
};

/// A main between two free water surfaces.
struct Main {
    std::vector<MainPipe> pipes;
    double source_level_m = 0;
    double outlet_level_m = 0;
    double cover_m = 0;  ///< How far under the ground the pipe lies.
    HydraulicOptions options;
};

/// 1.3 (hours / 24)^¼ √Q, where Q is the flow while the pump runs.
double forchheimer_diameter_m(double pumped_m3s, double hours);

/// A main that is sized by its cost is no narrower than this share of Forchheimer's, for the sake of its
/// surge.
inline constexpr double narrowest_main_share = 0.8;

/// The minimum size with at least that bore. @throws InputError if there is none.
std::size_t size_for_bore(const Catalog& catalog, double bore_m);

/// With every pipe that is not locked made of `size`.
Main with_size(Main main, const PipeSize& size);

double main_loss_m(const Main& main, double flow_m3s);

/// The head that the start of a main needs for that flow to pass every summit and reach the outlet.
double needed_head_m(const Main& main, double flow_m3s);

/// The minimum size that carries the flow by gravity. Empty if none does that is at most three times as
/// wide as a pumped main, beyond which a fall of centimetres would decide it.
std::optional<std::size_t> gravity_size(const Main& main, double flow_m3s, const Catalog& catalog);

/// The most that runs by gravity with the grade line over every summit.
double gravity_capacity_m3s(const Main& main);

/// Korteweg's speed of a pressure wave in a thin pipe.
double wave_speed_ms(double wall_modulus_pa, double bore_to_wall);
/// From the size's own wall: that between its bore and its nominal size, or else the one that its class
/// needs. Any material but HDPE and PVC is taken as rigid, which errs safely.
double wave_speed_ms(const PipeSize& size);

/// The worst pressure in a main, against its class.
struct SurgeCheck {
    std::string pipe;
    double velocity_ms = 0;
    double surge_m = 0;     ///< Joukowsky's c v / g, for a sudden stop.
    double static_m = 0;    ///< At the lowest point.
    double greatest_m = 0;  ///< Static plus surge, or the running pressure if that is more.
    double rating_m = no_limit;
    double wave_ms = 0;
};

/// For the pipe with the least to spare. `running_head_m` is the head at the start at that flow. A `wave_ms`
/// takes the place of each pipe's own.
SurgeCheck check_surge(const Main& main, double flow_m3s, double static_head_m, double running_head_m,
                       std::optional<double> wave_ms = {});

/// The greatest pressure at each point of each pipe's profile: at rest with that surge, or running.
std::vector<Profile> pressure_envelope(const Main& main, double flow_m3s, double surge_head_m,
                                       double running_head_m);

/// The K that loses `loss_m` at that flow in that bore; zero if there is nothing to lose.
double throttle_k(double loss_m, double flow_m3s, double bore_m, const HydraulicOptions& options);

}  // namespace nascente
