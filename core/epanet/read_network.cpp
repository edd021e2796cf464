#include <algorithm>
#include <numbers>
#include <set>

#include "core/epanet/reader.h"
#include "core/epanet/versions.h"

namespace nascente::epanet {
namespace {

/// EPANET reads no further along a line.
constexpr std::size_t most_words = 40;
constexpr std::size_t most_pipe_words = 8;

void add_id(IdIndex& index, const Line& line) {
    if (index.size() == inp_most_items) throw InputError(Finding{.code = code::inp_too_large});
    if (!index.emplace(line.word(0), index.size()).second) line.refuse({.code = "inp_repeated_id"});
}

/// The forms of EPANET 1, which 2.0 and 2.2 still read: a power; a duty point's head and flow; or the
/// shut-off head and two such points.
void read_pump_numbers(const Line& line, const InpUnits& units, Link& pump) {
    const auto point_at = [&](std::size_t at) {
        return CurvePoint{.flow_m3s = line.positive(at + 1) * units.flow_m3s(),
                          .head_m = line.number(at) * units.length_m()};
    };
    const std::size_t count = line.size() - 3;
    if (count == 1) {
        pump.pump_power_w = line.positive(3) * units.power_w();
    } else if (count == 2) {
        pump.pump_curve = {point_at(3)};
    } else if (count >= 5) {
        pump.pump_curve = {
            {.flow_m3s = 0, .head_m = line.positive(3) * units.length_m()}, point_at(4), point_at(6)};
        if (line.number(7) <= line.number(5) * (1 + 1e-10)) line.refuse({.code = "inp_pump_numbers"});
        line.warn_of_surplus(8);
    } else {
        line.refuse({.code = "inp_pump_numbers"});
    }
}

}  // namespace

void Reader::read_pattern(const Line& line) {
    std::vector<Pattern>& patterns = inp_.operation.patterns;
    const auto [entry, is_new] = patterns_.emplace(line.word(0), patterns.size());
    if (is_new) patterns.push_back({.id = line.word(0)});
    for (std::size_t at = 1; at < line.size(); ++at)
        patterns[entry->second].factors.push_back(line.number(at));
    if (line.size() > most_words) line.warn({.code = "inp_pattern_line_long"});
}

void Reader::read_curve(const Line& line) {
    const Point point{.x = line.number(1), .y = line.number(2)};
    // EPANET 2.3 writes the curve's kind there, which its use tells us.
    constexpr std::array kinds{"VOLUME", "PUMP", "EFFIC", "HEADLOSS", "GENERAL", "VALVE"};
    line.warn_of_surplus(std::ranges::any_of(kinds, [&](const char* kind) { return line.is(3, kind); }) ? 4
                                                                                                        : 3);
    const auto [entry, is_new] = curve_index_.emplace(line.word(0), curves_.size());
    if (is_new) curves_.emplace_back();
    curves_[entry->second].points.push_back(point);
    curves_[entry->second].lines.push_back(line.raw());
}

Node& Reader::add_node(const Line& line) {
    add_id(nodes_, line);
    inp_.node_notes.push_back({.description = line.comment()});
    return inp_.network.nodes.emplace_back(Node{.id = line.word(0)});
}

void Reader::read_junction(const Line& line) {
    Node& node = add_node(line);
    node.elevation_m =
        (line.size() > 1 ? line.number(1) : line.completed(1, {"0"}).number(1)) * inp_.units.length_m();
    line.warn_of_surplus(4);
    if (line.size() < 3) return;
    const Demand demand{.node = nodes_.size() - 1,
                        .base_m3s = line.number(2) * inp_.units.flow_m3s(),
                        .pattern = pattern_at(line, 3)};
    if (demand.base_m3s != 0 || demand.pattern) demands_[demand.node] = {demand};
}

/// Whichever of the two sections it is in, a short line is a reservoir and a long one a tank.
void Reader::read_fixed_head(const Line& line) {
    const double unit_m = inp_.units.length_m();
    Node& node = add_node(line);
    const std::size_t place = nodes_.size() - 1;
    node.head_m = node.elevation_m = line.number(1) * unit_m;
    if (line.size() <= 3) {
        node.kind = NodeKind::reservoir;
        if (const auto pattern = pattern_at(line, 2))
            inp_.operation.head_patterns.push_back({.item = place, .pattern = *pattern});
        return;
    }
    node.kind = NodeKind::tank;
    const double diameter_m = line.zero_or_more(5) * unit_m;
    const double level_m = line.number(2) * unit_m;
    node.head_m += level_m;
    Tank tank{.node = place,
              .least_level_m = line.number(3) * unit_m,
              .greatest_level_m = line.number(4) * unit_m,
              .area_m2 = std::numbers::pi / 4 * diameter_m * diameter_m,
              .least_volume_m3 = line.size() > 6 ? line.clamped(6, 0) * inp_.units.volume_m3() : 0,
              .may_overflow = line.is(8, "YES")};
    // EPANET 2.0 reads no curve on a line of more than eight words.
    const bool tells_overflow = line.is(8, "YES") || line.is(8, "NO");
    const bool ends_in_remark = line.size() > 8 && !tells_overflow && !curve_index_.contains(line.word(7));
    line.warn_of_surplus(ends_in_remark ? 7 : tells_overflow ? 9 : 8);
    const bool has_curve =
        !line.lacks(7) && !ends_in_remark && (!line.is(7, "*") || curve_index_.contains(line.word(7)));
    if (diameter_m == 0) {
        if (has_curve) line.warn({.code = "inp_tank_without_diameter"});
        return;
    }
    if (level_m < tank.least_level_m || level_m > tank.greatest_level_m)
        line.refuse({.code = "inp_tank_levels"});
    if (has_curve) {
        tank.volume_curve =
            curve_at(line, 7, {.x = unit_m, .y = inp_.units.volume_m3()}, inp_.node_notes.back());
        if (tank.least_level_m < tank.volume_curve.front().x ||
            tank.greatest_level_m > tank.volume_curve.back().x) {
            line.refuse({.code = "inp_tank_levels"});
        }
    }
    inp_.operation.tanks.push_back(std::move(tank));
}

Link& Reader::add_link(const Line& line, LinkKind kind) {
    add_id(links_, line);
    inp_.link_notes.push_back({.description = line.comment()});
    Link& link = inp_.network.links.emplace_back(Link{.id = line.word(0), .kind = kind});
    link.from = node_at(line, 1);
    link.to = node_at(line, 2);
    if (link.from == link.to) line.refuse({.code = "inp_link_to_itself"});
    return link;
}

void Reader::read_pipe(const Line& written) {
    if (!written.is_complete(3)) return;
    // EPANET 2.3's defaults follow the options that it has met so far.
    const std::size_t number = written.raw().number;
    const bool is_metric = inp_.units.is_metric() && units_line_ < number;
    const HeadLossLaw law = inp_.network.options.law;
    const char* roughness = "130";
    if (law == HeadLossLaw::darcy_weisbach && law_line_ < number) roughness = "0.0005";
    if (law == HeadLossLaw::chezy_manning && law_line_ < number) roughness = "0.01";
    const Line line = written.completed(3, {is_metric ? "100" : "330", is_metric ? "254" : "10", roughness});

    Link& pipe = add_link(line, LinkKind::pipe);
    pipe.length_m = line.positive(3) * inp_.units.length_m();
    pipe.bore_m = line.positive(4) * inp_.units.bore_m();
    if (law == HeadLossLaw::darcy_weisbach)
        pipe.roughness.absolute_m = line.zero_or_more(5) * inp_.units.roughness_m();
    if (law == HeadLossLaw::hazen_williams) pipe.roughness.hazen_williams_c = line.positive(5);
    if (law == HeadLossLaw::chezy_manning) pipe.roughness.manning_n = line.positive(5);
    if (line.size() > most_pipe_words) {
        // Before version 2.3, such a line loses both its minor loss and its status.
        const bool is_read_by_2_3 = line.is_number(6) && line.number(6) >= 0 &&
                                    (line.is(7, "OPEN") || line.is(7, "CLOSED") || line.is(7, "CV"));
        line.warn_of_surplus(is_read_by_2_3 ? most_pipe_words : 6);
        if (!is_read_by_2_3) return;
        if (line.number(6) > 0 || !line.is(7, "OPEN"))
            line.warn(about_versions({.code = "inp_line_end_differs"}, version_), 6);
        if (version_ == EpanetVersion::v2_2) return;
    }
    // Either of the last two may be left out.
    std::size_t at = 6;
    if (line.size() > 7 || line.is_number(at)) pipe.minor_loss_k = line.zero_or_more(at++);
    if (at < line.size()) pipe.status = static_cast<LinkStatus>(line.choice(at, {"OPEN", "CLOSED", "CV"}));
}

void Reader::read_pump(const Line& line) {
    if (!line.is_complete(3)) return;
    Link& pump = add_link(line, LinkKind::pump);
    if (line.is_number(3)) {
        read_pump_numbers(line, inp_.units, pump);
    } else {
        read_pump_keywords(line, pump);
    }
    if (pump.pump_power_w > 0 && inp_.units.is_metric() && version_ == EpanetVersion::v2_3)
        line.warn({.code = "inp_power_in_kw", .links = {pump.id}});
}

void Reader::read_pump_keywords(const Line& line, Link& pump) {
    std::optional<std::size_t> pattern;
    std::optional<std::size_t> curve;
    std::size_t at = 3;
    for (; at + 1 < line.size(); at += 2) {
        const std::size_t keyword = line.choice(at, {"HEAD", "POWEr", "SPEEd", "PATTern"});
        if (keyword == 0) curve = at + 1;
        if (keyword == 1) pump.pump_power_w = line.leading_positive(at + 1) * inp_.units.power_w();
        if (keyword == 2) pump.pump_speed = line.zero_or_more(at + 1);
        if (keyword == 3) pattern = pattern_at(line, at + 1);
    }
    line.warn_of_surplus(at);
    if (pattern) inp_.operation.speed_patterns.push_back({.item = links_.size() - 1, .pattern = *pattern});
    if (!curve && pump.pump_power_w == 0) line.refuse({.code = "inp_pump_without_curve"});
    if (!curve) return;
    if (pump.pump_power_w > 0) {
        line.warn(about_versions({.code = "inp_pump_curve_and_power", .links = {pump.id}}, version_));
        if (version_ == EpanetVersion::v2_2) return;
    }
    pump.pump_power_w = 0;
    for (const Point point : curve_at(line, *curve, {.x = inp_.units.flow_m3s(), .y = inp_.units.length_m()},
                                      inp_.link_notes.back())) {
        pump.pump_curve.push_back({.flow_m3s = point.x, .head_m = point.y});
    }
}

void Reader::read_valve(const Line& line) {
    if (!line.is_complete(5)) return;
    Link& valve = add_link(line, LinkKind::valve);
    valve.bore_m = line.positive(3) * inp_.units.bore_m();
    valve.valve_kind = static_cast<ValveKind>(line.choice(4, valve_names));
    const bool is_positional = valve.valve_kind == ValveKind::positional;
    line.warn_of_surplus(is_positional ? 8 : 7);
    if (line.size() > 6) valve.minor_loss_k = line.clamped(6, 0);
    if (valve.valve_kind == ValveKind::general_purpose) {
        valve.valve_curve = curve_at(line, 5, {.x = inp_.units.flow_m3s(), .y = inp_.units.length_m()},
                                     inp_.link_notes.back());
        return;
    }
    const double most = is_positional ? 100 : greatest_number;
    valve.*valve.setting() =
        line.completed(5, {"0"}).clamped(5, -greatest_number, most) * inp_.units.setting(valve);
    if (is_positional && line.size() > 7)
        valve.valve_curve = curve_at(line, 7, {.x = 0.01, .y = 0.01}, inp_.link_notes.back());
}

void Reader::read_demands() {
    std::vector<Node>& nodes = inp_.network.nodes;
    const auto junction_at = [&](const Line& line) -> std::optional<std::size_t> {
        const std::size_t node = node_at(line, 0);
        if (!nodes[node].has_fixed_head()) return node;
        line.warn({.code = "inp_not_a_junction"});
        return std::nullopt;
    };
    std::set<std::size_t> listed;
    each({"DEMANDS"}, [&](const Line& line) {
        if (line.is(0, "MULT") && !nodes_.contains(line.word(0))) {
            const double multiplier = line.zero_or_more(1);
            if (line.raw().number > multiplier_line_) inp_.operation.demand_multiplier = multiplier;
            line.warn_of_surplus(2);
        } else if (const auto node = junction_at(line)) {
            line.warn_of_surplus(3);
            // The first takes the place of the one in [JUNCTIONS].
            if (listed.insert(*node).second) demands_[*node].clear();
            demands_[*node].push_back({.node = *node,
                                       .base_m3s = line.number(1) * inp_.units.flow_m3s(),
                                       .pattern = pattern_at(line, 2),
                                       .category = line.comment()});
        }
    });
    for (auto& [node, demands] : demands_) {
        for (Demand& demand : demands) {
            if (!demand.pattern) demand.pattern = inp_.default_pattern;
            nodes[node].demand_m3s += demand.base_m3s;
            inp_.operation.demands.push_back(std::move(demand));
        }
    }
    each({"EMITTERS"}, [&](const Line& line) {
        line.warn_of_surplus(2);
        if (const auto node = junction_at(line))
            nodes[*node].emitter =
                line.zero_or_more(1) * inp_.units.emitter(inp_.network.options.emitter_exponent);
    });
}

}  // namespace nascente::epanet
