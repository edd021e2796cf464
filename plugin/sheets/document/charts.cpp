#include "plugin/sheets/document/charts.h"

#include <QPainter>

#include "core/geometry/box_index.h"
#include "plugin/common/round_numbers.h"

namespace nascente {
namespace {

/// Okabe and Ito's palette, which colour-blind readers tell apart.
const std::vector<QColor> series_colours{"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                         "#e69f00", "#56b4e9", "#000000"};
constexpr int text_line = 18;

/// Round ends and ticks that cover a range.
struct Axis {
    Axis(double least, double most) {
        if (!(most - least > 1e-9 * std::abs(most))) most = least + 1;
        step = round_step_below((most - least) / 4);
        // Whole days, in hours.
        if (least == 0 && most <= 240 && std::fmod(most, 24) == 0) step = most <= 48 ? 6 : 24;
        low = std::floor(least / step) * step;
        ticks = static_cast<int>(std::ceil((most - low) / step - 1e-9));
    }
    [[nodiscard]] double fraction(double value) const { return (value - low) / (step * ticks); }
    [[nodiscard]] QString label(int tick) const {
        return shown(low + tick * step, std::max(0, -static_cast<int>(std::floor(std::log10(step) + 1e-9))));
    }

    double low;
    double step;
    int ticks;
};

void draw_x_axis(QPainter& painter, const QRectF& plot, const Axis& axis, const QString& label) {
    for (int tick = 0; tick <= axis.ticks; ++tick) {
        const double x = plot.left() + plot.width() * tick / axis.ticks;
        painter.setPen(QColor(222, 222, 222));
        painter.drawLine(QLineF(x, plot.top(), x, plot.bottom()));
        painter.setPen(Qt::black);
        painter.drawText(QRectF(x - 40, plot.bottom(), 80, text_line), Qt::AlignCenter, axis.label(tick));
    }
    painter.drawText(QRectF(plot.left(), plot.bottom() + text_line, plot.width(), text_line), Qt::AlignCenter,
                     label);
}

void draw_y_axis(QPainter& painter, const QRectF& plot, const Axis& axis, const QString& label) {
    for (int tick = 0; tick <= axis.ticks; ++tick) {
        const double y = plot.bottom() - plot.height() * tick / axis.ticks;
        painter.setPen(QColor(222, 222, 222));
        painter.drawLine(QLineF(plot.left(), y, plot.right(), y));
        painter.setPen(Qt::black);
        painter.drawText(QRectF(0, y - 9, plot.left() - 5, text_line), Qt::AlignRight | Qt::AlignVCenter,
                         axis.label(tick));
    }
    painter.save();
    painter.rotate(-90);
    painter.drawText(QRectF(-plot.bottom(), 0, plot.height(), text_line), Qt::AlignCenter, label);
    painter.restore();
}

void draw_series(QPainter& painter, const QPolygonF& points, Series::Style style, const QColor& colour) {
    painter.setPen(QPen(colour, 1.8, style == Series::Style::dashed ? Qt::DashLine : Qt::SolidLine));
    if (style != Series::Style::markers) return painter.drawPolyline(points);
    painter.setBrush(colour);
    for (const QPointF& point : points) painter.drawEllipse(point, 3.5, 3.5);
    painter.setBrush(Qt::NoBrush);
}

QImage paint_sized(QSize size, const std::function<void(QPainter&)>& paint) {
    QImage image(size * chart_sharpness, QImage::Format_RGB32);
    image.fill(Qt::white);
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.scale(chart_sharpness, chart_sharpness);
    QFont font("DejaVu Sans");
    font.setPixelSize(11);
    painter.setFont(font);
    paint(painter);
    return image;
}

/// With no `size`, it is as high as its legend needs.
QImage draw_lines(const LineChart& chart, std::optional<QSize> size) {
    constexpr int legend_columns = 3;
    const auto is_finite = [](Point point) { return std::isfinite(point.x) && std::isfinite(point.y); };
    Polyline all;
    for (const Series& series : chart.series)
        std::ranges::copy_if(series.points, std::back_inserter(all), is_finite);
    if (chart.from_zero || all.empty()) all.emplace_back();
    const Extent range = box_around(all);
    const Axis across(range.west, range.east);
    const Axis up(range.south, range.north);
    const QRectF plot = size ? QRectF(56, 8, size->width() - 68, size->height() - 8 - 2 * text_line)
                             : QRectF(70, 10, chart_width - 100, 240);
    const int named = static_cast<int>(
        std::ranges::count_if(chart.series, [](const Series& s) { return !s.name.isEmpty(); }));
    const int legend_top = static_cast<int>(plot.bottom()) + 2 * text_line + 4;

    return paint_sized(
        size.value_or(
            QSize(chart_width, legend_top + text_line * ((named + legend_columns - 1) / legend_columns))),
        [&](QPainter& painter) {
            draw_x_axis(painter, plot, across, chart.x_label);
            draw_y_axis(painter, plot, up, chart.y_label);
            painter.drawRect(plot);
            int entry = 0;
            for (std::size_t i = 0; i < chart.series.size(); ++i) {
                const Series& series = chart.series[i];
                const QColor& colour = series_colours[i % series_colours.size()];
                QPolygonF points;
                for (const Point point : series.points) {
                    if (!is_finite(point)) {
                        // A gap, such as while a node is dry.
                        if (std::isfinite(point.x))
                            draw_series(painter, std::exchange(points, {}), series.style, colour);
                        continue;
                    }
                    points << QPointF(plot.left() + plot.width() * across.fraction(point.x),
                                      plot.bottom() - plot.height() * up.fraction(point.y));
                }
                draw_series(painter, points, series.style, colour);
                if (series.name.isEmpty()) continue;
                const int legend_row = entry / legend_columns;
                const QRectF box(30 + 200 * (entry++ % legend_columns), legend_top + text_line * legend_row,
                                 200, text_line);
                const QPointF middle(box.left() + 12, box.center().y());
                QPolygonF sample;
                series.style == Series::Style::markers
                    ? sample << middle
                    : sample << middle - QPointF(11, 0) << middle + QPointF(11, 0);
                draw_series(painter, sample, series.style, colour);
                painter.setPen(Qt::black);
                painter.drawText(box.adjusted(28, 0, 0, 0), Qt::AlignVCenter,
                                 painter.fontMetrics().elidedText(series.name, Qt::ElideRight, 170));
            }
        });
}

}  // namespace

QImage paint_chart(int height, const std::function<void(QPainter&)>& paint) {
    return paint_sized({chart_width, height}, paint);
}

QImage draw_chart(const LineChart& chart) {
    return draw_lines(chart, std::nullopt);
}

QImage draw_chart(const LineChart& chart, QSize size) {
    return draw_lines(chart, size);
}

QImage draw_chart(const BarChart& chart) {
    constexpr int bar_pitch = 22;
    double least = 0;
    double most = 0;
    for (const auto& [name, value] : chart.bars) {
        least = std::fmin(least, value);
        most = std::fmax(most, value);
    }
    const Axis axis(least, most);
    const QRectF plot(170, 4, chart_width - 260, bar_pitch * static_cast<double>(chart.bars.size()));
    return paint_chart(static_cast<int>(plot.bottom()) + 2 * text_line, [&](QPainter& painter) {
        draw_x_axis(painter, plot, axis, chart.value_label);
        const auto x_of = [&](double value) { return plot.left() + plot.width() * axis.fraction(value); };
        double top = plot.top();
        for (const auto& [name, value] : chart.bars) {
            painter.drawText(QRectF(0, top, plot.left() - 8, bar_pitch), Qt::AlignRight | Qt::AlignVCenter,
                             name);
            if (std::isfinite(value)) {
                painter.fillRect(
                    QRectF(QPointF(x_of(0), top + 4), QPointF(x_of(value), top + bar_pitch - 4)).normalized(),
                    series_colours[0]);
                painter.drawText(QRectF(plot.right(), top, 86, bar_pitch), Qt::AlignRight | Qt::AlignVCenter,
                                 shown(value, chart.decimals));
            }
            top += bar_pitch;
        }
        painter.drawLine(QLineF(x_of(0), plot.top(), x_of(0), plot.bottom()));
    });
}

}  // namespace nascente
