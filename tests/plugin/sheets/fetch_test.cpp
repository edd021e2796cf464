#include <QDirIterator>
#include <QTcpServer>
#include <QTcpSocket>
#include <QUrl>
#include <QtEndian>

#include <qgsapplication.h>

#include <cpl_vsi.h>

#include "plugin/common/wording/wording.h"
#include "plugin/editing/credits.h"
#include "plugin/sheets/document/workbook.h"
#include "plugin/sheets/fetch/get_places.h"
#include "plugin/sheets/fetch/get_terrain.h"
#include "plugin/store/file_swap.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;

/// Every request goes to a server of the test's own, on loopback.
class Fetching : public Scene {
protected:
    void SetUp() override {
        QDir(cache()).removeRecursively();
        ASSERT_TRUE(server_.listen(QHostAddress::LocalHost));
        QObject::connect(&server_, &QTcpServer::newConnection, &server_, [this] {
            QTcpSocket* socket = server_.nextPendingConnection();
            QObject::connect(
                socket, &QTcpSocket::readyRead, socket, [this, socket, got = QByteArray()]() mutable {
                    got += socket->readAll();
                    if (!got.contains("\r\n\r\n") || (got.startsWith("POST") && !got.endsWith("body%3B")))
                        return;
                    requests_ << QUrl::fromPercentEncoding(got);
                    socket->write(answers_.isEmpty() ? answer(404) : answers_.takeFirst());
                    if (!stalls_) socket->disconnectFromHost();
                });
        });
    }

    static QString cache() { return QgsApplication::qgisSettingsDirPath() + "nascente/downloads"; }
    static bool has_cached_files() {
        return QDirIterator(cache(), QDir::Files | QDir::Hidden, QDirIterator::Subdirectories).hasNext();
    }
    [[nodiscard]] QString address() const {
        return "http://127.0.0.1:" + QString::number(server_.serverPort());
    }

    static QByteArray answer(int status, const QByteArray& body = {}) {
        return "HTTP/1.1 " + QByteArray::number(status) +
               " X\r\nRetry-After: 0\r\nConnection: close\r\nContent-Length: " +
               QByteArray::number(body.size()) + "\r\n\r\n" + body;
    }

    QByteArray packed(const QByteArray& bytes) const {
        VSILFILE* file = VSIFOpenL(qUtf8Printable("/vsigzip/" + path("packed.gz")), "wb");
        VSIFWriteL(bytes.constData(), 1, bytes.size(), file);
        VSIFCloseL(file);
        return bytes_of(path("packed.gz"));
    }

    /// Of 3″, rising by a metre with each column.
    QByteArray tile() const {
        constexpr int side = 1201;
        QByteArray heights(2 * side * side, '\0');
        for (qsizetype i = 0; 2 * i < heights.size(); ++i)
            qToBigEndian(static_cast<qint16>(100 + i % side), heights.data() + 2 * i);
        return packed(heights);
    }

    Ran terrain(const QVariantMap& more = {}) {
        QVariantMap parameters{{"EXTENT", "-42.51,-42.49,-21.51,-21.49 [EPSG:4326]"},
                               {"SERVER", address() + '/'},
                               {"OUTPUT", path("dem.tif")}};
        parameters.insert(more);
        return run("getterrain", parameters);
    }

    /// Squares of `side` hundred-thousandths of a degree, each with its tags, in a row near 0° 0°.
    static QByteArray osm(const std::vector<std::pair<int, QString>>& ways, const QString& tail = {}) {
        QString nodes = R"(<node id="1" lat="0.009" lon="0.009"><tag k="place" v="hamlet"/></node>)";
        QString all;
        int id = 10;
        for (const auto& [side, tags] : ways) {
            const int first = id;
            all += QStringLiteral(R"(<way id="%1">)").arg(first);
            for (const auto& [east, north] : {std::pair(0, 0), {side, 0}, {side, side}, {0, side}}) {
                nodes += QStringLiteral(R"(<node id="%1" lat="%2" lon="%3"/>)")
                             .arg(id)
                             .arg((100 + north) * 1e-5, 0, 'f', 5)
                             .arg((10 * first + east) * 1e-5, 0, 'f', 5);
                all += QStringLiteral(R"(<nd ref="%1"/>)").arg(id++);
            }
            all += tags.startsWith("highway") ? QString() : QStringLiteral(R"(<nd ref="%1"/>)").arg(first);
            for (const QString& tag : tags.split(' '))
                all += QStringLiteral(R"(<tag k="%1" v="%2"/>)")
                           .arg(tag.section('=', 0, 0), tag.section('=', 1));
            all += "</way>";
        }
        return (R"(<?xml version="1.0" encoding="UTF-8"?><osm version="0.6">)" + nodes + all + tail +
                "</osm>\n")
            .toUtf8();
    }

    FetchedPlaces places(const QString& file = {}) const {
        return get_places({{{0, 0, 0.01, 0.01}, {}}, address(), file}, {});
    }

    std::string refusal_of_places(const QString& file = {}) const {
        try {
            places(file);
        } catch (const InputError& error) {
            return word(error.findings()).toStdString();
        }
        return "It was not refused.";
    }

    QTcpServer server_;
    QList<QByteArray> answers_;
    QStringList requests_;
    bool stalls_ = false;
};

TEST_F(Fetching, ATileIsFetchedOnceAndCutToTheExtentWithItsMargin) {
    answers_ = {answer(503), answer(200, tile())};
    const Ran ran = terrain();
    ASSERT_TRUE(ran.ok) << ran.log;
    EXPECT_TRUE(requests_.back().startsWith("GET /skadi/S22/S22W043.hgt.gz "));
    EXPECT_THAT(ran.log, HasSubstr("with trees and roofs"));
    const ElevationSampler dem({path("dem.tif").toStdString()});
    EXPECT_NEAR(dem.sample({-42.5, -21.5}).elevation_m, 100 + 600, 1e-3);
    EXPECT_NEAR(dem.extent().north, -21.49 + 10 / 111.32, 0.002);
    EXPECT_THAT(data_credits({.dem_paths = {path("dem.tif")}}).toStdString(),
                HasSubstr("U.S. Geological Survey"));
    EXPECT_TRUE(terrain().ok);
    EXPECT_EQ(requests_.size(), 2);
}

TEST_F(Fetching, ATileOfTheSeaIsAWarningAndOneThatIsWithheldARefusal) {
    answers_ = {answer(200, tile())};
    EXPECT_THAT(terrain({{"EXTENT", "-42.03,-42.01,-21.51,-21.49 [EPSG:4326]"}}).log,
                HasSubstr("no tile S22W042, so the DEM"));
    EXPECT_THAT(terrain({{"SOURCE", "copernicus"}}).log, HasSubstr("Copernicus withholds"));
    EXPECT_TRUE(requests_.back().startsWith(
        "GET /Copernicus_DSM_COG_10_S22_00_W043_00_DEM/Copernicus_DSM_COG_10_S22_00_W043_00_DEM.tif "));
}

TEST_F(Fetching, ABrokenDownloadLeavesNothingBehind) {
    const QByteArray whole = tile();
    for (const QByteArray& broken : {answer(200, whole).chopped(500), answer(200, whole.chopped(500)),
                                     answer(200, "<html>Sign in</html>"), answer(500)}) {
        answers_ = {broken};
        EXPECT_THAT(terrain().log, HasSubstr("Nothing was kept"));
        EXPECT_FALSE(has_cached_files());
        EXPECT_FALSE(QFile::exists(path("dem.tif")));
    }
    stalls_ = true;
    answers_ = {answer(200, whole).chopped(500)};
    EXPECT_THROW(get_terrain({.region = {{-42.51, -21.51, -42.49, -21.49}, {}}, .server = address()},
                             path("dem.tif"), Progress([](double done) { return done == 0; })),
                 Cancelled);
    EXPECT_FALSE(has_cached_files());
    EXPECT_THAT(terrain({{"SERVER", "file:///tiles"}}).log, HasSubstr("no address of a server"));
    EXPECT_THAT(terrain({{"EXTENT", "-45,-40,-22,-20 [EPSG:4326]"}}).log, HasSubstr("Zoom in"));
}

TEST_F(Fetching, BuildingsAreSortedByTagAndSize) {
    // A side of 8 is 79 m², one of 2 is 5 m², and one of 35 is 1,500 m².
    answers_ = {answer(429), answer(200, osm({{8, "building=yes"},
                                              {2, "building=hut"},
                                              {2, "building=yes"},
                                              {8, "building=garage"},
                                              {8, "building=house ruins=yes"},
                                              {35, "building=yes"},
                                              {8, "building=school"},
                                              {8, "building=school"},
                                              {8, "building=yes amenity=clinic"},
                                              {30, "highway=track"},
                                              {30, "highway=motorway"}}))};
    const FetchedPlaces found = places();
    EXPECT_EQ(found.summary, "Houses: 2. Other buildings, left out: 7. Roads: 1. Schools and clinics: 2.");
    EXPECT_EQ(found.houses.rows.front().attribute("area_m2"), 79.0);
    EXPECT_NEAR(found.institutions.rows.front().attribute("demand_lps").toDouble(), 2000.0 / 8 / 3600, 1e-3);
    EXPECT_THAT(codes_of(found.findings), Contains("map_looks_incomplete"));
    EXPECT_THAT(requests_.back().toStdString(),
                testing::AllOf(testing::StartsWith("POST /api/interpreter "),
                               HasSubstr("(0.00000,0.00000,0.01000,0.01000)")));
    const Ran again = run(
        "getplaces",
        {{"EXTENT", "0,0.01,0,0.01 [EPSG:4326]"}, {"SERVER", address()}, {"HOUSES", path("houses.gpkg")}});
    EXPECT_EQ(again.outputs["HOUSE_COUNT"], 2) << again.log;
    EXPECT_EQ(requests_.size(), 2);
}

TEST_F(Fetching, AnAnswerThatOverpassGaveUpIsNotTakenForAWholeOne) {
    answers_ = {answer(200, osm({{8, "building=yes"}}, "<remark> runtime error: Query timed out </remark>"))};
    EXPECT_THAT(refusal_of_places(), HasSubstr("Query timed out"));
    answers_ = {answer(429), answer(504), answer(429)};
    EXPECT_THAT(refusal_of_places(), HasSubstr("Wait some minutes"));
    EXPECT_EQ(requests_.size(), 4);
    EXPECT_FALSE(has_cached_files());
    EXPECT_THAT(refusal_of_places(written("cut.osm", osm({{8, "building=yes"}}).chopped(30))),
                HasSubstr("cannot be read"));
    answers_ = {answer(200, osm({}))};
    EXPECT_THAT(codes_of(places().findings), ElementsAre("map_without_houses", "map_without_roads"));
}

TEST_F(Fetching, OpenBuildingsAreReadFromAFileWithNoRequest) {
    const QByteArray shape =
        R"x("POLYGON((0.001 0.001, 0.00108 0.001, 0.00108 0.00108, 0.001 0.00108, 0.001 0.001))",6FG2)x";
    const QByteArray rows =
        "0.001,0.001,79,0.8," + shape + "\n0.001,0.001,79,0.66," + shape + "\n5,5,79,0.9," + shape + '\n';
    const QByteArray heading = "latitude,longitude,area_in_meters,confidence,geometry,full_plus_code\n";
    for (const QString& file : {written("a.csv", heading + rows), written("b.csv.gz", packed(rows))}) {
        const FetchedPlaces found = places(file);
        EXPECT_TRUE(found.summary.startsWith("Houses: 1. Other buildings, left out: 1."));
        EXPECT_EQ(found.houses.rows.value(0).attribute("credit"), "Google Open Buildings (CC BY 4.0)");
    }
    // As QGIS or a spreadsheet saves it again.
    const QByteArray saved =
        "WKT;Confidence;Longitude;Latitude\n" + shape.left(shape.size() - 5) + ";\"0.8\";0.001;0.001\n;;;\n";
    EXPECT_EQ(places(written("saved.csv", saved)).houses.rows.size(), 1);
    EXPECT_THAT(refusal_of_places(written("far.csv", "inf,0.001,79,0.8," + shape)), HasSubstr("line 1"));
    EXPECT_THAT(refusal_of_places(written("c.csv", rows + "x,y\n")), HasSubstr("line 4"));
    EXPECT_TRUE(requests_.isEmpty());
}

using Portability = Scene;

TEST_F(Portability, AFileThatCannotBeRenamedOverKeepsItsCompanions) {
    // No system renames a file over a folder, as Windows does not over a file that is open.
    QDir(folder_.path()).mkpath("dem.tif/in_use");
    written("dem.tif.ovr", "overviews");
    EXPECT_THROW(replace_file(path("dem.tif"), [](const QString& draft) { save_bytes("new", draft); }),
                 InputError);
    EXPECT_EQ(bytes_of(path("dem.tif.ovr")), "overviews");
}

TEST_F(Portability, AWorkbookNeedsNoZip64) {
    // A local header's "version needed to extract" is 45 with it.
    EXPECT_EQ(to_workbook({Worksheet{"Sheet", {.columns = {{"a"}}}}}).at(4), 20);
}

TEST_F(Portability, ADesignStaysOnTheDatumOfItsHouses) {
    EXPECT_EQ(metric_crs(Crs("EPSG:4674"), {-42.6, -21}).definition(), "EPSG:31983");
    EXPECT_EQ(metric_crs(Crs("EPSG:4258"), {11.5, 50}).definition(), "EPSG:25832");
    EXPECT_EQ(metric_crs(Crs("EPSG:3857"), {-4.74e6, -2.39e6}).definition(), "EPSG:32723");
}

}  // namespace
}  // namespace nascente
