#pragma once

#include "plugin/store/design.h"
#include "raster/dem/dem_terrain.h"

namespace nascente {

/// The terrain under a design.
class Ground : public DemTerrain {
public:
    explicit Ground(const Design& design);

    /// Whether it was made for this CRS and DEM.
    [[nodiscard]] bool suits(const Design& design) const {
        return crs_ == design.crs && dem_paths_ == design.dem_paths;
    }
    /// Around the design's first node or pipe.
    [[nodiscard]] LocalFrame frame(const Design& design) const;

    /// Takes the node's elevation from the DEM, unless it is surveyed.
    void set_elevation(NodeRecord& node) const;
    /// Takes a pipe's profile from the DEM, and its length unless that was entered.
    void measure(LinkRecord& link, double from_elevation_m, double to_elevation_m) const;

private:
    Crs crs_;
    QStringList dem_paths_;
};

}  // namespace nascente
