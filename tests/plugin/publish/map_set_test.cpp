#include "plugin/publish/map_set.h"

#include <QProcess>
#include <QScopeGuard>
#include <array>

#include <qgslayoutitemmap.h>
#include <qgslayoutmanager.h>
#include <qgsprintlayout.h>

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include "plugin/session/tasks.h"
#include "plugin/sheets/styles/styles.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class MapSets : public Scene {
protected:
    /// An L of 600 m east and 500 m north, down a slope of 2%, which takes several plan sheets of A4.
    QString sloping_ell() {
        const QString ground =
            dem([](double east, double /*north*/) { return 100 - 0.02 * east; }, "slope.tif");
        return build({line({{0, 0}, {600, 0}}), line({{600, 0}, {600, 500}})}, {{"DEM", QStringList(ground)}})
            .outputs["OUTPUT"]
            .toString();
    }

    /// With no DEM, which makes it quick to print.
    Design bare_pipe() {
        Design design = output_of(build({line({{0, 0}, {200, 0}})}));
        design.dem_paths.clear();
        for (NodeRecord& node : design.nodes) node.elevation_source = stored::surveyed;
        design.settings.set(setting::paper, "A4");
        return design;
    }

    Ran print(const Design& design, QVariantMap parameters = {}) {
        save_design(design, path("printed.gpkg"));
        parameters.insert({{"NETWORK", path("printed.gpkg")}, {"OUTPUT", path("maps.pdf")}});
        return run("designmap", parameters);
    }

    /// Each page's words, parted by single spaces.
    [[nodiscard]] std::vector<std::string> pages(const QString& name = "maps.pdf") const {
        QProcess reader;
        reader.start("pdftotext", {"-raw", path(name), "-"});
        reader.waitForFinished();
        std::vector<std::string> texts;
        for (const QString& page : QString::fromUtf8(reader.readAll()).split('\f', Qt::SkipEmptyParts))
            texts.push_back(page.simplified().replace("ﬃ", "ffi").replace("ﬁ", "fi").toStdString());
        return texts;
    }

    /// Where on the ground a place on a sheet of A4 lies, given in mm from its upper left corner.
    static Point ground_under(const QString& sheet, Point mm) {
        const GDALDatasetUniquePtr file(GDALDataset::Open(qUtf8Printable(sheet), GDAL_OF_RASTER));
        std::array<double, 6> to{};
        if (!file || file->GetGeoTransform(to.data()) != CE_None || file->GetSpatialRef()->GetUTMZone() != 23)
            throw std::runtime_error("not georeferenced: " + sheet.toStdString());
        const Point pixel{mm.x * file->GetRasterXSize() / 297, mm.y * file->GetRasterYSize() / 210};
        return {to[0] + pixel.x * to[1] + pixel.y * to[2], to[3] + pixel.x * to[4] + pixel.y * to[5]};
    }

    /// By layer, or by the field "Layer" if there is one.
    static QMultiMap<QString, std::shared_ptr<OGRFeature>> features_of(const QString& path) {
        QMultiMap<QString, std::shared_ptr<OGRFeature>> features;
        const GDALDatasetUniquePtr file(GDALDataset::Open(qUtf8Printable(path), GDAL_OF_VECTOR));
        for (OGRLayer* layer : file->GetLayers()) {
            for (const auto& row : *layer)
                features.insert(
                    row->GetFieldIndex("Layer") >= 0 ? row->GetFieldAsString("Layer") : layer->GetName(),
                    std::shared_ptr<OGRFeature>(row->Clone()));
        }
        return features;
    }

    QString template_of(const QString& items) {
        QFile file(path("own.qpt"));
        EXPECT_TRUE(file.open(QIODevice::WriteOnly));
        file.write(
            QString(
                R"(<Layout units="mm"><PageCollection><LayoutItem type="65638" size="210,297,mm" position="0,0,mm"/></PageCollection>)" +
                items + "</Layout>")
                .toUtf8());
        return file.fileName();
    }
};

TEST_F(MapSets, EverySheetAgreesWithTheDesignAndHasItsOwnGeoreferencing) {
    const QString input = sloping_ell();
    const Ran ran = run("designmap", {{"NETWORK", input},
                                      {"OUTPUT", path("maps.pdf")},
                                      {"PAPER", "A4"},
                                      {"ENGINEER", "The engineer"},
                                      {"REGISTRATION", "12-345"},
                                      {"REVISION", "B"},
                                      {"GEOTIFF", path("tif")},
                                      {"PNG", path("png")},
                                      {"IMAGE_DPI", 60},
                                      {"PROJECT", path("maps.qgz")}});
    ASSERT_TRUE(ran.ok) << ran.log;
    EXPECT_THAT(ran.log, Not(HasSubstr("no room")));
    const std::vector<std::string> sheets = pages();
    ASSERT_EQ(sheets.size(), ran.outputs["SHEET_COUNT"].toUInt());
    EXPECT_THAT(sheets[0], AllOf(HasSubstr("Terrain and sites"), HasSubstr("Contours, every")));
    EXPECT_THAT(sheets[1], AllOf(HasSubstr("General plan"), testing::ContainsRegex("1:4,?000"),
                                 HasSubstr("Intake"), Not(HasSubstr("Storage reservoir"))));
    EXPECT_THAT(sheets[2], AllOf(HasSubstr("Velocities"), Not(HasSubstr("over 2.0 m/s"))));
    EXPECT_THAT(sheets[3], HasSubstr("Zone 1"));
    EXPECT_THAT(sheets[4], HasSubstr("Index of the plan sheets"));
    EXPECT_THAT(sheets, testing::Contains(HasSubstr("V 1:")));
    EXPECT_THAT(sheets.back(), HasSubstr("Typical details"));

    QgsProject written;
    ASSERT_TRUE(written.read(path("maps.qgz")));
    const QList<QgsPrintLayout*> layouts = written.layoutManager()->printLayouts();
    ASSERT_EQ(layouts.size(), sheets.size());
    EXPECT_EQ(project_.layoutManager()->printLayouts().size(), sheets.size());
    const QgsGeometry pipes = QgsGeometry::fromWkt(line({{0, 0}, {600, 0}, {600, 500}}));
    QgsGeometry unseen = pipes;
    std::string plans;
    for (int number = 1; number <= layouts.size(); ++number) {
        const std::string& text = sheets[number - 1];
        EXPECT_THAT(
            text,
            AllOf(HasSubstr("Sheet " + std::to_string(number) + " of " + std::to_string(sheets.size())),
                  HasSubstr("UTM zone 23S"), HasSubstr("DEM: slope.tif"), HasSubstr("Engineer: The engineer"),
                  HasSubstr("Registration: 12-345"), HasSubstr("Revision: B")));
        const QString stem = "/maps_sheet" + QString::number(number).rightJustified(2, '0');
        EXPECT_NEAR(QImage(path("png") + stem + ".png").width(), 297 * 60 / 25.4, 1);
        const auto* map = dynamic_cast<QgsLayoutItemMap*>(layouts[number - 1]->itemById("map"));
        if (!map->isVisible()) continue;
        // The map's window runs from (14, 14) to (212, 169) mm. A pixel of the GeoTIFF is 0.4 mm.
        const QgsRectangle window = map->extent();
        for (const QString& file : QStringList{"PDF:" + QString::number(number) + ':' + path("maps.pdf"),
                                               path("tif") + stem + ".tif"}) {
            const double tolerance_m = window.width() / 198 * (file.endsWith("pdf") ? 0.15 : 0.4);
            EXPECT_LT(distance(ground_under(file, {14, 14}), {window.xMinimum(), window.yMaximum()}),
                      tolerance_m)
                << number;
            EXPECT_LT(distance(ground_under(file, {212, 169}), {window.xMaximum(), window.yMinimum()}),
                      tolerance_m)
                << number;
        }
        if (number == 2) {
            EXPECT_LT(distance({window.center().x(), window.center().y()}, at(300, 250)), 0.01);
        }
        if (number <= 5) continue;
        EXPECT_NEAR(window.width(), 198 * 2, 0.01);
        EXPECT_TRUE(pipes.intersects(window));
        unseen = unseen.difference(QgsGeometry::fromRect(window));
        plans += text;
    }
    EXPECT_TRUE(unseen.isEmpty());

    const Design solved = output_of(run("solve", {{"NETWORK", input}}));
    for (const LinkRecord& pipe : solved.links) {
        EXPECT_THAT(plans, HasSubstr(QStringLiteral("%1 · %2 %3 PN 8 · %4 m")
                                         .arg(pipe.id, pipe.material)
                                         .arg(*pipe.nominal_mm)
                                         .arg(*pipe.length_m, 0, 'f', 0)
                                         .toStdString()));
    }
    for (const char* id : {"J1", "J2"}) {
        EXPECT_THAT(plans, HasSubstr(QStringLiteral("%1 z 88.0 p %2")
                                         .arg(id)
                                         .arg(result(solved, "node_results", id, "pressure_m"), 0, 'f', 1)
                                         .toStdString()));
    }
}

TEST_F(MapSets, AUsersTextStaysTextAndNumbersFollowTheLocale) {
    const QString text = "=1+1 <b> [% 1+1 %] d'Água {x}";
    Design design = bare_pipe();
    design.settings.set(setting::title, text);
    design.nodes.front().name = text;
    design.nodes.front().id = design.links.front().from_node = "[% 2+2 %]";
    design.links.front().id = "<i>d'Á";
    QLocale::setDefault(QLocale(QLocale::Portuguese, QLocale::Brazil));
    const auto restore = qScopeGuard([] { QLocale::setDefault(QLocale::c()); });
    const Ran ran = print(design, {{"DXF", path("net.dxf")}, {"KML", path("net.kml")}, {"PLAN_SCALE", 2000}});
    ASSERT_TRUE(ran.ok) << ran.log;
    const std::vector<std::string> sheets = pages();
    const std::string name = "[% 2+2 %] " + text.toStdString();
    EXPECT_THAT(sheets[1], HasSubstr("0,1 "));
    EXPECT_THAT(sheets[2], HasSubstr("from [% 2+2 %]"));
    EXPECT_THAT(sheets[3],
                AllOf(HasSubstr(name), HasSubstr("<i>d'Á"), HasSubstr("z 100,0"), HasSubstr("1:2.000")));
    EXPECT_THAT(sheets.back(), HasSubstr(text.toStdString()));

    const auto dxf = features_of(path("net.dxf"));
    std::vector<std::string> texts;
    for (const auto& label : dxf.values("LABELS_WORKS")) texts.emplace_back(label->GetFieldAsString("Text"));
    EXPECT_THAT(texts, testing::Contains(name));
    const OGRLineString* drawn = dxf.value("PIPES_" + QString::number(*design.links.front().nominal_mm))
                                     ->GetGeometryRef()
                                     ->toLineString();
    EXPECT_LT(distance({drawn->getX(1), drawn->getY(1)}, at(200, 0)), 0.001);

    const auto intake = features_of(path("net.kml")).value("Works and valves");
    EXPECT_EQ(intake->GetFieldAsString("Name"), name);
    EXPECT_THAT(intake->GetFieldAsString("description"),
                AllOf(HasSubstr("&lt;b&gt;"), Not(HasSubstr("<b>"))));
    // The central meridian of UTM zone 23, and 2,350 km south of the equator.
    EXPECT_NEAR(intake->GetGeometryRef()->toPoint()->getX(), -45, 1e-6);
    EXPECT_NEAR(intake->GetGeometryRef()->toPoint()->getY(), -21.25, 0.01);
}

TEST_F(MapSets, TakesAUsersTemplateAndNamesWhatIsWrongWithABadOne) {
    const Design design = bare_pipe();
    const QString map = R"(<LayoutItem type="65639" id="map" position="10,10,mm" size="190,240,mm"/>)";
    const QString label =
        R"(<LayoutItem type="65641" id="%1" position="10,260,mm" size="190,20,mm" labelText="Our office: [% @nascente_subject %] on [% @nascente_paper %]"/>)";
    const Ran ran = print(design, {{"TEMPLATE", template_of(map + label.arg("ours"))}});
    ASSERT_TRUE(ran.ok) << ran.log;
    EXPECT_THAT(ran.log, HasSubstr("go without: legend, scale_bar, north"));
    const std::vector<std::string> sheets = pages();
    EXPECT_THAT(sheets[0], HasSubstr("Our office: General plan on A4"));

    EXPECT_THAT(print(design, {{"TEMPLATE", template_of(label.arg("ours"))}}).log,
                HasSubstr("no map with the ID \"map\""));
    EXPECT_THAT(print(design, {{"TEMPLATE", template_of(map + label.arg("legend"))}}).log,
                HasSubstr("the ID \"legend\" must belong to one item"));
    EXPECT_THAT(print(design, {{"TEMPLATE", template_of(QString(map).replace("190,240", "90,40"))}}).log,
                HasSubstr("at least 150 by 110 mm"));
    EXPECT_THAT(print(design, {{"TEMPLATE", template_of("<")}}).log, HasSubstr("no QGIS layout template"));
    EXPECT_EQ(pages(), sheets);
}

TEST_F(MapSets, PrintsFromATaskLayoutsThatServeAsTemplatesAndNoPdfIfCancelled) {
    const Design design = bare_pipe();
    std::atomic<double> reached = 0;
    bool done = false;
    Tasks tasks;
    const auto start = [&] {
        tasks.run(
            "maps",
            [&](const Progress& progress) {
                write_maps(design, {.pdf = path("maps.pdf"), .open_project = &project_},
                           Progress([&](double share) {
                               progress.report(reached = share);
                               return true;
                           }));
                return [&] { done = true; };
            },
            [](const Findings&) { ADD_FAILURE(); });
    };
    start();
    wait_until([&] { return reached > 0.25; });
    tasks.cancel_all();
    EXPECT_THAT(QDir(path("")).entryList({"*.pdf"}), testing::IsEmpty());
    start();
    wait_until([&] { return done; });
    const std::vector<std::string> ours = pages();
    ASSERT_EQ(project_.layoutManager()->printLayouts().size(), ours.size());

    // As the manual advises: any of our sheets, saved as a template, gives the same set.
    project_.layoutManager()->printLayouts().last()->saveAsTemplate(path("saved.qpt"), QgsReadWriteContext());
    write_maps(design, {.pdf = path("again.pdf"), .template_path = path("saved.qpt")}, {});
    const std::vector<std::string> again = pages("again.pdf");
    const auto same_letters = [](const std::string& a, const std::string& b) {
        return std::ranges::is_permutation(a, b);
    };
    EXPECT_TRUE(std::ranges::equal(ours, again, same_letters));
}

TEST_F(MapSets, OneStepWritesMapsReportAndBillThatAgree) {
    save_design(bare_pipe(), path("design.gpkg"));
    const Ran ran =
        run("publish",
            {{"NETWORK", path("design.gpkg")}, {"OUTPUT", path("São João")}, {"TITLE", "Olho d'Água"}});
    ASSERT_TRUE(ran.ok) << ran.log;
    EXPECT_THAT(QDir(path("São João")).entryList(QDir::Files),
                testing::UnorderedElementsAre("maps.pdf", "maps.qgz", "network.dxf", "network.kml",
                                              "report.pdf", "report.odt", "bill.xlsx", "bill.csv"));
    for (const char* name : {"São João/maps.pdf", "São João/report.pdf"})
        EXPECT_THAT(pages(name).at(0), AllOf(HasSubstr("Olho d'Água"), HasSubstr("200")));
}

}  // namespace
}  // namespace nascente
