#pragma once

#include <optional>

#include "raster/dem/mosaic.h"

// The one way from the user's files to mosaics.
namespace nascente {

/// Every raster of these sources, the finest first, and among equals in the order given.
/// @throws InputError if there is none, or one is unfit.
std::vector<Tile> open_tiles(const std::vector<std::string>& sources);

/// For heights: mosaics of tiles of like fineness, the finest first. A drone's DTM and SRTM make two.
std::vector<Mosaic> mosaics_by_fineness(const std::vector<Tile>& tiles);

/// For drainage and drawing: one mosaic, on the finest grid that suits the whole of `region`, or of the
/// tiles. A far finer tile then only fills its voids, since its edge would dam the streams. With
/// `most_cells`, a lone grid finer than 10 m is coarsened towards that many.
Mosaic working_mosaic(const std::vector<Tile>& tiles, const std::optional<Region>& region,
                      double most_cells = 0);

/// A warning for each pair of tiles that disagree where they overlap, with the median difference.
Findings height_steps(const std::vector<Tile>& tiles);

}  // namespace nascente
