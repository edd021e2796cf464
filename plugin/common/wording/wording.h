#pragma once

#include <QString>
#include <initializer_list>
#include <span>
#include <utility>

#include "core/common/finding.h"
#include "plugin/common/text.h"

namespace nascente {

/// Gives finding codes their sentences. In a sentence, `{nodes}` and `{links}` list the IDs, `{name}`
/// is a text or a value as it was typed, and `{name:2}` is a value with two decimals.
struct WordingTable {
    WordingTable(std::initializer_list<std::pair<const char*, const char*>> sentences);
};

[[nodiscard]] bool has_wording(const std::string& code);

/// More of one kind are told as the first and their number.
inline constexpr std::size_t few_findings = 3;

/// Plain text in the user's language.
QString word(const Finding& finding);
/// For a document that is signed: without the sentences that tell how to work the program.
QString word_for_document(const Finding& finding);
/// Counts findings that are not told one by one, and names their nodes and links.
QString word_others(std::span<const Finding> others);
/// One line for each.
QString word(const Findings& findings);
QString word(Severity severity);

/// The name that is stored.
QString severity_key(Severity severity);

/// What went wrong, for any exception; empty for Cancelled. Call it inside a `catch`.
Findings findings_of_current_exception();

}  // namespace nascente
