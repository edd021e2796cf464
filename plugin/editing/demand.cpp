#include "plugin/editing/demand.h"

#include "core/common/units.h"
#include "core/geometry/polyline.h"
#include "plugin/store/own_operation.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

/// A pipe between two sources has no junction to draw from.
std::vector<bool> serving_pipes(const Design& design) {
    QSet<QString> sources;
    for (const NodeRecord& node : design.nodes) {
        if (node.is_source()) sources.insert(node.id);
    }
    std::vector<bool> serving;
    for (const LinkRecord& link : design.links) {
        const bool between_sources = sources.contains(link.from_node) && sources.contains(link.to_node);
        serving.push_back(link.kind == stored::pipe && link.serves_houses && !between_sources);
    }
    return serving;
}

std::vector<double> draw_weights(const Design& design, const Ground& ground) {
    std::vector<double> weights(design.links.size());
    if (design.settings[setting::allocation] == Allocation::by_house) {
        const double usual = design.settings[setting::residents];
        for (const HouseTap& tap : tap_houses(design, ground))
            weights[tap.link] += tap.house.residents.value_or(usual);
        return weights;
    }
    const std::vector<bool> serving = serving_pipes(design);
    for (std::size_t i = 0; i < weights.size(); ++i)
        weights[i] = serving[i] ? std::max(design.links[i].length_m.value_or(0), 0.0) : 0;
    return weights;
}

}  // namespace

Population population_of(const Design& design) {
    const Settings& settings = design.settings;
    Population people;
    for (const House& house : houses_of(design)) {
        if (!house.left_out.isEmpty()) continue;
        people.counted += house.residents.value_or(0);
        people.uncounted += house.residents ? 0 : 1;
    }
    people.present = settings[setting::population];
    if (people.present == 0)
        people.present = people.counted + people.uncounted * settings[setting::residents];
    people.at_design =
        grown_population(people.present, settings[setting::growth], settings[setting::design_years]);
    return people;
}

DesignFlows population_flows(const Design& design) {
    return design_flows(population_of(design).at_design, demand_options(design.settings));
}

std::vector<HouseTap> tap_houses(const Design& design, const Ground& ground) {
    const std::vector<House> houses = houses_of(design);
    if (houses.empty()) return {};
    const LocalFrame frame = ground.frame(design);
    const std::vector<bool> serving = serving_pipes(design);
    std::vector<Polyline> lines(design.links.size());
    for (std::size_t i = 0; i < lines.size(); ++i) {
        if (serving[i]) lines[i] = frame.metres(design.links[i].path);
    }
    const LineIndex index(lines);
    std::vector<HouseTap> taps;
    for (std::size_t row = 0; row < houses.size(); ++row) {
        const auto hit =
            houses[row].left_out.isEmpty() ? index.nearest(frame.metres(houses[row].position)) : std::nullopt;
        if (!hit) continue;
        const double length_m = line_length(lines[hit->line]);
        taps.push_back({houses[row], hit->line, hit->position.offset,
                        length_m > 0 ? hit->position.along / length_m : 0, row});
    }
    return taps;
}

QHash<QString, double> drawn_at_nodes_lps(const Design& design) {
    const QHash<QString, std::size_t> index = index_by_id(design.nodes);
    Network outline;
    for (const NodeRecord& node : design.nodes) {
        outline.nodes.push_back({.kind = node.is_source() ? NodeKind::reservoir : NodeKind::junction});
    }
    std::vector<double> draws;
    for (const LinkRecord& link : design.links) {
        if (!index.contains(link.from_node) || !index.contains(link.to_node)) continue;
        outline.links.push_back({.from = index[link.from_node], .to = index[link.to_node]});
        draws.push_back(link.draw_lps.value_or(0));
    }
    const std::vector<double> demands = draws_at_nodes(outline, draws);
    QHash<QString, double> drawn;
    for (std::size_t i = 0; i < demands.size(); ++i) drawn[design.nodes[i].id] += demands[i];
    return drawn;
}

void spread_demand(Design& design, const Ground& ground) {
    const std::vector<double> weights = draw_weights(design, ground);
    const bool any = std::ranges::any_of(weights, [](double weight) { return weight > 0; });
    const std::vector<double> draws =
        share_out(any ? population_flows(design).network_m3s * litres_per_m3 : 0, weights);
    for (std::size_t i = 0; i < draws.size(); ++i) design.links[i].draw_lps = draws[i];

    const QHash<QString, double> drawn = drawn_at_nodes_lps(design);
    for (NodeRecord& node : design.nodes)
        node.demand_lps = node.point_demand_lps.value_or(0) + drawn[node.id];
}

}  // namespace nascente
