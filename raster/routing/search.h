#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "raster/place/place.h"

namespace nascente {

/// The highest ground that a route may cross, by how far it has come.
struct Headroom {
    double start_m = std::numeric_limits<double>::infinity();
    double gradient = 0;
    double least_m = -std::numeric_limits<double>::infinity();

    [[nodiscard]] double at(double along_m) const { return std::max(least_m, start_m - gradient * along_m); }
};

/// The cost of a step to one of a cell's eight neighbours. It is the same in both directions.
double step_cost_m(const Place& place, const RouteCosts& costs, Cell from, Cell to);

/// Dijkstra's search over the working grid. A barred cell may start or end a way, and lies on no other.
class CellSearch {
public:
    struct Label {
        double cost_m = std::numeric_limits<double>::infinity();
        float length_m = 0;
        float highest_m = 0;
    };

    /// Stops at `target`, if there is one. Under a falling headroom each cell keeps only its cheapest
    /// way, so a dearer and shorter one that would have passed may be missed.
    CellSearch(const Place& place, Point start, const RouteCosts& costs, const Headroom& headroom,
               std::optional<Cell> target, const Progress& progress);

    [[nodiscard]] std::optional<Label> label(Cell cell) const;
    /// From the start's cell to `cell`; empty if it was not reached.
    [[nodiscard]] std::vector<Cell> way_to(Cell cell) const;

private:
    class Frontier;
    void expand(std::size_t index, Frontier& frontier);

    const Place* place_;
    RouteCosts costs_;
    Headroom headroom_;
    std::optional<Cell> start_;
    std::optional<Cell> target_;
    std::vector<Label> labels_;
    std::vector<std::uint8_t> arrival_;  ///< The step that led to each cell.
    std::vector<std::uint8_t> settled_;
};

}  // namespace nascente
