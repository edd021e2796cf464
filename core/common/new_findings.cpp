#include "core/common/new_findings.h"

#include <algorithm>
#include <map>
#include <optional>
#include <tuple>

namespace nascente {
namespace {

bool names_nothing(const Finding& finding) {
    return finding.nodes.empty() && finding.links.empty();
}

bool is_node_failure(const Finding& finding) {
    return finding.severity == Severity::failure && !finding.nodes.empty();
}

/// The places of findings, by what they say and by what they say it of.
class FindingIndex {
public:
    explicit FindingIndex(const Findings& findings) : findings_(findings) {
        for (std::size_t i = 0; i < findings.size(); ++i) add(i);
    }

    void add(std::size_t place) {
        const Finding& finding = findings_[place];
        by_subject_.emplace(subject_of(finding), place);
        if (!finding.values.empty()) by_figures_.emplace(std::pair(finding.code, figures_of(finding)), place);
    }

    [[nodiscard]] bool holds(const Finding& finding) const {
        const auto [first, last] = by_subject_.equal_range(subject_of(finding));
        return std::any_of(first, last, [&](const auto& entry) {
            const Finding& held = findings_[entry.second];
            return held == finding ||
                   (is_node_failure(held) && is_node_failure(finding) && held.texts == finding.texts);
        });
    }

    /// The first with the same figures, unless each of the two names a place of its own.
    [[nodiscard]] std::optional<std::size_t> twin_of(const Finding& finding) const {
        const auto entry = by_figures_.find({finding.code, figures_of(finding)});
        if (entry == by_figures_.end()) return std::nullopt;
        const Finding& held = findings_[entry->second];
        const bool same = held.values == finding.values && held.texts == finding.texts &&
                          (names_nothing(held) || names_nothing(finding)) && !(held.place && finding.place);
        return same ? std::optional(entry->second) : std::nullopt;
    }

private:
    /// Text, because a value may be NaN, which has no order.
    static std::string figures_of(const Finding& finding) {
        std::string text;
        for (const auto& [name, value] : finding.values) text += std::to_string(value) + ' ';
        return text;
    }

    using Subject = std::tuple<std::string, std::vector<std::string>, std::vector<std::string>, std::string>;

    /// Houses name no node, so their figures must tell them apart, or each would be compared with all.
    static Subject subject_of(const Finding& finding) {
        return {finding.code, finding.nodes, finding.links,
                names_nothing(finding) ? figures_of(finding) : ""};
    }

    const Findings& findings_;
    std::multimap<Subject, std::size_t> by_subject_;
    std::map<std::pair<std::string, std::string>, std::size_t> by_figures_;
};

}  // namespace

void append_new(Findings& findings, const Findings& more) {
    FindingIndex index(findings);
    for (const Finding& finding : more) {
        if (index.holds(finding)) continue;
        const std::optional<std::size_t> twin = index.twin_of(finding);
        if (twin && names_nothing(finding)) continue;
        twin ? static_cast<void>(findings[*twin] = finding) : findings.push_back(finding);
        index.add(twin.value_or(findings.size() - 1));
    }
}

}  // namespace nascente
