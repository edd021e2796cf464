#include "raster/proposal/proposal.h"

#include <gdal_priv.h>
#include <gmock/gmock.h>
#include <ogrsf_frmts.h>

#include "core/design/works.h"
#include "core/system/consumption.h"
#include "raster/dem/dem_terrain.h"
#include "tests/support/systems.h"

namespace nascente {
namespace {

PlaceInput sample_village() {
    GDALAllRegister();
    const GDALDatasetUniquePtr file(
        GDALDataset::Open(NASCENTE_SOURCE_DIR "/sample_data/village.gpkg", GDAL_OF_VECTOR));
    PlaceInput input{.crs_wkt = crs_to_wkt("EPSG:32616"), .search_m = 1200};
    for (const auto& house : *file->GetLayerByName("houses")) {
        const OGRPoint* point = house->GetGeometryRef()->toPoint();
        input.houses.push_back({{point->getX(), point->getY()}, house->GetFieldAsDouble("residents")});
    }
    for (const auto& road : *file->GetLayerByName("roads")) {
        Polyline& line = input.roads.emplace_back();
        for (const OGRPoint& point : *road->GetGeometryRef()->toLineString())
            line.push_back({point.getX(), point.getY()});
    }
    return input;
}

TEST(Proposal, GoesFromTheSamplesDemAndHousesToACostedSystem) {
    const std::vector<std::string> tiles{NASCENTE_SOURCE_DIR "/sample_data/jacksboro_dem.tif"};
    const Place place = survey_place(tiles, sample_village());
    System start{.demand = {.allocation = Allocation::by_house}, .catalog = test::hdpe_catalog()};
    for (const Dwelling& house : place.input.houses)
        start.consumers.push_back({house.position, house.residents});
    const DemTerrain ground(describe_crs(place.input.crs_wkt), tiles);

    const Proposal proposal = propose_systems(start, place, ground.terrain(), {});
    ASSERT_EQ(proposal.alternatives.size(), 3);
    const auto& [system, bill, findings, score] = proposal.alternatives.front();
    EXPECT_GE(system.served_count(), 95);
    ASSERT_TRUE(has_works(system));

    // The source gives Q1 at least, and every node that serves houses is within the limits.
    const Analysis analysis = analyse(system);
    EXPECT_THAT(check_works(analysis, {}),
                testing::Each(testing::Field(&Finding::code, testing::Ne("supply_short"))));
    EXPECT_GE(worst_values(analysis).pressure_m.value, 10 - pressure_slack_m);
    EXPECT_LE(worst_values(analysis).static_pressure_m.value, 50 + pressure_slack_m);

    // The bill has a price for everything, and holds every metre of pipe and every house.
    double pipe_m = 0;
    for (const Link& link : system.network.links) pipe_m += link.kind == LinkKind::pipe ? link.length_m : 0;
    std::map<BillItem, double> quantities;
    double total = 0;
    for (const BillLine& line : bill.building) {
        quantities[line.item] += line.quantity;
        total += line.quantity * line.unit_price.value_or(NAN);
    }
    EXPECT_NEAR(quantities[BillItem::pipe], pipe_m, 0.1);
    EXPECT_EQ(quantities[BillItem::connection], system.served_count());
    EXPECT_GT(quantities[BillItem::tank], 0);
    EXPECT_NEAR(bill.capital, total, 0.5);
}

}  // namespace
}  // namespace nascente
