#pragma once

#include "core/design/budget.h"
#include "plugin/store/settings/settings.h"

namespace nascente {

namespace setting {

inline const auto& itemised = declare<bool>(
    {.key = "ITEMISED",
     .label = i18n_noop("Bill item by item"),
     .help = i18n_noop("Trenches, fittings, valves, connections and small tanks are priced from the "
                       "design's unit prices, unless you enter their lump sums."),
     .advanced = true,
     .affects_results = false});
/// The keys of the prices that a profile gives as lump sums, with spaces between.
inline const auto& lump_sums =
    declare<QString>({.key = "LUMP_SUMS", .label = i18n_noop("Lump sums"), .affects_results = false});
inline const auto& bdi = declare<Number>({.key = "BDI",
                                          .label = i18n_noop("Overheads and profit, BDI"),
                                          .unit = "%",
                                          .most = 100,
                                          .help = i18n_noop("If empty, it is worked out from its parts."),
                                          .affects_results = false});
inline const auto& work_months = declare<double>({.key = "WORK_MONTHS",
                                                  .label = i18n_noop("Time to build"),
                                                  .unit = i18n_noop("months"),
                                                  .fallback = 6,
                                                  .least = 1,
                                                  .most = 36,
                                                  .affects_results = false});

/// In the order of BdiParts.
const std::vector<const SettingOf<Number>*>& bdi_parts();
std::vector<const Setting*> construction_settings();
/// All of the above that a planner enters.
std::vector<const Setting*> budget_settings();

}  // namespace setting

Construction construction_of(const Settings& settings);
/// Empty if none is entered; otherwise those that are not count as zero.
std::optional<BdiParts> bdi_parts_of(const Settings& settings);
/// As a share of 1. Empty if neither it nor a part is entered.
Number bdi_of(const Settings& settings);

}  // namespace nascente
