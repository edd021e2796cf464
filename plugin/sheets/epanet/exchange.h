#pragma once

#include "core/common/progress.h"
#include "core/epanet/inp_units.h"
#include "plugin/store/design.h"

// A design to and from EPANET's input file.
namespace nascente {

namespace setting {
/// An import stores it, for the export.
inline const auto& epanet_version = declare<EpanetVersion>(
    {.key = "EPANET_VERSION",
     .label = i18n_noop("Meaning, where versions differ"),
     .fallback = "epanet_2_3",
     .choices = {{"epanet_2_3", i18n_noop("As EPANET 2.3")},
                 {"epanet_2_2", i18n_noop("As EPANET 2.0 and 2.2")}},
     .help = i18n_noop("A warning names each line of the file for which this matters."),
     .affects_results = false});
}  // namespace setting

QString inp_file_filter();

/// A design that holds all of the file, exactly as it is joined and measured there. `crs` is that of its
/// coordinates, if they have one. It is not solved. @throws InputError with each bad line.
Design import_design(const QString& path, const Crs& crs, Findings& findings, const Progress& progress = {},
                     EpanetVersion version = EpanetVersion::v2_3);

/// Gives an import its results; or, if it has none, tells why in warnings, so that it can be mended.
Findings solve_if_possible(Design& design);

struct ExportOptions {
    std::optional<FlowUnit> flow_unit;  ///< Otherwise that of the file it came from, or L/s.
    Crs crs;                            ///< Otherwise the design's.
    /// For a design without an operation of its own, in place of its day.
    bool peak_hour_only = false;
};

/// @throws InputError, leaving what was at `path` as it was.
Findings export_design(const Design& design, const QString& path, const ExportOptions& options);

}  // namespace nascente
