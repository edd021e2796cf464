#include "plugin/common/wording/wording.h"

namespace nascente {
namespace {

const WordingTable fetch_wordings{
    {"server_unusable",
     i18n_noop(
         "\"{address}\" is no address of a server. Give one that starts with https://, or leave it empty.")},
    {"server_busy", i18n_noop("{address} is busy, or has had too many requests from here (status "
                              "{status:0}). Wait some minutes, and try again.")},
    {"download_failed", i18n_noop("{address} could not be fetched ({cause}). Nothing was kept. Check the "
                                  "connection, and the proxy in QGIS's network options.")},
    {"download_broken", i18n_noop("What {address} sent is cut short, or is not the data. Nothing was kept. "
                                  "Try again; a network may also want you to sign in first.")},
    {"overpass_gave_up", i18n_noop("The server gave up ({cause}). Nothing was kept. Choose a smaller area, "
                                   "try later, or read a downloaded .osm.pbf.")},
    {"area_not_on_earth", i18n_noop("The area is empty, or is not on the Earth. Zoom the map to the village, "
                                    "or give its latitude and longitude.")},
    {"area_too_large",
     i18n_noop("The area is {side_km:0} km across, and the most is {most_km} km. Zoom in to the village.")},
    {"place_unreadable",
     i18n_noop(
         "\"{text}\" is no place. Write its latitude and longitude in degrees, such as -21.05; -42.59.")},
    {"tiles_not_served",
     i18n_noop("The server has no tile {tiles}. There are none for the open sea, and Copernicus withholds "
               "some countries. Check the place, or try the other source.")},
    {"tiles_left_out", i18n_noop("The server has no tile {tiles}, so the DEM has no ground there. That is "
                                 "right for the sea; if it is land, try the other source.")},
    {"dem_is_a_surface", i18n_noop("This DEM is a surface, with trees and roofs, and may be several metres "
                                   "above the ground. Survey before building.")},
    {"map_file_unreadable", i18n_noop("{file} cannot be read: {cause}. Download it again.")},
    {"map_without_houses", i18n_noop("The map has no house here. Read the footprints of Google Open "
                                     "Buildings from a file, or click the houses on the map.")},
    {"map_looks_incomplete",
     i18n_noop("The map looks incomplete. Villages or residential areas with almost no house: {count:0}. "
               "Compare it with imagery, or read the footprints of Google Open Buildings.")},
    {"map_without_roads",
     i18n_noop(
         "The map has no road here, so pipes will go across country. Draw the roads if there are any.")},
    {"houses_from_a_map",
     i18n_noop("Each building is taken for one house, but for sheds, ruins and the like, and those under 12 "
               "m² or over 1,000 m². Check the count on the ground.")},
    {"institution_demands_assumed",
     i18n_noop("A school is taken to use 2,000 L a day and a clinic 1,500 L, over eight hours. Correct their "
               "demand_lps before you use them.")},
};

}  // namespace
}  // namespace nascente
