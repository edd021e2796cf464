#pragma once

#include <cmath>
#include <functional>
#include <random>

#include "raster/proposal/proposal.h"
#include "tests/support/systems.h"

// Invented villages on invented ground, 3 km across, in metres east and north of its middle.
namespace nascente::test {

struct Village {
    static constexpr Point middle{501'500, 7'598'500};
    static Point at(double east, double north) { return {middle.x + east, middle.y + north}; }

    /// `input` has its points east and north of the middle, and needs no CRS.
    Village(const std::function<double(Point)>& height, PlaceInput input) {
        const Grid grid{100, 100, middle.x - 1500, middle.y + 1500, 30, 30, "EPSG:32723"};
        std::vector<float> heights(grid.size());
        for (std::size_t i = 0; i < heights.size(); ++i) {
            const Point centre = grid.centre(grid.cell(i));
            heights[i] = static_cast<float>(height({centre.x - middle.x, centre.y - middle.y}));
        }
        input.crs_wkt = grid.crs_wkt;
        input.search_m = 500;
        for (Dwelling& house : input.houses) house.position = at(house.position.x, house.position.y);
        for (Point& site : input.sites) site = at(site.x, site.y);
        for (std::vector<Polyline>* lines : {&input.roads, &input.footprints}) {
            for (Polyline& line : *lines) {
                for (Point& point : line) point = at(point.x, point.y);
            }
        }
        place = survey_place(make_dem(grid, std::move(heights)), input);
        terrain = {ExactGround(place)};
        start.demand.allocation = Allocation::by_house;
        start.catalog = hdpe_catalog();
        for (const PipeSize& size : hdpe_catalog()) {
            if (size.material == "HDPE")
                start.catalog.push_back({"HDPE SDR 7.4",
                                         size.nominal_mm,
                                         0.83 * size.bore_m,
                                         {},
                                         head_of_mpa(2),
                                         no_limit,
                                         2 * size.cost_per_m});
        }
        std::ranges::sort(start.catalog, {}, &PipeSize::bore_m);
        start.limits.cover_m = 0.8;
        for (const Dwelling& house : place.input.houses)
            start.consumers.push_back({house.position, house.residents});
        options.works.economic_mains = true;
        options.layout.ripple_m = 6;
    }

    /// It must be among the input's sites.
    void add_spring(double east, double north, double yield_lps) {
        options.own_sources.push_back(
            {at(east, north), "", yield_lps / litres_per_m3, Source{.type = SourceType::spring}});
    }

    [[nodiscard]] Proposal propose() const { return propose_systems(start, place, terrain, options); }

    Place place;
    Terrain terrain;
    System start;
    ProposalOptions options;
};

/// Four people in each, at random within a square.
inline void add_hamlet(PlaceInput& input, std::mt19937& random, Point centre, double side_m, int houses) {
    const auto offset_m = [&] { return side_m * (static_cast<double>(random() % 10'000) / 10'000 - 0.5); };
    for (int i = 0; i < houses; ++i) {
        const double east_m = offset_m();
        input.houses.push_back({{centre.x + east_m, centre.y + offset_m()}, 4});
    }
}

/// Three hamlets on rolling ground that rises to the north, with a spring somewhere among them.
inline Village random_village(unsigned seed, int houses_a_hamlet) {
    std::mt19937 random(seed);
    const auto between = [&](double least, double most) {
        return std::lerp(least, most, static_cast<double>(random() % 10'000) / 10'000);
    };
    const double slope = between(0.02, 0.2);
    const double relief_m = between(0, 30);
    const double phase = between(0, 6);
    PlaceInput input;
    for (int hamlet = 0; hamlet < 4; ++hamlet) {
        const double east = between(-600, 600);
        const Point centre{east, between(-600, 600)};
        hamlet == 0 ? input.sites.push_back(centre) : add_hamlet(input, random, centre, 250, houses_a_hamlet);
    }
    Village village(
        [=](Point p) {
            return 500 + slope * p.y + relief_m * std::sin(p.x / 300 + phase) * std::cos(p.y / 350);
        },
        input);
    village.add_spring(input.sites[0].x, input.sites[0].y, 10);
    village.options.stream_intakes = false;
    return village;
}

}  // namespace nascente::test
