#pragma once

#include "core/epanet/inp_units.h"
#include "core/operation/operation.h"
#include "core/operation/quality.h"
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
inline const QStringList roles{"",      "intake_pump", "inlet", treatment, "second_lift",
                               "riser", "joint",       booster};
inline const QStringList source_types{stream, spring, well, connection};
inline const QStringList accessories{"", washout, air_valve};
inline const QStringList services{"", "off_dem", "too_high", "too_remote", "cut_off", "pressure"};
inline const QStringList statuses{open, closed, check, held_open};
inline const QStringList valve_types{prv, "psv", "pbv", "fcv", "tcv", "gpv", "pcv"};
inline const QStringList mixings{"mixed", "two_compartments", "fifo", "lifo"};
inline const QStringList source_kinds{"concentration", "mass", "setpoint", "flow_paced"};
}  // namespace stored

/// From one of those lists.
const QString& word_for(auto value, const QStringList& words) {
    return words.at(static_cast<int>(value));
}

/// Or else one more than a FlowUnit.
enum class FileUnits : std::uint8_t { none };

namespace setting {

/// For a FileUnits.
std::vector<Choice> flow_unit_choices(Choice first);

inline const auto& own_operation = declare<bool>(
    {.key = "OWN_OPERATION",
     .label = i18n_noop("Run by its own patterns and controls"),
     .fallback = false,
     .help = i18n_noop(
         "Otherwise each node draws its demand as it is, and the day is derived from the design.")});
inline const auto& epanet_units =
    declare<FileUnits>({.key = "EPANET_UNITS",
                        .label = i18n_noop("EPANET's constants, for a file in"),
                        .fallback = "none",
                        .choices = flow_unit_choices({"none", i18n_noop("None: exact constants")}),
                        .advanced = true});
inline const auto& epanet_pressure = declare<PressureUnit>(
    {.key = "EPANET_PRESSURE",
     .fallback = "meters",
     .choices = {{"psi", "psi"}, {"kpa", "kPa"}, {"meters", "m"}, {"bar", "bar"}, {"feet", "ft"}},
     .affects_results = false});
inline const auto& specific_gravity = declare<double>(
    {.key = "EPANET_SPECIFIC_GRAVITY", .fallback = 1, .least = 0.01, .most = 100, .affects_results = false});
inline const auto& epanet_code_page =
    declare<bool>({.key = "EPANET_WINDOWS_1252", .fallback = false, .affects_results = false});

inline const auto& default_pattern =
    declare<QString>({.key = "DEFAULT_PATTERN", .label = i18n_noop("Default pattern")});
inline const auto& demand_multiplier =
    declare<double>({.key = "DEMAND_MULTIPLIER", .label = i18n_noop("Demand multiplier"), .fallback = 1});
inline const auto& pressure_driven = declare<bool>(
    {.key = "PRESSURE_DRIVEN", .label = i18n_noop("Demand falls with the pressure"), .fallback = false});
inline const auto& no_draw_pressure = declare<double>({.key = "NO_DRAW_PRESSURE",
                                                       .label = i18n_noop("No draw under"),
                                                       .unit = "m",
                                                       .fallback = 0,
                                                       .advanced = true});
inline const auto& full_draw_pressure = declare<double>({.key = "FULL_DRAW_PRESSURE",
                                                         .label = i18n_noop("Full draw from"),
                                                         .unit = "m",
                                                         .fallback = 10,
                                                         .advanced = true});
inline const auto& draw_exponent = declare<double>({.key = "DRAW_EXPONENT",
                                                    .label = i18n_noop("Exponent of the draw"),
                                                    .fallback = 0.5,
                                                    .least = 0.01,
                                                    .most = 10,
                                                    .advanced = true});
inline const auto& emitter_exponent = declare<double>({.key = "EMITTER_EXPONENT",
                                                       .label = i18n_noop("Exponent of the emitters"),
                                                       .fallback = 0.5,
                                                       .least = 0.01,
                                                       .most = 10,
                                                       .advanced = true});
inline const auto& emitter_backflow = declare<bool>({.key = "EMITTER_BACKFLOW",
                                                     .label = i18n_noop("Emitters may suck water in"),
                                                     .fallback = true,
                                                     .advanced = true});

struct StoredTime {
    const SettingOf<double>& setting;
    Seconds Times::* member;
    double unit_s;
};
/// The operation's times. The first is its duration.
const std::vector<StoredTime>& stored_times();

inline const auto& quality_kind =
    declare<QualityKind>({.key = "QUALITY_KIND",
                          .label = i18n_noop("Quality followed"),
                          .fallback = "none",
                          .choices = {{"none", i18n_noop("None")},
                                      {"chemical", i18n_noop("A chemical")},
                                      {"age", i18n_noop("The water's age")},
                                      {"trace", i18n_noop("The share from one node")}},
                          .affects_results = false});
inline const auto& chemical = declare<QString>({.key = "CHEMICAL",
                                                .label = i18n_noop("Chemical"),
                                                .fallback = "Chlorine",
                                                .advanced = true,
                                                .affects_results = false});
inline const auto& chemical_unit = declare<QString>({.key = "CHEMICAL_UNIT",
                                                     .label = i18n_noop("Its unit"),
                                                     .fallback = "mg/L",
                                                     .advanced = true,
                                                     .affects_results = false});
inline const auto& trace_node = declare<QString>(
    {.key = "TRACE_NODE", .label = i18n_noop("Node traced"), .advanced = true, .affects_results = false});

const SettingOf<double>& declare_reaction(const char* key, const char* label, double fallback,
                                          const char* unit = "");
inline const auto& bulk_rate =
    declare_reaction("BULK_RATE", i18n_noop("Rate in the water, negative for decay"), 0, i18n_noop("1/day"));
inline const auto& wall_rate =
    declare_reaction("WALL_RATE", i18n_noop("Rate at the wall, negative for decay"), 0, i18n_noop("m/day"));
inline const auto& bulk_order = declare_reaction("BULK_ORDER", i18n_noop("Order in the pipes' water"), 1);
inline const auto& tank_order = declare_reaction("TANK_ORDER", i18n_noop("Order in the reservoirs"), 1);
inline const auto& wall_order = declare_reaction("WALL_ORDER", i18n_noop("Order at the wall, 0 or 1"), 1);
inline const auto& reaction_limit =
    declare_reaction("REACTION_LIMIT", i18n_noop("Limiting concentration"), 0);
inline const auto& roughness_correlation =
    declare_reaction("ROUGHNESS_CORRELATION", i18n_noop("Wall rate's factor of roughness"), 0);
inline const auto& diffusivity = declare_reaction("DIFFUSIVITY", i18n_noop("Diffusivity over chlorine's"), 1);
inline const auto& quality_tolerance =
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
