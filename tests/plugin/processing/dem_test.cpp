#include <qgsrasterlayer.h>

#include <gdal_priv.h>
#include <gdal_utils.h>

#include "plugin/store/design_file.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// A pipe from the origin to J1, 400 m east, on ground that rises from 700 m by 1 in 20.
class GivenDem : public Scene {
protected:
    static double slope(double east, double /*north*/) { return 700 + east / 20; }

    Ran on(const QVariantList& tiles) { return build({line({{0, 0}, {400, 0}})}, {{"DEM", tiles}}); }
    static std::optional<double> end_of(const Design& design) {
        return find_by_id(design.nodes, "J1")->elevation_m;
    }

    QgsRasterLayer* added(const QString& file) {
        auto* layer = new QgsRasterLayer(file, "terrain");
        project_.addMapLayer(layer);
        return layer;
    }
    /// Through `gdal_translate`, or through `gdalwarp`.
    QString converted(const QString& file, const QString& name, const char* options,
                      bool warp = false) const {
        CPLStringList words(CSLTokenizeString(options));
        const GDALDatasetUniquePtr source(GDALDataset::Open(qUtf8Printable(file)));
        GDALDatasetH handle = GDALDataset::ToHandle(source.get());
        if (warp) {
            GDALWarpAppOptions* parsed = GDALWarpAppOptionsNew(words.List(), nullptr);
            GDALClose(GDALWarp(qUtf8Printable(path(name)), nullptr, 1, &handle, parsed, nullptr));
            GDALWarpAppOptionsFree(parsed);
        } else {
            GDALTranslateOptions* parsed = GDALTranslateOptionsNew(words.List(), nullptr);
            GDALClose(GDALTranslate(qUtf8Printable(path(name)), handle, parsed, nullptr));
            GDALTranslateOptionsFree(parsed);
        }
        return path(name);
    }
    QString zipped(const QString& name, const QMap<QString, QByteArray>& entries) const {
        for (auto entry = entries.cbegin(); entry != entries.cend(); ++entry) {
            VSILFILE* file = VSIFOpenL(qUtf8Printable("/vsizip/" + path(name) + '/' + entry.key()), "wb");
            EXPECT_EQ(VSIFWriteL(entry->constData(), entry->size(), 1, file), 1U);
            VSIFCloseL(file);
        }
        return path(name);
    }
};

TEST_F(GivenDem, AnUndeclaredCollarIsAVoidAndIsSaidToBe) {
    const Ran ran = on({dem([](double east, double north) { return east > 300 ? 0 : slope(east, north); })});
    EXPECT_EQ(end_of(output_of(ran)), std::nullopt);
    EXPECT_THAT(ran.log, AllOf(HasSubstr("cannot be ground"), HasSubstr("In a void")));
}

TEST_F(GivenDem, AFewUndeclaredCellsAreFilled) {
    for (const double stand_in : {-999.0, -10000.0, 0.0}) {
        const auto holed = [&](double east, double north) {
            return std::hypot(east - 400, north) < 15 ? stand_in : slope(east, north);
        };
        const Ran ran = on({dem(holed, QStringLiteral("holed%1.tif").arg(runs_))});
        EXPECT_NEAR(end_of(output_of(ran)).value_or(0), 720, 0.01) << stand_in;
        EXPECT_THAT(ran.log, HasSubstr("cannot be ground"));
    }
}

TEST_F(GivenDem, TheLayersOwnNodataIsUsedAndStoredWithTheDesign) {
    // Too near the ground to be found out.
    QgsRasterLayer* layer = added(dem([](double east, double north) {
        return std::hypot(east - 400, north) < 15 ? 690 : slope(east, north);
    }));
    layer->dataProvider()->setUserNoDataValue(1, {QgsRasterRange(690, 690)});
    const Ran ran = on({layer->id()});
    EXPECT_NEAR(end_of(output_of(ran)).value_or(0), 720, 0.01);
    project_.removeAllMapLayers();
    const Ran profile =
        run("demand", {{"NETWORK", ran.outputs["OUTPUT"]},
                       {"HOUSES", Scene::layer(QStringLiteral("Point?crs=") + utm, {{point(400, 0)}})}});
    EXPECT_NEAR(output_of(profile).tables.value("houses").rows.value(0).attribute("elevation_m").toDouble(),
                720, 0.01);
}

TEST_F(GivenDem, TheLayersOwnCrsIsUsed) {
    QgsRasterLayer* layer = added(converted(dem(slope), "wrong_zone.tif", "-a_srs EPSG:32722"));
    layer->setCrs(QgsCoordinateReferenceSystem(utm));
    EXPECT_NEAR(end_of(output_of(on({layer->id()}))).value_or(0), 720, 0.01);
}

TEST_F(GivenDem, TwoDatumsAreNamedWithTheirDifferenceAndOneCanBeShifted) {
    const QString higher =
        converted(dem([](double east, double north) { return slope(east, north) + 31; }, "whole.tif"),
                  "ellipsoidal.tif", "-srcwin 120 0 80 200");
    const QString base = dem(slope);
    EXPECT_THAT(on({higher, base}).log,
                AllOf(HasSubstr("ellipsoidal.tif is a median of 31.0 m higher"), HasSubstr("|shift=-31")));
    const Ran shifted = on({QString(higher + "|shift=-31"), base});
    EXPECT_NEAR(end_of(output_of(shifted)).value_or(0), 720, 0.01);
    EXPECT_THAT(run("solve", {{"NETWORK", shifted.outputs["OUTPUT"]}}).log, Not(HasSubstr("median")));
}

TEST_F(GivenDem, ArchivesOpenAsTheyAreDownloaded) {
    const QByteArray tile(1201 * 1201 * 2, '\2');  // Every height is 2 × 256 + 2 m.
    for (const QString& archive :
         {zipped("S22W045.SRTMGL1.hgt (1).zip", {{"S22W045.hgt", tile}}),
          zipped("NASADEM_HGT_s22w045.zip",
                 {{"s22w045.hgt", tile}, {"s22w045.num", "1"}, {"s22w045.swb", "0"}})})
        EXPECT_EQ(end_of(output_of(on({archive}))), 514) << archive.toStdString();
    const QByteArray heights = bytes_of(dem(slope));
    for (const QString& archive :
         {zipped("21S45_ZN.zip", {{"21S45_ZN.tif", heights}, {"leia.txt", "?"}}),
          zipped("ASTER.zip", {{"a/A_num.tif", bytes_of(flat_dem())}, {"a/B_dem.tif", heights}})})
        EXPECT_NEAR(end_of(output_of(on({archive}))).value_or(0), 720, 0.01) << archive.toStdString();
}

TEST_F(GivenDem, AnAlphaBandIsAMask) {
    const QString part = converted(dem(slope), "part.tif", "-srcwin 0 0 130 200");
    const QString masked =
        converted(part, "alpha.tif", "-dstalpha -te 499000 7649000 501000 7651000 -tr 10 10", true);
    for (const QVariant& given : {QVariant(masked), QVariant(added(masked)->id())}) {
        const Ran ran = on({given});
        const Design design = output_of(ran);
        EXPECT_NEAR(design.nodes[0].elevation_m.value_or(0), 700, 0.01);
        EXPECT_EQ(end_of(design), std::nullopt);
        EXPECT_THAT(ran.log, Not(HasSubstr("cannot be ground")));
    }
}

TEST_F(GivenDem, AMissingTileIsNotPassedOver) {
    const Ran ran = on({dem(slope), path("gone.tif")});
    EXPECT_FALSE(ran.ok);
    EXPECT_THAT(ran.log, HasSubstr("gone.tif"));
}

TEST_F(GivenDem, AFineDemGivesHeightsAndTheCoarseOneCatchments) {
    const auto valley = [](double east, double north) { return 700 + 0.05 * north + 0.1 * std::abs(east); };
    const QString coarse = converted(dem(valley), "coarse.tif", "-tr 40 40 -r average");
    const QString fine =
        converted(dem([&](double east, double north) { return valley(east, north) + 2; }, "raised.tif"),
                  "drone.tif", "-projwin 499800 7650100 500500 7649900 -tr 0.25 0.25 -r bilinear");
    const auto area_km2 = [&](const QVariantList& tiles) {
        const Ran ran =
            run("catchment",
                {{"DEM", tiles}, {"OUTLET", "500000,7649500 [EPSG:32723]"}, {"STREAM_THRESHOLD", 0.2}});
        EXPECT_TRUE(ran.ok) << ran.log;
        return ran.outputs["AREA"].toDouble();
    };
    EXPECT_GT(area_km2({coarse}), 1);
    EXPECT_EQ(area_km2({fine, coarse}), area_km2({coarse}));
    EXPECT_NEAR(end_of(output_of(on({coarse, fine}))).value_or(0), 742, 0.01);
}

TEST_F(GivenDem, TheProjectsDatumTransformationIsUsed) {
    // SIRGAS 2000 and WGS 84 coincide, unless the project says that they are 100 m apart.
    const QgsCoordinateReferenceSystem sirgas("EPSG:31983");
    const QVariantMap layers{{"PIPES", layer("LineString?crs=EPSG:31983", {{line({{0, 0}, {400, 0}})}})},
                             {"SOURCES", layer("Point?crs=EPSG:31983", {{point(0, 0)}})},
                             {"DEM", QStringList(dem(slope))}};
    EXPECT_NEAR(end_of(output_of(build({}, layers))).value_or(0), 720, 0.01);
    for (const bool reversed : {false, true}) {
        QgsCoordinateTransformContext chosen;
        const QgsCoordinateReferenceSystem wgs(utm);
        chosen.addCoordinateOperation(reversed ? wgs : sirgas, reversed ? sirgas : wgs,
                                      "+proj=affine +xoff=100");
        project_.setTransformContext(chosen);
        EXPECT_NEAR(end_of(output_of(build({}, layers))).value_or(0), reversed ? 715 : 725, 0.01);
    }
}

}  // namespace
}  // namespace nascente
