#pragma once

#include "plugin/store/design.h"

// From format 1 to format 2.
namespace nascente {

/// Format 1 kept a user's field of any name. One that has a name of format 2 becomes ours if every value can
/// be read as that; any other gets "_own" after its name. @returns whether any did.
bool set_aside_clashing_fields(Table& nodes_or_links);

/// Gives the one source and the one tank the values that were entered for the whole design, and marks the
/// volumes that the works had sized. Results stay as they were.
void upgrade_from_format_1(Design& design);

}  // namespace nascente
