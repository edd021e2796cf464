#include "plugin/common/numbers.h"

#include <QRegularExpression>
#include <QStringList>
#include <cmath>

namespace nascente {

QChar decimal_mark(const QString& text) {
    const auto last = std::max(text.lastIndexOf('.'), text.lastIndexOf(','));
    if (last < 0) return {};
    if (text.count(text.at(last)) == 1) return text.at(last);
    return text.at(last) == '.' ? QChar(',') : QChar('.');
}

std::optional<double> number_with(QChar decimal, QString text) {
    const QChar group = decimal == ',' ? QChar('.') : QChar(',');
    static const QRegularExpression with_point(R"(^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$)");
    static const QRegularExpression with_comma(R"(^[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d+)?$)");
    bool readable = !text.contains(group) || text.contains(decimal == ',' ? with_comma : with_point);
    const double number = readable ? text.remove(group).replace(',', '.').toDouble(&readable) : 0;
    return readable && std::isfinite(number) ? std::optional(number) : std::nullopt;
}

bool may_part_thousands(const QString& text) {
    if (text.size() < 5 || text.at(text.size() - 4).isDigit()) return false;
    static const QRegularExpression pattern(R"(^[-+]?[1-9]\d{0,2}[.,]\d{3}$)");
    return text.contains(pattern);
}

TypedNumber read_typed_number(QString text, QChar usual_decimal) {
    static const QRegularExpression spaced(R"(^[-+]?[1-9]\d{0,2}([\s'’]\d{3})+([.,]\d+)?$)",
                                           QRegularExpression::UseUnicodePropertiesOption);
    static const QRegularExpression space(R"([\s'’])", QRegularExpression::UseUnicodePropertiesOption);
    text = text.trimmed().replace(QChar(0x2212), '-');
    if (text.contains(spaced)) text.remove(space);
    const QChar mark = decimal_mark(text);
    if (may_part_thousands(text) && mark != usual_decimal) return {.ambiguous = true};
    return {number_with(mark, text)};
}

std::optional<bool> read_yes_or_no(const QString& text) {
    static const QStringList yes{"true", "t", "yes", "y", "sim", "s", "1"};
    static const QStringList no{"false", "f", "no", "n", "não", "nao", "0"};
    const QString word = text.trimmed().toLower();
    return yes.contains(word) || no.contains(word) ? std::optional(yes.contains(word)) : std::nullopt;
}

}  // namespace nascente
