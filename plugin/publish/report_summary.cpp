#include <QDate>
#include <QPainter>

#include "core/common/units.h"
#include "core/geometry/box_index.h"
#include "plugin/common/round_numbers.h"
#include "plugin/common/wording/wording.h"
#include "plugin/editing/analysis/house_results.h"
#include "plugin/editing/houses.h"
#include "plugin/publish/report_parts.h"
#include "plugin/publish/sheet.h"
#include "plugin/sheets/budget/bill_sheet.h"
#include "plugin/sheets/document/charts.h"
#include "plugin/sheets/sizing/pipe_costs.h"
#include "plugin/store/fittings_text.h"
#include "plugin/store/materials.h"
#include "plugin/store/own_operation.h"
#include "plugin/store/profiles.h"
#include "plugin/store/schema.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/works_settings.h"

namespace nascente {
namespace {

void draw_outline(QPainter& painter, const Design& design, const QRectF& frame) {
    const LocalFrame local = Ground(design).frame(design);
    Polyline all;
    for (const LinkRecord& link : design.links)
        std::ranges::copy(local.metres(link.path), std::back_inserter(all));
    if (all.empty()) return;
    const Extent box = box_around(all, 10);
    const double scale =
        std::min(frame.width() / (box.east - box.west), frame.height() / (box.north - box.south));
    const auto on_page = [&](Point map) {
        const Point point = local.metres(map);
        return frame.center() + scale * QPointF(point.x - std::midpoint(box.west, box.east),
                                                std::midpoint(box.south, box.north) - point.y);
    };
    for (const House& house : houses_of(design))
        painter.fillRect(QRectF(on_page(house.position), QSizeF(1.6, 1.6)),
                         house.left_out.isEmpty() ? QColor("#8a7866") : QColor("#d55e00"));
    for (const LinkRecord& link : design.links) {
        QPolygonF line;
        for (const Point point : link.path) line << on_page(point);
        painter.setPen(QPen(QColor("#0072b2"), std::clamp(link.bore_mm.value_or(0) / 35, 0.7, 3.0)));
        painter.drawPolyline(line);
    }
    painter.setPen(Qt::black);
    for (const NodeRecord& node : design.nodes) {
        if (!node.is_source() || !node.role.isEmpty() || !node.position) continue;
        const QPointF place = on_page(*node.position);
        painter.fillRect(QRectF(place - QPointF(3.5, 3.5), QSizeF(7, 7)), Qt::black);
        const bool is_tank = node.kind == stored::tank;
        const QString name = site_name(node);
        const QRectF label = painter.boundingRect(
            QRectF(place + QPointF(-80, is_tank ? -20 : 5), QSizeF(160, 15)), Qt::AlignCenter, name);
        painter.fillRect(label, QColor(255, 255, 255, 210));
        painter.drawText(label, Qt::AlignCenter, name);
    }
    if (!design.crs.is_valid()) return painter.drawText(QPointF(4, frame.bottom() + 14), i18n("Schematic"));
    const double bar_m = round_step_below(100 / scale);
    painter.fillRect(QRectF(4, frame.bottom() + 14, bar_m * scale, 2), Qt::black);
    painter.drawText(QPointF(4, frame.bottom() + 10), shown(bar_m, 0) + " m");
}

std::vector<std::pair<QString, QStringList>> works_in_brief(const Design& design, const WorksDesign& works) {
    QStringList mains;
    QStringList plants;
    for (const auto& [index, leg] : works.legs) {
        mains << (leg.station ? i18n("%1 m, pumped") : i18n("%1 m, by gravity")).arg(shown(leg.length_m, 0));
        if (!leg.plant) continue;
        const std::optional<FilterDesign>& filter = leg.plant->filter;
        plants << (filter ? i18n("%1 slow sand filters of %2 m², and chlorination")
                                .arg(shown(filter->units, 0), shown(filter->unit_area_m2, 1))
                          : i18n("Chlorination"));
    }
    QStringList tanks;
    for (const TankDesign& tank : works.tanks)
        tanks << (design.nodes[tank.node].existing ? i18n("%1 m³, existing") : "%1 m³")
                     .arg(shown(tank.volume_m3, 1));
    return {{i18n("Supply main"), mains}, {i18n("Treatment"), plants}, {i18n("Storage"), tanks}};
}

DataTable key_figures(const Design& design, const KeyFigures& figures) {
    DataTable list = title_block_table(design);
    const auto add = [&](bool wanted, const QString& label, const QString& text) {
        if (wanted) list.rows.push_back({label, text});
    };
    const std::vector<House> houses = houses_of(design);
    double length_m = 0;
    double existing_m = 0;
    for (const LinkRecord& link : design.links) {
        if (link.kind != stored::pipe) continue;
        length_m += link.length_m.value_or(0);
        existing_m += link.existing ? link.length_m.value_or(0) : 0;
    }
    add(!houses.empty(), i18n("Houses served"),
        i18n("%1 of %2")
            .arg(shown(std::ranges::count(houses, QString(), &House::left_out), 0), shown(houses.size(), 0)));
    const auto failing = failing_houses(design).rows.size();
    add(failing > 0, i18n("Houses outside the limits"), shown(failing, 0));
    const auto& [people, flows, available_m3s, works, worst, bill] = figures;
    const auto lps = [](double flow_m3s) { return shown(flow_m3s * litres_per_m3, 2); };
    add(people > 0, i18n("Design population"), shown(people.value_or(0), 0));
    double taken_m3s = 0;
    for (std::size_t i = 0; i < design.nodes.size() && !works.legs.empty(); ++i)
        taken_m3s += design.nodes[i].kind == stored::reservoir ? works.asked_m3s(i) : 0;
    if (flows)
        add(true, i18n("Flows"),
            i18n("%1 L/s at the intake, and %2 L/s at peak hour")
                .arg(lps(taken_m3s > 0 ? taken_m3s : flows->intake_m3s), lps(flows->network_m3s)));
    if (available_m3s) add(true, i18n("Water source"), i18n("%1 L/s may be taken").arg(lps(*available_m3s)));
    for (const auto& [label, parts] : works_in_brief(design, works)) {
        constexpr int most_parts = 4;
        add(!parts.isEmpty(), label,
            parts.mid(0, most_parts).join("; ") + (parts.size() > most_parts ? "; …" : ""));
    }
    add(true, i18n("Pipes, in all"),
        existing_m > 0 ? i18n("%1 m, of which %2 m exist").arg(shown(length_m, 0), shown(existing_m, 0))
                       : shown(length_m, 0) + " m");
    const double least_m = std::fmin(worst.pressure_m.value, worst.house_pressure_m.value);
    add(std::isfinite(least_m), i18n("Pressures"),
        i18n("From %1 m %2 to %3 m at rest")
            .arg(shown(least_m, 1), steady_moment(design.settings),
                 shown(std::fmax(worst.static_pressure_m.value, worst.house_static_pressure_m.value), 1)));
    if (bill) add(true, i18n("Cost"), bill_sheet(design, *bill).summary);
    return list;
}

/// The first of each kind, for as long as the page has room.
std::vector<Block> open_findings(const Findings& findings, int& room_lines) {
    constexpr int line_letters = 95;
    std::map<std::string, int> counts;
    for (const Finding& finding : findings)
        counts[finding.code] += finding.severity <= Severity::warning ? 1 : 0;
    DataTable list = findings_table({});
    list.title = i18n("Open findings");
    int unlisted = 0;
    for (const Finding& finding : findings) {
        const int count = std::exchange(counts[finding.code], 0);
        if (count == 0) continue;
        const QString text = word_for_document(finding) +
                             (count > 1 ? ' ' + i18n("Others like it: %1.").arg(count - 1) : QString());
        const int lines = std::max(2, static_cast<int>(text.size()) / line_letters + 1);
        if (lines > room_lines || unlisted > 0) {
            unlisted += count;
            continue;
        }
        room_lines -= lines;
        if (finding.severity <= Severity::failure) list.stressed_rows.push_back(list.rows.size());
        list.rows.push_back({word(finding.severity), text});
    }
    QString closing =
        list.rows.empty() && unlisted == 0 ? i18n("There are no open findings.") + ' ' : QString();
    if (unlisted > 0) closing += i18n("%1 more are listed under Checks.").arg(unlisted) + ' ';
    const Paragraph last{
        closing +
        i18n("Values that nobody entered are marked under Assumptions; confirm them before building.")};
    return list.rows.empty() ? std::vector<Block>{last} : std::vector<Block>{list, last};
}

QString value_for_document(const Settings& settings, const Setting& setting) {
    const QString value = settings.display(setting);
    if (&setting == &setting::chosen_pump) return catalog_text(value);
    if (&setting != &setting::suction_fittings && &setting != &setting::delivery_fittings) return value;
    return fittings_in_words(parse_fittings(value).value_or(FittingCounts{}));
}

}  // namespace

DataTable parameter_table(const Design& design, const std::vector<const Setting*>& settings) {
    DataTable list{"parameters",
                   {},
                   {{"parameter", i18n("Parameter")}, {"value", i18n("Value")}, {"origin", i18n("Origin")}}};
    for (const Setting* setting : settings) {
        const QString value = value_for_document(design.settings, *setting);
        if (!value.isEmpty() && (value != "0" || setting != &setting::population)) {
            list.rows.push_back(
                {setting->caption(), value,
                 design.settings.entered(*setting) ? i18n("Entered")
                 : source_of_default(design.settings, *setting).isEmpty()
                     ? i18n("Assumed")
                     : i18n("Default, after %1").arg(shown_source_of_default(design.settings, *setting))});
        }
    }
    return list;
}

Picture outline_picture(const Design& design, int height) {
    return {{}, paint_chart(height, [&](QPainter& painter) {
                draw_outline(painter, design, QRectF(50, 20, chart_width - 100, height - 40));
            })};
}

Paragraph signature_line() {
    return {'\n' + i18n("Engineer in charge") + ": ______________________________    " + i18n("Date") +
            ": ______________\n" +
            i18n("Calculated on %1 with Nascente %2.")
                .arg(QDate::currentDate().toString(i18n("yyyy-MM-dd")), NASCENTE_VERSION)};
}

DataTable title_block_table(const Design& design) {
    DataTable list{"summary", {}, {{"label"}, {"value"}}};
    for (const Setting* field : setting::title_block) {
        const QString text = design.settings.text(*field).simplified().left(200);
        if (field != &setting::title && !text.isEmpty()) list.rows.push_back({i18n(field->label), text});
    }
    return list;
}

std::vector<Block> summary_page(const Design& design, const KeyFigures& figures, const Findings& findings) {
    constexpr int line_height = 16;
    int finding_lines = 16;
    std::vector<Block> blocks{key_figures(design, figures)};
    const std::vector<Block> open = open_findings(findings, finding_lines);
    // The plan takes the room that the findings leave.
    const int rows = static_cast<int>(std::get<DataTable>(blocks.front()).rows.size());
    const int height = std::max(120, 420 + line_height * finding_lines - 21 * rows);
    blocks.emplace_back(outline_picture(design, height));
    blocks.insert(blocks.end(), open.begin(), open.end());
    blocks.emplace_back(signature_line());
    return blocks;
}

}  // namespace nascente
