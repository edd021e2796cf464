#include "raster/proposal/source_sites.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

#include "core/design/flows.h"
#include "core/geometry/box_index.h"
#include "raster/gdal/crs.h"
#include "raster/siting/sources.h"

namespace nascente {
namespace {

/// Keeps the highest of each size of stream in each square. The squares are larger away from the houses.
void thin_streams(std::vector<IntakeSite>& streams, const Place& place) {
    constexpr std::size_t most = 1500;
    std::vector<Extent> boxes;
    for (const Dwelling& house : place.input.houses) boxes.push_back(box_around(house.position));
    const BoxIndex houses(boxes);
    std::ranges::stable_sort(streams, std::greater{}, &IntakeSite::ground_m);
    double near_side_m = 80;
    do {
        std::set<std::tuple<double, double, double, double, bool>> taken;
        std::vector<IntakeSite> left;
        for (IntakeSite& site : streams) {
            const double away_m = distance(
                site.position, place.input.houses[houses.nearest(site.position, 1).front()].position);
            const double side_m = near_side_m * (away_m < 600 ? 1 : 2.5);
            if (taken
                    .emplace(side_m, std::floor(site.position.x / side_m),
                             std::floor(site.position.y / side_m), std::floor(std::log2(site.catchment_km2)),
                             site.houses_upstream == 0)
                    .second)
                left.push_back(std::move(site));
        }
        streams = std::move(left);
        near_side_m *= 1.4;
    } while (streams.size() > most);
}

void link_downstream(std::vector<SourceSite>& sources, const Place& place) {
    const Drainage& drainage = *place.drainage;
    const CrsTransform to_dem(place.input.crs_wkt, drainage.grid.crs_wkt);
    std::map<std::size_t, std::size_t> by_cell;
    for (std::size_t i = 0; i < sources.size(); ++i) {
        const std::optional<Cell> cell = drainage.grid.cell_at(to_dem(sources[i].site.position));
        if (cell && !sources[i].site.own) by_cell.emplace(drainage.grid.index(*cell), i);
    }
    for (const auto& [index, source] : by_cell) {
        std::optional<Cell> cell = drainage.downstream(drainage.grid.cell(index));
        while (cell && !by_cell.contains(drainage.grid.index(*cell))) cell = drainage.downstream(*cell);
        if (cell) sources[source].downstream = by_cell[drainage.grid.index(*cell)];
    }
}

class SourceGatherer {
public:
    SourceGatherer(const ProposalTask& task, std::vector<Spot>& spots)
        : task_(task), system_(task.kept.system), spots_(spots) {
        for (const Spot& spot : spots) index_.add(box_around(spot.position));
    }

    void add(const IntakeSite& site, const std::optional<Source>& own, std::optional<std::size_t> node) {
        constexpr double apart_m = 3;
        if (!node && !site.own && !index_.touching(box_around(site.position, apart_m)).empty()) return;
        if (!site.own && task_.layout.gauge.buildings().distance_m(site.position, site.position,
                                                                   2 * apart_m) < 2 * apart_m)
            return;
        if (!node && !index_.touching(box_around(site.position)).empty()) return;
        SourceSite& added = sources.emplace_back(SourceSite{site, own.value_or(task_.options.works.source),
                                                            static_cast<std::uint32_t>(spots_.size())});
        Source& source = added.source;
        added.node = node;
        // What was entered for the whole design is of the fixed intake.
        if (!node) source.catchment_km2.reset();
        source.yield_m3s = site.measured ? std::optional(site.yield_m3s) : std::nullopt;
        if (node) {
            added.spot = task_.kept.spots.at(*node);
        } else {
            spots_.push_back(
                task_.layout.gauge.spot(site.position, site.own ? Spot::Kind::site : Spot::Kind::open));
            index_.add(box_around(site.position));
        }
        const double kept_m = node && site.depth_m == 0 ? system_.network.nodes[*node].head_m : NAN;
        added.level_m = std::isnan(kept_m) ? site.ground_m - site.depth_m : kept_m;
        added.capacity_m3s = capacity_m3s(source, task_.options.works);
        if (std::isinf(added.capacity_m3s) && source.type == SourceType::stream)
            added.capacity_m3s = site.yield_m3s;
        if (source.needs_filters()) added.capacity_m3s /= system_.demand.factors.treatment_factor;
        const SitingOptions& whole = task_.costs.options();
        const double cost = !site.own ? whole.filters_cost
                            : source.type == SourceType::connection
                                ? 0
                                : plant_cost(system_, source, whole.flows.treatment_m3s, task_.prices());
        added.plant_cost_per_m3s = cost / whole.flows.treatment_m3s;
    }

    std::vector<SourceSite> sources;

private:
    const ProposalTask& task_;
    const System& system_;
    std::vector<Spot>& spots_;
    BoxIndex index_;
};

}  // namespace

std::vector<SourceSite> source_sites(const ProposalTask& task, std::vector<Spot>& spots, Findings& findings,
                                     const Progress& progress) {
    constexpr double fewest_houses = 3;
    const System& system = task.kept.system;
    const Place& place = task.layout.place;
    SitingOptions options = task.costs.options();
    std::vector<std::optional<std::size_t>> nodes;
    for (const Source& source : system.sources) {
        options.stream_intakes = options.stream_intakes && system.nodes[source.node].existing;
        if (task.kept.piped_sources.contains(source.node)) continue;
        options.own_sources.insert(options.own_sources.begin() + std::ssize(nodes),
                                   fixed_source(system, source, task.options));
        nodes.emplace_back(source.node);
    }
    nodes.resize(options.own_sources.size());
    SourceSurvey survey = survey_sources(
        place, options, (task.has_standposts() ? 0.5 : fewest_houses) * task.usual_house_m3s, progress);
    SourceGatherer gatherer(task, spots);
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        const OwnSource& own = options.own_sources[i];
        if (const std::optional<IntakeSite>& site = survey.own[i]) {
            gatherer.add(*site, own.source, nodes[i]);
        } else {
            findings.push_back({.code = "own_source_off_dem",
                                .severity = Severity::warning,
                                .texts = {{"name", own.name}},
                                .place = own.position});
        }
    }
    thin_streams(survey.streams, place);
    for (const IntakeSite& stream : survey.streams) gatherer.add(stream, {}, {});
    link_downstream(gatherer.sources, place);
    return std::move(gatherer.sources);
}

}  // namespace nascente
