#include "core/works/construction.h"

#include <gtest/gtest.h>

namespace nascente {
namespace {

TEST(Construction, ATrenchForDn100IsWhatOneWorksOutByHand) {
    // 0.11 + 2 × 0.15 = 0.41, so 0.45 wide; and 0.80 + 0.11 + 0.10 deep.
    const TrenchSection trench = trench_section(0.11, 0.8, {});
    EXPECT_NEAR(trench.width_m, 0.45, 1e-12);
    EXPECT_NEAR(trench.depth_m, 1.01, 1e-12);
    EXPECT_NEAR(trench.digging_m2(), 0.4545, 1e-12);
    EXPECT_NEAR(trench.bedding_m2(), 0.045, 1e-12);
    EXPECT_NEAR(trench.backfill_m2(), 0.4545 - 0.045 - 0.009503, 1e-6);
    EXPECT_TRUE(trench.is_small());
    EXPECT_FALSE(trench_section(0.11, 1.4, {}).is_small());
}

TEST(Construction, AThrustBlockForDn150IsWhatOneWorksOutByHand) {
    // 1 MPa on π 0.17² / 4 = 0.022698 m², times 2 sin 45°.
    const double force_n = thrust_n(JointKind::bend_90, 1e6, 0.17, 0.17);
    EXPECT_NEAR(force_n, 32100, 1);
    // 0.321 m² at 100 kPa is a square of 0.567 m.
    const ThrustBlock block = thrust_block(force_n, 100e3);
    EXPECT_NEAR(block.side_m, 0.6, 1e-12);
    EXPECT_NEAR(block.volume_m3(), 0.6 * 0.6 * 0.3, 1e-12);
    EXPECT_NEAR(thrust_n(JointKind::bend_45, 1e6, 0.17, 0.17), 17372, 1);
    EXPECT_NEAR(thrust_n(JointKind::cap, 1e6, 0.17, 0.17), 22698, 1);
    EXPECT_NEAR(thrust_n(JointKind::tee, 1e6, 0.17, 0.06), 2827, 1);
    EXPECT_NEAR(thrust_n(JointKind::reducer, 1e6, 0.17, 0.06), 22698 - 2827, 1);
}

}  // namespace
}  // namespace nascente
