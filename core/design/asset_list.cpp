#include "core/design/asset_list.h"

#include <algorithm>
#include <map>

namespace nascente {
namespace {

class AssetLister {
public:
    AssetLister(const System& system, const WorksDesign& works) : system_(system), works_(works) {}

    std::vector<Asset> run() {
        for (const StorageTank& tank : system_.tanks) visit(tank.node);
        for (const Source& source : system_.sources) visit(source.node);
        for (const std::size_t link : graph_.zone_boosters) {
            const std::size_t node = system_.network.links[link].from;
            add({.kind = AssetKind::booster, .node = node, .link = link, .fed_by = visit(node)});
        }
        return std::move(assets_);
    }

private:
    using Places = std::vector<std::size_t>;

    Places add(Asset asset) {
        const Node& node = system_.network.nodes[asset.node];
        const bool is_water = asset.kind == AssetKind::source || asset.kind == AssetKind::tank;
        asset.level_m = is_water ? node.head_m : node.elevation_m;
        assets_.push_back(std::move(asset));
        return {assets_.size() - 1};
    }

    /// @returns the assets whose water is at that node.
    Places visit(std::size_t node) {
        if (!at_node_.try_emplace(node).second) return at_node_[node];
        Places fed_by;
        for (std::size_t leg = 0; leg < graph_.legs.size(); ++leg) {
            if (graph_.legs[leg].to() == node) std::ranges::copy(add_leg(leg), std::back_inserter(fed_by));
        }
        if (system_.source_at(node) != nullptr) return at_node_[node] = add({AssetKind::source, node});
        if (graph_.twins.contains(node)) fed_by = visit(graph_.twins.at(node));
        if (system_.tank_at(node) != nullptr)
            return at_node_[node] = add({.kind = AssetKind::tank, .node = node, .fed_by = fed_by});
        if (const ServiceArea* area = fed_by.empty() ? area_at(graph_, node) : nullptr) {
            for (const std::size_t feeder : area->feeders)
                std::ranges::copy(visit(feeder), std::back_inserter(fed_by));
        }
        return at_node_[node] = fed_by;
    }

    Places add_leg(std::size_t index) {
        const SupplyLeg& leg = graph_.legs[index];
        Places last = visit(leg.from);
        const LegDesign unsized;
        const LegDesign& design = works_.legs.contains(index) ? works_.legs.at(index) : unsized;
        if (design.station)
            last = add({system_.source_at(leg.from) != nullptr ? AssetKind::pump : AssetKind::booster,
                        leg.from, design.pump, index, 0, last});
        add({AssetKind::main, leg.from, (design.pipes.empty() ? leg.reaches : design.pipes).front().link,
             index, 0, last});
        const std::optional<std::size_t> to_plant = reach_to_plant(system_, leg);
        const std::size_t site = to_plant ? leg.reaches[*to_plant].node : leg.to();
        if (design.plant) last = add({AssetKind::treatment, site, {}, index, 0, last});
        if (design.second_lift)
            last = add({AssetKind::second_lift, site,
                        to_plant ? std::optional(leg.reaches[*to_plant + 1].link) : std::nullopt, index, 0,
                        last});
        return last;
    }

    const System& system_;
    const WorksDesign& works_;
    const SupplyGraph& graph_ = works_.graph;
    std::vector<Asset> assets_;
    std::map<std::size_t, Places> at_node_;
};

}  // namespace

std::vector<Asset> list_assets(const System& system, const WorksDesign& works) {
    return AssetLister(system, works).run();
}

}  // namespace nascente
