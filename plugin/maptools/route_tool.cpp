#include "plugin/maptools/route_tool.h"

#include <QCryptographicHash>
#include <QFileInfo>
#include <mutex>

#include "core/geometry/polyline.h"
#include "plugin/editing/reconcile.h"
#include "plugin/maptools/toolbox.h"
#include "plugin/sheets/siting/route_sheet.h"
#include "plugin/sheets/terrain/drawing.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/siting_settings.h"
#include "raster/layout/clearance.h"

namespace nascente {
namespace {

QByteArray digest_of_ground(const Design& design, const SiteLayers& layers) {
    QCryptographicHash digest(QCryptographicHash::Sha1);
    digest.addData((qt(design.crs.wkt()) + design.settings.text(setting::search_radius)).toUtf8());
    digest.addData(dem_signature(design.dem_paths).toUtf8());
    for (const InputLayer* layer : {&layers.roads, &layers.exclusions}) {
        digest.addData(qt(layer->crs.wkt()).toUtf8());
        for (const QgsFeature& row : layer->table.rows) digest.addData(row.geometry().asWkb());
    }
    return digest.result();
}

RouteEnd end_in_design(const Design& design, Point point) {
    const auto node = std::ranges::find(design.nodes, point, &NodeRecord::position);
    if (node == design.nodes.end()) return {point};
    return {point, node->level_m.value_or(0), node->elevation_m};
}

/// A line through other pipes' nodes would be joined to each, so on their road it takes its own trench.
Polyline clear_of_nodes(const Design& design, const Polyline& line, Findings& findings) {
    const double tolerance_m = design.settings[setting::snap_tolerance];
    const auto meets_a_node = [&](const Polyline& tried) {
        return std::ranges::any_of(design.nodes, [&](const NodeRecord& node) {
            return node.position && distance(*node.position, line.front()) > tolerance_m &&
                   distance(*node.position, line.back()) > tolerance_m &&
                   nearest_on(tried, *node.position).offset <= tolerance_m;
        });
    };
    if (!meets_a_node(line)) return line;
    std::vector<Polyline> pipes;
    for (const LinkRecord& link : design.links) {
        if (link.path.size() > 1) pipes.push_back(link.path);
    }
    if (Polyline aside = clear_of_pipes(line, pipes); !meets_a_node(aside)) {
        findings.push_back({.code = "route_laid_aside", .severity = Severity::advice});
        return aside;
    }
    findings.push_back({.code = "route_joins_nodes", .severity = Severity::warning});
    return line;
}

}  // namespace

/// Reading the DEM and finding its streams takes longer than a route, so the clicks share one survey.
class RouteTool::LastPlace {
public:
    std::shared_ptr<const Place> around(const Design& design, const SiteLayers& layers, const Polyline& ends,
                                        const Progress& progress) {
        const QByteArray digest = digest_of_ground(design, layers);
        const std::scoped_lock lock(mutex_);
        if (digest != digest_ || !holds(ends)) {
            place_ = std::make_shared<const Place>(survey_surroundings(
                {.crs = design.crs, .settings = design.settings, .dem_paths = design.dem_paths}, layers, ends,
                progress));
            digest_ = digest;
        }
        return place_;
    }

private:
    [[nodiscard]] bool holds(const Polyline& ends) const {
        const Extent box = box_around(ends, place_->input.search_m / 2);
        return place_->ground.grid.cell_at({box.west, box.south}) &&
               place_->ground.grid.cell_at({box.east, box.north});
    }

    std::mutex mutex_;
    QByteArray digest_;
    std::shared_ptr<const Place> place_;
};

RouteTool::RouteTool(QgsMapCanvas& canvas, Session& session, const Snapper& snapper,
                     std::function<SiteLayers()> site_layers)
    : DesignTool(canvas, session, snapper),
      site_layers_(std::move(site_layers)),
      last_place_(std::make_shared<LastPlace>()) {}

void RouteTool::hover(const Pick& pick) {
    if (start_) sketch({{*start_, pick.point}});
}

void RouteTool::click(const Pick& pick) {
    if (!start_ || start_ == pick.point) {
        start_ = pick.point;
        return;
    }
    const Polyline ends{*start_, pick.point};
    reset();
    SiteLayers chosen;
    if (!session_.attempt([&] { chosen = site_layers_(); })) return;
    session_.rework(
        i18n("Route a pipe"),
        [ends, last = last_place_,
         layers = SiteLayers{.roads = chosen.roads, .exclusions = chosen.exclusions}](
            Design& design, const Progress& progress) {
            const std::shared_ptr<const Place> place =
                last->around(design, layers, ends, progress.part(0, 0.7));
            PlannedRoute planned = plan_route(*place, design.settings, end_in_design(design, ends[0]),
                                              end_in_design(design, ends[1]), progress.part(0.7, 1));
            const Polyline path = clear_of_nodes(design, planned.route.line, planned.findings);
            append(planned.findings, edit_design(design, [&](Design& edited) {
                       edited.links.push_back(
                           {.path = path, .serves_houses = edited.settings[setting::new_pipe_serves]});
                   }));
            return planned.findings;
        },
        [tool = QPointer(this), pick] {
            if (tool && tool->isActive() && pick.node.isEmpty() && pick.link.isEmpty())
                tool->start_ = pick.point;
        });
}

void RouteTool::reset() {
    start_.reset();
    DesignTool::reset();
}

}  // namespace nascente
