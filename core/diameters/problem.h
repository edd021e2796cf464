#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "core/sizing/checks.h"

namespace nascente {

enum class SizingMethod : std::uint8_t { least_cost, velocity };

/// What any method of sizing is given. A pipe that is to be sized needs no bore.
struct SizingProblem {
    Network network;
    std::vector<PipeFacts> pipes;
    Catalog catalog;
    Limits limits;
    /// By node, if not empty: how far under the minimum pressure it may stay; negative if it needs more.
    std::vector<double> relief_m;
};

/// For each link, its place in the catalogue, if it has one.
using LinkSizes = std::vector<std::optional<std::size_t>>;

/// For each link, the places in the catalogue that it may take, by rising bore and price. Empty for a
/// link that is left alone.
using SizeChoices = std::vector<std::vector<std::size_t>>;

/// The pipes that are neither locked nor supply mains.
std::vector<bool> sizable_pipes(const SizingProblem& problem);

/// The maximum pressure in each pipe, at rest or at peak hour; 0 in other links.
/// @throws InputError as Solver does.
std::vector<double> borne_pressures_m(const SizingProblem& problem);

/// The sizes that meet the minimum size and bear `borne_m`, by rising bore. Where no class bears it, the
/// class is left out of the choice, and `check_network` names the pipe.
/// @throws InputError if no size is as large as the least.
SizeChoices allowed_sizes(const SizingProblem& problem, const std::vector<double>& borne_m);

/// Those, less the ones that are dearer than a wider one.
SizeChoices size_choices(const SizingProblem& problem, const std::vector<double>& borne_m);

/// The problem with every sizable pipe at the catalogue's widest. @throws InputError if that is empty.
SizingProblem with_widest_sizes(const SizingProblem& problem);

/// The problem with those sizes in its network and its facts, ready for a solve and `check_network`.
SizingProblem with_sizes(SizingProblem problem, const LinkSizes& sizes);

/// The maximum flow that a size carries within its own velocity limit, the standard's, and the
/// maximum unit loss.
double capacity_m3s(const PipeSize& size, const Limits& limits, const HydraulicOptions& options);

}  // namespace nascente
