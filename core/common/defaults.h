#pragma once

#include <string>
#include <string_view>
#include <vector>

// The profile of defaults, `brazil.csv`: demand, limits, sizes and prices. Its keys and units are those of
// the parameters. A value with no source is an assumption.
namespace nascente {

/// Null if the profile has no such key. A `standard` may have its own value, and otherwise takes the usual
/// one.
const std::string* default_text(std::string_view key, std::string_view standard = {});

/// The file itself.
std::string_view default_profile();

/// @throws std::logic_error if the profile has no number for that key.
double default_number(std::string_view key);

/// Sizes that are sold, rising. Beyond the last, they go on in steps like its own.
struct SizeSeries {
    std::vector<double> sizes;

    /// The least that is at least `needed`.
    [[nodiscard]] double round_up(double needed) const;
};

/// @throws std::logic_error if the profile has no such series.
SizeSeries default_series(std::string_view key);

}  // namespace nascente
