#include "plugin/sheets/siting/survey_files.h"

#include <QFile>
#include <QXmlStreamReader>
#include <QXmlStreamWriter>

#include <ogrsf_frmts.h>

#include "plugin/editing/from_layers.h"
#include "plugin/sheets/document/document.h"
#include "plugin/sheets/siting/elevation_study.h"
#include "plugin/store/cell_grid.h"
#include "plugin/store/file_swap.h"
#include "plugin/store/schema.h"
#include "plugin/store/table_reader.h"

namespace nascente {
namespace {

QgsFeatureList survey_rows(const Design& design) {
    const Table points = design.table(table::survey_points);
    if (points.rows.isEmpty()) return {};
    if (!design.crs.is_valid()) throw InputError(Finding{.code = "design_is_schematic"});
    return rows_in({i18n(table::survey_points.title), design.crs, points}, Crs::wgs_84());
}

QString in_degrees(double value) {
    return QString::number(value, 'f', 7);
}

[[noreturn]] void refuse_gpx(const QString& path, const QString& cause) {
    throw InputError(Finding{.code = "gpx_unreadable",
                             .texts = {{"file", path.toStdString()}, {"cause", cause.toStdString()}}});
}

SurveyedHeight read_waypoint(QXmlStreamReader& xml, const QString& path) {
    SurveyedHeight point{.line = xml.lineNumber()};
    const QString row = i18n("%1 in %2").arg(QString::number(point.line), path);
    const Number longitude = read_number(xml.attributes().value("lon").toString(), "lon", row);
    const Number latitude = read_number(xml.attributes().value("lat").toString(), "lat", row);
    if (longitude && latitude) point.lon_lat = {*longitude, *latitude};
    while (xml.readNextStartElement()) {
        const QString tag = xml.name().toString();
        const QString text = xml.readElementText(QXmlStreamReader::SkipChildElements).trimmed();
        if (tag == "name") point.name = text;
        if (tag != "ele" || text.isEmpty()) continue;
        // GPX always has a point for decimals, so 812.345 is not in doubt.
        bool plain = false;
        const double height_m = text.toDouble(&plain);
        point.height_m = plain && std::isfinite(height_m) ? height_m : read_number(text, "ele", row);
    }
    return point;
}

std::vector<SurveyedHeight> read_gpx(const QString& path) {
    if (QFile file(path); !file.open(QIODevice::ReadOnly)) refuse_gpx(path, file.errorString());
    QXmlStreamReader xml(read_table_bytes(path));
    std::vector<SurveyedHeight> points;
    while (!xml.atEnd()) {
        if (xml.readNext() == QXmlStreamReader::StartElement && xml.name().toString() == "wpt")
            points.push_back(read_waypoint(xml, path));
    }
    if (xml.hasError())
        refuse_gpx(path, i18n("line %1: %2").arg(QString::number(xml.lineNumber()), xml.errorString()));
    return points;
}

/// A contour is taken every few metres, however its vertices are spaced.
void add_vertices(const OGRGeometry& shape, qint64 entity, std::vector<SurveyedHeight>& heights) {
    constexpr double least_step = 2;
    constexpr double most_step = 10;
    const auto add = [&](const OGRPoint& point) {
        heights.push_back(
            {.height_m = point.getZ(), .line = entity, .grid = Point{point.getX(), point.getY()}});
    };
    const OGRwkbGeometryType type = wkbFlatten(shape.getGeometryType());
    if (type == wkbPoint) add(*shape.toPoint());
    if (type != wkbLineString || !(shape.toLineString()->get_Length() < most_step * table_most_rows)) return;
    OGRLineString line = *shape.toLineString();
    line.segmentize(most_step);
    const std::size_t first = heights.size();
    for (const OGRPoint& vertex : line) {
        if (heights.size() == first ||
            distance(heights.back().grid.value(), {vertex.getX(), vertex.getY()}) >= least_step)
            add(vertex);
    }
}

std::vector<SurveyedHeight> read_dxf(const QString& path, Findings& findings) {
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    // A surveyor's symbol is a block, whose height is where it is inserted.
    const CPLConfigOptionSetter blocks("DXF_INLINE_BLOCKS", "FALSE", false);
    constexpr std::array<const char*, 2> drivers{"DXF", nullptr};
    CPLErrorReset();
    const GDALDatasetUniquePtr file(GDALDataset::Open(qUtf8Printable(path), GDAL_OF_VECTOR, drivers.data()));
    OGRLayer* entities = file ? file->GetLayerByName("entities") : nullptr;
    std::vector<SurveyedHeight> heights;
    double flat = 0;
    while (const OGRFeatureUniquePtr entity{entities != nullptr ? entities->GetNextFeature() : nullptr}) {
        const OGRGeometry* shape = entity->GetGeometryRef();
        if (shape == nullptr || shape->IsEmpty() || *entity->GetFieldAsString("Text") != '\0') continue;
        OGREnvelope3D box;
        shape->getEnvelope(&box);
        box.MinZ == 0 && box.MaxZ == 0 ? void(++flat) : add_vertices(*shape, entity->GetFID() + 1, heights);
        if (heights.size() > table_most_rows)
            throw InputError(Finding{.code = "table_too_many_rows",
                                     .values = {{"most", table_most_rows}},
                                     .texts = {{"file", path.toStdString()}}});
    }
    if (entities == nullptr || CPLGetLastErrorType() >= CE_Failure)
        throw InputError(Finding{.code = "dxf_unreadable", .texts = {{"file", path.toStdString()}}});
    if (heights.empty())
        throw InputError(Finding{.code = "dxf_without_heights", .texts = {{"file", path.toStdString()}}});
    if (flat > 0)
        findings.push_back(
            {.code = "dxf_flat_entities", .severity = Severity::assumption, .values = {{"count", flat}}});
    return heights;
}

}  // namespace

void write_survey_gpx(const Design& design, const QString& path) {
    QByteArray bytes;
    QXmlStreamWriter xml(&bytes);
    xml.setAutoFormatting(true);
    xml.writeStartDocument();
    xml.writeStartElement("gpx");
    xml.writeDefaultNamespace("http://www.topografix.com/GPX/1/1");
    xml.writeAttribute("version", "1.1");
    xml.writeAttribute("creator", "Nascente " NASCENTE_VERSION);
    for (const QgsFeature& row : survey_rows(design)) {
        xml.writeStartElement("wpt");
        xml.writeAttribute("lat", in_degrees(row.geometry().asPoint().y()));
        xml.writeAttribute("lon", in_degrees(row.geometry().asPoint().x()));
        xml.writeTextElement("name", row.attribute("id").toString());
        xml.writeTextElement("desc",
                             i18n("%1. %2. The DEM gives %3 m.")
                                 .arg(row.attribute("rank").toString(), row.attribute("reason").toString(),
                                      shown(row.attribute("dem_m").toDouble(), 1)));
        xml.writeEndElement();
    }
    xml.writeEndDocument();
    save_bytes(bytes, path);
}

void write_survey_csv(const Design& design, const QString& path) {
    DataTable points{.columns = {{"rank", {}, 0},
                                 {"id"},
                                 {"latitude", {}, 7},
                                 {"longitude", {}, 7},
                                 {"dem_m", {}, 1},
                                 {"surveyed_m", {}, 2},
                                 {"reason"}}};
    for (const QgsFeature& row : survey_rows(design)) {
        const QgsPointXY point = row.geometry().asPoint();
        points.rows.push_back({row.attribute("rank"), row.attribute("id"), point.y(), point.x(),
                               row.attribute("dem_m"), QVariant(), row.attribute("reason")});
    }
    save_bytes(to_csv(points), path);
}

bool is_gpx(const QString& path) {
    return path.endsWith(".gpx", Qt::CaseInsensitive);
}

bool is_dxf(const QString& path) {
    return path.endsWith(".dxf", Qt::CaseInsensitive);
}

std::vector<SurveyedHeight> read_heights(const QString& path, Findings& findings) {
    if (is_gpx(path)) return read_gpx(path);
    if (is_dxf(path)) return read_dxf(path, findings);
    const Table table = read_table(
        path,
        {{"id", {"node", "name", "point", "nó", "nome", "ponto", "pt", "p"}, false},
         {.name = "surveyed_m",
          .aliases = {"surveyed", "elevation_m", "elevation", "height_m", "height", "ele", "z", "cota",
                      "cota_m", "altitude", "altitude_m", "elev", "cota z", "altitude ortométrica"},
          .required = true,
          .most = highest_ground_m},
         latitude_column,
         longitude_column,
         {"northing",
          {"north", "norte", "n", "y", "northing m", "norte m", "n m", "y m", "norte y", "coordenada n",
           "coord n", "utm n"}},
         {"easting",
          {"east", "este", "leste", "e", "x", "easting m", "este m", "leste m", "e m", "x m", "este x",
           "leste x", "coordenada e", "coord e", "utm e"}}},
        {.findings = &findings});
    // The list that went to the surveyor has more columns, and the two that count cannot be missed.
    std::erase_if(findings, [](const Finding& finding) { return finding.is(code::table_columns_unread); });
    const auto has = [&](const char* column) { return table.fields.indexOf(column) >= 0; };
    if (!has("id") && !(has("northing") && has("easting")) && !(has("latitude") && has("longitude")))
        throw InputError(Finding{.code = "table_columns_missing",
                                 .texts = {{"file", path.toStdString()}, {"columns", "id"}}});
    std::vector<SurveyedHeight> heights;
    for (const QgsFeature& row : table.rows) {
        const auto number = [&](const char* column) {
            return compat::is_null(row.attribute(column)) ? Number() : row.attribute(column).toDouble();
        };
        SurveyedHeight height{.name = row.attribute("id").toString().trimmed(),
                              .height_m = number("surveyed_m"),
                              .line = row.id()};
        const Number longitude = number("longitude");
        const Number latitude = number("latitude");
        if (longitude && latitude) height.lon_lat = {*longitude, *latitude};
        if (number("easting") && number("northing"))
            height.grid = {or_nan(number("easting")), or_nan(number("northing"))};
        heights.push_back(height);
    }
    return heights;
}

QString heights_file_filter() {
    return i18n("Heights (*.csv *.tsv *.txt *.xlsx *.ods *.gpx *.dxf)");
}

}  // namespace nascente
