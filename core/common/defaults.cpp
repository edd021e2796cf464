#include "core/common/defaults.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <sstream>
#include <stdexcept>

#include "core/common/from_chars.h"

namespace nascente {
namespace {

/// By key and standard.
using ProfileValues = std::map<std::pair<std::string, std::string>, std::string>;

ProfileValues read_default_profile() {
    std::istringstream file{std::string(default_profile())};
    ProfileValues values;
    std::string key;
    std::string standard;
    std::string source;
    while (std::getline(file, key, ',') && std::getline(file, standard, ',')) {
        std::getline(file, values[{key, standard}], ',');
        std::getline(file, source);
    }
    return values;
}

}  // namespace

std::string_view default_profile() {
    return
#include "default_profile.inc"
        ;
}

const std::string* default_text(std::string_view key, std::string_view standard) {
    static const ProfileValues values = read_default_profile();
    const auto found = values.find({std::string(key), std::string(standard)});
    if (found != values.end()) return &found->second;
    return standard.empty() ? nullptr : default_text(key);
}

SizeSeries default_series(std::string_view key) {
    const std::string* text = default_text(key);
    std::istringstream words(text != nullptr ? *text : "");
    SizeSeries series;
    for (std::string word; words >> word;) {
        if (from_chars(word.data(), word.data() + word.size(), series.sizes.emplace_back()).ec != std::errc())
            throw std::logic_error("the profile's " + std::string(key) + " is no number");
    }
    if (series.sizes.empty()) throw std::logic_error("the profile lacks " + std::string(key));
    return series;
}

double default_number(std::string_view key) {
    return default_series(key).sizes.front();
}

double SizeSeries::round_up(double needed) const {
    needed *= 1 - 1e-9;
    const auto found = std::ranges::lower_bound(sizes, needed);
    if (found != sizes.end()) return *found;
    const double step = sizes.back() - (sizes.size() > 1 ? sizes[sizes.size() - 2] : 0);
    return sizes.back() + step * std::ceil((needed - sizes.back()) / step);
}

}  // namespace nascente
