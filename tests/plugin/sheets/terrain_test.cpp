#include <QDir>
#include <cmath>

#include <qgslayertree.h>
#include <qgsrasterlayer.h>

#include "plugin/sheets/terrain/layers.h"
#include "plugin/store/geopackage.h"
#include "raster/gdal/crs.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

using testing::HasSubstr;

class Terrain : public Scene {
protected:
    /// Falls to the south along the cells 5 m east of the origin, so every row drains straight to them.
    QString valley() const {
        return dem([](double east, double north) { return 500 + 0.01 * north + 0.2 * std::abs(east - 5); });
    }
    static double true_km2(double grid_km2) { return grid_km2 * true_metre * true_metre; }
    static QgsFeatureList rows_of(const QString& file, const QString& table) {
        return GeoPackage(file, GeoPackage::Mode::read).read(table).value().rows;
    }
    static Region around(Point centre, double half_m) {
        return {{centre.x - half_m, centre.y - half_m, centre.x + half_m, centre.y + half_m}, utm};
    }
};

TEST_F(Terrain, HydrologyWritesAccumulationInSquareKilometresAndStreams) {
    const Ran ran = run("hydrology", {{"DEM", QStringList(valley())},
                                      {"ACCUMULATION", path("area.tif")},
                                      {"STREAMS", path("streams.gpkg")}});
    ASSERT_TRUE(ran.ok) << ran.log;
    EXPECT_NEAR(ElevationSampler({path("area.tif").toStdString()}).sample(at(5, -995)).elevation_m,
                true_km2(4), 1e-4);
    const QgsFeatureList streams = rows_of(path("streams.gpkg"), "streams");
    ASSERT_EQ(streams.size(), 1);
    EXPECT_EQ(streams[0].attribute("strahler").toInt(), 1);
    // Each row adds 0.02 km2, so the stream begins in the 25th of 200.
    EXPECT_NEAR(streams[0].attribute("length_m").toDouble(), 1750 * true_metre, 0.01);
    EXPECT_TRUE(streams[0].attribute("incomplete").toBool());
}

TEST_F(Terrain, HydrologyKeepsToTheExtent) {
    const Ran ran = run("hydrology", {{"DEM", QStringList(valley())},
                                      {"EXTENT", "499500,500500,7650000,7650500 [EPSG:32723]"},
                                      {"ACCUMULATION", path("area.tif")}});
    ASSERT_TRUE(ran.ok) << ran.log;
    EXPECT_EQ(read_dem({path("area.tif").toStdString()}).grid.size(), 100 * 50);
}

TEST_F(Terrain, HydrologyRefusesToOverwriteItsDem) {
    const QString file = valley();
    EXPECT_FALSE(run("hydrology", {{"DEM", QStringList(file)}, {"ACCUMULATION", file}}).ok);
    EXPECT_NEAR(ElevationSampler({file.toStdString()}).sample(at(5, 0)).elevation_m, 500, 1e-3);
}

TEST_F(Terrain, CatchmentTakesAnOutletInAnotherCrsAndWarnsOfTheEdge) {
    const Point degrees = CrsTransform(utm, "EPSG:4326")(at(60, 5));
    const QString outlet =
        QStringLiteral("%1,%2 [EPSG:4326]").arg(degrees.x, 0, 'f', 8).arg(degrees.y, 0, 'f', 8);
    const Ran ran = run("catchment",
                        {{"DEM", QStringList(valley())}, {"OUTLET", outlet}, {"OUTPUT", path("basin.gpkg")}});
    ASSERT_TRUE(ran.ok) << ran.log;
    EXPECT_NEAR(ran.outputs["AREA"].toDouble(), true_km2(2), 1e-4);
    EXPECT_THAT(ran.log, HasSubstr("reaches the edge"));
    const QgsGeometry outline = rows_of(path("basin.gpkg"), "basin").at(0).geometry();
    EXPECT_TRUE(outline.isGeosValid());
    EXPECT_NEAR(outline.area(), 2e6, 1);
}

TEST_F(Terrain, ContoursLieAtTheirHeightsWhetherSmoothOrNot) {
    const QString slope = dem([](double east, double) { return 105 + 0.04 * east; });
    for (const bool smooth : {false, true}) {
        const Ran ran = run("contours", {{"DEM", QStringList(slope)},
                                         {"CONTOUR_INTERVAL", 10},
                                         {"SMOOTH", smooth},
                                         {"OUTPUT", path("lines.gpkg")}});
        ASSERT_TRUE(ran.ok) << ran.log;
        const QgsFeatureList lines = rows_of(path("lines.gpkg"), "lines");
        EXPECT_EQ(lines.size(), 8);
        for (const QgsFeature& contour : lines) {
            const double elevation_m = contour.attribute("elevation_m").toDouble();
            EXPECT_NEAR(contour.geometry().vertexAt(50).x(), at((elevation_m - 105) / 0.04, 0).x, 0.01);
            EXPECT_EQ(contour.attribute("is_index").toBool(), elevation_m == 100);
        }
    }
}

TEST_F(Terrain, StreamsInAViewCountTheGroundBeyondIt) {
    const TerrainFiles files = draw_terrain({{valley()}, around(at(0, 0), 100)}, path("drawn"), {});
    EXPECT_NEAR(rows_of(files.lines, "streams").at(0).attribute("catchment_km2").toDouble(), true_km2(4),
                1e-4);
    const Extent drawn = read_dem({files.relief.toStdString()}).grid.extent();
    EXPECT_NEAR(drawn.east - drawn.west, 200, 3);
}

TEST_F(Terrain, DrawingAgainReplacesTheLayersAndOffersNoneAsADem) {
    const QString file = valley();
    add_dem_layer(project_, file);
    for (const double interval_m : {20, 50}) {
        show_terrain(project_, draw_terrain({{file}, {}, interval_m}, path("drawn"), {}), {file});
    }
    QStringList visible;
    for (const QgsMapLayer* shown_layer : project_.layerTreeRoot()->checkedLayers())
        visible << shown_layer->name();
    EXPECT_EQ(visible.join(", "), "Streams, Contours every 50 m, Hillshade");
    EXPECT_EQ(project_.count(), 4);
    EXPECT_EQ(dem_layers(project_).keys().join(' '), file);
}

TEST_F(Terrain, ABasemapIsNotOfferedAsADem) {
    const QString tiles = "type=xyz&url=file://" + path("tiles") + "/%7Bz%7D/%7Bx%7D/%7By%7D.png";
    project_.addMapLayer(new QgsRasterLayer(tiles, "Basemap", "wms"));
    ASSERT_EQ(project_.count(), 1);
    EXPECT_TRUE(dem_layers(project_).isEmpty());
}

TEST_F(Terrain, ACancelledDrawingLeavesNoFiles) {
    const Progress cancel_while_writing([](double done) { return done < 0.95; });
    EXPECT_THROW(draw_terrain({{valley()}}, path("drawn"), cancel_while_writing), Cancelled);
    EXPECT_TRUE(QDir(path("drawn")).isEmpty());
}

}  // namespace
}  // namespace nascente
