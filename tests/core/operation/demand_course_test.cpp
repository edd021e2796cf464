#include "core/operation/demand_course.h"

#include <gtest/gtest.h>

namespace nascente {
namespace {

const Network two_taps{.nodes = {{.id = "A"}, {.id = "B"}, {.id = "C", .demand_m3s = 1}}};

TEST(DemandCourse, PeaksWhereThePatternsTogetherDo) {
    const Operation operation{.times = {.pattern_start_s = 3600},
                              .patterns = {{"a", {1, 3}}, {"b", {4, 0, 2}}},
                              .demands = {{0, 1, 0}, {1, 2, 1}},
                              .demand_multiplier = 2};
    const DemandCourse course = demand_course(two_taps, operation);
    EXPECT_EQ(course.start_m3s, 2 * (3 + 0 + 1));
    // Only in the fourth of six hours do both peak.
    EXPECT_EQ(course.peak_m3s, 2 * (3 + 8 + 1));
    EXPECT_NEAR(course.greatest_day_m3s, 2 * (2 + 4 + 1), 1e-12);

    const DesignFlows flows = with_demand_course({}, course, {.treatment_factor = 1.5});
    EXPECT_EQ(flows.network_m3s, 24);
    EXPECT_NEAR(flows.intake_m3s, 21, 1e-12);
}

TEST(DemandCourse, TheGreatestDayMayStartWithinAStep) {
    const Operation operation{.times = {.pattern_step_s = Seconds{16} * 3600},
                              .patterns = {{"a", {0, 3, 6, 0}}},
                              .demands = {{0, 1, 0}}};
    EXPECT_NEAR(demand_course(two_taps, operation).greatest_day_m3s, 1 + (8 * 3 + 16 * 6) / 24.0, 1e-12);
}

}  // namespace
}  // namespace nascente
