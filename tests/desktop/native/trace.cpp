// Traces with the mouse, solves, undoes, prints, saves and reopens.

#include <qgsapplication.h>
#include <qgslayoutmanager.h>
#include <qgsmapcanvas.h>
#include <qgsmessagebar.h>
#include <qgsprocessingregistry.h>
#include <qgsproject.h>
#include <qgsrasterlayer.h>
#include <qgsvectorlayer.h>

#include <gdal_priv.h>

#include "tests/desktop/native/driver.h"

namespace nascente::test {
namespace {

using Counts = std::pair<long long, long long>;

const QgsPointXY corner(749020, 4055830);
const QgsPointXY east(749480, 4056060);
const QgsPointXY west(748800, 4055560);

/// By the name of its table in the file, or by part of its title.
QgsVectorLayer& layer(const QString& name) {
    for (QgsVectorLayer* found : QgsProject::instance()->layers<QgsVectorLayer*>()) {
        if (found->customProperty("nascente/backdrop").toBool()) continue;
        const bool is_title = name.front().isUpper();
        if (is_title ? found->name().contains(name) : found->source().endsWith("layername=" + name))
            return *found;
    }
    throw std::runtime_error("The project has no layer " + name.toStdString());
}

QMap<QString, double> values(const QString& name, const QString& field) {
    QMap<QString, double> by_id;
    QgsFeatureIterator rows = layer(name).getFeatures();
    for (QgsFeature row; rows.nextFeature(row);)
        by_id[row.attribute("id").toString()] = row.attribute(field).toDouble();
    return by_id;
}

Counts counts() {
    return {layer("nodes").featureCount(), layer("links").featureCount()};
}

QString status(const Driver& driver) {
    return driver.find<QLabel>("nascente_status").text();
}

void undo(const Driver& driver) {
    driver.iface.mainWindow()->findChild<QAction*>("mActionUndo")->trigger();
    driver.idle();
}

/// Adds the sample's DEM, roads and houses, looks at the village, and gives the place of its reservoir.
QgsPointXY load_sample(const Driver& driver) {
    const QDir sample(NASCENTE_SOURCE_DIR "/sample_data");
    const QString village = driver.work.filePath("village.gpkg");
    REQUIRE(QFile::copy(sample.filePath("village.gpkg"), village));
    QgsProject& project = *QgsProject::instance();
    project.addMapLayer(new QgsRasterLayer(sample.filePath("jacksboro_dem.tif"), "jacksboro_dem"));
    for (const QString name : {"roads", "houses"})
        project.addMapLayer(new QgsVectorLayer(village + "|layername=" + name, name));
    driver.idle();
    project.setCrs(layer("houses").crs());
    driver.iface.mapCanvas()->setExtent(QgsVectorLayer(village + "|layername=pipes").extent().scaled(1.15));
    driver.iface.mapCanvas()->refresh();
    QgsFeature source;
    REQUIRE(QgsVectorLayer(village + "|layername=sources").getFeatures().nextFeature(source));
    return source.geometry().asPoint();
}

void trace(const Driver& driver, const QgsPointXY& hill) {
    driver.enter("NEW_TANK_LEVEL", "6,5");
    driver.use("tank");
    driver.click_map(hill);
    REQUIRE(values("nodes", "level_m")["R1"] == 6.5);

    driver.use("pipe");
    for (const QgsPointXY& point : {hill, corner, QgsPointXY(749160, 4055930), east}) driver.click_map(point);
    driver.click_map(east, 3);
    REQUIRE(counts() == Counts(2, 1));

    // A pipe that ends on another splits it, and one undo takes all of that back.
    for (const bool kept : {false, true}) {
        driver.click_map(west);
        driver.click_map(corner);
        REQUIRE(counts() == Counts(4, 3));
        if (kept) break;
        undo(driver);
        REQUIRE(counts() == Counts(2, 1));
    }
}

void solve(const Driver& driver) {
    driver.enter("POPULATION", "400");
    REQUIRE(status(driver) == "Not solved.");
    driver.use("solve");
    // 400 people at 200 L a day, with peak factors of 1.2 and 1.8.
    const QList<double> flows = values("Velocity", "flow_lps").values();
    REQUIRE(flows.size() == 3);
    REQUIRE(std::abs(std::ranges::max(flows) - 400 * 200 * 1.2 * 1.8 / 86400) < 1e-6);
    const double unreduced_m = values("Pressure", "pressure_m")["J1"];

    driver.use("move");
    driver.drag_map(east, {749640, 4056150});
    REQUIRE(status(driver).contains("stale"));
    undo(driver);
    REQUIRE(status(driver).startsWith("Solved"));

    driver.click(driver.find("nascente_live"), {8, 10});
    driver.use("valve");
    driver.click_map({749320, 4055995});
    REQUIRE(values("links", "setting_m")["V1"] == 15);
    REQUIRE(values("Pressure", "pressure_m")["J1"] < unreduced_m - 1);
    driver.screenshot("traced");
}

void print(const Driver& driver) {
    const QString path = driver.work.filePath("map.pdf");
    driver.step("Publish");
    driver.click_and_name_file("nascente_export_map", path);
    const GDALDatasetUniquePtr pdf(GDALDataset::Open(path.toUtf8().constData(), GDAL_OF_RASTER));
    REQUIRE(pdf && pdf->GetSpatialRef() != nullptr && pdf->GetSpatialRef()->GetUTMZone() == 16);
    REQUIRE(QgsProject::instance()->layoutManager()->printLayouts().size() > 5);
    QFile::remove(driver.pictures.filePath("native_map.pdf"));
    REQUIRE(QFile::copy(path, driver.pictures.filePath("native_map.pdf")));
}

void save_and_reopen(const Driver& driver) {
    driver.step("Network");
    driver.click(driver.find("nascente_save"));
    const Counts drawn = counts();
    const QMap<QString, double> pressures = values("node_results", "pressure_m");
    QgsProject& project = *QgsProject::instance();
    REQUIRE(project.write(driver.work.filePath("village.qgz")));
    project.clear();
    driver.idle();
    REQUIRE(project.read(driver.work.filePath("village.qgz")));
    driver.idle();
    REQUIRE(counts() == drawn && values("Pressure", "pressure_m") == pressures);
    REQUIRE(status(driver).startsWith("Solved"));
}

}  // namespace

void trace_solve_and_print(const Driver& driver) {
    REQUIRE(QgsApplication::processingRegistry()->algorithmById("nascente:designsystem") != nullptr);
    driver.iface.mainWindow()->setGeometry(0, 0, 1600, 1000);
    driver.find<QDockWidget>("Browser").hide();
    driver.find<QDockWidget>("Layers").setMinimumWidth(280);
    driver.iface.messageBar()->clearWidgets();
    const QgsPointXY hill = load_sample(driver);
    driver.click(driver.find("nascente_draw_terrain"));
    driver.step("Network");
    driver.click_and_name_file("nascente_new", driver.work.filePath("Água.gpkg"));
    driver.click(driver.find("nascente_live"), {8, 10});
    trace(driver, hill);
    solve(driver);
    print(driver);
    save_and_reopen(driver);

    auto& steps = driver.find<QTabWidget>("nascente_steps");
    for (int i = 0; i < steps.count(); ++i) {
        steps.setCurrentIndex(i);
        driver.screenshot(steps.tabText(i).toLower());
        REQUIRE(qobject_cast<QScrollArea*>(steps.widget(i))->horizontalScrollBar()->maximum() == 0);
    }
}

}  // namespace nascente::test
