#include "plugin/store/workbook_reader.h"

#include <QDateTime>
#include <QDir>
#include <QSet>
#include <memory>
#include <utility>

#include "core/common/finding.h"
#include "plugin/common/text.h"
#include "plugin/store/zipped_xml.h"

namespace nascente {
namespace {

constexpr std::size_t workbook_most_cells = 5'000'000;
constexpr std::size_t workbook_most_sheets = 1000;

bool opens(const QXmlStreamReader& xml, const char* name) {
    return xml.isStartElement() && xml.name() == QLatin1String(name);
}

bool closes(const QXmlStreamReader& xml, const char* name) {
    return xml.isEndElement() && xml.name() == QLatin1String(name);
}

/// In any namespace, since those of strict and transitional XLSX differ.
QString attribute_of(const QXmlStreamReader& xml, const char* name) {
    const QXmlStreamAttributes attributes = xml.attributes();
    for (const QXmlStreamAttribute& attribute : attributes) {
        if (attribute.name() == QLatin1String(name)) return attribute.value().toString();
    }
    return {};
}

QVariant number_or_text(const QString& text) {
    bool readable = false;
    const double number = text.toDouble(&readable);
    return readable && std::isfinite(number) ? QVariant(number) : QVariant(text);
}

QString percentage_text(double fraction) {
    return QString::number(100 * fraction, 'g', 15) + '%';
}

/// Gathers the cells of either format, within the limits.
class Sheets {
public:
    explicit Sheets(QString path) : path_(std::move(path)) {}

    void start(const QString& name, bool hidden) {
        if (sheets_.size() == workbook_most_sheets) refuse_as_too_many();
        sheets_.push_back({name, hidden, std::make_shared<std::vector<GridRow>>()});
    }

    void add(qint64 line, qint64 column, const QVariant& value) {
        if (!value.isValid() || sheets_.empty()) return;
        std::vector<GridRow>& rows = *sheets_.back().rows;
        if (rows.empty() || rows.back().line != line) {
            rows.push_back({.line = line});
            row_letters_ = 0;
        }
        if (value.userType() == QMetaType::QString) row_letters_ += value.toString().size();
        if (column >= table_most_columns || row_letters_ > table_most_row_letters)
            refuse_long_row(path_, line);
        if (++cells_ > workbook_most_cells) refuse_as_too_many();
        rows.back().cells.push_back({static_cast<int>(column), value});
    }

    [[noreturn]] void refuse_as_too_many() const {
        throw InputError(Finding{.code = "workbook_too_many_cells",
                                 .values = {{"cells", workbook_most_cells}, {"sheets", workbook_most_sheets}},
                                 .texts = {{"file", path_.toStdString()}}});
    }

    /// Null if it is empty.
    static QVariant text_cell(const QString& raw) {
        const QString text = tidy_cell(raw);
        return text.isEmpty() ? QVariant() : QVariant(text);
    }

    std::vector<CellGrid> grids() && {
        std::ranges::stable_sort(sheets_, {}, &Sheet::hidden);
        std::vector<CellGrid> grids;
        for (const Sheet& sheet : sheets_) {
            grids.push_back(
                {.sheet = sheet.name, .scan = [rows = sheet.rows](const CellGrid::Visitor& visit) {
                     for (const GridRow& row : *rows) {
                         if (!visit(row)) return;
                     }
                 }});
        }
        return grids;
    }

private:
    struct Sheet {
        QString name;
        bool hidden = false;
        std::shared_ptr<std::vector<GridRow>> rows;
    };

    QString path_;
    std::vector<Sheet> sheets_;
    std::size_t cells_ = 0;
    qint64 row_letters_ = 0;
};

/// ECMA-376, part 1, section 18.
class XlsxReader {
public:
    XlsxReader(ZippedXml& zip, Sheets& sheets) : zip_(zip), sheets_(sheets) {}

    void run() {
        QHash<QString, QString> members;
        QString texts;
        QString styles;
        zip_.read("xl/_rels/workbook.xml.rels", [&](const QXmlStreamReader& xml) {
            if (!opens(xml, "Relationship")) return;
            const QString target = attribute_of(xml, "Target");
            const QString member = target.startsWith('/') ? target.mid(1) : QDir::cleanPath("xl/" + target);
            const QString type = attribute_of(xml, "Type");
            if (type.endsWith("/worksheet")) members[attribute_of(xml, "Id")] = member;
            if (type.endsWith("/sharedStrings") && zip_.has(member)) texts = member;
            if (type.endsWith("/styles") && zip_.has(member)) styles = member;
        });
        if (!texts.isEmpty()) read_shared_texts(texts);
        if (!styles.isEmpty()) read_styles(styles);
        zip_.read("xl/workbook.xml", [&](const QXmlStreamReader& xml) {
            if (opens(xml, "workbookPr") && QStringList{"1", "true"}.contains(attribute_of(xml, "date1904")))
                day_zero_ = QDate(1904, 1, 1);
            if (!opens(xml, "sheet") || !members.contains(attribute_of(xml, "id"))) return;
            sheets_.start(attribute_of(xml, "name"),
                          attribute_of(xml, "state").contains("hidden", Qt::CaseInsensitive));
            read_sheet(members.value(attribute_of(xml, "id")));
        });
    }

private:
    enum class Format : std::uint8_t { number, percentage, date };

    static Format format_of(int id, QString code) {
        static const QRegularExpression literal(R"("[^"]*"|[\\_*].|\[[^\]]*\]|General)",
                                                QRegularExpression::CaseInsensitiveOption);
        static const QRegularExpression of_time("[dmyhs]", QRegularExpression::CaseInsensitiveOption);
        code.remove(literal);
        if (id == 9 || id == 10 || code.contains('%')) return Format::percentage;
        const bool built_in_date = (id >= 14 && id <= 22) || (id >= 45 && id <= 47);
        return built_in_date || code.contains(of_time) ? Format::date : Format::number;
    }

    void read_styles(const QString& member) {
        QHash<int, Format> own;
        bool of_cells = false;
        zip_.read(member, [&](const QXmlStreamReader& xml) {
            if (opens(xml, "cellXfs") || closes(xml, "cellXfs")) of_cells = xml.isStartElement();
            if (!xml.isStartElement()) return;
            const int id = attribute_of(xml, "numFmtId").toInt();
            if (opens(xml, "numFmt")) own[id] = format_of(0, attribute_of(xml, "formatCode"));
            if (of_cells && opens(xml, "xf")) formats_.push_back(own.value(id, format_of(id, {})));
        });
    }

    /// Adds what a value or a run of text holds to `text_`, but not a guide to its pronunciation.
    void gather_text(const QXmlStreamReader& xml) {
        if (opens(xml, "rPh") || closes(xml, "rPh")) in_guide_ = xml.isStartElement();
        if (xml.isStartElement() || xml.isEndElement())
            in_text_ = !in_guide_ && (opens(xml, "t") || opens(xml, "v"));
        if (in_text_ && xml.isCharacters()) text_ += xml.text();
    }

    /// A control character is written as _x000D_.
    static QVariant unescaped(const QString& text) {
        if (!text.contains(QLatin1String("_x"))) return Sheets::text_cell(text);
        static const QRegularExpression escape("_x([0-9A-Fa-f]{4})_");
        return Sheets::text_cell(replace_matches(text, escape, [](const QRegularExpressionMatch& match) {
            return QString(QChar(match.captured(1).toInt(nullptr, 16)));
        }));
    }

    void read_shared_texts(const QString& member) {
        zip_.read(member, [&](const QXmlStreamReader& xml) {
            gather_text(xml);
            if (!closes(xml, "si")) return;
            if (texts_.size() >= workbook_most_cells) sheets_.refuse_as_too_many();
            texts_.push_back(unescaped(std::exchange(text_, {})));
        });
    }

    [[nodiscard]] QVariant value_of(const QString& type, std::size_t style, bool has_formula) const {
        if (type == "inlineStr" || type == "str" || type == "e" || type == "d") return unescaped(text_);
        // A program wrote the formula, and no spreadsheet has worked it out yet.
        if (text_.isEmpty()) return has_formula ? QVariant(QStringLiteral("=…")) : QVariant();
        if (type == "s")
            return text_.toULongLong() < texts_.size() ? texts_[text_.toULongLong()] : QVariant("#REF!");
        if (type == "b") return QString(text_ == "0" ? "FALSE" : "TRUE");
        QVariant value = number_or_text(text_);
        const Format format = style < formats_.size() ? formats_[style] : Format::number;
        if (value.userType() != QMetaType::Double || format == Format::number) return value;
        if (format == Format::percentage) return percentage_text(value.toDouble());
        const auto days = static_cast<qint64>(std::clamp(value.toDouble(), 0.0, 2e6));
        return day_zero_.addDays(days).toString("yyyy/MM/dd");
    }

    void read_sheet(const QString& member) {
        qint64 line = 0;
        qint64 column = -1;
        QString type;
        std::size_t style = 0;
        bool has_formula = false;
        zip_.read(member, [&](const QXmlStreamReader& xml) {
            gather_text(xml);
            if (opens(xml, "c")) {
                qint64 named = 0;
                for (const QChar letter : attribute_of(xml, "r").left(4)) {
                    if (letter.isUpper()) named = 26 * named + letter.unicode() - 'A' + 1;
                }
                column = std::max(column + 1, named - 1);
                type = attribute_of(xml, "t");
                style = attribute_of(xml, "s").toUInt();
                has_formula = false;
                text_.clear();
            } else if (closes(xml, "c")) {
                sheets_.add(line, column, value_of(type, style, has_formula));
            } else if (opens(xml, "row")) {
                line = std::max<qint64>(line + 1, attribute_of(xml, "r").toInt());
                column = -1;
            }
            has_formula = has_formula || opens(xml, "f");
        });
    }

    ZippedXml& zip_;
    Sheets& sheets_;
    std::vector<QVariant> texts_;
    std::vector<Format> formats_;
    QDate day_zero_{1899, 12, 30};
    QString text_;
    bool in_text_ = false;
    bool in_guide_ = false;
};

/// OpenDocument 1.3, part 3, section 9.
class OdsReader {
public:
    explicit OdsReader(Sheets& sheets) : sheets_(sheets) {}

    void take(const QXmlStreamReader& xml) {
        if (opens(xml, "style")) style_ = attribute_of(xml, "name");
        if (opens(xml, "table-properties") && attribute_of(xml, "display") == "false") hidden_.insert(style_);
        if (opens(xml, "annotation") || closes(xml, "annotation")) in_note_ = xml.isStartElement();
        if (in_note_) return;
        if (opens(xml, "table")) {
            sheets_.start(attribute_of(xml, "name"), hidden_.contains(attribute_of(xml, "style-name")));
            line_ = 0;
        } else if (opens(xml, "table-row")) {
            rows_ = repeats(xml, "number-rows-repeated");
            column_ = 0;
            runs_.clear();
        } else if (opens(xml, "table-cell") || opens(xml, "covered-table-cell")) {
            start_cell(xml);
        } else if (closes(xml, "table-cell") || closes(xml, "covered-table-cell")) {
            if (!cell_.value.isValid()) cell_.value = Sheets::text_cell(text_);
            if (cell_.value.isValid() && std::ssize(runs_) <= table_most_columns) runs_.push_back(cell_);
            column_ += cell_.count;
        } else if (closes(xml, "table-row")) {
            end_row();
        } else if (opens(xml, "p") || closes(xml, "p")) {
            in_paragraph_ = xml.isStartElement();
            if (!in_paragraph_) text_ += '\n';
        } else if (in_paragraph_ && (opens(xml, "s") || opens(xml, "tab") || opens(xml, "line-break"))) {
            text_ += ' ';
        } else if (in_paragraph_ && xml.isCharacters()) {
            text_ += xml.text();
        }
    }

private:
    /// Equal cells side by side.
    struct Run {
        qint64 column = 0;
        qint64 count = 1;
        QVariant value;
    };

    static qint64 repeats(const QXmlStreamReader& xml, const char* name) {
        return std::max(1, attribute_of(xml, name).toInt());
    }

    void start_cell(const QXmlStreamReader& xml) {
        cell_ = {column_, repeats(xml, "number-columns-repeated")};
        text_.clear();
        const QString type = attribute_of(xml, "value-type");
        if (type == "float" || type == "currency") cell_.value = number_or_text(attribute_of(xml, "value"));
        if (type == "percentage") cell_.value = percentage_text(attribute_of(xml, "value").toDouble());
        if (type == "date") cell_.value = attribute_of(xml, "date-value").left(10).replace('-', '/');
        if (type == "boolean") cell_.value = attribute_of(xml, "boolean-value").toUpper();
    }

    void end_row() {
        if (!runs_.empty() && std::cmp_greater(rows_, workbook_most_cells)) sheets_.refuse_as_too_many();
        for (qint64 row = 1; row <= rows_ && !runs_.empty(); ++row) {
            for (const Run& run : runs_) {
                for (qint64 i = 0; i < run.count; ++i) sheets_.add(line_ + row, run.column + i, run.value);
            }
        }
        line_ += rows_;
    }

    Sheets& sheets_;
    QString style_;
    QSet<QString> hidden_;  ///< Styles of sheets.
    qint64 line_ = 0;
    qint64 rows_ = 1;
    qint64 column_ = 0;
    std::vector<Run> runs_;
    Run cell_;
    QString text_;
    bool in_paragraph_ = false;
    bool in_note_ = false;
};

}  // namespace

std::vector<CellGrid> read_workbook(const QByteArray& bytes, const QString& path) {
    ZippedXml zip(bytes, path);
    Sheets sheets(path);
    if (zip.has("xl/workbook.xml")) {
        XlsxReader(zip, sheets).run();
    } else if (zip.has("content.xml")) {
        OdsReader reader(sheets);
        zip.read("content.xml", [&](const QXmlStreamReader& xml) { reader.take(xml); });
    } else {
        refuse_table(path, i18n("it is a ZIP archive with no workbook in it, or is cut short"));
    }
    return std::move(sheets).grids();
}

}  // namespace nascente
