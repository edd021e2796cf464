#include "plugin/common/wording/wording.h"

namespace nascente {
namespace {

const WordingTable check_wordings{
    {"velocity_high", i18n_noop("{links} runs at {value:2} m/s, over its limit of {limit:2} m/s. Widen it; "
                                "at that limit it needs a bore of {bore_mm:0} mm.")},
    {"velocity_low", i18n_noop("Under {limit_ms:2} m/s at the design flows, so sediment may settle: {links}. "
                               "See that each low end has a washout.")},
    {"fork_pressure_low",
     i18n_noop("{nodes} serves no house, but the network forks there, and it has {pressure_m:2} m, under the "
               "minimum of {limit_m} m. Raise the reservoir by {excess_m:2} m if it may ever serve one.")},
    {"valve_may_cavitate",
     i18n_noop(
         "{links} lowers the pressure from {inlet_m:0} m to {outlet_m:0} m, enough to wear it by cavitation. "
         "Put a second valve or a break-pressure tank above it, or buy one made for such a drop.")},
    {"unit_loss_high",
     i18n_noop("{links} loses {value:1} m/km, over the maximum of {limit:1} m/km. Widen it.")},
    {"pressure_class",
     i18n_noop("The pressure in {links} reaches {value:1} m, over its class of {limit:1} m. Use a "
               "stronger pipe, or break the pressure above it.")},
    {"size_too_small",
     i18n_noop(
         "Smaller than DN {limit_mm:0}: {links}. Widen them, or lower the minimum nominal size (MIN_SIZE).")},
    {"class_unknown", i18n_noop("The pressure class of {links} is not known, so it was not checked. Give "
                                "them a size from the catalogue, or enter their class.")},
    {"size_disagrees", i18n_noop("The bore of {links} is not that of their nominal size in the catalogue. "
                                 "The bore was used; enter the size again if that is wrong.")},
    {"fittings_unreadable", i18n_noop("The fittings of {links} read \"{value}\". Write them as \"2 bend_90; "
                                      "gate_valve\", from: {allowed}.")},
    {"sheet_format_unknown", i18n_noop("{file} has no known ending. Name it .pdf, .odt, .xlsx or .html.")},
    {"bill_format_unknown", i18n_noop("{file} has no known ending. Name it .xlsx or .csv.")},
    {"no_pipes_selected",
     i18n_noop("No pipe is selected. Select some in the layer of pipes with QGIS's selection tools.")},
};

const WordingTable catalog_wordings{
    {"catalog_value", i18n_noop("Row {row:0} of the catalogue has \"{value}\" for {column}. Give a number "
                                "from {least} to {most}, in the unit that the heading names.")},
    {"catalog_size_twice",
     i18n_noop("Row {row:0} of the catalogue repeats {size}. Delete it, or name its material otherwise.")},
    {"catalog_empty",
     i18n_noop("The catalogue has no rows. Give at least one size, with diameter_mm and cost_per_m.")},
    {"catalog_currencies", i18n_noop("The catalogue's prices are in more than one currency, so they cannot "
                                     "be added. Convert them to one.")},
    {"catalog_placeholders",
     i18n_noop("Catalogue values with no source: {sizes}. Enter your supplier's in the Sizing step.")},
    {"size_not_in_catalog", i18n_noop("The size given to {links} is not in the catalogue, so their bore is "
                                      "unknown. Enter the bore, or choose from: {sizes}.")},
};

const WordingTable table_wordings{
    {"table_unreadable",
     i18n_noop("{file} cannot be read ({cause}). Save it as CSV or XLSX, and choose it again.")},
    {"table_too_large", i18n_noop("{file} is over {most_mb:0} MB, which is too large for a table. Keep only "
                                  "the rows and columns that are needed.")},
    {"table_too_many_rows", i18n_noop("{file} has over {most:0} rows, which is too many for this table. Keep "
                                      "only those that are needed.")},
    {"table_line_too_long",
     i18n_noop("Line {line:0} of {file} has over {letters:0} letters or {columns:0} columns, so it is no row "
               "of a table. Check that this is the right file, and that every quote is closed.")},
    {"workbook_too_large", i18n_noop("{file} unpacks to over {most_mb:0} MB. Copy the table alone to a new "
                                     "workbook, or save it as CSV.")},
    {"workbook_too_many_cells", i18n_noop("{file} has over {cells:0} filled cells or {sheets:0} sheets. Copy "
                                          "the table alone to a new workbook, or save it as CSV.")},
    {"table_quote_open", i18n_noop("A cell on line {line:0} of {file} opens a quote that does not close in "
                                   "it. Delete the quote, or close it.")},
    {"table_other_sheets", i18n_noop("Only sheet {sheet} of {file} was read, though these have as many of "
                                     "the columns: {others}. If another is meant, move it to the front.")},
    {"table_totals", i18n_noop("Rows of {file} that were taken for totals and passed over: {count:0}, the "
                               "first on line {line:0}. Rename any that is not a total.")},
    {"table_columns_unread", i18n_noop("Columns of {file} that were not read: {columns}. If one is needed, "
                                       "give it a heading from the manual.")},
    {"point_assumed",
     i18n_noop("Field {field} of row {row} holds \"{value}\", whose point may mark decimals or thousands. It "
               "was read as decimals, since commas part the cells. If it marks thousands, delete it.")},
    {"table_columns_missing",
     i18n_noop("{file} has no column headed {columns}. Add the heading, within the first 50 rows.")},
    {"table_code_page", i18n_noop("{file} is neither in Unicode nor in Windows-1252, so its names would be "
                                  "garbled. Save it as \"CSV UTF-8\" or XLSX.")},
    {"table_column_twice", i18n_noop("{file} has two columns for {column}. Delete or rename one.")},
    {"table_row_too_long", i18n_noop("Line {line:0} of {file} has more cells than the header. If a comma in "
                                     "it marks decimals, save the file with semicolons between cells.")},
};

const WordingTable house_wordings{
    {"growth_impossible",
     i18n_noop(
         "Growth of {percent:1}% a year for {years:0} years gives no population. Enter a smaller rate.")},
    {"layer_field_missing",
     i18n_noop("Layer {layer} has no field {field}. Add it, or choose another layer.")},
    {"residents_negative", i18n_noop("Feature {feature} of layer {layer} has a negative number of residents. "
                                     "Correct it, or leave it empty for the default.")},
    {"no_houses", i18n_noop("Layer {layer} has no point or footprint. Choose the layer of houses, or clear "
                            "its filter or selection.")},
    {"no_layer_chosen", i18n_noop("No layer is chosen. Add it to the project, and choose it in the list.")},
    {"design_is_schematic", i18n_noop("This design is a schematic with no CRS, so a map layer cannot be "
                                      "placed on it. Enter its values by hand.")},
    {"allocation_without_houses",
     i18n_noop("The demand is to be spread house by house, but the design has no houses. Take them from a "
               "layer, or spread it along the pipes.")},
    {"population_overrides_houses", i18n_noop("The population of {people:0} that was entered is used, not "
                                              "the houses' residents. Set it to 0 to count them.")},
    {"houses_far", i18n_noop("Houses over {reach_m:0} m from a pipe: {count:0}, the farthest {distance_m:0} "
                             "m. Their demand is counted; extend the network to them.")},
    {"point_demand_incomplete",
     i18n_noop(
         "Feature {feature} of layer {layer} lacks a place or a demand_lps. Complete it, or delete it.")},
    {"point_demand_placed", i18n_noop("A point demand of {demand_lps:3} L/s was put at {nodes}, "
                                      "{distance_m:0} m away. Draw a pipe to it if that is too far.")},
    {"profile_unknown",
     i18n_noop("There is no profile \"{name}\". Give brazil, sphere, unhcr, india, or the path of a file.")},
    {"profile_key", i18n_noop("Row {row:0} of {file} has the key \"{key}\", which is no parameter or stands "
                              "twice. Use the names of the Processing parameters, each once.")},
    {"profile_empty", i18n_noop("{file} has no rows. Give at least one key with its value.")},
    {"profile_too_late", i18n_noop("A profile is chosen before any new pipe is drawn, since it replaces the "
                                   "catalogue. Start a new design, or change the values one by one.")},
    {"profile_without_rate", i18n_noop("The profile is in {currency} but lacks {key}, whose default is in "
                                       "reais. Give it, or give PER_BRL, the worth of one real.")},
    {"profile_relabels_price", i18n_noop("\"{label}\" was entered in another currency than the profile's "
                                         "{currency}. Clear it, choose the profile, and enter it anew.")},
    {"currencies_differ",
     i18n_noop("The catalogue is in {pipes} and the default prices of the works are in {works}, so the total "
               "mixes the two. Choose a profile in {pipes}, or enter every price.")},
};

}  // namespace
}  // namespace nascente
