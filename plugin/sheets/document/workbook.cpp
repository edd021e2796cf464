// GDAL's XLSX driver writes no formulas, widths or number formats, so only the ZIP is left to GDAL.
#include "plugin/sheets/document/workbook.h"

#include <QFile>
#include <QTemporaryDir>

#include <cpl_conv.h>

#include "plugin/sheets/styles/styles.h"

namespace nascente {
namespace {

QString xml_text(QString text) {
    static const QRegularExpression not_in_xml(R"([\x00-\x08\x0b\x0c\x0e-\x1f])");
    return text.replace(not_in_xml, " ").toHtmlEscaped();
}

/// A place in `resources/report/workbook_styles.xml`: text, then 0 to 3 decimals, then the same in bold.
int cell_style(int decimals, bool bold) {
    return (decimals < 0 || decimals > 3 ? 0 : decimals + 1) + (bold ? 5 : 0);
}

constexpr int most_name_letters = 31;

QString column_name(std::size_t column) {
    constexpr std::size_t letters = 26;
    const QString last = QChar(static_cast<int>('A' + column % letters));
    return column < letters ? last : QChar(static_cast<int>('A' + column / letters - 1)) + last;
}

QString cell_xml(std::size_t row, std::size_t column, const QVariant& value, int decimals, bool bold,
                 const QString& formula = {}) {
    const QString place = column_name(column) + QString::number(row + 1);
    const QString start = QStringLiteral(R"(<c r="%1" s="%2")").arg(place).arg(cell_style(decimals, bold));
    const bool blank = compat::is_null(value) || (decimals >= 0 && !std::isfinite(value.toDouble()));
    if (blank)
        return formula.isEmpty() ? start + "/>" : start + R"( t="str"><f>)" + formula + "</f><v></v></c>";
    if (decimals < 0 && !formula.isEmpty())
        return start + R"( t="str"><f>)" + formula + "</f><v>" + xml_text(value.toString()) + "</v></c>";
    if (decimals < 0)
        return start + R"( t="inlineStr"><is><t xml:space="preserve">)" + xml_text(value.toString()) +
               "</t></is></c>";
    return start + '>' + (formula.isEmpty() ? QString() : "<f>" + formula + "</f>") + "<v>" +
           QString::number(value.toDouble(), 'g', QLocale::FloatingPointShortest) + "</v></c>";
}

QString sheet_xml(const Worksheet& sheet) {
    const DataTable& data = sheet.data;
    QString widths;
    QString rows = R"(<row r="1">)";
    for (std::size_t c = 0; c < data.columns.size(); ++c) {
        const QString heading =
            data.columns[c].heading.isEmpty() ? data.columns[c].name : data.columns[c].heading;
        rows += cell_xml(0, c, heading, -1, true);
        qsizetype width = std::max<qsizetype>(heading.size(), data.columns[c].decimals < 0 ? 6 : 13);
        for (std::size_t r = 0; data.columns[c].decimals < 0 && r < data.rows.size(); ++r)
            width = std::max<qsizetype>(width, data.rows[r].value(static_cast<int>(c)).toString().size());
        widths += QStringLiteral(R"(<col min="%1" max="%1" width="%2" customWidth="1"/>)")
                      .arg(c + 1)
                      .arg(std::min<qsizetype>(width + 2, 90));
    }
    for (std::size_t r = 0; r < data.rows.size(); ++r) {
        rows += QStringLiteral(R"(</row><row r="%1">)").arg(r + 2);
        const bool bold = std::ranges::binary_search(data.stressed_rows, r);
        for (std::size_t c = 0; c < data.columns.size(); ++c) {
            const auto formula = sheet.formulas.find({r, c});
            rows += cell_xml(r + 1, c, data.rows[r].value(static_cast<int>(c)), data.columns[c].decimals,
                             bold, formula == sheet.formulas.end() ? QString() : xml_text(formula->second));
        }
    }
    return R"(<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" state="frozen"/></sheetView></sheetViews><cols>)" +
           widths + "</cols><sheetData>" + rows +
           R"(</row></sheetData><pageSetup paperSize="9" orientation="landscape" fitToHeight="0"/></worksheet>)";
}

std::vector<std::pair<QString, QString>> workbook_parts(const std::vector<Worksheet>& sheets) {
    const QString office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    const QString package = "http://schemas.openxmlformats.org/package/2006/";
    const auto type = [](const QString& part, const char* kind) {
        return QStringLiteral(
                   R"(<Override PartName="/xl/%1" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.%2+xml"/>)")
            .arg(part, kind);
    };
    const auto relation = [&](std::size_t id, const char* kind, const QString& target) {
        return QStringLiteral(R"(<Relationship Id="rId%1" Type="%2/%3" Target="%4"/>)")
            .arg(QString::number(id), office, kind, target);
    };
    const auto relations = [&](const QString& list) {
        return "<Relationships xmlns=\"" + package + "relationships\">" + list + "</Relationships>";
    };
    QString types =
        R"(<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)" +
        type("workbook.xml", "sheet.main") + type("styles.xml", "styles");
    QString links = relation(sheets.size() + 1, "styles", "styles.xml");
    QString names;
    const auto first = std::ranges::max_element(sheets, {}, &Worksheet::opens_first) - sheets.begin();
    std::vector<std::pair<QString, QString>> parts;
    for (std::size_t number = 1; number <= sheets.size(); ++number) {
        const QString part = QStringLiteral("worksheets/sheet%1.xml").arg(number);
        parts.emplace_back("xl/" + part, sheet_xml(sheets[number - 1]));
        types += type(part, "worksheet");
        links += relation(number, "worksheet", part);
        names += QStringLiteral(R"(<sheet name="%1" sheetId="%2" r:id="rId%2"/>)")
                     .arg(xml_text(sheets[number - 1].name.left(most_name_letters)), QString::number(number));
    }
    parts.insert(
        parts.begin(),
        {{"[Content_Types].xml", "<Types xmlns=\"" + package + "content-types\">" + types + "</Types>"},
         {"_rels/.rels", relations(relation(1, "officeDocument", "xl/workbook.xml"))},
         {"xl/_rels/workbook.xml.rels", relations(links)},
         {"xl/styles.xml", fill_template("report/workbook_styles.xml")},
         {"xl/workbook.xml",
          R"(<workbook xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" xmlns:r=")" +
              office + R"("><bookViews><workbookView activeTab=")" + QString::number(first) +
              R"("/></bookViews><sheets>)" + names + "</sheets></workbook>"}});
    return parts;
}

}  // namespace

QString cell_name(std::size_t row, std::size_t column) {
    return column_name(column) + QString::number(row + 2);
}

QString cell_name(const Worksheet& sheet, std::size_t row, std::size_t column) {
    return '\'' + sheet.name.left(most_name_letters).replace('\'', "''") + "'!" + cell_name(row, column);
}

QByteArray to_workbook(const std::vector<Worksheet>& sheets) {
    const QTemporaryDir scratch;
    QFile file(scratch.filePath("sheet.xlsx"));
    // Some versions of Excel and LibreOffice refuse ZIP64.
    const CPLConfigOptionSetter plain_zip("CPL_CREATE_ZIP64", "NO", false);
    void* zip = CPLCreateZip(qUtf8Printable(file.fileName()), nullptr);
    bool written = zip != nullptr;
    for (const auto& [name, xml] : workbook_parts(sheets)) {
        const QByteArray bytes = R"(<?xml version="1.0" encoding="UTF-8"?>)" + xml.toUtf8();
        written = written && CPLCreateFileInZip(zip, qUtf8Printable(name), nullptr) == CE_None &&
                  CPLWriteFileInZip(zip, bytes.constData(), static_cast<int>(bytes.size())) == CE_None &&
                  CPLCloseFileInZip(zip) == CE_None;
    }
    written = zip != nullptr && CPLCloseZip(zip) == CE_None && written;
    if (!written || !file.open(QIODevice::ReadOnly))
        throw InputError(
            Finding{.code = code::sheet_unwritable, .texts = {{"file", file.fileName().toStdString()}}});
    return file.readAll();
}

QByteArray to_workbook(const Section& section) {
    DataTable figures{
        "figures", {}, {{"label"}, {"value", {}, 4}, {"unit"}, {"formula"}, {"working"}, {"source"}}};
    std::vector<Worksheet> sheets;
    for (const Block& block : section.blocks) {
        if (const auto* data = std::get_if<DataTable>(&block)) sheets.push_back({.data = *data});
        if (const auto* list = std::get_if<Figures>(&block)) {
            for (const Figure& f : list->figures)
                figures.rows.push_back({f.label, f.value, f.unit, f.formula, f.working, f.source});
        }
    }
    if (!figures.rows.empty()) sheets.push_back({.data = figures});
    sheets.push_back({.data = findings_table(section.findings)});
    QMap<QString, int> uses;
    for (Worksheet& sheet : sheets) {
        const int use = ++uses[sheet.data.name];
        sheet.name = sheet.data.name + (use > 1 ? QString::number(use) : QString());
        for (DataColumn& column : sheet.data.columns) column.heading.clear();
    }
    return to_workbook(sheets);
}

}  // namespace nascente
