#include "plugin/sheets/document/document.h"

#include <QAbstractTextDocumentLayout>
#include <QBuffer>
#include <QFileInfo>
#include <QTextDocument>
#include <QTextDocumentWriter>
#include <QTextTable>
#include <cerrno>
#include <system_error>

#include "plugin/common/full_disk.h"
#include "plugin/sheets/document/charts.h"
#include "plugin/sheets/document/pages.h"
#include "plugin/sheets/document/workbook.h"
#include "plugin/store/csv_text.h"
#include "plugin/store/file_swap.h"

namespace nascente {
namespace {

/// Qt's ODF writer knows only a table's own border, and only widths in points.
void rule_tables(QTextDocument& document) {
    constexpr double points_per_pixel = 0.75;
    document.setTextWidth(chart_width);
    std::vector<std::pair<QTextTable*, QTextTableFormat>> ruled;
    for (QTextFrame* frame : document.rootFrame()->childFrames()) {
        auto* table = qobject_cast<QTextTable*>(frame);
        if (table == nullptr) continue;
        const auto left = [&](int column) {
            return column == table->columns()
                       ? chart_width
                       : document.documentLayout()
                             ->blockBoundingRect(table->cellAt(0, column).firstCursorPosition().block())
                             .left();
        };
        constexpr double padding_pt = 6;  // A word processor's cells need more than Qt's.
        const double share = 1 - table->columns() * padding_pt / (points_per_pixel * chart_width);
        QVector<QTextLength> widths;
        for (int column = 0; column < table->columns(); ++column)
            widths << QTextLength(QTextLength::FixedLength,
                                  padding_pt + share * points_per_pixel * (left(column + 1) - left(column)));
        QTextTableFormat format = table->format();
        format.setColumnWidthConstraints(widths);
        format.setBorder(0.5);
        format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
        format.setCellPadding(2);
        ruled.emplace_back(table, format);
    }
    QTextCursor cursor(&document);
    cursor.beginEditBlock();
    for (const auto& [table, format] : ruled) table->setFormat(format);
    cursor.endEditBlock();
}

QByteArray to_odt(const Section& section) {
    QTextDocument document;
    document.setHtml(to_html(section));
    rule_tables(document);
    QBuffer file;
    if (!QTextDocumentWriter(&file, "odf").write(&document))
        throw std::runtime_error("this Qt writes no ODF");
    return file.data();
}

QByteArray csv_bytes(const DataTable& data, QStringList cells, const QString& decimal_mark) {
    const QChar separator = decimal_mark == "," ? ';' : ',';
    // The byte-order mark tells a spreadsheet that it is UTF-8.
    QString text = QChar(0xfeff) + cells.join(separator) + "\r\n";
    for (const QVariantList& row : data.rows) {
        for (int i = 0; i < cells.size(); ++i) {
            const int decimals = data.columns[i].decimals;
            const QVariant value = row.value(i);
            cells[i] = compat::is_null(value) ? QString()
                       : decimals < 0
                           ? csv_text(value.toString())
                           : QString::number(value.toDouble(), 'f', decimals).replace('.', decimal_mark);
        }
        text += cells.join(separator) + "\r\n";
    }
    return text.toUtf8();
}

}  // namespace

QString section_file_filter() {
    return i18n("PDF (*.pdf);;Text document (*.odt);;Workbook (*.xlsx);;Web page (*.html)");
}

void save_section(const Section& section, const QString& path, const Progress& progress) {
    const QString suffix = QFileInfo(path).suffix().toLower();
    if (suffix == "pdf") return save_bytes(to_pdf(section, progress), path);
    if (suffix == "odt") return save_bytes(to_odt(section), path);
    if (suffix == "html") return save_bytes(to_html(section).toUtf8(), path);
    if (suffix == "xlsx") return save_bytes(to_workbook(section), path);
    throw InputError(Finding{.code = "sheet_format_unknown", .texts = {{"file", path.toStdString()}}});
}

QByteArray to_csv(const DataTable& data) {
    QStringList names;
    for (const DataColumn& column : data.columns) names << column.name;
    return csv_bytes(data, names, ".");
}

QByteArray to_local_csv(const DataTable& data) {
    QStringList headings;
    for (const DataColumn& column : data.columns) headings << csv_text(column.heading);
    return csv_bytes(data, headings, QLocale().decimalPoint());
}

}  // namespace nascente
