#pragma once

#include "core/design/bill.h"

namespace nascente {

/// Adds the lines of the house connections and the standposts. A house on an existing pipe is taken to be
/// connected.
void add_connections(const System& system, const Parameters& parameters, Bill& bill);

/// What the itemised lines come to for one connection of the usual length, for estimates.
double itemised_connection(const Parameters& parameters);

}  // namespace nascente
