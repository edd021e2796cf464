#include "raster/proposal/supply_choice.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <ranges>

namespace nascente {
namespace {

using Feeds = std::vector<std::optional<std::size_t>>;
using SourceWay = std::pair<std::size_t, Approach>;
using Takings = std::vector<std::pair<std::size_t, double>>;

/// Gives tanks their sources, so that no source is used twice and no stream is drawn dry.
class SourcePicker {
public:
    SourcePicker(const ProposalTask& task, const Estimates& estimates) : task_(task), estimates_(estimates) {}

    /// Takes at most `most` sources. @returns what they and any lack cost.
    double fill(const TankToFill& tank, double flow_m3s, std::size_t most, TankSupply& supply) {
        Choice best = price(tank, flow_m3s, {});
        const auto offer = [&](std::vector<const SourceWay*> ways) {
            Choice choice = price(tank, flow_m3s, std::move(ways));
            // Streams that would not suffice are no reason to build an intake.
            const bool is_own =
                std::ranges::all_of(choice.ways, [&](const SourceWay* way) { return source(*way).site.own; });
            if (choice.cost < best.cost && (is_own || choice.lacking_m3s == 0)) best = std::move(choice);
        };
        bool any_small_own = false;
        for (const SourceWay& way : tank.approaches->from_sources) {
            const double capacity_m3s = left_m3s(way.first, taken_);
            if (most > 0 && capacity_m3s >= flow_m3s) offer({&way});
            any_small_own =
                any_small_own || (capacity_m3s > 0 && capacity_m3s < flow_m3s && source(way).site.own);
        }
        if (any_small_own) offer(combine(tank, flow_m3s, most, true));
        if (best.lacking_m3s > 0) offer(combine(tank, flow_m3s, most, false));
        take(best, supply);
        return best.cost;
    }

    /// Adds each fixed source that is not yet used to the tank that it reaches best.
    double use_fixed(const std::vector<TankToFill>& tanks, std::vector<TankSupply>& supplies) {
        double cost = 0;
        for (std::size_t i = 0; i < task_.sources.size() && task_.sources[i].node; ++i) {
            if (std::ranges::count(taken_, i, &Takings::value_type::first) > 0) continue;
            std::tuple<double, std::size_t, double> best{task_.fault_cost() * 4, SIZE_MAX, 0};
            for (std::size_t k = 0; k < tanks.size(); ++k) {
                const double flow_m3s = std::max(
                    std::min(supplies[k].flow_m3s / 2, task_.sources[i].capacity_m3s), task_.usual_house_m3s);
                for (const SourceWay& way : tanks[k].approaches->from_sources) {
                    if (way.first == i)
                        best = std::min(best, {way_cost(way, tanks[k], flow_m3s).cost, k, flow_m3s});
                }
            }
            const auto [least, tank, flow_m3s] = best;
            cost += least;
            if (tank != SIZE_MAX) supplies[tank].sources.emplace_back(i, flow_m3s);
        }
        return cost;
    }

    [[nodiscard]] std::size_t used() const { return taken_.size(); }

private:
    struct Choice {
        std::vector<const SourceWay*> ways;
        Takings takings;
        double cost = 0;
        double lacking_m3s = 0;
        double lift_m = 0;
        int pumped = 0;
    };

    [[nodiscard]] const SourceSite& source(const SourceWay& way) const { return task_.sources[way.first]; }

    [[nodiscard]] bool flows_to(std::size_t upper, std::size_t lower) const {
        std::optional<std::size_t> next = upper;
        while (next && *next != lower &&
               task_.sources[*next].capacity_m3s <= task_.sources[lower].capacity_m3s)
            next = task_.sources[*next].downstream;
        return next == lower;
    }

    /// What a source can still give, besides those that are taken.
    [[nodiscard]] double left_m3s(std::size_t number, const Takings& taken) const {
        const double whole_m3s = task_.costs.options().flows.treatment_m3s;
        double left = task_.sources[number].capacity_m3s;
        for (const auto& [other, flow_m3s] : taken) {
            if (other == number) return 0;
            if (task_.sources[number].capacity_m3s < whole_m3s && flows_to(other, number)) left -= flow_m3s;
            if (task_.sources[other].capacity_m3s < whole_m3s && flows_to(number, other))
                left = std::min(left, task_.sources[other].capacity_m3s - flow_m3s);
        }
        return left;
    }

    [[nodiscard]] MainEstimate way_cost(const SourceWay& way, const TankToFill& tank, double flow_m3s) const {
        MainEstimate main = estimates_.main(way.second, start_at(source(way)), tank.site, flow_m3s);
        main.cost += estimates_.source(source(way), flow_m3s);
        return main;
    }

    /// They share the flow by their capacities, as the design of the works will have it.
    [[nodiscard]] Choice price(const TankToFill& tank, double flow_m3s,
                               std::vector<const SourceWay*> ways) const {
        Choice choice{std::move(ways)};
        double all_m3s = 0;
        for (const SourceWay* way : choice.ways) all_m3s += std::min(source(*way).capacity_m3s, flow_m3s);
        for (const SourceWay* way : choice.ways) {
            const double share_m3s =
                std::min(source(*way).capacity_m3s, flow_m3s) * std::min(flow_m3s / all_m3s, 1.0);
            const MainEstimate main = way_cost(*way, tank, share_m3s);
            choice.takings.emplace_back(way->first, share_m3s);
            choice.cost += main.cost;
            choice.lift_m += main.lift_m * share_m3s / flow_m3s;
            choice.pumped += main.lift_m > 0 ? 1 : 0;
        }
        choice.lacking_m3s = std::max(flow_m3s - all_m3s, 0.0);
        // Too little water is still better than no pipe.
        if (choice.lacking_m3s > 0)
            choice.cost += task_.fault_cost() * (choice.ways.empty() && tank.site.supplied_m3s == 0 ? 5 : 1) +
                           0.8 * task_.prices().unserved_house * choice.lacking_m3s / task_.usual_house_m3s;
        return choice;
    }

    /// Adds the source that gives most for its cost, until they suffice.
    [[nodiscard]] std::vector<const SourceWay*> combine(const TankToFill& tank, double flow_m3s,
                                                        std::size_t most, bool own_only) const {
        std::vector<const SourceWay*> ways;
        Takings taken = taken_;
        while (ways.size() < most && flow_m3s > 0) {
            std::pair<double, const SourceWay*> best{no_limit, nullptr};
            for (const SourceWay& way : tank.approaches->from_sources) {
                const double capacity_m3s = source(way).capacity_m3s;
                if ((own_only && !source(way).site.own) || !(capacity_m3s > 0) ||
                    left_m3s(way.first, taken) < capacity_m3s)
                    continue;
                const double given_m3s = std::min(capacity_m3s, flow_m3s);
                const bool leaves_enough = capacity_m3s * static_cast<double>(most - ways.size()) >= flow_m3s;
                const double cost =
                    (way_cost(way, tank, given_m3s).cost + (leaves_enough ? 0 : task_.fault_cost())) /
                    given_m3s;
                if (cost < best.first) best = {cost, &way};
            }
            if (best.second == nullptr) break;
            ways.push_back(best.second);
            taken.emplace_back(best.second->first, source(*best.second).capacity_m3s);
            flow_m3s -= taken.back().second;
        }
        return ways;
    }

    void take(const Choice& choice, TankSupply& supply) {
        taken_.insert(taken_.end(), choice.takings.begin(), choice.takings.end());
        supply.sources = choice.takings;
        supply.lacking_m3s = choice.lacking_m3s;
        supply.lift_m = choice.lift_m;
        supply.pumped_mains = choice.pumped;
    }

    const ProposalTask& task_;
    const Estimates& estimates_;
    Takings taken_;
};

class SupplyChooser {
public:
    SupplyChooser(const ProposalTask& task, const Estimates& estimates, const std::vector<TankToFill>& tanks)
        : task_(task), estimates_(estimates), tanks_(tanks) {}

    Supply run(Feeds feeds) {
        Supply best = price(feeds);
        for (bool gained = tanks_.size() > 1; std::exchange(gained, false);) {
            const auto offer = [&](const Feeds& other) {
                Supply supply = price(other);
                if (!(supply.cost < best.cost - 1)) return;
                best = std::move(supply);
                feeds = other;
                gained = true;
            };
            for (std::size_t tank = 0; tank < tanks_.size(); ++tank) {
                for (std::size_t from = 0; from < tanks_.size(); ++from) {
                    const auto feed = from == tank ? std::nullopt : std::optional(from);
                    if (feed == feeds[tank] ||
                        (feed && (is_under(feeds, from, tank) ||
                                  !tanks_[tank].approaches->from_tanks.contains(tanks_[from].site.spot))))
                        continue;
                    Feeds other = feeds;
                    other[tank] = feed;
                    offer(other);
                }
                if (feeds[tank]) offer(turned_round(feeds, tank));
            }
        }
        return best;
    }

private:
    static bool is_under(const Feeds& feeds, std::size_t tank, std::size_t other) {
        for (std::optional<std::size_t> up = tank; up; up = feeds[*up]) {
            if (*up == other) return true;
        }
        return false;
    }

    /// With the sources at that tank, and the water going the other way to where they were.
    static Feeds turned_round(Feeds feeds, std::size_t tank) {
        std::optional<std::size_t> from;
        for (std::optional<std::size_t> next = tank; next;)
            next = std::exchange(feeds[*next], std::exchange(from, next));
        return feeds;
    }

    /// What its kept mains do not bring.
    [[nodiscard]] double wanted_m3s(std::size_t tank, const TankSupply& supply) const {
        return std::max(supply.flow_m3s - tanks_[tank].site.supplied_m3s, 0.0);
    }

    double fill_from_tank(std::size_t tank, Supply& supply) const {
        TankSupply& own = supply.tanks[tank];
        const std::size_t from = own.from_tank.value();
        const double flow_m3s = wanted_m3s(tank, own);
        MainEstimate best{10 * task_.fault_cost()};
        // Tanks at one level would only share their water.
        if (std::abs(tanks_[tank].site.floor_m() - tanks_[from].site.floor_m()) < 1) return best.cost;
        for (auto [way, end] = tanks_[tank].approaches->from_tanks.equal_range(tanks_[from].site.spot);
             way != end && flow_m3s > 0; ++way) {
            MainEstimate main =
                estimates_.main(way->second, start_at(tanks_[from].site), tanks_[tank].site, flow_m3s);
            if (!tanks_[tank].site.node &&
                way->second.length_m > task_.layout.options.longest_spur_m * flow_m3s / task_.usual_house_m3s)
                main.cost += task_.fault_cost();
            if (main.cost < best.cost) best = main;
        }
        own.lift_m = supply.tanks[from].lift_m + best.lift_m;
        own.pumped_mains = best.lift_m > 0 ? 1 : 0;
        return best.cost;
    }

    [[nodiscard]] Supply price(const Feeds& feeds) const {
        Supply supply{std::vector<TankSupply>(tanks_.size()), 0};
        std::vector<std::size_t> order;
        for (std::size_t i = 0; i < tanks_.size(); ++i) {
            supply.tanks[i] = {.from_tank = feeds[i], .flow_m3s = tanks_[i].zone_m3s};
            if (!feeds[i]) order.push_back(i);
        }
        const std::size_t roots = order.size();
        for (std::size_t next = 0; next < order.size(); ++next) {
            for (std::size_t i = 0; i < tanks_.size(); ++i) {
                if (feeds[i] == order[next]) order.push_back(i);
            }
        }
        for (const std::size_t i : order | std::views::reverse) {
            if (feeds[i]) supply.tanks[*feeds[i]].flow_m3s += wanted_m3s(i, supply.tanks[i]);
        }
        std::stable_sort(order.begin(), order.begin() + static_cast<std::ptrdiff_t>(roots),
                         [&](std::size_t a, std::size_t b) {
                             return supply.tanks[a].flow_m3s > supply.tanks[b].flow_m3s;
                         });
        const System& kept = task_.kept.system;
        const std::size_t most =
            std::max(task_.options.most_sources, kept.sources.size()) - task_.kept.piped_sources.size();
        SourcePicker picker(task_, estimates_);
        for (const std::size_t i : order) {
            TankSupply& own = supply.tanks[i];
            const TankSite& site = tanks_[i].site;
            supply.cost += estimates_.tank(site, own.flow_m3s);
            own.zone_m3s = tanks_[i].zone_m3s;
            // A fixed tank should get some work, and no other is built for a house or two.
            const double least_m3s =
                site.node ? 1e-12
                          : std::min((task_.has_standposts() ? 0.1 : 2.5) * task_.usual_house_m3s,
                                     task_.costs.options().flows.treatment_m3s / 2);
            if (own.flow_m3s < least_m3s && site.supplied_m3s == 0 && tanks_.size() > 1)
                supply.cost += (site.node ? 1 : 10) * task_.fault_cost();
            if (feeds[i]) {
                supply.cost += fill_from_tank(i, supply);
            } else if (wanted_m3s(i, own) > 0) {
                supply.cost += picker.fill(tanks_[i], wanted_m3s(i, own), most - picker.used(), own);
            }
        }
        supply.cost += picker.use_fixed(tanks_, supply.tanks);
        return supply;
    }

    const ProposalTask& task_;
    const Estimates& estimates_;
    const std::vector<TankToFill>& tanks_;
};

/// Each tank from the nearest that is lower.
Feeds first_feeds(const ProposalTask& task, const std::vector<TankToFill>& tanks) {
    Feeds feeds(tanks.size());
    const auto position = [&](std::size_t i) { return task.layout.graph.spots[tanks[i].site.spot].position; };
    for (std::size_t i = 0; i < tanks.size(); ++i) {
        for (std::size_t from = 0; from < tanks.size() && tanks[i].site.supplied_m3s == 0; ++from) {
            if (tanks[from].site.floor_m() < tanks[i].site.floor_m() &&
                (!feeds[i] ||
                 distance(position(from), position(i)) < distance(position(*feeds[i]), position(i))))
                feeds[i] = from;
        }
    }
    return feeds;
}

}  // namespace

Supply choose_supply(const ProposalTask& task, const Estimates& estimates,
                     const std::vector<TankToFill>& tanks, const Supply& before) {
    Feeds feeds = first_feeds(task, tanks);
    std::ranges::transform(before.tanks, feeds.begin(), &TankSupply::from_tank);
    return SupplyChooser(task, estimates, tanks).run(feeds);
}

}  // namespace nascente
