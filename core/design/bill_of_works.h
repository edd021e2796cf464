#pragma once

#include "core/design/bill.h"

namespace nascente {

/// Adds the lines of the sources, tanks, plants and pumps.
void add_works(const System& system, const Parameters& parameters, Bill& bill);

}  // namespace nascente
