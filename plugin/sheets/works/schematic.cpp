#include "plugin/sheets/works/schematic.h"

#include <QPainter>
#include <QSvgRenderer>
#include <algorithm>

#include "plugin/common/text.h"
#include "plugin/sheets/document/charts.h"
#include "plugin/store/schema.h"

namespace nascente {
namespace {

constexpr double schematic_symbol = 18;

/// Mains have none.
std::map<std::size_t, QPointF> schematic_places(const std::vector<Asset>& assets, const QRectF& frame) {
    std::map<std::size_t, QPointF> places;
    Extreme lowest{-1};
    Extreme highest;
    double columns = 0;
    for (std::size_t i = 0; i < assets.size(); ++i) {
        if (assets[i].kind == AssetKind::main) continue;
        lowest.offer(assets[i].level_m, i);
        highest.offer(assets[i].level_m, i);
        places[i].setX(columns++);
    }
    for (auto& [i, place] : places) {
        const double height = (assets[i].level_m - lowest.value) / (highest.value - lowest.value);
        place = {frame.left() + frame.width() * (place.x() + 0.5) / columns,
                 frame.bottom() - frame.height() * (std::isfinite(height) ? height : 0.5)};
    }
    return places;
}

}  // namespace

QString asset_symbol(const Design& design, const Asset& asset) {
    if (asset.kind == AssetKind::source || asset.kind == AssetKind::tank)
        return site_symbol(design.nodes[asset.node]);
    if (asset.kind == AssetKind::main) return stored::pipe;
    return asset.kind == AssetKind::treatment ? stored::treatment : stored::pump;
}

QImage draw_schematic(const Design& design, const WorksStudy& study, QSize size,
                      std::optional<std::size_t> chosen) {
    const std::vector<Asset>& assets = study.assets;
    const auto places = schematic_places(assets, QRectF(4, 30, size.width() - 8, size.height() - 60));
    const auto is_chosen = [&](std::size_t from, std::size_t to) {
        return chosen && assets[*chosen].kind == AssetKind::main &&
               std::ranges::count(assets[*chosen].fed_by, from) > 0 &&
               (assets[to].leg == assets[*chosen].leg ||
                assets[to].node == study.works.graph.legs[assets[*chosen].leg.value()].to());
    };
    const QImage wide = paint_chart(size.height(), [&](QPainter& painter) {
        for (const auto& [i, place] : places) {
            for (const std::size_t feeder : assets[i].fed_by) {
                painter.setPen(is_chosen(feeder, i) ? QPen(QColor("#e69f00"), 4)
                                                    : QPen(QColor("#0072b2"), 1.5));
                painter.drawLine(places.at(feeder), place);
            }
        }
        for (const auto& [i, place] : places) {
            const Asset& asset = assets[i];
            const bool exists = asset.link ? design.links[*asset.link].existing
                                           : design.nodes[asset.node].existing &&
                                                 (!asset.leg || !design.nodes[asset.node].role.isEmpty());
            painter.setPen(Qt::NoPen);
            painter.setBrush(chosen == i ? QColor("#e69f00") : QColor("#b4b4b4"));
            if (chosen == i || exists)
                painter.drawEllipse(place, 0.75 * schematic_symbol, 0.75 * schematic_symbol);
            const QPointF corner = place - QPointF(schematic_symbol, schematic_symbol) / 2;
            QSvgRenderer(":/nascente/icons/" + asset_symbol(design, asset) + ".svg")
                .render(&painter, QRectF(corner, QSizeF(schematic_symbol, schematic_symbol)));
            painter.setPen(Qt::black);
            const auto write = [&](double below, const QString& text) {
                const QRectF box = painter.boundingRect(
                    QRectF(place + QPointF(-40, below - 7), QSizeF(80, 14)), Qt::AlignCenter, text);
                painter.fillRect(box, QColor(255, 255, 255, 200));
                painter.drawText(box, Qt::AlignCenter, text);
            };
            if (!asset.leg || asset.link) write(-21, study.id_of(asset));
            if (!std::isnan(asset.level_m))
                write(21, shown(asset.level_m, size.width() < chart_width ? 0 : 1));
        }
    });
    return wide.copy(QRect({}, size * chart_sharpness));
}

Picture schematic_picture(const Design& design, const WorksStudy& study) {
    constexpr int height = 220;
    return {i18n("Levels (m) of each source's water, each tank's floor, and the ground at pumps and "
                 "treatment; grey is existing"),
            draw_schematic(design, study, {chart_width, height})};
}

}  // namespace nascente
