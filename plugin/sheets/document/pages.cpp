#include "plugin/sheets/document/pages.h"

#include <QAbstractTextDocumentLayout>
#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <QTextDocument>
#include <QTextTable>

#include "plugin/sheets/document/html.h"

namespace nascente {
namespace {

/// A block, laid out on an endless page.
struct Galley {
    std::unique_ptr<QTextDocument> document = std::make_unique<QTextDocument>();
    std::vector<double> cuts;  ///< The heights at which it may be cut; the last is its end.
    double head_top = 0;       ///< Of a table's headings, if it has any.
    double head_bottom = 0;
};

/// Part of a galley, on a page.
struct Strip {
    std::size_t galley = 0;
    double from = 0;
    double to = 0;
    int page = 0;
    double top = 0;
};

/// Qt's time for a table grows with the square of its cells, so a long one goes on in further tables.
std::vector<Block> with_tables_divided(const std::vector<Block>& blocks) {
    constexpr std::size_t most_rows = 1000;
    std::vector<Block> divided;
    for (const Block& block : blocks) {
        const auto* whole = std::get_if<DataTable>(&block);
        if (whole == nullptr || whole->rows.size() <= most_rows) {
            divided.push_back(block);
            continue;
        }
        std::vector<DataTable> parts((whole->rows.size() + most_rows - 1) / most_rows,
                                     {.columns = whole->columns});
        parts.front().title = whole->title;
        for (std::size_t row = 0; row < whole->rows.size(); ++row)
            parts[row / most_rows].rows.push_back(whole->rows[row]);
        for (const std::size_t row : whole->stressed_rows)
            parts.at(row / most_rows).stressed_rows.push_back(row % most_rows);
        divided.insert(divided.end(), parts.begin(), parts.end());
    }
    return divided;
}

Galley set_galley(const QString& html, QPdfWriter& pdf) {
    constexpr int fewest_rows_apart = 3;
    Galley galley;
    QTextDocument& document = *galley.document;
    document.setUndoRedoEnabled(false);
    document.documentLayout()->setPaintDevice(&pdf);
    QTextOption whole_words;
    whole_words.setWrapMode(QTextOption::WordWrap);
    document.setDefaultTextOption(whole_words);
    document.setDocumentMargin(3);
    document.setHtml(html);
    document.setTextWidth(pdf.width());
    // Only as a last resort, because a table then breaks its long headings though it has room.
    if (std::max(document.size().width(), document.idealWidth()) > pdf.width() + 1) {
        whole_words.setWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
        document.setDefaultTextOption(whole_words);
    }
    const double end = document.size().height();
    if (const auto* table = qobject_cast<QTextTable*>(document.rootFrame()->childFrames().value(0))) {
        const auto row_top = [&](int row) {
            const QTextTableCell cell = table->cellAt(row, 0);
            return document.documentLayout()->blockBoundingRect(cell.firstCursorPosition().block()).top() -
                   cell.format().toTableCellFormat().topPadding() - 0.5;
        };
        const int headings = table->format().headerRowCount();
        if (headings > 0 && table->rows() > headings)
            std::tie(galley.head_top, galley.head_bottom) = std::pair(row_top(0) - 1, row_top(headings));
        for (int row = fewest_rows_apart; row <= table->rows() - fewest_rows_apart + 1; ++row)
            galley.cuts.push_back(row_top(row));
    }
    galley.cuts.push_back(end);
    return galley;
}

std::vector<Strip> fill_pages(const std::vector<Block>& blocks, const std::vector<Galley>& galleys,
                              double page_height) {
    std::vector<Strip> strips;
    int page = 0;
    double top = 0;
    const auto place = [&](std::size_t galley, double from, double to) {
        strips.push_back({galley, from, to, page, top});
        top += to - from;
    };
    const auto turn_page = [&] { page += std::exchange(top, 0) > 0 ? 1 : 0; };
    const auto leads = [&](std::size_t i) {
        return std::holds_alternative<Chapter>(blocks[i]) ||
               (i > 0 && std::holds_alternative<Chapter>(blocks[i - 1]) &&
                std::holds_alternative<Paragraph>(blocks[i]));
    };
    for (std::size_t i = 0; i < galleys.size(); ++i) {
        const Galley& galley = galleys[i];
        double needed = galley.cuts.front();
        for (std::size_t next = i + 1;
             next < galleys.size() && leads(next - 1) && !std::holds_alternative<Chapter>(blocks[next]);
             ++next)
            needed += galleys[next].cuts.front();
        if (top + needed > page_height || std::holds_alternative<Contents>(blocks[i])) turn_page();
        for (double from = 0; from < galley.cuts.back();) {
            if (from > 0) turn_page();
            if (from > 0 && galley.head_bottom > 0) place(i, galley.head_top, galley.head_bottom);
            const auto beyond = std::ranges::upper_bound(galley.cuts, from + page_height - top);
            const bool fits = beyond != galley.cuts.begin() && *(beyond - 1) > from;
            const double to =
                fits ? *(beyond - 1) : std::min(from + std::max(page_height - top, 20.0), galley.cuts.back());
            place(i, std::exchange(from, to), to);
        }
    }
    return strips;
}

void draw_strip(QPainter& painter, const Galley& galley, const Strip& strip, double width) {
    painter.save();
    painter.translate(0, strip.top - strip.from);
    painter.setClipRect(QRectF(0, strip.from - 0.5, width, strip.to - strip.from + 1));
    // Narrower than the painter's clip, so that the rows beyond it are not in the PDF's text either.
    QAbstractTextDocumentLayout::PaintContext context;
    context.palette.setColor(QPalette::Text, Qt::black);
    context.clip = QRectF(0, strip.from + 4, width, strip.to - strip.from - 8);
    galley.document->documentLayout()->draw(&painter, context);
    painter.restore();
}

}  // namespace

QByteArray to_pdf(const Section& section, const Progress& progress) {
    constexpr std::size_t most_portrait_columns = 9;
    constexpr int screen_dpi = 96;  // The style sheet's pixels.
    constexpr int footer_height = 24;
    const std::vector<Block> blocks = with_tables_divided(printed_blocks(section));
    const bool is_report = std::ranges::any_of(
        blocks, [](const Block& block) { return std::holds_alternative<Contents>(block); });
    const bool wide = !is_report && std::ranges::any_of(blocks, [](const Block& block) {
        const auto* data = std::get_if<DataTable>(&block);
        return data != nullptr && data->columns.size() > most_portrait_columns;
    });
    QBuffer file;
    file.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&file);
    pdf.setTitle(section.title);
    pdf.setCreator("Nascente " NASCENTE_VERSION);
    pdf.setPageLayout({QPageSize(QPageSize::A4),
                       wide ? QPageLayout::Landscape : QPageLayout::Portrait,
                       {15, 15, 15, 12},
                       QPageLayout::Millimeter});
    pdf.setResolution(screen_dpi);

    std::vector<Galley> galleys;
    for (std::size_t i = 0; i < blocks.size(); ++i) {
        progress.report(0.7 * i / blocks.size());
        galleys.push_back(set_galley(block_html(blocks, i, {}), pdf));
    }
    const std::vector<Strip> strips = fill_pages(blocks, galleys, pdf.height() - footer_height);
    std::vector<int> chapter_pages;
    for (const Strip& strip : strips) {
        const auto* chapter = std::get_if<Chapter>(&blocks[strip.galley]);
        if (chapter != nullptr && chapter->numbered && strip.from == 0)
            chapter_pages.push_back(strip.page + 1);
    }

    QPainter painter(&pdf);
    for (std::size_t i = 0; i < strips.size(); ++i) {
        const Strip& strip = strips[i];
        if (std::holds_alternative<Contents>(blocks[strip.galley]))
            galleys[strip.galley] = set_galley(block_html(blocks, strip.galley, chapter_pages), pdf);
        if (i == 0 || strip.page != strips[i - 1].page) {
            progress.report(0.7 + 0.3 * i / strips.size());
            if (i > 0) pdf.newPage();
            painter.setFont(QFont("DejaVu Sans", 7));
            const QString title =
                painter.fontMetrics().elidedText(section.title, Qt::ElideRight, pdf.width() - 80);
            painter.drawText(
                QRectF(0, 0, pdf.width(), pdf.height()), Qt::AlignRight | Qt::AlignBottom,
                QStringLiteral("%1 · %2 / %3")
                    .arg(title, QString::number(strip.page + 1), QString::number(strips.back().page + 1)));
        }
        draw_strip(painter, galleys[strip.galley], strip, pdf.width());
    }
    painter.end();
    return file.data();
}

}  // namespace nascente
