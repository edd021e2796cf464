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

TEST(NewFindings, OfTwoThatTellTheSameTheOneThatNamesItsLinkIsKept) {
    const Finding unplaced{.code = "weak", .severity = Severity::failure, .values = {{"head_m", 90}}};
    Finding placed = unplaced;
    placed.links = {"B1"};
    for (auto [held, added] :
         {std::pair(Findings{unplaced}, placed), std::pair(Findings{placed}, unplaced)}) {
        append_new(held, {added});
        EXPECT_EQ(held, Findings{placed});
    }
    Findings two_pumps{placed};
    placed.links = {"B2"};
    append_new(two_pumps, {placed});
    EXPECT_EQ(two_pumps.size(), 2U);
}

}  // namespace
}  // namespace nascente::test
