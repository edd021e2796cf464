#include "plugin/common/wording/wording.h"

namespace nascente {
namespace {

const WordingTable epanet_wordings{
    {"inp_unreadable", i18n_noop("Cannot read {file}: {cause}.")},
    {"inp_no_network",
     i18n_noop("The file has no [JUNCTIONS], [RESERVOIRS] or [TANKS], so it is no EPANET input file. In "
               "EPANET, use File > Export > Network, which writes an .inp.")},
    {"inp_too_large",
     i18n_noop("The file is too large. The limits are 200 MB, 5 million lines, a million nodes, a million "
               "links, 5 million points of curves in use, and 1,000 ranges of IDs.")},
    {"inp_line_too_long", i18n_noop("Line {line} is longer than {most:0} bytes, so this is no EPANET input "
                                    "file. In EPANET, use File > Export > Network, which writes an .inp.")},
    {"inp_too_few_values", i18n_noop("Line {line}, “{text}”: a value is missing. Complete the line.")},
    {"inp_not_a_number",
     i18n_noop("Line {line}, “{text}”: “{word}” is not a number. Write one, with a point for decimals.")},
    {"inp_number_ambiguous",
     i18n_noop("Line {line}, “{text}”: the mark in “{word}” may part decimals or thousands. Write every "
               "number with a point for decimals, and nothing between thousands.")},
    {"inp_decimal_commas",
     i18n_noop("Line {line}, “{text}”: the comma in “{word}”, and any like it, was read as a decimal point. "
               "EPANET refuses this file; export it again for EPANET.")},
    {"inp_out_of_range", i18n_noop("Line {line}, “{text}”: {word} must be from {least} to {most}.")},
    {"inp_not_positive", i18n_noop("Line {line}, “{text}”: {word} must be above zero.")},
    {"inp_negative", i18n_noop("Line {line}, “{text}”: {word} must be zero or more.")},
    {"inp_bad_time",
     i18n_noop("Line {line}, “{text}”: “{word}” is not a time. Write it as 6.5, 6:30 or 6:30 PM.")},
    {"inp_unknown_word",
     i18n_noop("Line {line}, “{text}”: “{word}” is not allowed here. Use one of: {allowed}.")},
    {"inp_unknown_id",
     i18n_noop(
         "Line {line}, “{text}”: there is no “{word}” in {section}. Correct the ID, or add that item.")},
    {"inp_repeated_id",
     i18n_noop("Line {line}, “{text}”: the ID “{word}” is already in use. Give each its own.")},
    {"inp_link_to_itself",
     i18n_noop("Line {line}, “{text}”: the link starts and ends at the same node. Correct one end.")},
    {"inp_curve_order",
     i18n_noop("Line {line}, “{text}”: a curve's points must come in rising order of their first value.")},
    {"inp_tank_levels", i18n_noop("Line {line}, “{text}”: the first level must lie between the least and the "
                                  "greatest, and the volume curve must span those two.")},
    {"inp_pump_without_curve",
     i18n_noop("Line {line}, “{text}”: the pump needs HEAD and a curve's ID, or POWER and a value.")},
    {"inp_check_valve_controlled", i18n_noop("Line {line}, “{text}”: a pipe with a check valve cannot be "
                                             "opened or closed. Remove the line, or the check valve.")},
    {"inp_rule_order", i18n_noop("Line {line}, “{text}”: a rule is RULE, then IF, then THEN, and may end "
                                 "with ELSE, PRIORITY and DISABLED, in that order.")},
    {"inp_pump_numbers", i18n_noop("Line {line}, “{text}”: without keywords, a pump takes a power; a head "
                                   "and a flow; or a shut-off head and two such pairs, in rising order of "
                                   "flow. Correct the numbers, or give HEAD and a curve's ID.")},
    {"inp_line_incomplete", i18n_noop("Line {line}, “{text}”: a value is missing, so the line is left out, "
                                      "as in EPANET. Complete it, or delete it.")},
    {"inp_values_assumed", i18n_noop("Line {line}, “{text}”: the line stops short, and was completed with "
                                     "“{values}”, as in EPANET 2.3. Write the true values.")},
    {"inp_surplus_words", i18n_noop("Line {line}, “{text}”: “{word}” and what follows it are not read. If "
                                    "they are a comment, put a semicolon before them.")},
    {"inp_word_taken_as",
     i18n_noop("Line {line}, “{text}”: “{word}” was read as “{meaning}”. Correct it if that is not meant.")},
    {"inp_last_value_taken", i18n_noop("Line {line}, “{text}”: the line has too many values, and “{word}” "
                                       "was taken, as in EPANET. Delete the others.")},
    {"inp_map_line_unread", i18n_noop("Line {line}, “{text}”: “{word}” cannot be used, so the line is left "
                                      "out. It bears on no head or flow; correct it to complete the map.")},
    {"inp_line_idle", i18n_noop("Line {line}, “{text}”: nothing that the line names can take this value, so "
                                "it is left out, as in EPANET. Check the ID and the value.")},
    {"inp_rule_idle",
     i18n_noop(
         "Line {line}, “{text}”: the rule does nothing, so it is left out. Give it an action after THEN.")},
    {"inp_premise_never_true", i18n_noop("Line {line}, “{text}”: this is never true, as in EPANET. Test a "
                                         "status by IS or NOT, with OPEN, CLOSED or ACTIVE.")},
    {"inp_more_warnings", i18n_noop("More warnings of the same kinds, which are not listed: {count:0}. Mend "
                                    "the lines named, and import again to see them.")},
    {"inp_pump_curve_and_power",
     i18n_noop(
         "Line {line}, “{text}”: EPANET 2.3 runs this pump by its curve, and 2.2 by its power. It was read "
         "as in {version}. If the file was made for EPANET {other}, import it with that version's meaning.")},
    {"inp_line_end_differs",
     i18n_noop("Line {line}, “{text}”: the line has too many words, so EPANET 2.2 ignores it from “{word}” "
               "on, and 2.3 does not. It was read as in {version}. If the file was made for EPANET {other}, "
               "import it with that version's meaning.")},
    {"inp_pressures_differ",
     i18n_noop("Line {line}, “{text}”: in valves, controls and rules, a pressure of 1 is {new_m:3} m of head "
               "to EPANET 2.3, and {old_m:3} m to 2.2. It was read as in {version}. If the file was made for "
               "EPANET {other}, import it with that version's meaning.")},
    {"inp_emitters_differ",
     i18n_noop("Line {line}, “{text}”: an emitter's coefficient is its flow at {new_m:3} m of head to EPANET "
               "2.3, and at {old_m:3} m to 2.2. It was read as in {version}. If the file was made for EPANET "
               "{other}, import it with that version's meaning.")},
    {"inp_stray_line",
     i18n_noop("Line {line}, “{text}”: there is no “{word}” in the network, so the line is left out.")},
    {"inp_not_a_junction",
     i18n_noop("Line {line}, “{text}”: “{word}” is not a junction, so the line is left out, as in EPANET.")},
    {"inp_tank_without_diameter",
     i18n_noop("Line {line}, “{text}”: a tank with no diameter keeps its level, as in EPANET, and its curve "
               "is not used. Give it a diameter above zero.")},
    {"inp_pattern_line_long", i18n_noop("Line {line}, “{text}”: EPANET reads only the first 39 factors of a "
                                        "line, and Nascente reads them all, so their results may differ.")},
    {"inp_active_action", i18n_noop("Line {line}, “{text}”: EPANET does nothing on ACTIVE, and Nascente lets "
                                    "a shut valve regulate again. Give the valve's setting in its place.")},
    {"inp_option_ignored", i18n_noop("Line {line}, “{text}”: Nascente does not follow this option, which may "
                                     "change the result. It is kept for the export.")},
    {"inp_section_unknown",
     i18n_noop("Line {line}: the section [{section}] is not EPANET's, and is not used. An export keeps it "
               "after [END], where EPANET does not refuse it.")},
    {"inp_leakage_ignored",
     i18n_noop("The file's [LEAKAGE] is kept for the export but not calculated, so EPANET gives greater "
               "flows and lower pressures. To allow for leaks here, give the nodes emitters.")},
    {"inp_units_assumed", i18n_noop("The file names no units, and was read in GPM and feet, as EPANET does. "
                                    "If it is metric, add Units LPS under [OPTIONS].")},
    {"inp_code_page", i18n_noop("The file is not UTF-8, and was read as Windows-1252. If its accents look "
                                "wrong, save it as UTF-8.")},
    {"inp_power_in_kw",
     i18n_noop("The power of {links} is in kW, as EPANET's manual says. EPANET 2.3.5 gives such a pump 34% "
               "more head in a metric file. A pump curve avoids the doubt.")},
    {"inp_not_to_scale",
     i18n_noop(
         "The file's pipes are about {ratio} times as long as they are drawn. They keep their lengths, but "
         "new pipes are measured on the map: import with the right CRS, or enter the new lengths.")},
    {"inp_imported_unsolved", i18n_noop("The file was imported, but cannot be solved as it is.")},
    {"inp_written_unsolved",
     i18n_noop("The file was written, but the design cannot be solved as it is, and EPANET may refuse it.")},

    {"inp_no_crs_to_convert",
     i18n_noop("The design has no CRS, so its coordinates cannot be converted. Export it with none.")},
    {"inp_ids_changed", i18n_noop("IDs that EPANET cannot read were changed: {changes}. It allows 31 bytes, "
                                  "with no space, quote or semicolon.")},
    {"inp_text_cut",
     i18n_noop(
         "Lines cut to the 1,000 bytes that EPANET reads: {count:0}. The design keeps their whole text.")},
    {"inp_lines_left_out", i18n_noop("Left out, because they name what the design no longer has: {lines}.")},
    {"inp_written_for_2_3",
     i18n_noop(
         "Run this file in EPANET 2.3: earlier versions give its pressures or emitters another meaning.")},
    {"inp_pressure_unit_changed",
     i18n_noop("Pressures were written in {unit}, so that every version of EPANET finds the same heads.")},
    {"inp_gravity_dropped",
     i18n_noop("The specific gravity was written as 1, not {gravity:3}, so that every version of EPANET "
               "finds the same heads. Multiply the pumps' energy in EPANET by {gravity:3}.")},
    {"inp_valves_parted", i18n_noop("EPANET allows no regulating valve next to a reservoir, or two in a row. "
                                    "In the file, a junction and 1 mm of pipe were put beside {links}.")},
    {"inp_flamant_replaced", i18n_noop("EPANET lacks Flamant's law. Each pipe got the Hazen-Williams C that "
                                       "loses the same at the design flow, where heads differ by at most "
                                       "{difference_m:4} m, at {nodes}. At other flows they differ more.")},
    {"inp_friction_replaced", i18n_noop("EPANET finds the friction factor by Swamee-Jain. At the design flow "
                                        "its heads differ by at most {difference_m:4} m, at {nodes}.")},
    {"inp_constants_differ",
     i18n_noop("With EPANET's rounded constants, heads differ by at most {difference_m:4} m, at {nodes}.")},
    {"pattern_id_bad", i18n_noop("A pattern's ID is missing or repeated: “{pattern}”. Give each its own.")},
    {"pattern_unreadable",
     i18n_noop("Pattern {pattern} holds “{value}”, which is not a number. Part the factors by spaces.")},
    {"pattern_unknown", i18n_noop("There is no pattern “{pattern}”, which {nodes} {links} asks for. Add it "
                                  "to the patterns, or correct the name.")},
    {"default_pattern_unknown",
     i18n_noop(
         "There is no pattern “{pattern}” to be the default. Add it to the patterns, or correct the name.")},
    {"trace_node_unknown",
     i18n_noop("There is no node “{node}” to trace. Name another, or follow another quality.")},
    {"wall_order_bad", i18n_noop("The order of the reaction at the wall must be 0 or 1.")},
    {"categories_unreadable", i18n_noop("Cannot read the demand categories of {nodes}: “{value}”. Write each "
                                        "as L/s, pattern and name: 1.2 day Homes; 0.4 * Bakery.")},
    {"curve_unreadable",
     i18n_noop("Cannot read the curve of {nodes}{links}: “{value}”. Write pairs of numbers: 0 0; 2 50.")},
    {"tank_levels_bad",
     i18n_noop(
         "The water level of {nodes} must lie between its least and its maximum level. Enter all three.")},
    {"tank_level_held",
     i18n_noop("{nodes} has no diameter or volume curve, so its level is held through time.")},
    {"demand_beyond_categories", i18n_noop("The point demand of {nodes} is not the sum of its categories. "
                                           "The difference follows the node's own pattern.")},
    {"solved_at_start", i18n_noop("The steady results and checks are those of time 0 of the imported "
                                  "operation, which need not be its peak hour.")},
    {"population_at_peak_all_day",
     i18n_noop(
         "The population's demand is that of its peak hour, and follows no pattern: it is drawn all day.")},
    {"operation_unused",
     i18n_noop("Patterns, tank levels or qualities are entered for {nodes} {links}, but are not used, "
               "because the design is not run by its own patterns and controls.")},
    {"controls_disabled", i18n_noop("Controls or rules disabled, because they name what was deleted: "
                                    "{count:0} ({lines}). Mend or remove them under Imported operation.")},
    {"method_valve_unknown", i18n_noop("This hand method knows only reducing valves, and {links} is of "
                                       "another kind or held open. Use Solve.")},
    {"method_demand_varies",
     i18n_noop(
         "This hand method needs fixed demands, and here emitters or the pressure change them. Use Solve.")},
};

}  // namespace
}  // namespace nascente
