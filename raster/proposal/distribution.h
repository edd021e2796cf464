#pragma once

#include "core/design/devices.h"
#include "core/diameters/problem.h"
#include "raster/layout/layout.h"

// The network from a tank to the houses.
namespace nascente {

/// A source or tank with what the planner has given it, apart from any network.
struct Site {
    Node node;
    NodeDetails details;
};

/// The system's own at that place, or else a new one.
Site site_at(const System& system, NodeKind kind, Point position);

struct DistributionOptions {
    LayoutOptions layout;
    DeviceOptions devices;
    SizingMethod sizing = SizingMethod::least_cost;
};

/// Replaces the system's nodes and links by `tank` and the pipes of `layout`, which get no size, and marks
/// the houses that are left out. Point demands go to the nearest new junction.
/// @throws InputError if the layout has no pipe.
Findings draw_layout(System& system, const Terrain& terrain, const StorageTank& storage, const Site& tank,
                     const Layout& layout);

/// Gives a drawn layout its valves and sizes. Houses at a node that still breaks a pressure limit are left
/// out, so that every node which serves one is within them.
Findings size_layout(System& system, const Terrain& terrain, const DistributionOptions& options,
                     const Progress& progress);

}  // namespace nascente
