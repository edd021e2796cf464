#pragma once

#include <QString>
#include <optional>

#include "core/sizing/fittings.h"

// The field `fittings`: "2 bend_90; gate_valve".
namespace nascente {

/// Empty if the text names something else.
std::optional<FittingCounts> parse_fittings(const QString& text);
QString fittings_text(const FittingCounts& counts);
/// The same for people.
QString fittings_in_words(const FittingCounts& counts);

/// In the user's language.
QString fitting_label(std::size_t fitting);
/// All the keys, for a message.
QString fitting_keys();

}  // namespace nascente
