#pragma once

#include "plugin/store/design.h"

namespace nascente {

namespace table {
inline const TableKind& survey =
    declare(TableKind{.name = "survey", .title = i18n_noop("Surveyed points"), .depth = 45});
}

namespace setting {
inline const auto& survey_reach = declare<double>(
    {.key = "SURVEY_REACH",
     .label = i18n_noop("A surveyed point reaches"),
     .unit = "m",
     .fallback = 40,
     .least = 5,
     .most = 500,
     .help = i18n_noop("Points up to twice as far apart are joined. Beyond it the DEM takes over."),
     .advanced = true,
     .affects_results = false});
}

inline Table blank_survey() {
    return make_table(compat::WkbType::Point,
                      {{"name", QMetaType::QString}, {"elevation_m"}, {"file", QMetaType::QString}});
}

inline bool has_survey(const Design& design) {
    return !design.table(table::survey).rows.isEmpty();
}

}  // namespace nascente
