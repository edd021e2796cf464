#include "plugin/sheets/siting/survey_files.h"

#include <QFile>
#include <QXmlStreamReader>
#include <QXmlStreamWriter>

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

std::vector<SurveyedHeight> read_heights(const QString& path, Findings& findings) {
    if (is_gpx(path)) return read_gpx(path);
    const Table table = read_table(path,
                                   {{"id", {"node", "name", "point", "nó", "nome", "ponto"}, false, true},
                                    {.name = "surveyed_m",
                                     .aliases = {"surveyed", "elevation_m", "elevation", "height_m", "height",
                                                 "ele", "z", "cota", "cota_m", "altitude", "altitude_m"},
                                     .required = true,
                                     .most = highest_ground_m},
                                    latitude_column,
                                    longitude_column},
                                   {.findings = &findings});
    // The list that went to the surveyor has more columns, and the two that count cannot be missed.
    std::erase_if(findings, [](const Finding& finding) { return finding.is(code::table_columns_unread); });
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
        heights.push_back(height);
    }
    return heights;
}

QString heights_file_filter() {
    return i18n("Heights (*.csv *.tsv *.txt *.xlsx *.ods *.gpx)");
}

}  // namespace nascente
