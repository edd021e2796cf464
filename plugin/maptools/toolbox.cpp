#include "plugin/maptools/toolbox.h"

#include <qgisinterface.h>
#include <qgsmapcanvas.h>

#include "core/common/units.h"
#include "plugin/common/icons.h"
#include "plugin/common/shapes.h"
#include "plugin/editing/gestures.h"
#include "plugin/maptools/move_tool.h"
#include "plugin/maptools/pipe_tool.h"
#include "plugin/maptools/reservoir_tool.h"
#include "plugin/maptools/route_tool.h"
#include "plugin/maptools/standpost_tool.h"
#include "plugin/store/pairs.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

/// A click near a crossing means the crossing, so that both pipes are split.
Point crossing_near(const Design& design, const Pick& pick, const Snapper& snapper) {
    const QgsGeometry picked = to_geometry(find_by_id(design.links, pick.link)->path);
    for (const LinkRecord& other : design.links) {
        if (other.id == pick.link) continue;
        for (const Point point : point_parts(picked.intersection(to_geometry(other.path)))) {
            if (snapper.to_map(point).distance(snapper.to_map(pick.point)) <= snapper.reach()) return point;
        }
    }
    return pick.point;
}

}  // namespace

Toolbox::Toolbox(QgisInterface& iface, Session& session, std::function<SiteLayers()> site_layers)
    : iface_(iface), session_(session), snapper_(*iface.mapCanvas(), session) {
    QgsMapCanvas& canvas = *iface.mapCanvas();
    add("pipe", i18n("Draw pipes"), i18n("Click each bend. End on a node or pipe, or with a right click."),
        std::make_unique<PipeTool>(canvas, session, snapper_, [&session] {
            return LinkRecord{.serves_houses = session.design().settings[setting::new_pipe_serves]};
        }));
    add("route", i18n("Route pipes"),
        i18n("Click both ends. The pipe takes the cheapest way, by the roads and areas chosen in Sites."),
        std::make_unique<RouteTool>(canvas, session, snapper_, std::move(site_layers)));
    add_click("intake", i18n("Place an intake"), i18n("Click the ground, a node or a pipe."),
              [this](const Pick& pick) { place_source(pick, stored::reservoir); });
    add_click("well", i18n("Place a well"),
              i18n("Click the ground, then enter its yield and depths in the Works step."),
              [this](const Pick& pick) { place_source(pick, stored::reservoir, stored::well); });
    add_click("spring", i18n("Place a spring"),
              i18n("Click the ground, then enter its yield in the Works step."),
              [this](const Pick& pick) { place_source(pick, stored::reservoir, stored::spring); });
    auto reservoir = std::make_unique<ReservoirTool>(
        canvas, session, snapper_, [this](const Pick& pick) { place_source(pick, stored::tank); });
    reservoir_tool_ = reservoir.get();
    add("tank", i18n("Place a storage reservoir"), i18n("Click the ground, a node or a pipe."),
        std::move(reservoir));
    add("standpost", i18n("Place a standpost"),
        i18n(
            "Click a pipe, a node or the ground. Click a standpost to pick it up, and again to put it down."),
        std::make_unique<StandpostTool>(canvas, session, snapper_));
    add_click("pump", i18n("Place a pump"), i18n("Click a pipe."),
              [this](const Pick& pick) { place_device(pick, stored::pump); });
    add_click("booster", i18n("Place a booster"),
              i18n("Click a pipe. It is sized for the tank or the houses behind it."),
              [this](const Pick& pick) { place_device(pick, stored::pump, stored::booster); });
    add_click("valve", i18n("Place a pressure-reducing valve"), i18n("Click a pipe."),
              [this](const Pick& pick) { place_device(pick, stored::valve); });
    add("move", i18n("Move"), i18n("Drag a node or a bend. Drop a node on another to join them."),
        std::make_unique<MoveTool>(canvas, session, snapper_));
    add_click("split", i18n("Split"), i18n("Click a pipe, or a crossing to join both pipes."),
              [this](const Pick& pick) {
                  if (pick.link.isEmpty()) return;
                  session_.edit(i18n("Split a pipe"), [&](Design& design) {
                      design.nodes.push_back({.position = crossing_near(design, pick, snapper_)});
                  });
              });
    add_click("reverse", i18n("Reverse"), i18n("Click a pump, a valve, or a pipe with a check valve."),
              [this](const Pick& pick) {
                  if (link_at(pick).isEmpty()) return;
                  session_.edit(i18n("Reverse"), [&](Design& design) {
                      reverse_link(*find_by_id(design.links, link_at(pick)));
                  });
              });
    add_click("delete", i18n("Delete"), i18n("Click a node, pipe, pump or valve."),
              [this](const Pick& pick) { remove(pick); });
    add_click("form", i18n("Edit values"), i18n("Click a node, pipe, pump or valve to open its form."),
              [this](const Pick& pick) { open_form(pick); });

    add_click("asset", i18n("Show an asset"),
              i18n("Click a source, main, pump or reservoir to see it in the Works step."),
              [this](const Pick& pick) {
                  if (on_asset) on_asset(link_at(pick), pick.node);
              });
    const auto enable = [this] {
        for (QAction* action : std::as_const(actions_)) action->setEnabled(session_.is_open());
    };
    connect(&session, &Session::changed, this, enable);
    enable();
}

Toolbox::~Toolbox() = default;

void Toolbox::add(const char* name, const QString& title, const QString& hint,
                  std::unique_ptr<DesignTool> tool) {
    auto* action = new QAction(icon_named(name), title, this);
    action->setObjectName(QStringLiteral("nascente_") + name);
    action->setCheckable(true);
    action->setToolTip(QStringLiteral("<b>%1</b><br>%2").arg(title, hint));
    action->setStatusTip(hint);
    tool->setAction(action);
    connect(action, &QAction::triggered, this, [this, action, tool = tool.get()] {
        // QGIS's Undo acts on the active layer.
        iface_.setActiveLayer(session_.layer("links"));
        iface_.mapCanvas()->setMapTool(tool);
        action->setChecked(true);
    });
    actions_ << action;
    tools_.emplace_back(tool.release());
}

void Toolbox::add_click(const char* name, const QString& title, const QString& hint,
                        std::function<void(const Pick&)> action) {
    add(name, title, hint,
        std::make_unique<ClickTool>(*iface_.mapCanvas(), session_, snapper_, std::move(action)));
}

QString Toolbox::link_at(const Pick& pick) const {
    for (const LinkRecord& link : session_.design().links) {
        if (link.kind == stored::pipe || link.path.empty()) continue;
        const bool hidden =
            snapper_.to_map(link.path.front()).distance(snapper_.to_map(link.path.back())) < snapper_.reach();
        if (hidden && (link.from_node == pick.node || link.to_node == pick.node)) return link.id;
    }
    return pick.link;
}

void Toolbox::place_source(const Pick& pick, const QString& kind, const QString& type) {
    const QMap<QString, QString> by_type{{stored::well, i18n("Place a well")},
                                         {stored::spring, i18n("Place a spring")}};
    session_.edit(kind == stored::tank ? i18n("Place a storage reservoir")
                                       : by_type.value(type, i18n("Place an intake")),
                  [&](Design& design) {
                      NodeRecord* under = pick.node.isEmpty() ? nullptr : find_by_id(design.nodes, pick.node);
                      NodeRecord& source =
                          under != nullptr && under->is_source() ? *under : design.nodes.emplace_back();
                      source.position = pick.point;
                      source.kind = kind;
                      source.source_type = type;
                      source.level_m =
                          kind == stored::tank ? design.settings[setting::new_tank_level] : Number();
                  });
}

void Toolbox::place_device(const Pick& pick, const QString& kind, const QString& role) {
    // A click on the node at a pipe's end, such as the intake, means that pipe.
    QStringList pipes(pick.link);
    for (const LinkRecord& link : session_.design().links) {
        if (link.from_node == pick.node || link.to_node == pick.node) pipes << link.id;
    }
    pipes.removeAll({});
    if (pipes.size() != 1) return session_.report({{.code = "click_a_pipe"}});

    if (!pick.link.isEmpty()) {
        // Pipes that are a few pixels apart cannot be told apart by a click.
        const LocalFrame frame = session_.ground().frame(session_.design());
        const QgsPointXY aside = snapper_.to_map(pick.point) + QgsVector(0, snapper_.reach() / 4);
        const double within_m = distance(frame.metres(pick.point), frame.metres(snapper_.to_design(aside)));
        pipes.front() = pipe_for_device(session_.design(), pick.link, pick.point, kind,
                                        session_.layer("links")->selectedFeatureIds(), within_m, frame);
    }

    const Settings settings = session_.design().settings;
    LinkRecord device{.kind = kind, .role = role};
    if (kind == stored::valve) {
        device.setting_m = settings[setting::new_valve_setting];
    } else {
        device.pump_curve = pump_curve_text(
            {{settings[setting::new_pump_flow] / litres_per_m3, settings[setting::new_pump_head]}});
    }
    const bool placed = session_.edit(
        kind == stored::pump ? i18n("Place a pump") : i18n("Place a pressure-reducing valve"),
        [&](Design& design) { insert_device(design, pipes.front(), pick.point, device, session_.ground()); },
        Joining::by_id);
    if (!placed || role == stored::booster) return;
    session_.report(kind == stored::valve
                        ? assumed_defaults(settings, {&setting::new_valve_setting})
                        : assumed_defaults(settings, {&setting::new_pump_flow, &setting::new_pump_head}));
}

void Toolbox::remove(const Pick& pick) {
    const QString link = link_at(pick);
    if (link.isEmpty() && pick.node.isEmpty()) return;
    session_.edit(i18n("Delete"), [&](Design& design) {
        if (!link.isEmpty()) return delete_link(design, link);
        std::erase_if(design.nodes, [&](const NodeRecord& node) { return node.id == pick.node; });
    });
}

void Toolbox::open_form(const Pick& pick) {
    const QString link = link_at(pick);
    if (link.isEmpty() && pick.node.isEmpty()) return;
    const Design& design = session_.design();
    QgsVectorLayer* layer = session_.layer(link.isEmpty() ? "nodes" : "links");
    QgsFeature feature = layer->getFeature(link.isEmpty() ? find_by_id(design.nodes, pick.node)->fid
                                                          : find_by_id(design.links, link)->fid);
    layer->startEditing();
    iface_.openFeatureForm(layer, feature, false, false);
}

}  // namespace nascente
