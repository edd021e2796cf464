#include "plugin/common/shapes.h"
#include "plugin/publish/map_exchange.h"
#include "plugin/publish/map_labels.h"
#include "plugin/publish/map_tables.h"

// Written here because GDAL writes every text as MTEXT, whose braces and codes it cannot escape.
namespace nascente {
namespace {

/// In Windows-1252, with what CAD would take for a control code escaped.
QByteArray dxf_text(QString text) {
    if (text.contains("%%")) text.replace('%', "%%%");
    text.replace('^', "^ ");
    QByteArray bytes;
    for (const QChar letter : std::as_const(text)) {
        const char16_t code = letter.unicode();
        const bool plain = (code >= 0x20 && code < 0x7f && code != '\\') || (code >= 0xa0 && code <= 0xff);
        bytes += plain ? QByteArray(1, letter.toLatin1())
                       : QByteArray("\\U+" + QByteArray::number(code, 16).toUpper().rightJustified(4, '0'));
    }
    return bytes;
}

class DxfDrawing {
public:
    /// What follows is on this layer. `colour` is an AutoCAD colour index.
    void use_layer(const QString& name, int colour) {
        layer_ = name.toUpper().toLatin1();
        colours_.insert(layer_, colour);
    }

    void line(const Polyline& points, double z_m = 0) {
        start("POLYLINE", {}, z_m);
        put(66, "1");
        for (const Point point : points) start("VERTEX", point, z_m);
        put(0, "SEQEND");
        put(8, layer_);
    }

    void circle(Point centre, double radius_m, double z_m = 0) {
        start("CIRCLE", centre, z_m);
        put(40, radius_m);
    }

    void square(Point centre, double half_m) {
        const auto [x, y] = centre;
        line({{x - half_m, y - half_m},
              {x + half_m, y - half_m},
              {x + half_m, y + half_m},
              {x - half_m, y + half_m},
              {x - half_m, y - half_m}});
    }

    void centred_text(const QString& text, Point centre, double height_m, double degrees) {
        start("TEXT", centre, 0);
        put(40, height_m);
        put(1, dxf_text(text));
        put(50, degrees);
        put(72, "1");
        put(11, centre.x);
        put(21, centre.y);
        put(31, 0.0);
        put(73, "2");
    }

    [[nodiscard]] QByteArray file(const QString& comment, const QgsRectangle& box) const {
        DxfDrawing head;
        head.put(999, dxf_text(comment));
        head.put_all({{0, "SECTION"},
                      {2, "HEADER"},
                      {9, "$ACADVER"},
                      {1, "AC1009"},
                      {9, "$DWGCODEPAGE"},
                      {3, "ANSI_1252"},
                      {9, "$EXTMIN"}});
        head.put(10, box.xMinimum());
        head.put(20, box.yMinimum());
        head.put(9, "$EXTMAX");
        head.put(10, box.xMaximum());
        head.put(20, box.yMaximum());
        head.put_all({{0, "ENDSEC"},
                      {0, "SECTION"},
                      {2, "TABLES"},
                      {0, "TABLE"},
                      {2, "LTYPE"},
                      {70, "1"},
                      {0, "LTYPE"},
                      {2, "CONTINUOUS"},
                      {70, "0"},
                      {3, "Solid"},
                      {72, "65"},
                      {73, "0"},
                      {40, "0"},
                      {0, "ENDTAB"},
                      {0, "TABLE"},
                      {2, "LAYER"},
                      {70, QByteArray::number(colours_.size())}});
        for (auto layer = colours_.cbegin(); layer != colours_.cend(); ++layer)
            head.put_all({{0, "LAYER"},
                          {2, layer.key()},
                          {70, "0"},
                          {62, QByteArray::number(layer.value())},
                          {6, "CONTINUOUS"}});
        head.put_all({{0, "ENDTAB"}, {0, "ENDSEC"}, {0, "SECTION"}, {2, "ENTITIES"}});
        head.bytes_ += bytes_;
        head.put_all({{0, "ENDSEC"}, {0, "EOF"}});
        return head.bytes_;
    }

private:
    void put(int code, const QByteArray& value) {
        bytes_ += QByteArray::number(code) + "\r\n" + value + "\r\n";
    }
    void put(int code, double value) { put(code, QByteArray::number(value, 'f', 3)); }
    void put_all(std::initializer_list<std::pair<int, QByteArray>> groups) {
        for (const auto& [code, value] : groups) put(code, value);
    }
    void start(const char* entity, Point point, double z_m) {
        put(0, entity);
        put(8, layer_);
        put(10, point.x);
        put(20, point.y);
        put(30, z_m);
    }

    QByteArray bytes_;
    QByteArray layer_;
    QMap<QByteArray, int> colours_;
};

enum CadColour : std::uint8_t {
    cad_red = 1,
    cad_green = 3,
    cad_cyan = 4,
    cad_blue = 5,
    cad_black = 7,
    cad_grey = 8,
    cad_brown = 33
};

void draw_dxf_backdrop(DxfDrawing& dxf, const MapSet& set, double mm) {
    for (const QgsFeature& row : set.rows("contours_plan")) {
        dxf.use_layer(row.attribute("is_index").toBool() ? "CONTOURS_INDEX" : "CONTOURS", cad_brown);
        for (const Polyline& part : line_parts(row.geometry().simplify(0.1 * mm)))
            dxf.line(part, row.attribute("elevation_m").toDouble());
    }
    for (const char* table : {"roads", "houses"}) {
        for (const QgsFeature& row : set.rows(table)) {
            dxf.use_layer(table, cad_grey);
            const QgsGeometry shape = row.geometry();
            if (shape.type() == compat::point_geometry) {
                for (const Point point : point_parts(shape)) dxf.square(point, 0.7 * mm);
            }
            for (const Polyline& part : line_parts(shape.type() == compat::polygon_geometry
                                                       ? QgsGeometry(shape.constGet()->boundary())
                                                       : shape))
                dxf.line(part);
        }
    }
}

void draw_dxf_network(DxfDrawing& dxf, const MapSet& set, double mm) {
    for (const QgsFeature& row : set.rows("pipes")) {
        const bool exists = row.attribute("existing").toBool();
        dxf.use_layer(QString(exists ? "EXISTING_" : "") +
                          (row.attribute("is_nominal").toBool() ? "PIPES_" : "PIPES_BORE_") +
                          QString::number(row.attribute("size_mm").toDouble()).replace('.', '_'),
                      exists ? cad_black : cad_blue);
        for (const Polyline& part : line_parts(row.geometry())) dxf.line(part);
    }
    for (const QgsFeature& row : set.rows("junctions")) {
        const Point place = to_point(row.geometry().asPoint());
        dxf.use_layer("NODES", cad_cyan);
        dxf.circle(place, 0.7 * mm, row.attribute("elevation_m").toDouble());
        if (row.attribute("accessory") != stored::washout && row.attribute("accessory") != stored::air_valve)
            continue;
        // A triangle on a stem: down for a washout, and up for an air valve.
        const double up = row.attribute("accessory") == stored::washout ? -mm : mm;
        const Point base{place.x, place.y + 1.8 * up};
        dxf.use_layer(row.attribute("accessory").toString(), cad_green);
        dxf.line({place,
                  base,
                  {base.x - 1.2 * mm, base.y},
                  {base.x, base.y + 2 * up},
                  {base.x + 1.2 * mm, base.y},
                  base});
    }
    for (const QgsFeature& row : set.rows("small_valves")) {
        dxf.use_layer(row.attribute("kind") == "own" ? "HOUSE_VALVES" : "ISOLATION_VALVES", cad_green);
        dxf.square(to_point(row.geometry().asPoint()), mm);
    }
    for (const QgsFeature& row : set.rows("works")) {
        const QString kind = row.attribute("kind").toString();
        const double x = row.geometry().asPoint().x() + row.attribute("east_mm").toDouble() * mm;
        const double y = row.geometry().asPoint().y() + row.attribute("north_mm").toDouble() * mm;
        const double half = 1.2 * mm;
        dxf.use_layer(kind, cad_red);
        source_symbols.contains(kind) || kind == "pump" || kind == "valve" ? dxf.circle({x, y}, 2 * mm)
                                                                           : dxf.square({x, y}, 2 * mm);
        if (kind == "valve")
            dxf.line({{x - half, y - half},
                      {x + half, y + half},
                      {x + half, y - half},
                      {x - half, y + half},
                      {x - half, y - half}});
        if (kind == "pump")
            dxf.line({{x - half, y - half}, {x + 2 * mm, y}, {x - half, y + half}, {x - half, y - half}});
        if (kind == "break_tank")
            dxf.line({{x - 2 * mm, y + half}, {x, y + half}, {x, y - half}, {x + 2 * mm, y - half}});
        if (kind == "treatment") dxf.line({{x - 2 * mm, y}, {x + 2 * mm, y}});
    }
}

void draw_dxf_label(DxfDrawing& dxf, const QgsFeature& label, double mm) {
    // CAD measures a text by its capitals.
    constexpr double capital_share = 0.7;
    dxf.use_layer("LABELS_" + label.attribute("kind").toString(),
                  label.attribute("kind") == "contour" ? cad_brown : cad_black);
    const Point centre{label.attribute("x").toDouble(), label.attribute("y").toDouble()};
    const double half_width = label.attribute("width_mm").toDouble() * mm / 2;
    const double half_height = label.attribute("height_mm").toDouble() * mm / 2;
    const QStringList lines = label.attribute("text").toString().split('\n');
    for (int i = 0; i < lines.size(); ++i) {
        dxf.centred_text(lines[i], {centre.x, centre.y + half_height * (1 - (2.0 * i + 1) / lines.size())},
                         capital_share * label.attribute("points").toDouble() * mm_per_point * mm,
                         -label.attribute("angle").toDouble());
    }
    if (!label.attribute("leader").toBool()) return;
    const Point anchor = to_point(label.geometry().asPoint());
    dxf.line({anchor,
              {std::clamp(anchor.x, centre.x - half_width, centre.x + half_width),
               std::clamp(anchor.y, centre.y - half_height, centre.y + half_height)}});
}

}  // namespace

QByteArray to_dxf(const MapSet& set, const Progress& progress) {
    const double mm = set.first(SheetKind::plan).metres_per_mm();
    DxfDrawing dxf;
    draw_dxf_backdrop(dxf, set, mm);
    draw_dxf_network(dxf, set, mm);
    for (const QgsFeature& label : labels_of_whole_plan(set, progress).rows) draw_dxf_label(dxf, label, mm);
    return dxf.file(set.crs.is_valid() ? "Metres, " + set.crs.name() : QString("Schematic"),
                    set.first(SheetKind::general).extent);
}

}  // namespace nascente
