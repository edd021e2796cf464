#pragma once

#include "core/geometry/polyline.h"
#include "core/system/system.h"
#include "plugin/editing/ground.h"

namespace nascente {

namespace table {
/// One row, with the lines that the last proposal or layout drew, and the IDs of those that end at a site.
inline const TableKind& laid_pipes = declare(TableKind{.name = "laid_pipes"});
}  // namespace table

/// Notes the links that `system` added to the design, which has just been written from it. They cross and
/// share trenches on purpose, and the next proposal may replace them.
void note_laid_pipes(Design& design, const System& system);

/// Tells the pipes that still lie where the program laid them, however they have been cut or sized since.
class LaidPipes {
public:
    LaidPipes(const Design& design, const LocalFrame& frame);

    /// `line` is in the frame's metres.
    [[nodiscard]] bool holds(const Polyline& line) const;

    /// Whether it was laid, and has since been no more than dragged by a source or a tank.
    [[nodiscard]] bool is_as_laid(const LinkRecord& link, const LocalFrame& frame) const;

private:
    LineIndex lines_;
    QStringList at_sites_;
};

}  // namespace nascente
