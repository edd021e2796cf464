#pragma once

#include "core/common/progress.h"
#include "core/epanet/inp_units.h"
#include "plugin/store/design.h"

// A design to and from EPANET's input file.
namespace nascente {

QString inp_file_filter();

/// A design that holds all of the file, exactly as it is joined and measured there. `crs` is that of its
/// coordinates, if they have one. It is not solved. @throws InputError with each bad line.
Design import_design(const QString& path, const Crs& crs, Findings& findings, const Progress& progress = {});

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
