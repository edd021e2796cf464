#pragma once

#include "core/system/system.h"
#include "core/works/construction.h"

namespace nascente {

/// The trench of the new pipes of one outside diameter.
struct TrenchRun {
    std::size_t link = 0;  ///< One of them.
    TrenchSection section;
    double length_m = 0;
    TrenchSection widening;
    double shared_m = 0;  ///< In another pipe's trench.
};

struct AnchoredJoint {
    Joint joint;
    double pressure_m = 0;  ///< That its block is sized for: the pipe's class.
    std::optional<ThrustBlock> block;
};

/// What is dug and fitted for a system's new pipes. The bill and the drawings both come from it.
struct Pipework {
    std::vector<TrenchRun> trenches;  ///< By rising size.
    double pavement_m2 = 0;
    std::vector<AnchoredJoint> joints;
};

/// A block on a pipe of unknown class is sized for this. It is assumed.
inline constexpr double unknown_class_m = 100;

/// The catalogue's; or else one with no price, made up from the pipe's own fields.
PipeSize size_of_pipe(const System& system, std::size_t link);

inline bool is_new_pipe(const System& system, std::size_t link) {
    return system.network.links[link].kind == LinkKind::pipe && !system.links[link].existing;
}

/// Pipes that lie side by side share a trench. The bends that were entered take the place of those that are
/// drawn. A fitting among existing pipes alone is left out, and welded HDPE has no blocks.
Pipework take_off_pipework(const System& system, const Construction& construction);

}  // namespace nascente
