#pragma once

#include "plugin/store/design.h"

namespace nascente {

/// The papers' networks: `ponte_alta` (with the true 28 mm bore), `ponte_alta_printed` (with the paper's
/// 32 mm), `friction_branched` and `friction_looped`.
const std::vector<Choice>& samples();

/// A schematic with no CRS: its lengths are entered and its elevations surveyed. It is not yet solved.
/// @throws InputError for a key that is not among `samples`.
Design sample_design(const QString& key);

/// What a planner must know of a sample: its source, and which of its values are not the paper's.
Findings sample_findings(const QString& key);

}  // namespace nascente
