#include "raster/gdal/false_ground.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <queue>
#include <tuple>

#include "raster/grid/grid.h"

namespace nascente {
namespace {

/// No dry land lies deeper: the Dead Sea's shore is at -430 m.
constexpr float deepest_land_m = -500;
/// What trees and SRTM's noise add to a low shore.
constexpr double shore_m = 8;
/// Where there is low ground, a few cells at 0 m under a lesser wall may be water at the foot of a cliff.
constexpr double cliff_m = 60;
constexpr double least_walled_share = 0.9;
/// A patch this large that reaches the raster's edge is what a clip left, however low its wall.
constexpr std::size_t least_collar_cells = 64;
constexpr std::array<Cell, 4> four_ways{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}};

/// No ground rises so much from one cell to the next.
float leap_m(double cell_m) {
    return static_cast<float>(std::max(300.0, 5 * cell_m));
}

/// A step from a patch onto the ground beside it.
struct Crossing {
    Cell rim;
    double rise_m = 0;  ///< To the rim, up or down.
    bool wall = false;
    bool smeared = false;  ///< The rim is a blend of patch and ground, as resampling leaves it.
};

class FalseGroundFinder {
public:
    FalseGroundFinder(std::span<const float> heights_m, int columns, double cell_m)
        : heights_m_(heights_m),
          grid_{.columns = columns, .rows = static_cast<int>(heights_m.size() / columns)},
          cell_m_(cell_m),
          seen_(heights_m.size()) {
        const auto is_low = [](float height_m) { return height_m != 0 && std::abs(height_m) < shore_m; };
        has_low_ground_ = std::ranges::any_of(heights_m, is_low);
    }

    FalseGround run() {
        const float leap = leap_m(cell_m_);
        for (std::size_t i = 0; i < heights_m_.size(); ++i) {
            const float height_m = heights_m_[i];
            const bool leaps = i > 0 && std::abs(height_m - heights_m_[i - 1]) > leap;
            if ((height_m <= 0 || leaps) && !seen_[i]) judge(grid_.cell(i));
        }
        return std::move(found_);
    }

private:
    [[nodiscard]] float at(Cell cell) const {
        return grid_.contains(cell) ? heights_m_[grid_.index(cell)] : NAN;
    }
    [[nodiscard]] bool in_patch(float height_m) const {
        return value_m_ < deepest_land_m ? height_m < deepest_land_m : height_m == value_m_;
    }
    [[nodiscard]] bool is_other_ground(float height_m) const {
        return height_m >= deepest_land_m && !in_patch(height_m);
    }

    void cross(Cell from, Cell way) {
        const auto beyond = [&](int cells) {
            return Cell{from.column + cells * way.column, from.row + cells * way.row};
        };
        const float own_m = at(from);
        const float first_m = at(beyond(1));
        if (!is_other_ground(first_m)) return;
        const float second_m = is_other_ground(at(beyond(2))) ? at(beyond(2)) : first_m;
        const float third_m = is_other_ground(at(beyond(3))) ? at(beyond(3)) : second_m;
        // The slope behind the rim, carried on for twice the way to the patch.
        const double explained_m = 4 * std::abs(third_m - second_m) + shore_m;
        const double wall_m = std::abs(second_m - own_m);
        crossings_.push_back({.rim = beyond(1),
                              .rise_m = std::abs(first_m - own_m),
                              .wall = wall_m > std::min(explained_m, std::max(cliff_m, 2 * cell_m_)),
                              .smeared = std::abs(second_m - first_m) > explained_m + 2 * cell_m_ / 3 &&
                                         std::abs(first_m - own_m) < wall_m});
    }

    /// Row by row, since a patch may be a whole sea.
    void gather(Cell seed) {
        value_m_ = at(seed);
        runs_.clear();
        crossings_.clear();
        cells_ = 0;
        at_edge_ = false;
        const auto is_new = [&](Cell cell) { return in_patch(at(cell)) && !seen_[grid_.index(cell)]; };
        for (open_ = {seed}; !open_.empty();) {
            Cell first = open_.back();
            open_.pop_back();
            if (!is_new(first)) continue;
            Cell last = first;
            while (is_new({first.column - 1, first.row})) --first.column;
            while (is_new({last.column + 1, last.row})) ++last.column;
            const Window run{first.column, first.row, last.column - first.column + 1, 1};
            runs_.push_back(run);
            cells_ += run.columns;
            std::fill_n(seen_.begin() + static_cast<std::ptrdiff_t>(grid_.index(first)), run.columns, true);
            at_edge_ = at_edge_ || first.column == 0 || last.column == grid_.columns - 1 || run.row == 0 ||
                       run.row == grid_.rows - 1;
            cross(first, {-1, 0});
            cross(last, {1, 0});
            for (const int down : {-1, 1}) {
                if (!grid_.contains({0, run.row + down})) continue;
                const float* beside = &heights_m_[grid_.index({0, run.row + down})];
                for (int column = first.column; column <= last.column; ++column) {
                    if (!in_patch(beside[column])) {
                        cross({column, run.row}, {0, down});
                    } else if (column == first.column || !in_patch(beside[column - 1])) {
                        open_.push_back({column, run.row + down});
                    }
                }
            }
        }
    }

    template <class Test>
    [[nodiscard]] bool nearly_all(const Test& test) const {
        return !crossings_.empty() && static_cast<double>(std::ranges::count_if(crossings_, test)) >=
                                          least_walled_share * static_cast<double>(crossings_.size());
    }

    void judge(Cell seed) {
        gather(seed);
        const bool is_collar = at_edge_ && cells_ >= least_collar_cells;
        const double least_rise_m = value_m_ > 0      ? leap_m(cell_m_)
                                    : is_collar       ? 0
                                    : has_low_ground_ ? cliff_m
                                                      : shore_m;
        const bool walled = nearly_all([&](const Crossing& crossing) {
            return crossing.wall && (crossing.rise_m >= least_rise_m || (crossing.smeared && value_m_ <= 0));
        });
        // A lone cell of ground in a collar is walled too.
        if (walled && (value_m_ <= 0 || !is_enclosed_by_zeros()))
            return mark([](Cell /*cell*/) { return true; });
        if (value_m_ < deepest_land_m && crossings_.empty()) return mark([](Cell /*cell*/) { return true; });
        if (value_m_ == 0 && is_collar) part_collar_from_sea();
    }

    [[nodiscard]] bool is_enclosed_by_zeros() const {
        return std::ranges::any_of(crossings_,
                                   [&](const Crossing& crossing) { return at(crossing.rim) <= 0; });
    }

    /// In a clip of a coast the two are one patch. Each block of it goes with the nearest stretch of its rim.
    void part_collar_from_sea() {
        constexpr int side = 16;
        constexpr int least_crossings = 2 * side;
        const Grid blocks{.columns = grid_.columns / side + 1, .rows = grid_.rows / side + 1};
        const auto block_of = [&](Cell cell) { return Cell{cell.column / side, cell.row / side}; };
        std::vector<int> cliffs(blocks.size());
        std::vector<int> shores(blocks.size());
        for (const Crossing& crossing : crossings_)
            ++(crossing.wall && crossing.rise_m >= cliff_m ? cliffs
                                                           : shores)[blocks.index(block_of(crossing.rim))];
        enum class Verdict : std::uint8_t { none, sea, collar };
        std::vector<Verdict> verdicts(blocks.size());
        std::queue<Cell> front;
        for (std::size_t i = 0; i < blocks.size(); ++i) {
            if (cliffs[i] + shores[i] == 0) continue;
            const Cell block = blocks.cell(i);
            const Window around = Window{block.column, block.row, 1, 1}.grown(1).intersection(blocks.whole());
            int walled = 0;
            for (int row = around.row; row < around.row + around.rows; ++row) {
                for (int column = around.column; column < around.column + around.columns; ++column)
                    walled += cliffs[blocks.index({column, row})] -
                              least_crossings * shores[blocks.index({column, row})];
            }
            verdicts[i] = walled >= least_crossings ? Verdict::collar : Verdict::sea;
            front.push(block);
        }
        if (std::ranges::count(verdicts, Verdict::collar) == 0) return;
        for (; !front.empty(); front.pop()) {
            for (const Cell way : four_ways) {
                const Cell next{front.front().column + way.column, front.front().row + way.row};
                if (!blocks.contains(next) || verdicts[blocks.index(next)] != Verdict::none) continue;
                verdicts[blocks.index(next)] = verdicts[blocks.index(front.front())];
                front.push(next);
            }
        }
        mark([&](Cell cell) { return verdicts[blocks.index(block_of(cell))] == Verdict::collar; });
    }

    template <class Test>
    void mark(const Test& is_false) {
        found_.cells.resize(heights_m_.size());
        const std::size_t before = found_.count;
        const auto take = [&](Cell cell) {
            if (!is_false(cell) || found_.cells[grid_.index(cell)]) return;
            found_.cells[grid_.index(cell)] = true;
            ++found_.count;
        };
        for (const Window& run : runs_) {
            for (int column = run.column; column < run.column + run.columns; ++column)
                take({column, run.row});
        }
        for (const Crossing& crossing : crossings_) {
            if (crossing.smeared) take(crossing.rim);
        }
        if (found_.count - before > largest_)
            std::tie(largest_, found_.value_m) = std::pair(found_.count - before, value_m_);
    }

    std::span<const float> heights_m_;
    Grid grid_;
    double cell_m_;
    bool has_low_ground_ = false;
    std::vector<bool> seen_;
    FalseGround found_;
    std::size_t largest_ = 0;

    // The patch in hand.
    float value_m_ = 0;
    std::size_t cells_ = 0;
    bool at_edge_ = false;
    std::vector<Window> runs_;
    std::vector<Crossing> crossings_;
    std::vector<Cell> open_;
};

}  // namespace

bool may_hold_false_ground(std::span<const float> heights_m, int columns, double cell_m) {
    const float leap = leap_m(cell_m);
    // Counted without a branch, which compilers vectorise.
    int suspects = 0;
    for (std::size_t start = 0; start < heights_m.size() && suspects == 0; start += columns) {
        const float* row = &heights_m[start];
        suspects += row[0] <= 0 ? 1 : 0;
        for (int column = 1; column < columns; ++column)
            suspects += static_cast<int>(row[column] <= 0) +
                        static_cast<int>(std::abs(row[column] - row[column - 1]) > leap);
    }
    return suspects > 0;
}

FalseGround find_false_ground(std::span<const float> heights_m, int columns, double cell_m) {
    return FalseGroundFinder(heights_m, columns, cell_m).run();
}

}  // namespace nascente
