#include <algorithm>
#include <cmath>

#include "core/common/units.h"
#include "core/epanet/logic.h"
#include "core/epanet/reader.h"

namespace nascente::epanet {
namespace {

using ValuesByItem = std::map<std::size_t, double>;

std::vector<ItemValue> listed_values(const ValuesByItem& values, double unit) {
    std::vector<ItemValue> list;
    list.reserve(values.size());
    for (const auto& [item, value] : values) list.push_back({.item = item, .value = value * unit});
    return list;
}

}  // namespace

void Reader::read_status(const Line& line, const LogicReader& logic) {
    const bool is_range = line.size() > 2;
    const std::size_t at = std::max<std::size_t>(1, line.size() - 1);
    if (line.size() == 2 && !links_.contains(line.word(0))) {
        line.warn({.code = "inp_stray_line"});
        return;
    }
    if (at > 2) line.warn({.code = "inp_last_value_taken"}, at);
    for (const std::size_t place : items_at(line, 0, false)) {
        Link& link = inp_.network.links[place];
        if (is_range && link.status == LinkStatus::check) continue;
        const bool takes_no_number =
            link.kind == LinkKind::pipe ||
            (is_range && link.kind == LinkKind::valve && link.valve_kind == ValveKind::general_purpose);
        if (takes_no_number && line.is_number(at)) {
            if (!is_range) line.warn({.code = "inp_line_idle"});
            continue;
        }
        const Action action = logic.action(line, place, at);
        link.status = action.status;
        if (link.kind == LinkKind::pump && action.status == LinkStatus::open) link.pump_speed = 1;
        if (action.setting) link.*link.setting() = *action.setting;
    }
}

void Reader::read_logic() {
    const LogicReader logic(inp_.network, inp_.units);
    each({"STATUS"}, [&](const Line& line) { read_status(line, logic); });
    each({"CONTROLS"}, [&](const Line& line) {
        (is_disabled(line) ? inp_.disabled_controls : inp_.operation.controls).push_back(logic.control(line));
    });
    std::vector<Line> clauses;
    each({"RULES"}, [&](const Line& line) {
        clauses.push_back(line);
        has_pressure_premise_ = has_pressure_premise_ || line.is(3, "PRES");
    });
    for (const std::span<const Line> lines : split_rules(clauses)) {
        attempt([&] {
            Rule rule = logic.rule(lines);
            if (rule.then.empty()) {
                lines.front().warn({.code = "inp_rule_idle"});
            } else {
                (is_disabled(lines) ? inp_.disabled_rules : inp_.operation.rules).push_back(std::move(rule));
            }
        });
    }
}

void Reader::read_quality_option(const Line& line) {
    QualityOptions& quality = inp_.quality;
    if (line.is(0, "TOLER")) quality.tolerance = line.zero_or_more(1);
    if (line.is(0, "DIFF")) {
        const double value = line.zero_or_more(1);
        quality.diffusivity_m2s =
            value * (value > greatest_absolute_diffusivity ? epanet_diffusivity_m2s
                                                           : std::pow(inp_.units.length_m(), 2));
    }
    if (!line.is(0, "QUAL")) return;
    if (line.is(1, "NONE")) {
        quality.kind = QualityKind::none;
    } else if (line.is(1, "AGE")) {
        quality.kind = QualityKind::age;
    } else if (line.is(1, "TRACE")) {
        quality.kind = QualityKind::trace;
        quality.trace_node = node_at(line, 2);
    } else {
        quality.kind = QualityKind::chemical;
        quality.chemical = line.word(1);
        if (line.size() > 2) quality.unit = line.word(2);
    }
}

void Reader::read_quality() {
    each_option([&](const Line& line) { read_quality_option(line); });
    ValuesByItem initial;
    each({"QUALITY"}, [&](const Line& line) {
        if (!line.is_complete(2)) return;
        if (line.size() == 2 && !nodes_.contains(line.word(0))) {
            line.warn({.code = "inp_stray_line"});
            return;
        }
        const double value = line.clamped(line.size() > 2 ? 2 : 1, 0);
        line.warn_of_surplus(3);
        for (const std::size_t node : items_at(line, 0, true)) initial[node] = value;
    });
    inp_.quality.initial = listed_values(initial, 1);

    std::map<std::size_t, QualitySource> sources;
    each({"SOURCES"}, [&](const Line& line) {
        QualitySource source{.node = node_at(line, 0)};
        std::size_t at = 1;
        if (!line.is_number(at)) source.kind = static_cast<SourceKind>(line.choice(at++, source_names));
        source.strength = line.number(at) * (source.kind == SourceKind::mass ? mass_source_unit : 1);
        source.pattern = pattern_at(line, at + 1);
        line.warn_of_surplus(at + 2);
        sources[source.node] = source;
    });
    for (const auto& [node, source] : sources) inp_.quality.sources.push_back(source);

    each({"MIXING"}, [&](const Line& line) { read_mixing(line); });
    read_reactions();
}

void Reader::read_mixing(const Line& line) {
    if (!line.is_complete(2)) return;
    if (!nodes_.contains(line.word(0))) {
        line.warn({.code = "inp_stray_line"});
        return;
    }
    std::vector<Tank>& tanks = inp_.operation.tanks;
    const std::size_t node = node_at(line, 0);
    const auto tank = std::ranges::lower_bound(tanks, node, {}, &Tank::node);
    if (tank == tanks.end() || tank->node != node) {
        line.warn({.code = "inp_line_idle"});
        return;
    }
    tank->mixing = static_cast<Mixing>(line.choice(1, mixing_names));
    // EPANET reads the share only at the end of the line, and writes one after any model.
    if (line.size() > 3) line.warn_of_surplus(2);
    const double share =
        tank->mixing == Mixing::two_compartments && line.size() == 3 ? line.clamped(2, 0, 1) : 1;
    tank->inlet_share = share == 0 ? 1 : share;
}

void Reader::read_reactions() {
    enum Keyword : std::uint8_t { bulk, wall, tank, order, global, limiting, roughness };
    QualityOptions& quality = inp_.quality;
    std::array<ValuesByItem, 3> own;
    each({"REACTIONS"}, [&](const Line& line) {
        if (!line.is_complete(3)) return;
        const std::size_t keyword =
            line.choice(0, {"BULK", "WALL", "TANK", "ORDER", "GLOBal", "LIMITing", "ROUGhness"});
        const std::size_t last = line.size() - 1;
        const double value = line.number(last);
        if (last > (keyword <= tank ? 3U : 2U)) line.warn({.code = "inp_last_value_taken"}, last);
        if (keyword == order) {
            const std::size_t where = line.choice(1, {"BULK", "WALL", "TANK"});
            if (where == wall && value != 0 && value != 1)
                line.refuse({.code = "inp_unknown_word", .texts = {{"allowed", "0, 1"}}}, last);
            (where == bulk   ? quality.bulk_order
             : where == wall ? quality.wall_order
                             : quality.tank_order) = value;
        } else if (keyword == global) {
            (line.choice(1, {"BULK", "WALL"}) == bulk ? quality.bulk_per_s : quality.wall) = value;
        } else if (keyword > global) {
            (keyword == limiting ? quality.limit : quality.roughness_correlation) = value;
        } else if (line.size() == 3 && !(keyword == tank ? nodes_ : links_).contains(line.word(1))) {
            line.warn({.code = "inp_stray_line"}, 1);
        } else {
            for (const std::size_t item : items_at(line, 1, keyword == tank)) {
                const bool applies = keyword == tank ? inp_.network.nodes[item].kind == NodeKind::tank
                                                     : inp_.network.links[item].kind == LinkKind::pipe;
                if (applies) own.at(keyword)[item] = value;
                if (!applies && line.size() == 3) line.warn({.code = "inp_line_idle"});
            }
        }
    });
    const double wall_unit = inp_.units.wall_coefficient(quality.wall_order);
    quality.bulk_per_s /= seconds_per_day;
    quality.wall *= wall_unit;
    quality.roughness_correlation *= wall_unit;
    quality.pipe_bulk_per_s = listed_values(own[bulk], 1 / seconds_per_day);
    quality.pipe_wall = listed_values(own[wall], wall_unit);
    quality.tank_bulk_per_s = listed_values(own[tank], 1 / seconds_per_day);
}

}  // namespace nascente::epanet
