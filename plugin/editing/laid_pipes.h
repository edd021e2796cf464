#pragma once

#include "core/geometry/polyline.h"
#include "plugin/editing/ground.h"

namespace nascente {

namespace table {
/// One row, with the lines that the last proposal or layout drew.
inline const TableKind& laid_pipes = declare(TableKind{.name = "laid_pipes"});
}  // namespace table

/// Notes that the design's pipes, as they are now, cross and share trenches on purpose.
void note_laid_pipes(Design& design);

/// Tells the pipes that still lie where the program laid them, however they have been cut or sized since.
class LaidPipes {
public:
    LaidPipes(const Design& design, const LocalFrame& frame);

    /// `line` is in the frame's metres.
    [[nodiscard]] bool holds(const Polyline& line) const;

private:
    LineIndex lines_;
};

}  // namespace nascente
