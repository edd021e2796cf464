#include "plugin/publish/bill_files.h"

#include "plugin/publish/sheet.h"
#include "plugin/sheets/budget/budget_sheet.h"
#include "plugin/sheets/document/document.h"
#include "plugin/sheets/document/workbook.h"
#include "plugin/store/file_swap.h"
#include "plugin/store/settings/budget_settings.h"

namespace nascente {
namespace {

// Of the bill's flat tables.
constexpr std::size_t flat_quantity = 2;
constexpr std::size_t flat_price = 4;
constexpr std::size_t flat_cost = 5;
constexpr std::size_t flat_price_with_bdi = 9;
constexpr std::size_t flat_cost_with_bdi = 10;

/// Blank for an item with no price.
QString if_priced(std::size_t row, std::size_t price, const QString& formula) {
    return QStringLiteral(R"(IF(%1="","",%2))").arg(cell_name(row, price), formula);
}

QString rounded_product(const QString& one, const QString& other) {
    return QStringLiteral("ROUND(%1*%2,2)").arg(one, other);
}

QString column_sum(std::size_t first_row, std::size_t last_row, std::size_t column) {
    return QStringLiteral("SUM(%1:%2)").arg(cell_name(first_row, column), cell_name(last_row, column));
}

DataTable with_bdi_columns(DataTable table, const Budget& budget) {
    table.columns.push_back({"price_with_bdi", i18n("Price with BDI"), 2});
    table.columns.push_back({"cost_with_bdi", i18n("Cost with BDI"), 2});
    for (const BudgetPart& part : budget.parts) {
        for (const BudgetLine& line : part.lines)
            table.rows[line.line] << cell(or_nan(line.price)) << (line.price ? line.cost : QVariant());
    }
    table.rows.back() << QVariant() << budget.total;
    return table;
}

/// Its last row holds the BDI.
Worksheet basis_sheet(const Design& design, const Budget& budget) {
    const Settings& settings = design.settings;
    Worksheet sheet{"BDI",
                    {.columns = {{"item", i18n("Item")}, {"percent", "%", 2}, {"note", i18n("Note")}}}};
    std::vector<QVariantList>& rows = sheet.data.rows;
    const bool by_parts = bdi_parts_of(settings) && !settings[setting::bdi];
    for (const SettingOf<Number>* part : setting::bdi_parts()) {
        if (by_parts) rows.push_back({i18n(part->label), settings[*part].value_or(0)});
    }
    if (by_parts)
        sheet.formulas[{rows.size(), 1}] =
            "ROUND(((1+SUM(B2:B5)/100)*(1+B6/100)*(1+B7/100)/(1-B8/100)-1)*100,2)";
    sheet.data.stressed_rows = {rows.size()};
    rows.push_back(
        {i18n(setting::bdi.label), 100 * budget.bdi, title_of(design) + ". " + budget_basis(design, budget)});
    return sheet;
}

/// @param markup The factor of the BDI, if the table has its columns.
Worksheet flat_sheet(const DataTable& table, const QString& markup = {}) {
    Worksheet sheet{table.title, table};
    const std::size_t total = table.rows.size() - 1;
    const auto calculate = [&](std::size_t price, std::size_t cost) {
        for (std::size_t row = 0; row < total; ++row)
            sheet.formulas[{row, cost}] = if_priced(
                row, flat_price, rounded_product(cell_name(row, flat_quantity), cell_name(row, price)));
        if (total > 0) sheet.formulas[{total, cost}] = column_sum(0, total - 1, cost);
    };
    calculate(flat_price, flat_cost);
    if (markup.isEmpty()) return sheet;
    calculate(flat_price_with_bdi, flat_cost_with_bdi);
    for (std::size_t row = 0; row < total; ++row)
        sheet.formulas[{row, flat_price_with_bdi}] =
            if_priced(row, flat_price, rounded_product(cell_name(row, flat_price), markup));
    return sheet;
}

/// Takes its quantities and prices from `flat`. `rows` gets the row of each line of the bill.
Worksheet budget_worksheet(const DataTable& table, const Budget& budget, const Worksheet& flat,
                           const QString& markup, std::map<std::size_t, std::size_t>& rows) {
    namespace column = budget_column;
    Worksheet sheet{.name = i18n("Budget"), .data = table, .opens_first = true};
    const std::size_t total = table.rows.size() - 1;
    std::size_t row = 0;
    for (const BudgetPart& part : budget.parts) {
        for (const std::size_t sum : {column::cost, column::cost_with_bdi}) {
            sheet.formulas[{row, sum}] = column_sum(row + 1, row + part.lines.size(), sum);
            sheet.formulas[{total, sum}] += (row == 0 ? "" : "+") + cell_name(row, sum);
        }
        for (const BudgetLine& line : part.lines) {
            rows[line.line] = ++row;
            const auto times = [&](std::size_t price, const QString& factor) {
                return if_priced(row, column::price, rounded_product(cell_name(row, price), factor));
            };
            sheet.formulas[{row, column::quantity}] = cell_name(flat, line.line, flat_quantity);
            sheet.formulas[{row, column::price}] =
                QStringLiteral(R"(IF(%1="","",%1))").arg(cell_name(flat, line.line, flat_price));
            sheet.formulas[{row, column::price_with_bdi}] = times(column::price, markup);
            sheet.formulas[{row, column::cost}] = times(column::price, cell_name(row, column::quantity));
            sheet.formulas[{row, column::cost_with_bdi}] =
                times(column::price_with_bdi, cell_name(row, column::quantity));
        }
        ++row;
    }
    return sheet;
}

QString total_of_budget(const Worksheet& budget) {
    return cell_name(budget, budget.data.rows.size() - 1, budget_column::cost_with_bdi);
}

QString percent_formula(const QString& part, const QString& whole) {
    return QStringLiteral("IF(%2>0,100*%1/%2,0)").arg(part, whole);
}

/// Its rows stay in the order that they were written in.
Worksheet abc_worksheet(const DataTable& table, const Budget& budget, const Worksheet& lines,
                        const std::map<std::size_t, std::size_t>& rows) {
    Worksheet sheet{table.title, table};
    for (std::size_t row = 0; row < budget.abc.size(); ++row) {
        sheet.formulas[{row, 2}] =
            cell_name(lines, rows.at(budget.abc[row].line.line), budget_column::cost_with_bdi);
        sheet.formulas[{row, 3}] = percent_formula(cell_name(row, 2), total_of_budget(lines));
        sheet.formulas[{row, 4}] = column_sum(0, row, 3);
        sheet.formulas[{row, 5}] = QStringLiteral(R"(IF(%1-%2<80,"A",IF(%1-%2<95,"B","C")))")
                                       .arg(cell_name(row, 4), cell_name(row, 3));
    }
    return sheet;
}

Worksheet schedule_worksheet(const DataTable& table, const Worksheet& lines) {
    constexpr std::size_t whole = 2;  // The column before the months.
    Worksheet sheet{i18n("Schedule"), table};
    const std::size_t totals = table.rows.size() - 3;
    const std::size_t last = table.columns.size() - 1;
    const auto so_far = [](std::size_t row, std::size_t column) {
        return QStringLiteral("SUM(%1:%2)").arg(cell_name(row, whole + 1), cell_name(row, column));
    };
    for (std::size_t row = 0; row < totals; row += 2) {
        sheet.formulas[{row, whole}] = so_far(row, last);
        sheet.formulas[{row + 1, whole}] =
            cell_name(lines, lines.data.stressed_rows[row / 2], budget_column::cost_with_bdi);
        for (std::size_t column = whole; column <= last; ++column) {
            if (column > whole)
                sheet.formulas[{row + 1, column}] =
                    cell_name(row + 1, whole) + '*' + cell_name(row, column) + "/100";
            sheet.formulas[{totals, column}] += (row == 0 ? "" : "+") + cell_name(row + 1, column);
        }
    }
    for (std::size_t column = whole + 1; column <= last; ++column) {
        sheet.formulas[{totals + 1, column}] = so_far(totals, column);
        sheet.formulas[{totals + 2, column}] =
            percent_formula(cell_name(totals + 1, column), cell_name(totals, whole));
    }
    return sheet;
}

QByteArray budget_workbook(const Design& design, const Bill& bill) {
    const Budget budget = budget_of(design, bill);
    const BudgetTables tables = budget_tables(design, bill, budget);
    const auto [building, running] = bill_tables(design, bill);
    const Worksheet basis = basis_sheet(design, budget);
    const QString markup = "(1+" + cell_name(basis, basis.data.rows.size() - 1, 1) + "/100)";
    const Worksheet flat = flat_sheet(with_bdi_columns(building, budget), markup);
    std::map<std::size_t, std::size_t> rows;
    const Worksheet lines = budget_worksheet(tables.lines, budget, flat, markup, rows);
    return to_workbook(
        {flat,
         flat_sheet(running),
         {i18n("Findings"), findings_table(budget_sheet(design, bill).findings, word_for_document)},
         lines,
         abc_worksheet(tables.abc, budget, lines, rows),
         schedule_worksheet(tables.schedule, lines),
         basis});
}

}  // namespace

QString bill_file_filter() {
    return i18n("Workbook (*.xlsx);;CSV (*.csv)");
}

void save_bill(const Design& design, const QString& path) {
    const Bill bill = bill_of(design);
    if (path.endsWith(".xlsx", Qt::CaseInsensitive)) return save_bytes(budget_workbook(design, bill), path);
    if (!path.endsWith(".csv", Qt::CaseInsensitive))
        throw InputError(Finding{.code = "bill_format_unknown", .texts = {{"file", path.toStdString()}}});
    const auto [building, running] = bill_tables(design, bill);
    DataTable both = with_bdi_columns(building, budget_of(design, bill));
    both.rows.back()[0] = building.title;
    both.rows.insert(both.rows.end(), running.rows.begin(), running.rows.end());
    both.rows.back()[0] = running.title;
    save_bytes(to_csv(both), path);
}

}  // namespace nascente
