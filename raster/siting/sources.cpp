#include "raster/siting/sources.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "core/common/units.h"
#include "raster/hydrology/catchment.h"

namespace nascente {
namespace {

class SourceFinder {
public:
    SourceFinder(const Place& place, const SitingOptions& options, const Progress& progress)
        : place_(place),
          options_(options),
          drainage_(*place.drainage),
          to_dem_(place.input.crs_wkt, drainage_.grid.crs_wkt),
          ground_(place),
          window_(drainage_.grid.window_over(to_dem_(place.ground.grid.extent()))),
          near_(drainage_.grid.part(window_)),
          upstream_(near_.size()) {
        Polyline houses = place.input.unpiped_houses;
        for (const Dwelling& house : place.input.houses) {
            if (house.taps == 0) houses.push_back(house.position);
        }
        for (std::size_t i = 0; i < houses.size(); ++i) {
            if (i % 64 == 0) progress.report(static_cast<double>(i) / houses.size());
            for (auto cell = drainage_.grid.cell_at(to_dem_(houses[i])); cell;
                 cell = drainage_.downstream(*cell)) {
                if (near_.contains(within(*cell))) ++upstream_[near_.index(within(*cell))];
            }
        }
    }

    /// Empty if it is off the DEM. With no measured yield, an intake has that of the stream it stands by, and
    /// any other source is taken to suffice.
    [[nodiscard]] std::optional<IntakeSite> own(const OwnSource& source) const {
        IntakeSite site{.position = source.position,
                        .ground_m = ground_(source.position),
                        .name = source.name,
                        .own = true,
                        .measured = source.yield_m3s.has_value()};
        std::optional<Cell> cell = drainage_.grid.cell_at(to_dem_(source.position));
        if (!cell || std::isnan(site.ground_m)) return std::nullopt;
        if (source.source) {
            site.type = source.source->type;
            site.needs_filters = source.source->needs_filters();
            site.depth_m = site.type == SourceType::well ? source.source->dynamic_depth_m.value_or(0) : 0;
        }
        if (site.type != SourceType::stream) {
            site.yield_m3s = options_.flows.intake_m3s;
        } else if (is_land(drainage_.flow[drainage_.grid.index(*cell)])) {
            if (!site.measured)
                cell =
                    drainage_.grid.cell_at(delineate_catchment(drainage_, to_dem_(source.position)).outlet);
            if (cell) describe(site, *cell);
        }
        site.yield_m3s = source.yield_m3s.value_or(site.yield_m3s);
        return site;
    }

    /// `largest` becomes the free cell that drains most, whether it suffices or not.
    [[nodiscard]] std::vector<IntakeSite> streams(double needed_m3s, IntakeSite& largest,
                                                  const Progress& progress) const {
        const CrsTransform from_dem(drainage_.grid.crs_wkt, place_.input.crs_wkt);
        std::vector<IntakeSite> sites;
        for (std::size_t i = 0; i < near_.size(); ++i) {
            if (i % 16384 == 0) progress.report(static_cast<double>(i) / near_.size());
            const Cell cell{window_.column + near_.cell(i).column, window_.row + near_.cell(i).row};
            const double area_km2 = drainage_.accumulation_km2[drainage_.grid.index(cell)];
            const bool suffices = area_km2 >= default_stream_threshold_km2 &&
                                  area_km2 * options_.usable_m3s_per_km2 >= needed_m3s;
            if (!suffices && !(area_km2 > largest.catchment_km2)) continue;
            IntakeSite site{.position = from_dem(drainage_.grid.centre(cell))};
            if (place_.cover_at(site.position).barred) continue;
            site.ground_m = ground_(site.position);
            if (std::isnan(site.ground_m)) continue;
            describe(site, cell);
            if (area_km2 > largest.catchment_km2) largest = site;
            if (suffices) sites.push_back(site);
        }
        return sites;
    }

private:
    [[nodiscard]] Cell within(Cell cell) const {
        return {cell.column - window_.column, cell.row - window_.row};
    }

    void describe(IntakeSite& site, Cell cell) const {
        site.catchment_km2 = drainage_.accumulation_km2[drainage_.grid.index(cell)];
        site.yield_m3s = site.catchment_km2 * options_.usable_m3s_per_km2;
        site.doubt = drainage_.doubt[drainage_.grid.index(cell)];
        site.houses_upstream = near_.contains(within(cell)) ? upstream_[near_.index(within(cell))] : 0;
    }

    const Place& place_;
    const SitingOptions& options_;
    const Drainage& drainage_;
    CrsTransform to_dem_;
    ExactGround ground_;
    Window window_;  ///< Of the DEM, over the working grid.
    Grid near_;
    std::vector<int> upstream_;
};

/// Keeps the highest in each square, of a side that leaves few enough.
void thin_sources(std::vector<IntakeSite>& sites) {
    constexpr std::size_t most = 2500;
    std::ranges::stable_sort(sites, std::greater<>{}, &IntakeSite::ground_m);
    double side_m = 20;
    while (sites.size() > most) {
        side_m *= 1.5;
        std::set<std::pair<double, double>> taken;
        std::vector<IntakeSite> kept;
        for (IntakeSite& site : sites) {
            if (taken.emplace(std::floor(site.position.x / side_m), std::floor(site.position.y / side_m))
                    .second)
                kept.push_back(std::move(site));
        }
        sites = std::move(kept);
    }
}

Finding shortfall(Finding finding, const IntakeSite& site, const SitingOptions& options) {
    finding.values.insert({{"available_lps", site.yield_m3s * litres_per_m3},
                           {"needed_lps", options.flows.intake_m3s * litres_per_m3}});
    return finding;
}

}  // namespace

Findings catchment_doubts(const IntakeSite& intake) {
    Findings findings;
    if (intake.measured) return findings;
    const std::map<std::string, double> values{{"area_km2", intake.catchment_km2},
                                               {"radius_m", OutletSnap{}.radius_m}};
    if (intake.doubt.edge)
        findings.push_back(
            {.code = "catchment_cut_by_edge", .severity = Severity::warning, .values = values});
    if (intake.doubt.large_void)
        findings.push_back(
            {.code = "catchment_cut_by_void", .severity = Severity::warning, .values = values});
    return findings;
}

std::vector<IntakeSite> find_sources(const Place& place, const SitingOptions& options, Findings& findings,
                                     const Progress& progress) {
    const SourceFinder finder(place, options, progress.part(0, 0.5));
    const auto suffices = [&](const IntakeSite& site) {
        return site.yield_m3s >=
               (site.needs_filters ? options.flows.intake_m3s : options.flows.treatment_m3s) * (1 - 1e-9);
    };
    if (options.fixed_intake) {
        const std::optional<IntakeSite> site = finder.own(*options.fixed_intake);
        if (!site)
            throw InputError(
                Finding{.code = "fixed_intake_off_dem", .place = options.fixed_intake->position});
        if (!suffices(*site))
            findings.push_back(
                shortfall({.code = "source_too_small", .severity = Severity::failure}, *site, options));
        return {*site};
    }
    IntakeSite largest;
    std::vector<IntakeSite> sites;
    if (options.stream_intakes)
        sites = finder.streams(options.flows.intake_m3s, largest, progress.part(0.5, 1));
    thin_sources(sites);
    const bool no_stream = sites.empty();
    for (const OwnSource& source : options.own_sources) {
        progress.report(1);
        const std::optional<IntakeSite> site = finder.own(source);
        Finding finding{.code = "own_source_off_dem", .severity = Severity::warning};
        if (site && suffices(*site)) {
            sites.push_back(*site);
            continue;
        }
        if (site) {
            finding = shortfall(site->measured
                                    ? Finding{.code = "own_source_too_small", .severity = Severity::warning}
                                    : Finding{.code = "own_source_unmeasured", .severity = Severity::warning},
                                *site, options);
        }
        finding.texts["name"] = source.name;
        finding.place = source.position;
        findings.push_back(finding);
    }
    if (!options.stream_intakes && options.own_sources.empty()) {
        findings.push_back({.code = "no_source_allowed", .severity = Severity::failure});
    } else if (options.stream_intakes && no_stream && sites.empty()) {
        Finding finding = suffices(largest) ? Finding{.code = "no_stream_nearby"}
                                            : Finding{.code = "no_stream_large_enough"};
        finding.severity = Severity::failure;
        finding.values = {{"largest_km2", largest.catchment_km2}, {"search_m", place.input.search_m}};
        if (largest.catchment_km2 > 0) finding.place = largest.position;
        findings.push_back(shortfall(finding, largest, options));
        append(findings, catchment_doubts(largest));
    }
    return sites;
}

SourceSurvey survey_sources(const Place& place, const SitingOptions& options, double least_m3s,
                            const Progress& progress) {
    const SourceFinder finder(place, options, progress.part(0, 0.5));
    SourceSurvey survey;
    IntakeSite largest;
    if (options.stream_intakes) survey.streams = finder.streams(least_m3s, largest, progress.part(0.5, 1));
    for (const OwnSource& source : options.own_sources) survey.own.push_back(finder.own(source));
    return survey;
}

}  // namespace nascente
