#include "plugin/sheets/fetch/map_files.h"

#include <QFileInfo>
#include <QRegularExpression>
#include <cstring>

#include <ogrsf_frmts.h>

#include "core/common/finding.h"
#include "plugin/common/text.h"

namespace nascente {
namespace {

OsmTags tags_of(const OGRFeature& feature) {
    // GDAL gives the tags that have no field of their own as "key"=>"value".
    static const QRegularExpression pair(R"re("((?:[^"\\]|\\.)*)"=>"((?:[^"\\]|\\.)*)")re");
    OsmTags tags;
    for (int i = 0; i < feature.GetFieldCount(); ++i) {
        if (!feature.IsFieldSetAndNotNull(i)) continue;
        const std::string name = feature.GetFieldDefnRef(i)->GetNameRef();
        if (name != "other_tags") tags[name] = feature.GetFieldAsString(i);
        for (auto found = pair.globalMatch(name == "other_tags" ? feature.GetFieldAsString(i) : "");
             found.hasNext();) {
            const QRegularExpressionMatch match = found.next();
            tags[match.captured(1).toStdString()] = match.captured(2).toStdString();
        }
    }
    return tags;
}

QgsGeometry shape_of(const OGRGeometry& geometry) {
    QByteArray bytes(static_cast<int>(geometry.WkbSize()), '\0');
    geometry.exportToWkb(wkbNDR, static_cast<unsigned char*>(static_cast<void*>(bytes.data())));
    QgsGeometry shape;
    shape.fromWkb(bytes);
    return shape;
}

[[noreturn]] void refuse_map_data(const QString& path, const QString& cause) {
    throw InputError(Finding{.code = "map_file_unreadable",
                             .texts = {{"file", path.toStdString()}, {"cause", cause.toStdString()}}});
}

/// Where a file of Open Buildings has its values. Google's own may have no heading, and are too large for
/// `read_table`.
class FootprintColumns {
public:
    /// False if the line is no heading.
    bool take_heading(const char* line) {
        const QString text = QString::fromUtf8(line).toLower().remove(QChar(0xfeff));
        if (!text.contains("latitude")) return false;
        separator_ = text.contains(';') ? ";" : text.contains('\t') ? "\t" : ",";
        QStringList names = QString(text).remove('"').remove(' ').split(separator_);
        names.replaceInStrings("wkt", "geometry");
        const std::array wanted{"latitude", "longitude", "confidence", "geometry"};
        for (std::size_t i = 0; i < wanted.size(); ++i)
            places_.at(i) = static_cast<int>(names.indexOf(wanted.at(i)));
        return true;
    }

    /// Latitude, longitude, confidence and shape; empty where the line has none.
    [[nodiscard]] std::array<QByteArray, 4> cells(const char* line) const {
        const CPLStringList all(CSLTokenizeString2(
            line, separator_, CSLT_HONOURSTRINGS | CSLT_ALLOWEMPTYTOKENS | CSLT_STRIPLEADSPACES));
        return {all[places_[0]], all[places_[1]], all[places_[2]], all[places_[3]]};
    }

private:
    const char* separator_ = ",";
    std::array<int, 4> places_{0, 1, 3, 4};
};

}  // namespace

std::vector<MapFeature> read_osm(const QString& path, const Extent& area, const Progress& progress) {
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    constexpr std::array<const char*, 2> drivers{"OSM", nullptr};
    // The quicker index needs the nodes in order, as only PBF is sure to have them.
    const std::array<const char*, 2> options{
        path.endsWith(".pbf", Qt::CaseInsensitive) ? nullptr : "USE_CUSTOM_INDEXING=NO", nullptr};
    CPLErrorReset();
    const GDALDatasetUniquePtr file(
        GDALDataset::Open(qUtf8Printable(path), GDAL_OF_VECTOR, drivers.data(), options.data()));
    if (!file) refuse_map_data(path, i18n("it is not OpenStreetMap's XML or PBF"));
    for (OGRLayer* layer : file->GetLayers())
        layer->SetSpatialFilterRect(area.west, area.south, area.east, area.north);
    // GDAL reads far between two features of a small area, and nothing may be thrown through it.
    const GDALProgressFunc report = [](double done, const char* /*message*/, void* listener) {
        try {
            static_cast<Progress*>(listener)->report(std::clamp(done, 0.0, 1.0));
        } catch (const Cancelled&) {
            return 0;
        }
        return 1;
    };
    Progress listener = progress;
    std::vector<MapFeature> features;
    while (const OGRFeatureUniquePtr feature{file->GetNextFeature(nullptr, nullptr, report, &listener)}) {
        OsmTags tags = tags_of(*feature);
        const auto has = [&](const char* key) { return tags.contains(key); };
        if (feature->GetGeometryRef() != nullptr &&
            std::ranges::any_of(
                std::array{"building", "highway", "amenity", "healthcare", "place", "landuse"}, has))
            features.push_back({shape_of(*feature->GetGeometryRef()), std::move(tags)});
    }
    progress.report(1);
    if (CPLGetLastErrorType() >= CE_Failure) refuse_map_data(path, CPLGetLastErrorMsg());
    return features;
}

std::vector<MapFeature> read_open_buildings(const QString& path, const Extent& area,
                                            const Progress& progress) {
    constexpr double least_confidence = 0.75;
    constexpr int most_letters = 1'000'000;
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const CPLConfigOptionSetter no_sidecar("CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO", false);
    const bool is_packed = path.endsWith(".gz", Qt::CaseInsensitive);
    const auto close = [](VSILFILE* open) { VSIFCloseL(open); };
    CPLErrorReset();
    const std::unique_ptr<VSILFILE, decltype(close)> file(
        VSIFOpenL(qUtf8Printable((is_packed ? "/vsigzip/" : "") + path), "rb"));
    if (!file) refuse_map_data(path, i18n("it cannot be opened"));
    const double bytes =
        static_cast<double>(QFileInfo(path).size()) * (is_packed ? 2.6 : 1);  // About, if it is packed.
    std::vector<MapFeature> features;
    FootprintColumns columns;
    for (qint64 number = 1; const char* text = CPLReadLine2L(file.get(), most_letters, nullptr); ++number) {
        if (number % 4096 == 0)
            progress.report(std::min(static_cast<double>(VSIFTellL(file.get())) / bytes, 1.0));
        if (number == 1 && columns.take_heading(text)) continue;
        if (text[std::strspn(text, " \t,;")] == '\0') continue;
        const std::array<QByteArray, 4> cells = columns.cells(text);
        std::array<double, 3> values{};
        bool is_read = true;
        for (std::size_t i = 0; i < values.size() && is_read; ++i) {
            values.at(i) = cells.at(i).trimmed().toDouble(&is_read);
            is_read = is_read && std::abs(values.at(i)) <= 180;
        }
        const auto [latitude, longitude, confidence] = values;
        if (is_read && (latitude < area.south || latitude > area.north || longitude < area.west ||
                        longitude > area.east))
            continue;
        const QgsGeometry shape = QgsGeometry::fromWkt(cells[3]);
        if (!is_read || shape.isEmpty())
            refuse_map_data(path, i18n("line %1 is not a footprint of Open Buildings").arg(number));
        features.push_back({shape, {{"building", confidence < least_confidence ? "no" : "yes"}}});
    }
    if (CPLGetLastErrorType() >= CE_Failure) refuse_map_data(path, CPLGetLastErrorMsg());
    return features;
}

}  // namespace nascente
