#pragma once

#include <QImage>

#include "plugin/sheets/document/section.h"

namespace nascente {

/// A chart is laid out this wide, and drawn at `chart_sharpness` times that for print.
inline constexpr int chart_width = 640;
inline constexpr int chart_sharpness = 3;

/// `paint` draws on white, `chart_width` by `height`, in the charts' font.
QImage paint_chart(int height, const std::function<void(QPainter&)>& paint);

QImage draw_chart(const LineChart& chart);
/// In a small place, without its legend.
QImage draw_chart(const LineChart& chart, QSize size);
QImage draw_chart(const BarChart& chart);

}  // namespace nascente
