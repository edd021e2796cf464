#include "raster/proposal/tank_sites.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "core/common/in_parallel.h"
#include "core/geometry/box_index.h"
#include "raster/proposal/house_groups.h"
#include "raster/siting/surfaces.h"

namespace nascente {
namespace {

/// The spots that have room for a tank, each with a tank on a plinth.
std::vector<TankSite> free_plots(const ProposalTask& task) {
    constexpr double least_room_m = 9;
    const Place& place = task.layout.place;
    const Grid& grid = place.ground.grid;
    std::vector<bool> roads(grid.size());
    for (std::size_t i = 0; i < roads.size(); ++i) roads[i] = place.cover[i].road;
    const std::vector<float> to_road_m = distances_m(grid, roads);
    std::set<std::uint32_t> sources;
    for (const SourceSite& source : task.sources) sources.insert(source.spot);
    std::vector<TankSite> plots;
    for (std::uint32_t i = 0; i < task.layout.graph.spots.size(); ++i) {
        const Spot& spot = task.layout.graph.spots[i];
        const std::optional<Cell> cell = grid.cell_at(spot.position);
        if (spot.kind != Spot::Kind::open || spot.room_m < least_room_m || !cell ||
            place.cover_at(spot.position).stream || sources.contains(i) ||
            task.layout.graph.ways[i].size() < 3)
            continue;
        plots.push_back({.spot = i,
                         .ground_m = spot.ground_m,
                         .tower_m = std::min(highest_plinth_m, task.options.works.highest_tower_m),
                         .depth_m = task.options.works.tank.depth_m,
                         .slope = std::fmax(slope_at(place.ground, *cell), 0),
                         .to_road_m = std::fmax(to_road_m[grid.index(*cell)], 0)});
    }
    return plots;
}

struct Rated {
    double cost = no_limit;
    TankSite site;

    void offer(double other_cost, const TankSite& other) {
        if (other_cost < cost) *this = {other_cost, other};
    }
};

/// Rates plots for one group of houses, along straight lines.
class GroupRater {
public:
    GroupRater(const ProposalTask& task, const std::vector<std::size_t>& group)
        : task_(task), count_(static_cast<double>(group.size())) {
        constexpr std::size_t sampled = 20;
        const std::size_t stride = group.size() / sampled + 1;
        for (std::size_t i = 0; i < group.size(); ++i) {
            const Dwelling& house = task.layout.place.input.houses[group[i]];
            if (i % stride == 0 || i + sampled / 2 >= group.size()) houses_.push_back(house);
            middle_ = {middle_.x + house.position.x / count_, middle_.y + house.position.y / count_};
        }
    }

    [[nodiscard]] std::vector<TankSite> best_of(const std::vector<TankSite>& plots) const {
        std::array<Rated, 4> on_ground;
        std::array<Rated, 4> towers;
        Rated by_gravity;
        for (TankSite site : plots) {
            const Point at = task_.layout.graph.spots[site.spot].position;
            const double cost = rate(site, at);
            const double lifting = count_ * lift_per_house_ * site.floor_m();
            const std::size_t side = (at.x < middle_.x ? 1 : 0) + (at.y < middle_.y ? 2 : 0);
            (is_tower(site.tower_m) ? towers : on_ground).at(side).offer(cost + lifting, site);
            by_gravity.offer(cost, site);
        }
        std::ranges::sort(on_ground, {}, &Rated::cost);
        std::ranges::sort(towers, {}, &Rated::cost);
        const double least = std::min(on_ground[0].cost, towers[0].cost);
        const double lifted_m = std::ranges::max(houses_, {}, &Dwelling::elevation_m).elevation_m;
        // What costs far more than the group's best would never be chosen.
        const double most =
            least + 4 * task_.prices().unserved_house + 0.5 * (least - count_ * lift_per_house_ * lifted_m);
        std::vector<TankSite> sites;
        for (const auto& kind : {on_ground, towers}) {
            for (std::size_t i = 0;
                 i < kind.size() && kind.at(i).cost <= most && std::isfinite(kind.at(i).cost); ++i)
                sites.emplace_back(kind.at(i).site).is_first_choice = i == 0;
        }
        if (std::isfinite(by_gravity.cost)) sites.emplace_back(by_gravity.site).is_first_choice = false;
        return sites;
    }

private:
    /// Gives the site the tower that the houses need.
    double rate(TankSite& site, Point at) const {
        constexpr double winding = 1.4;
        constexpr double spare_m = 2.5;
        constexpr double widening = 0.008;
        const Prices& prices = task_.prices();
        const Limits& limits = task_.layout.options.limits;
        double needed_m = -no_limit;
        double nearest_m = no_limit;
        double sum_m = 0;
        for (const Dwelling& house : houses_) {
            const double away_m = std::sqrt((house.position.x - at.x) * (house.position.x - at.x) +
                                            (house.position.y - at.y) * (house.position.y - at.y));
            needed_m = std::max(needed_m, house.elevation_m + winding * task_.layout.usual_loss() * away_m);
            nearest_m = std::min(nearest_m, away_m);
            sum_m += away_m;
        }
        const double height_m = needed_m + limits.min_pressure_m + spare_m - site.ground_m;
        const double highest_m = task_.options.works.highest_tower_m;
        site.tower_m = height_m <= site.tower_m ? site.tower_m : std::min(std::ceil(height_m), highest_m);
        const double volume_m3 =
            task_.costs.options().tank_m3 * count_ / static_cast<double>(task_.house_m3s.size());
        const double pipe_per_m = prices.trench_per_m + task_.kept.system.catalog.front().cost_per_m;
        const double window_m = limits.max_static_pressure_m - limits.min_pressure_m;
        const double off_m = std::max(-height_m, 0.0) + 20 * std::max(height_m - highest_m, 0.0);
        return tower_cost(prices, site.tower_m, volume_m3) + (is_tower(site.tower_m) ? prices.pump : 0) +
               pipe_per_m *
                   (2 * nearest_m + widening * count_ * sum_m / static_cast<double>(houses_.size())) +
               (4 * prices.valve + pipe_per_m * count_) * off_m / window_m +
               plot_cost(task_, site, volume_m3);
    }

    const ProposalTask& task_;
    double count_;
    double lift_per_house_ = task_.costs.lift_per_m() / static_cast<double>(task_.house_m3s.size());
    std::vector<Dwelling> houses_;  ///< A sample, with the highest.
    Point middle_;
};

/// On the way from a source to the houses: the plot that makes the least detour, and ones that keep more
/// height.
std::vector<TankSite> plots_under(const ProposalTask& task, const SourceSite& source,
                                  const std::vector<TankSite>& plots,
                                  const std::vector<double>& to_houses_m) {
    constexpr double least_fall_m = 6;
    constexpr std::array height_worths{1.0, 6.0, 30.0};
    std::array<Rated, height_worths.size()> best;
    for (std::size_t i = 0; i < plots.size(); ++i) {
        const double away_m = distance(source.site.position, task.layout.graph.spots[plots[i].spot].position);
        const double fall_m = source.level_m - plots[i].ground_m;
        if (fall_m < least_fall_m + task.layout.usual_loss() * away_m ||
            fall_m > 0.8 * task.layout.line_pressure_m())
            continue;
        for (std::size_t k = 0; k < best.size(); ++k)
            best.at(k).offer(away_m + 1.2 * to_houses_m[i] + height_worths.at(k) * fall_m, plots[i]);
    }
    std::vector<TankSite> sites;
    for (const Rated& rated : best) {
        if (std::isfinite(rated.cost)) sites.push_back(rated.site);
    }
    return sites;
}

std::vector<TankSite> fixed_sites(const ProposalTask& task) {
    constexpr double tower_step_m = 4;
    const System& system = task.kept.system;
    std::vector<TankSite> sites;
    for (const auto& [node, spot] : task.kept.spots) {
        const StorageTank* tank = system.tank_at(node);
        const bool is_supplied = task.kept.supplied_m3s.contains(node);
        if (tank == nullptr && !is_supplied) continue;
        const NodeDetails& details = system.nodes[node];
        const double elevation_m = system.network.nodes[node].elevation_m;
        TankSite site{
            .spot = spot,
            .ground_m = std::isnan(elevation_m) ? task.layout.graph.spots[spot].ground_m : elevation_m,
            .tower_m = details.level_m.value_or(0),
            .depth_m = tank != nullptr ? tank->depth_m : 0,
            .height_is_free = tank != nullptr && !details.level_m && !details.existing && !details.locked,
            .node = node,
            .supplied_m3s = is_supplied ? task.kept.supplied_m3s.at(node) : 0};
        const double highest_m = task.options.works.highest_tower_m;
        if (site.height_is_free) site.tower_m = std::min(highest_plinth_m, highest_m);
        sites.push_back(site);
        while (site.height_is_free && site.tower_m < highest_m) {
            site.tower_m = std::min(site.tower_m + tower_step_m, highest_m);
            sites.push_back(site);
        }
    }
    return sites;
}

}  // namespace

double plot_cost(const ProposalTask& task, const TankSite& site, double volume_m3) {
    // A track is rougher work than a trench.
    constexpr double track_share = 0.4;
    const double steepness = site.slope / task.layout.options.route_costs.steep_slope;
    return task.prices().tank_per_m3 * volume_m3 * steepness * steepness / 2 +
           track_share * task.prices().trench_per_m * site.to_road_m;
}

std::vector<TankSite> tank_sites(const ProposalTask& task, const Progress& progress) {
    constexpr std::size_t most_own_sources = 24;
    const std::vector<Dwelling>& houses = task.layout.place.input.houses;
    const std::vector<TankSite> plots = free_plots(task);
    const auto groups = house_groups(houses);
    std::vector<std::vector<TankSite>> found(groups.size());
    in_parallel(
        groups.size(), [&](std::size_t i) { found[i] = GroupRater(task, groups[i]).best_of(plots); },
        progress);

    std::vector<Extent> boxes;
    for (const Dwelling& house : houses) boxes.push_back(box_around(house.position));
    const BoxIndex index(boxes);
    std::vector<double> to_houses_m;
    for (std::size_t i = 0; i < std::min(task.sources.size(), most_own_sources) && task.sources[i].site.own;
         ++i) {
        while (to_houses_m.size() < plots.size()) {
            const Point at = task.layout.graph.spots[plots[to_houses_m.size()].spot].position;
            to_houses_m.push_back(distance(at, houses[index.nearest(at, 1).front()].position));
        }
        found.push_back(plots_under(task, task.sources[i], plots, to_houses_m));
    }

    std::vector<TankSite> sites = fixed_sites(task);
    for (const std::vector<TankSite>& some : found) {
        for (const TankSite& site : some) {
            const auto same = std::ranges::find_if(sites, [&](const TankSite& other) {
                return other.spot == site.spot && std::abs(other.tower_m - site.tower_m) < 1.5 &&
                       is_tower(other.tower_m) == is_tower(site.tower_m);
            });
            same == sites.end()
                ? sites.push_back(site)
                : static_cast<void>(same->is_first_choice = same->is_first_choice || site.is_first_choice);
        }
    }
    if (sites.empty())
        throw InputError(Finding{.code = "no_reservoir_site",
                                 .values = {{"tower_m", task.options.works.highest_tower_m}}});
    return sites;
}

}  // namespace nascente
