#pragma once

#include <QPainter>
#include <functional>

#include "plugin/sheets/document/section.h"

namespace nascente {

/// Drawings are painted in tenths of a millimetre, because fonts have whole sizes.
inline constexpr double draft_units_per_mm = 10;

/// One sheet's drawing.
struct DrawnPage {
    QString title;
    QString scale_text;
    QByteArray svg;
};

/// `paint` is given a painter on `area_mm`, in the drawings' units.
QByteArray paint_svg(QSizeF area_mm, const std::function<void(QPainter&, QSizeF)>& paint);

QFont draft_font(int size = 24, bool bold = false);

namespace fill {
inline const QColor none = Qt::transparent;
inline const QColor earth{241, 232, 216};
inline const QColor backfill{222, 205, 176};
inline const QColor sand{250, 236, 170};
inline const QColor concrete{200, 200, 200};
inline const QColor water{198, 226, 245};
inline const QColor pipe{0, 114, 178};
}  // namespace fill

/// A draughtsman's strokes, at places in metres with y upwards.
class Draft {
public:
    /// Centres `extent` in `box`: at the largest round scale that fits, or else as large as it fits.
    Draft(QPainter& painter, const QRectF& box, const Extent& extent, bool to_scale);

    /// Such as "1:20"; or that it has none.
    [[nodiscard]] const QString& scale_text() const { return scale_text_; }
    /// The metres that a millimetre of paper stands for.
    [[nodiscard]] double mm() const { return draft_units_per_mm / units_per_m_; }

    void box(const Extent& box, const QColor& fill, bool outlined = true) const;
    void shape(const Polyline& ring, const QColor& fill) const;
    void circle(Point centre, double diameter, const QColor& fill) const;
    void line(const Polyline& line, const QPen& pen = QPen(Qt::black, 2.5)) const;
    void pipe(const Polyline& line, double diameter) const;
    /// A bow tie along `axis`, which is a unit vector, 4 mm long.
    void valve(Point centre, Point axis = {1, 0}, const QColor& fill = Qt::white) const;
    /// With `at` on the side of it that `align` names.
    void text(Point at, const QString& text, Qt::Alignment align = Qt::AlignCenter) const;
    /// A text at `at`, and a line from there to `part`.
    void label(Point part, Point at, const QString& text) const;
    /// Between two points that are level or plumb. With no text, it gives the metres between them.
    void dimension(Point from, Point to, QString text = {}) const;
    /// A surveyor's triangle on a line from `from_x` to `at`, with the text to the side away from that.
    void level(double from_x, Point at, const QString& text) const;

private:
    [[nodiscard]] QPointF on_paper(Point point) const;
    [[nodiscard]] QPolygonF on_paper(const Polyline& line) const;

    QPainter& painter_;
    QPointF middle_;
    Point centre_;
    double units_per_m_;
    QString scale_text_;
};

/// Paints into its box on a sheet.
using DraftCell = std::function<void(QPainter&, const QRectF&)>;

/// Framed cells of at least `least_mm`, row by row, on as many sheets as they need, each with `note` at its
/// foot.
std::vector<DrawnPage> pages_of_cells(const std::vector<DraftCell>& cells, QSizeF least_mm, QSizeF area_mm,
                                      const DrawnPage& heading, const QString& note);

/// Wrapped, from the top of `box` or up from its foot. @returns what is left of the box.
QRectF paint_caption(QPainter& painter, const QRectF& box, const QString& text, bool is_title);

/// As many cells as its rows need. Its first column takes the spare width.
std::vector<DraftCell> table_cells(const DataTable& table, const QString& note = {});

}  // namespace nascente
