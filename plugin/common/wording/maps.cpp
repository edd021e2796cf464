#include "plugin/common/wording/wording.h"

namespace nascente {
namespace {

const WordingTable map_wordings{
    {"template_unreadable", i18n_noop("{file} is no QGIS layout template. Open a sheet's layout, change it, "
                                      "and choose Layout ▸ Save as Template.")},
    {"template_pages",
     i18n_noop("The template {file} has {pages:0} pages. Give it one, which every sheet will use.")},
    {"template_without_map", i18n_noop("The template {file} has no map with the ID \"map\". Select its main "
                                       "map, and enter that under Item Properties ▸ Item ID.")},
    {"template_item_wrong", i18n_noop("In the template {file}, the ID \"{id}\" must belong to one item, of "
                                      "the type {type}. Give any other item another ID.")},
    {"template_map_unfit",
     i18n_noop("In the template {file}, the items \"map\" and \"profile\" must be at least {width_mm:0} by "
               "{height_mm:0} mm, and the map must lie upright on the page. Move or enlarge them.")},
    {"template_items_missing",
     i18n_noop("The template {file} has no item with these IDs, so the sheets go without: {ids}.")},
    {"sheet_item_clipped", i18n_noop("The item \"{id}\" has no room for all that it holds. Shorten its text, "
                                     "choose larger paper, or enlarge it in the layout.")},
    {"plan_sheets_too_many", i18n_noop("At 1:{scale:0} the plan takes {count:0} sheets, and {most:0} is the "
                                       "most. Choose a smaller scale or larger paper.")},
    {"plan_labels_missing", i18n_noop("At 1:{scale:0} the plan sheets have no room for some labels "
                                      "({count:0}): {ids}. Choose a larger scale for them.")},
    {"pdf_not_georeferenced",
     i18n_noop("The PDF is not georeferenced, because this QGIS's GDAL could not update it. Install one that "
               "reads PDF, or export GeoTIFF from the layouts.")},
    {"image_unwritable", i18n_noop("The image {file} cannot be made ({cause}). Check that the disk has room, "
                                   "or lower the resolution.")},
    {"publishing_already",
     i18n_noop("The maps are still being written. Wait, or cancel that task in the status bar.")},
    {"schematic_not_on_earth",
     i18n_noop("The design is a schematic with no CRS, so no KML or GeoTIFF was written.")},
    {"node_diagrams_too_many", i18n_noop("The network has over {most:0} fittings, so its nodes have no "
                                         "diagrams. The budget still counts them all.")},
};

}  // namespace
}  // namespace nascente
