#include "raster/hydrology/streams.h"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "raster/gdal/cell_sizes.h"
#include "raster/grid/large_pages.h"

namespace nascente {
namespace {

struct Confluence {
    int arrived = 0;
    int highest_order = 0;
    int of_highest_order = 0;
};

class StreamTracer {
public:
    StreamTracer(const Drainage& drainage, double threshold_km2)
        : drainage_(drainage), threshold_km2_(threshold_km2), sizes_(cell_sizes(drainage.grid)) {}

    [[nodiscard]] bool is_stream(std::size_t index) const {
        return drainage_.accumulation_km2[index] >= threshold_km2_;
    }

    [[nodiscard]] int tributaries(std::size_t index) const { return tributaries_[index]; }

    /// The cells of streams into which none flows, in the grid's order.
    std::vector<std::size_t> find_sources(const Progress& progress) {
        const Grid& grid = drainage_.grid;
        const auto offsets = neighbour_offsets(grid);
        std::vector<std::size_t> cells;
        for (int row = 0; row < grid.rows; ++row) {
            progress.report(static_cast<double>(row) / grid.rows);
            for (std::size_t i = grid.index({0, row}), end = i + grid.columns; i < end; ++i) {
                if (!is_stream(i)) continue;
                if (tributaries_[i] == 0) cells.push_back(i);
                if (leads_on(drainage_.flow[i]))
                    ++tributaries_[i + offsets[static_cast<int>(drainage_.flow[i])]];
            }
        }
        std::erase_if(cells, [&](std::size_t index) { return tributaries_[index] > 0; });
        return cells;
    }

    /// Follows the water from a source, and goes on below each confluence that it is the last to reach.
    void descend(Cell cell, std::vector<Stream>& streams) {
        for (int order = 1; drainage_.downstream(cell);) {
            streams.push_back(follow_reach(cell, order));
            const std::size_t index = drainage_.grid.index(cell);
            Confluence& confluence = confluences_[index];
            if (order > confluence.highest_order) confluence = {confluence.arrived, order, 0};
            if (order == confluence.highest_order) ++confluence.of_highest_order;
            if (++confluence.arrived < tributaries(index)) return;
            order = confluence.highest_order + (confluence.of_highest_order > 1 ? 1 : 0);
            confluences_.erase(index);
        }
    }

private:
    /// Moves `cell` to the reach's lower end.
    Stream follow_reach(Cell& cell, int order) const {
        const Grid& grid = drainage_.grid;
        Stream stream{.strahler_order = order};
        Flow heading = Flow::no_ground;
        for (bool ended = false; !ended;) {
            const std::size_t index = grid.index(cell);
            const Flow flow = drainage_.flow[index];
            stream.catchment_km2 = drainage_.accumulation_km2[index];
            stream.doubt = drainage_.doubt[index];
            if (!leads_on(flow)) break;
            if (std::exchange(heading, flow) != flow) stream.line.push_back(grid.centre(cell));
            stream.length_m += step_length_m(sizes_[cell.row], static_cast<int>(flow));
            cell = neighbour(cell, static_cast<int>(flow));
            ended = tributaries(grid.index(cell)) > 1;
        }
        stream.line.push_back(grid.centre(cell));
        return stream;
    }

    const Drainage& drainage_;
    double threshold_km2_;
    std::vector<CellSize> sizes_;
    std::vector<std::uint8_t> tributaries_ = cell_values<std::uint8_t>(drainage_.grid.size());
    std::unordered_map<std::size_t, Confluence> confluences_;
};

}  // namespace

std::vector<Stream> trace_streams(const Drainage& drainage, double threshold_km2, const Progress& progress) {
    constexpr std::size_t most_reaches = 2'000'000;
    constexpr std::size_t sources_between_reports = 1000;
    const Finding too_small{.code = "stream_threshold_too_small",
                            .values = {{"threshold_km2", threshold_km2}}};
    if (!(threshold_km2 > 0)) throw InputError(too_small);
    StreamTracer tracer(drainage, threshold_km2);
    std::vector<Stream> streams;
    const std::vector<std::size_t> sources = tracer.find_sources(progress.part(0, 0.5));
    for (std::size_t i = 0; i < sources.size(); ++i) {
        if (i % sources_between_reports == 0)
            progress.part(0.5, 1).report(static_cast<double>(i) / sources.size());
        if (streams.size() > most_reaches) throw InputError(too_small);
        tracer.descend(drainage.grid.cell(sources[i]), streams);
    }
    return streams;
}

Findings stream_findings(const Drainage& drainage, const std::vector<Stream>& streams, double threshold_km2) {
    if (streams.empty()) {
        float largest_km2 = 0;
        for (const float area_km2 : drainage.accumulation_km2) largest_km2 = std::max(largest_km2, area_km2);
        return {{.code = "no_streams",
                 .severity = Severity::warning,
                 .values = {{"threshold_km2", threshold_km2}, {"largest_km2", largest_km2}}}};
    }
    const auto doubted =
        std::ranges::count_if(streams, [](const Stream& stream) { return stream.doubt.any(); });
    if (doubted == 0) return {};
    return {{.code = "streams_incomplete",
             .severity = Severity::advice,
             .values = {{"count", static_cast<double>(doubted)},
                        {"total", static_cast<double>(streams.size())}}}};
}

}  // namespace nascente
