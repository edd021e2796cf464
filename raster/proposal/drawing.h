#pragma once

#include <map>
#include <optional>

#include "core/system/editor.h"
#include "raster/layout/layout.h"

namespace nascente {

/// Adds the pipes of a layout to a system, and gives its houses their taps.
class LayoutDrawer {
public:
    /// All three must outlive it. The links that the system has by now are the kept ones.
    LayoutDrawer(System& system, const Terrain& terrain, const Layout& layout);

    /// Tells which node of the system stands on the spot of a tank or a source.
    void name_site(std::uint32_t spot, std::size_t node) { sites_[spot] = node; }
    /// The distribution pipes and the houses, or else the mains. Each new pipe and valve gets `size`.
    void draw(bool mains, const std::optional<PipeSize>& size);

    SystemEditor editor;

private:
    std::size_t node_of(std::size_t number);
    /// The node of a kept pipe that stands there, or one that it is cut at.
    std::size_t join_kept_pipe(Point place);

    System& system_;
    const Terrain& terrain_;
    const Layout& layout_;
    std::map<std::uint32_t, std::size_t> sites_;
    std::map<std::size_t, std::size_t> nodes_;
    std::vector<std::size_t> kept_links_;
};

/// Counts, for each new pipe, the streams that it crosses, and the roads that it crosses from open ground.
void count_crossings(System& system, const Place& place);

}  // namespace nascente
