#include "plugin/common/wording/wording.h"

namespace nascente {
namespace {

const WordingTable risk_wordings{
    {"risk_options_invalid", i18n_noop("The range of the DEM's error and the number of draws must be above "
                                       "zero, and σ may not be negative.")},
    {"risk_draws_unsolved",
     i18n_noop("Draws that could not be solved, and so are left out: {count:0} of {draws:0}. The chances may "
               "be too low. Check the pumps and valves that are near their limits.")},
    {"risk_node_without_place", i18n_noop("{nodes} is not on the map, so its error cannot be simulated. "
                                          "Place it, or enter its surveyed elevation.")},
    {"gpx_unreadable", i18n_noop("{file} cannot be read as GPX ({cause}). Export the waypoints again.")},
    {"no_heights", i18n_noop("{file} gives no node a height. Each row or waypoint needs a node's ID and its "
                             "height, in the column surveyed_m or as its elevation.")},
    {"height_impossible", i18n_noop("Line {line:0} of {file} gives \"{name}\" a height of {height_m:2} m, "
                                    "which no ground has. Give metres above sea level, or leave it empty.")},
    {"height_given_twice",
     i18n_noop("Lines {first_line:0} and {line:0} of {file} give {nodes} different heights. Delete one.")},
    {"height_unmatched",
     i18n_noop("Line {line:0}, \"{name}\", matches no node and was not used. Give it the ID of its node.")},
    {"height_matched_by_place",
     i18n_noop("Line {line:0}, \"{name}\", names no node, and was given to {nodes}, which stands there.")},
    {"height_taken_elsewhere",
     i18n_noop("Line {line:0} was surveyed {away_m:0} m from {nodes}, which took its height. Check that it "
               "is the right point, or move the node there.")},
    {"heights_blank", i18n_noop("These have no height, and were left as they are: {rows}.")},
    {"heights_far_from_dem",
     i18n_noop("The heights of {nodes} changed by more than {plausible_m:0} m. Check that they are in metres "
               "above sea level like the DEM, and not above the ellipsoid or a local mark.")},
    {"heights_from_gps", i18n_noop("These heights now count as exact. Those of a phone or a handheld GPS are "
                                   "no better than the DEM; use levelling or RTK.")},
    {"dxf_unreadable", i18n_noop("{file} cannot be read as DXF. Save it from CAD as DXF, and not as DWG.")},
    {"dxf_without_heights", i18n_noop("No point or line in {file} has a height. Ask the surveyor for the "
                                      "points or contours in 3D, or for a table of them.")},
    {"dxf_flat_entities",
     i18n_noop(
         "Points and lines at a height of zero were taken for the drawing, and not for ground: {count:0}.")},
    {"survey_not_triangulated", i18n_noop("The surveyed points could not be joined in triangles. Look for "
                                          "points that are repeated or far astray.")},
    {"survey_elsewhere", i18n_noop("Taken in {crs}, no point of {file} lies within 2 km of the design. Name "
                                   "the CRS of the survey, and check that north and east are not swapped.")},
    {"survey_blunders", i18n_noop("Points left out as over {most_m:0} m off the others, by the DEM: "
                                  "{count:0}. The first is on line {line:0}; check its height.")},
    {"survey_point_twice",
     i18n_noop("Lines {first_line:0} and {line:0} of {file} give one place different heights. Delete one.")},
    {"survey_crs_assumed", i18n_noop("The survey's coordinates are taken to be in the design's {crs}.")},
    {"nodes_off_the_survey", i18n_noop("Off the survey, and so still on the DEM, which is {bias_m:1} m out "
                                       "on average: {nodes}. Survey them before building.")},
};

}  // namespace
}  // namespace nascente
