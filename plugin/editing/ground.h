#pragma once

#include "plugin/store/design.h"
#include "raster/dem/dem_terrain.h"

namespace nascente {

/// A design with nothing but what its terrain is made of.
Design ground_basis(const Design& design);
/// Whether their DEMs or surveys differ.
bool is_other_ground(const Design& one, const Design& other);

/// The terrain under a design.
class Ground : public DemTerrain {
public:
    explicit Ground(const Design& design);

    /// Whether it was made for this CRS, DEM and survey.
    [[nodiscard]] bool suits(const Design& design) const {
        return basis_.crs == design.crs && !is_other_ground(basis_, design);
    }
    /// Around the design's first node or pipe.
    [[nodiscard]] LocalFrame frame(const Design& design) const;

    /// Takes the node's elevation from the DEM, unless it is surveyed.
    void set_elevation(NodeRecord& node) const;
    /// Takes a pipe's profile from the DEM, and its length unless that was entered.
    void measure(LinkRecord& link, double from_elevation_m, double to_elevation_m) const;

private:
    Design basis_;
};

}  // namespace nascente
