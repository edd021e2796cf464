#pragma once

#include <QTemporaryDir>
#include <functional>
#include <ostream>

#include <qgsproject.h>
#include <qgsvectorlayer.h>

#include <gmock/gmock.h>

#include "plugin/store/design.h"

inline void PrintTo(const QString& text, std::ostream* out) {
    *out << '"' << text.toStdString() << '"';
}

namespace nascente {

/// A scratch folder, a project, and the means to fill them and to run algorithms.
class Scene : public testing::Test {
protected:
    /// UTM zone 23 S, on its central meridian, where a grid metre is 1/0.9996 of a true one.
    static constexpr const char* utm = "EPSG:32723";
    static constexpr Point origin{500000, 7650000};
    static constexpr double true_metre = 1 / 0.9996;

    /// `east` and `north` of the origin.
    static Point at(double east, double north) { return {origin.x + east, origin.y + north}; }
    /// WKT of a line or point given relative to the origin.
    static QString line(const Polyline& points);
    static QString point(double east, double north);

    [[nodiscard]] QString path(const QString& name) const { return folder_.filePath(name); }
    /// Writes a file in the scratch folder, and gives its path.
    QString written(const QString& name, const QByteArray& bytes) const;

    /// 10 m cells over 2 km by 2 km around the origin; `height` takes metres east and north of it.
    QString dem(const std::function<double(double, double)>& height, const QString& name = "dem.tif") const;
    QString flat_dem() const;

    struct Row {
        QString wkt;
        QVariantList values;
    };
    /// `definition` is a memory layer's, such as "Point?crs=EPSG:4326&field=head_m:double".
    QVariant layer(const QString& definition, const std::vector<Row>& rows);

    struct Ran {
        bool ok = false;
        QVariantMap outputs;
        std::string log;
    };
    /// `OUTPUT` is a new design unless it is given.
    Ran run(const QString& algorithm, QVariantMap parameters);
    /// The design that a run wrote; it must have succeeded.
    static Design output_of(const Ran& run);

    /// `buildnetwork` on pipes in UTM, a source at the origin with a head of 130 m, and flat ground
    /// at 100 m, unless `parameters` says otherwise.
    Ran build(const QStringList& pipes, const QVariantMap& parameters = {});

    static double total_demand_lps(const Design& design);
    /// A value from a result table.
    static double result(const Design& design, const QString& table, const QString& id, const QString& field);

    QTemporaryDir folder_;
    QgsProject project_;
    int runs_ = 0;
};

QByteArray bytes_of(const QString& path);

std::vector<std::string> codes_of(const Findings& findings);

/// Runs the event loop until `done`, or fails the test after a minute.
void wait_until(const std::function<bool()>& done);

}  // namespace nascente
