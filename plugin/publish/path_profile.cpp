#include "plugin/publish/path_profile.h"

#include "core/common/units.h"
#include "core/methods/path_loss.h"
#include "core/methods/walks.h"
#include "core/system/supply_graph.h"
#include "plugin/store/catalog.h"
#include "plugin/store/own_operation.h"
#include "plugin/store/schema.h"

namespace nascente {
namespace {

Walk walk_from_source(const Analysis& analysis, std::size_t node) {
    Walk walk;
    for (const PathReach& reach : path_loss(analysis.system.network, analysis.solution, node))
        walk.push_back(reach.leg);
    return walk;
}

void mark_node(PathProfile& profile, const NodeRecord& node, double chainage_m) {
    if (node.accessory == stored::washout || node.accessory == stored::air_valve)
        profile.marks.push_back({chainage_m, node.accessory});
    if (!node.is_source()) return;
    const auto add = [&](const char* icon, const QString& pattern) {
        profile.marks.push_back(
            {chainage_m, icon,
             pattern.arg(node.id, shown(or_nan(node.elevation_m) + node.level_m.value_or(0), 2))});
    };
    if (node.role == stored::treatment) return add("treatment", i18n("Treatment %1, level %2"));
    if (node.kind == stored::tank)
        return add("tank",
                   node.max_level_m ? i18n("Reservoir %1, level %2") : i18n("Reservoir %1, floor %2"));
    add(qUtf8Printable(site_symbol(node)), site_name(node) + ' ' + i18n("%1, level %2"));
}

void mark_device(PathProfile& profile, const Link& link, const Solution& solution, double chainage_m) {
    const QString id = qt(link.id);
    if (link.kind == LinkKind::pump) {
        const double lift_m = solution.head_m[link.to] - solution.head_m[link.from];
        profile.marks.push_back(
            {chainage_m, "pump",
             lift_m > 0 ? i18n("Pump %1, lift %2 m").arg(id, shown(lift_m, 1)) : i18n("Pump %1").arg(id)});
    } else if (link.reduces_pressure() && link.valve_setting_m == 0) {
        profile.marks.push_back({chainage_m, "break_tank", i18n("Break-pressure tank %1").arg(id)});
    } else if (link.kind == LinkKind::valve && !link.reduces_pressure()) {
        profile.marks.push_back({chainage_m, "valve", i18n("Valve %1").arg(id)});
    } else if (link.kind == LinkKind::valve) {
        profile.marks.push_back(
            {chainage_m, "valve", i18n("PRV %1, set to %2 m").arg(id, shown(link.valve_setting_m, 1))});
    }
}

/// `title` takes the IDs of the two ends.
PathProfile profile_along(const Design& design, const Analysis& analysis, const Walk& walk,
                          const QString& title) {
    const System& system = analysis.system;
    PathProfile profile{
        .title = title.arg(design.nodes[walk.front().from].id, design.nodes[walk.back().to].id),
        .points = long_section(system.network, system.pipes, walk, analysis.solution, analysis.static_head_m,
                               system.limits),
        .limits = system.limits,
        .moment = steady_moment(design.settings)};
    const std::vector<CatalogEntry> catalog = catalog_entries(design);
    profile.node_ids[walk.front().from] = design.nodes[walk.front().from].id;
    mark_node(profile, design.nodes[walk.front().from], 0);
    const std::vector<Staking> stakings = stake_out(system.network, system.pipes);
    double chainage_m = 0;
    for (const Leg& leg : walk) {
        const LinkRecord& record = design.links[leg.link];
        const Link& link = system.network.links[leg.link];
        PathProfile::Reach reach{.id = record.id,
                                 .from_m = chainage_m,
                                 .flow_lps = leg.sign * analysis.solution.flow_m3s[leg.link] * litres_per_m3,
                                 .line = record.path,
                                 .staking = stakings[leg.link]};
        if (leg.sign < 0) {
            std::ranges::reverse(reach.line);
            std::swap(reach.staking.from_m, reach.staking.to_m);
        }
        if (link.kind == LinkKind::pipe) {
            chainage_m += link.length_m;
            const CatalogEntry* entry = entry_of(catalog, record);
            reach.size =
                entry != nullptr ? entry->label() : i18n("Bore %1 mm").arg(shown(link.bore_m * mm_per_m, 1));
            if (record.existing) reach.size += " (" + i18n("existing") + ')';
            if (record.pressure_class_mpa) reach.rating = shown(*record.pressure_class_mpa, 2) + " MPa";
        }
        reach.to_m = chainage_m;
        profile.reaches.push_back(reach);
        profile.node_ids[leg.to] = design.nodes[leg.to].id;
        mark_device(profile, link, analysis.solution, chainage_m);
        mark_node(profile, design.nodes[leg.to], chainage_m);
    }
    return profile;
}

PathProfile critical_profile(const Design& design, const Analysis& analysis, const Walk& walk) {
    return profile_along(design, analysis, walk, i18n("Profile from %1 to the critical node, %2"));
}

}  // namespace

QString PathProfile::stake(const SectionPoint& point) const {
    const Reach& reach = reaches[point.leg];
    const double share =
        reach.to_m > reach.from_m ? (point.chainage_m - reach.from_m) / (reach.to_m - reach.from_m) : 0;
    const double chainage_m =
        std::round(10 * std::lerp(reach.staking.from_m, reach.staking.to_m, share)) / 10;
    const double whole = std::floor(chainage_m / stake_spacing_m);
    const double rest_m = chainage_m - whole * stake_spacing_m;
    return QString::number(whole, 'f', 0) + (rest_m < 0.05 ? QString() : '+' + shown(rest_m, 1));
}

PathProfile profile_between(const Design& design, const Analysis& analysis, const QString& from,
                            const QString& to) {
    const QHash<QString, std::size_t> index = index_by_id(design.nodes);
    for (const QString& id : {from, to}) {
        if (!id.isEmpty() && !index.contains(id))
            throw InputError(Finding{.code = "profile_node_unknown", .texts = {{"node", id.toStdString()}}});
    }
    const System& system = analysis.system;
    const std::size_t end =
        to.isEmpty() ? critical_node(system.network, system.pipes, analysis.solution) : index[to];
    Walk walk;
    if (!from.isEmpty()) {
        walk = walk_between(system.network, index[from], end);
    } else if (!system.network.nodes[end].has_fixed_head()) {
        walk = walk_from_source(analysis, end);
    } else {
        for (const Walk& main : supply_walks(system.network, system.pipes)) {
            if (walk.empty() && std::ranges::count(main, end, &Leg::to) > 0)
                walk = walk_between(system.network, main.front().from, end);
        }
        if (walk.empty())
            throw InputError(Finding{.code = "path_ends_at_source", .nodes = {to.toStdString()}});
    }
    PathProfile profile = to.isEmpty() ? critical_profile(design, analysis, walk)
                                       : profile_along(design, analysis, walk, i18n("Profile from %1 to %2"));
    if (!(profile.length_m() > 0))
        throw InputError(
            Finding{.code = "profile_without_pipe",
                    .nodes = {system.network.nodes[walk.front().from].id, system.network.nodes[end].id}});
    return profile;
}

std::vector<PathProfile> main_profiles(const Design& design, const Analysis& analysis) {
    constexpr std::size_t most_trunks = 4;
    constexpr double shortest_trunk_m = 250;
    const System& system = analysis.system;
    std::vector<PathProfile> profiles;
    for (const Walk& walk : supply_walks(system.network, system.pipes))
        profiles.push_back(
            profile_along(design, analysis, walk, i18n("Profile of the supply main, %1 to %2")));
    const SupplyGraph graph = trace_supply(system);
    for (std::size_t i = 0; i < graph.legs.size(); ++i) {
        const std::size_t start = graph.legs[i].from;
        if (!graph.legs[i].before.empty() || system.network.nodes[start].has_fixed_head()) continue;
        // It starts in the distribution network.
        profiles.push_back(
            profile_along(design, analysis,
                          walk_between(system.network, start, graph.legs[graph.inlets_of(i).front()].to()),
                          i18n("Profile of the supply main, %1 to %2")));
    }
    Walk critical;
    if (std::ranges::count(service_nodes(system.network, system.pipes), true) > 0) {
        critical = walk_from_source(analysis, critical_node(system.network, system.pipes, analysis.solution));
        profiles.push_back(critical_profile(design, analysis, critical));
    }
    for (const Walk& walk :
         trunk_walks(system.network, system.pipes, critical, most_trunks, shortest_trunk_m))
        profiles.push_back(profile_along(design, analysis, walk, i18n("Profile from %1 to %2")));
    std::erase_if(profiles, [](const PathProfile& profile) { return !(profile.length_m() > 0); });
    return profiles;
}

DataTable station_table(const PathProfile& profile) {
    DataTable table{"stations",
                    i18n("Stations"),
                    {{"chainage_m", i18n("Chainage (m)"), 1},
                     {"node", i18n("Node")},
                     {"link", i18n("Reach")},
                     {"size", i18n("Size")},
                     {"ground_m", i18n("Ground (m)"), 2},
                     {"pipe_m", i18n("Pipe level (m)"), 2},
                     {"head_m", i18n("Grade line (m)"), 2},
                     {"static_head_m", i18n("Static level (m)"), 2},
                     {"pressure_m", i18n("Pressure (m)"), 2}}};
    for (const SectionPoint& point : profile.points) {
        if (point.leg > 0 && point.fraction == 0) continue;
        const PathProfile::Reach& reach = profile.reaches[point.leg];
        table.rows.push_back({point.chainage_m, profile.node_id(point), reach.id, reach.size, point.ground_m,
                              point.ground_m - profile.limits.cover_m, point.head_m, point.static_head_m,
                              point.head_m - point.ground_m});
    }
    return table;
}

}  // namespace nascente
