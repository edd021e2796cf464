#include "plugin/store/csv_text.h"

#include <QRegularExpression>

namespace nascente {

QString csv_text(QString text) {
    static const QRegularExpression like_a_formula(R"(^'*\s*[=+\-@])");
    if (text.contains(like_a_formula)) text.prepend('\'');
    return '"' + text.replace('"', "\"\"") + '"';
}

QByteArray to_csv(const Table& table) {
    QStringList lines{table.fields.names().join(',')};
    for (const QgsFeature& row : table.rows) {
        QStringList cells;
        for (const QVariant& value : row.attributes()) {
            const QString text = compat::is_null(value) ? QString() : value.toString();
            static const QRegularExpression plain(R"(^(-?[\d.]+|\w[\w .]*|)$)");
            cells << (text.contains(plain) ? text : csv_text(text));
        }
        lines << cells.join(',');
    }
    return (lines.join('\n') + '\n').toUtf8();
}

}  // namespace nascente
