#include "plugin/store/dem_paths.h"

#include <QFileInfo>

#include "plugin/common/text.h"
#include "raster/gdal/dem_source.h"

namespace nascente {

QString dem_file(const QString& path) {
    return qt(file_of_source(path.toStdString()));
}

QString dem_name(const QString& path) {
    const QString name = QFileInfo(dem_file(path)).fileName();
    // Not parsed whole, since a name must be shown even if a script has spoilt the options.
    const double shift_m = path.section("|shift=", 1).section('|', 0, 0).toDouble();
    return shift_m == 0
               ? name
               : QStringLiteral("%1 (%2%3 m)").arg(name, shift_m > 0 ? "+" : "", QLocale().toString(shift_m));
}

QString dem_signature(const QStringList& paths) {
    QString signature;
    for (const QString& path : paths)
        signature += qt(file_stamp(dem_file(path).toStdString())) + ' ' + path + '\n';
    return signature;
}

std::vector<std::string> utf8_paths(const QStringList& paths) {
    std::vector<std::string> utf8;
    for (const QString& path : paths) utf8.push_back(path.toStdString());
    return utf8;
}

}  // namespace nascente
