#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/common/finding.h"

namespace nascente::epanet {

struct PointedText {
    std::string text;
    Finding warning;  ///< Names the first number that was changed.
};

/// An input file with a point in place of each decimal comma, which a spreadsheet in Portuguese leaves and
/// EPANET refuses. IDs, comments and titles stay as they are. Empty if it has no decimal comma.
/// @throws InputError if the rest of the file does not settle a number such as 1,250.
std::optional<PointedText> with_decimal_points(std::string_view text);

}  // namespace nascente::epanet
