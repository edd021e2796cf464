#include <QSvgRenderer>
#include <map>

#include "core/common/units.h"
#include "plugin/common/round_numbers.h"
#include "plugin/publish/drawings/drawings.h"
#include "plugin/sheets/works/schematic.h"
#include "plugin/store/materials.h"
#include "plugin/store/schema.h"

namespace nascente {
namespace {

/// A column of the schematic: a unit, or the ground that a reservoir serves.
struct SchematicUnit {
    QString icon;  ///< Empty for the ground that is served.
    QStringList lines;
    double level_m = 0;
    double top_m = 0;
    std::vector<std::pair<std::size_t, QString>> fed_by;  ///< Earlier columns, with what joins them to it.
    std::vector<std::pair<double, QString>> breaks;       ///< The levels of its valves.
};

SchematicUnit unit_of(const Design& design, const WorksStudy& study, const Asset& asset) {
    SchematicUnit unit{
        asset_symbol(design, asset), {study.name_of(design, asset)}, asset.level_m, asset.level_m};
    const NodeRecord& node = design.nodes[asset.node];
    if (asset.kind == AssetKind::tank) {
        unit.top_m += study.system.tank_at(asset.node)->depth_m;
        if (node.volume_m3) unit.lines << shown(*node.volume_m3, 1) + " m³";
        unit.lines << i18n("Full %1 m").arg(shown(unit.top_m, 2))
                   << i18n("Floor %1 m").arg(shown(unit.level_m, 2));
    } else if (asset.kind == AssetKind::source) {
        unit.lines << i18n("Water level %1 m").arg(shown(unit.level_m, 2));
    } else if (const Station* station = study.station_of(asset)) {
        unit.lines << i18n("%1 L/s at %2 m")
                          .arg(shown(station->duty_m3s() * litres_per_m3, 2),
                               shown(station->duty_head_m(), 1));
    }
    unit.lines << i18n("Ground %1 m").arg(shown(or_nan(node.elevation_m), 2));
    if (asset.link ? design.links[*asset.link].existing : node.existing && !asset.leg)
        unit.lines << i18n("Existing");
    return unit;
}

/// Of the main that leads from one asset to another, if one does.
QString main_between(const WorksStudy& study, std::size_t from, const Asset& to) {
    for (const Asset& main : study.assets) {
        const auto leg = study.works.legs.find(main.leg.value_or(SIZE_MAX));
        if (main.kind != AssetKind::main || std::ranges::count(main.fed_by, from) == 0 ||
            leg == study.works.legs.end())
            continue;
        if (to.leg != main.leg && to.node != study.works.graph.legs[leg->first].to()) continue;
        const PipeSize& size = leg->second.size;
        return catalog_size_text(qt(size.material), size.nominal_mm) + '\n' + shown(leg->second.length_m, 0) +
               " m, " + shown(leg->second.flow_m3s * litres_per_m3, 2) + " L/s";
    }
    return {};
}

SchematicUnit served_ground(const Design& design, const System& system, const ServiceArea& area) {
    const auto ground_m = [&](std::size_t node) { return system.network.nodes[node].elevation_m; };
    const auto [lowest, highest] = std::ranges::minmax(area.junctions, {}, ground_m);
    double demand_m3s = 0;
    for (const std::size_t node : area.junctions) demand_m3s += system.network.nodes[node].demand_m3s;
    SchematicUnit unit{{},
                       {i18n("Network"), shown(demand_m3s * litres_per_m3, 2) + " L/s",
                        i18n("Highest node %1 m").arg(shown(ground_m(highest), 2)),
                        i18n("Lowest node %1 m").arg(shown(ground_m(lowest), 2))},
                       ground_m(lowest),
                       ground_m(highest)};
    for (std::size_t i = 0; i < design.links.size(); ++i) {
        const Link& link = system.network.links[i];
        if (link.reduces_pressure() && std::ranges::count(area.junctions, link.to) > 0)
            unit.breaks.emplace_back(ground_m(link.to), design.links[i].id);
    }
    std::ranges::sort(unit.breaks, std::greater{});
    return unit;
}

std::vector<SchematicUnit> schematic_units(const Design& design, const WorksStudy& study) {
    std::vector<SchematicUnit> units;
    std::map<std::size_t, std::size_t> columns;
    for (std::size_t i = 0; i < study.assets.size(); ++i) {
        const Asset& asset = study.assets[i];
        if (asset.kind == AssetKind::main || !std::isfinite(asset.level_m)) continue;
        columns[i] = units.size();
        units.push_back(unit_of(design, study, asset));
        for (const std::size_t feeder : asset.fed_by) {
            if (columns.contains(feeder))
                units.back().fed_by.emplace_back(columns[feeder], main_between(study, feeder, asset));
        }
        if (asset.kind != AssetKind::tank && asset.kind != AssetKind::source) continue;
        for (const ServiceArea& area : study.works.graph.areas) {
            if (area.junctions.empty() || std::ranges::count(area.feeders, asset.node) == 0) continue;
            units.push_back(served_ground(design, study.system, area));
            units.back().fed_by = {{columns[i], {}}};
        }
    }
    return units;
}

/// The texts stand in a band under the columns, so that no line crosses them.
void paint_schematic(QPainter& painter, QSizeF size, const std::vector<SchematicUnit>& units) {
    constexpr double least_pitch = 330;
    constexpr double axis = 150;
    constexpr double band = 300;
    constexpr double icon = 70;
    const double shrinking =
        std::min(1.0, size.width() / (axis + least_pitch * static_cast<double>(units.size())));
    painter.scale(shrinking, shrinking);
    const QRectF plot(axis, 120, size.width() / shrinking - axis - 4, size.height() / shrinking - band - 240);
    const double pitch = plot.width() / static_cast<double>(units.size());
    const double low_m = std::ranges::min(units, {}, &SchematicUnit::level_m).level_m - 1;
    const double high_m = std::ranges::max(units, {}, &SchematicUnit::top_m).top_m + 1;
    const auto place = [&](std::size_t column, double level_m) {
        return QPointF(plot.left() + pitch * (static_cast<double>(column) + 0.5),
                       plot.bottom() - plot.height() * (level_m - low_m) / (high_m - low_m));
    };
    const auto write = [&](const QRectF& box, int flags, const QString& text) {
        painter.fillRect(painter.boundingRect(box, flags, text), Qt::white);
        painter.setPen(Qt::black);
        painter.drawText(box, flags, text);
    };
    painter.setFont(draft_font());
    const double step_m = round_step_below((high_m - low_m) / 5);
    for (double count = std::ceil(low_m / step_m); count * step_m <= high_m;) {
        const double level_m = step_m * count++;
        painter.setPen(QPen(Qt::lightGray, 1.5));
        painter.drawLine(QLineF(plot.left(), place(0, level_m).y(), plot.right(), place(0, level_m).y()));
        write({0, place(0, level_m).y() - 20, axis - 10, 40}, Qt::AlignRight | Qt::AlignVCenter,
              shown(level_m, step_m < 1 ? 1 : 0) + " m");
    }
    for (std::size_t i = 0; i < units.size(); ++i) {
        painter.setPen(QPen(Qt::darkGray, 1.5, Qt::DotLine));
        painter.drawLine(place(i, units[i].level_m), QPointF(place(i, 0).x(), plot.bottom() + 100));
        for (const auto& [feeder, main] : units[i].fed_by) {
            const QLineF line(place(feeder, units[feeder].level_m), place(i, units[i].top_m));
            painter.setPen(QPen(fill::pipe, 5));
            painter.drawLine(line);
            write(QRectF(line.center() - QPointF(pitch, std::abs(line.dy()) < 200 ? 130 : 40),
                         QSizeF(2 * pitch, 80)),
                  Qt::AlignCenter, main);
        }
    }
    for (std::size_t i = 0; i < units.size(); ++i) {
        const SchematicUnit& unit = units[i];
        const QPointF foot = place(i, unit.level_m);
        painter.setPen(QPen(Qt::black, 2));
        painter.setBrush(unit.icon.isEmpty() ? fill::backfill : fill::water);
        if (unit.top_m > unit.level_m)
            painter.drawRect(QRectF(place(i, unit.top_m) - QPointF(50, 0), foot + QPointF(50, 0)));
        if (!unit.icon.isEmpty())
            QSvgRenderer(":/nascente/icons/" + unit.icon + ".svg")
                .render(&painter, QRectF(foot - QPointF(icon / 2, unit.top_m > unit.level_m ? 0 : icon / 2),
                                         QSizeF(icon, icon)));
        double last_y = -no_limit;
        for (const auto& [level_m, id] : unit.breaks) {
            const QPointF at = place(i, level_m);
            painter.drawLine(at - QPointF(50, 0), at + QPointF(60, 0));
            if (at.y() - last_y < 26) continue;
            write({at.x() + 64, at.y() - 20, pitch, 40}, Qt::AlignLeft | Qt::AlignVCenter,
                  id + ' ' + shown(level_m, 1));
            last_y = at.y();
        }
        const QRectF caption(foot.x() - pitch / 2 + 8, plot.bottom() + 110, pitch - 16, band);
        constexpr int flags = static_cast<int>(Qt::AlignHCenter) | static_cast<int>(Qt::TextWordWrap);
        painter.setFont(draft_font(24, true));
        write(caption, flags, unit.lines.front());
        const double used = painter.boundingRect(caption, flags, unit.lines.front()).height();
        painter.setFont(draft_font());
        write(caption.adjusted(0, used + 4, 0, 0), flags, unit.lines.mid(1).join('\n'));
    }
}

}  // namespace

std::vector<DrawnPage> schematic_pages(const Design& design, const WorksStudy& study, QSizeF area_mm) {
    constexpr std::size_t most_units = 60;
    const std::vector<SchematicUnit> units = schematic_units(design, study);
    if (units.empty() || units.size() > most_units) return {};
    return {
        {i18n("Schematic of the system, with its levels"), i18n("none"),
         paint_svg(area_mm, [&](QPainter& painter, QSizeF size) { paint_schematic(painter, size, units); })}};
}

}  // namespace nascente
