#include "core/common/defaults.h"

#include <gmock/gmock.h>

namespace nascente {
namespace {

TEST(Defaults, AStandardTakesTheUsualValueUnlessItHasItsOwn) {
    EXPECT_EQ(*default_text("MAX_PRESSURE", "nbr_2017"), "40");
    EXPECT_EQ(*default_text("MAX_PRESSURE", "nbr_1994"), "50");
    EXPECT_EQ(*default_text("MAX_UNIT_LOSS", "nbr_1994"), "");
    EXPECT_EQ(default_text("NO_SUCH_KEY"), nullptr);
    EXPECT_THROW(default_number("MAX_VELOCITY"), std::logic_error);
}

TEST(SizeSeries, GoesOnInItsLastStep) {
    const SizeSeries series{{1, 5, 30, 40}};
    EXPECT_EQ(series.round_up(5), 5);
    EXPECT_EQ(series.round_up(5.01), 30);
    EXPECT_EQ(series.round_up(61), 70);
}

}  // namespace
}  // namespace nascente
