#pragma once

#include <QString>
#include <functional>

#include "core/common/progress.h"

namespace nascente {

struct Download {
    QString server;   ///< An address of HTTP or HTTPS,
    QString path;     ///< and what follows it.
    QByteArray form;  ///< If given, it is posted.
    QString file_name;
    qint64 fresh_s = 0;  ///< For how long a cached copy serves; with 0, for ever.
    /// Whether what came is whole. It may throw an InputError that says more.
    std::function<bool(const QString& file)> is_whole;
};

/// Gives the file from the cache in the QGIS profile, or else fetches it there through QGIS's network
/// manager. A server that is busy is asked twice more, after the wait that it asks for. It may run on any
/// thread.
/// @returns empty if the server has no such file.
/// @throws InputError or Cancelled, and then nothing of it is kept.
QString download(const Download& wanted, const Progress& progress);

}  // namespace nascente
