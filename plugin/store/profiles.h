#pragma once

#include <vector>

#include "plugin/common/text.h"
#include "plugin/store/design.h"

namespace nascente {

// A profile is a file of defaults for one country or agency: rows of a key, a value and its source. Its keys
// are those of the parameters, and CATALOG, UNIT_PRICES and PER_BRL.

namespace setting {
enum class PowerUnit : std::uint8_t { cv, kilowatt, horsepower };

inline const auto& profile = declare<QString>(
    {.key = "PROFILE", .label = i18n_noop("Profile"), .fallback = "brazil", .affects_results = false});
inline const auto& currency = declare<QString>({.key = "CURRENCY",
                                                .label = i18n_noop("Currency of the prices"),
                                                .fallback = "BRL",
                                                .affects_results = false});
inline const auto& power_unit = declare<PowerUnit>({.key = "POWER_UNIT",
                                                    .label = i18n_noop("Unit of power"),
                                                    .fallback = "cv",
                                                    .choices = {{"cv", "cv"}, {"kW", "kW"}, {"hp", "hp"}},
                                                    .affects_results = false});
}  // namespace setting

const std::vector<Choice>& shipped_profiles();

/// A raw edit: gives the design the defaults and the catalogue of a shipped profile, by its key, or of a
/// file. What the planner has entered stays, but for prices in another currency, which are refused.
/// @throws InputError naming the row, or if the design has pipes already.
Findings apply_profile(Design& design, const QString& key_or_path);

/// Writes the design's defaults as a profile, with what the planner has entered in their place.
void save_profile(const Design& design, const QString& path);

/// Where the value that a setting has now comes from. Empty if it was entered, or is an assumption.
QString source_of_default(const Settings& settings, const Setting& setting);

/// The same in the user's language.
QString shown_source_of_default(const Settings& settings, const Setting& setting);

/// A warning if the catalogue's prices and the default prices of the works are in different currencies.
Findings check_currencies(const Design& design);

double power_per_cv(const Settings& settings);
/// With its unit.
QString shown_motor(const Settings& settings, double motor_cv);

}  // namespace nascente
