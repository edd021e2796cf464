#include <QFileInfo>

#include "core/design/isolation.h"
#include "core/geometry/polyline.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/editing/gestures.h"
#include "plugin/editing/houses.h"
#include "plugin/editing/reconcile.h"
#include "plugin/editing/supply_mains.h"
#include "plugin/sheets/budget/bill_sheet.h"
#include "plugin/sheets/siting/alternatives.h"
#include "plugin/sheets/siting/candidates.h"
#include "plugin/sheets/siting/design_system.h"
#include "plugin/sheets/siting/main_routes.h"
#include "plugin/store/design_file.h"
#include "plugin/store/settings/siting_settings.h"
#include "plugin/store/settings/standpost_settings.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

using testing::HasSubstr;
using testing::UnorderedElementsAre;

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
        for (const HousePressure& house : analysis.houses) {
            EXPECT_GE(house.pressure_m, 9.995);
            EXPECT_LE(house.static_pressure_m, house.house.own_valve ? 100.005 : 50.005);
        }
        const std::size_t systems = connected_components(Adjacency(analysis.system.network)).size();
        EXPECT_EQ(design.links.size(), design.nodes.size() - systems) << "Pipes in one trench were joined.";
        for (const ServiceLine& line : service_lines(analysis.system)) EXPECT_LE(line.length_m, 60);
        EXPECT_EQ(count_failures(analysis.findings), 0)
            << testing::PrintToString(codes_of(analysis.findings));
    }

    static Polyline places_of(const Design& design, const QString& kind) {
        Polyline places;
        for (const NodeRecord& node : design.nodes) {
            if (node.kind == kind && node.role.isEmpty()) places.push_back(node.position.value());
        }
        return places;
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
    QVariantMap parameters = valley(0.25);
    parameters["MOST_TANKS"] = 1;
    const Design design = output_of(run("designsystem", parameters));
    expect_sound(design);
    // The houses span 144 m, one zone spans 40 m, and two houses may have their own valves.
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
    for (const QgsFeature& row : rows)
        EXPECT_THAT(row.attribute("reason").toString().toStdString(), HasSubstr("No. "));
    const Design second = read_design(path("second.gpkg"));
    EXPECT_NEAR(bill_of(second).capital, rows[1].attribute("cost").toDouble(), 0.01);
    expect_sound(second);
}

TEST_F(WholeSystem, RoutesTheMainAnewFromAnIntakeThatIsPlacedElsewhere) {
    QVariantMap parameters = valley();
    parameters.insert({{"INTAKE", site(0, -300)}, {"RESERVOIR", site(900, -400)}, {"MOST_TANKS", 1}});
    const Design before = output_of(run("designsystem", parameters));
    Design design = before;
    edit_design(design, [](Design& edited) { find_by_id(edited.nodes, "I1")->position = at(850, 100); });
    route_moved_mains(before, design, {}, {});
    // However many parts the long main had, it is now one pipe, and nothing else has changed.
    const std::size_t parts = mains_from(before, "I1").at(0).pipes.size();
    ASSERT_EQ(design.links.size(), before.links.size() - parts + 1);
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

TEST_F(WholeSystem, KeepsThePlannersStandpostThroughEveryProposalOrSaysThatItDoesNot) {
    QVariantMap parameters = valley();
    parameters.insert({{"SERVICE", "standpost"}, {"INTAKE", site(0, 600)}, {"PER_CAPITA", 20}});
    Design design = output_of(run("designsystem", parameters));
    edit_design(design, [](Design& edited) {
        place_standpost(edited, at(300, -700), {}, Ground(edited));
        edited.nodes.back().name = "Clinic";
    });
    Design connected = design;
    connected.settings.set(setting::service, "house");
    EXPECT_THAT(codes_of(design_system(connected, {}, {}).section.findings),
                testing::Contains("standpost_not_kept"));
    for (int round = 0; round < 2; ++round) {
        design = design_system(design, {}, {}).alternatives.front();
        const auto clinic = std::ranges::find(design.nodes, "Clinic", &NodeRecord::name);
        ASSERT_NE(clinic, design.nodes.end());
        EXPECT_TRUE(clinic->is_standpost());
        EXPECT_EQ(clinic->position, at(300, -700));
        EXPECT_EQ(std::ranges::count(design.links, clinic->id, &LinkRecord::to_node), 1);
    }
}

TEST_F(WholeSystem, KeepsAnyNumberOfFixedSitesAndUsesThem) {
    QVariantMap parameters = valley();
    const QString points = QStringLiteral("Point?crs=") + utm;
    parameters.insert({{"RESERVOIR", layer(points, {{point(900, -400)}, {point(500, -200)}})},
                       {"MOST_TANKS", 1},
                       {"MOST_SOURCES", 1},
                       {"INTAKE", layer(points, {{point(0, -300)}, {point(0, -700)}})}});
    const Design design = output_of(run("designsystem", parameters));
    EXPECT_THAT(places_of(design, stored::tank), UnorderedElementsAre(at(900, -400), at(500, -200)));
    EXPECT_THAT(places_of(design, stored::reservoir), UnorderedElementsAre(at(0, -300), at(0, -700)));
    const System system = to_system(design);
    for (const auto& component : connected_components(Adjacency(system.network)))
        EXPECT_GT(component.size(), 1);
    expect_sound(design);
}

TEST_F(WholeSystem, ProposingAgainKeepsAMovedTankAndATracedPipeAndReplacesTheRest) {
    QVariantMap parameters = valley();
    parameters["MOST_TANKS"] = 1;
    Design design = output_of(run("designsystem", parameters));
    const Polyline traced{at(200, -545), at(330, -560), at(420, -545)};
    edit_design(design, [&](Design& edited) {
        find_by_id(edited.nodes, "R1")->position = at(950, -350);
        edited.links.push_back({.path = traced, .name = "Mine", .locked = true});
    });
    for (int round = 0; round < 2; ++round) {
        design = design_system(design, {}, {}).alternatives.front();
        EXPECT_THAT(places_of(design, stored::tank), UnorderedElementsAre(at(950, -350)));
        double own_m = 0;
        for (const LinkRecord& link : design.links) own_m += link.name == "Mine" ? line_length(link.path) : 0;
        EXPECT_NEAR(own_m, line_length(traced), 0.01);
        expect_sound(design);
    }
}

TEST_F(WholeSystem, ExtendsAnExistingSystemFromItsPipesAndBillsNoneOfThem) {
    QVariantMap parameters = valley(0.03);
    const QVariant tank = layer(
        QStringLiteral("Point?field=kind:string&field=level_m:double&field=volume_m3:double&crs=") + utm,
        {{point(800, -500), {"tank", 14, 2}}});
    const Ran built =
        build({line({{800, -500}, {450, -500}})},
              {{"DEM", parameters["DEM"]}, {"SOURCES", tank}, {"EXISTING", true}, {"BORE", 55}});
    parameters["EXISTING"] = built.outputs["OUTPUT"];
    const Design design = output_of(run("designsystem", parameters));
    double existing_m = 0;
    double serving_m = 0;
    for (const LinkRecord& link : design.links)
        (link.existing ? existing_m : serving_m) +=
            link.existing || link.serves_houses ? line_length(link.path) : 0;
    EXPECT_NEAR(existing_m, 350, 0.01);
    // From the end of the old pipe to within reach of the last house, at 150 m.
    EXPECT_THAT(serving_m, testing::AllOf(testing::Gt(240), testing::Lt(310)));
    // 96 people need 7 m³, so a second tank stands beside the old one.
    ASSERT_EQ(places_of(design, stored::tank).size(), 2);
    EXPECT_LT(distance(places_of(design, stored::tank)[1], at(800, -500)), 10);
    Design solved = design;
    EXPECT_EQ(count_failures(solve_design(solved).findings), 0);
    double billed_m = 0;
    double all_m = 0;
    for (const BillLine& line : bill_of(design).building)
        billed_m += line.item == BillItem::pipe ? line.quantity : 0;
    for (const LinkRecord& link : design.links)
        all_m += link.kind == stored::pipe && !link.existing ? or_nan(link.length_m) : 0;
    EXPECT_NEAR(billed_m, all_m, 0.1);
}

TEST_F(WholeSystem, ARepairShutsTheRealIsolationValves) {
    const Design design = output_of(run("designsystem", valley()));
    const System system = to_system(design);
    const std::size_t pipe = service_lines(system).front().link;
    const Design shut =
        output_of(run("shutpipe", {{"NETWORK", design.origin}, {"PIPES", design.links[pipe].id}}));
    QStringList drained;
    for (const QgsFeature& row : shut.tables["shut_links"].rows) {
        if (row.attribute("state") == "shut") drained << row.attribute("id").toString();
    }
    EXPECT_EQ(drained.size(), isolated_with(system, {pipe}).size());
    EXPECT_TRUE(drained.contains(design.links[pipe].id));
    EXPECT_TRUE(has_isolation_valves(system));
}

TEST_F(WholeSystem, RanksSitesForEachZone) {
    QVariantMap parameters = valley(0.25);
    std::vector<Row> houses;
    for (int i = 0; i < 160; ++i)
        houses.push_back({point((i < 140 ? 60 : 700) + 5 * (i % 7), -480 + 6 * std::floor(i / 7.0))});
    parameters.insert(
        {{"HOUSES", layer(QStringLiteral("Point?crs=") + utm, houses)}, {"LOW_FLOW_YIELD", 20}});
    const Design design = output_of(run("designsystem", parameters));
    std::map<int, double> best_ground_m;
    for (const QgsFeature& site : design.table(table::reservoir_sites).rows)
        best_ground_m.try_emplace(site.attribute("zone").toInt(), site.attribute("elevation_m").toDouble());
    ASSERT_GE(best_ground_m.size(), 2);
    // The larger hamlet lies 160 m under the other.
    EXPECT_GT(best_ground_m.rbegin()->second - best_ground_m[1], 100);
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
