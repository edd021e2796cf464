#include "plugin/sheets/siting/own_parts.h"

#include <QSet>
#include <algorithm>

#include "core/system/supply_graph.h"
#include "plugin/editing/ground.h"
#include "plugin/editing/laid_pipes.h"
#include "plugin/editing/system/read_system.h"
#include "plugin/sheets/siting/alternatives.h"

namespace nascente {
namespace {

std::vector<bool> own_links(const Design& design) {
    const LocalFrame frame = Ground(design).frame(design);
    const LaidPipes laid(design, frame);
    std::vector<bool> own(design.links.size());
    for (std::size_t i = 0; i < own.size(); ++i) {
        const LinkRecord& link = design.links[i];
        const bool is_works = !link.role.isEmpty() && link.role != stored::booster;
        own[i] = link.existing || link.locked || (!is_works && !laid.is_as_laid(link, frame));
    }
    const SupplyGraph graph = trace_supply(sketch_of(design));
    QSet<std::size_t> own_mains;
    for (const SupplyLeg& leg : graph.legs) {
        if (std::ranges::any_of(leg.reaches,
                                [&](const Neighbour& reach) { return static_cast<bool>(own[reach.link]); }))
            own_mains << leg.main;
    }
    for (const SupplyLeg& leg : graph.legs) {
        for (const Neighbour& reach : leg.reaches) own[reach.link] = own_mains.contains(leg.main);
    }
    return own;
}

}  // namespace

void keep_own_parts(Design& design) {
    const std::vector<bool> own = design.links.empty() ? std::vector<bool>() : own_links(design);
    const std::vector<LinkRecord> links = std::exchange(design.links, {});
    QSet<QString> linked;
    for (std::size_t i = 0; i < links.size(); ++i) {
        if (!own[i]) continue;
        design.links.emplace_back(links[i]).draw_lps = 0;
        linked << links[i].from_node << links[i].to_node;
    }
    const Polyline proposed = proposed_sites(design);
    std::erase_if(design.nodes, [&](const NodeRecord& node) {
        if (linked.contains(node.id)) return false;
        return !node.role.isEmpty() || ((node.is_source() || node.is_standpost()) && !node.locked &&
                                        !node.existing && std::ranges::count(proposed, node.position) > 0);
    });
    for (NodeRecord& node : design.nodes) {
        node.demand_lps = node.point_demand_lps;
        node.standpost_lps.reset();
    }
}

}  // namespace nascente
