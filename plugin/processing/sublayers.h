#pragma once

#include <QString>

#include "core/common/finding.h"
#include "plugin/common/compat.h"

namespace nascente {

/// Adds `|layername=` to the path of a file with several layers, of which QGIS would take the first in
/// silence. It is the one named as the parameter, or else the first with such shapes. Any other source stays
/// as it is.
/// @throws InputError if others have the same shapes and fields, as the folders of a KML file do.
QString with_sublayer(const QString& source, const QString& parameter,
                      const QList<compat::GeometryType>& shapes, Findings& findings);

}  // namespace nascente
