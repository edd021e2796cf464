#include <QXmlStreamWriter>

#include "plugin/publish/map_exchange.h"
#include "plugin/publish/map_labels.h"
#include "plugin/publish/map_layers.h"
#include "plugin/publish/map_tables.h"
#include "plugin/store/own_operation.h"

// Written here for its folders and styles, and so that no text can become markup in a balloon.
namespace nascente {
namespace {

/// Without the control characters that XML forbids.
QString kml_text(QString text) {
    static const QRegularExpression control(R"([\x00-\x1f])");
    return text.replace(control, " ");
}

class KmlDocument {
public:
    explicit KmlDocument(const MapSet& set) : xml_(&bytes_), to_degrees_(set.crs, Crs::wgs_84()) {
        xml_.setAutoFormatting(true);
        xml_.setAutoFormattingIndent(1);
        xml_.writeStartDocument();
        xml_.writeStartElement("kml");
        xml_.writeDefaultNamespace("http://www.opengis.net/kml/2.2");
        open("Document", title_of(set.design));
    }

    void open(const char* element, const QString& name) {
        xml_.writeStartElement(element);
        xml_.writeTextElement("name", kml_text(name));
    }
    void close() { xml_.writeEndElement(); }

    /// A balloon shows only the description, because it would take the name for HTML.
    void style(const QString& id, const QColor& colour, double size, bool line) {
        xml_.writeStartElement("Style");
        xml_.writeAttribute("id", id);
        xml_.writeStartElement(line ? "LineStyle" : "IconStyle");
        xml_.writeTextElement("color",
                              "ff" + QColor(colour.blue(), colour.green(), colour.red()).name().mid(1));
        xml_.writeTextElement(line ? "width" : "scale", QString::number(size));
        close();
        xml_.writeStartElement("BalloonStyle");
        xml_.writeTextElement("text", "$[description]");
        close();
        close();
    }

    /// The first line is its name.
    void placemark(const QgsFeature& row, const QStringList& lines, const QString& style) {
        open("Placemark", lines.front());
        QStringList html;
        for (const QString& line : lines) {
            if (!line.isEmpty()) html << kml_text(line).toHtmlEscaped().replace('$', "&#36;");
        }
        xml_.writeTextElement("description", html.join("<br/>"));
        xml_.writeTextElement("styleUrl", '#' + style);
        const QgsGeometry shape = to_degrees_(row.geometry()).value();
        QStringList coordinates;
        for (auto vertex = shape.vertices_begin(); vertex != shape.vertices_end(); ++vertex)
            coordinates << QString::number((*vertex).x(), 'f', 7) + ',' +
                               QString::number((*vertex).y(), 'f', 7);
        xml_.writeStartElement(coordinates.size() == 1 ? "Point" : "LineString");
        if (coordinates.size() > 1) xml_.writeTextElement("tessellate", "1");
        xml_.writeTextElement("coordinates", coordinates.join(' '));
        close();
        close();
    }

    QByteArray finish() {
        xml_.writeEndDocument();
        return bytes_;
    }

private:
    QByteArray bytes_;
    QXmlStreamWriter xml_;
    Reprojection to_degrees_;
};

}  // namespace

QByteArray to_kml(const MapSet& set) {
    KmlDocument kml(set);
    QMap<QString, QString> size_styles;
    for (const SizeClass& size : size_classes(set)) {
        size_styles.insert(size.text, "size" + QString::number(size_styles.size()));
        kml.style(size_styles[size.text], size.colour, 3, true);
    }
    kml.style("works", Qt::red, 1.2, false);
    kml.style("accessory", Qt::green, 0.9, false);
    kml.style("node", Qt::white, 0.5, false);

    kml.open("Folder", i18n("Works and valves"));
    for (const QgsFeature& row : set.rows("works")) {
        QStringList lines = works_lines(row);
        lines.insert(1, works_name(row.attribute("kind").toString()));
        kml.placemark(row, lines, "works");
    }
    kml.close();
    kml.open("Folder", i18n("Pipes"));
    for (const QgsFeature& row : set.rows("pipes"))
        kml.placemark(row, pipe_lines(row), size_styles[size_text(row)]);
    kml.close();
    kml.open("Folder", i18n("Nodes"));
    for (const QgsFeature& row : set.rows("junctions")) {
        const QString accessory = works_name(row.attribute("accessory").toString());
        QStringList lines{row.attribute("id").toString(), accessory,
                          i18n("Ground %1 m").arg(shown(row.attribute("elevation_m").toDouble(), 1))};
        if (!compat::is_null(row.attribute("pressure_m")))
            lines << i18n("Pressure %1: %2 m")
                         .arg(steady_moment(set.design.settings),
                              shown(row.attribute("pressure_m").toDouble(), 1));
        kml.placemark(row, lines, accessory.isEmpty() ? "node" : "accessory");
    }
    kml.close();
    return kml.finish();
}

}  // namespace nascente
