#pragma once

#include "core/epanet/inp_units.h"
#include "core/operation/operation.h"
#include "plugin/store/design.h"

// What a design stores of how it is run, when it has that of its own, as an import from EPANET does.
namespace nascente {

namespace table {
inline const TableKind& patterns = declare(TableKind{.name = "patterns"});
inline const TableKind& controls = declare(TableKind{.name = "controls"});
inline const TableKind& rules = declare(TableKind{.name = "rules"});
inline const TableKind& epanet_kept = declare(TableKind{.name = "epanet_kept"});
}  // namespace table

/// The words of fields, each list in the order of the enum that it stands for.
namespace stored {
inline const QStringList node_kinds{junction, reservoir, tank};
inline const QStringList link_kinds{pipe, pump, valve};
inline const QStringList statuses{open, closed, check, held_open};
inline const QStringList valve_types{prv, "psv", "pbv", "fcv", "tcv", "gpv", "pcv"};
inline const QStringList mixings{"mixed", "two_compartments", "fifo", "lifo"};
inline const QStringList source_kinds{"concentration", "mass", "setpoint", "flow_paced"};
}  // namespace stored

namespace setting {

/// After the first, they mirror FlowUnit.
std::vector<Choice> flow_unit_choices(Choice first);

inline const Setting& own_operation =
    declare({.key = "OWN_OPERATION",
             .label = i18n_noop("Run by its own patterns and controls"),
             .type = SettingType::flag,
             .fallback = false,
             .help = i18n_noop(
                 "Otherwise each node draws its demand as it is, and the day is derived from the design.")});
inline const Setting& epanet_units =
    declare({.key = "EPANET_UNITS",
             .label = i18n_noop("EPANET's constants, for a file in"),
             .type = SettingType::choice,
             .fallback = "none",
             .choices = flow_unit_choices({"none", i18n_noop("None: exact constants")}),
             .advanced = true});
/// Mirrors PressureUnit.
inline const Setting& epanet_pressure =
    declare({.key = "EPANET_PRESSURE",
             .type = SettingType::choice,
             .fallback = "meters",
             .choices = {{"psi", "psi"}, {"kpa", "kPa"}, {"meters", "m"}, {"bar", "bar"}, {"feet", "ft"}},
             .affects_results = false});
inline const Setting& specific_gravity = declare(
    {.key = "EPANET_SPECIFIC_GRAVITY", .fallback = 1, .least = 0.01, .most = 100, .affects_results = false});
inline const Setting& epanet_code_page = declare(
    {.key = "EPANET_WINDOWS_1252", .type = SettingType::flag, .fallback = false, .affects_results = false});

inline const Setting& default_pattern =
    declare({.key = "DEFAULT_PATTERN", .label = i18n_noop("Default pattern"), .type = SettingType::text});
inline const Setting& demand_multiplier =
    declare({.key = "DEMAND_MULTIPLIER", .label = i18n_noop("Demand multiplier"), .fallback = 1});
inline const Setting& pressure_driven = declare({.key = "PRESSURE_DRIVEN",
                                                 .label = i18n_noop("Demand falls with the pressure"),
                                                 .type = SettingType::flag,
                                                 .fallback = false});
inline const Setting& no_draw_pressure = declare({.key = "NO_DRAW_PRESSURE",
                                                  .label = i18n_noop("No draw under"),
                                                  .unit = "m",
                                                  .fallback = 0,
                                                  .advanced = true});
inline const Setting& full_draw_pressure = declare({.key = "FULL_DRAW_PRESSURE",
                                                    .label = i18n_noop("Full draw from"),
                                                    .unit = "m",
                                                    .fallback = 10,
                                                    .advanced = true});
inline const Setting& draw_exponent = declare({.key = "DRAW_EXPONENT",
                                               .label = i18n_noop("Exponent of the draw"),
                                               .fallback = 0.5,
                                               .least = 0.01,
                                               .most = 10,
                                               .advanced = true});
inline const Setting& emitter_exponent = declare({.key = "EMITTER_EXPONENT",
                                                  .label = i18n_noop("Exponent of the emitters"),
                                                  .fallback = 0.5,
                                                  .least = 0.01,
                                                  .most = 10,
                                                  .advanced = true});
inline const Setting& emitter_backflow = declare({.key = "EMITTER_BACKFLOW",
                                                  .label = i18n_noop("Emitters may suck water in"),
                                                  .type = SettingType::flag,
                                                  .fallback = true,
                                                  .advanced = true});

struct StoredTime {
    const Setting& setting;
    Seconds Times::* member;
    double unit_s;
};
/// The operation's times. The first is its duration.
const std::vector<StoredTime>& stored_times();

/// Mirrors QualityKind.
inline const Setting& quality_kind = declare({.key = "QUALITY_KIND",
                                              .label = i18n_noop("Quality followed"),
                                              .type = SettingType::choice,
                                              .fallback = "none",
                                              .choices = {{"none", i18n_noop("None")},
                                                          {"chemical", i18n_noop("A chemical")},
                                                          {"age", i18n_noop("The water's age")},
                                                          {"trace", i18n_noop("The share from one node")}},
                                              .affects_results = false});
inline const Setting& chemical = declare({.key = "CHEMICAL",
                                          .label = i18n_noop("Chemical"),
                                          .type = SettingType::text,
                                          .fallback = "Chlorine",
                                          .advanced = true,
                                          .affects_results = false});
inline const Setting& chemical_unit = declare({.key = "CHEMICAL_UNIT",
                                               .label = i18n_noop("Its unit"),
                                               .type = SettingType::text,
                                               .fallback = "mg/L",
                                               .advanced = true,
                                               .affects_results = false});
inline const Setting& trace_node = declare({.key = "TRACE_NODE",
                                            .label = i18n_noop("Node traced"),
                                            .type = SettingType::text,
                                            .advanced = true,
                                            .affects_results = false});

const Setting& declare_reaction(const char* key, const char* label, double fallback, const char* unit = "");
inline const Setting& bulk_rate =
    declare_reaction("BULK_RATE", i18n_noop("Rate in the water, negative for decay"), 0, i18n_noop("1/day"));
inline const Setting& wall_rate =
    declare_reaction("WALL_RATE", i18n_noop("Rate at the wall, negative for decay"), 0, i18n_noop("m/day"));
inline const Setting& bulk_order = declare_reaction("BULK_ORDER", i18n_noop("Order in the pipes' water"), 1);
inline const Setting& tank_order = declare_reaction("TANK_ORDER", i18n_noop("Order in the reservoirs"), 1);
inline const Setting& wall_order = declare_reaction("WALL_ORDER", i18n_noop("Order at the wall, 0 or 1"), 1);
inline const Setting& reaction_limit =
    declare_reaction("REACTION_LIMIT", i18n_noop("Limiting concentration"), 0);
inline const Setting& roughness_correlation =
    declare_reaction("ROUGHNESS_CORRELATION", i18n_noop("Wall rate's factor of roughness"), 0);
inline const Setting& diffusivity =
    declare_reaction("DIFFUSIVITY", i18n_noop("Diffusivity over chlorine's"), 1);
inline const Setting& quality_tolerance =
    declare_reaction("QUALITY_TOLERANCE", i18n_noop("Tolerance of the quality"), 0.01);

/// Those that the dock offers.
std::vector<const Setting*> own_operation_settings();

}  // namespace setting

/// Of the file that it came from; L/s and metres for any other design.
InpUnits file_units(const Settings& settings);

/// `controls` or `rules`, whose rows are lines.
QString table_text(const Table& table);
Table text_table(const QString& text);

/// @throws InputError for a factor that is no number, or an ID that is missing or repeats.
std::vector<Pattern> read_patterns(const Table& table);
Table pattern_table(const std::vector<Pattern>& patterns);

struct DemandCategory {
    double base_lps = 0;
    QString pattern;
    QString name;
};

/// From "1.2 day Homes; 0.4 * Bakery", where a star is no pattern. Empty if the text is not such a list.
std::optional<std::vector<DemandCategory>> parse_categories(const QString& text);
QString categories_text(const std::vector<DemandCategory>& categories);
/// Zero if the text cannot be read.
double categories_total_lps(const QString& text);

/// When the steady results hold, to go in a title: "at peak hour", or "at the start" of its own operation.
QString steady_moment(const Settings& settings);

}  // namespace nascente
