#pragma once

#include <string>

#include "core/epanet/inp_units.h"
#include "core/epanet/line.h"

// Controls and rules, to and from EPANET's sentences.
namespace nascente::epanet {

/// A rule's comparisons allow this much, in the units of its file.
inline constexpr double rule_tolerance = 0.001;

/// What the file's 1 is in SI, for the value of a premise that is no time.
double premise_unit(const Premise& premise, const Network& network, const InpUnits& units);

/// Its functions throw InputError with the line.
class LogicReader {
public:
    /// It keeps a reference to the network.
    LogicReader(const Network& network, const InpUnits& units);

    /// OPEN, CLOSED or a setting, at `at`.
    [[nodiscard]] Action action(const Line& line, std::size_t link, std::size_t at) const;
    [[nodiscard]] Control control(const Line& line) const;
    /// From its RULE line, which is the first, to the line before the next. A rule of a file may have
    /// no action, as EPANET allows.
    [[nodiscard]] Rule rule(std::span<const Line> lines) const;

private:
    [[nodiscard]] Premise premise(const Line& line) const;
    /// Empty if the line is of a file, and asks what the link cannot do and EPANET passes over.
    [[nodiscard]] std::optional<Action> rule_action(const Line& line) const;

    const Network& network_;
    InpUnits units_;
    IdIndex nodes_;
    IdIndex links_;
};

/// Whether a control's line, or a clause of a rule, switches it off.
bool is_disabled(const Line& line);
bool is_disabled(std::span<const Line> rule);

std::string control_text(const Control& control, const Network& network, const InpUnits& units);
/// A clause a line.
std::string rule_text(const Rule& rule, const Network& network, const InpUnits& units,
                      const std::string& line_end = "\n");

/// Parts the clauses before each RULE.
std::vector<std::span<const Line>> split_rules(std::span<const Line> clauses);

struct Logic {
    std::vector<Control> controls;
    std::vector<Rule> rules;
    std::vector<Control> disabled_controls;
    std::vector<Rule> disabled_rules;
    /// The first line of each that is disabled and cannot be read, as after what it names was deleted.
    std::vector<std::string> unread;
};

/// Reads the two texts in L/s and metres. The rules get the tolerances that they have in a file in `units`.
/// @throws InputError with the line.
Logic read_logic(std::string_view controls, std::string_view rules, const Network& network,
                 const InpUnits& units);

}  // namespace nascente::epanet
