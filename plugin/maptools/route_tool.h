#pragma once

#include "plugin/maptools/design_tool.h"
#include "plugin/sheets/siting/surroundings.h"

namespace nascente {

/// Each click after the first routes a pipe from the one before, in a task. The chain ends at a click
/// on a node or pipe, or at a right click.
class RouteTool final : public DesignTool {
public:
    RouteTool(QgsMapCanvas& canvas, Session& session, const Snapper& snapper,
              std::function<SiteLayers()> site_layers);

private:
    void hover(const Pick& pick) override;
    void click(const Pick& pick) override;
    void reset() override;

    class LastPlace;
    std::function<SiteLayers()> site_layers_;
    std::shared_ptr<LastPlace> last_place_;
    std::optional<Point> start_;
};

}  // namespace nascente
