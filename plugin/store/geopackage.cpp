#include "plugin/store/geopackage.h"

#include <QFileInfo>

#include <qgsogrutils.h>

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include "core/common/finding.h"
#include "plugin/store/ogr_rows.h"

namespace nascente {
namespace {

GDALDataset* open_dataset(const QString& path, GeoPackage::Mode mode) {
    if (GDALGetDriverByName("GPKG") == nullptr) GDALAllRegister();
    if (mode == GeoPackage::Mode::create) {
        return GetGDALDriverManager()->GetDriverByName("GPKG")->Create(qUtf8Printable(path), 0, 0, 0,
                                                                       GDT_Unknown, nullptr);
    }
    const std::array<const char*, 2> drivers{"GPKG", nullptr};
    const unsigned access = mode == GeoPackage::Mode::update ? GDAL_OF_UPDATE : GDAL_OF_READONLY;
    return GDALDataset::Open(qUtf8Printable(path), GDAL_OF_VECTOR | GDAL_OF_VERBOSE_ERROR | access,
                             drivers.data());
}

/// SQLite's own words, without the statement that GDAL puts before them.
QString plain_cause(const QString& message) {
    for (const char* cause : {"database or disk is full", "disk I/O error",
                              "database disk image is malformed", "attempt to write a readonly database"}) {
        if (message.contains(cause)) return cause;
    }
    return message;
}

}  // namespace

/// Keeps GDAL's messages off the console, and remembers its first failure. After a failed write SQLite may
/// undo the whole transaction, and would then commit each later statement by itself, so none may follow.
class GeoPackage::Watch {
public:
    Watch(QString path, Mode mode) : path_(std::move(path)), mode_(mode), handler_(note, this) {}
    explicit Watch(const GeoPackage& file) : Watch(file.path_, file.mode_) {}

    void check(bool succeeded = true) const {
        if (succeeded && failure_.isEmpty()) return;
        const std::map<std::string, std::string> texts{{"file", path_.toStdString()},
                                                       {"cause", plain_cause(failure_).toStdString()}};
        if (failure_.contains("database is locked"))
            throw InputError(Finding{.code = code::file_locked, .texts = texts});
        if (mode_ == Mode::read) throw InputError(Finding{.code = "file_unreadable", .texts = texts});
        throw InputError(Finding{.code = code::file_unwritable, .texts = texts});
    }

private:
    static void CPL_STDCALL note(CPLErr level, CPLErrorNum /*number*/, const char* message) {
        QString& failure = static_cast<Watch*>(CPLGetErrorHandlerUserData())->failure_;
        if (level >= CE_Failure && failure.isEmpty()) failure = QString::fromUtf8(message);
    }

    QString path_;
    Mode mode_;
    QString failure_;
    CPLErrorHandlerPusher handler_;
};

GeoPackage::GeoPackage(const QString& path, Mode mode)
    : path_(path), mode_(mode), dataset_(nullptr, [](GDALDataset* dataset) { GDALClose(dataset); }) {
    // Only a connection that may write can undo the half of a save that this journal belongs to.
    if (mode == Mode::read && QFileInfo(path + "-journal").size() > 0) {
        const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
        dataset_.reset(open_dataset(path, Mode::update));
        dataset_.reset();
    }
    Watch watch(*this);
    dataset_.reset(open_dataset(path, mode));
    watch.check(dataset_ != nullptr);
    if (mode == Mode::read) return;
    watch.check(dataset_->StartTransaction() == OGRERR_NONE);
    // Changes nothing, but takes the lock while SQLite will still wait for it.
    execute("UPDATE gpkg_contents SET description = description WHERE 0");
    watch.check();
    in_transaction_ = true;
}

GeoPackage::~GeoPackage() {
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    if (in_transaction_) {
        // GDAL writes its counts and extents before it rolls back. If SQLite has rolled back already, they
        // need a new transaction to go into. The dialect keeps GDAL from writing them first.
        execute("SAVEPOINT failed", "DEBUG");
        dataset_->RollbackTransaction();
    }
    dataset_.reset();
}

std::int64_t GeoPackage::execute(const QString& sql, const char* dialect) const {
    OGRLayer* answer = dataset_->ExecuteSQL(qUtf8Printable(sql), nullptr, dialect);
    if (answer == nullptr) return 0;
    OGRFeatureUniquePtr row(answer->GetNextFeature());
    const std::int64_t value = row && row->GetFieldCount() > 0 ? row->GetFieldAsInteger64(0) : 0;
    row.reset();
    dataset_->ReleaseResultSet(answer);
    return value;
}

std::optional<Table> GeoPackage::read(const QString& name, const char* where) const {
    Watch watch(*this);
    OGRLayer* layer = dataset_->GetLayerByName(qUtf8Printable(name));
    watch.check();
    if (layer == nullptr) return std::nullopt;
    if (where != nullptr) watch.check(layer->SetAttributeFilter(where) == OGRERR_NONE);
    Table table{.geometry = QgsOgrUtils::ogrGeometryTypeToQgsWkbType(layer->GetGeomType())};
    OGRFeature blank(layer->GetLayerDefn());
    // No codec means UTF-8, which is what a GeoPackage holds.
    table.fields = QgsOgrUtils::readOgrFields(OGRFeature::ToHandle(&blank), nullptr);
    for (const auto& feature : *layer) {
        table.rows.append(
            QgsOgrUtils::readOgrFeature(OGRFeature::ToHandle(feature.get()), table.fields, nullptr));
    }
    if (where != nullptr) layer->SetAttributeFilter(nullptr);
    watch.check();
    return table;
}

std::int64_t GeoPackage::row_count(const QString& name) const {
    OGRLayer* layer = dataset_->GetLayerByName(qUtf8Printable(name));
    return layer == nullptr ? 0 : layer->GetFeatureCount();
}

Crs GeoPackage::crs(const QString& name) const {
    OGRLayer* layer = dataset_->GetLayerByName(qUtf8Printable(name));
    const OGRSpatialReference* reference = layer != nullptr ? layer->GetSpatialRef() : nullptr;
    // A GeoPackage writes "no CRS" as one of two named placeholders.
    if (reference == nullptr || QString(reference->GetName()).startsWith("Undefined")) return {};
    char* text = nullptr;
    const std::array<const char*, 2> options{"FORMAT=WKT2_2019", nullptr};
    reference->exportToWkt(&text, options.data());
    const std::unique_ptr<char, decltype(&VSIFree)> wkt(text, VSIFree);
    return wkt ? Crs(std::string(wkt.get())) : Crs();
}

void GeoPackage::copy_to(const QString& path) const {
    Watch watch(path, Mode::create);
    execute(QStringLiteral("VACUUM INTO '%1'").arg(QString(path).replace('\'', "''")));
    watch.check(QFileInfo::exists(path));
}

void GeoPackage::write(const QString& name, const Table& table, const Crs& crs) {
    // GDAL would index a large new table in a second database, which it cannot detach within a transaction.
    const CPLConfigOptionSetter one_database("OGR_GPKG_ALLOW_THREADED_RTREE", "NO", false);
    Watch watch(*this);
    OGRLayer* layer = dataset_->GetLayerByName(qUtf8Printable(name));
    if (layer == nullptr) {
        OGRSpatialReference reference;
        reference.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
        if (crs.is_valid()) reference.SetFromUserInput(crs.definition().c_str());
        layer = dataset_->CreateLayer(qUtf8Printable(name), crs.is_valid() ? &reference : nullptr,
                                      static_cast<OGRwkbGeometryType>(table.geometry));
    } else {
        execute(QStringLiteral("DELETE FROM \"%1\"").arg(name));
    }
    watch.check(layer != nullptr);
    watch.check(fill_ogr_layer(*layer, table));
    watch.check(layer->SyncToDisk() == OGRERR_NONE);
    if (layer->GetGeomType() != wkbNone) execute("RECOMPUTE EXTENT ON " + name);
    watch.check();
}

void GeoPackage::write_series(const QString& name, const Table& first, const Series& series,
                              const Progress& progress) {
    Watch watch(*this);
    const auto run = [&](const char* sql) {
        execute(QString(sql).arg(name));
        watch.check();
    };
    // An R-tree would take most of the time, and find each place once for every time.
    if (execute(QStringLiteral("SELECT HasSpatialIndex('%1', 'geom')").arg(name)) != 0)
        run("SELECT DisableSpatialIndex('%1', 'geom')");
    run("DROP INDEX IF EXISTS %1_by_time");
    write(name, first);
    OGRLayer& layer = *dataset_->GetLayerByName(qUtf8Printable(name));
    std::vector<OGRFeatureUniquePtr> rows;
    layer.ResetReading();
    for (auto& row : layer) rows.push_back(std::move(row));
    std::vector<int> columns;
    for (const QString& column : series.columns)
        columns.push_back(layer.GetLayerDefn()->GetFieldIndex(qUtf8Printable(column)));
    QgsAttributes values(static_cast<int>(columns.size()));
    GIntBig id = rows.empty() ? 0 : rows.back()->GetFID();
    for (std::size_t time = 1; time < series.times; ++time) {
        progress.report(static_cast<double>(time) / static_cast<double>(series.times));
        for (std::size_t row = 0; row < rows.size(); ++row) {
            series.values(time, row, values);
            for (int i = 0; i < values.size(); ++i) set_ogr_field(*rows[row], columns[i], values.at(i));
            rows[row]->SetFID(++id);
            watch.check(layer.CreateFeature(rows[row].get()) == OGRERR_NONE);
        }
    }
    watch.check(layer.SyncToDisk() == OGRERR_NONE);
    run("CREATE INDEX %1_by_time ON %1 (time_s)");
}

void GeoPackage::commit() {
    Watch watch(*this);
    // GDAL would do this within the commit, and go on after a failure.
    for (OGRLayer* layer : dataset_->GetLayers()) watch.check(layer->SyncToDisk() == OGRERR_NONE);
    watch.check(dataset_->CommitTransaction() == OGRERR_NONE);
    in_transaction_ = false;
    // The file is whole whether or not these succeed.
    if (2 * execute("PRAGMA freelist_count") > execute("PRAGMA page_count")) execute("VACUUM");
    execute("PRAGMA wal_checkpoint(PASSIVE)");
}

}  // namespace nascente
