#include "plugin/sheets/document/html.h"

#include <QBuffer>
#include <set>

#include "plugin/common/decimals.h"
#include "plugin/sheets/document/charts.h"
#include "plugin/sheets/styles/styles.h"

namespace nascente {
namespace {

QString escaped(const QString& text) {
    return text.toHtmlEscaped().replace('\n', "<br>");
}

QString tag(const char* name, const QString& html, const QString& attributes = {}) {
    return QStringLiteral("<%1%2>%3</%1>").arg(name, attributes, html);
}

/// Not an h2, whose size Qt does not let a style sheet set.
QString heading(const QString& title) {
    return title.isEmpty() ? QString()
                           : tag("p", escaped(title), R"( class="heading" role="heading" aria-level="3")");
}

QString table_of(const QString& head, const QString& rows) {
    return tag("table", head + rows, R"( width="100%" cellspacing="0")") + '\n';
}

struct BlockHtml {
    std::size_t most_rows;
    const std::vector<Block>& blocks;
    std::vector<int> chapter_pages;

    QString operator()(const Paragraph& paragraph) const {
        return tag("p", paragraph.stressed ? tag("b", escaped(paragraph.text)) : escaped(paragraph.text));
    }

    QString operator()(const Chapter& chapter) const {
        if (chapter.minor) return heading(chapter.title);
        return tag("p", escaped(chapter.title),
                   chapter.numbered ? R"( class="chapter" role="heading" aria-level="2")"
                                    : R"( class="title" role="heading" aria-level="1")");
    }

    QString operator()(const Contents& /*contents*/) const {
        QString rows;
        std::size_t number = 0;
        for (const Block& block : blocks) {
            const auto* chapter = std::get_if<Chapter>(&block);
            if (chapter == nullptr || !chapter->numbered) continue;
            const QString page =
                number < chapter_pages.size() ? QString::number(chapter_pages[number++]) : QString();
            rows += tag("tr", tag("td", escaped(chapter->title), R"( class="plain" width="90%")") +
                                  tag("td", page, R"( class="plain" align="right" width="10%")"));
        }
        return tag("p", escaped(i18n("Contents")), R"( class="chapter")") + table_of({}, rows);
    }

    QString operator()(const Picture& picture) const {
        QBuffer png;
        picture.image.save(&png, "PNG");
        return heading(picture.title) +
               QStringLiteral(R"(<p><img width="%1" height="%2" src="data:image/png;base64,%3"></p>)")
                   .arg(picture.image.width() / chart_sharpness)
                   .arg(picture.image.height() / chart_sharpness)
                   .arg(QString::fromLatin1(png.data().toBase64()));
    }

    QString operator()(const Figures& list) const {
        QString rows;
        for (const Figure& figure : list.figures) {
            QStringList method{escaped(with_local_decimals(figure.formula)),
                               figure.working.isEmpty() ? QString() : "= " + escaped(figure.working),
                               figure.source.isEmpty()
                                   ? QString()
                                   : tag("span", escaped(figure.source), R"( class="source")")};
            method.removeAll({});
            const QString value =
                std::isfinite(figure.value) ? shown(figure.value, figure.decimals) + ' ' + figure.unit : "—";
            rows += tag("tr", tag("td", escaped(figure.label), R"( width="30%")") +
                                  tag("td", tag("b", escaped(value.trimmed())),
                                      R"( width="16%" class="number" align="right")") +
                                  tag("td", method.join("<br>"), R"( width="54%")"));
        }
        return heading(list.title) + table_of({}, rows);
    }

    QString operator()(const DataTable& data) const {
        QString head;
        constexpr std::size_t most_roomy_columns = 9;
        const bool crowded = data.columns.size() > most_roomy_columns;
        for (const DataColumn& column : data.columns) {
            // With its unit on a line of its own, a heading is seldom broken within a word.
            head += tag("th", escaped(column.heading).replace(" (", crowded ? "<br>(" : " ("),
                        crowded ? R"( class="crowded")" : "");
        }
        const bool headed = std::ranges::any_of(
            data.columns, [](const DataColumn& column) { return !column.heading.isEmpty(); });
        const std::set<std::size_t> stressed(data.stressed_rows.begin(), data.stressed_rows.end());
        QString rows;
        for (std::size_t r = 0; r < std::min(data.rows.size(), most_rows); ++r) {
            const QString stress =
                QString(stressed.contains(r) ? " stressed" : "") + (crowded ? " crowded" : "");
            QString cells;
            for (std::size_t c = 0; c < data.columns.size(); ++c) {
                const QVariant value = data.rows[r].value(static_cast<int>(c));
                const int decimals = data.columns[c].decimals;
                const bool blank = compat::is_null(value) || !std::isfinite(value.toDouble());
                cells += decimals < 0 ? tag("td", escaped(value.toString()), " class=\"text" + stress + '"')
                                      : tag("td", blank ? QString() : shown(value.toDouble(), decimals),
                                            R"( align="right" class="number)" + stress + '"');
            }
            rows += tag("tr", cells) + '\n';
        }
        const QString cut = i18n("These are the first %1 of %2 rows. Save the sheet to see all.")
                                .arg(most_rows)
                                .arg(data.rows.size());
        return heading(data.title) + table_of(headed ? tag("thead", tag("tr", head)) : QString(), rows) +
               (data.rows.size() > most_rows ? tag("p", cut) : QString());
    }

    template <class Chart>
    QString operator()(const Chart& chart) const {
        return (*this)(Picture{chart.title, draw_chart(chart)});
    }
};

QString page_of(const QString& title, const QString& body) {
    const QString head = R"(<meta charset="utf-8">)" + tag("title", escaped(title)) +
                         tag("style", fill_template("report/sheet.css"));
    return "<!DOCTYPE html>\n" + tag("html", tag("head", head) + tag("body", body));
}

}  // namespace

std::vector<Block> printed_blocks(const Section& section) {
    std::vector<Block> blocks{Chapter{section.title}};
    if (!section.summary.isEmpty()) blocks.emplace_back(Paragraph{section.summary, true});
    blocks.insert(blocks.end(), section.blocks.begin(), section.blocks.end());
    if (!section.findings.empty()) blocks.emplace_back(findings_table(section.findings));
    return blocks;
}

QString block_html(const std::vector<Block>& blocks, std::size_t block,
                   const std::vector<int>& chapter_pages) {
    // Qt drops the margin above a document's first paragraph.
    const bool spaced = block > 0 && !std::holds_alternative<Paragraph>(blocks[block]);
    return page_of({}, (spaced ? R"(<p style="font-size: 1px; margin: 0">&nbsp;</p>)" : "") +
                           std::visit(BlockHtml{SIZE_MAX, blocks, chapter_pages}, blocks[block]));
}

QString to_html(const Section& section, std::size_t most_rows) {
    const std::vector<Block> blocks = printed_blocks(section);
    QString body;
    for (const Block& block : blocks) {
        if (std::holds_alternative<Contents>(block))
            body += R"(<p style="page-break-before: always; font-size: 1px">&nbsp;</p>)";
        body += std::visit(BlockHtml{most_rows, blocks}, block);
    }
    return page_of(section.title, body);
}

}  // namespace nascente
