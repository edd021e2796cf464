#include "core/common/new_findings.h"

#include <gtest/gtest.h>

namespace nascente::test {
namespace {

TEST(NewFindings, AddsEachOnceInItsOrder) {
    const Finding low{.code = "pressure_low", .nodes = {"J1"}};
    const Finding high{.code = "pressure_high", .nodes = {"J2"}};
    const Finding fast{.code = "velocity_high", .links = {"P1"}};
    Findings findings{low};
    append_new(findings, {fast, low, high, fast});
    EXPECT_EQ(findings, (Findings{low, fast, high}));
}

TEST(NewFindings, KeepsOneThatDiffersOnlyInAValue) {
    const Finding at_peak{.code = "pressure_low", .nodes = {"J1"}, .values = {{"pressure_m", 8}}};
    const Finding in_fire{.code = "pressure_low", .nodes = {"J1"}, .values = {{"pressure_m", 3}}};
    Findings findings{at_peak};
    append_new(findings, {in_fire});
    EXPECT_EQ(findings, (Findings{at_peak, in_fire}));
}

}  // namespace
}  // namespace nascente::test
