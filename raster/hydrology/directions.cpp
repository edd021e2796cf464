#include "raster/hydrology/directions.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <memory>

#include "raster/gdal/cell_sizes.h"
#include "raster/grid/large_pages.h"
#include "raster/hydrology/land.h"
#include "raster/hydrology/level_queue.h"

namespace nascente {
namespace {

// The search keeps one word for each cell: its Flow, two marks, and its height in the top 26 bits.
constexpr std::uint32_t flow_bits = 0x0F;
constexpr std::uint32_t reached = 0x10;
constexpr std::uint32_t passed = 0x20;
constexpr int height_shift = 6;
constexpr int level_shift = 32 - LevelQueue::level_bits;

constexpr std::uint32_t bits(Flow flow) {
    return static_cast<std::uint32_t>(flow);
}

/// Turns elevations into whole heights. The queue's levels come to under 8 mm for 1,000 m of relief.
class HeightScale {
public:
    explicit HeightScale(const std::vector<float>& elevation_m) {
        float highest_m = std::numeric_limits<float>::lowest();
        for (const float value_m : elevation_m) {
            lowest_m_ = std::min(lowest_m_, value_m);  // In this order, NaN is passed over.
            highest_m = std::max(highest_m, value_m);
        }
        // A power of two keeps the steps of an integer DEM exactly equal.
        const double relief_m = std::max(static_cast<double>(highest_m) - lowest_m_, 0.0) + 1;
        per_m_ = std::exp2(32 - height_shift - std::ceil(std::log2(relief_m)));
    }

    /// A void lies below all ground, so that the search crosses it as soon as it reaches it.
    [[nodiscard]] std::uint32_t operator()(float elevation_m) const {
        if (std::isnan(elevation_m)) return 0;
        return static_cast<std::uint32_t>((static_cast<double>(elevation_m) - lowest_m_ + 0.5) * per_m_);
    }

private:
    float lowest_m_ = std::numeric_limits<float>::max();
    double per_m_ = 1;
};

/// Words for a grid and a border of one cell, in blocks: 4 x 4 cells to a cache line and 32 x 32 to a
/// page. The search jumps about the DEM, and in row order each neighbourhood would lie on three pages.
class BlockedWords {
public:
    BlockedWords(const Grid& grid, std::uint32_t initial) {
        const std::size_t columns = grid.columns + 2;
        const std::size_t rows = grid.rows + 2;
        const std::size_t band = (columns + 31) / 32 * 1024;
        for (std::size_t x = 0; x < columns; ++x)
            by_column_.push_back(x / 32 * 1024 + x % 32 / 4 * 16 + x % 4);
        for (std::size_t y = 0; y < rows; ++y)
            by_row_.push_back(y / 32 * band + y % 32 / 4 * 128 + y % 4 * 4);
        constexpr std::size_t page_bytes = 4096;
        storage_ = cell_values((rows + 31) / 32 * band + page_bytes / sizeof(initial), initial);
        void* start = storage_.data();
        std::size_t space = storage_.size() * sizeof(initial);
        words_ = static_cast<std::uint32_t*>(std::align(page_bytes, sizeof(initial), start, space));
    }
    BlockedWords(const BlockedWords&) = delete;
    BlockedWords& operator=(const BlockedWords&) = delete;

    std::uint32_t& operator[](Cell cell) {
        return words_[by_column_[cell.column + 1] + by_row_[cell.row + 1]];
    }

private:
    std::vector<std::size_t> by_column_;
    std::vector<std::size_t> by_row_;
    std::vector<std::uint32_t> storage_;
    std::uint32_t* words_ = nullptr;
};

class Search {
public:
    Search(const Dem& dem, const std::vector<Flow>& land)
        : grid_(dem.grid),
          column_bits_(std::bit_width(static_cast<unsigned>(grid_.columns))),
          words_(grid_, bits(Flow::no_ground) | reached) {
        for (const CellSize& cell : cell_sizes(grid_)) {
            auto& row = per_metre_.emplace_back();
            for (int k = 0; k < 8; ++k) row[k] = static_cast<float>(1 / step_length_m(cell, k));
        }
        const HeightScale height(dem.elevation_m);
        for (int row = 0; row < grid_.rows; ++row) {
            for (int column = 0; column < grid_.columns; ++column) {
                const std::size_t index = grid_.index({column, row});
                words_[{column, row}] = is_land(land[index]) ? height(dem.elevation_m[index]) << height_shift
                                                             : bits(land[index]) | reached;
            }
        }
        for (const std::size_t index : find_rim(grid_, land)) {
            Flow outlet = Flow::off_edge;
            for_each_neighbour(grid_, index, [&](int, std::size_t next) {
                if (land[next] == Flow::sea) outlet = Flow::into_sea;
            });
            reach(grid_.cell(index), bits(outlet));
        }
    }

    void run(const Progress& progress) {
        constexpr std::size_t cells_between_reports = 1 << 17;
        for (std::size_t done = 0; !queue_.empty(); ++done) {
            if (done % cells_between_reports == 0) progress.report(static_cast<double>(done) / grid_.size());
#ifdef __GNUC__
            // This stays in the loop because g++ drops a call to a function that only prefetches.
            constexpr std::size_t lead = 16;
            const Cell coming = unpack(queue_.peek(lead));
            for (int corner = 4; corner < 8; ++corner) __builtin_prefetch(&words_[neighbour(coming, corner)]);
#endif
            pass(unpack(queue_.pop()));
        }
    }

    void copy_to(std::vector<Flow>& flow) {
        for (int row = 0; row < grid_.rows; ++row) {
            for (int column = 0; column < grid_.columns; ++column) {
                flow[grid_.index({column, row})] = static_cast<Flow>(words_[{column, row}] & flow_bits);
            }
        }
    }

private:
    [[nodiscard]] Cell unpack(std::uint32_t packed) const {
        return {static_cast<int>(packed & ((1U << column_bits_) - 1)),
                static_cast<int>(packed >> column_bits_)};
    }

    void reach(Cell cell, std::uint32_t flow) {
        std::uint32_t& word = words_[cell];
        word |= flow | reached;
        queue_.push((static_cast<std::uint32_t>(cell.row) << column_bits_) | cell.column,
                    word >> level_shift);
    }

    /// The hot path. Its first loop has no branch, because terrain would make each one a guess.
    void pass(Cell cell) {
        const auto& per_metre = per_metre_[cell.row];
        std::uint32_t& word = words_[cell];
        const auto height = static_cast<std::int32_t>(word >> height_shift);
        // Positive floats order as their bits do, so a slope can carry its direction in its lowest bits.
        std::int32_t steepest = 0;
        unsigned unreached = 0;
        for (int k = 0; k < 8; ++k) {
            const std::uint32_t next = words_[neighbour(cell, k)];
            const std::int32_t fall = height - static_cast<std::int32_t>(next >> height_shift);
            const auto slope = std::bit_cast<std::int32_t>(static_cast<float>(fall) * per_metre[k]);
            steepest = std::max(steepest, ((slope & ~7) | (7 - k)) & -static_cast<int>((next & passed) != 0));
            unreached |= static_cast<unsigned>((next & reached) == 0) << k;
        }
        const bool descends = steepest > 7 && (word & flow_bits) != bits(Flow::into_sea);
        word = (descends ? (word & ~flow_bits) | (7 - (steepest & 7)) : word) | passed;
        for (; unreached != 0; unreached &= unreached - 1) {
            const int k = std::countr_zero(unreached);
            reach(neighbour(cell, k), opposite(k));
        }
    }

    const Grid& grid_;
    int column_bits_;
    BlockedWords words_;
    std::vector<std::array<float, 8>> per_metre_;  ///< For each row, one over the step to each neighbour.
    LevelQueue queue_;
};

}  // namespace

std::vector<Flow> flow_directions(const Dem& dem, const Progress& progress) {
    require_readable_size(dem.grid.columns, dem.grid.rows);
    std::vector<Flow> flow = find_land(dem);
    Search search(dem, flow);
    search.run(progress);
    search.copy_to(flow);
    return flow;
}

}  // namespace nascente
