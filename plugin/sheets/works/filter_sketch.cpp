#include "plugin/sheets/works/filter_sketch.h"

#include <QPainter>

#include "core/common/units.h"
#include "plugin/sheets/document/charts.h"

namespace nascente {
namespace {

/// A line with a tick at each end, and its length in metres beside it.
void draw_dimension(QPainter& painter, QPointF from, QPointF to, double metres) {
    painter.setPen(QPen(Qt::black, 0.7));
    painter.drawLine(from, to);
    for (const QPointF end : {from, to}) painter.drawLine(end + QPointF(-2.5, 2.5), end + QPointF(2.5, -2.5));
    const QPointF middle = (from + to) / 2;
    const bool upright = from.x() == to.x();
    painter.drawText(upright ? QRectF(middle.x() - 54, middle.y() - 8, 49, 16)
                             : QRectF(middle.x() - 40, middle.y() + 2, 80, 16),
                     upright ? Qt::AlignRight | Qt::AlignVCenter : Qt::AlignCenter, shown(metres, 2));
}

void draw_filter_section(QPainter& painter, const FilterDesign& filter, double water_depth_m) {
    const QRectF tank(85, 34, 190, 230);
    const std::array names{i18n("Sand"), i18n("Fine gravel"), i18n("Medium gravel"), i18n("Coarse gravel")};
    const std::array colours{"#f3e2b3", "#e0d8cc", "#cfc6b8", "#b9b0a2"};
    double whole_m = water_depth_m;
    for (const FilterLayer& layer : filter.layers) whole_m += layer.depth_m;
    // Each layer has room for its name, so thin ones are drawn thicker than they are.
    constexpr double least_height = 14;
    const double per_metre = (tank.height() - least_height * (filter.layers.size() + 1)) / whole_m;
    double top = tank.top();
    const auto draw_layer = [&](const QString& name, double depth_m, const QColor& colour) {
        const QRectF band(tank.left(), top, tank.width(), least_height + per_metre * depth_m);
        painter.fillRect(band, colour);
        draw_dimension(painter, {band.left() - 12, band.top()}, {band.left() - 12, band.bottom()}, depth_m);
        painter.drawRect(band);
        painter.drawText(band, Qt::AlignCenter, name);
        top = band.bottom();
    };
    draw_layer(i18n("Water"), water_depth_m, "#d6eaf8");
    for (std::size_t i = 0; i < filter.layers.size(); ++i) {
        draw_layer(names.at(i) + ", " + shown(filter.layers.at(i).grain_m * mm_per_m, 1) + " mm",
                   filter.layers.at(i).depth_m, colours.at(i));
    }
    draw_dimension(painter, {tank.left() - 52, tank.top()}, {tank.left() - 52, tank.bottom()}, whole_m);
    draw_dimension(painter, tank.bottomLeft() + QPointF(0, 12), tank.bottomRight() + QPointF(0, 12),
                   filter.width_m);
    painter.drawText(QRectF(tank.left(), 0, tank.width(), 16), Qt::AlignCenter,
                     i18n("Section, not to scale"));
    painter.setPen(QPen(Qt::black, 3));
    painter.drawPolyline(QPolygonF({tank.topLeft() - QPointF(0, 14), tank.bottomLeft(), tank.bottomRight(),
                                    tank.topRight() - QPointF(0, 14)}));
}

void draw_filter_plan(QPainter& painter, const FilterDesign& filter) {
    const QRectF tank(360, 60, 250, 250 * filter.width_m / filter.length_m);
    painter.setPen(QPen(Qt::black, 3));
    painter.drawRect(tank);
    painter.setPen(QPen(QColor("#0072b2"), 3));
    painter.drawLine(QLineF(tank.left() + 8, tank.center().y(), tank.right() + 20, tank.center().y()));
    painter.setPen(QPen(QColor("#0072b2"), 1.2));
    const int pairs = filter.laterals / 2;
    for (int pair = 0; pair < pairs; ++pair) {
        const double x = tank.left() + tank.width() * (pair + 0.5) / pairs;
        painter.drawLine(QLineF(x, tank.top() + 8, x, tank.bottom() - 8));
    }
    draw_dimension(painter, tank.topLeft() - QPointF(12, 0), tank.bottomLeft() - QPointF(12, 0),
                   filter.width_m);
    draw_dimension(painter, tank.bottomLeft() + QPointF(0, 12), tank.bottomRight() + QPointF(0, 12),
                   filter.length_m);
    painter.drawText(QRectF(tank.left(), 0, tank.width(), 16), Qt::AlignCenter,
                     i18n("Plan, with the drains"));
    painter.drawText(QRectF(tank.left() - 20, tank.bottom() + 40, tank.width() + 40, 70), Qt::TextWordWrap,
                     i18n("Main drain: at least %1 mm.\nSide drains: %2, of at least %3 mm.")
                         .arg(shown(filter.main_drain_m * mm_per_m, 1), QString::number(filter.laterals),
                              shown(filter.lateral_m * mm_per_m, 1)));
}

}  // namespace

Picture filter_sketch(const FilterDesign& filter, double water_depth_m) {
    return {i18n("One filter; inside dimensions in metres"), paint_chart(298, [&](QPainter& painter) {
                draw_filter_section(painter, filter, water_depth_m);
                draw_filter_plan(painter, filter);
            })};
}

}  // namespace nascente
