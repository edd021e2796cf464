#include "plugin/editing/connect.h"

#include <set>

#include "core/geometry/polyline.h"
#include "plugin/editing/follow_ids.h"
#include "plugin/editing/gestures.h"
#include "plugin/editing/ids.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

/// Whether two pipes differ in nothing but their course.
bool alike(const LinkRecord& one, LinkRecord other) {
    for (const auto member :
         {&LinkRecord::id, &LinkRecord::from_node, &LinkRecord::to_node, &LinkRecord::ground_profile}) {
        other.*member = one.*member;
    }
    for (const auto member : {&LinkRecord::length_m, &LinkRecord::draw_lps}) other.*member = one.*member;
    other.fid = one.fid;
    other.path = one.path;
    return one == other && one.kind == stored::pipe && one.status != stored::check && one.fittings.isEmpty();
}

/// One pipe for two like ones that meet at a node; none if they differ, or would make a ring.
std::optional<LinkRecord> joined_at(const QString& node_id, LinkRecord first, LinkRecord second) {
    if (!alike(first, second) || first.path.empty() || second.path.empty()) return std::nullopt;
    if (first.to_node != node_id) reverse_link(first);
    if (second.from_node != node_id) reverse_link(second);
    first.path.insert(first.path.end(), second.path.begin() + 1, second.path.end());
    first.to_node = second.to_node;
    for (const auto member :
         {&LinkRecord::length_m, &LinkRecord::minor_loss_k, &LinkRecord::equivalent_length_m}) {
        if (first.*member) first.*member = *(first.*member) + (second.*member).value_or(0);
    }
    if (first.from_node == first.to_node || first.from_node == node_id || first.to_node == node_id)
        return std::nullopt;
    return first;
}

class Connector {
public:
    Connector(Design& design, Placed placed, const LocalFrame& frame)
        : design_(design),
          placed_(std::move(placed)),
          frame_(frame),
          tolerance_m_(design.settings[setting::snap_tolerance]),
          node_ids_(design.nodes),
          link_ids_(design.links) {}

    Findings run() {
        merge_nodes();
        for (LinkRecord& link : design_.links) {
            if (link.path.empty()) continue;
            if (link.from_node.isEmpty()) attach(link.from_node, link.path.front());
            if (link.to_node.isEmpty()) attach(link.to_node, link.path.back());
        }
        drop_collapsed();
        for (std::size_t i = 0, count = design_.links.size(); i < count; ++i) split_at_nodes(i);
        return findings_;
    }

private:
    void index_node(std::size_t node) {
        index_.add(box_around(frame_.metres(*design_.nodes[node].position)));
        indexed_.push_back(node);
    }

    [[nodiscard]] NodeRecord* node_at(Point map_point) const {
        const Point point = frame_.metres(map_point);
        for (const std::size_t entry : index_.nearest(point, 1)) {
            NodeRecord& node = design_.nodes[indexed_[entry]];
            if (distance(frame_.metres(*node.position), point) <= tolerance_m_) return &node;
        }
        return nullptr;
    }

    [[nodiscard]] bool joined_by_device(const QString& a, const QString& b) const {
        return std::ranges::any_of(design_.links, [&](const LinkRecord& link) {
            return link.kind != stored::pipe &&
                   std::minmax(link.from_node, link.to_node) == std::minmax(a, b);
        });
    }

    /// `kept` stays where it is, and becomes the source if `other` is one.
    void absorb(NodeRecord& kept, NodeRecord& other) {
        const std::array old_ids{kept.id, other.id};
        if (other.is_source()) {
            kept.id = other.id;
            kept.kind = other.kind;
            kept.level_m = other.level_m;
        }
        if ((other.elevation_source == stored::surveyed && kept.elevation_source != stored::surveyed) ||
            (other.elevation_source == stored::imported && (other.is_source() || !kept.keeps_elevation()))) {
            kept.elevation_m = other.elevation_m;
            kept.elevation_source = other.elevation_source;
        }
        if (kept.name.isEmpty()) kept.name = other.name;
        if (kept.accessory.isEmpty()) kept.accessory = other.accessory;
        merge_operation(kept, other);
        other.extra.insert(kept.extra);
        kept.extra = other.extra;
        kept.point_demand_lps = kept.point_demand_lps.value_or(0) + other.point_demand_lps.value_or(0);
        for (LinkRecord& link : design_.links) {
            if (link.path.empty()) continue;
            if (std::ranges::count(old_ids, link.from_node) > 0)
                std::tie(link.from_node, link.path.front()) = std::tie(kept.id, *kept.position);
            if (std::ranges::count(old_ids, link.to_node) > 0)
                std::tie(link.to_node, link.path.back()) = std::tie(kept.id, *kept.position);
        }
        other.id.clear();
    }

    void merge_nodes() {
        std::vector<Extent> boxes;
        std::vector<std::size_t> placed;
        for (std::size_t i = 0; i < design_.nodes.size(); ++i) {
            const NodeRecord& node = design_.nodes[i];
            if (!node.position) continue;
            (placed_.nodes.contains(node.id) ? placed : indexed_).push_back(i);
            if (!placed_.nodes.contains(node.id)) boxes.push_back(box_around(frame_.metres(*node.position)));
        }
        index_ = BoxIndex(boxes);
        for (const std::size_t i : placed) {
            NodeRecord& node = design_.nodes[i];
            NodeRecord* under = node_at(*node.position);
            if (under != nullptr && under->is_source() && node.is_source()) {
                findings_.push_back({.code = "sources_coincide",
                                     .severity = Severity::warning,
                                     .nodes = {under->id.toStdString(), node.id.toStdString()}});
            } else if (under != nullptr && !joined_by_device(under->id, node.id)) {
                absorb(*under, node);
                continue;
            }
            index_node(i);
        }
    }

    std::size_t add_junction(Point position) {
        design_.nodes.push_back({.position = position, .id = node_ids_.next(stored::junction)});
        placed_.nodes.insert(design_.nodes.back().id);
        index_node(design_.nodes.size() - 1);
        return design_.nodes.size() - 1;
    }

    void attach(QString& node_id, Point& end) {
        const NodeRecord* node = node_at(end);
        if (node == nullptr) node = &design_.nodes[add_junction(end)];
        node_id = node->id;
        end = *node->position;
    }

    void drop_collapsed() {
        std::erase_if(design_.links, [&](const LinkRecord& link) {
            const bool collapsed = !link.path.empty() && link.from_node == link.to_node &&
                                   line_length(frame_.metres(link.path)) <= 2 * tolerance_m_;
            if (collapsed) {
                findings_.push_back({.code = "pipe_without_length",
                                     .severity = Severity::warning,
                                     .values = {{"tolerance_m", tolerance_m_}},
                                     .texts = {{"pipe", link.id.toStdString()}},
                                     .place = link.path.front()});
            }
            return collapsed;
        });
    }

    void split_at_nodes(std::size_t number) {
        const LinkRecord& link = design_.links[number];
        if (link.kind != stored::pipe || link.path.empty()) return;
        const Polyline line = frame_.metres(link.path);
        const double length = line_length(line);
        std::map<double, std::size_t, std::greater<>> cuts;
        for (const std::size_t entry : index_.touching(box_around(line, tolerance_m_))) {
            const NodeRecord& node = design_.nodes[indexed_[entry]];
            if (!placed_.links.contains(link.id) && !placed_.nodes.contains(node.id)) continue;
            // The works' parts follow their intake or reservoir, and join nothing that happens to pass.
            if (!node.role.isEmpty() || !link.role.isEmpty()) continue;
            const LinePosition foot = nearest_on(line, frame_.metres(*node.position));
            const bool inside = foot.along > tolerance_m_ && foot.along < length - tolerance_m_;
            if (foot.offset <= tolerance_m_ && inside && node.id != link.from_node &&
                node.id != link.to_node) {
                cuts[foot.along] = indexed_[entry];
            }
        }
        // A ring needs a second node to have a flow.
        if (cuts.empty() && link.from_node == link.to_node) {
            cuts[length / 2] = add_junction(frame_.map(position_along(line, length / 2).point));
        }
        for (const auto& [along, node] : cuts) {
            LinkRecord tail = cut_pipe(design_.links[number], along, design_.nodes[node], frame_);
            tail.id = link_ids_.next(stored::pipe);
            design_.links.push_back(tail);
        }
    }

    Design& design_;
    Placed placed_;
    LocalFrame frame_;
    double tolerance_m_;
    RecordIds node_ids_;
    RecordIds link_ids_;
    BoxIndex index_;
    std::vector<std::size_t> indexed_;  ///< The node of each entry in `index_`.
    Findings findings_;
};

}  // namespace

Findings connect_placed(Design& design, Placed placed, const LocalFrame& frame) {
    Findings findings = Connector(design, std::move(placed), frame).run();
    std::erase_if(design.nodes, [](const NodeRecord& node) { return node.id.isEmpty(); });
    return findings;
}

void close_gaps(Design& design, const QStringList& node_ids) {
    if (node_ids.isEmpty()) return;
    std::vector<LinkRecord>& links = design.links;
    QHash<QString, std::set<std::size_t>> links_at;
    for (std::size_t i = 0; i < links.size(); ++i) {
        links_at[links[i].from_node].insert(i);
        links_at[links[i].to_node].insert(i);
    }
    std::vector<bool> deleted(links.size());
    for (const QString& node_id : node_ids) {
        std::vector<std::size_t> met;
        for (const std::size_t i : links_at.take(node_id)) {
            if (!deleted[i]) met.push_back(i);
        }
        for (const std::size_t i : met) deleted[i] = true;
        if (met.size() != 2) continue;
        if (std::optional<LinkRecord> joined = joined_at(node_id, links[met[0]], links[met[1]])) {
            links_at[joined->to_node].insert(met[0]);
            links[met[0]] = std::move(*joined);
            deleted[met[0]] = false;
        }
    }
    std::vector<LinkRecord> kept;
    for (std::size_t i = 0; i < links.size(); ++i) {
        if (!deleted[i]) kept.push_back(std::move(links[i]));
    }
    links = std::move(kept);
}

}  // namespace nascente
