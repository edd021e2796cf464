#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "core/common/point.h"

namespace nascente {

struct Cell {
    int column = 0;
    int row = 0;

    bool operator==(const Cell&) const = default;
};

/// A rectangle of cells. It may reach beyond its grid.
struct Window {
    int column = 0;
    int row = 0;
    int columns = 0;
    int rows = 0;

    [[nodiscard]] bool empty() const { return columns <= 0 || rows <= 0; }
    [[nodiscard]] Window grown(int cells) const {
        return {column - cells, row - cells, columns + 2 * cells, rows + 2 * cells};
    }
    [[nodiscard]] Window intersection(const Window& other) const;
};

/// Where the cells of a north-up raster lie. Row 0 is the northernmost; values are stored row by row.
struct Grid {
    int columns = 0;
    int rows = 0;
    double west = 0;  ///< The outer edge. This and the next three are in the units of the CRS.
    double north = 0;
    double cell_width = 1;
    double cell_height = 1;
    std::string crs_wkt;  ///< Empty stands for plane coordinates in metres.

    [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(columns) * rows; }
    [[nodiscard]] bool contains(Cell cell) const {
        return cell.column >= 0 && cell.row >= 0 && cell.column < columns && cell.row < rows;
    }
    [[nodiscard]] std::size_t index(Cell cell) const {
        return static_cast<std::size_t>(cell.row) * columns + cell.column;
    }
    [[nodiscard]] Cell cell(std::size_t index) const {
        return {static_cast<int>(index % columns), static_cast<int>(index / columns)};
    }
    /// The place at fractional cell coordinates, where (0, 0) is the north-west corner.
    [[nodiscard]] Point place(double column, double row) const {
        return {west + column * cell_width, north - row * cell_height};
    }
    [[nodiscard]] Point centre(Cell cell) const { return place(cell.column + 0.5, cell.row + 0.5); }
    /// The inverse of `place`.
    [[nodiscard]] Point position(Point point) const {
        return {(point.x - west) / cell_width, (north - point.y) / cell_height};
    }
    [[nodiscard]] Extent extent() const { return {west, place(0, rows).y, place(columns, 0).x, north}; }
    [[nodiscard]] Window whole() const { return {0, 0, columns, rows}; }

    /// The cell that holds a point. The grid's outer edges count as inside.
    [[nodiscard]] std::optional<Cell> cell_at(Point point) const;
    /// The cells of this grid that an extent touches; empty if there are none.
    [[nodiscard]] Window window_over(const Extent& extent) const;
    [[nodiscard]] Grid part(const Window& window) const;
};

}  // namespace nascente
