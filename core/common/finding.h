#pragma once

#include <algorithm>
#include <cstdint>
#include <exception>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/common/finding_codes.h"
#include "core/common/point.h"

namespace nascente {

enum class Severity : std::uint8_t {
    error,       ///< There is no result.
    failure,     ///< There is a result, and it breaks a limit.
    warning,     ///< The result may be wrong, and the planner should look.
    advice,      ///< Good practice.
    assumption,  ///< A value that nobody entered was used.
};

/// Something the planner must know, as a code with values. The plugin words it (`plugin/wording/`),
/// so that it can be translated; a test fails when a `.code = "..."` has no wording.
struct Finding {
    std::string code;
    Severity severity = Severity::error;
    std::vector<std::string> nodes;            ///< IDs of the nodes concerned.
    std::vector<std::string> links;            ///< IDs of the links concerned.
    std::map<std::string, double> values;      ///< Each name ends in its unit.
    std::map<std::string, std::string> texts;  ///< Names of files, tiles and the like.
    std::optional<Point> place;                ///< In the design's CRS, where no node or link marks it.

    template <class... Codes>
    [[nodiscard]] bool is(Codes... any_of) const {
        return ((code == any_of.text) || ...);
    }
    bool operator==(const Finding&) const = default;
};

using Findings = std::vector<Finding>;

inline void append(Findings& findings, const Findings& more) {
    findings.insert(findings.end(), more.begin(), more.end());
}

inline int count_of(const Findings& findings, FindingCode code) {
    return static_cast<int>(std::ranges::count(findings, code.text, &Finding::code));
}

inline int count_failures(const Findings& findings) {
    return static_cast<int>(std::ranges::count(findings, Severity::failure, &Finding::severity));
}

inline void sort_gravest_first(Findings& findings) {
    std::ranges::stable_sort(findings, {}, &Finding::severity);
}

/// Those of each code together, in the order in which each code first comes.
inline std::vector<Findings> by_kind(const Findings& findings) {
    std::vector<Findings> kinds;
    std::map<std::string, std::size_t> places;
    for (const Finding& finding : findings) {
        const auto [place, is_new] = places.try_emplace(finding.code, kinds.size());
        if (is_new) kinds.emplace_back();
        kinds[place->second].push_back(finding);
    }
    return kinds;
}

/// Input that allows no result. Holds at least one finding.
class InputError : public std::exception {
public:
    explicit InputError(Findings findings) : findings_(std::move(findings)) {}
    explicit InputError(Finding finding) : findings_{std::move(finding)} {}

    [[nodiscard]] const Findings& findings() const { return findings_; }
    [[nodiscard]] const char* what() const noexcept override { return findings_.front().code.c_str(); }

    /// For a caller that has a result without this part.
    [[nodiscard]] Findings findings_as(Severity severity) const {
        Findings lesser = findings_;
        for (Finding& finding : lesser) finding.severity = severity;
        return lesser;
    }

private:
    Findings findings_;
};

}  // namespace nascente
