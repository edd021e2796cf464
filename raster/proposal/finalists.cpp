#include "raster/proposal/finalists.h"

#include <algorithm>

#include "core/common/in_parallel.h"
#include "core/common/new_findings.h"
#include "core/sizing/house_pressures.h"
#include "raster/proposal/structure_search.h"
#include "raster/siting/sources.h"

namespace nascente {
namespace {

std::vector<Built> build_finalists(const Planner& planner, const Finalists& finalists, const Terrain& terrain,
                                   const Progress& progress) {
    const ProposalTask& task = planner.task();
    std::vector<Structure> structures = finalists.overall;
    const auto is_among = [](const std::vector<Structure>& some, const Structure& one) {
        return std::ranges::count(some, one.choice, &Structure::choice) > 0;
    };
    // The simplest is built even where it seems dearer, so that the proposal is never dearer than it.
    constexpr double doubt = 1.5;
    for (const Structure& simple : finalists.simplest) {
        const double left_out = task.costs.unserved(static_cast<int>(task.house_m3s.size() - simple.served),
                                                    static_cast<int>(task.house_m3s.size()));
        if (!is_among(structures, simple) && check_coverage(simple.served, task.house_m3s.size()).empty() &&
            simple.cost - left_out < doubt * structures.front().cost)
            structures.push_back(simple);
    }
    std::vector<Plan> plans(structures.size());
    in_parallel(
        plans.size(), [&](std::size_t i) { plans[i] = planner.refined_plan(structures[i].choice); },
        progress.part(0, 0.3));
    std::vector<Built> built;
    Findings refusals;
    for (std::size_t i = 0; i < structures.size(); ++i) {
        const auto count = static_cast<double>(structures.size());
        const Progress part =
            progress.part(0.3, 1).part(static_cast<double>(i) / count, static_cast<double>(i + 1) / count);
        try {
            built.push_back({plans[i], build_plan(planner, plans[i], terrain, part),
                             is_among(finalists.simplest, structures[i])});
        } catch (const InputError& error) {
            if (refusals.empty()) refusals = error.findings();
        }
    }
    if (built.empty()) throw InputError(refusals);
    return built;
}

/// The sound ones first, by their scores. More tanks are preferred to the best with the fewest only if they
/// cost less.
void rank(std::vector<Built>& built) {
    std::ranges::stable_sort(
        built, {}, [](const Built& one) { return std::pair(!one.is_sound(), one.alternative.score); });
    const auto simplest = std::ranges::find_if(built, &Built::is_simplest);
    if (simplest == built.end() || !simplest->is_sound()) return;
    const auto pumps = [](const Built& one) {
        return std::ranges::count(one.alternative.system.network.links, LinkKind::pump, &Link::kind);
    };
    // A scheme of standposts would rather pay for tanks than tend a pump.
    if (built.front().alternative.system.has_standposts() && pumps(built.front()) < pumps(*simplest)) return;
    const double most = simplest->alternative.bill.lifetime;
    const auto first =
        std::ranges::find_if(built, [&](const Built& one) { return one.alternative.bill.lifetime <= most; });
    std::rotate(built.begin(), first, first + 1);
}

/// Up to three, of different kinds where there are such.
std::vector<Built> most_varied(const ProposalTask& task, std::vector<Built> built) {
    constexpr std::size_t kept = 3;
    while (built.size() > kept && built.front().is_sound() && !built.back().is_sound()) built.pop_back();
    for (std::size_t i = built.size(); i-- > 1 && built.size() > kept;) {
        const auto is_alike = [&](const Built& other) {
            return !differ_in_kind(task, built[i].plan.structure, other.plan.structure);
        };
        if (std::any_of(built.begin(), built.begin() + static_cast<std::ptrdiff_t>(i), is_alike))
            built.erase(built.begin() + static_cast<std::ptrdiff_t>(i));
    }
    built.resize(std::min(built.size(), kept));
    return built;
}

/// Why a tank has no source.
Findings explain_lack(const ProposalTask& task, const Structure& structure) {
    Findings findings;
    for (std::size_t i = 0; i < structure.tanks.size(); ++i) {
        const TankSupply& supply = structure.supply.tanks[i];
        if (supply.lacking_m3s == 0 || !supply.sources.empty() || structure.tanks[i].supplied_m3s > 0)
            continue;
        find_sources(task.layout.place, task.costs.options(), findings, {});
        if (count_failures(findings) == 0)
            findings.push_back({.code = "sources_cut_off",
                                .severity = Severity::failure,
                                .place = task.layout.graph.spots[structure.tanks[i].spot].position});
        break;
    }
    return findings;
}

}  // namespace

std::vector<Built> best_systems(const Planner& planner, const Terrain& terrain, const Progress& progress) {
    std::vector<Built> built = build_finalists(planner, search_structures(planner, progress.part(0, 0.65)),
                                               terrain, progress.part(0.65, 1));
    for (Built& one : built)
        append_new(one.alternative.findings, explain_lack(planner.task(), one.plan.structure));
    rank(built);
    return most_varied(planner.task(), std::move(built));
}

}  // namespace nascente
