#include "raster/grid/grid.h"

#include <algorithm>
#include <cmath>

namespace nascente {
namespace {

/// In cells: rounding in a geotransform must not push a point on an edge off the grid.
constexpr double edge_tolerance = 1e-6;

}  // namespace

Window Window::intersection(const Window& other) const {
    const int left = std::max(column, other.column);
    const int top = std::max(row, other.row);
    return {left, top, std::min(column + columns, other.column + other.columns) - left,
            std::min(row + rows, other.row + other.rows) - top};
}

std::optional<Cell> Grid::cell_at(Point point) const {
    const Point at = position(point);
    const bool inside = at.x >= -edge_tolerance && at.x <= columns + edge_tolerance &&
                        at.y >= -edge_tolerance && at.y <= rows + edge_tolerance;
    if (!inside || size() == 0) return std::nullopt;
    return Cell{std::min(static_cast<int>(at.x), columns - 1), std::min(static_cast<int>(at.y), rows - 1)};
}

Window Grid::window_over(const Extent& extent) const {
    const Point first = position({extent.west, extent.north});
    const Point last = position({extent.east, extent.south});
    if (std::isnan(first.x + first.y) || std::isnan(last.x + last.y)) return {};
    const auto within = [](double value, int count) {
        return static_cast<int>(std::clamp(value, 0.0, static_cast<double>(count)));
    };
    const int left = within(std::floor(first.x + edge_tolerance), columns);
    const int top = within(std::floor(first.y + edge_tolerance), rows);
    return {left, top, within(std::ceil(last.x - edge_tolerance), columns) - left,
            within(std::ceil(last.y - edge_tolerance), rows) - top};
}

Grid Grid::part(const Window& window) const {
    const Point corner = place(window.column, window.row);
    return {window.columns, window.rows, corner.x, corner.y, cell_width, cell_height, crs_wkt};
}

}  // namespace nascente
