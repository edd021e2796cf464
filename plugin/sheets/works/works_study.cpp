#include "plugin/sheets/works/works_study.h"

#include <algorithm>

#include "plugin/common/text.h"
#include "plugin/editing/system/parameters.h"
#include "plugin/editing/system/read_system.h"
#include "plugin/store/schema.h"

namespace nascente {
namespace {

bool is_on_leg(const System& system, const SupplyLeg& leg, const std::string& id) {
    return system.network.nodes[leg.from].id == id ||
           std::ranges::any_of(leg.reaches, [&](const Neighbour& reach) {
               return system.network.links[reach.link].id == id || system.network.nodes[reach.node].id == id;
           });
}

}  // namespace

const Station* WorksStudy::station_of(const Asset& asset) const {
    for (const ZoneBooster& booster : works.boosters) {
        if (asset.link == booster.link) return &booster.station;
    }
    const auto leg = works.legs.find(asset.leg.value_or(SIZE_MAX));
    if (leg == works.legs.end() || asset.kind == AssetKind::treatment) return nullptr;
    const std::optional<Station>& station =
        asset.kind == AssetKind::second_lift ? leg->second.second_lift : leg->second.station;
    return station ? &*station : nullptr;
}

WorksStudy study_works(const Design& design) {
    WorksStudy study{sketch_of(design), parameters_of(design)};
    try {
        study.works = design_works(to_system(design), study.parameters);
    } catch (const InputError& error) {
        study.works.graph = trace_supply(study.system);
        study.works.refusals = error.findings();
    }
    study.assets = list_assets(study.system, study.works);
    return study;
}

QString WorksStudy::id_of(const Asset& asset) const {
    return qt(asset.link ? system.network.links[*asset.link].id : system.network.nodes[asset.node].id);
}

QString WorksStudy::name_of(const Design& design, const Asset& asset) const {
    const auto id = [&](std::size_t node) { return qt(system.network.nodes[node].id); };
    switch (asset.kind) {
        case AssetKind::main:
            return i18n("Main from %1 to %2")
                .arg(id(asset.node), id(works.graph.legs[asset.leg.value()].to()));
        case AssetKind::pump:
            return (leg_of(asset).station.value().input.submersible ? i18n("Submersible pump of %1")
                                                                    : i18n("Pump of %1"))
                .arg(id(asset.node));
        case AssetKind::treatment:
            return (leg_of(asset).plant.value().filter ? i18n("Treatment of %1") : i18n("Chlorination of %1"))
                .arg(id(leg_of(asset).plant.value().sources.front()));
        case AssetKind::second_lift:
            return i18n("Second lift to %1").arg(id(works.graph.legs[asset.leg.value()].to()));
        case AssetKind::booster:
            return i18n("Booster %1").arg(id_of(asset));
        case AssetKind::source:
        case AssetKind::tank:
            break;
    }
    return site_name(design.nodes[asset.node]) + ' ' + id(asset.node);
}

QString WorksStudy::title_of(const Design& design, const Asset& asset, const QString& alone) const {
    return std::ranges::count(assets, asset.kind, &Asset::kind) > 1 ? name_of(design, asset) : alone;
}

const LegDesign& WorksStudy::leg_of(const Asset& asset) const {
    const auto found = works.legs.find(asset.leg.value());
    if (found == works.legs.end())
        throw InputError(works.refusals.empty() ? Findings{{.code = "no_supply_route"}} : works.refusals);
    return found->second;
}

std::optional<std::size_t> WorksStudy::asset_at(const QString& link, const QString& node) const {
    std::optional<std::size_t> found;
    int best = 0;
    for (std::size_t i = 0; i < assets.size(); ++i) {
        const Asset& asset = assets[i];
        int fit = 0;
        if (asset.kind == AssetKind::main) {
            fit = is_on_leg(system, works.graph.legs[asset.leg.value()],
                            (link.isEmpty() ? node : link).toStdString())
                      ? 1
                      : 0;
        } else if (id_of(asset) == (asset.link ? link : node)) {
            // A source or a tank hides its pump and its treatment.
            fit = asset.kind == AssetKind::source || asset.kind == AssetKind::tank ? 3 : 2;
        }
        if (fit > best) std::tie(best, found) = std::pair(fit, i);
    }
    return found;
}

std::vector<Asset> WorksStudy::find(AssetKind kind, const QString& id) const {
    std::vector<Asset> own;
    std::vector<Asset> near;
    QStringList known;
    for (const Asset& asset : assets) {
        if (asset.kind != kind) continue;
        known << id_of(asset);
        if (id.isEmpty() || id == id_of(asset) || id == qt(system.network.nodes[asset.node].id))
            own.push_back(asset);
        if (!asset.leg) continue;
        std::vector<std::size_t> legs = works.graph.origins_of(*asset.leg);
        if (kind == AssetKind::main) legs.clear();
        legs.push_back(*asset.leg);
        if (std::ranges::any_of(legs, [&](std::size_t leg) {
                return is_on_leg(system, works.graph.legs[leg], id.toStdString());
            }))
            near.push_back(asset);
    }
    if (id.isEmpty() || !own.empty()) return own;
    if (!near.empty()) return near;
    throw InputError(Finding{.code = "asset_unknown",
                             .texts = {{"id", id.toStdString()},
                                       {"known", known.isEmpty() ? "–" : known.join(", ").toStdString()}}});
}

}  // namespace nascente
