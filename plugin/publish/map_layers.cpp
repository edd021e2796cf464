#include "plugin/publish/map_layers.h"

#include <QFileInfo>

#include <qgslayertree.h>
#include <qgslinesymbol.h>
#include <qgsmarkersymbol.h>
#include <qgsproject.h>
#include <qgsrasterlayer.h>
#include <qgsrulebasedrenderer.h>
#include <qgssymbollayer.h>
#include <qgsvectorlayer.h>

#include "plugin/editing/analysis/results.h"
#include "plugin/publish/map_tables.h"
#include "plugin/sheets/styles/styles.h"
#include "plugin/store/own_operation.h"

namespace nascente {
namespace {

constexpr const char* heading_property = "nascente/legend_heading";

/// Okabe and Ito's colours and then Tol's, which colour-blind readers tell apart.
const std::vector<QColor> line_colours{"#0072b2", "#e69f00", "#009e73", "#cc79a7", "#332288", "#d55e00",
                                       "#56b4e9", "#882255", "#999933", "#44aa99", "#000000"};

/// Adds a rule like the first of the layer's, which is only the pattern.
void add_line_class(QgsVectorLayer& layer, const QString& filter, const QString& label, const QColor& colour,
                    double width_mm) {
    QgsRuleBasedRenderer::Rule* root = dynamic_cast<QgsRuleBasedRenderer&>(*layer.renderer()).rootRule();
    QgsLineSymbol* symbol = dynamic_cast<const QgsLineSymbol&>(*root->children().front()->symbol()).clone();
    symbol->setColor(colour);
    symbol->setWidth(width_mm);
    root->appendChild(new QgsRuleBasedRenderer::Rule(symbol, 0, 0, filter, label));
}

void drop_pattern_rule(QgsVectorLayer& layer) {
    dynamic_cast<QgsRuleBasedRenderer&>(*layer.renderer()).rootRule()->removeChildAt(0);
}

void colour_by_size(QgsVectorLayer& layer, const MapSet& set, bool with_totals) {
    for (const SizeClass& size : size_classes(set)) {
        const QString filter = QStringLiteral("abs(size_mm - %1) < 0.001 AND is_nominal = %2")
                                   .arg(size.size_mm, 0, 'f', 4)
                                   .arg(size.is_nominal ? 1 : 0);
        const QString label =
            size.text + " mm" + (with_totals ? ": " + shown(size.length_m, 0) + " m" : QString());
        add_line_class(layer, filter, label, size.colour, std::clamp(std::sqrt(size.size_mm) / 10, 0.5, 1.2));
    }
    drop_pattern_rule(layer);
}

/// Zones take the colours in turn. Their names, which are the user's, stay out of the legend.
void colour_by_zone(QgsVectorLayer& layer, const MapSet& set) {
    constexpr int colours = 8;
    int zones = 0;
    for (const QgsFeature& pipe : set.rows("pipes")) zones = std::max(zones, pipe.attribute("zone").toInt());
    for (int zone = 1; zone <= std::min(zones, colours); ++zone) {
        const QString label = zone + colours > zones ? i18n("Zone %1").arg(zone)
                                                     : i18n("Zones %1, %2").arg(zone).arg(zone + colours) +
                                                           (zone + 2 * colours <= zones ? ", …" : "");
        // Blue comes last, because the nodes are blue.
        add_line_class(layer, QStringLiteral("zone > 0 AND (zone - 1) % %1 = %2").arg(colours).arg(zone - 1),
                       label, line_colours[zone % colours], 1.1);
    }
    add_line_class(layer, "zone = 0", i18n("Serves no house"), "#707070", 0.6);
    drop_pattern_rule(layer);
}

struct LayerRecipe {
    QString table;
    QString style;  ///< `resources/styles/sheet_STYLE.qml`; empty for a result, which looks as on the screen.
    QString title;
    bool heading = false;
};

LayerRecipe layer_recipe(const MapSet& set, const QString& key) {
    const QString suffix = key.section('_', 1);
    if (key.startsWith("labels_")) return {"labels", "labels", i18n("Labels of sheet %1").arg(suffix)};
    if (key.startsWith("contours_"))
        return {key, "contours",
                i18n("Contours, every %1 m").arg(shown(set.contour_interval_m.value(suffix), 0))};
    const bool footprints =
        QgsWkbTypes::geometryType(set.tables.value("houses").geometry) == compat::polygon_geometry;
    return QMap<QString, LayerRecipe>{
        {"works", {"works", "works", i18n("Works and valves")}},
        {"main_works", {"works", "works", i18n("Sources and reservoirs")}},
        {"existing", {"existing", "existing", i18n("Existing pipe")}},
        {"accessories", {"junctions", "accessories", i18n("Washouts and air valves")}},
        {"small_valves", {"small_valves", "small_valves", i18n("Isolation valves and houses' own valves")}},
        {"stakes", {"stakes", "stakes", i18n("Stakes")}},
        {"junctions", {"junctions", "junctions", i18n("Nodes")}},
        {"pressures", {"pressures", {}, i18n("Pressure %1").arg(steady_moment(set.design.settings)), true}},
        {"velocities", {"velocities", {}, i18n("Velocity"), true}},
        {"sizes", {"pipes", "pipes", i18n("Pipe size"), true}},
        {"totals", {"pipes", "pipes", i18n("Pipe size, and length in all"), true}},
        {"zones", {"pipes", "pipes", i18n("Pressure zones"), true}},
        {"pipes", {"pipes", "pipes", i18n("Pipes")}},
        {"sites", {"sites", "sites", i18n("Candidate sites")}},
        {"catchment", {"catchment", "catchment", i18n("Catchment")}},
        {"streams", {"streams", "streams", i18n("Streams")}},
        {"tiles", {"tiles", "tiles", i18n("Plan sheets")}},
        {"key", {"tiles", "key", i18n("Index map")}},
        {"houses", {"houses", footprints ? "footprints" : "houses", i18n("Houses")}},
        {"failing_houses", {"failing_houses", "failing_houses", i18n("Houses outside the limits")}},
        {"roads", {"roads", "roads", i18n("Roads")}}}
        .value(key);
}

/// The screen's look, with smaller marks, and with arrows only on pipes that have room for one.
void style_as_result(QgsVectorLayer& layer, const QString& key, const MapSet& set) {
    style_design_layer(layer, key == "pressures" ? table::node_results.name : table::link_results.name,
                       set.design);
    layer.setLabelsEnabled(false);
    const QgsPropertiesDefinition& properties = QgsSymbolLayer::propertyDefinitions();
    const auto enabled =
        std::find_if(properties.begin(), properties.end(),
                     [](const QgsPropertyDefinition& property) { return property.name() == "enabled"; });
    for (QgsRuleBasedRenderer::Rule* rule :
         dynamic_cast<QgsRuleBasedRenderer&>(*layer.renderer()).rootRule()->children()) {
        QgsSymbol* symbol = rule->symbol();
        if (auto* marker = dynamic_cast<QgsMarkerSymbol*>(symbol)) marker->setSize(0.8 * marker->size());
        for (int i = 0; i < symbol->symbolLayerCount(); ++i) {
            if (symbol->symbolLayer(i)->layerType() != "MarkerLine") continue;
            symbol->symbolLayer(i)->dataDefinedProperties().setProperty(
                enabled.key(),
                QgsProperty::fromExpression("coalesce(length($geometry) * 1000 / @map_scale > 8, true)"));
        }
    }
}

}  // namespace

std::vector<SizeClass> size_classes(const MapSet& set) {
    std::map<std::pair<double, bool>, SizeClass> sizes;
    for (const QgsFeature& pipe : set.rows("pipes")) {
        const SizeClass size{pipe.attribute("size_mm").toDouble(), pipe.attribute("is_nominal").toBool(),
                             size_text(pipe)};
        sizes.try_emplace({size.size_mm, size.is_nominal}, size).first->second.length_m +=
            pipe.attribute("length_m").toDouble();
    }
    std::vector<SizeClass> classes;
    for (auto& [key, size] : sizes) {
        size.colour = line_colours[classes.size() % line_colours.size()];
        classes.push_back(size);
    }
    return classes;
}

bool SheetLayers::has_heading(const QgsMapLayer& layer) {
    return layer.customProperty(heading_property).toBool();
}

std::unique_ptr<QgsMapLayer> SheetLayers::make(const QString& key) const {
    if (key.startsWith("relief_")) {
        if (!set_.contour_interval_m.contains(key.section('_', 1))) return {};
        auto relief = std::make_unique<QgsRasterLayer>(set_.relief_path(key.section('_', 1)), i18n("Relief"));
        load_style(*relief, "sheet_relief");
        return relief;
    }
    const LayerRecipe recipe = layer_recipe(set_, key);
    if (set_.rows(recipe.table).isEmpty()) return {};
    QString source = set_.tables_path() + "|layername=" + recipe.table;
    if (recipe.table == "labels") source += "|subset=sheet = " + key.section('_', 1);
    if (key == "main_works") source += "|subset=kind IN ('intake', 'spring', 'well', 'connection', 'tank')";
    QgsVectorLayer::LayerOptions options(false);
    options.skipCrsValidation = true;
    auto layer = std::make_unique<QgsVectorLayer>(source, recipe.title, "ogr", options);
    layer->setCrs(set_.crs.to_qgis());
    layer->setCustomProperty(heading_property, recipe.heading);
    recipe.style.isEmpty() ? style_as_result(*layer, key, set_)
                           : load_style(*layer, "sheet_" + recipe.style, {{"layer_title", recipe.title}});
    if (key == "sizes" || key == "totals") colour_by_size(*layer, set_, key == "totals");
    if (key == "zones") colour_by_zone(*layer, set_);
    // Where two pipes share a road, the narrower is drawn on top.
    if (layer->geometryType() == compat::line_geometry && layer->fields().lookupField("velocity_ms") >= 0) {
        layer->renderer()->setOrderBy(QgsFeatureRequest::OrderBy(QList<QgsFeatureRequest::OrderByClause>{
            QgsFeatureRequest::OrderByClause(key == "velocities" ? "bore_mm" : "size_mm", false)}));
        layer->renderer()->setOrderByEnabled(true);
    }
    return layer;
}

QList<QgsMapLayer*> SheetLayers::layers(const QStringList& keys) {
    QList<QgsMapLayer*> found;
    for (const QString& key : keys) {
        if (layers_[key].isNull()) {
            std::unique_ptr<QgsMapLayer> layer = make(key);
            if (!layer) continue;
            if (!layer->isValid())
                throw InputError(Finding{.code = "file_unreadable",
                                         .texts = {{"file", set_.folder.toStdString()},
                                                   {"cause", layer->error().summary().toStdString()}}});
            // Cropped or smoothed, so not to be offered as an input.
            layer->setCustomProperty("nascente/backdrop", true);
            layers_[key] = project_.addMapLayer(layer.release(), false);
            if (group_.isNull()) group_ = project_.layerTreeRoot()->addGroup(i18n("Sheets of %1").arg(name_));
            group_->setExpanded(false);
            QgsLayerTreeLayer* node = key.startsWith("labels_") ? group_->insertLayer(0, layers_[key])
                                                                : group_->addLayer(layers_[key]);
            node->setItemVisibilityChecked(false);
            node->setExpanded(false);
        }
        found << layers_[key];
    }
    return found;
}

QList<QgsMapLayer*> SheetLayers::of_sheet(const Sheet& sheet) {
    const QString labels = "labels_" + QString::number(sheet.number);
    const QString contours = "contours_" + sheet.ground();
    const QString relief = "relief_" + sheet.ground();
    const QString tiles = set_.rows("tiles").size() > 1 ? "tiles" : "";
    switch (sheet.kind) {
        case SheetKind::terrain:
            return layers({labels, "main_works", "sites", "pipes", "existing", "catchment", "houses",
                           "streams", "roads", contours, relief});
        case SheetKind::general:
            return layers({labels, "works", "accessories", "totals", "existing", "houses", "streams", "roads",
                           contours, relief});
        case SheetKind::velocities:
            return layers({labels, "works", "velocities", "existing", "houses", "roads", contours});
        case SheetKind::zones:
            return layers({labels, "works", "failing_houses", "pressures", "zones", "existing", "houses",
                           "roads", contours});
        case SheetKind::index:
            return layers({labels, "main_works", "pipes", "existing", tiles, "houses", "roads"});
        case SheetKind::plan:
            return layers({labels, "works", "junctions", "accessories", "small_valves", "stakes", "sizes",
                           "existing", tiles, "houses", "streams", "roads", contours});
        case SheetKind::profile:
        case SheetKind::drawing:
            break;
    }
    return {};
}

QList<QgsMapLayer*> SheetLayers::of_index() {
    return layers({"pipes", "key"});
}

void SheetLayers::show_backdrop() {
    for (QgsMapLayer* layer : layers({"houses", "roads", "contours_general", "relief_general"})) {
        if (QgsLayerTreeLayer* node = project_.layerTreeRoot()->findLayer(layer))
            node->setItemVisibilityChecked(true);
    }
}

}  // namespace nascente
