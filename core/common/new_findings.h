#pragma once

#include "core/common/finding.h"

namespace nascente {

/// Appends those of `more` that `findings` does not tell already, once each. Either may have one for each
/// pipe of a city.
///
/// Two calculations often find the same thing, and only one of them knows its node or link; that one is kept.
/// A node's failure is also told once, though two methods give it figures of their own.
void append_new(Findings& findings, const Findings& more);

}  // namespace nascente
