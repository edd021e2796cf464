#include "core/system/standposts.h"

#include <gmock/gmock.h>

#include "core/design/flows.h"
#include "core/system/consumption.h"
#include "tests/support/systems.h"

namespace nascente {
namespace {

/// A tank at 0, and standposts at 200 and 600 m. Three houses of 100 people are nearer the first, and one the
/// second.
class TwoStandposts : public testing::Test {
protected:
    TwoStandposts() {
        system.demand.allocation = Allocation::by_house;
        system.demand.factors.per_capita_lpd = 20;
        system.consumers = {
            {Point{200, 100}, 100}, {Point{200, -200}, 100}, {Point{320, 160}, 100}, {Point{900, 400}, 100}};
        drawing.pipe(drawing.tank({0, 0}).node, near, false);
        drawing.pipe(near, far, false);
        system.nodes[near].taps = system.nodes[far].taps = 1;
        fit_taps(system);
    }

    [[nodiscard]] std::vector<std::string> failures() const {
        std::vector<std::string> codes;
        for (const Finding& finding : check_standposts(system, walks_to_standposts(system)))
            codes.push_back(finding.code);
        return codes;
    }

    test::Drawing drawing{[](Point p) { return 100 - p.x / 20; }, 400};
    System& system = drawing.system;
    std::size_t near = drawing.junction({200, 0});
    std::size_t far = drawing.junction({600, 0});
};

TEST_F(TwoStandposts, PeopleWalkToTheNearestWhichHasATapForEach250) {
    const NodeDetails& post = system.nodes[near];
    EXPECT_EQ(post.fetching.houses, 3);
    EXPECT_NEAR(post.fetching.users, 300, 1e-9);
    EXPECT_NEAR(post.fetching.mean_walk_m, (100 + 200 + 200) / 3.0, 1e-9);
    EXPECT_EQ(post.taps, 2);
    EXPECT_EQ(system.nodes[far].taps, 1);
    EXPECT_THAT(failures(), testing::IsEmpty());
}

TEST_F(TwoStandposts, PipesCarryEveryOpenTapAndTheDayOnlyWhatPeopleUse) {
    EXPECT_NEAR(system.network.nodes[near].demand_m3s, 2 * 7.5 / 60'000, 1e-12);
    EXPECT_NEAR(system.network.nodes[far].demand_m3s, 7.5 / 60'000, 1e-12);
    // K1, K2 and the leakage factor.
    EXPECT_NEAR(daily_peaks_m3s(system)[far], 100 * 0.020 * 1.2 * 1.5 * 1.2 / 86'400, 1e-12);
}

TEST_F(TwoStandposts, AHouseWithinReachOfAServingPipeIsConnectedAndDoesNotWalk) {
    drawing.pipe(near, drawing.junction({200, 90}), true);
    fit_taps(system);
    EXPECT_EQ(system.nodes[near].fetching.houses, 2);
    EXPECT_EQ(system.nodes[near].taps, 1);
    double total_m3s = 0;
    for (const double peak_m3s : daily_peaks_m3s(system)) total_m3s += peak_m3s;
    EXPECT_NEAR(total_m3s, 400 * 0.020 * 1.2 * 1.5 * 1.2 / 86'400, 1e-12);
}

TEST_F(TwoStandposts, EachLimitThatIsBrokenIsAFailure) {
    // The longest walk is 500 m, and the mean 250 m.
    system.demand.standposts.max_walk_m = 499;
    system.demand.standposts.mean_walk_m = 249;
    system.demand.standposts.most_taps = 1;
    fit_taps(system);
    EXPECT_THAT(failures(), testing::ElementsAre("walk_too_far", "mean_walk_too_long", "standpost_crowded"));
}

}  // namespace
}  // namespace nascente
