#include "core/sizing/joints.h"

#include <gmock/gmock.h>

namespace nascente {
namespace {

TEST(Joints, FollowFromTheForksEndsSizesAndTurnsOfADrawing) {
    const Network network{{{.kind = NodeKind::tank}, {}, {}, {}, {}},
                          {{.from = 0, .to = 1, .bore_m = 0.066},
                           {.from = 1, .to = 2, .bore_m = 0.066},
                           {.from = 3, .to = 1, .bore_m = 0.028},
                           {.from = 4, .to = 2, .bore_m = 0.066}}};
    // The first turns by 11°, the third by 45°, and the last meets the second at a right angle.
    const std::vector<Polyline> paths{{{0, 0}, {50, 5}, {100, 0}},
                                      {{100, 0}, {200, 0}},
                                      {{150, 100}, {100, 50}, {100, 0}},
                                      {{200, 80}, {200, 0}}};
    EXPECT_THAT(
        implied_joints(network, paths, {0.075, 0.075, 0.032, 0.075}),
        testing::UnorderedElementsAre(Joint{JointKind::tee, 0, 2, 1}, Joint{JointKind::bend_90, 1, 1, 2},
                                      Joint{JointKind::bend_45, 2, 2}, Joint{JointKind::cap, 2, 2, 3},
                                      Joint{JointKind::cap, 3, 3, 4}));
}

/// Pipes from node 0 to sources in those directions.
std::vector<Joint> star(const Polyline& ends, const std::vector<double>& outside_m) {
    Network network{{{}}};
    std::vector<Polyline> paths;
    for (const Point end : ends) {
        network.links.push_back({.from = 0, .to = network.nodes.size()});
        network.nodes.push_back({.kind = NodeKind::tank});
        paths.push_back({{}, end});
    }
    return implied_joints(network, paths, outside_m);
}

TEST(Joints, FourPipesMeetInACrossWhoseNarrowerLegsAreReduced) {
    EXPECT_THAT(
        star({{1, 0}, {0, 1}, {-1, 0}, {0.1, -1}}, {0.11, 0.085, 0.085, 0.06}),
        testing::UnorderedElementsAre(Joint{JointKind::cross, 0, 1, 0}, Joint{JointKind::reducer, 0, 2, 0},
                                      Joint{JointKind::reducer, 1, 3, 0}));
}

TEST(Joints, ABranchWiderThanItsRunTakesAnEqualTeeAndTwoReducers) {
    EXPECT_THAT(
        star({{1, 0}, {0, 1}, {-1, 0}}, {0.06, 0.11, 0.06}),
        testing::UnorderedElementsAre(Joint{JointKind::tee, 1, 1, 0}, Joint{JointKind::reducer, 1, 0, 0},
                                      Joint{JointKind::reducer, 1, 2, 0}));
}

}  // namespace
}  // namespace nascente
