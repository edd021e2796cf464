#include "plugin/sheets/terrain/layers.h"

#include <QDomElement>
#include <QFileInfo>

#include <qgsapplication.h>
#include <qgshillshaderenderer.h>
#include <qgslayertree.h>
#include <qgsproject.h>
#include <qgsrasterlayer.h>
#include <qgsvectorlayer.h>

#include "plugin/sheets/styles/styles.h"
#include "plugin/sheets/terrain/dem_layer.h"
#include "plugin/store/source_files.h"
#include "raster/gdal/dem_source.h"

namespace nascente {
namespace {

/// Saved with the project on our group and layers, so that they are known after a rename.
constexpr const char* terrain_role = "nascente/terrain";

/// The place in the tree below everything that a raster would hide, and above the other rasters.
int above_rasters(QgsLayerTreeGroup& root) {
    const auto only_rasters = [](QgsLayerTreeNode* node) {
        const QList<QgsLayerTreeLayer*> layers = QgsLayerTree::isGroup(node)
                                                     ? QgsLayerTree::toGroup(node)->findLayers()
                                                     : QList{QgsLayerTree::toLayer(node)};
        return std::ranges::none_of(layers, [](const QgsLayerTreeLayer* leaf) {
            return qobject_cast<QgsVectorLayer*>(leaf->layer()) != nullptr;
        });
    };
    int place = static_cast<int>(root.children().size());
    while (place > 0 && only_rasters(root.children().at(place - 1))) --place;
    return place;
}

QgsLayerTreeGroup& terrain_group(QgsProject& project) {
    QgsLayerTreeGroup& root = *project.layerTreeRoot();
    for (QgsLayerTreeGroup* group : root.findGroups()) {
        if (group->customProperty(terrain_role).toBool()) return *group;
    }
    QgsLayerTreeGroup* group = root.insertGroup(above_rasters(root), i18n("Terrain"));
    group->setCustomProperty(terrain_role, true);
    return *group;
}

/// Styles the layer from `terrain_ROLE.qml`, and puts it in the group in place of its forerunner.
void replace_layer(QgsProject& project, const QString& role, std::unique_ptr<QgsMapLayer> layer,
                   bool on_top) {
    if (!layer->isValid()) {
        throw InputError(Finding{.code = "terrain_file_lost",
                                 .texts = {{"folder", QFileInfo(layer->source()).path().toStdString()}}});
    }
    load_style(*layer, "terrain_" + role);
    layer->setCustomProperty(terrain_role, role);
    QgsLayerTreeGroup& group = terrain_group(project);
    for (QgsMapLayer* old : project.mapLayers()) {
        if (old->customProperty(terrain_role).toString() == role) project.removeMapLayer(old);
    }
    group.insertLayer(on_top ? 0 : -1, project.addMapLayer(layer.release(), false))->setExpanded(false);
    group.setItemVisibilityChecked(true);
}

std::unique_ptr<QgsMapLayer> table_layer(const QString& file, const QString& table, const QString& title) {
    return std::make_unique<QgsVectorLayer>(file + "|layername=" + table, title, "ogr");
}

QString terrain_folder_in(const QString& home) {
    return QDir(home).filePath("nascente_terrain");
}

/// The layer's source once its file is copied from the profile to `folder`; empty if it stays.
QString copied_from_profile(const QgsMapLayer& layer, const QString& folder) {
    const QString profile = terrain_folder_in(QgsApplication::qgisSettingsDirPath());
    const QString file = file_behind(layer.source());
    const QString inside = QDir(profile).relativeFilePath(file);
    if (!layer.customProperty(terrain_role).isValid() || folder == profile || inside.startsWith("..") ||
        QDir::isAbsolutePath(inside))
        return {};
    // The whole folder, which is reused when the same terrain is drawn again.
    const QFileInfo copy(QDir(folder).filePath(inside));
    if (!copy.dir().mkpath(".")) return {};
    for (const QFileInfo& part : QFileInfo(file).dir().entryInfoList({"*.tif", "*.gpkg"})) {
        const QString target = copy.dir().filePath(part.fileName());
        if (!QFileInfo::exists(target) && !QFile::copy(part.filePath(), target)) return {};
    }
    return copy.filePath() + layer.source().mid(file.size());
}

/// In QGIS's greys, a valley is so dark that nothing can be read on it.
void show_as_relief(QgsRasterLayer& dem) {
    constexpr double degree_m = 111120;
    load_style(dem, "terrain_hillshade");
    dem.setBlendMode(QPainter::CompositionMode_Multiply);
    auto* shade = dynamic_cast<QgsHillshadeRenderer*>(dem.renderer());
    if (shade != nullptr && dem.crs().isGeographic()) shade->setZFactor(shade->zFactor() / degree_m);
}

}  // namespace

QMultiMap<QString, QgsRasterLayer*> dem_layers(const QgsProject& project) {
    QMultiMap<QString, QgsRasterLayer*> layers;
    for (const QgsLayerTreeLayer* node : project.layerTreeRoot()->findLayers()) {
        const QString path = dem_path_of(node->layer());
        if (path.isEmpty() || node->layer()->customProperty(terrain_role).isValid() ||
            node->layer()->customProperty("nascente/backdrop").isValid())
            continue;
        layers.insert(dem_file(path), qobject_cast<QgsRasterLayer*>(node->layer()));
    }
    return layers;
}

void add_dem_layer(QgsProject& project, const QString& path) {
    if (dem_layers(project).contains(path)) return;
    for (const std::string& raster : rasters_in(path.toStdString())) {
        auto layer = std::make_unique<QgsRasterLayer>(qt(raster), QFileInfo(qt(raster)).baseName(), "gdal");
        if (!layer->isValid()) continue;  // It still serves as a DEM, unseen.
        if (!layer->crs().isValid()) layer->setCrs(Crs(ElevationSampler({raster}).crs_wkt()).to_qgis());
        show_as_relief(*layer);
        QgsRasterLayer* added = layer.get();
        project.addMapLayer(layer.release(), false);
        project.layerTreeRoot()
            ->insertLayer(above_rasters(*project.layerTreeRoot()), added)
            ->setExpanded(false);
    }
}

void show_terrain(QgsProject& project, const TerrainFiles& files, const QStringList& dem_paths) {
    replace_layer(project, "streams", table_layer(files.lines, "streams", i18n("Streams")), false);
    const QString title = i18n("Contours every %1 m").arg(QLocale().toString(files.interval_m));
    replace_layer(project, "contours", table_layer(files.lines, "contours", title), false);
    auto hillshade = std::make_unique<QgsRasterLayer>(files.relief, i18n("Hillshade"), "gdal");
    QgsRasterLayer& shade = *hillshade;
    replace_layer(project, "hillshade", std::move(hillshade), false);
    shade.setBlendMode(QPainter::CompositionMode_Multiply);  // A basemap shows through it.

    const auto tiles = dem_layers(project);
    for (const QString& path : dem_paths) {
        for (QgsRasterLayer* tile : tiles.values(dem_file(path)))
            project.layerTreeRoot()->findLayer(tile)->setItemVisibilityChecked(false);
    }
}

void show_suitability(QgsProject& project, const QString& path) {
    replace_layer(project, "suitability",
                  std::make_unique<QgsRasterLayer>(path, i18n("Suitability for a reservoir"), "gdal"), true);
}

void show_catchment(QgsProject& project, const CatchmentFile& file) {
    replace_layer(project, "catchment",
                  table_layer(file.path, "catchment", i18n("Catchment, %1 km²").arg(shown(file.area_km2, 2))),
                  true);
}

QString terrain_folder(const QgsProject& project, const QString& design_file) {
    QString home = project.homePath();
    if (home.isEmpty() && !design_file.isEmpty()) home = QFileInfo(design_file).path();
    if (home.isEmpty() || !QFileInfo(home).isWritable()) home = QgsApplication::qgisSettingsDirPath();
    return terrain_folder_in(home);
}

void move_terrain_out_of_profile(QgsProject& project, const QString& folder) {
    const bool was_dirty = project.isDirty();
    for (QgsMapLayer* layer : project.mapLayers()) {
        const QString source = copied_from_profile(*layer, folder);
        if (source.isEmpty()) continue;
        layer->setDataSource(source, layer->name(), layer->providerType(),
                             QgsDataProvider::ProviderOptions());
        layer->triggerRepaint();
    }
    project.setDirty(was_dirty);
}

void move_terrain_out_of_profile(const QgsMapLayer& layer, QDomElement& element, const QString& folder) {
    const QString source = copied_from_profile(layer, folder);
    if (source.isEmpty()) return;
    const QString file = file_behind(source);
    QDomElement named = element.firstChildElement("datasource");
    named.replaceChild(
        element.ownerDocument().createTextNode(layer.project()->writePath(file) + source.mid(file.size())),
        named.firstChild());
}

}  // namespace nascente
