#pragma once

#include "plugin/processing/provider.h"
#include "plugin/sheets/terrain/tables.h"

namespace nascente {

/// The base of the algorithms that turn a DEM into layers.
class TerrainAlgorithm : public Algorithm {
public:
    using Algorithm::Algorithm;

protected:
    /// `DEM` and the optional `EXTENT`.
    void add_dem_and_extent();
    /// A number with the setting's key, caption, range and default.
    void add_number(const Setting& setting);

    [[nodiscard]] std::optional<Region> region(const Call& call);
    /// Reads `DEM` within `EXTENT`, and tells what it finds.
    [[nodiscard]] Dem dem(const Call& call, const Progress& progress);
    /// Fills a feature sink, which is styled by `terrain_STYLE.qml` if QGIS opens it. Returns the
    /// output's value, which is null if it was not asked for.
    QVariant write_table(const Call& call, const char* name, const Table& table, const Grid& grid,
                         const char* style) const;
};

}  // namespace nascente
