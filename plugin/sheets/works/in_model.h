#pragma once

#include "plugin/editing/analysis/results.h"
#include "plugin/sheets/document/section.h"

namespace nascente {

/// Raises the reservoir to the height that the network needs, and puts the pumps and the treatment
/// into the model. From then on, each edit fits their sizes, curves and levels anew, except those of a
/// locked link. Doing it again changes only the height. @throws InputError as `design_supply` does.
Section put_works_in_model(Design& design);

/// Fits the sizes, curves and levels of the works in the model, if there are any.
void refit_works(Design& design);

/// Adds their findings to a solve.
void check_works(const Design& design, Analysis& analysis);

}  // namespace nascente
