#include "plugin/sheets/siting/network_proposal.h"

#include "core/diameters/by_velocity.h"
#include "core/least_cost/least_cost.h"
#include "plugin/common/shapes.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/editing/demand.h"
#include "plugin/editing/ids.h"
#include "plugin/editing/reconcile.h"
#include "plugin/sheets/sizing/diameters.h"
#include "plugin/sheets/zones/proposals.h"
#include "plugin/store/catalog.h"
#include "plugin/store/settings/least_cost_settings.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/siting_settings.h"
#include "plugin/store/settings/zone_settings.h"

namespace nascente {
namespace {

/// As `left_out` stores them, in the order of Service.
const QStringList service_words{{}, "off_dem", "too_high", "too_remote", "cut_off"};
const QString pressure_word = QStringLiteral("pressure");

/// Runs `work` under other settings, and puts the design's own back.
template <class Work>
auto under_settings(Design& design, const std::vector<std::pair<const Setting*, QVariant>>& values,
                    const Work& work) {
    const Settings own = design.settings;
    for (const auto& [setting, value] : values) design.settings.set(*setting, value);
    auto result = work();
    for (const auto& [setting, value] : values) {
        own.entries.contains(setting->key)
            ? static_cast<void>(design.settings.entries[setting->key] = own.entries[setting->key])
            : static_cast<void>(design.settings.entries.remove(setting->key));
    }
    return result;
}

InputLayer point_demands_of(const Design& design) {
    InputLayer layer{{}, design.crs, make_table(compat::WkbType::Point, {{"demand_lps"}})};
    for (const NodeRecord& node : design.nodes) {
        if (node.position && node.point_demand_lps.value_or(0) != 0)
            layer.table.add({*node.point_demand_lps}, to_geometry(*node.position));
    }
    return layer;
}

void match_valves_to_pipes(Design& design) {
    QHash<QString, Number> bore_mm;
    for (const LinkRecord& link : design.links) {
        if (link.kind == stored::pipe)
            bore_mm[link.from_node] = std::max(bore_mm[link.from_node], link.bore_mm);
    }
    for (LinkRecord& link : design.links) {
        if (link.kind == stored::valve && bore_mm[link.to_node]) link.bore_mm = bore_mm[link.to_node];
    }
}

/// @returns whether there were any.
bool leave_out_failing_houses(Design& design) {
    QSet<QString> failing;
    for (const Finding& finding : analyse(design).findings) {
        if (finding.is(code::pressure_low, code::pressure_high)) failing.insert(qt(finding.nodes.front()));
    }
    const auto fails = [&](const LinkRecord& link) {
        return link.serves_houses && (failing.contains(link.from_node) || failing.contains(link.to_node));
    };
    if (std::ranges::none_of(design.links, fails)) return false;
    edit_design(design, [&](Design& edited) {
        // A house may still be within reach of a pipe that is sound.
        for (LinkRecord& link : edited.links) link.serves_houses = link.serves_houses && !fails(link);
        const double reach_m = edited.settings[setting::house_reach];
        const std::vector<HouseTap> taps = tap_houses(edited, Ground(edited));
        std::vector<House> houses = houses_of(edited);
        std::size_t next = 0;
        for (House& house : houses) {
            if (house.left_out.isEmpty() && (taps.empty() || taps[next++].distance_m > reach_m))
                house.left_out = pressure_word;
        }
        set_houses(edited, houses);
    });
    return true;
}

}  // namespace

Findings draw_layout(Design& design, const NodeRecord& reservoir, const Layout& layout) {
    if (layout.pipes.empty())
        throw InputError(Finding{.code = "reservoir_serves_nobody", .place = reservoir.position});
    const InputLayer point_demands = point_demands_of(design);
    design.links.clear();
    design.nodes.clear();
    if (reservoir.fid != FID_NULL) design.nodes.push_back(reservoir);
    Findings findings;
    const Findings of_edit = edit_design(
        design,
        [&](Design& edited) {
            edited.nodes = {reservoir};
            IdMint ids(edited.nodes);
            if (reservoir.id.isEmpty()) edited.nodes[0].id = ids.next(stored::tank);
            for (std::size_t i = 1; i < layout.nodes.size(); ++i)
                edited.nodes.push_back({.position = layout.nodes[i], .id = ids.next(stored::junction)});
            for (const LayoutPipe& pipe : layout.pipes) {
                edited.links.push_back({.path = pipe.path,
                                        .from_node = edited.nodes[pipe.from].id,
                                        .to_node = edited.nodes[pipe.to].id,
                                        .serves_houses = pipe.serves_houses});
            }
            std::vector<House> houses = houses_of(edited);
            for (std::size_t i = 0; i < houses.size(); ++i)
                houses[i].left_out = service_words[static_cast<int>(layout.houses.at(i))];
            set_houses(edited, houses);
            if (!edited.settings.entered(setting::allocation))
                edited.settings.entries[setting::allocation.key] = {"houses"};
            if (!point_demands.table.rows.isEmpty()) findings = set_point_demands(edited, point_demands);
        },
        Joining::by_id);
    append(findings, of_edit);
    return findings;
}

Findings size_layout(Design& design, const Progress& progress) {
    const auto size = [&](const Progress& part) {
        const SizingProblem problem = sizing_problem(design);
        // A budget in place of a time limit, so that the same input gives the same design.
        apply_sizes(
            design,
            design.settings[setting::proposal_sizing] == SizingMethod::velocity
                ? size_by_velocity(problem, part).sizes
                : size_for_least_cost(problem, {.most_evaluations = brief_evaluations(problem)}, part).sizes);
        part.report(1);
    };
    // First with the widest and strongest pipes, so that only the houses call for valves.
    edit_design(design, [](Design& edited) {
        const CatalogEntry strongest = entry_for(edited, sizes_bearing(to_catalog(edited), no_limit).back());
        for (LinkRecord& link : edited.links) give_size(link, strongest);
    });
    under_settings(design,
                   {{&setting::valve_loss_allowance, design.settings[setting::loss_allowance]},
                    {&setting::propose_accessories_too, false}},
                   [&] { return add_devices(design, progress.part(0, 0.3)); });
    size(progress.part(0.3, 0.5));
    Findings findings = add_devices(design, progress.part(0.5, 0.7)).findings;
    size(progress.part(0.7, 0.9));
    edit_design(design, match_valves_to_pipes);
    // Leaving houses out lowers the flows, and so spoils no other node's pressure in a tree.
    for (int round = 0; round < 5 && leave_out_failing_houses(design); ++round) {
    }
    std::erase_if(findings, [](const Finding& finding) { return finding.severity < Severity::advice; });
    return findings;
}

Findings left_out_findings(const Design& design) {
    QMap<QString, Finding> by_word{{"off_dem", {.code = "left_out_off_dem"}},
                                   {"too_high", {.code = "left_out_too_high"}},
                                   {"too_remote", {.code = "left_out_too_remote"}},
                                   {"cut_off", {.code = "left_out_cut_off"}},
                                   {pressure_word, {.code = "left_out_pressure"}}};
    for (const House& house : houses_of(design)) {
        if (!by_word.contains(house.left_out)) continue;
        ++by_word[house.left_out].values["count"];
        by_word[house.left_out].place = house.position;
    }
    Findings findings;
    for (Finding finding : std::as_const(by_word)) {
        finding.severity = Severity::warning;
        if (finding.place) findings.push_back(finding);
    }
    return findings;
}

}  // namespace nascente
