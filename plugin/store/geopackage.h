#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>

#include "core/common/progress.h"
#include "plugin/common/crs.h"
#include "plugin/store/table.h"

class GDALDataset;

namespace nascente {

/// A GeoPackage as tables. Every failure throws InputError, naming the file and GDAL's cause.
class GeoPackage {
public:
    enum class Mode : std::uint8_t { read, update, create };

    /// Writes are one transaction, which is undone unless `commit` is called. Opening undoes that of a
    /// program that was killed.
    GeoPackage(const QString& path, Mode mode);
    GeoPackage(const GeoPackage&) = delete;
    GeoPackage& operator=(const GeoPackage&) = delete;
    ~GeoPackage();

    [[nodiscard]] const QString& path() const { return path_; }
    /// Rows keep their feature IDs. `where` is a condition in SQL.
    [[nodiscard]] std::optional<Table> read(const QString& name, const char* where = nullptr) const;
    [[nodiscard]] std::int64_t row_count(const QString& name) const;
    [[nodiscard]] Crs crs(const QString& name) const;
    /// A consistent copy, even while another program has the file open. `path` must not exist.
    void copy_to(const QString& path) const;

    /// Makes the table's fields and rows those of `table`. Rows with a positive ID keep it.
    void write(const QString& name, const Table& table, const Crs& crs = {});

    /// How a table's rows change through time.
    struct Series {
        QStringList columns;
        std::size_t times = 0;
        std::function<void(std::size_t time, std::size_t row, QgsAttributes& values)>
            values;  ///< Of those columns.
    };
    /// Rewrites a table with the rows of `first` at every time, without holding them all. It is indexed by
    /// `time_s` and not by place.
    void write_series(const QString& name, const Table& first, const Series& series,
                      const Progress& progress);
    /// Afterwards the file alone holds everything, without its log, and is not mostly empty pages.
    void commit();

private:
    class Watch;

    /// The first cell of the answer; 0 if there is none.
    std::int64_t execute(const QString& sql, const char* dialect = nullptr) const;

    QString path_;
    Mode mode_;
    bool in_transaction_ = false;
    std::unique_ptr<GDALDataset, void (*)(GDALDataset*)> dataset_;
};

}  // namespace nascente
