#pragma once

#include <QStringList>
#include <vector>

// A design's DEM is a list of paths, each of which may end in a `DemSource`'s options.
namespace nascente {

/// Without its options.
QString dem_file(const QString& path);
/// For people: the file's name, and its shift if it has one.
QString dem_name(const QString& path);
/// Changes when the list or any of its files does.
QString dem_signature(const QStringList& paths);

std::vector<std::string> utf8_paths(const QStringList& paths);

}  // namespace nascente
