#pragma once

#include "core/epanet/logic.h"
#include "plugin/editing/system/read_system.h"

namespace nascente {

/// Gives a model whose `network` holds the design's nodes and links its own operation, and makes `network`
/// that of time 0. @throws InputError naming what cannot be read.
void add_operation(const Design& design, System& system);

/// The design's controls and rules. @throws InputError with the line.
epanet::Logic design_logic(const Design& design, const Network& network);

/// What the planner should know of the design's own operation, or of fields that do nothing without one.
Findings audit_operation(const Design& design);

/// The place of a stored word in `words`, which mirrors Enum; the first if it is empty.
template <class Enum>
Enum word_as(const QString& word, const QStringList& words, const char* field, Finding subject,
             Findings& errors) {
    const auto place = word.isEmpty() ? 0 : words.indexOf(word);
    if (place >= 0) return static_cast<Enum>(place);
    subject.texts = {
        {"field", field}, {"value", word.toStdString()}, {"allowed", words.join(", ").toStdString()}};
    errors.push_back(subject);
    return Enum{};
}

}  // namespace nascente
