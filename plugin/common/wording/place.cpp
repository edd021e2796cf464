#include "plugin/common/wording/wording.h"

namespace nascente {
namespace {

const WordingTable place_wordings{
    {"sites_without_houses",
     i18n_noop("Sites are chosen for houses, and there are none. Choose the layer of houses.")},
    {"all_houses_off_dem",
     i18n_noop("No house lies on the DEM. Add tile {tile}, or check the CRS of the houses.")},
    {"houses_off_dem", i18n_noop("Houses off the DEM or in a void, and so left out: {count:0}. Add tile "
                                 "{tile}, or use a void-filled DEM.")},
    {"ground_is_flat",
     i18n_noop("The ground is flat, with {relief_m:0} m from lowest to highest, so the DEM cannot tell where "
               "streams run. Expect a tower and pumping, and give your own well or intake.")},
    {"place_too_wide", i18n_noop("The houses and sites span {span_km:0} km, and one system may span "
                                 "{most_km:0} km. Select one village, or delete the stray points.")},
    {"design_not_in_metres", i18n_noop("Sites and routes need a design in true metres, which {crs} is not "
                                       "here. Start a new design, which takes the UTM zone.")},
    {"reservoir_off_dem", i18n_noop("The reservoir's site is off the DEM. Move it, or add the tile.")},
    {"roads_unusable",
     i18n_noop("The roads could not be joined into a network ({cause}). Run \"Fix geometries\" on them.")},
    {"houses_stray",
     i18n_noop("Houses far from the village, and so left out: {count:0}. One lies {distance_km:0} km away, "
               "so its coordinates are probably missing or wrong. Move or delete them.")},
    {"nodes_stray", i18n_noop("{nodes} lie outside the DEM, {distance_km:0} km from the rest, so their "
                              "coordinates are probably missing or wrong. Move or delete them.")},
};

}  // namespace
}  // namespace nascente
