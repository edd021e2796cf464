
#include <filesystem>

#include "plugin/store/design_file.h"
#include "tests/plugin/support/file_contents.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// A street of 200 m, and the sample village's GeoPackage, which has several layers.
class GivenLayers : public Scene {
protected:
    GivenLayers() { QFile::copy(NASCENTE_SOURCE_DIR "/sample_data/village.gpkg", village_); }

    Ran demand(const QVariant& houses, QVariantMap more = {}) {
        more.insert({{"NETWORK", network_}, {"HOUSES", houses}});
        return run("demand", more);
    }
    static int houses_in(const Ran& ran) {
        return static_cast<int>(output_of(ran).tables.value("houses").rows.size());
    }

    const QString village_ = path("village.gpkg");
    const QVariant network_ = build({line({{0, 0}, {200, 0}})}).outputs["OUTPUT"];
};

TEST_F(GivenLayers, NoOutputReplacesAnInputHoweverEitherIsGiven) {
    const QString houses = village_ + "|layername=houses";
    auto* in_project = new QgsVectorLayer(houses, "homes");
    project_.addMapLayer(in_project);
    in_project->selectAll();
    QFile::link(village_, path("link.gpkg"));
    std::filesystem::create_hard_link(village_.toStdString(), path("hard.gpkg").toStdString());
    const QString vrt =
        written("houses.vrt",
                "<OGRVRTDataSource><OGRVRTLayer name='houses'><SrcDataSource "
                "relativeToVRT='1'>village.gpkg</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>");
    const QVariantList inputs{
        QVariant::fromValue(QgsProcessingFeatureSourceDefinition(in_project->id(), true)),
        QVariant::fromValue(QgsProcessingFeatureSourceDefinition(houses, false, 10)),
        QVariant::fromValue(QgsProperty::fromExpression("'homes'")),
        QVariant::fromValue(in_project),
        houses,
        vrt};
    const QVariantList outputs{village_, path("link.gpkg"), path("hard.gpkg"),
                               QVariant::fromValue(QgsProcessingOutputLayerDefinition(village_))};
    const QStringList before = test::SqlConnection(village_).everything();
    for (int input = 0; input < inputs.size(); ++input) {
        for (int output = 0; output < outputs.size(); ++output) {
            const Ran ran = demand(inputs[input], {{"OUTPUT", outputs[output]}});
            ASSERT_FALSE(ran.ok) << input << ' ' << output;
            EXPECT_THAT(ran.log, HasSubstr("both the input and the output")) << input << ' ' << output;
        }
    }
    EXPECT_EQ(test::SqlConnection(village_).everything(), before);
}

TEST_F(GivenLayers, ATableMayBeAddedBesideOneThatIsReadButNotOverIt) {
    const auto route_to = [&](const QString& output) {
        return run("route", {{"DEM", QStringList(flat_dem())},
                             {"ROADS", village_ + "|layername=roads"},
                             {"START", "500000,7650000 [EPSG:32723]"},
                             {"END", "500300,7650000 [EPSG:32723]"},
                             {"SEARCH_RADIUS", 500},
                             {"OUTPUT", output}});
    };
    const auto route_into = [&](const QString& table) {
        return route_to("ogr:dbname='" + village_ + "' table=\"" + table + "\" (geom)");
    };
    const QStringList roads = test::SqlConnection(village_).ask("SELECT count(*) FROM roads");
    EXPECT_THAT(route_into("roads").log, HasSubstr("both the input and the output"));
    EXPECT_THAT(route_to(path("village")).log, HasSubstr("both the input and the output"));
    EXPECT_TRUE(route_into("route").ok);
    EXPECT_EQ(test::SqlConnection(village_).ask("SELECT count(*) FROM roads"), roads);
}

TEST_F(GivenLayers, TwoOutputsAreNotWrittenToOneFileNorOneOverTheDesignsDem) {
    EXPECT_THAT(
        run("fireflow", {{"NETWORK", network_}, {"OUTPUT", path("one.gpkg")}, {"FLOWS", path("one.gpkg")}})
            .log,
        HasSubstr("a name of its own"));
    const QByteArray tile = bytes_of(flat_dem());
    EXPECT_FALSE(run("exportinp", {{"NETWORK", network_}, {"OUTPUT", flat_dem()}}).ok);
    EXPECT_EQ(bytes_of(flat_dem()), tile);
}

TEST_F(GivenLayers, TheFoldersOfAKmlFileAreNamedAndNoneIsDropped) {
    const auto folder = [](const QByteArray& name, const QByteArray& lon) {
        return "<Folder><name>" + name + "</name><Placemark><Point><coordinates>" + lon +
               ",-21.2515</coordinates></Point></Placemark></Folder>";
    };
    const QString kml = written(
        "houses.kml", "<?xml version='1.0'?><kml xmlns='http://www.opengis.net/kml/2.2'><Document>" +
                          folder("Upper", "-44.9995") + folder("Lower", "-44.9990") + "</Document></kml>");
    const Ran ran = demand(kml);
    EXPECT_FALSE(ran.ok);
    EXPECT_THAT(ran.log, HasSubstr("Upper, Lower"));
    EXPECT_EQ(houses_in(demand(kml + "|layername=Lower")), 1);
}

TEST_F(GivenLayers, AFileOfUnlikeLayersGivesTheOneNamedAsTheParameter) {
    const Ran ran = demand(village_);
    EXPECT_EQ(QString::number(houses_in(ran)),
              test::SqlConnection(village_).ask("SELECT count(*) FROM houses")[0]);
    EXPECT_THAT(ran.log, HasSubstr("Only houses was read"));
}

TEST_F(GivenLayers, ACsvOfLongitudesAndLatitudesIsInWgs84) {
    for (const char* text : {"name,longitude,latitude,residents\nA,-45,-21.25,3\nB,-44.999,-21.25,5\n",
                             "Nome;Lat;Lon;Moradores\r\nA;-21,25;-45;3\r\nB;-21,25;-44,999;5\r\n;;;\r\n",
                             "sep=;\nSurvey of May;;;\n\nname;lon;lat;residents\nA;-45;-21.25;3\n"
                             "B;-44.999;-21.25;5\nTotal;-89.999;-42.5;8\n"}) {
        const Ran ran = demand(written(QStringLiteral("houses%1.csv").arg(runs_), text));
        const QgsFeatureList rows = output_of(ran).tables.value("houses").rows;
        ASSERT_EQ(rows.size(), 2);
        // 45° W is the zone's central meridian, and 0.001° of longitude is 103.8 m there.
        EXPECT_NEAR(rows[0].geometry().asPoint().x(), 500000, 0.01);
        EXPECT_NEAR(rows[1].geometry().asPoint().x(), 500103.8, 0.1);
        EXPECT_EQ(ran.outputs["POPULATION_AT_DESIGN"].toDouble(), 8);
        EXPECT_THAT(ran.log, HasSubstr("WGS 84"));
    }
    EXPECT_THAT(demand(written("metres.csv", "x,y\n500000,7650000\n")).log, HasSubstr("decimal degrees"));
    EXPECT_THAT(demand(written("nowhere.csv", "name,residents\nA,3\n")).log,
                HasSubstr("longitude, latitude"));
}

TEST_F(GivenLayers, RoadsThatAreNotLinesAreNamed) {
    for (const auto& [type, wkt] :
         {std::pair(QString("Point"), point(5, 5)),
          std::pair(QString("Polygon"),
                    QString("POLYGON((500000 7650000, 500100 7650000, 500100 7650010, 500000 7650000))"))}) {
        const Ran ran = run("route", {{"DEM", QStringList(flat_dem())},
                                      {"ROADS", layer(type + "?crs=" + utm, {{wkt}})},
                                      {"START", "500000,7650000 [EPSG:32723]"},
                                      {"END", "500300,7650000 [EPSG:32723]"},
                                      {"SEARCH_RADIUS", 500}});
        EXPECT_THAT(ran.log, HasSubstr("1 of the 1 features of traced are not lines"));
    }
}

TEST_F(GivenLayers, HousesEnteredTwiceAreNamed) {
    const std::vector<Row> once{{point(50, 10)}, {point(90, 10)}};
    std::vector<Row> twice = once;
    twice.insert(twice.end(), once.begin(), once.end());
    EXPECT_THAT(demand(layer(QStringLiteral("Point?crs=") + utm, twice)).log,
                HasSubstr("2 of the 4 houses stand on the same spot"));
    EXPECT_THAT(demand(layer(QStringLiteral("Point?crs=") + utm, once)).log, Not(HasSubstr("same spot")));
}

TEST_F(GivenLayers, AStrayHouseOrNodeAsksForNoTile) {
    const Ran laid = run(
        "layout",
        {{"DEM", QStringList(flat_dem())},
         {"HOUSES",
          layer(QStringLiteral("Point?crs=") + utm, {{"POINT(0 0)"}, {point(50, 10)}, {point(90, 10)}})},
         {"RESERVOIR", layer(QStringLiteral("Point?field=level_m:double&crs=") + utm, {{point(0, 0), {20}}})},
         {"SEARCH_RADIUS", 500}});
    EXPECT_THAT(laid.log, AllOf(HasSubstr("km away"), Not(HasSubstr("Add tile"))));
    const Ran built = build({line({{0, 0}, {200, 0}}), "LINESTRING(0 0, 10 0)"});
    EXPECT_THAT(built.log, AllOf(HasSubstr("km from the rest"), Not(HasSubstr("Add tile"))));
}

}  // namespace
}  // namespace nascente
