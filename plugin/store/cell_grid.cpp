#include "plugin/store/cell_grid.h"

#include <QFile>

#include "core/common/finding.h"
#include "core/epanet/encoding.h"
#include "plugin/common/text.h"
#include "plugin/store/workbook_reader.h"

namespace nascente {
namespace {

/// RFC 4180. GDAL's reader takes the width from the first line, which may be a title, and drops empty lines.
class TextSplitter {
public:
    TextSplitter(const QString& path, const QString& text, QChar separator)
        : path_(path), at_(text.constData()), end_(at_ + text.size()), separator_(separator) {}

    void scan(const CellGrid::Visitor& visit) {
        while (at_ != end_) {
            ++row_.line;
            if (*at_ == '\n') {
                ++at_;
                continue;
            }
            row_.cells.clear();
            row_.width = 0;
            row_end_ = at_ + std::min<qint64>(end_ - at_, table_most_row_letters);
            do {
                take_cell();
            } while (at_ != end_ && *at_++ != '\n');
            if (!row_.cells.empty() && !visit(row_)) return;
        }
    }

private:
    [[nodiscard]] bool at_cell_end() const { return at_ == end_ || *at_ == separator_ || *at_ == '\n'; }

    void take_cell() {
        while (!at_cell_end() && at_->isSpace()) ++at_;
        QString text = at_ != end_ && *at_ == '"' ? take_quoted() : QString();
        const QChar* const start = at_;
        while (!at_cell_end()) ++at_;
        if (at_ > row_end_) refuse_long_row(path_, row_.line);
        const int column = row_.width++;
        if (text.isEmpty() && at_ == start) return;
        const QString rest(start, static_cast<int>(at_ - start));
        // Two stray quotes have swallowed the rows between them.
        if (text.contains('\n') && !rest.trimmed().isEmpty()) refuse_open_quote();
        text = tidy_cell(text + rest);
        if (text.isEmpty()) return;
        if (column >= table_most_columns) refuse_long_row(path_, row_.line);
        row_.cells.push_back({column, text});
    }

    QString take_quoted() {
        QString text;
        for (++at_; at_ < row_end_; text += *at_++) {
            if (*at_ == '"' && (++at_ == end_ || *at_ != '"')) return text;
        }
        if (std::find(at_, end_, QChar('"')) == end_) refuse_open_quote();
        refuse_long_row(path_, row_.line);
    }

    [[noreturn]] void refuse_open_quote() const {
        throw InputError(Finding{.code = "table_quote_open",
                                 .values = {{"line", row_.line}},
                                 .texts = {{"file", path_.toStdString()}}});
    }

    const QString& path_;
    const QChar* at_;
    const QChar* end_;
    const QChar* row_end_ = nullptr;  ///< The row may not pass it.
    QChar separator_;
    GridRow row_;
};

std::string_view view_of(const QByteArray& bytes) {
    return {bytes.constData(), static_cast<std::size_t>(bytes.size())};
}

QString decode_text(const QByteArray& bytes) {
    std::string text = epanet::decode(view_of(bytes)).text;
    std::erase(text, '\0');
    return qt(text).remove(QChar(QChar::ByteOrderMark));
}

}  // namespace

void refuse_table(const QString& path, const QString& cause) {
    throw InputError(Finding{.code = "table_unreadable",
                             .texts = {{"file", path.toStdString()}, {"cause", cause.toStdString()}}});
}

void refuse_long_row(const QString& path, qint64 line) {
    throw InputError(Finding{
        .code = "table_line_too_long",
        .values = {{"line", line}, {"letters", table_most_row_letters}, {"columns", table_most_columns}},
        .texts = {{"file", path.toStdString()}}});
}

QString tidy_cell(QString text) {
    const bool ascii = std::ranges::all_of(std::as_const(text), [](QChar c) { return c.unicode() < 0x80; });
    if (ascii) return std::move(text).trimmed();
    constexpr int zero_width_space = 0x200B;
    text.replace(QChar(QChar::Nbsp), QChar(' ')).remove(QChar(zero_width_space));
    return text.normalized(QString::NormalizationForm_C).trimmed();
}

QByteArray read_table_bytes(const QString& path) {
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly)) refuse_table(path, file.errorString());
    if (file.size() > table_most_bytes) {
        throw InputError(Finding{.code = "table_too_large",
                                 .values = {{"most_mb", table_most_bytes / 1'000'000}},
                                 .texts = {{"file", path.toStdString()}}});
    }
    QByteArray bytes = file.read(file.size());
    if (file.error() != QFile::NoError) refuse_table(path, file.errorString());
    return bytes;
}

std::vector<CellGrid> read_cell_grids(const QString& path) {
    const QByteArray bytes = read_table_bytes(path);
    if (bytes.startsWith("PK\x03\x04")) return read_workbook(bytes, path);
    if (bytes.startsWith("\xD0\xCF\x11\xE0"))
        refuse_table(path, i18n("it is an old XLS workbook, or has a password"));
    if (epanet::is_other_code_page(view_of(bytes)))
        throw InputError(Finding{.code = "table_code_page", .texts = {{"file", path.toStdString()}}});
    QString text = decode_text(bytes);
    text.replace("\r\n", "\n").replace('\r', '\n');
    if (text.endsWith('\x1a')) text.chop(1);  // DOS's end of file.
    std::vector<CellGrid> grids;
    // The comma is last, since a table of one column takes the first, and may have decimal commas.
    for (const char letter : {';', '\t', '|', ','}) {
        const QChar separator(letter);
        grids.push_back({.separator = separator, .scan = [=](const CellGrid::Visitor& visit) {
                             TextSplitter(path, text, separator).scan(visit);
                         }});
    }
    return grids;
}

}  // namespace nascente
