#include "core/design/budget.h"

#include <numeric>
#include <random>

#include <gmock/gmock.h>

#include "core/methods/stakes.h"
#include "tests/support/systems.h"

namespace nascente {
namespace {

TEST(Budgets, TheBdiFromItsPartsIsWhatOneWorksOutByHand) {
    // 1.0681 × 1.0099 × 1.0804 / 0.9335 = 1.24842.
    EXPECT_DOUBLE_EQ(bdi_of({0.0493, 0.0025, 0.0139, 0.0024, 0.0099, 0.0804, 0.0665}), 0.2484);
    EXPECT_EQ(bdi_of({}), 0);
}

TEST(Budgets, AUnitPriceIsRoundedWithItsBdiBeforeItIsMultiplied) {
    Bill bill;
    bill.add(
        {.item = BillItem::pipe, .quantity = 1000, .unit_price = 21.59, .origin = {"36375", "SINAPI PA"}});
    bill.add({BillItem::washout, 10, 400});
    bill.add({BillItem::air_valve, 1, 400});
    bill.add({BillItem::coagulation, 1});
    const Budget budget = budget_of(bill, 0.25, 4);
    // 21.59 × 1.25 = 26.9875.
    EXPECT_DOUBLE_EQ(budget.total, 26990 + 5000 + 500);
    EXPECT_DOUBLE_EQ(budget.coded_share, 26990 / budget.total);
    EXPECT_DOUBLE_EQ(budget.placeholder_share, 5500 / budget.total);
    std::string ranks;
    for (const AbcEntry& entry : budget.abc) ranks += entry.rank;
    EXPECT_EQ(ranks, "ABC");
}

TEST(Budgets, EveryLineIsInOneGroupAndEveryGroupIsPaidInFull) {
    std::seed_seq seed{18};
    std::mt19937 random(seed);
    for (int months = 1; months <= 36; ++months) {
        Bill bill;
        for (int i = 0; i < 40; ++i)
            bill.add({static_cast<BillItem>(random() % static_cast<unsigned>(BillItem::hypochlorite)),
                      1.0 + static_cast<double>(random() % 999),
                      static_cast<double>(random() % 99999) / 100});
        const Budget budget = budget_of(bill, 0, months);
        EXPECT_NEAR(budget.total, total_cost(bill.building), 1e-6);
        EXPECT_NEAR(budget.abc.back().share_so_far, 1, 1e-9);
        for (const BudgetPart& part : budget.parts) {
            EXPECT_THAT(part.percents,
                        testing::AllOf(testing::SizeIs(months), testing::Each(testing::Ge(0))));
            EXPECT_EQ(std::reduce(part.percents.begin(), part.percents.end()), 100);
        }
    }
}

TEST(Stakes, RunOnFromTheReservoirWhicheverWayAPipeWasDrawn) {
    test::Drawing drawing([](Point) { return 100; }, 0);
    const std::size_t fork = drawing.junction({130, 0});
    drawing.pipe(drawing.tank({0, 0}).node, fork, true);
    drawing.pipe(drawing.junction({130, 50}), fork, true);
    const std::vector<Staking> stakings = stake_out(drawing.system.network, drawing.system.pipes);
    EXPECT_NEAR(stakings[0].to_m, 130, 1e-6);
    EXPECT_NEAR(stakings[1].to_m, 130, 1e-6);
    EXPECT_NEAR(stakings[1].from_m, 180, 1e-6);
}

}  // namespace
}  // namespace nascente
