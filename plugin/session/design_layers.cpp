#include "plugin/session/design_layers.h"

#include <QDomElement>
#include <QFileInfo>
#include <QTimer>

#include <qgslayertree.h>
#include <qgsproject.h>
#include <qgsproviderregistry.h>
#include <qgsvectordataprovider.h>

#include "plugin/editing/analysis/results.h"
#include "plugin/editing/houses.h"
#include "plugin/sheets/styles/styles.h"
#include "plugin/sheets/styles/time_range.h"
#include "plugin/store/own_operation.h"
#include "plugin/store/result_times.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

constexpr int links_depth = 30;

QString pressure_limits_of(const Design& design) {
    return design.settings.text(setting::min_pressure) + ' ' + design.settings.text(setting::max_pressure);
}

QString layer_title(const TableKind& kind, const Design& design) {
    if (!is_timed_table(kind.name)) return i18n(kind.title);
    if (!follows_controller(design)) {
        // `text` does not throw for a flag that a script has spoilt.
        const bool at_start =
            runs_through_time(design) || design.settings.text(setting::own_operation) == "true";
        return at_start && &kind == &table::node_results ? i18n("Pressure at the start") + " (m)"
                                                         : i18n(kind.title);
    }
    return &kind == &table::node_results ? i18n("Pressure through time (m)")
                                         : i18n("Velocity through time (m/s)");
}

bool in_memory(const QgsVectorLayer& layer) {
    return layer.providerType() == "memory";
}

}  // namespace

std::pair<QString, QString> geopackage_source(const QgsMapLayer* layer) {
    if (layer == nullptr || layer->providerType() != "ogr" || !layer->isValid()) return {};
    const QVariantMap parts = QgsProviderRegistry::instance()->decodeUri("ogr", layer->source());
    const QFileInfo file(parts.value("path").toString());
    if (file.suffix().toLower() != "gpkg") return {};
    return {file.canonicalFilePath(), parts.value("layerName").toString()};
}

void name_source(QDomElement& element, const QString& path, const QString& table) {
    const auto set_text = [&](const char* tag, const QString& text) {
        QDomElement child = element.firstChildElement(tag);
        child.replaceChild(element.ownerDocument().createTextNode(text), child.firstChild());
    };
    set_text("provider", "ogr");
    set_text("datasource", path + "|layername=" + table);
}

DesignLayers::DesignLayers(QgsProject& project, const Design& saved)
    : project_(project), path_(saved.origin), pressure_limits_(pressure_limits_of(saved)) {
    QMap<QString, QString> titles{{"nodes", i18n("Nodes")}, {"links", i18n("Pipes, pumps and valves")}};
    shown_["nodes"].depth = 0;
    shown_["links"].depth = links_depth;
    for (const TableKind& kind : declared_tables()) {
        if (*kind.title == '\0') continue;
        shown_[kind.name] = {.table = saved.table(kind), .depth = kind.depth};
        if (!saved.table(kind).rows.isEmpty()) titles[kind.name] = layer_title(kind, saved);
    }
    for (QgsVectorLayer* layer : project.layers<QgsVectorLayer*>()) {
        const auto [file, table] = geopackage_source(layer);
        const bool ours = file == QFileInfo(path_).canonicalFilePath() && shown_.contains(table);
        if (ours && project.layerTreeRoot()->findLayer(layer) != nullptr) shown_[table].layer = layer;
    }
    for (auto title = titles.cbegin(); title != titles.cend(); ++title) {
        if (layer(title.key()) == nullptr)
            add(title.key(), title.value(), new QgsVectorLayer(uri(title.key())));
    }
}

QgsVectorLayer* DesignLayers::layer(const QString& table) const {
    return shown_.contains(table) ? shown_.at(table).layer.data() : nullptr;
}

void DesignLayers::add(const QString& table, const QString& title, QgsVectorLayer* layer) {
    layer->setName(title);
    layer->setReadOnly(table != "nodes" && table != "links");
    project_.addMapLayer(layer, false);

    QgsLayerTreeGroup* group = nullptr;
    int place = 0;
    for (const auto& [name, other] : shown_) {
        QgsLayerTreeNode* node = other.layer ? project_.layerTreeRoot()->findLayer(other.layer) : nullptr;
        if (node == nullptr || (group != nullptr && node->parent() != group)) continue;
        group = QgsLayerTree::toGroup(node->parent());
        if (other.depth < shown_[table].depth)
            place = std::max(place, static_cast<int>(group->children().indexOf(node)) + 1);
    }
    if (group == nullptr)
        group = project_.layerTreeRoot()->insertGroup(0, QFileInfo(path_).completeBaseName());
    QgsLayerTreeLayer* node = group->insertLayer(place, layer);
    node->setExpanded(false);
    node->setItemVisibilityChecked(std::ranges::none_of(
        declared_tables(), [&](const TableKind& kind) { return kind.hidden && table == kind.name; }));
    // The colours' legends are opened once the panel has laid out all the new layers.
    if (table.endsWith("_results") || table.endsWith("_risk"))
        QTimer::singleShot(0, node, [node] { node->setExpanded(true); });
    shown_[table].layer = layer;
}

void DesignLayers::show_from_memory(const TableKind& kind, const Design& design) {
    Shown& shown = shown_[kind.name];
    const bool is_new = shown.layer.isNull();
    shown.table = design.table(kind);
    if (is_new && shown.table.rows.isEmpty()) return;
    const QString memory_uri = QgsWkbTypes::displayString(
        design.tables.contains(kind.name) || is_new ? shown.table.geometry : shown.layer->wkbType());
    QgsVectorLayer* layer = is_new ? new QgsVectorLayer(memory_uri, QString(), "memory") : shown.layer.data();
    const bool lacked_state = layer->fields().lookupField("state") < 0;
    const bool other_fields =
        !shown.table.rows.isEmpty() && layer->dataProvider()->fields().names() != shown.table.fields.names();
    if (is_new || !in_memory(*layer) || other_fields) {
        layer->setDataSource(memory_uri, layer->name(), "memory", QgsDataProvider::ProviderOptions());
        layer->setCrs(design.crs.to_qgis());
        layer->setCustomProperty("skipMemoryLayersCheck", 1);
        layer->dataProvider()->addAttributes(shown.table.fields.toList());
        layer->updateFields();
    }
    QgsFeatureList rows = shown.table.rows;
    layer->dataProvider()->truncate();
    layer->dataProvider()->addFeatures(rows, QgsFeatureSink::FastInsert);
    layer->updateExtents();
    // Houses that were stored without their pressures have no colours for them either.
    if (is_new || (&kind == &table::houses && lacked_state)) style_design_layer(*layer, kind.name, design);
    if (is_new) add(kind.name, i18n(kind.title), layer);
    layer->reload();
    layer->triggerRepaint();
}

void DesignLayers::show(const Design& design, bool results_current) {
    for (const TableKind& kind : declared_tables()) {
        if (*kind.title == '\0') continue;
        if (!design.table(kind).shares_rows_with(shown_[kind.name].table)) show_from_memory(kind, design);
        QgsVectorLayer* shown = layer(kind.name);
        if (shown == nullptr || !kind.result) continue;
        const QString title = layer_title(kind, design);
        shown->setName(results_current ? title : i18n("STALE: %1").arg(title));
        if (is_timed_table(kind.name) &&
            shown->temporalProperties()->isActive() != follows_controller(design))
            follows_controller(design) ? set_time_range(*shown, design)
                                       : style_design_layer(*shown, kind.name, design);
        if (const double opacity = results_current ? 1 : stale_opacity; shown->opacity() != opacity) {
            shown->setOpacity(opacity);
            shown->setLabelsEnabled(results_current);
            shown->triggerRepaint();
        }
    }
    // QGIS reads a GeoPackage's "undefined" as degrees, and could not draw a schematic in a projected map.
    for (const auto& [table, shown] : shown_) {
        if (!design.crs.is_valid() && shown.layer && shown.layer->crs().isValid()) shown.layer->setCrs({});
    }
    QgsVectorLayer* pressures = layer(table::node_results.name);
    if (results_current && pressures != nullptr && pressure_limits_ != pressure_limits_of(design)) {
        pressure_limits_ = pressure_limits_of(design);
        set_pressure_classes(*pressures, design);
    }
}

void DesignLayers::show_file(const Design& saved) {
    for (auto& [table, shown] : shown_) {
        shown.table = saved.tables.value(table);
        if (shown.layer.isNull()) continue;
        if (!in_memory(*shown.layer)) {
            shown.layer->reload();
            shown.layer->updateExtents();
        } else if (saved.tables.contains(table)) {
            shown.layer->setDataSource(uri(table), shown.layer->name(), "ogr",
                                       QgsDataProvider::ProviderOptions());
        } else {
            project_.removeMapLayer(shown.layer);
            continue;
        }
        shown.layer->triggerRepaint();
    }
}

void DesignLayers::write_source(const QgsMapLayer* layer, QDomElement& element) const {
    for (const auto& [table, shown] : shown_) {
        if (shown.layer == layer && in_memory(*shown.layer))
            name_source(element, project_.writePath(path_), table);
    }
}

void DesignLayers::remove_from_project() {
    for (const auto& [table, shown] : shown_) {
        if (shown.layer) project_.removeMapLayer(shown.layer);
    }
    QgsLayerTreeGroup* group = project_.layerTreeRoot()->findGroup(QFileInfo(path_).completeBaseName());
    if (group != nullptr && group->children().isEmpty())
        QgsLayerTree::toGroup(group->parent())->removeChildNode(group);
}

}  // namespace nascente
