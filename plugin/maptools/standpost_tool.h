#pragma once

#include <optional>

#include "core/system/system.h"
#include "plugin/maptools/design_tool.h"
#include "plugin/maptools/house_marks.h"

namespace nascente {

/// Places a standpost with a click. A click on one picks it up, and the next puts it down. All the while, the
/// houses show how far they would walk.
class StandpostTool final : public DesignTool {
public:
    StandpostTool(QgsMapCanvas& canvas, Session& session, const Snapper& snapper);

private:
    void hover(const Pick& pick) override;
    void click(const Pick& pick) override;
    void reset() override;
    [[nodiscard]] QString dragged_node() const override { return carried_; }

    QString carried_;
    std::optional<System> system_;
    HouseMarks marks_;
};

}  // namespace nascente
