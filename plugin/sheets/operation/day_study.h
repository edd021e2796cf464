#pragma once

#include "core/design/day.h"
#include "plugin/sheets/document/section.h"
#include "plugin/sheets/operation/time_rows.h"

namespace nascente {

/// A design followed through time.
struct DayRun : Day {
    /// Solves the design too. @throws InputError if it cannot be solved, at any time.
    DayRun(Design& design, const Progress& progress);

    /// Whether its quality is a disinfectant's, to which the minimum residual applies.
    [[nodiscard]] bool has_chlorine() const;
    [[nodiscard]] QString quality_name() const;
    [[nodiscard]] QString quality_unit() const;

    Analysis analysis;
    bool imported;
};

/// Puts `node_worst` and `link_worst` into the design. Outputs: EMPTIES, LEAST_STORAGE in %, LEAST_PRESSURE,
/// GREATEST_AGE, LEAST_CHLORINE, DAYS and FAILURES.
Section day_sheet(Design& design, const DayRun& run);

/// Hours and minutes, after the day's number if the run is longer than one.
QString clock_text(Seconds time_s, bool with_day);

enum class Plotted : std::uint8_t { pressure, age, quality };

/// Over the snapshots. A tank's pressure is its depth of water. No series, if that was not followed.
LineChart node_chart(const DayRun& run, std::size_t node, Plotted what);
LineChart link_chart(const DayRun& run, std::size_t link);

}  // namespace nascente
