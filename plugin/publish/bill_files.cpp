#include "plugin/publish/bill_files.h"

#include "plugin/sheets/document/document.h"
#include "plugin/sheets/document/workbook.h"
#include "plugin/sheets/sizing/bill_sheet.h"
#include "plugin/store/file_swap.h"

namespace nascente {
namespace {

Worksheet with_live_costs(const DataTable& table) {
    constexpr std::size_t cost_column = 5;
    Worksheet sheet{table.title, table};
    const std::size_t total = table.rows.size() - 1;
    for (std::size_t row = 0; row < total; ++row)
        sheet.formulas[{row, cost_column}] = QStringLiteral(R"(IF(E%1="","",ROUND(C%1*E%1,2)))").arg(row + 2);
    if (total > 0) sheet.formulas[{total, cost_column}] = QStringLiteral("SUM(F2:F%1)").arg(total + 1);
    return sheet;
}

}  // namespace

QString bill_file_filter() {
    return i18n("Workbook (*.xlsx);;CSV (*.csv)");
}

void save_bill(const Design& design, const QString& path) {
    const Bill bill = bill_of(design);
    const auto [building, running] = bill_tables(design, bill);
    if (path.endsWith(".csv", Qt::CaseInsensitive)) {
        DataTable both = building;
        both.rows.back()[0] = building.title;
        both.rows.insert(both.rows.end(), running.rows.begin(), running.rows.end());
        both.rows.back()[0] = running.title;
        return save_bytes(to_csv(both), path);
    }
    if (!path.endsWith(".xlsx", Qt::CaseInsensitive))
        throw InputError(Finding{.code = "bill_format_unknown", .texts = {{"file", path.toStdString()}}});
    save_bytes(to_workbook({with_live_costs(building),
                            with_live_costs(running),
                            {i18n("Findings"), findings_table(bill.findings)}}),
               path);
}

}  // namespace nascente
