#include "plugin/publish/drawings/draft.h"

#include <QBuffer>
#include <QSvgGenerator>

#include "core/common/units.h"
#include "plugin/common/round_numbers.h"

namespace nascente {
namespace {

const QPen thin_pen(Qt::black, 1.3);
constexpr double table_row_height = 38;

void paint_table(QPainter& painter, QRectF box, const DataTable& table, std::size_t first, std::size_t last) {
    constexpr double number_width = 170;
    constexpr double heading_height = 84;
    const auto columns = static_cast<int>(table.columns.size());
    const double width = std::min(number_width, box.width() * 0.62 / (columns - 1));
    const auto paint_row = [&](double height, const QStringList& texts, bool bold) {
        QRectF cell(box.topLeft(), QSizeF(box.width() - width * (columns - 1), height));
        for (int c = 0; c < columns; ++c) {
            painter.setPen(thin_pen);
            painter.drawRect(cell);
            int size = 21;
            const auto is_too_wide = [&] {
                return height == table_row_height &&
                       QFontMetricsF(draft_font(size, bold)).horizontalAdvance(texts[c]) > cell.width() - 14;
            };
            while (size > 14 && is_too_wide()) --size;
            painter.setFont(draft_font(size, bold && height == table_row_height));
            painter.drawText(cell.adjusted(7, 0, -7, 0),
                             static_cast<int>(Qt::AlignVCenter | (c == 0 ? Qt::AlignLeft : Qt::AlignRight) |
                                              Qt::TextWordWrap),
                             texts[c]);
            cell = QRectF(cell.topRight(), QSizeF(width, height));
        }
        box.setTop(box.top() + height);
    };
    QStringList texts;
    for (const DataColumn& column : table.columns) texts << column.heading;
    paint_row(heading_height, texts, false);
    for (std::size_t row = first; row < last; ++row) {
        for (int c = 0; c < columns; ++c) {
            const QVariant value = table.rows[row].value(c);
            const int decimals = table.columns[c].decimals;
            texts[c] =
                decimals < 0 || compat::is_null(value) ? value.toString() : shown(value.toDouble(), decimals);
        }
        paint_row(table_row_height, texts, std::ranges::count(table.stressed_rows, row) > 0);
    }
}

}  // namespace

QByteArray paint_svg(QSizeF area_mm, const std::function<void(QPainter&, QSizeF)>& paint) {
    constexpr int dots_per_inch = 254;  // A dot is one of the painter's units.
    const QSizeF size = area_mm * draft_units_per_mm;
    QBuffer buffer;
    QSvgGenerator svg;
    svg.setOutputDevice(&buffer);
    svg.setResolution(dots_per_inch);
    svg.setSize(size.toSize());
    svg.setViewBox(QRectF(QPointF(), size));
    QPainter painter(&svg);
    paint(painter, size);
    painter.end();
    return buffer.data();
}

QFont draft_font(int size, bool bold) {
    QFont font("DejaVu Sans");
    font.setPixelSize(size);
    font.setBold(bold);
    font.setHintingPreference(QFont::PreferNoHinting);
    return font;
}

Draft::Draft(QPainter& painter, const QRectF& box, const Extent& extent, bool to_scale)
    : painter_(painter),
      middle_(box.center()),
      centre_(interpolate({extent.west, extent.south}, {extent.east, extent.north}, 0.5)),
      units_per_m_(
          std::min(box.width() / (extent.east - extent.west), box.height() / (extent.north - extent.south))),
      scale_text_(i18n("not to scale")) {
    painter.setFont(draft_font(22));
    if (!to_scale) return;
    constexpr double full_size = draft_units_per_mm * mm_per_m;
    const double scale = round_scale(full_size / units_per_m_);
    units_per_m_ = full_size / scale;
    scale_text_ = "1:" + shown_as_typed(scale);
}

QPointF Draft::on_paper(Point point) const {
    return middle_ + units_per_m_ * QPointF(point.x - centre_.x, centre_.y - point.y);
}

QPolygonF Draft::on_paper(const Polyline& line) const {
    QPolygonF points;
    for (const Point point : line) points << on_paper(point);
    return points;
}

void Draft::box(const Extent& box, const QColor& fill, bool outlined) const {
    painter_.setPen(outlined ? QPen(Qt::black, 2.5) : QPen(Qt::NoPen));
    painter_.setBrush(fill);
    painter_.drawRect(
        QRectF(on_paper(Point{box.west, box.north}), on_paper(Point{box.east, box.south})).normalized());
}

void Draft::shape(const Polyline& ring, const QColor& fill) const {
    painter_.setPen(QPen(Qt::black, 2.5));
    painter_.setBrush(fill);
    painter_.drawPolygon(on_paper(ring));
}

void Draft::circle(Point centre, double diameter, const QColor& fill) const {
    painter_.setPen(QPen(Qt::black, 2.5));
    painter_.setBrush(fill);
    painter_.drawEllipse(on_paper(centre), units_per_m_ * diameter / 2, units_per_m_ * diameter / 2);
}

void Draft::line(const Polyline& line, const QPen& pen) const {
    painter_.setPen(pen);
    painter_.setBrush(Qt::NoBrush);
    painter_.drawPolyline(on_paper(line));
}

void Draft::pipe(const Polyline& line, double diameter) const {
    this->line(line, QPen(fill::pipe, std::max(units_per_m_ * diameter, 5.0), Qt::SolidLine, Qt::FlatCap,
                          Qt::RoundJoin));
}

void Draft::valve(Point centre, Point axis, const QColor& fill) const {
    const auto at = [&](double along, double across) {
        return Point{centre.x + mm() * (along * axis.x - across * axis.y),
                     centre.y + mm() * (along * axis.y + across * axis.x)};
    };
    shape({at(-2, -1.3), at(2, 1.3), at(2, -1.3), at(-2, 1.3)}, fill);
}

void Draft::text(Point at, const QString& text, Qt::Alignment align) const {
    QRectF box(QPointF(), QFontMetricsF(painter_.font()).size(0, text) + QSizeF(4, 0));
    const QPointF place = on_paper(at);
    box.moveCenter(place);
    if (align.testFlag(Qt::AlignLeft)) box.moveLeft(place.x());
    if (align.testFlag(Qt::AlignRight)) box.moveRight(place.x());
    if (align.testFlag(Qt::AlignTop)) box.moveTop(place.y());
    if (align.testFlag(Qt::AlignBottom)) box.moveBottom(place.y());
    painter_.setPen(Qt::black);
    painter_.drawText(box, static_cast<int>((align & Qt::AlignHorizontal_Mask) | Qt::TextDontClip), text);
}

void Draft::label(Point part, Point at, const QString& text) const {
    line({part, at}, thin_pen);
    circle(part, 0.5 * mm(), Qt::black);
    const bool rightwards = at.x >= part.x;
    this->text({at.x + (rightwards ? 0.6 : -0.6) * mm(), at.y}, text,
               (rightwards ? Qt::AlignLeft : Qt::AlignRight) | Qt::AlignVCenter);
}

void Draft::dimension(Point from, Point to, QString text) const {
    if (distance(from, to) == 0) return;
    if (text.isEmpty()) text = shown(distance(from, to), 2);
    line({from, to}, thin_pen);
    const double tick = 0.8 * mm();
    for (const Point end : {from, to}) line({{end.x - tick, end.y - tick}, {end.x + tick, end.y + tick}});
    const Point middle = interpolate(from, to, 0.5);
    from.y == to.y ? this->text({middle.x, middle.y - tick}, text, Qt::AlignHCenter | Qt::AlignTop)
                   : this->text({middle.x - 1.5 * tick, middle.y}, text, Qt::AlignRight | Qt::AlignVCenter);
}

void Draft::level(double from_x, Point at, const QString& text) const {
    line({{from_x, at.y}, at}, thin_pen);
    shape({at, {at.x - mm(), at.y + 1.6 * mm()}, {at.x + mm(), at.y + 1.6 * mm()}}, Qt::white);
    const bool rightwards = at.x >= from_x;
    this->text({at.x + (rightwards ? 2 : -2) * mm(), at.y + 0.8 * mm()}, text,
               (rightwards ? Qt::AlignLeft : Qt::AlignRight) | Qt::AlignVCenter);
}

QRectF paint_caption(QPainter& painter, const QRectF& box, const QString& text, bool is_title) {
    if (text.isEmpty()) return box;
    constexpr double gap = 14;
    painter.setPen(Qt::black);
    painter.setFont(draft_font(is_title ? 27 : 21, is_title));
    QRectF used;
    painter.drawText(
        box, static_cast<int>(Qt::AlignLeft | (is_title ? Qt::AlignTop : Qt::AlignBottom) | Qt::TextWordWrap),
        text, &used);
    return is_title ? box.adjusted(0, used.height() + gap, 0, 0)
                    : box.adjusted(0, 0, 0, -used.height() - gap);
}

std::vector<DrawnPage> pages_of_cells(const std::vector<DraftCell>& cells, QSizeF least_mm, QSizeF area_mm,
                                      const DrawnPage& heading, const QString& note) {
    constexpr double note_mm = 7;
    constexpr double margin = 20;
    const auto columns = static_cast<std::size_t>(std::max(area_mm.width() / least_mm.width(), 1.0));
    const auto rows =
        static_cast<std::size_t>(std::max((area_mm.height() - note_mm) / least_mm.height(), 1.0));
    const std::size_t count = (cells.size() + columns * rows - 1) / (columns * rows);
    std::vector<DrawnPage> pages(count, heading);
    for (std::size_t page = 0; page < count; ++page) {
        if (count > 1)
            pages[page].title = i18n("%1, part %2 of %3").arg(heading.title).arg(page + 1).arg(count);
        pages[page].svg = paint_svg(area_mm, [&](QPainter& painter, QSizeF size) {
            paint_caption(painter, QRectF(QPointF(), size), note, false);
            const QSizeF pitch((size.width() - 4) / columns,
                               (size.height() - note_mm * draft_units_per_mm) / rows);
            for (std::size_t i = 0; i < columns * rows && page * columns * rows + i < cells.size(); ++i) {
                const std::size_t row = i / columns;
                const QRectF box(QPointF(2 + pitch.width() * (i % columns), 2 + pitch.height() * row), pitch);
                painter.setPen(QPen(Qt::darkGray, 1.5));
                painter.setBrush(Qt::NoBrush);
                painter.drawRect(box);
                cells[page * columns * rows + i](painter, box.adjusted(margin, margin, -margin, -margin));
            }
        });
    }
    return pages;
}

std::vector<DraftCell> table_cells(const DataTable& table, const QString& note) {
    constexpr std::size_t most_rows = 22;
    std::vector<DraftCell> cells;
    for (std::size_t first = 0; first < table.rows.size(); first += most_rows) {
        cells.emplace_back([=](QPainter& painter, const QRectF& box) {
            paint_caption(painter, box, note, false);
            paint_table(painter, paint_caption(painter, box, table.title, true), table, first,
                        std::min(first + most_rows, table.rows.size()));
        });
    }
    return cells;
}

}  // namespace nascente
