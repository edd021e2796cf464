#include "plugin/common/text.h"
#include "plugin/common/wording/wording.h"

namespace nascente {
namespace {

const WordingTable input_wordings{
    {"parameter_unknown",
     i18n_noop(
         "{algorithm} has no parameter {key}, so its value was not used. Check the spelling, in capitals.")},
    {"point_taken_for_decimals",
     i18n_noop(
         "The point in {key} = {value} was taken to mark decimals. If it parts thousands, give {whole}.")},
    {"outputs_coincide",
     i18n_noop("{one} and {other} are both to be written to {file}. Give each a name of its own.")},
    {"output_is_in_project",
     i18n_noop("{file} holds a layer of this project, and would be replaced whole. Choose another name.")},
    {"file_has_like_layers",
     i18n_noop("{file} has several layers that could be {key}: {layers}. Join them with \"Merge vector "
               "layers\", or name one, as in {file}|layername={layer}.")},
    {"layer_chosen_in_file",
     i18n_noop("{file} has several layers that could be {key}: {layers}. Only {layer} was read. To read "
               "another, add |layername= and its name to the path.")},
    {"not_degrees", i18n_noop("Field {field} of feature {feature} of layer {layer} holds \"{value}\", which "
                              "is not an angle of at most {most:0} decimal degrees. Correct it; for other "
                              "coordinates, add the file as a delimited text layer with its CRS.")},
    {"degrees_taken_as_wgs_84",
     i18n_noop("The longitudes and latitudes of {layer} were taken to be in WGS 84.")},
    {"features_not_points",
     i18n_noop("{count:0} of the {total:0} features of {layer} are neither points nor areas, and were not "
               "used. Choose a layer of points, or a table with the columns longitude and latitude.")},
    {"features_not_lines", i18n_noop("{count:0} of the {total:0} features of {layer} are not lines, and were "
                                     "not used. Choose a layer of centre lines.")},
    {"features_not_areas", i18n_noop("{count:0} of the {total:0} features of {layer} are not areas, and were "
                                     "not used. Choose a layer of polygons, or buffer these.")},
    {"layer_unreadable", i18n_noop("{source}, given for {key}, cannot be opened as a layer. Check its path, "
                                   "and the name after |layername= if it has one.")},
};

}  // namespace
}  // namespace nascente
