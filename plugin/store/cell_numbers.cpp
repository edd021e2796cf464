#include "plugin/store/cell_numbers.h"

#include <QRegularExpression>

#include "plugin/common/numbers.h"
#include "plugin/common/text.h"

namespace nascente {
namespace {

bool holds_number(const QVariant& cell) {
    bool is_number = false;
    if (cell.userType() != QMetaType::QString) cell.toDouble(&is_number);
    return is_number;
}

bool is_plain_number(const QString& text) {
    return std::ranges::all_of(text, [](QChar letter) {
        const auto code = letter.unicode();
        return (code >= '0' && code <= '9') || code == '.' || code == ',' || code == '-';
    });
}

/// Without the currency sign and the spaces between thousands that a spreadsheet's format adds.
QString bare_number(const QVariant& cell, const WantedColumn& column) {
    QString text = cell.toString().trimmed();
    if (is_plain_number(text)) return text;
    static const QRegularExpression decoration(R"(^(R\$|US\$|[$€£])\s*|\s*€$|(?<=\d)[\s'’](?=\d{3}(\D|$)))",
                                               QRegularExpression::UseUnicodePropertiesOption);
    if (text.size() > 1 && text.startsWith(QLatin1Char(column.bound))) text = text.mid(1).trimmed();
    // The column's own unit may follow, as in "12 m" or "45%".
    const QString name = column.name;
    const QString unit = name.endsWith("_pct")  ? "%"
                         : name.endsWith("_mm") ? "mm"
                         : name.endsWith("_m")  ? "m"
                                                : "";
    if (text.size() > 1 && text.endsWith(unit)) text = text.chopped(unit.size()).trimmed();
    return text.remove(decoration).replace(QChar(0x2212), '-');
}

bool means_no_value(const QString& text) {
    static const QStringList words{"-", "–", "—", "na", "n/a", "null"};
    return !text.isEmpty() && !text.back().isDigit() && words.contains(text, Qt::CaseInsensitive);
}

/// Whether its one mark may part thousands as well as decimals.
bool may_be_thousands(const QString& text, const WantedColumn& column) {
    return may_part_thousands(text) &&
           std::abs(QString(text).remove(text.size() - 4, 1).toDouble()) <= column.most;
}

}  // namespace

NumberReader::NumberReader(QString source, bool point_is_usual)
    : source_(std::move(source)), point_is_usual_(point_is_usual) {}

void NumberReader::look_at(const QVariant& cell, const WantedColumn& column) {
    // A number that is held as one says nothing of how the texts beside it were typed.
    if (cell.userType() != QMetaType::QString) return;
    const QString text = bare_number(cell, column);
    const QChar mark = decimal_mark(text);
    if (mark.isNull() || may_be_thousands(text, column) || !number_with(mark, text)) return;
    bool Marks::* const seen = mark == '.' ? &Marks::point : &Marks::comma;
    of_columns_[&column].*seen = true;
    // Degrees are pasted from a receiver or a web map, with a point whatever the language.
    const bool in_degrees = std::string_view(column.name).ends_with("itude");
    if (!in_degrees || mark == ',') of_table_.*seen = true;
}

Finding NumberReader::about(Finding finding, const QVariant& cell, const WantedColumn& column,
                            QgsFeatureId row) const {
    constexpr int most_shown = 60;
    finding.texts = {{"field", column.name},
                     {"row", i18n("%1 in %2").arg(QString::number(row), source_).toStdString()},
                     {"value", cell.toString().left(most_shown).toStdString()}};
    return finding;
}

QChar NumberReader::settle_mark(const QVariant& cell, const WantedColumn& column, QgsFeatureId row) {
    const Marks& own = of_columns_[&column];
    const Marks& marks = own.point || own.comma ? own : of_table_;
    const QString text = cell.toString();
    // Where these are the money a point parts thousands, whatever the other columns do.
    const bool money = (text.contains("R$") || text.contains(QChar(0x20AC))) && text.contains('.');
    if (marks.comma && !marks.point) return QChar(',');
    if (marks.point && !marks.comma && (own.point || !money)) return QChar('.');
    if (marks.point || !point_is_usual_ || money || text.contains(','))
        throw InputError(about({.code = "number_ambiguous"}, cell, column, row));
    if (findings_.empty())
        findings_.push_back(
            about({.code = "point_assumed", .severity = Severity::assumption}, cell, column, row));
    return QChar('.');
}

QVariant NumberReader::read(const QVariant& value, const WantedColumn& column, QgsFeatureId row) {
    if (compat::is_null(value)) return {};
    if (holds_number(value)) return cell(value.toDouble());
    const QString text = bare_number(value, column);
    if (value.toString().trimmed().isEmpty() || means_no_value(text)) return {};
    const QChar mark = may_be_thousands(text, column) ? settle_mark(value, column, row) : decimal_mark(text);
    if (const std::optional<double> number = number_with(mark, text)) return *number;
    throw InputError(about({.code = "not_a_number"}, value, column, row));
}

}  // namespace nascente
