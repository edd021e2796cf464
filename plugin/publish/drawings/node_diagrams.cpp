#include <map>
#include <numbers>

#include "core/geometry/polyline.h"
#include "core/network/topology.h"
#include "plugin/publish/drawings/drawings.h"
#include "plugin/sheets/budget/bill_words.h"
#include "plugin/store/schema.h"

namespace nascente {
namespace {

struct NodeLeg {
    Point direction;  ///< A unit vector.
    QString label;
    bool existing = false;
    QString kind;
    bool has_gate = false;
    bool is_reduced = false;
};

struct NodeDiagram {
    QString title;
    std::vector<NodeLeg> legs;
    QStringList parts;
    bool has_cap = false;
    bool has_fitting = false;
    Accessory accessory = Accessory::none;
};

/// Pipes that leave side by side are drawn apart.
void spread_legs(std::vector<NodeLeg>& legs) {
    constexpr double least_angle = 0.7;
    const auto angle_of = [](const NodeLeg& leg) { return std::atan2(leg.direction.y, leg.direction.x); };
    for (int round = 0; round < 20; ++round) {
        for (std::size_t i = 0; i < legs.size() * legs.size(); ++i) {
            NodeLeg& one = legs[i / legs.size()];
            const NodeLeg& other = legs[i % legs.size()];
            const double apart = std::remainder(angle_of(one) - angle_of(other), 2 * std::numbers::pi);
            if (&one == &other || std::abs(apart) >= least_angle) continue;
            const double angle = angle_of(one) + std::copysign(0.05, apart);
            one.direction = {std::cos(angle), std::sin(angle)};
        }
    }
}

/// In millimetres from the node.
void draw_node(const Draft& draft, const NodeDiagram& node) {
    const double mm = draft.mm();
    Point free;
    for (const NodeLeg& leg : node.legs) {
        const auto at = [&](double along, double across = 0) {
            return Point{mm * (along * leg.direction.x - across * leg.direction.y),
                         mm * (along * leg.direction.y + across * leg.direction.x)};
        };
        free = {free.x - leg.direction.x, free.y - leg.direction.y};
        draft.line({at(0), at(11.5)},
                   leg.existing ? QPen(Qt::darkGray, 4, Qt::DashLine) : QPen(fill::pipe, 4));
        if (node.has_fitting) {
            draft.line({at(0), at(2.6)}, QPen(Qt::black, 7, Qt::SolidLine, Qt::FlatCap));
            draft.line({at(3.4, -1), at(2.6, -1), at(2.6, 1), at(3.4, 1)});
        }
        if (node.has_cap) draft.line({at(-0.2, -1.6), at(-0.2, 1.6)}, QPen(Qt::black, 7));
        if (leg.is_reduced) draft.shape({at(4, -1.2), at(6.2, -0.5), at(6.2, 0.5), at(4, 1.2)}, Qt::white);
        if (leg.has_gate || leg.kind == stored::valve)
            draft.valve(at(8.7), leg.direction, leg.has_gate ? Qt::white : Qt::black);
        if (leg.kind == stored::pump) draft.circle(at(9.5), 4 * mm, fill::water);
        const Qt::Alignment side = leg.direction.x > 0 ? Qt::AlignLeft : Qt::AlignRight;
        draft.text(at(12.8), leg.label,
                   std::abs(leg.direction.x) > 0.7
                       ? side | Qt::AlignVCenter
                       : Qt::AlignHCenter | (leg.direction.y > 0 ? Qt::AlignBottom : Qt::AlignTop));
    }
    draft.circle({}, mm, Qt::black);
    if (node.accessory == Accessory::none) return;
    if (distance(free, {}) < 0.3) free = {-node.legs.front().direction.y, node.legs.front().direction.x};
    free = interpolate({}, free, 1 / distance(free, {}));
    draft.line({{}, interpolate({}, free, 8 * mm)});
    node.accessory == Accessory::washout ? draft.valve(interpolate({}, free, 5 * mm), free, fill::backfill)
                                         : draft.circle(interpolate({}, free, 7 * mm), 2.6 * mm, Qt::white);
}

NodeLeg leg_of(const Design& design, const System& system, const Neighbour& way) {
    constexpr double look_ahead_m = 3;
    const LinkRecord& link = design.links[way.link];
    Polyline path = system.frame.metres(link.path);
    if (!way.outgoing) std::ranges::reverse(path);
    NodeLeg leg{{1, 0}, link.id, link.existing, link.kind, link.gates().at(way.outgoing ? 0 : 1)};
    if (path.size() > 1 && line_length(path) > 0) {
        const Point ahead = position_along(path, look_ahead_m).point;
        const double angle = std::atan2(ahead.y - path.front().y, ahead.x - path.front().x);
        leg.direction = {std::cos(angle), std::sin(angle)};
    }
    if (link.kind == stored::pipe)
        leg.label += '\n' + (link.nominal_mm ? "DN " + shown_as_typed(*link.nominal_mm)
                                             : "Ø" + shown(or_nan(link.bore_mm), 0));
    return leg;
}

NodeDiagram diagram_of(const Design& design, const System& system, const Adjacency& adjacency,
                       std::size_t node, const std::vector<const AnchoredJoint*>& joints,
                       const BillWords& words) {
    const NodeRecord& record = design.nodes[node];
    NodeDiagram diagram{.title = record.id,
                        .accessory = record.existing ? Accessory::none : system.nodes[node].accessory};
    QStringList parts;
    int blocks = 0;
    for (const AnchoredJoint* anchored : joints) {
        const Joint& joint = anchored->joint;
        parts << words.joint(joint.kind, joint.link, joint.other);
        blocks += anchored->block ? 1 : 0;
        diagram.has_cap = joint.kind == JointKind::cap;
        diagram.has_fitting = diagram.has_fitting || joint.kind != JointKind::reducer;
    }
    for (const Neighbour& way : adjacency.at(node)) {
        const LinkRecord& link = design.links[way.link];
        NodeLeg& leg = diagram.legs.emplace_back(leg_of(design, system, way));
        leg.is_reduced = std::ranges::any_of(joints, [&](const AnchoredJoint* anchored) {
            return anchored->joint.kind == JointKind::reducer && anchored->joint.other == way.link;
        });
        if (leg.has_gate && !link.existing) parts << i18n("Isolation valve, %1").arg(words.socket(way.link));
        if (link.kind == stored::valve && way.outgoing && !link.existing) parts << device_name(link);
    }
    if (diagram.accessory != Accessory::none)
        parts << (diagram.accessory == Accessory::washout ? i18n("Washout") : i18n("Air valve"));
    for (int i = 0; i < parts.size(); ++i) {
        if (parts.indexOf(parts[i]) == i)
            diagram.parts << QString::number(parts.count(parts[i])) + "  " + parts[i];
    }
    if (blocks > 0) diagram.parts << QString::number(blocks) + "  " + i18n("Thrust block");
    spread_legs(diagram.legs);
    return diagram;
}

}  // namespace

std::vector<DrawnPage> node_diagram_pages(const Design& design, const System& system, const Pipework& work,
                                          QSizeF area_mm) {
    std::vector<std::vector<const AnchoredJoint*>> joints(design.nodes.size());
    for (const AnchoredJoint& anchored : work.joints) {
        if (anchored.joint.node) joints[*anchored.joint.node].push_back(&anchored);
    }
    const Adjacency adjacency(system.network);
    const BillWords words(design);
    std::vector<DraftCell> cells;
    for (std::size_t node = 0; node < design.nodes.size(); ++node) {
        const NodeDiagram diagram = diagram_of(design, system, adjacency, node, joints[node], words);
        if (diagram.parts.isEmpty() || diagram.legs.empty()) continue;
        cells.emplace_back([diagram](QPainter& painter, const QRectF& box) {
            paint_caption(painter, box, diagram.title, true);
            draw_node(Draft(painter, paint_caption(painter, box, diagram.parts.join('\n'), false),
                            {-1, -1, 1, 1}, false),
                      diagram);
        });
    }
    return pages_of_cells(cells, {55, 58}, area_mm, {i18n("Fittings at the nodes"), i18n("none")},
                          i18n("North is up. Existing pipes are dashed; a black valve is a control valve, "
                               "and a blue disc a pump. The list of fittings, with the bends between "
                               "nodes, is among the typical details."));
}

}  // namespace nascente
