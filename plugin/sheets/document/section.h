#pragma once

#include <QImage>
#include <QVariant>
#include <any>
#include <cstdint>
#include <functional>
#include <variant>
#include <vector>

#include "core/common/finding.h"
#include "core/common/point.h"
#include "core/common/progress.h"
#include "plugin/common/wording/wording.h"
#include "plugin/store/design.h"

// What a calculation shows, as values. Texts are plain and already translated.
namespace nascente {

struct Paragraph {
    QString text;
    bool stressed = false;
};

/// A document's title, or that of one of its numbered parts.
struct Chapter {
    QString title;
    bool numbered = false;
    bool minor = false;  ///< It only heads the paragraph after it.
};

/// A list of the numbered chapters. It starts a page.
struct Contents {};

/// Drawn by `paint_chart`.
struct Picture {
    QString title;
    QImage image;
};

/// One result with its working.
struct Figure {
    QString label;
    double value = 0;
    int decimals = 2;
    QString unit;
    QString formula;  ///< Such as "Q2 = K1 P q Cd / 86400".
    QString working;  ///< The same with the values put in.
    QString source;
};

struct Figures {
    QString title;
    std::vector<Figure> figures;
};

struct DataColumn {
    const char* name = "";  ///< In files and Processing's outputs; it ends in its unit, and never changes.
    QString heading;
    int decimals = -1;  ///< As shown; files keep all. Negative for text.
};

struct DataTable {
    const char* name = "";  ///< Of its sheet in a workbook. Never changes.
    QString title;
    std::vector<DataColumn> columns;
    std::vector<QVariantList> rows;  ///< A null or NaN cell is blank.
    std::vector<std::size_t> stressed_rows;
};

struct Series {
    enum class Style : std::uint8_t { line, dashed, markers };

    QString name;  ///< In the legend, unless it is empty.
    Polyline points;
    Style style = Style::line;
};

struct LineChart {
    QString title;
    QString x_label;
    QString y_label;
    std::vector<Series> series;
    bool from_zero = false;  ///< Both axes start there.
};

struct BarChart {
    QString title;
    QString value_label;
    std::vector<std::pair<QString, double>> bars;
    int decimals = 2;
};

using Block = std::variant<Paragraph, Figures, DataTable, LineChart, BarChart, Picture, Chapter, Contents>;

/// What a calculation returns. The dock, Processing and the saved sheet all show these same values.
struct Section {
    QString title;
    QString summary;  ///< A line or a few, for its card in the dock.
    std::vector<Block> blocks;
    Findings findings;
    QVariantMap outputs;  ///< Numbers for Processing, by the output's name.
    std::any result;      ///< What the dock's card needs besides.

    /// Empty if there is none of that name.
    [[nodiscard]] DataTable table(const char* name) const;
    void add_outputs_of(const Section& part);
};

/// It may change the design, through `edit_design`. It may run on any thread.
using Calculation = std::function<Section(Design&, const Progress&)>;

/// One sheet of several, each block titled with its part's. A part with no title is left out.
Section join_sections(const QString& title, const std::vector<Section>& parts);

DataTable findings_table(const Findings& findings, QString (*wording)(const Finding&) = word);

inline constexpr std::size_t most_rows_in_chapter = 30;

/// Moves each titled table that is longer to an appendix after the last chapter, and leaves a line that says
/// where.
void move_long_tables_to_appendices(std::vector<Block>& blocks);

/// For a Processing output or a workbook.
Table to_table(const DataTable& data);

/// `pattern` with %1, %2, … replaced by numbers of up to five significant digits: a Figure's working.
QString working(const char* pattern, std::initializer_list<double> values);

}  // namespace nascente
