#include "plugin/sheets/budget/bill_sheet.h"

#include "plugin/editing/system/read_system.h"
#include "plugin/sheets/budget/bill_words.h"
#include "plugin/sheets/sizing/pipe_costs.h"
#include "plugin/store/profiles.h"
#include "plugin/store/settings/budget_settings.h"
#include "plugin/store/settings/siting_settings.h"

namespace nascente {
namespace {

DataTable flat_table(const char* name, const QString& title, const BillWords& words,
                     const std::vector<BillLine>& lines) {
    DataTable table{name,
                    title,
                    {{"group", i18n("Group")},
                     {"item", i18n("Item")},
                     {"quantity", i18n("Quantity"), 2},
                     {"unit", i18n("Unit")},
                     {"unit_price", i18n("Unit price"), 2},
                     {"cost", i18n("Cost"), 2},
                     {"price_date", i18n("Price of")},
                     {"code", i18n("Code")},
                     {"source", i18n("Price from")}}};
    for (const BillLine& line : lines) {
        const auto [group, item, unit] = words(line);
        table.rows.push_back({group, item, line.quantity, unit, cell(or_nan(line.unit_price)),
                              line.unit_price ? line.cost() : QVariant(), qt(line.origin.date),
                              qt(line.origin.code), origin_text({.source = line.origin.source})});
    }
    table.stressed_rows = {table.rows.size()};
    table.rows.push_back({QString(), total_label(lines), {}, {}, {}, total_cost(lines), {}, {}, {}});
    return table;
}

double lifetime_of(const Bill& bill, const Budget& budget) {
    return budget.bdi == 0 ? bill.lifetime : bill.lifetime - bill.capital + budget.total;
}

}  // namespace

Bill bill_of(const Design& design) {
    Bill bill = bill_of(to_system(design), parameters_of(design));
    const BillWords words(design);
    for (std::vector<BillLine>* lines : {&bill.building, &bill.running}) {
        for (BillLine& line : *lines) {
            line.origin = words.origin(line);
            if (!line.to_be_designed) continue;
            bill.findings.push_back({.code = "bill_lacks_price",
                                     .severity = Severity::warning,
                                     .texts = {{"item", words(line).item.toStdString()}}});
        }
    }
    append(bill.findings, check_currencies(design));
    append(bill.findings, placeholder_findings(design));
    append(bill.findings, assumed_defaults(design.settings, prices_used(design.settings)));
    return bill;
}

std::vector<const Setting*> prices_used(const Settings& settings) {
    std::vector<const Setting*> used = setting::price_settings();
    if (!settings[setting::itemised]) return used;
    std::erase_if(used, [](const Setting* one) {
        return one == setting_named("PRICE_TRENCH") || one == setting_named("PRICE_CONNECTION");
    });
    std::ranges::copy(setting::construction_settings(), std::back_inserter(used));
    return used;
}

Budget budget_of(const Design& design, const Bill& bill) {
    Budget budget = budget_of(bill, bdi_of(design.settings).value_or(0),
                              static_cast<int>(std::lround(design.settings[setting::work_months])));
    // The same sum, in another order.
    if (budget.bdi == 0) budget.total = bill.capital;
    return budget;
}

QString total_label(const std::vector<BillLine>& lines) {
    const bool whole =
        std::ranges::all_of(lines, [](const BillLine& line) { return line.unit_price.has_value(); });
    return whole ? i18n("Total") : i18n("Total, with no cost for the unpriced");
}

BillTables bill_tables(const Design& design, const Bill& bill) {
    const BillWords words(design);
    return {flat_table("quantities", i18n("To build"), words, bill.building),
            flat_table("running_cost", i18n("To run for a year"), words, bill.running)};
}

Figures lifetime_figures(const Design& design, const Bill& bill) {
    const Budget budget = budget_of(design, bill);
    const Prices prices = prices_of(design.settings);
    const double factor = present_worth_factor(prices);
    return {i18n("Over its life"),
            {{i18n("Present-worth factor"),
              factor,
              2,
              {},
              "(1 − (1 + i)⁻ⁿ) / i",
              working("(1 − (1 + %1)^−%2) / %3", {prices.discount_rate, prices.years, prices.discount_rate}),
              i18n("An annuity")},
             {i18n("Lifetime cost"),
              lifetime_of(bill, budget),
              0,
              {},
              i18n("Capital + energy × price × factor"),
              working("%1 + %2 × %3 × %4", {budget.total, bill.kwh_a_year, prices.energy_per_kwh, factor})}}};
}

Section bill_sheet(const Design& design, const Bill& bill) {
    const BillTables tables = bill_tables(design, bill);
    const Budget budget = budget_of(design, bill);
    const QString costs = budget.bdi == 0 ? i18n("%1 to build, and %2 a year to run.")
                                          : i18n("%1 to build, with BDI, and %2 a year to run.");
    return {
        .title = i18n("Bill of quantities"),
        .summary = costs.arg(shown_money(design, budget.total), shown_money(design, bill.running_a_year)),
        .blocks = {Paragraph{i18n(
                       "Lengths follow the slope, with nothing added for waste. Pipes that lie "
                       "side by side share a trench. Fittings are those entered, and those that the drawing "
                       "implies at forks, ends, changes of size and turns of 30° or more. What "
                       "exists is left out.")},
                   tables.building, tables.running, lifetime_figures(design, bill)},
        .findings = bill.findings,
        .outputs = {{"COST", budget.total},
                    {"RUNNING_COST", bill.running_a_year},
                    {"LIFETIME_COST", lifetime_of(bill, budget)},
                    {"ENERGY_KWH", bill.kwh_a_year}}};
}

}  // namespace nascente
