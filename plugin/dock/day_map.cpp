#include "plugin/dock/day_map.h"

#include <qgslayertree.h>
#include <qgsmemoryproviderutils.h>
#include <qgsproject.h>
#include <qgsvectordataprovider.h>

#include "plugin/common/round_numbers.h"
#include "plugin/editing/analysis/studies.h"
#include "plugin/sheets/styles/styles.h"
#include "plugin/sheets/zones/zones.h"
#include "plugin/store/settings/operation_settings.h"

namespace nascente {
namespace {

constexpr const char* day_layer_mark = "nascente/one_time";
constexpr const char* gave_way_mark = "nascente/gave_way";

QgsLayerTreeLayer* tree_entry(Session& session, QgsMapLayer* layer) {
    return layer == nullptr ? nullptr : session.project().layerTreeRoot()->findLayer(layer);
}

std::vector<QgsVectorLayer*> day_layers(Session& session, compat::GeometryType type) {
    std::vector<QgsVectorLayer*> layers;
    for (QgsVectorLayer* layer : session.project().layers<QgsVectorLayer*>()) {
        if (layer->customProperty(day_layer_mark).toBool() && layer->geometryType() == type)
            layers.push_back(layer);
    }
    return layers;
}

std::vector<QgsVectorLayer*> node_colourings(Session& session) {
    std::vector<QgsVectorLayer*> layers = day_layers(session, compat::point_geometry);
    for (const TableKind* kind : {&table::node_results, &table::node_zones, &table::node_worst,
                                  &table::fire_flow, &table::shut_nodes})
        layers.push_back(session.layer(kind->name));

    std::erase(layers, nullptr);
    return layers;
}

void tick_layer(Session& session, QgsMapLayer* layer, bool ticked) {
    QgsLayerTreeLayer* entry = tree_entry(session, layer);
    if (entry == nullptr) return;
    entry->setItemVisibilityChecked(ticked);
    QTimer::singleShot(0, entry, [=] { entry->setExpanded(ticked); });
}

/// Round edges of about five classes, from `least`.
std::vector<double> class_edges(double least, double most) {
    const double step = round_step_below(std::max(most - least, 0.04) / 3.5);
    std::vector<double> edges;
    for (auto i = static_cast<long long>(least / step + 1e-6) + 1;
         static_cast<double>(i) * step < most || edges.empty(); ++i)
        edges.push_back(static_cast<double>(i) * step);
    return edges;
}

}  // namespace

std::vector<QgsVectorLayer*> pipe_layers(Session& session) {
    std::vector<QgsVectorLayer*> layers = day_layers(session, compat::line_geometry);
    for (const char* name : {"links", table::link_results.name, table::link_worst.name})
        layers.push_back(session.layer(name));
    std::erase(layers, nullptr);
    return layers;
}

void bring_pressures_back(Session& session) {
    // A saved project brings a run's layers back empty.
    for (const compat::GeometryType type : {compat::point_geometry, compat::line_geometry}) {
        for (QgsVectorLayer* layer : day_layers(session, type)) {
            if (layer->featureCount() == 0) session.project().removeMapLayer(layer);
        }
    }
    QgsVectorLayer* pressures = session.layer(table::node_results.name);
    if (pressures == nullptr || !pressures->customProperty(gave_way_mark).toBool()) return;
    for (QgsVectorLayer* layer : node_colourings(session)) {
        const QgsLayerTreeLayer* entry = tree_entry(session, layer);
        if (entry != nullptr && entry->itemVisibilityChecked() && layer->featureCount() > 0) return;
    }
    colour_nodes_by(session, pressures);
}

void colour_nodes_by(Session& session, QgsVectorLayer* wanted) {
    QgsVectorLayer* pressures = session.layer(table::node_results.name);
    if (wanted == nullptr || pressures == nullptr) return;
    for (QgsVectorLayer* layer : node_colourings(session)) tick_layer(session, layer, layer == wanted);
    for (const TableKind* kind : {&table::shut_houses, &table::shut_links})
        tick_layer(session, session.layer(kind->name), wanted == session.layer(table::shut_nodes.name));
    const bool is_timed = wanted->customProperty(day_layer_mark).toBool();
    const bool is_worst = wanted == session.layer(table::node_worst.name);
    for (QgsVectorLayer* layer : day_layers(session, compat::line_geometry))
        tick_layer(session, layer, is_timed);
    tick_layer(session, session.layer(table::link_worst.name), is_worst);
    tick_layer(session, session.layer(table::link_results.name), wanted == pressures);
    pressures->setCustomProperty(gave_way_mark, wanted != pressures);
}

DayMap::DayMap(Session& session, const DayRun& run)
    : session_(session),
      run_(run),
      rows_(session.design(), run.analysis, run.course),
      nodes_(add_layer(rows_.nodes(0), table::node_results)),
      links_(add_layer(rows_.links(0), table::link_results)) {
    style_design_layer(*links_, table::link_results.name,
                       {.crs = session.design().crs, .settings = session.design().settings});
}

DayMap::~DayMap() {
    for (const QPointer<QgsVectorLayer>& layer : {nodes_, links_}) {
        QgsLayerTreeLayer* entry = tree_entry(session_, layer);
        QgsLayerTreeNode* group = entry != nullptr ? entry->parent() : nullptr;
        if (layer && layer->project() != nullptr) layer->project()->removeMapLayer(layer);
        // A design that was closed had to leave its group for these.
        if (group != nullptr && group->parent() != nullptr && group->children().isEmpty())
            QgsLayerTree::toGroup(group->parent())->removeChildNode(group);
    }
}

QgsVectorLayer* DayMap::add_layer(const Table& rows, const TableKind& above) {
    QgsVectorLayer* layer = QgsMemoryProviderUtils::createMemoryLayer({}, rows.fields, rows.geometry,
                                                                      session_.design().crs.to_qgis());
    layer->setCrs(session_.design().crs.to_qgis());  // A schematic's would be taken for degrees.
    layer->setReadOnly(true);
    layer->setCustomProperty("skipMemoryLayersCheck", 1);
    layer->setCustomProperty(day_layer_mark, true);
    session_.project().addMapLayer(layer, false);
    QgsLayerTreeNode* steady = tree_entry(session_, session_.layer(above.name));
    QgsLayerTreeGroup* group =
        steady != nullptr ? QgsLayerTree::toGroup(steady->parent()) : session_.project().layerTreeRoot();
    group->insertLayer(std::max(static_cast<int>(group->children().indexOf(steady)), 0), layer);
    return layer;
}

void DayMap::style_nodes() {
    const Design& design = session_.design();
    if (what_ == Plotted::pressure)
        return style_design_layer(*nodes_, table::node_results.name,
                                  {.crs = design.crs, .settings = design.settings});
    const auto member = what_ == Plotted::age ? &Snapshot::age_h : &Snapshot::quality;
    double least = HUGE_VAL;
    double most = 0;
    for (const Snapshot& now : run_.course.snapshots) {
        for (std::size_t i = 0; i < (now.*member).size(); ++i) {
            if (!run_.course.nodes[i].draws) continue;
            least = std::min(least, (now.*member)[i]);
            most = std::max(most, (now.*member)[i]);
        }
    }
    least = std::min(least, most);
    if (what_ == Plotted::age)
        return style_node_scale(*nodes_, {"age_h", "h", class_edges(least, most), "#ffffcc", "#662506"});
    const double limit = run_.has_chlorine() ? design.settings[setting::least_chlorine] : 0;
    NodeScale scale{"quality", run_.quality_unit(), class_edges(std::max(least, limit), most),
                    "#fcfbfd", "#54278f",           limit > 0};
    if (limit > 0) scale.edges.insert(scale.edges.begin(), limit);
    style_node_scale(*nodes_, scale);
}

void DayMap::colour_by(Plotted what) {
    if (!nodes_) return;
    what_ = what;
    style_nodes();
    show_time(snapshot_);
    colour_nodes_by(session_, nodes_);
}

void DayMap::show_time(std::size_t snapshot) {
    snapshot_ = snapshot;
    const QString time = clock_text(static_cast<Seconds>(snapshot) * run_.course.step_s, false);
    const auto fill = [&](QgsVectorLayer* layer, const QString& title, Table table) {
        if (layer == nullptr) return;
        layer->setName(title + " · " + time);
        layer->dataProvider()->truncate();
        layer->dataProvider()->addFeatures(table.rows, QgsFeatureSink::FastInsert);
        layer->updateExtents();
        layer->triggerRepaint();
    };
    const QStringList titles{i18n("Pressure (m)"), i18n("Age (h)"),
                             run_.quality_name() + " (" + run_.quality_unit() + ')'};
    fill(nodes_, titles[static_cast<int>(what_)], rows_.nodes(snapshot));
    fill(links_, i18n("Velocity (m/s)"), rows_.links(snapshot));
}

}  // namespace nascente
