#include "plugin/editing/reconcile.h"

#include "plugin/editing/connect.h"
#include "plugin/editing/follow_ids.h"
#include "plugin/editing/houses.h"
#include "plugin/editing/ids.h"
#include "plugin/editing/supply_mains.h"
#include "plugin/editing/system/read_system.h"
#include "plugin/store/asset_values.h"
#include "plugin/store/catalog.h"
#include "plugin/store/network_size.h"
#include "plugin/store/own_operation.h"
#include "plugin/store/pairs.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/unit_prices.h"

namespace nascente {
namespace {

/// Finds what a record was before the edit.
template <class Record>
class Earlier {
public:
    explicit Earlier(const std::vector<Record>& records) {
        for (const Record& record : records) {
            by_fid_[record.fid] = &record;
            ids_.insert(record.id);
        }
        by_fid_.remove(FID_NULL);
    }
    /// Null for a new record.
    const Record* operator()(const Record& record) const { return by_fid_.value(record.fid); }
    /// QGIS's paste and split give a new feature all the values of an old one.
    [[nodiscard]] bool is_copy(const Record& record) const {
        return (*this)(record) == nullptr && !record.id.isEmpty() && ids_.contains(record.id);
    }

private:
    QHash<QgsFeatureId, const Record*> by_fid_;
    QSet<QString> ids_;
};

/// A record whose ID is unchanged has first claim to it.
template <class Record>
void give_ids(std::vector<Record>& records, const Earlier<Record>& earlier, Findings& findings) {
    const auto unchanged = [&](const Record& r) {
        return earlier(r) && earlier(r)->id == r.id && !r.id.isEmpty();
    };
    QSet<QString> claimed;
    for (const Record& record : records) {
        if (unchanged(record)) claimed.insert(record.id);
    }
    RecordIds mint(records);
    for (Record& record : records) {
        if (unchanged(record)) continue;
        const QString wanted = record.id;
        if (wanted.isEmpty() || claimed.contains(wanted)) record.id = mint.next(record.kind);
        if (!wanted.isEmpty() && wanted != record.id) {
            findings.push_back(
                {.code = "id_taken",
                 .severity = Severity::advice,
                 .texts = {{"wanted", wanted.toStdString()}, {"given", record.id.toStdString()}}});
        }
        claimed.insert(record.id);
    }
}

/// Far below the negative IDs of QGIS's edit buffer.
template <class Record>
void give_fids(std::vector<Record>& records) {
    QgsFeatureId last = -(QgsFeatureId{1} << 40);
    for (const Record& record : records) {
        if (record.fid != FID_NULL) last = std::min(last, record.fid);
    }
    for (Record& record : records) {
        if (record.fid == FID_NULL) record.fid = --last;
    }
}

QSet<QString> linked_nodes(const Design& design) {
    QSet<QString> ids;
    for (const LinkRecord& link : design.links) ids << link.from_node << link.to_node;
    return ids;
}

class Reconciler {
public:
    Reconciler(const Design& before, Design& design, const Ground& ground)
        : before_(before),
          design_(design),
          ground_(ground),
          old_node_(before.nodes),
          old_link_(before.links) {}

    Findings run(Joining joining) {
        require_network_size(std::ssize(design_.nodes), std::ssize(design_.links));
        note_typed_node_values();
        note_typed_link_values();
        follow_asset_values(before_, design_);
        give_ids(design_.nodes, old_node_, findings_);
        give_ids(design_.links, old_link_, findings_);
        append(findings_, follow_catalog(before_, design_));
        keep_unit_prices(design_);
        follow_anchors();
        follow_nodes();
        if (joining == Joining::by_place) {
            const LocalFrame frame = ground_.frame(design_);
            append(findings_, follow_moved_sources(before_, design_, placed_, frame));
            append(findings_, connect_placed(design_, placed_, frame));
        }
        drop_orphans();
        // Again, as joining adds nodes and splits pipes. What is saved must open.
        require_network_size(std::ssize(design_.nodes), std::ssize(design_.links));
        append(findings_, follow_ids(before_, design_));
        survey();
        level_houses(design_, ground_, is_other_ground(before_, design_));
        if (design_.dem_paths != before_.dem_paths || before_.nodes.empty())
            append(findings_, ground_.findings());
        spread();
        finish_edit(design_);
        give_fids(design_.nodes);
        give_fids(design_.links);
        return findings_;
    }

private:
    void note_typed_node_values() {
        const QHash<QString, double> drawn_lps = drawn_at_nodes_lps(before_);
        for (NodeRecord& node : design_.nodes) {
            if (old_node_.is_copy(node)) {
                node.id.clear();
                node.elevation_source = stored::dem;
                continue;
            }
            const NodeRecord blank;
            const NodeRecord& old = old_node_(node) != nullptr ? *old_node_(node) : blank;
            if (node.elevation_m != old.elevation_m && node.elevation_source == old.elevation_source) {
                node.elevation_source = node.elevation_m ? stored::surveyed : stored::dem;
            }
            const bool had_well_level = old.source_type == stored::well && old.dynamic_depth_m;
            if (had_well_level && node.level_m == old.level_m) node.level_m.reset();
            node.level_m = node.working_level_m();
            // The total is what the solver takes, so a total that was typed sets the point demand.
            const double point_lps = node.demand_lps.value_or(0) - drawn_lps.value(old.id);
            if (node.point_demand_lps.value_or(0) == old.point_demand_lps.value_or(0) &&
                std::abs(point_lps - node.point_demand_lps.value_or(0)) > demand_slack_lps) {
                node.point_demand_lps = point_lps;
            }
            if (node.demand_categories != old.demand_categories && !node.demand_categories.isEmpty() &&
                node.point_demand_lps.value_or(0) == old.point_demand_lps.value_or(0)) {
                // The first categories take the place of the demand, as in EPANET.
                const double rest_lps =
                    old.demand_categories.isEmpty()
                        ? 0
                        : old.point_demand_lps.value_or(0) - categories_total_lps(old.demand_categories);
                if (parse_categories(node.demand_categories))
                    node.point_demand_lps = categories_total_lps(node.demand_categories) + rest_lps;
            }
        }
    }

    void note_typed_link_values() {
        QSet<QString> copied;
        for (LinkRecord& link : design_.links) {
            const LinkRecord* old = old_link_(link);
            if (old_link_.is_copy(link)) {
                copied.insert(std::exchange(link.id, {}));
                link.length_source = stored::map;
            } else if (link.length_m != (old != nullptr ? old->length_m : Number()) &&
                       (old == nullptr || link.length_source == old->length_source)) {
                link.length_source = link.length_m ? stored::entered : stored::map;
            }
            if (old == nullptr && !link.bore_mm && link.kind != stored::pipe) {
                link.bore_mm = design_.settings[setting::new_pipe_bore];
            }
        }
        // A length that was entered for a whole pipe does not hold for the part that a split leaves.
        for (LinkRecord& link : design_.links) {
            if (copied.contains(link.id) && old_link_(link) && old_link_(link)->path != link.path) {
                link.length_source = stored::map;
            }
        }
    }

    /// The parts of the works go where their intake or reservoir goes, unless they were moved themselves.
    void follow_anchors() {
        for (NodeRecord& node : design_.nodes) {
            const NodeRecord* old = node.anchor.isEmpty() ? nullptr : old_node_(node);
            const NodeRecord* was = old != nullptr ? find_by_id(before_.nodes, old->anchor) : nullptr;
            if (was == nullptr) continue;
            const auto now = std::ranges::find(design_.nodes, was->fid, &NodeRecord::fid);
            node.anchor = now == design_.nodes.end() ? QString() : now->id;
            if (node.anchor.isEmpty() || !node.position || !now->position || !was->position ||
                node.position != old->position)
                continue;
            node.position->x += now->position->x - was->position->x;
            node.position->y += now->position->y - was->position->y;
        }
    }

    void follow_nodes() {
        QHash<QString, QString> renamed;
        for (const NodeRecord& node : design_.nodes) {
            const NodeRecord* old = old_node_(node);
            if (old != nullptr) renamed[old->id] = node.id;
            if (old == nullptr || old->position != node.position) placed_.nodes.insert(node.id);
        }
        const QHash<QString, std::size_t> nodes = index_by_id(design_.nodes);
        QSet<QString> gone;
        for (const NodeRecord& old : before_.nodes) {
            if (!renamed.contains(old.id) && !nodes.contains(old.id)) gone.insert(old.id);
        }
        for (LinkRecord& link : design_.links) {
            const LinkRecord* old = old_link_(link);
            if (old == nullptr || old->path != link.path) placed_.links.insert(link.id);
            const bool had_path = old != nullptr && !old->path.empty();
            const auto follow = [&](QString LinkRecord::* end, auto point_of) {
                QString& id = link.*end;
                const bool retyped = old != nullptr && id != old->*end;
                if (!retyped) id = renamed.value(id, id);
                if (link.path.empty() || gone.contains(id)) return;
                Point& point = point_of(link.path);
                const std::optional<Point> node =
                    nodes.contains(id) ? design_.nodes[nodes[id]].position : std::nullopt;
                const bool end_moved = !had_path || point != point_of(old->path);
                if (node && (retyped || !end_moved || placed_.nodes.contains(id))) point = *node;
                // An ID that was mistyped stays, for the solver to name.
                if (node != point && end_moved && !retyped) id.clear();
            };
            follow(&LinkRecord::from_node, [](auto& path) -> auto& { return path.front(); });
            follow(&LinkRecord::to_node, [](auto& path) -> auto& { return path.back(); });
        }
        QStringList in_order;
        for (const NodeRecord& old : before_.nodes) {
            if (gone.contains(old.id)) in_order << old.id;
        }
        close_gaps(design_, in_order);
    }

    /// A junction that has lost its last link goes too, unless the planner put something into it.
    void drop_orphans() {
        const QSet<QString> was_linked = linked_nodes(before_);
        const QSet<QString> linked = linked_nodes(design_);
        std::erase_if(design_.nodes, [&](const NodeRecord& node) {
            const bool plain = !node.is_source() && !node.is_standpost() && node.name.isEmpty() &&
                               node.extra.isEmpty() && node.point_demand_lps.value_or(0) == 0 &&
                               node.elevation_source != stored::surveyed &&
                               node.elevation_source != stored::imported;
            return plain && !linked.contains(node.id) &&
                   (was_linked.contains(node.id) || node.fid == FID_NULL);
        });
    }

    void survey() {
        const bool new_dem = is_other_ground(before_, design_);
        QHash<QString, double> elevations;
        QSet<QString> relevelled;
        for (NodeRecord& node : design_.nodes) {
            const NodeRecord* old = old_node_(node);
            if (new_dem || old == nullptr || old->position != node.position ||
                old->elevation_source != node.elevation_source) {
                ground_.set_elevation(node);
            }
            if (old == nullptr || old->elevation_m != node.elevation_m) relevelled.insert(node.id);
            elevations[node.id] = or_nan(node.elevation_m);
        }
        for (LinkRecord& link : design_.links) {
            const LinkRecord* old = old_link_(link);
            if (new_dem || old == nullptr || old->path != link.path ||
                old->length_source != link.length_source || !link.length_m ||
                relevelled.contains(link.from_node) || relevelled.contains(link.to_node)) {
                ground_.measure(link, elevations.value(link.from_node, or_nan({})),
                                elevations.value(link.to_node, or_nan({})));
            }
        }
    }

    void spread() {
        System system = outline_of(design_, ground_.frame(design_));
        spread_demand(system);
        for (std::size_t i = 0; i < design_.links.size(); ++i)
            design_.links[i].draw_lps = system.pipes[i].draw_m3s * litres_per_m3;
        const std::vector<double> drawn_m3s = drawn_at_nodes_m3s(system);
        for (std::size_t i = 0; i < design_.nodes.size(); ++i) {
            NodeRecord& node = design_.nodes[i];
            node.demand_lps = node.point_demand_lps.value_or(0) + drawn_m3s[i] * litres_per_m3;
            const auto if_standpost = [&](double value) {
                return node.is_standpost() ? Number(value) : Number();
            };
            const NodeDetails::Fetching& fetching = system.nodes[i].fetching;
            node.standpost_houses = if_standpost(fetching.houses);
            node.standpost_users = if_standpost(fetching.users);
            node.standpost_walk_m = if_standpost(fetching.mean_walk_m);
            node.standpost_lps = if_standpost(fetching.open_m3s * litres_per_m3);
        }
    }

    const Design& before_;
    Design& design_;
    const Ground& ground_;
    Earlier<NodeRecord> old_node_;
    Earlier<LinkRecord> old_link_;
    Placed placed_;
    Findings findings_;
};

/// Whether the line is still the one that its profile was taken along.
bool is_as_measured(const LinkRecord& link, const Ground& ground) {
    constexpr double slack_m = 0.02;  // Chainages are stored to the centimetre.
    const Profile profile = parse_profile(link.ground_profile);
    return profile.empty() ||
           std::abs(profile.back().chainage_m - ground.plan_length_m(link.path)) <= slack_m;
}

}  // namespace

Findings reconcile(const Design& before, Design& design, const Ground& ground, Joining joining) {
    return Reconciler(before, design, ground).run(joining);
}

Findings edit_design(Design& design, const std::function<void(Design&)>& change, Joining joining) {
    const Design before = design;
    change(design);
    return reconcile(before, design, Ground(design), joining);
}

Findings catch_up(Design& design) {
    // Rebuild what the design must have been, and treat the difference as an edit.
    const Ground ground(design);
    Design before = design;
    QHash<QString, std::vector<Point>> ends;
    for (const LinkRecord& link : design.links) {
        if (link.path.empty()) continue;
        ends[link.from_node].push_back(link.path.front());
        ends[link.to_node].push_back(link.path.back());
    }
    const LocalFrame frame = ground.frame(design);
    const auto apart = [&](Point a, Point b) { return distance(frame.metres(a), frame.metres(b)) > 0.01; };
    for (NodeRecord& node : before.nodes) {
        const std::vector<Point> here = ends.value(node.id);
        const auto left = [&](Point end) { return apart(end, *node.position); };
        if (node.position && !here.empty() && std::ranges::all_of(here, left)) node.position = here.front();
    }
    std::erase_if(before.nodes, [](const NodeRecord& node) { return node.id.isEmpty(); });
    std::erase_if(before.links, [](const LinkRecord& link) {
        return link.id.isEmpty() || link.from_node.isEmpty() || link.to_node.isEmpty();
    });
    QSet<QString> reshaped_ends;
    for (LinkRecord& link : before.links) {
        if (link.path.empty() || is_as_measured(link, ground)) continue;
        link.path.clear();
        reshaped_ends << link.from_node << link.to_node;
    }
    if (before.nodes == design.nodes && before.links == design.links) return {};

    // A node that moved together with its pipes' ends shows only in those pipes.
    const QHash<QString, std::size_t> old_nodes = index_by_id(before.nodes);
    for (NodeRecord& node : design.nodes) {
        if (!reshaped_ends.contains(node.id)) continue;
        if (node.elevation_m) ground.set_elevation(node);
        NodeRecord& old = before.nodes[old_nodes[node.id]];
        std::tie(old.elevation_m, old.elevation_source) = std::tie(node.elevation_m, node.elevation_source);
    }
    Findings findings = reconcile(before, design, ground);
    findings.push_back({.code = "edited_elsewhere", .severity = Severity::advice});
    return findings;
}

}  // namespace nascente
