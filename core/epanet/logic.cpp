#include "core/epanet/logic.h"

#include <algorithm>
#include <cmath>

#include "core/common/units.h"
#include "core/epanet/versions.h"
#include "core/hydraulics/solver.h"
#include "core/operation/plant.h"

namespace nascente::epanet {
namespace {

using Quantity = Premise::Quantity;

constexpr std::array<std::string_view, 3> state_names{"OPEN", "CLOSED", "ACTIVE"};  ///< Mirrors LinkState.
constexpr std::array<std::string_view, 9> object_names{"SYSTem", "NODE", "JUNCtion", "RESERvoir", "TANK",
                                                       "LINK",   "PIPE", "PUMP",     "VALVE"};
constexpr std::size_t first_link_object = 5;

bool has_setting(const Link& link) {
    return link.kind == LinkKind::valve && link.valve_kind != ValveKind::general_purpose;
}

/// EPANET drops the part of a second, even where only rounding made it.
Seconds whole_seconds(double hours) {
    return static_cast<Seconds>(seconds_per_hour * hours);
}

/// A word that `whole_seconds` reads back exactly.
std::string moment_word(Seconds time_s) {
    std::string word = time_word(time_s);
    const bool is_exact = whole_seconds(Line({.text = word}).hours(0)) == time_s;
    return is_exact ? word : number_word((static_cast<double>(time_s) + 0.01) / seconds_per_hour);
}

/// Before version 2.3, a word after the time's unit makes the time 0.
Seconds control_time_s(const Line& line, EpanetVersion version) {
    constexpr std::size_t most_timer_words = 7;
    if (line.size() - (is_disabled(line) ? 1 : 0) <= most_timer_words) return whole_seconds(line.hours(5));
    constexpr std::array units{"SEC", "MIN", "HOU", "DAY", "AM", "PM"};
    const bool is_read_by_2_3 =
        std::ranges::any_of(units, [&](const char* unit) { return line.is(6, unit); });
    if (!is_read_by_2_3 && version == EpanetVersion::v2_3) return whole_seconds(line.hours(5));
    line.warn(about_versions({.code = "inp_line_end_differs"}, version), 5);
    line.warn_of_surplus(most_timer_words);
    return version == EpanetVersion::v2_3 ? whole_seconds(line.hours(5)) : 0;
}

Premise::Relation relation_at(const Line& line, std::size_t at) {
    using enum Premise::Relation;
    constexpr std::array relations{unequal, at_most, at_least, equal, below,
                                   above,   equal,   unequal,  below, above};
    constexpr std::array<std::string_view, 10> names{"<>", "<=", ">=",  "=",     "<",
                                                     ">",  "IS", "NOT", "BELOW", "ABOVE"};
    const std::size_t chosen = line.choice(at, names);
    // Whoever writes => does not mean =.
    if (line.word(at).size() > names.at(chosen).size()) line.warn_taken_as(at, std::string(names.at(chosen)));
    return relations.at(chosen);
}

std::string action_word(const Action& action, const Link& link, const InpUnits& units) {
    if (action.status == LinkStatus::closed) return "CLOSED";
    if (action.setting) return number_word(*action.setting / units.setting(link));
    return has_setting(link) && action.status == LinkStatus::open ? "ACTIVE" : "OPEN";
}

std::string link_words(const Link& link) {
    constexpr std::array kinds{"PIPE ", "PUMP ", "VALVE "};
    return kinds.at(static_cast<std::size_t>(link.kind)) + id_word(link.id);
}

std::string premise_text(const Premise& premise, const Network& network, const InpUnits& units) {
    constexpr std::array quantities{"DEMAND", "HEAD",    "PRESSURE", "FILLTIME", "DRAINTIME", "FLOW",
                                    "STATUS", "SETTING", "DEMAND",   "TIME",     "CLOCKTIME"};
    constexpr std::array relations{" = ", " <> ", " < ", " <= ", " > ", " >= "};
    std::string subject = "SYSTEM";
    std::string quantity = quantities.at(static_cast<std::size_t>(premise.quantity));
    if (premise.quantity <= Quantity::drain_time) {
        const Node& node = network.nodes.at(premise.item);
        subject = (node.kind == NodeKind::tank ? "TANK " : "NODE ") + id_word(node.id);
        if (node.has_fixed_head() && premise.quantity == Quantity::pressure) quantity = "LEVEL";
    } else if (premise.quantity <= Quantity::setting) {
        subject = link_words(network.links.at(premise.item));
    }
    const std::string start = subject + ' ' + quantity;
    const char* relation = relations.at(static_cast<std::size_t>(premise.relation));
    if (premise.quantity == Quantity::status) {
        if (premise.relation == Premise::Relation::equal) relation = " IS ";
        if (premise.relation == Premise::Relation::unequal) relation = " NOT ";
        return start + relation + std::string(state_names.at(static_cast<std::size_t>(premise.value)));
    }
    if (premise.quantity >= Quantity::time)
        return start + relation + moment_word(std::llround(premise.value));
    return start + relation + number_word(premise.value / premise_unit(premise, network, units));
}

}  // namespace

double premise_unit(const Premise& premise, const Network& network, const InpUnits& units) {
    switch (premise.quantity) {
        case Quantity::demand:
        case Quantity::flow:
        case Quantity::total_demand:
            return units.flow_m3s();
        case Quantity::head:
            return units.length_m();
        case Quantity::pressure:
            return network.nodes.at(premise.item).has_fixed_head() ? units.length_m() : units.pressure_m();
        case Quantity::setting:
            return units.setting(network.links.at(premise.item));
        case Quantity::fill_time:
        case Quantity::drain_time:
            return seconds_per_hour;
        default:
            return 1;
    }
}

LogicReader::LogicReader(const Network& network, const InpUnits& units) : network_(network), units_(units) {
    for (std::size_t i = 0; i < network.nodes.size(); ++i) nodes_.emplace(network.nodes[i].id, i);
    for (std::size_t i = 0; i < network.links.size(); ++i) links_.emplace(network.links[i].id, i);
}

Action LogicReader::action(const Line& line, std::size_t link, std::size_t at) const {
    const Link& target = network_.links[link];
    if (target.status == LinkStatus::check) line.refuse({.code = "inp_check_valve_controlled"});
    if (line.is_number(at) && (target.kind != LinkKind::valve || has_setting(target))) {
        const double value = target.kind == LinkKind::valve ? line.number(at) : line.zero_or_more(at);
        if (target.kind != LinkKind::pipe) return {.link = link, .setting = value * units_.setting(target)};
        return {.link = link, .status = value == 0 ? LinkStatus::closed : LinkStatus::open};
    }
    const auto state =
        static_cast<LinkState>(line.choice(at, std::span(state_names).first(has_setting(target) ? 3 : 2)));
    if (state == LinkState::closed) return {.link = link, .status = LinkStatus::closed};
    return {
        .link = link,
        .status = has_setting(target) && state == LinkState::open ? LinkStatus::held_open : LinkStatus::open};
}

Control LogicReader::control(const Line& line) const {
    Control control{.action = action(line, line.find(1, links_, "[PIPES], [PUMPS], [VALVES]"), 2)};
    if (line.is(2, "ACTIVE")) line.refuse({.code = "inp_not_a_number"}, 2);
    if (line.is(4, "TIME") || line.is(4, "CLOCKTIME")) {
        control.time_s = control_time_s(line, units_.version);
        if (line.is(4, "TIME")) return control;
        control.when = Control::When::at_clock_time;
        control.time_s %= seconds_a_day;
        return control;
    }
    line.warn_of_surplus(is_disabled(line) && line.size() == 9 ? 9 : 8);
    control.node = line.find(5, nodes_, "[JUNCTIONS], [RESERVOIRS], [TANKS]");
    control.when = static_cast<Control::When>(line.choice(6, {"BELOW", "ABOVE"}));
    control.pressure_m =
        line.number(7) *
        (network_.nodes[control.node].has_fixed_head() ? units_.length_m() : units_.pressure_m());
    return control;
}

Premise LogicReader::premise(const Line& line) const {
    using enum Premise::Quantity;
    Premise premise{.is_or = line.is(0, "OR")};
    const std::size_t object = line.choice(1, object_names);
    if (object == 0) {
        premise.quantity =
            std::array{total_demand, time, clock_time}.at(line.choice(2, {"DEMAnd", "TIME", "CLOCKTIME"}));
    } else if (object < first_link_object) {
        premise.item = line.find(2, nodes_, "[JUNCTIONS], [RESERVOIRS], [TANKS]");
        constexpr std::array<std::string_view, 7> names{"DEMAnd",   "HEAD",     "GRADE",    "LEVEL",
                                                        "PRESsure", "FILLtime", "DRAIntime"};
        const std::size_t offered = network_.nodes[premise.item].has_fixed_head() ? 7 : 5;
        premise.quantity = std::array{demand, head, head, pressure, pressure, fill_time, drain_time}.at(
            line.choice(3, std::span(names).first(offered)));
    } else {
        premise.item = line.find(2, links_, "[PIPES], [PUMPS], [VALVES]");
        premise.quantity =
            std::array{flow, status, setting}.at(line.choice(3, {"FLOW", "STATUS", "SETTing"}));
    }
    const std::size_t at = object == 0 ? 4 : 5;
    premise.relation = relation_at(line, at - 1);
    line.warn_of_surplus(premise.quantity >= time ? at + 2 : at + 1);
    // EPANET goes by the value: a word tests a link's status, and a number never equals one.
    const auto is_value = [&](std::string_view name) { return line.is(at, name); };
    if (object >= first_link_object && premise.quantity != status && line.is_of_a_file() &&
        std::ranges::any_of(state_names, is_value)) {
        line.warn_taken_as(3, "STATUS");
        premise.quantity = status;
    }
    if (premise.quantity == status) {
        const bool is_numeric = line.is_of_a_file() && line.is_number(at);
        if (is_numeric) premise.relation = Premise::Relation::below;
        if (premise.relation > Premise::Relation::unequal) line.warn({.code = "inp_premise_never_true"}, at);
        if (!is_numeric) premise.value = static_cast<double>(line.choice(at, state_names));
    } else if (premise.quantity >= time) {
        premise.value = static_cast<double>(whole_seconds(line.hours(at)));
    } else {
        double unit = premise_unit(premise, network_, units_);
        if (premise.quantity == pressure)
            unit = line.is(3, "LEVEL") ? units_.length_m() : units_.pressure_m();
        premise.value = line.number(at) * unit;
        premise.tolerance =
            rule_tolerance * (premise.quantity == fill_time || premise.quantity == drain_time ? 1 : unit);
    }
    return premise;
}

std::optional<Action> LogicReader::rule_action(const Line& line) const {
    const std::size_t link = line.find(2, links_, "[PIPES], [PUMPS], [VALVES]");
    line.warn_of_surplus(6);
    if (line.is(5, "ACTIVE") && line.is_of_a_file()) {
        if (!has_setting(network_.links[link])) {
            line.warn({.code = "inp_line_idle"});
            return std::nullopt;
        }
        line.warn({.code = "inp_active_action"});
    }
    return action(line, link, 5);
}

Rule LogicReader::rule(std::span<const Line> lines) const {
    enum Clause : std::uint8_t { named, condition, then, otherwise, priority, disabled, also, either };
    const Finding disorder{.code = "inp_rule_order"};
    if (!lines.front().is(0, "RULE")) lines.front().refuse(disorder);
    Rule rule{.id = lines.front().word(1)};
    lines.front().warn_of_surplus(2);
    Clause within = named;
    for (const Line& line : lines.subspan(1)) {
        const auto clause = static_cast<Clause>(
            line.choice(0, {"RULE", "IF", "THEN", "ELSE", "PRIOrity", "DISABLED", "AND", "OR"}));
        if (clause == disabled && within >= then) continue;
        const bool continues = (clause == also && within >= condition && within <= otherwise) ||
                               (clause == either && within == condition);
        const bool follows = clause < also && clause > within && (clause == within + 1 || within >= then);
        if (!continues && !follows) line.refuse(disorder);
        if (follows) within = clause;
        if (within == condition) rule.premises.push_back(premise(line));
        if (within == priority) {
            rule.priority = line.number(1);
            line.warn_of_surplus(2);
        }
        if (within != then && within != otherwise) continue;
        if (const auto action = rule_action(line))
            (within == then ? rule.then : rule.otherwise).push_back(*action);
    }
    if (rule.then.empty() && (!lines.back().is_of_a_file() || !rule.otherwise.empty()))
        lines.back().refuse(disorder);
    return rule;
}

bool is_disabled(const Line& line) {
    return line.is(line.size() - 1, "DISABLED");
}

bool is_disabled(std::span<const Line> rule) {
    return std::ranges::any_of(rule, [](const Line& clause) { return clause.is(0, "DISABLED"); });
}

std::string control_text(const Control& control, const Network& network, const InpUnits& units) {
    const Link& link = network.links.at(control.action.link);
    const std::string start = "LINK " + id_word(link.id) + ' ' + action_word(control.action, link, units);
    if (control.when == Control::When::at_time) return start + " AT TIME " + moment_word(control.time_s);
    if (control.when == Control::When::at_clock_time)
        return start + " AT CLOCKTIME " + moment_word(control.time_s);
    const Node& node = network.nodes.at(control.node);
    return start + " IF NODE " + id_word(node.id) +
           (control.when == Control::When::below ? " BELOW " : " ABOVE ") +
           number_word(control.pressure_m / (node.has_fixed_head() ? units.length_m() : units.pressure_m()));
}

std::string rule_text(const Rule& rule, const Network& network, const InpUnits& units,
                      const std::string& line_end) {
    std::string text = "RULE " + id_word(rule.id);
    for (const Premise& premise : rule.premises) {
        text += line_end + (&premise == rule.premises.data() ? "IF " : premise.is_or ? "OR " : "AND ");
        text += premise_text(premise, network, units);
    }
    const auto add = [&](const char* opening, const std::vector<Action>& actions) {
        for (const Action& action : actions) {
            const Link& link = network.links.at(action.link);
            text += line_end + (&action == actions.data() ? opening : "AND ");
            text += link_words(link) +
                    (action.setting && action.status != LinkStatus::closed ? " SETTING IS " : " STATUS IS ");
            text += action_word(action, link, units);
        }
    };
    add("THEN ", rule.then);
    add("ELSE ", rule.otherwise);
    return rule.priority == 0 ? text : text + line_end + "PRIORITY " + number_word(rule.priority);
}

std::vector<std::span<const Line>> split_rules(std::span<const Line> clauses) {
    std::vector<std::span<const Line>> rules;
    for (std::size_t first = 0, next = 1; first < clauses.size(); ++next) {
        if (next < clauses.size() && !clauses[next].is(0, "RULE")) continue;
        rules.push_back(clauses.subspan(first, next - first));
        first = next;
    }
    return rules;
}

Logic read_logic(std::string_view controls, std::string_view rules, const Network& network,
                 const InpUnits& units) {
    Logic logic;
    if (controls.empty() && rules.empty()) return logic;
    const LogicReader reader(network, {});
    const auto read = [&](const Line& first, bool disabled, const auto& action) {
        try {
            action();
        } catch (const InputError&) {
            if (!disabled) throw;
            logic.unread.emplace_back(first.raw().text);
        }
    };
    for (const Line& line : worded_lines(controls)) {
        read(line, is_disabled(line), [&] {
            (is_disabled(line) ? logic.disabled_controls : logic.controls).push_back(reader.control(line));
        });
    }
    const std::vector<Line> clauses = worded_lines(rules);
    for (const std::span<const Line> lines : split_rules(clauses)) {
        const bool disabled = is_disabled(lines);
        read(lines.front(), disabled,
             [&] { (disabled ? logic.disabled_rules : logic.rules).push_back(reader.rule(lines)); });
    }
    for (Rule& rule : logic.rules) {
        for (Premise& premise : rule.premises)
            premise.tolerance *= premise_unit(premise, network, units) / premise_unit(premise, network, {});
    }
    return logic;
}

}  // namespace nascente::epanet
