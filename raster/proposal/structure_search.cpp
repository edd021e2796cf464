#include "raster/proposal/structure_search.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "core/common/in_parallel.h"

namespace nascente {
namespace {

TankChoice with(TankChoice choice, std::size_t site) {
    choice.insert(std::ranges::lower_bound(choice, site), site);
    return choice;
}

TankChoice without(TankChoice choice, std::size_t site) {
    std::erase(choice, site);
    return choice;
}

bool differ_in_place(const ProposalTask& task, const Structure& one, const Structure& other) {
    const auto places = [&](const Structure& structure) {
        Polyline all;
        for (const TankSite& tank : structure.tanks)
            all.push_back(task.layout.graph.spots[tank.spot].position);
        for (const TankSupply& tank : structure.supply.tanks) {
            for (const auto& [source, flow_m3s] : tank.sources)
                all.push_back(task.sources[source].site.position);
        }
        return all;
    };
    const Polyline others = places(other);
    return std::ranges::any_of(places(one), [&](Point place) {
        return std::ranges::all_of(others, [&](Point near) {
            return distance(place, near) > task.costs.options().separation_m / 2;
        });
    });
}

class StructureSearch {
public:
    explicit StructureSearch(const Planner& planner)
        : planner_(planner), task_(planner.task()), gains_(task_.tanks.size(), no_limit) {}

    Finalists run(const Progress& progress) {
        TankChoice current;
        for (std::size_t i = 0; i < task_.tanks.size() && task_.tanks[i].node; ++i) {
            if (is_free_for(current, i)) current.push_back(i);
        }
        progress_ = progress.part(0, 0.3);
        current = polish(current.empty() ? add_tank(current, SIZE_MAX) : best_of({current}));
        Finalists found{finalists()};
        TankChoice best = current;
        const auto room = static_cast<double>(task_.options.most_tanks) - static_cast<double>(current.size());
        // A tank that saves nothing alone may be the way to one that does.
        constexpr int most_misses = 2;
        for (int added = 0, misses = 0; added < room && misses < most_misses; ++added) {
            progress_ = progress.part(0.3 + 0.6 * added / room, 0.3 + 0.6 * (added + 1) / room);
            done_ = 0;
            const TankChoice wider = add_tank(current, added == 0 ? SIZE_MAX : 3 * breadth());
            if (wider.size() <= current.size()) break;
            current = move_tanks(wider, breadth() / 2);
            misses = cost(current) < cost(best) ? 0 : misses + 1;
            if (misses == 0) best = current;
        }
        progress_ = progress.part(0.9, 1);
        done_ = 0;
        if (room > 0) rearrange(polish(best));
        found.overall = finalists();
        if (found.overall.empty())
            throw InputError(Finding{.code = "reservoir_serves_nobody",
                                     .place = task_.layout.graph.spots[task_.tanks.front().spot].position});
        return found;
    }

private:
    [[nodiscard]] double cost(const TankChoice& choice) const {
        return tried_.contains(choice) ? tried_.at(choice).cost : no_limit;
    }
    [[nodiscard]] Point position(std::size_t site) const {
        return task_.layout.graph.spots[task_.tanks[site].spot].position;
    }

    /// How many sites are tried for a tank: fewer where each takes long, and once the time is spent.
    [[nodiscard]] std::size_t breadth() const {
        constexpr std::size_t fewest = 6;
        constexpr std::size_t most = 48;
        return effort_ > most_effort_
                   ? fewest
                   : std::clamp(most_effort_ / 80 / (1 + effort_ / (tried_.size() + 1)), fewest, most);
    }

    [[nodiscard]] bool is_free_for(const TankChoice& choice, std::size_t site) const {
        constexpr double apart_m = 30;
        return std::ranges::none_of(choice, [&](std::size_t other) {
            return task_.tanks[site].node ? task_.tanks[other].node == task_.tanks[site].node
                                          : distance(position(site), position(other)) < apart_m;
        });
    }

    /// Empty if there is none.
    TankChoice best_of(const std::vector<TankChoice>& choices) {
        std::vector<Structure*> fresh;
        for (const TankChoice& choice : choices) {
            if (const auto [entry, is_new] = tried_.try_emplace(choice, Structure{choice}); is_new)
                fresh.push_back(&entry->second);
        }
        // How many rounds a stage takes is not known beforehand.
        const double from = std::exchange(done_, done_ + (1 - done_) * static_cast<double>(fresh.size()) /
                                                             static_cast<double>(fresh.size() + 100));
        in_parallel(
            fresh.size(), [&](std::size_t i) { *fresh[i] = planner_.plan(fresh[i]->choice).structure; },
            progress_.part(from, done_));
        for (const Structure* structure : fresh) effort_ += structure->effort;
        return choices.empty()
                   ? TankChoice()
                   : std::ranges::min(choices, {}, [&](const TankChoice& choice) { return cost(choice); });
    }

    /// Tries the sites that saved most when they were last tried.
    TankChoice add_tank(const TankChoice& choice, std::size_t most, std::optional<std::size_t> but_for = {}) {
        std::vector<std::size_t> sites;
        for (std::size_t i = 0; i < task_.tanks.size(); ++i) {
            if (!task_.tanks[i].node && task_.tanks[i].is_first_choice && i != but_for &&
                is_free_for(choice, i))
                sites.push_back(i);
        }
        std::ranges::stable_sort(sites, std::greater{}, [&](std::size_t i) { return gains_[i]; });
        sites.resize(std::min(sites.size(), most));
        std::vector<TankChoice> choices(sites.size());
        std::ranges::transform(sites, choices.begin(), [&](std::size_t site) { return with(choice, site); });
        TankChoice best = best_of(choices);
        for (std::size_t i = 0; i < sites.size(); ++i)
            gains_[sites[i]] =
                std::isfinite(cost(choices[i])) ? std::min(cost(choice), 1e15) - cost(choices[i]) : -no_limit;
        return best;
    }

    /// Tries each tank in turn on the sites that are most like its own.
    TankChoice move_tanks(TankChoice choice, std::size_t count) {
        constexpr double height_weight = 14;
        for (const std::size_t site : TankChoice(choice)) {
            const TankSite& tank = task_.tanks[site];
            const TankChoice rest = without(choice, site);
            std::multimap<double, std::size_t> alike;
            for (std::size_t i = 0; i < task_.tanks.size(); ++i) {
                if (task_.tanks[i].node == tank.node && is_free_for(rest, i))
                    alike.emplace(std::hypot(distance(position(i), position(site)),
                                             height_weight * (task_.tanks[i].floor_m() - tank.floor_m())),
                                  i);
            }
            std::vector<TankChoice> choices{choice};
            for (auto other = alike.begin(); other != alike.end() && choices.size() <= count + 1; ++other)
                choices.push_back(with(rest, other->second));
            choice = best_of(choices);
        }
        return choice;
    }

    TankChoice polish(TankChoice choice, int most_rounds = 3) {
        for (int round = 0; round < most_rounds && !choice.empty(); ++round) {
            const double before = cost(choice);
            choice = move_tanks(choice, choice.size() == 1 ? 2 * breadth() : breadth());
            std::vector<TankChoice> fewer{choice};
            for (const std::size_t site : choice) {
                if (!task_.tanks[site].node && choice.size() > 1) fewer.push_back(without(choice, site));
            }
            choice = best_of(fewer);
            if (!(cost(choice) < 0.998 * before)) break;
        }
        return choice;
    }

    /// What was added early may no longer be the best. While there is time, each tank is tried on every other
    /// site, and so is one more.
    void rearrange(TankChoice best) {
        for (std::size_t turn = 0, since_gain = 0; since_gain <= best.size() && effort_ < most_effort_;
             ++turn, ++since_gain) {
            const std::size_t place = turn % (best.size() + 1);
            if (place < best.size() ? task_.tanks[best[place]].node.has_value()
                                    : best.size() >= task_.options.most_tanks)
                continue;
            const std::optional<std::size_t> dropped =
                place < best.size() ? std::optional(best[place]) : std::nullopt;
            TankChoice other = add_tank(dropped ? without(best, *dropped) : best, SIZE_MAX, dropped);
            if (!other.empty() && cost(other) < 1.1 * cost(best)) other = polish(other, 1);
            if (!(cost(other) < cost(best))) continue;
            if (cost(other) < 0.998 * cost(best)) since_gain = 0;
            best = other;
        }
    }

    /// Other kinds first, unless they are far worse; then other places; then anything.
    [[nodiscard]] std::vector<Structure> finalists() const {
        constexpr std::size_t kept = 3;
        std::vector<const Structure*> ranked;
        for (const auto& [choice, structure] : tried_) {
            if (std::isfinite(structure.cost)) ranked.push_back(&structure);
        }
        std::ranges::stable_sort(ranked, {}, &Structure::cost);
        // A tank that only passes water on is no alternative, unless it is the best.
        const auto has_relay = [](const Structure* structure) {
            for (std::size_t i = 0; i < structure->tanks.size(); ++i) {
                if (!structure->tanks[i].node && structure->supply.tanks[i].zone_m3s == 0) return true;
            }
            return false;
        };
        if (!ranked.empty() && !has_relay(ranked.front())) std::erase_if(ranked, has_relay);
        std::vector<Structure> chosen;
        const auto add = [&](double most_cost, const auto& differ) {
            for (const Structure* structure : ranked) {
                if (chosen.size() < kept && structure->cost <= most_cost &&
                    std::ranges::all_of(
                        chosen, [&](const Structure& other) { return differ(task_, *structure, other); }))
                    chosen.push_back(*structure);
            }
        };
        if (ranked.empty()) return chosen;
        const double fair_cost = ranked.front()->cost + 0.9 * task_.fault_cost();
        add(fair_cost, differ_in_kind);
        add(fair_cost, differ_in_place);
        add(no_limit, differ_in_place);
        std::ranges::stable_sort(chosen, {}, &Structure::cost);
        return chosen;
    }

    const Planner& planner_;
    const ProposalTask& task_;
    /// About three seconds' work for a village, on one core.
    std::size_t most_effort_ = 22'000 * std::max<std::size_t>(task_.house_m3s.size(), 600);
    std::size_t effort_ = 0;
    std::map<TankChoice, Structure> tried_;
    std::vector<double> gains_;
    Progress progress_;
    double done_ = 0;
};

}  // namespace

bool differ_in_kind(const ProposalTask& task, const Structure& one, const Structure& other) {
    const auto kind = [&](const Structure& structure) {
        std::multiset<SourceType> sources;
        int pumped = 0;
        for (const TankSupply& tank : structure.supply.tanks) {
            pumped += tank.pumped_mains;
            for (const auto& [source, flow_m3s] : tank.sources)
                sources.insert(task.sources[source].source.type);
        }
        return std::tuple(structure.tanks.size(), pumped, sources);
    };
    return kind(one) != kind(other);
}

Finalists search_structures(const Planner& planner, const Progress& progress) {
    return StructureSearch(planner).run(progress);
}

}  // namespace nascente
