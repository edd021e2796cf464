#include "raster/siting/pairs.h"

#include <algorithm>
#include <cmath>
#include <queue>

#include "raster/routing/route.h"

namespace nascente {
namespace {

/// One source with one reservoir.
struct Match {
    std::size_t source = 0;
    std::size_t reservoir = 0;
    MainWay way;
    MainCost main;
    Polyline gravity_route;
    bool by_gravity = false;
    bool settled = false;  ///< False while a gravity main is only hoped for.
    double lifetime_cost = 0;
};

class PairRanker {
public:
    PairRanker(const Place& place, const SiteCosts& costs, const std::vector<IntakeSite>& sources,
               const std::vector<ReservoirSite>& reservoirs)
        : place_(place),
          costs_(costs),
          options_(costs.options()),
          sources_(sources),
          reservoirs_(reservoirs) {}

    void route_to(std::size_t reservoir, const Progress& progress) {
        const ReservoirSite& site = reservoirs_[reservoir];
        const CostField field(place_, site.position, options_.route_costs, {}, progress);
        for (std::size_t i = 0; i < sources_.size(); ++i) {
            std::optional<CostField::Reach> reach = field.reach(sources_[i].position);
            if (!reach && options_.fixed_intake) {
                const double straight_m = distance(site.position, sources_[i].position);
                reach = {straight_m * options_.route_costs.off_road, straight_m, site.ground_m};
            }
            if (!reach) continue;
            Match match{.source = i,
                        .reservoir = reservoir,
                        .way = {reach->length_m, reach->cost_m, sources_[i].ground_m,
                                costs_.outlet_m(site.ground_m, site.tower_m), reach->highest_m}};
            match.way.intake_m -= sources_[i].depth_m;
            const std::optional<MainCost> gravity =
                sources_[i].type == SourceType::well ? std::nullopt : costs_.gravity_main(match.way);
            price(match, gravity);
            match.settled = !gravity;
            matches_.push_back(match);
        }
    }

    /// Each source that is taken has its cheapest match. The planner's own are all taken.
    std::vector<std::size_t> best_intakes(const Progress& progress) {
        std::vector<std::size_t> chosen;
        std::size_t streams = 0;
        const auto is_wanted = [&](const Match& match) {
            const IntakeSite& source = sources_[match.source];
            return (source.own || streams < options_.candidates) &&
                   std::ranges::none_of(chosen, [&](std::size_t other) {
                       const IntakeSite& taken = sources_[matches_[other].source];
                       return &taken == &source || (!source.own && distance(taken.position, source.position) <
                                                                       options_.separation_m);
                   });
        };
        cheapest_first(
            is_wanted,
            [&](std::size_t match) {
                chosen.push_back(match);
                if (!sources_[matches_[match].source].own) ++streams;
            },
            progress);
        return chosen;
    }

    /// Among those intakes. Every reservoir has its best pair in the list.
    std::vector<std::size_t> best_pairs(const std::vector<std::size_t>& intakes, const Progress& progress) {
        std::vector<bool> listed(sources_.size());
        for (const std::size_t match : intakes) listed[matches_[match].source] = true;
        std::vector<bool> paired(reservoirs_.size());
        std::vector<std::size_t> chosen;
        cheapest_first(
            [&](const Match& match) {
                return listed[match.source] &&
                       (chosen.size() < options_.candidates || !paired[match.reservoir]);
            },
            [&](std::size_t match) {
                chosen.push_back(match);
                paired[matches_[match].reservoir] = true;
            },
            progress);
        return chosen;
    }

    [[nodiscard]] std::vector<SitePair> pairs(const std::vector<std::size_t>& matches) const {
        std::vector<SitePair> pairs;
        for (const std::size_t i : matches) {
            const Match& match = matches_[i];
            SitePair pair{.intake = sources_[match.source],
                          .reservoir = reservoirs_[match.reservoir],
                          .by_gravity = match.by_gravity,
                          .main_length_m = match.way.length_m,
                          .lift_m = match.way.outlet_m - match.way.intake_m,
                          .lifetime_cost = match.lifetime_cost,
                          .gravity_route = match.gravity_route,
                          .needed_m3s = options_.flows.intake_m3s};
            pair.kwh_a_year = match.main.kwh_a_year + costs_.second_lift(pair.reservoir.tower_m).kwh_a_year;
            pair.capital = pair.lifetime_cost - costs_.energy(pair.kwh_a_year);
            pairs.push_back(pair);
        }
        std::ranges::stable_sort(pairs, {}, &SitePair::lifetime_cost);
        return pairs;
    }

private:
    /// Pumped, unless `gravity` has a value.
    void price(Match& match, const std::optional<MainCost>& gravity) const {
        match.by_gravity = gravity.has_value();
        match.main = gravity ? *gravity : costs_.pumped_main(match.way);
        match.lifetime_cost = reservoirs_[match.reservoir].cost + match.main.capital +
                              costs_.energy(match.main.kwh_a_year) + costs_.source(sources_[match.source]);
    }

    /// The cheapest way may cross a spur that water would not, so the main is routed under its grade line.
    void settle(Match& match, const Progress& progress) {
        constexpr double like_height_m = 3;
        const IntakeSite& source = sources_[match.source];
        const bool like_a_failure = !source.own && std::ranges::any_of(failures_, [&](const Match& failed) {
            return failed.reservoir == match.reservoir &&
                   source.ground_m < failed.way.intake_m + like_height_m &&
                   distance(source.position, sources_[failed.source].position) < options_.separation_m;
        });
        match.settled = true;
        std::optional<MainCost> gravity;
        if (like_a_failure || (!source.own && searches_ >= options_.most_gravity_routes)) {
            if (!like_a_failure && match.way.highest_m <= source.ground_m + options_.limits.cover_m) return;
            price(match, gravity);
            return;
        }
        ++searches_;
        const std::optional<Route> route =
            find_route(place_, source.position, reservoirs_[match.reservoir].position, options_.route_costs,
                       costs_.grade_line(match.way), progress);
        if (route) {
            const MainWay way{route->length_m, route->cost_m, match.way.intake_m, match.way.outlet_m,
                              route->highest_m};
            gravity = costs_.gravity_main(way);
            if (gravity) {
                match.way = way;
                match.gravity_route = route->line;
            }
        }
        if (!gravity) failures_.push_back(match);
        price(match, gravity);
    }

    template <class Wanted, class Take>
    void cheapest_first(const Wanted& is_wanted, const Take& take, const Progress& progress) {
        using Entry = std::pair<double, std::size_t>;
        std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
        for (std::size_t i = 0; i < matches_.size(); ++i) queue.emplace(matches_[i].lifetime_cost, i);
        double done = 0;
        while (!queue.empty()) {
            const std::size_t i = queue.top().second;
            queue.pop();
            if (!is_wanted(matches_[i])) continue;
            if (matches_[i].settled) {
                take(i);
                continue;
            }
            // How many must be settled is not known beforehand.
            done += (1 - done) / 20;
            settle(matches_[i], progress.part(done, done));
            queue.emplace(matches_[i].lifetime_cost, i);
        }
    }

    const Place& place_;
    const SiteCosts& costs_;
    const SitingOptions& options_;
    const std::vector<IntakeSite>& sources_;
    const std::vector<ReservoirSite>& reservoirs_;
    std::vector<Match> matches_;
    std::vector<Match> failures_;
    std::size_t searches_ = 0;
};

}  // namespace

void rank_pairs(const Place& place, const SiteCosts& costs, const std::vector<IntakeSite>& sources,
                const std::vector<std::size_t>& reservoirs, Siting& siting, const Progress& progress) {
    PairRanker ranker(place, costs, sources, siting.reservoirs);
    const double each = 0.7 / static_cast<double>(reservoirs.size());
    for (std::size_t i = 0; i < reservoirs.size(); ++i)
        ranker.route_to(reservoirs[i], progress.part(each * i, each * (i + 1)));
    const std::vector<std::size_t> intakes = ranker.best_intakes(progress.part(0.7, 0.9));
    siting.pairs = ranker.pairs(ranker.best_pairs(intakes, progress.part(0.9, 1)));
    siting.intakes = ranker.pairs(intakes);
}

}  // namespace nascente
