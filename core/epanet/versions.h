#pragma once

#include "core/epanet/inp.h"

// The numbers to which EPANET 2.2 and 2.3 give different meanings.
namespace nascente::epanet {

/// A finding on a line with two meanings. It is a warning unless the older was asked for.
Finding about_versions(Finding finding, EpanetVersion version);

/// Whether a valve's setting, a control or pressure-driven demand is given as a pressure. A rule may give
/// one too, which is not counted: that of a tank cannot be told from its level.
bool sets_pressures(const Inp& inp);
bool has_emitters(const Inp& inp);

/// What the versions take a file's 1 for.
struct Meanings {
    double in_2_3 = 0;
    double in_2_2 = 0;

    [[nodiscard]] bool differ() const;
};

/// The head, in m, of a pressure of 1 in a file that names these units.
Meanings pressure_meanings(const InpUnits& units);
/// The head, in m, at which an emitter's flow equals its coefficient.
Meanings emitter_meanings(const InpUnits& units);

/// Whether the versions would find the same heads in `inp`, written in these units.
bool is_read_alike(const Inp& inp, const InpUnits& units);

/// The nearest to `units` that every version has and reads alike. They differ in the unit of pressure and,
/// if no unit will do, in a specific gravity of 1.
InpUnits units_read_alike(const Inp& inp, const InpUnits& units);

}  // namespace nascente::epanet
