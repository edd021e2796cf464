#include "plugin/sheets/budget/budget_sheet.h"

#include <set>

#include "plugin/editing/reconcile.h"
#include "plugin/sheets/budget/bill_words.h"
#include "plugin/sheets/sizing/pipe_costs.h"
#include "plugin/store/price_table.h"
#include "plugin/store/settings/budget_settings.h"

namespace nascente {
namespace {

double percent_of(double part, double whole) {
    return whole > 0 ? 100 * part / whole : 0;
}

QString in_money(const Design& design, const QString& heading) {
    const QString currency = catalog_currency(design);
    return currency.isEmpty() ? heading : heading + " (" + currency + ')';
}

DataTable budget_lines(const Design& design, const Bill& bill, const Budget& budget,
                       std::map<std::size_t, QString>& numbers) {
    const BillWords words(design);
    DataTable table{"budget",
                    i18n("Itemised budget"),
                    {{"number", i18n("No.")},
                     {"source", i18n("Price from")},
                     {"code", i18n("Code")},
                     {"description", i18n("Description")},
                     {"unit", i18n("Unit")},
                     {"quantity", i18n("Quantity"), 2},
                     {"unit_price", in_money(design, i18n("Unit price")), 2},
                     {"price_with_bdi", in_money(design, i18n("Price with BDI")), 2},
                     {"direct_cost", in_money(design, i18n("Direct cost")), 2},
                     {"cost_with_bdi", in_money(design, i18n("Cost with BDI")), 2}}};
    const auto add_sum = [&](const QString& number, const QString& label, double direct, double cost) {
        table.stressed_rows.push_back(table.rows.size());
        table.rows.push_back({number, {}, {}, label, {}, {}, {}, {}, direct, cost});
    };
    int group = 0;
    for (const BudgetPart& part : budget.parts) {
        add_sum(QString::number(++group), group_name(part.group), part.direct, part.cost);
        int place = 0;
        for (const BudgetLine& priced : part.lines) {
            const BillLine& line = bill.building[priced.line];
            numbers[priced.line] = QStringLiteral("%1.%2").arg(group).arg(++place);
            const auto if_priced = [&](double value) { return priced.price ? QVariant(value) : QVariant(); };
            table.rows.push_back({numbers[priced.line], origin_text(line.origin), qt(line.origin.code),
                                  words.in_full(line), words(line).unit, line.quantity,
                                  if_priced(or_nan(line.unit_price)), if_priced(or_nan(priced.price)),
                                  if_priced(line.cost()), if_priced(priced.cost)});
        }
    }
    add_sum({}, total_label(bill.building), bill.capital, budget.total);
    return table;
}

DataTable schedule_table(const Design& design, const Budget& budget) {
    // A column's name lasts as long as the program.
    static const std::vector<std::string> names = [] {
        std::vector<std::string> all;
        for (int month = 1; month <= setting::work_months.most; ++month)
            all.push_back("month_" + std::to_string(month));
        return all;
    }();
    DataTable table{"schedule",
                    i18n("Schedule of work and payments"),
                    {{"group", i18n("Group")}, {"unit", i18n("Unit")}, {"total", i18n("Total"), 2}}};
    const std::size_t months = budget.parts.empty() ? 0 : budget.parts.front().percents.size();
    for (std::size_t month = 0; month < months; ++month)
        table.columns.push_back({names.at(month).c_str(), i18n("Month %1").arg(month + 1), 2});
    const QString currency = catalog_currency(design);
    std::vector<double> monthly(months);
    for (const BudgetPart& part : budget.parts) {
        QVariantList shares{group_name(part.group), "%", 100.0};
        QVariantList sums{QString(), currency, part.cost};
        for (std::size_t month = 0; month < months; ++month) {
            shares << part.percents[month];
            sums << part.cost * part.percents[month] / 100;
            monthly[month] += sums.last().toDouble();
        }
        table.rows.insert(table.rows.end(), {shares, sums});
    }
    std::array<QVariantList, 3> totals{{{i18n("In the month"), currency, budget.total},
                                        {i18n("Cumulative"), currency, QVariant()},
                                        {i18n("Cumulative"), "%", QVariant()}}};
    double so_far = 0;
    for (const double sum : monthly) {
        so_far += sum;
        totals[0] << sum;
        totals[1] << so_far;
        totals[2] << percent_of(so_far, budget.total);
    }
    for (const QVariantList& row : totals) {
        table.stressed_rows.push_back(table.rows.size());
        table.rows.push_back(row);
    }
    return table;
}

/// A page holds six months.
std::vector<Block> in_half_years(const DataTable& schedule) {
    constexpr int leading = 3;
    constexpr int most_months = 6;
    std::vector<Block> parts;
    for (int first = leading; first < std::ssize(schedule.columns); first += most_months) {
        DataTable part = schedule;
        const auto last = std::min<std::ptrdiff_t>(first + most_months, std::ssize(part.columns));
        part.columns.erase(part.columns.begin() + last, part.columns.end());
        part.columns.erase(part.columns.begin() + leading, part.columns.begin() + first);
        for (QVariantList& row : part.rows) row = row.mid(0, leading) + row.mid(first, most_months);
        parts.emplace_back(part);
    }
    return parts;
}

Findings budget_findings(const Design& design, const Bill& bill) {
    const Settings& settings = design.settings;
    Findings findings;
    if (!bdi_of(settings))
        findings.push_back({.code = "budget_without_bdi", .severity = Severity::assumption});
    if (settings[setting::bdi] && bdi_parts_of(settings))
        findings.push_back({.code = "bdi_given_twice", .severity = Severity::warning});
    std::set<QString> bases;
    for (const BillLine& line : bill.building) {
        if (!line.origin.code.empty() && !line.origin.source.empty()) bases.insert(origin_text(line.origin));
    }
    if (bases.size() > 1)
        findings.push_back(
            {.code = "prices_of_several_months",
             .severity = Severity::advice,
             .texts = {{"bases", QStringList(bases.begin(), bases.end()).join("; ").toStdString()}}});
    append(findings, assumed_defaults(settings, {&setting::work_months}));
    return findings;
}

Figures bdi_figures(const BdiParts& parts) {
    return {i18n("Overheads and profit, BDI"),
            {{"BDI", 100 * bdi_of(parts), 2, "%", "(1 + AC + S + R + G)(1 + DF)(1 + L) / (1 − I) − 1",
              working("(1 + %1 + %2 + %3 + %4)(1 + %5)(1 + %6) / (1 − %7) − 1",
                      {parts.administration, parts.insurance, parts.risk, parts.guarantee, parts.finance,
                       parts.profit, parts.taxes})}}};
}

}  // namespace

BudgetTables budget_tables(const Design& design, const Bill& bill, const Budget& budget) {
    std::map<std::size_t, QString> numbers;
    BudgetTables tables{budget_lines(design, bill, budget, numbers),
                        {"budget_groups",
                         i18n("Summary of the budget"),
                         {{"group", i18n("Group")},
                          {"direct_cost", in_money(design, i18n("Direct cost")), 2},
                          {"cost_with_bdi", in_money(design, i18n("Cost with BDI")), 2},
                          {"share", i18n("Share (%)"), 1}}},
                        {"abc_curve",
                         i18n("ABC curve"),
                         {{"number", i18n("No.")},
                          {"description", i18n("Description")},
                          {"cost_with_bdi", in_money(design, i18n("Cost with BDI")), 2},
                          {"share", i18n("Share (%)"), 2},
                          {"cumulative", i18n("Cumulative (%)"), 2},
                          {"class", i18n("Class")}}},
                        schedule_table(design, budget)};
    for (const BudgetPart& part : budget.parts)
        tables.groups.rows.push_back(
            {group_name(part.group), part.direct, part.cost, percent_of(part.cost, budget.total)});
    tables.groups.stressed_rows = {tables.groups.rows.size()};
    tables.groups.rows.push_back({total_label(bill.building), bill.capital, budget.total, 100.0});
    const BillWords words(design);
    for (const auto& [priced, share_so_far, rank] : budget.abc)
        tables.abc.rows.push_back({numbers[priced.line], words.in_full(bill.building[priced.line]),
                                   priced.cost, percent_of(priced.cost, budget.total), 100 * share_so_far,
                                   QString(QChar(rank))});
    return tables;
}

QString budget_basis(const Design& design, const Budget& budget) {
    QStringList sentences{bdi_of(design.settings) ? i18n("The BDI is %1%.").arg(shown(100 * budget.bdi, 2))
                                                  : i18n("No BDI is included.")};
    if (budget.coded_share > 0)
        sentences << i18n("Of the total, %1% is priced by the codes of a reference table.")
                         .arg(shown(100 * budget.coded_share, 1));
    if (budget.placeholder_share > 0)
        sentences << i18n("Prices with no source make up %1% of the total, and need quotations.")
                         .arg(shown(100 * budget.placeholder_share, 1));
    return sentences.join(' ');
}

Section budget_sheet(const Design& design, const Bill& bill) {
    const Budget budget = budget_of(design, bill);
    const BudgetTables tables = budget_tables(design, bill, budget);
    Section section = bill_sheet(design, bill);
    section.title = i18n("Budget");
    section.summary += ' ' + budget_basis(design, budget);
    const DataTable running = section.table("running_cost");
    section.blocks = {
        section.blocks.front(),
        Paragraph{
            i18n("The soil is taken as ordinary, with no rock or shoring. Fittings, valves and "
                 "concrete are priced as supplied. Site set-up, land and the power supply are left out.")},
        tables.groups};
    if (const auto parts = bdi_parts_of(design.settings); parts && !design.settings[setting::bdi])
        section.blocks.emplace_back(bdi_figures(*parts));
    section.blocks.insert(section.blocks.end(), {tables.lines, tables.abc});
    std::ranges::copy(in_half_years(tables.schedule), std::back_inserter(section.blocks));
    section.blocks.insert(section.blocks.end(), {running, lifetime_figures(design, bill)});
    append(section.findings, budget_findings(design, bill));
    section.outputs.insert({{"DIRECT_COST", bill.capital},
                            {"CODED_SHARE", 100 * budget.coded_share},
                            {"PLACEHOLDER_SHARE", 100 * budget.placeholder_share}});
    return section;
}

Section update_prices(Design& design, const QString& path) {
    Section section{.title = i18n("Prices from a table")};
    const PriceTable prices = read_price_table(path, section.findings);
    append(section.findings, edit_design(design, [&](Design& edited) {
               if (take_prices(edited, prices) == 0)
                   throw InputError(
                       Finding{.code = "price_table_foreign", .texts = {{"file", path.toStdString()}}});
           }));
    DataTable missing{"prices_not_found",
                      i18n("Codes that the table lacks"),
                      {{"code", i18n("Code")},
                       {"description", i18n("Description")},
                       {"unit_price", i18n("Price kept"), 2},
                       {"source", i18n("Price from")}}};
    const BillWords words(design);
    QStringList codes;
    int updated = 0;
    for (const BillLine& line : bill_of(design).building) {
        const QString code = qt(line.origin.code);
        if (code.isEmpty() || prices.prices.contains(price_key(code))) {
            updated += qt(line.origin.source) == prices.source ? 1 : 0;
        } else if (!codes.contains(code)) {
            codes << code;
            missing.rows.push_back(
                {code, words.in_full(line), or_nan(line.unit_price), origin_text(line.origin)});
        }
    }
    section.summary = i18n("Lines priced by %1: %2. Codes not found: %3.")
                          .arg(origin_text({{}, prices.source.toStdString(), prices.month.toStdString()}),
                               QString::number(updated), QString::number(codes.size()));
    section.outputs = {{"PRICES_NOT_FOUND", codes.size()}};
    if (codes.isEmpty()) return section;
    section.blocks = {missing};
    section.findings.push_back(
        {.code = "prices_not_found",
         .severity = Severity::warning,
         .texts = {{"file", path.toStdString()}, {"codes", codes.join(", ").toStdString()}}});
    return section;
}

}  // namespace nascente
