#include "plugin/sheets/fetch/get_places.h"

#include <QCryptographicHash>
#include <QFile>
#include <QUrl>

#include "core/common/units.h"
#include "plugin/common/crs.h"
#include "plugin/common/shapes.h"
#include "plugin/common/text.h"
#include "plugin/sheets/fetch/area.h"
#include "plugin/sheets/fetch/download.h"
#include "plugin/sheets/fetch/map_files.h"
#include "raster/dem/dem_terrain.h"

namespace nascente {
namespace {

constexpr double road_margin_m = 2000;

/// Its time limit is under QGIS's usual one, so that the server gives up first and says why.
QString overpass_query(const Extent& area) {
    const auto box = [](const Extent& of) {
        return QStringLiteral("(%1,%2,%3,%4)")
            .arg(of.south, 0, 'f', 5)
            .arg(of.west, 0, 'f', 5)
            .arg(of.north, 0, 'f', 5)
            .arg(of.east, 0, 'f', 5);
    };
    return QStringLiteral(
               R"([out:xml][timeout:50];(nwr["building"]%1;way["highway"]%2;)"
               R"(nwr["amenity"~"^(school|kindergarten|college|clinic|hospital|doctors|health_post)$"]%1;)"
               R"(nwr["healthcare"]%1;node["place"]%1;way["landuse"="residential"]%1;);(._;>;);out body;)")
        .arg(box(area), box(with_margin(area, road_margin_m)));
}

/// Overpass tells of a query that it gave up in a remark, after what it had found, and with status 200.
bool is_whole_answer(const QString& path) {
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly) || !file.seek(std::max<qint64>(file.size() - 2000, 0))) return false;
    const QString end = QString::fromUtf8(file.readAll());
    static const QRegularExpression remark(R"(runtime error[^<]*)");
    if (const QRegularExpressionMatch found = remark.match(end); found.hasMatch())
        throw InputError(Finding{.code = "overpass_gave_up",
                                 .texts = {{"cause", found.captured().simplified().toStdString()}}});
    return end.trimmed().endsWith("</osm>");
}

QString ask_overpass(const Extent& area, const QString& server, const Progress& progress) {
    constexpr qint64 hour_s = 3600;
    static const QRegularExpression endpoint(R"((/api)?/*$)");
    const QByteArray query = overpass_query(area).toUtf8();
    const bool is_whole_address = server.contains("/interpreter");
    return download({server.isEmpty()   ? "https://overpass-api.de"
                     : is_whole_address ? server
                                        : QString(server).remove(endpoint),
                     is_whole_address ? "" : "/api/interpreter", "data=" + QUrl::toPercentEncoding(query),
                     QCryptographicHash::hash(query, QCryptographicHash::Sha256).toHex().left(16) + ".osm",
                     hour_s, is_whole_answer},
                    progress);
}

class PlaceSorter {
public:
    PlaceSorter(const Extent& area, QString credit)
        : area_(area.west, area.south, area.east, area.north),
          frame_(DemTerrain(Crs::wgs_84().about(), {}).terrain().frame_at(to_point(area_.center()))),
          credit_(std::move(credit)) {}

    FetchedPlaces sort(const std::vector<MapFeature>& features, bool has_roads) {
        for (const MapFeature& feature : features) add_road(feature);
        // Grounds first, as the buildings in them are no houses.
        for (const bool buildings : {false, true}) {
            for (const MapFeature& feature : features) {
                const std::vector<Point> inside = point_parts(feature.shape);
                if (inside.empty() || !area_.contains(to_qgs(inside.front())) ||
                    feature.tags.contains("building") != buildings)
                    continue;
                buildings ? add_building(feature, inside.front()) : add_site(feature, inside.front());
            }
        }
        places_.summary =
            i18n("Houses: %1. Other buildings, left out: %2. Roads: %3. Schools and clinics: %4.")
                .arg(houses_.size())
                .arg(others_)
                .arg(places_.roads.rows.size())
                .arg(institutions_.size());
        Findings& findings = places_.findings;
        const int unmapped = count_unmapped_settlements(settlements_, houses_);
        if (houses_.empty())
            findings.push_back({.code = "map_without_houses", .severity = Severity::warning});
        if (!houses_.empty() && unmapped > 0)
            findings.push_back({.code = "map_looks_incomplete",
                                .severity = Severity::warning,
                                .values = {{"count", unmapped}}});
        if (has_roads && places_.roads.rows.isEmpty())
            findings.push_back({.code = "map_without_roads", .severity = Severity::warning});
        if (!houses_.empty())
            findings.push_back({.code = "houses_from_a_map", .severity = Severity::assumption});
        if (!institutions_.empty())
            findings.push_back({.code = "institution_demands_assumed", .severity = Severity::assumption});
        return places_;
    }

private:
    static QString tag(const MapFeature& feature, const char* key) {
        return feature.tags.contains(key) ? qt(feature.tags.at(key)) : QString();
    }

    void add_road(const MapFeature& feature) {
        // No pipe follows these.
        static const QStringList unfit{"",        "motorway", "motorway_link", "proposed", "construction",
                                       "raceway", "platform", "corridor",      "elevator"};
        if (feature.shape.type() != compat::line_geometry || unfit.contains(tag(feature, "highway")) ||
            tag(feature, "tunnel") == "yes")
            return;
        places_.roads.add({tag(feature, "name"), tag(feature, "highway"), tag(feature, "surface"), credit_},
                          feature.shape);
    }

    /// Those of a kind within 150 m are taken for one.
    void add_institution(BuildingUse use, const MapFeature& feature, Point place) {
        const Point at = frame_.metres(place);
        if (std::ranges::any_of(institutions_, [&](const auto& other) {
                return other.first == use && distance(other.second, at) < 150;
            }))
            return;
        institutions_.emplace_back(use, at);
        places_.institutions.add({tag(feature, "name"), use == BuildingUse::school ? "school" : "clinic",
                                  to_millimetre(institution_demand_m3s(use) * litres_per_m3), credit_},
                                 to_geometry(place));
    }

    void add_site(const MapFeature& feature, Point place) {
        if (QStringList{"town", "village", "hamlet"}.contains(tag(feature, "place")) ||
            tag(feature, "landuse") == "residential")
            settlements_.push_back(frame_.metres(place));
        const BuildingUse use = institution_of(feature.tags);
        if (use == BuildingUse::other) return;
        add_institution(use, feature, place);
        if (feature.shape.type() == compat::polygon_geometry) grounds_.push_back(feature.shape);
    }

    /// One that is mapped as a point gets a square of a small house.
    void add_building(const MapFeature& feature, Point place) {
        constexpr double side_m = 6;
        QgsGeometry shape = feature.shape.type() == compat::polygon_geometry
                                ? feature.shape
                                : QgsGeometry::fromRect(QgsRectangle::fromCenterAndSize(
                                      to_qgs(place), side_m / frame_.east_m, side_m / frame_.north_m));
        const double area_m2 = shape.area() * frame_.east_m * frame_.north_m;
        const BuildingUse use = use_of_building(feature.tags, area_m2);
        if (use == BuildingUse::school || use == BuildingUse::clinic) add_institution(use, feature, place);
        const QgsPointXY point = to_qgs(place);
        if (use != BuildingUse::house || std::ranges::any_of(grounds_, [&](const QgsGeometry& grounds) {
                return grounds.contains(&point);
            })) {
            ++others_;
            return;
        }
        shape.convertToMultiType();
        houses_.push_back(frame_.metres(place));
        places_.houses.add({tag(feature, "building"), std::round(area_m2), credit_}, shape);
    }

    static constexpr auto text = QMetaType::QString;
    QgsRectangle area_;
    LocalFrame frame_;
    QString credit_;
    FetchedPlaces places_{
        make_table(compat::WkbType::MultiPolygon, {{"building", text}, {"area_m2"}, {"credit", text}}),
        make_table(compat::WkbType::LineString,
                   {{"name", text}, {"highway", text}, {"surface", text}, {"credit", text}}),
        make_table(compat::WkbType::Point,
                   {{"name", text}, {"use", text}, {"demand_lps"}, {"credit", text}})};
    Polyline houses_;
    Polyline settlements_;
    std::vector<std::pair<BuildingUse, Point>> institutions_;
    std::vector<QgsGeometry> grounds_;
    int others_ = 0;
};

}  // namespace

FetchedPlaces get_places(const PlacesOrder& order, const Progress& progress) {
    const Extent area = area_in_degrees(order.region, order.file.isEmpty() ? most_overpass_km : most_area_km);
    static const QRegularExpression table_name(R"(\.csv(\.gz)?$)", QRegularExpression::CaseInsensitiveOption);
    if (order.file.contains(table_name))
        return PlaceSorter(area, "Google Open Buildings (CC BY 4.0)")
            .sort(read_open_buildings(order.file, area, progress), false);
    const QString file =
        order.file.isEmpty() ? ask_overpass(area, order.server.trimmed(), progress.part(0, 0.7)) : order.file;
    return PlaceSorter(area, "© OpenStreetMap contributors (ODbL)")
        .sort(read_osm(file, with_margin(area, road_margin_m),
                       progress.part(order.file.isEmpty() ? 0.7 : 0, 1)),
              true);
}

QString places_file_filter() {
    return i18n("OpenStreetMap or Open Buildings (*.pbf *.osm *.csv *.gz)");
}

}  // namespace nascente
