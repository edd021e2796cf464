#include "core/design/budget.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace nascente {
namespace {

std::vector<double> monthly_percents(BudgetGroup group, int months) {
    // The source is proved first, and the houses are connected last. In the order of BudgetGroup.
    constexpr std::array<std::pair<double, double>, 9> spans{{{0, 0.3},
                                                              {0.5, 0.9},
                                                              {0.4, 0.8},
                                                              {0.2, 0.7},
                                                              {0.1, 0.85},
                                                              {0.1, 0.85},
                                                              {0.1, 0.85},
                                                              {0.3, 0.9},
                                                              {0.6, 1}}};
    const auto [start, end] = spans.at(static_cast<std::size_t>(group));
    std::vector<double> percents;
    double before = 0;
    for (int month = 1; month <= months; ++month) {
        const double done =
            std::round(100 * std::clamp((1.0 * month / months - start) / (end - start), 0.0, 1.0));
        percents.push_back(done - std::exchange(before, done));
    }
    return percents;
}

}  // namespace

BudgetGroup group_of(BillItem item) {
    if (item == BillItem::well_riser || item == BillItem::drawn_pump || item >= BillItem::sump)
        return BudgetGroup::pumping;
    constexpr std::array<std::pair<BillItem, BudgetGroup>, 8> firsts{
        {{BillItem::treatment, BudgetGroup::treatment},
         {BillItem::tank, BudgetGroup::storage},
         {BillItem::source, BudgetGroup::sources},
         {BillItem::own_valve, BudgetGroup::connections},
         {BillItem::valve, BudgetGroup::valves},
         {BillItem::fitting, BudgetGroup::fittings},
         {BillItem::trench, BudgetGroup::earthworks},
         {BillItem::pipe, BudgetGroup::pipes}}};
    return std::ranges::find_if(firsts, [&](const auto& first) { return item >= first.first; })->second;
}

double bdi_of(const BdiParts& parts) {
    const double factor = (1 + parts.administration + parts.insurance + parts.risk + parts.guarantee) *
                          (1 + parts.finance) * (1 + parts.profit) / (1 - parts.taxes);
    return hundredths(100 * (factor - 1)) / 100;
}

Budget budget_of(const Bill& bill, double bdi, int months) {
    Budget budget{.bdi = bdi};
    std::map<BudgetGroup, BudgetPart> parts;
    BudgetGroup group = BudgetGroup::storage;
    for (std::size_t i = 0; i < bill.building.size(); ++i) {
        const BillLine& line = bill.building[i];
        if (line.item != BillItem::vessel) group = group_of(line.item);
        BudgetLine priced{i};
        if (line.unit_price) priced.price = hundredths(*line.unit_price * (1 + bdi));
        priced.cost = hundredths(line.quantity * priced.price.value_or(0));
        BudgetPart& part = parts[group];
        part.lines.push_back(priced);
        part.direct += line.cost();
        part.cost += priced.cost;
        budget.total += priced.cost;
        if (priced.price) budget.abc.push_back({priced});
    }
    for (auto& [its_group, part] : parts) {
        part.group = its_group;
        part.percents = monthly_percents(its_group, months);
        budget.parts.push_back(std::move(part));
    }
    std::ranges::stable_sort(budget.abc, std::greater{},
                             [](const AbcEntry& entry) { return entry.line.cost; });
    double so_far = 0;
    for (AbcEntry& entry : budget.abc) {
        const double share = budget.total > 0 ? entry.line.cost / budget.total : 0;
        entry.rank = so_far < 0.95 ? 'B' : 'C';
        if (so_far < 0.8) entry.rank = 'A';
        entry.share_so_far = so_far += share;
        const PriceOrigin& origin = bill.building[entry.line.line].origin;
        budget.placeholder_share += origin.source.empty() ? share : 0;
        budget.coded_share += origin.source.empty() || origin.code.empty() ? 0 : share;
    }
    return budget;
}

}  // namespace nascente
