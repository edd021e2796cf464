#pragma once

#include "plugin/editing/from_layers.h"
#include "plugin/maptools/design_tool.h"
#include "plugin/maptools/house_marks.h"

namespace nascente {

/// Places a storage reservoir with a click. Until then it shows which houses the spot would serve.
class ReservoirTool final : public DesignTool {
public:
    ReservoirTool(QgsMapCanvas& canvas, Session& session, const Snapper& snapper,
                  std::function<void(const Pick&)> place);
    ReservoirTool(const ReservoirTool&) = delete;
    ReservoirTool& operator=(const ReservoirTool&) = delete;
    ~ReservoirTool() override;

    /// Gives the houses to show while the design has none of its own.
    void set_spare_houses(std::function<InputLayer()> houses) { spare_houses_ = std::move(houses); }

private:
    struct Village;

    void hover(const Pick& pick) override;
    void click(const Pick& pick) override { place_(pick); }
    void reset() override;
    void survey();

    std::function<void(const Pick&)> place_;
    std::function<InputLayer()> spare_houses_;
    bool surveyed_ = false;
    std::unique_ptr<Village> village_;  ///< Null if there is nothing to show.
    HouseMarks marks_;
};

}  // namespace nascente
