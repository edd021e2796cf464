#pragma once

#include "plugin/publish/map_set.h"

namespace nascente {

/// The order with its files named in `folder`: the PDF, DXF, KML and project, and images if asked for.
MapOrder order_in_folder(MapOrder order, const QString& folder, bool geotiff, bool png);

/// Writes the maps, and beside their PDF the calculation report and the bill of quantities, under names
/// that never change; and in a folder there, the four documents to sign. All come from one state of the
/// design. It may run on any thread. @throws InputError as each of them does.
WrittenMaps publish_everything(const Design& design, const MapOrder& order, const Progress& progress);

/// The files that `publish_everything` writes but for images and what the layouts draw.
QStringList published_files(const MapOrder& order);

}  // namespace nascente
