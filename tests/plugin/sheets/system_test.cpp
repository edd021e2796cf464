#include <QFileInfo>

#include "core/geometry/polyline.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/editing/houses.h"
#include "plugin/editing/reconcile.h"
#include "plugin/sheets/siting/alternatives.h"
#include "plugin/sheets/siting/design_system.h"
#include "plugin/sheets/siting/main_routes.h"
#include "plugin/sheets/sizing/bill_sheet.h"
#include "plugin/store/design_file.h"
#include "plugin/store/settings/siting_settings.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

using testing::HasSubstr;

class WholeSystem : public Scene {
protected:
    /// A valley that falls to the south, with a street of houses up its eastern side.
    QVariantMap valley(double side_slope = 0.08) {
        std::vector<Row> houses;
        for (int east = 150; east < 750; east += 25) houses.push_back({point(east, -480)});
        return {
            {"DEM", QStringList{dem([=](double east, double north) {
                 return 300 + 0.05 * north + side_slope * std::abs(east);
             })}},
            {"HOUSES", layer(QStringLiteral("Point?crs=") + utm, houses)},
            {"ROADS", layer(QStringLiteral("LineString?crs=") + utm, {{line({{50, -500}, {950, -500}})}})},
            {"SEARCH_RADIUS", 1400}};
    }

    QVariant site(double east, double north) {
        return layer(QStringLiteral("Point?crs=") + utm, {{point(east, north)}});
    }

    /// From the stored tables, by a fresh solve, and not from what the algorithm says of itself.
    static void expect_sound(const Design& design) {
        const std::vector<House> houses = houses_of(design);
        EXPECT_GE(std::ranges::count(houses, QString(), &House::left_out), 0.95 * houses.size());
        const Analysis analysis = analyse(design);
        for (std::size_t i = 0; i < design.nodes.size(); ++i) {
            if (design.nodes[i].is_source() || design.nodes[i].demand_lps.value_or(0) <= 0) continue;
            const double ground_m = or_nan(design.nodes[i].elevation_m);
            EXPECT_GE(analysis.solution.head_m[i] - ground_m, 10) << design.nodes[i].id.toStdString();
            EXPECT_LE(analysis.static_head_m[i] - ground_m, 50) << design.nodes[i].id.toStdString();
        }
        EXPECT_EQ(design.links.size(), design.nodes.size() - 1) << "Pipes in one trench were joined.";
        for (const ServiceLine& line : service_lines(to_system(design))) EXPECT_LT(line.length_m, 45);
        // A proposal holds the limits along its pipes, and reports the houses above or below them that miss.
        const auto missing = std::ranges::count_if(analysis.houses, [](const HousePressure& house) {
            return house.pressure_m < 9.995 || house.static_pressure_m > 50.005;
        });
        EXPECT_LE(missing, 0.05 * houses.size());
        EXPECT_EQ(std::ranges::count(analysis.findings, Severity::failure, &Finding::severity), missing);
    }

    void expect_sound_village(const QString& village, const QStringList& tiles) {
        expect_sound(output_of(run("designsystem", {{"DEM", tiles},
                                                    {"HOUSES", village + "|layername=houses"},
                                                    {"ROADS", village + "|layername=roads"}})));
    }
};

TEST_F(WholeSystem, ServesTheSample) {
    QFile::copy(NASCENTE_SOURCE_DIR "/sample_data/village.gpkg", path("village.gpkg"));
    expect_sound_village(path("village.gpkg"), {NASCENTE_SOURCE_DIR "/sample_data/jacksboro_dem.tif"});
}

TEST_F(WholeSystem, ServesTwoRealVillages) {
    const QString terrain = NASCENTE_SOURCE_DIR "/../shared/data/terrain/";
    if (!QFileInfo::exists(terrain)) GTEST_SKIP() << "The real villages are not here.";
    for (const char* name : {"ramsenthal.gpkg", "harsdorf.gpkg"}) {
        QFile::copy(terrain + name, path(name));
        expect_sound_village(path(name), {terrain + "N49E011.hgt.zip", terrain + "N50E011.hgt.zip"});
    }
}

TEST_F(WholeSystem, BreaksThePressureOnASteepStreet) {
    const Design design = output_of(run("designsystem", valley(0.25)));
    expect_sound(design);
    // The houses span 144 m, and one zone spans 40 m.
    EXPECT_GE(std::ranges::count(design.links, stored::valve, &LinkRecord::kind), 3);
}

TEST_F(WholeSystem, TheSameInputGivesTheSameDesignAndThreeRankedAlternatives) {
    QVariantMap parameters = valley();
    parameters["ALTERNATIVE_2"] = path("second.gpkg");
    const Ran first = run("designsystem", parameters);
    const Design design = output_of(first);
    EXPECT_EQ(fingerprint(output_of(run("designsystem", parameters))), fingerprint(design));
    const QgsFeatureList rows = design.table(table::alternatives).rows;
    ASSERT_EQ(rows.size(), 3);
    EXPECT_EQ(rows[0].attribute("cost").toDouble(), first.outputs["COST"].toDouble());
    EXPECT_LE(rows[0].attribute("lifetime_cost").toDouble(), rows[1].attribute("lifetime_cost").toDouble());
    const Design second = read_design(path("second.gpkg"));
    EXPECT_NEAR(bill_of(second).capital, rows[1].attribute("cost").toDouble(), 0.01);
    expect_sound(second);
}

TEST_F(WholeSystem, RoutesTheMainAnewFromAnIntakeThatIsPlacedElsewhere) {
    QVariantMap parameters = valley();
    parameters.insert({{"INTAKE", site(0, -300)}, {"RESERVOIR", site(900, -400)}});
    const Design before = output_of(run("designsystem", parameters));
    Design design = before;
    edit_design(design, [](Design& edited) { find_by_id(edited.nodes, "I1")->position = at(850, 100); });
    route_moved_mains(before, design, {}, {});
    // The long main was in two parts, where its class changed.
    ASSERT_EQ(design.links.size(), before.links.size() - 1);
    const auto pump = std::ranges::find(design.links, "intake_pump", &LinkRecord::role);
    // The two sites are 502 m apart on an even slope.
    EXPECT_NEAR(line_length(std::ranges::find(design.links, pump->to_node, &LinkRecord::from_node)->path),
                502, 40);
    expect_sound(design);
}

TEST_F(WholeSystem, AMeasuredYieldIsNotGivenToAStreamThatItChooses) {
    QVariantMap parameters = valley();
    parameters["MEASURED_YIELD"] = 50;
    const Ran ran = run("designsystem", parameters);
    EXPECT_THAT(ran.log, HasSubstr("no source is fixed"));
    EXPECT_EQ(to_system(output_of(ran)).sources.at(0).yield_m3s, std::nullopt);
}

TEST_F(WholeSystem, AnOwnWellKeepsItsValuesAndGetsNoFilter) {
    QVariantMap parameters = valley();
    parameters["OWN_SOURCES"] =
        layer(QStringLiteral(
                  "Point?field=source_type:string&field=yield_lps:double&field=dynamic_depth_m:double&crs=") +
                  utm,
              {{point(850, -380), {"well", 5, 20}}});
    parameters["INTAKE"] = site(850, -380);
    const Design design = output_of(run("designsystem", parameters));
    const NodeRecord& well = *first_site(design, stored::reservoir);
    EXPECT_EQ(std::tuple(well.source_type, well.yield_lps, well.level_m),
              std::tuple(stored::well, Number(5), Number(-20)));
    EXPECT_EQ(std::ranges::count(bill_of(design).building, BillItem::filters, &BillLine::item), 0);
}

TEST_F(WholeSystem, KeepsTheSitesThatThePlannerFixed) {
    QVariantMap parameters = valley();
    parameters.insert({{"INTAKE", site(0, -300)}, {"RESERVOIR", site(900, -400)}});
    const Design design = output_of(run("designsystem", parameters));
    EXPECT_EQ(first_site(design, stored::reservoir)->position, at(0, -300));
    EXPECT_EQ(first_site(design, stored::tank)->position, at(900, -400));
    EXPECT_GE(std::ranges::count(design.links, stored::pump, &LinkRecord::kind), 1);
    expect_sound(design);

    // Designed again, as in the dock, the sites come with their elevations. Only a survey stays one.
    for (const QString& source : {stored::dem, stored::surveyed}) {
        Design start = design;
        find_by_id(start.nodes, first_site(start, stored::reservoir)->id)->elevation_source = source;
        const Design again = design_system(start, {}, {}).alternatives.front();
        EXPECT_EQ(first_site(again, stored::reservoir)->elevation_source, source);
        EXPECT_EQ(std::ranges::count(again.nodes, stored::surveyed, &NodeRecord::elevation_source),
                  source == stored::surveyed ? 1 : 0);
    }
}

TEST_F(WholeSystem, SaysWhyHousesAreLeftOut) {
    QVariantMap parameters = valley();
    parameters["HOUSES"] = layer(
        QStringLiteral("Point?crs=") + utm,
        {{point(200, -480)}, {point(230, -480)}, {point(260, -480)}, {point(900, 900)}, {point(5000, 0)}});
    parameters["RESERVOIR"] = site(600, -500);
    const Ran ran = run("designsystem", parameters);
    const std::vector<House> houses = houses_of(output_of(ran));
    EXPECT_EQ(houses[3].left_out, "too_high");
    EXPECT_EQ(houses[4].left_out, "off_dem");
    EXPECT_EQ(ran.outputs["HOUSES_SERVED"].toInt(), 3);
    EXPECT_THAT(ran.log, HasSubstr("too high for the reservoir"));
}

TEST_F(WholeSystem, StillDesignsTheNetworkOnFlatGroundWithNoStream) {
    QVariantMap parameters = valley();
    parameters.insert({{"DEM", QStringList{flat_dem()}}, {"LOW_FLOW_YIELD", 0.001}});
    const Ran ran = run("designsystem", parameters);
    const Design design = output_of(ran);
    EXPECT_THAT(ran.log, HasSubstr("The ground is flat"));
    EXPECT_GE(ran.outputs["FAILURES"].toInt(), 1);
    EXPECT_EQ(first_site(design, stored::reservoir), nullptr);
    EXPECT_GE(first_site(design, stored::tank)->level_m, 10);
}

TEST_F(WholeSystem, ReportsProgressInOrderAndStopsWhereverItIsCancelled) {
    const Design start = output_of(run("designsystem", valley()));
    std::vector<double> reports;
    design_system(start, {}, Progress([&](double done) { return reports.push_back(done), true; }));
    EXPECT_TRUE(
        std::ranges::is_sorted(reports, [](double later, double earlier) { return later < earlier - 1e-9; }));
    for (const double stop : {0.1, 0.25, 0.5, 0.85}) {
        EXPECT_THROW(design_system(start, {}, Progress([=](double done) { return done < stop; })), Cancelled);
    }
}

TEST(Prices, TwentyYearsAtEightPerCentAreWorthTheTabulatedAnnuity) {
    EXPECT_NEAR(present_worth_factor({.discount_rate = 0.08, .years = 20}), 9.8181, 1e-4);
    EXPECT_EQ(present_worth_factor({.discount_rate = 0, .years = 20}), 20);
}

}  // namespace
}  // namespace nascente
