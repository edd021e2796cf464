#include "plugin/publish/map_labels.h"

#include <QFontMetricsF>
#include <numbers>

#include "core/geometry/label_placer.h"
#include "core/geometry/polyline.h"
#include "plugin/common/shapes.h"
#include "plugin/publish/map_tables.h"

namespace nascente {
namespace {

/// Sizes are whole pixels at the PDF's 150 dpi, to which QGIS would round them.
struct LabelLook {
    const char* kind;
    double points;
    const char* colour;
    bool bold = false;
};
constexpr LabelLook works_look{"works", 7.2, "#000000", true};
constexpr LabelLook device_look{"works", 6.72, "#8c1e00", true};
constexpr LabelLook pipe_look{"pipe", 6.72, "#1a1a1a"};
constexpr LabelLook node_look{"node", 6.72, "#08408b"};
constexpr LabelLook failed_look{"node", 6.72, "#c42800", true};
constexpr LabelLook zone_look{"zone", 8.16, "#303030", true};
constexpr LabelLook intake_site_look{"site", 8.16, "#005aa0", true};
constexpr LabelLook tank_site_look{"site", 8.16, "#821e6e", true};
constexpr LabelLook contour_look{"contour", 6.24, "#8c5c30"};
constexpr LabelLook stake_look{"contour", 5.76, "#505050"};
constexpr LabelLook neighbour_look{"sheet", 7.2, "#7a3b8f", true};
constexpr LabelLook tile_look{"sheet", 15.84, "#7a3b8f", true};

/// The symbols' sizes in `resources/styles/sheet_*.qml`.
constexpr double works_symbol_mm = 4.6;
constexpr double long_leader_mm = 48;
constexpr double short_leader_mm = 9;

enum LabelRank : std::uint8_t { works_rank, device_rank, main_rank, lesser_rank, contour_rank };

Table empty_label_table() {
    return make_table(compat::WkbType::Point, {{"sheet", QMetaType::Int},
                                               {"kind", QMetaType::QString},
                                               {"text", QMetaType::QString},
                                               {"x"},
                                               {"y"},
                                               {"angle"},
                                               {"points"},
                                               {"colour", QMetaType::QString},
                                               {"bold", QMetaType::Bool},
                                               {"leader", QMetaType::Bool},
                                               {"width_mm"},
                                               {"height_mm"}});
}

/// Gathers what one sheet draws and wants labelled, in millimetres of its paper.
class SheetLabels {
public:
    SheetLabels(const MapSet& set, const Sheet& sheet) : set_(set), sheet_(sheet) {
        add_works();
        if (sheet.kind == SheetKind::terrain) add_sites();
        if (sheet.kind == SheetKind::index) add_tile_numbers();
        if (sheet.kind == SheetKind::zones) add_zone_names();
        if (sheet.kind == SheetKind::zones) add_pressures();
        if (sheet.kind == SheetKind::general || sheet.kind == SheetKind::plan) add_junctions();
        if (sheet.kind == SheetKind::plan && sheet.number > 0) add_neighbours();
        add_pipes();
        if (sheet.kind == SheetKind::plan) add_stakes();
        if (sheet.kind != SheetKind::index) add_contours();
    }

    /// Adds the labels to `table`, and notes for each pipe, node and device whether it has one yet.
    void place(Table& table, QMap<QString, bool>& labelled, const Progress& progress) const {
        constexpr double margin_mm = 1.5;
        const Point corner = on_paper({sheet_.extent.xMaximum(), sheet_.extent.yMaximum()});
        const auto places =
            place_labels(requests_, obstacles_,
                         {margin_mm, margin_mm, corner.x - margin_mm, corner.y - margin_mm}, progress);
        for (std::size_t i = 0; i < places.size(); ++i) {
            const Text& text = texts_[i];
            if (!text.id.isEmpty()) labelled[text.id] |= places[i].has_value();
            if (!places[i]) continue;
            const TurnedBox& box = places[i]->box;
            const Point centre = on_ground(box.centre);
            table.add({sheet_.number, text.look.kind, text.lines.join(places[i]->along ? " · " : "\n"),
                       centre.x, centre.y, -std::atan2(box.axis.y, box.axis.x) * 180 / std::numbers::pi,
                       text.look.points, text.look.colour, text.look.bold, places[i]->leader_end.has_value(),
                       box.size.width, box.size.height},
                      to_geometry(on_ground(places[i]->anchor)));
        }
    }

private:
    struct Text {
        QStringList lines;
        LabelLook look;
        QString id;  ///< Its kind and ID, with a space between, if it must not go without a label.
    };

    [[nodiscard]] Point on_paper(Point ground) const {
        return {(ground.x - sheet_.extent.xMinimum()) / sheet_.metres_per_mm(),
                (ground.y - sheet_.extent.yMinimum()) / sheet_.metres_per_mm()};
    }
    [[nodiscard]] Point on_ground(Point paper) const {
        return {sheet_.extent.xMinimum() + paper.x * sheet_.metres_per_mm(),
                sheet_.extent.yMinimum() + paper.y * sheet_.metres_per_mm()};
    }
    [[nodiscard]] Point place_of(const QgsFeature& row) const {
        return on_paper(to_point(row.geometry().asPoint()));
    }

    [[nodiscard]] QgsFeatureList in_view(const QString& table) const {
        QgsFeatureList rows;
        for (const QgsFeature& row : set_.rows(table)) {
            if (row.geometry().boundingBoxIntersects(sheet_.extent)) rows << row;
        }
        return rows;
    }

    /// The longest first.
    [[nodiscard]] std::vector<Polyline> parts_in_view(const QgsFeature& row) const {
        QgsGeometry shape = row.geometry();
        std::vector<Polyline> parts =
            line_parts(sheet_.extent.contains(shape.boundingBox()) ? shape : shape.clipped(sheet_.extent));
        for (Polyline& part : parts)
            std::ranges::transform(part, part.begin(), [&](Point point) { return on_paper(point); });
        std::ranges::sort(parts, std::greater(), line_length);
        return parts;
    }

    static LabelSize measure(const QStringList& lines, const LabelLook& look) {
        constexpr int pixels = 200;
        QFont font("DejaVu Sans");
        font.setPixelSize(pixels);
        font.setBold(look.bold);
        const QFontMetricsF metrics(font);
        double width = 0;
        for (const QString& line : lines) width = std::max(width, metrics.horizontalAdvance(line));
        const double mm_per_pixel = look.points * mm_per_point / pixels;
        // Hinting at small sizes makes a text a little wider.
        return {1.03 * width * mm_per_pixel + 0.3, metrics.height() * lines.size() * mm_per_pixel + 0.2};
    }

    void ask(Text text, LabelRequest request) {
        for (QString& line : text.lines) line = line.simplified();
        request.level = measure(text.lines, text.look);
        if (request.shape.size() > 1) request.along = measure({text.lines.join(" · ")}, text.look);
        if (!text.id.isEmpty())
            text.id = sheet_.kind == SheetKind::plan ? text.look.kind + (' ' + text.id) : QString();
        request.needed = !text.id.isEmpty();
        texts_.push_back(std::move(text));
        requests_.push_back(std::move(request));
    }

    void keep_clear(Point centre, double side_mm) { obstacles_.push_back({centre, {side_mm, side_mm}}); }

    void add_works() {
        const bool brief = sheet_.kind == SheetKind::terrain || sheet_.kind == SheetKind::index;
        for (const QgsFeature& row : in_view("works")) {
            const QString kind = row.attribute("kind").toString();
            const bool device = kind == "valve" || kind == "break_tank";
            if (brief && !source_symbols.contains(kind) && kind != "tank") continue;
            const Point place{place_of(row).x + row.attribute("east_mm").toDouble(),
                              place_of(row).y + row.attribute("north_mm").toDouble()};
            keep_clear(place, works_symbol_mm);
            QStringList lines = works_lines(row);
            const bool in_full = sheet_.kind == SheetKind::plan || sheet_.kind == SheetKind::zones ||
                                 (sheet_.kind == SheetKind::general && !device);
            if (!in_full) lines = QStringList(row.attribute("id").toString());
            ask({lines, device ? device_look : works_look, row.attribute("id").toString()},
                {.shape = {place},
                 .clearance = works_symbol_mm * 0.65,
                 .reach = device && sheet_.kind != SheetKind::plan ? 2 * short_leader_mm : long_leader_mm,
                 .rank = device ? device_rank : works_rank});
        }
    }

    void add_sites() {
        for (const QgsFeature& row : in_view("sites")) {
            keep_clear(place_of(row), 3);
            ask({{row.attribute("rank").toString()},
                 row.attribute("kind") == "intake" ? intake_site_look : tank_site_look},
                {.shape = {place_of(row)}, .clearance = 2, .reach = long_leader_mm / 2, .rank = main_rank});
        }
    }

    void add_tile_numbers() {
        for (const QgsFeature& row : in_view("tiles")) {
            const QgsRectangle box = row.geometry().boundingBox();
            // Beside a point up and left of the middle, so that the number's first choice is the middle.
            const Point middle = on_paper(to_point(box.center()));
            ask({{row.attribute("sheet").toString()}, tile_look},
                {.shape = {{middle.x - 3, middle.y - 3}}, .reach = 2 * short_leader_mm, .rank = works_rank});
        }
    }

    /// Each on the longest pipe of its zone.
    void add_zone_names() {
        std::map<int, QgsFeature> longest;
        for (const QgsFeature& row : in_view("pipes")) {
            const auto [entry, added] = longest.try_emplace(row.attribute("zone").toInt(), row);
            if (row.attribute("length_m").toDouble() > entry->second.attribute("length_m").toDouble())
                entry->second = row;
        }
        for (const auto& [zone, pipe] : longest) {
            const std::vector<Polyline> parts = parts_in_view(pipe);
            if (zone == 0 || parts.empty()) continue;
            ask({{i18n("Zone %1").arg(zone), i18n("from %1").arg(pipe.attribute("fed_by").toString())},
                 zone_look},
                {.shape = parts.front(), .clearance = 1.2, .reach = long_leader_mm / 2, .rank = device_rank});
        }
    }

    void add_pressures() {
        for (const QgsFeature& row : in_view("pressures")) {
            const bool high = row.attribute("state") == "high";
            const bool failed = high || row.attribute("state") == "low";
            keep_clear(place_of(row), failed ? 4.6 : 2.4);
            QStringList lines{row.attribute("id").toString(),
                              shown(row.attribute("pressure_m").toDouble(), failed && !high ? 2 : 1) + " m"};
            if (high)
                lines << i18n("%1 m at rest").arg(shown(row.attribute("static_pressure_m").toDouble(), 1));
            ask({lines, failed ? failed_look : node_look},
                {.shape = {place_of(row)},
                 .clearance = failed ? 3 : 1.6,
                 .reach = failed ? long_leader_mm / 2 : short_leader_mm / 2,
                 .rank = failed ? device_rank : lesser_rank});
        }
    }

    void add_junctions() {
        constexpr double stem_mm = 2.7;
        for (const QgsFeature& row : in_view("junctions")) {
            const Point place = place_of(row);
            if (row.attribute("accessory") == stored::washout) keep_clear({place.x, place.y - stem_mm}, 2.8);
            if (row.attribute("accessory") == stored::air_valve)
                keep_clear({place.x, place.y + stem_mm}, 2.8);
            if (sheet_.kind != SheetKind::plan) continue;
            keep_clear(place, 1.6);
            const bool failed = row.attribute("state") == "low" || row.attribute("state") == "high";
            ask({junction_lines(row), failed ? failed_look : node_look, row.attribute("id").toString()},
                {.shape = {place}, .clearance = 1.1, .reach = long_leader_mm, .rank = main_rank});
        }
    }

    /// Where a pipe runs into another tile, names that tile's sheet.
    void add_neighbours() {
        for (const QgsFeature& tile : in_view("tiles")) {
            if (tile.attribute("sheet").toInt() == sheet_.number) continue;
            const QgsRectangle strip = tile.geometry().boundingBox().intersect(sheet_.extent);
            for (const QgsFeature& pipe : in_view("pipes")) {
                if (!pipe.geometry().boundingBoxIntersects(strip)) continue;
                const std::vector<Polyline> parts = line_parts(pipe.geometry().clipped(strip));
                if (parts.empty() || line_length(parts.front()) < 4 * sheet_.metres_per_mm()) continue;
                const Point place = position_along(parts.front(), line_length(parts.front()) / 2).point;
                ask({{i18n("Sheet %1").arg(tile.attribute("sheet").toInt())}, neighbour_look},
                    {.shape = {on_paper(place)},
                     .clearance = 1.5,
                     .reach = 2 * short_leader_mm,
                     .rank = lesser_rank});
                break;
            }
        }
    }

    void add_pipes() {
        const bool velocities = sheet_.kind == SheetKind::velocities;
        const double width_mm = velocities ? 2 : 1.2;
        for (const QgsFeature& row : in_view("pipes")) {
            const std::vector<Polyline> parts = parts_in_view(row);
            for (const Polyline& part : parts) {
                for (std::size_t i = 1; i < part.size(); ++i)
                    obstacles_.push_back(stroke_box(part[i - 1], part[i], width_mm));
            }
            if (parts.empty() || row.attribute("in_works").toBool()) continue;
            LabelRequest request{.shape = parts.front(), .clearance = width_mm / 2 + 0.15, .rank = main_rank};
            const bool long_enough = line_length(request.shape) > 10;
            if (sheet_.kind == SheetKind::plan) {
                request.reach = long_leader_mm;
                ask({pipe_lines(row), pipe_look, row.attribute("id").toString()}, request);
            } else if (sheet_.kind == SheetKind::general) {
                request.reach = long_enough ? short_leader_mm : 0;
                ask({pipe_lines(row).mid(1), pipe_look}, request);
            } else if (velocities) {
                request.reach = long_enough ? short_leader_mm : 0;
                ask({{shown(row.attribute("velocity_ms").toDouble(), 2) + " m/s",
                      shown(row.attribute("flow_lps").toDouble(), 2) + " L/s"},
                     pipe_look},
                    request);
            }
        }
    }

    /// Every fifth has its number.
    void add_stakes() {
        for (const QgsFeature& row : in_view("stakes")) {
            if (const int number = row.attribute("stake").toInt(); number % 5 == 0)
                ask({{i18n("S%1").arg(number)}, stake_look},
                    {.shape = {place_of(row)}, .clearance = 1.3, .rank = lesser_rank});
        }
    }

    void add_contours() {
        constexpr double shortest_mm = 40;
        constexpr double repeat_mm = 220;
        for (const QgsFeature& row : in_view("contours_" + sheet_.ground())) {
            if (!row.attribute("is_index").toBool() && sheet_.kind != SheetKind::plan) continue;
            for (Polyline rest : parts_in_view(row)) {
                while (line_length(rest) > shortest_mm) {
                    const LinePosition end = position_along(rest, repeat_mm);
                    auto [stretch, after] = cut_line(rest, end, end.point);
                    ask({{shown(row.attribute("elevation_m").toDouble(), 0)}, contour_look},
                        {.shape = stretch, .rank = contour_rank, .astride = true});
                    rest = std::move(after);
                }
            }
        }
    }

    const MapSet& set_;
    const Sheet& sheet_;
    std::vector<LabelRequest> requests_;
    std::vector<Text> texts_;
    std::vector<TurnedBox> obstacles_;
};

}  // namespace

QStringList pipe_lines(const QgsFeature& pipe) {
    const double length_m = pipe.attribute("length_m").toDouble();
    const double class_mpa = pipe.attribute("class_mpa").toDouble();
    // PBA's class is in its name.
    const bool tells_class = class_mpa > 0 && !pipe.attribute("material").toString().contains(" CL");
    return {pipe.attribute("id").toString() +
                (pipe.attribute("existing").toBool() ? " (" + i18n("existing") + ')' : QString()),
            QString(pipe.attribute("material").toString() + ' ' + size_text(pipe)).trimmed() +
                (tells_class ? " PN " + shown_as_typed(std::round(100 * class_mpa) / 10) : QString()),
            shown(length_m, length_m < 10 ? 1 : 0) + " m"};
}

QStringList junction_lines(const QgsFeature& junction) {
    const auto value = [&](const char* field, int decimals) {
        return compat::is_null(junction.attribute(field))
                   ? QString("–")
                   : shown(junction.attribute(field).toDouble(), decimals);
    };
    QStringList lines{junction.attribute("id").toString(), i18n("z %1").arg(value("elevation_m", 1)),
                      i18n("p %1").arg(value("pressure_m", junction.attribute("state") == "low" ? 2 : 1))};
    if (junction.attribute("state") == "high")
        lines << i18n("%1 m at rest").arg(value("static_pressure_m", 1));
    return lines;
}

QStringList works_lines(const QgsFeature& works) {
    return QStringList(QString(works.attribute("id").toString() + ' ' + works.attribute("name").toString())
                           .trimmed()) +
           works.attribute("caption").toString().split('\n', Qt::SkipEmptyParts);
}

void add_label_table(MapSet& set, const Progress& progress) {
    Table table = empty_label_table();
    QMap<QString, bool> labelled;
    const auto count = static_cast<double>(set.sheets.size());
    for (const Sheet& sheet : set.sheets) {
        if (sheet.has_map())
            SheetLabels(set, sheet)
                .place(table, labelled, progress.part((sheet.number - 1) / count, sheet.number / count));
    }
    set.tables["labels"] = table;
    QStringList missing;
    for (const QString& key : labelled.keys(false)) missing << key.section(' ', 1);
    if (missing.isEmpty()) return;
    constexpr int most_named = 10;
    const QString names = missing.mid(0, most_named).join(", ") + (missing.size() > most_named ? ", …" : "");
    set.findings.push_back({.code = "plan_labels_missing",
                            .severity = Severity::warning,
                            .values = {{"count", static_cast<double>(missing.size())},
                                       {"scale", set.first(SheetKind::plan).scale}},
                            .texts = {{"ids", names.toStdString()}}});
}

Table labels_of_whole_plan(const MapSet& set, const Progress& progress) {
    Sheet whole{.kind = SheetKind::plan, .scale = set.first(SheetKind::plan).scale};
    whole.extent = bounds_of_tables(set, {"pipes", "works"}).buffered(long_leader_mm * whole.metres_per_mm());
    Table table = empty_label_table();
    QMap<QString, bool> labelled;
    SheetLabels(set, whole).place(table, labelled, progress);
    return table;
}

}  // namespace nascente
