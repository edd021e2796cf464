#pragma once

#include <QFile>
#include <QMap>
#include <QStringList>

#include <gmock/gmock.h>
#include <ogrsf_frmts.h>

// What a file holds, read without the plugin's own readers.
namespace nascente::test {

inline QByteArray bytes_in_file(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

/// A connection to a GeoPackage, such as another program would have.
class SqlConnection {
public:
    explicit SqlConnection(const QString& path, unsigned access = GDAL_OF_READONLY)
        : file_(GDALDataset::Open(qUtf8Printable(path), GDAL_OF_VECTOR | access)) {
        if (!file_) throw std::runtime_error("cannot open " + path.toStdString());
    }

    /// The first column of the answer.
    QStringList ask(const QString& sql) const {
        QStringList cells;
        OGRLayer* answer = file_->ExecuteSQL(qUtf8Printable(sql), nullptr, nullptr);
        if (answer == nullptr) return cells;
        for (const auto& row : *answer) cells << QString::fromUtf8(row->GetFieldAsString(0));
        file_->ReleaseResultSet(answer);
        return cells;
    }

    [[nodiscard]] QStringList columns(const QString& table) const {
        return ask("SELECT name FROM pragma_table_info('" + table + "')");
    }

    /// Each row as one text, with its numbers exact.
    [[nodiscard]] QStringList rows(const QString& table, const QStringList& columns) const {
        QStringList sorted = ask("SELECT quote(\"" + columns.join("\") || ',' || quote(\"") +
                                 "\") AS whole FROM \"" + table + '"');
        sorted.sort();
        return sorted;
    }

    /// Every row of every table, with the schema and the indexes by place.
    [[nodiscard]] QStringList everything() const {
        QStringList all = ask("PRAGMA integrity_check") + rows("sqlite_master", {"name", "sql"});
        for (const QString& table : ask("SELECT name FROM sqlite_master WHERE type = 'table' ORDER BY name"))
            all << table << rows(table, columns(table));
        return all;
    }

private:
    GDALDatasetUniquePtr file_;
};

}  // namespace nascente::test
