#include "plugin/editing/system/operation_model.h"

#include "core/common/units.h"
#include "core/epanet/reader.h"
#include "core/hydraulics/head_loss.h"
#include "core/operation/simulation.h"
#include "plugin/editing/houses.h"
#include "plugin/store/own_operation.h"
#include "plugin/store/pairs.h"
#include "plugin/store/schema.h"

namespace nascente {
namespace {

bool has_moving_level(const NodeRecord& node) {
    return node.diameter_m.value_or(0) != 0 || !node.volume_curve.isEmpty();
}

class OperationBuilder {
public:
    OperationBuilder(const Design& design, System& system) : design_(design), system_(system) {}

    void run() {
        operation_.patterns = read_patterns(design_.table(table::patterns));
        for (std::size_t i = 0; i < operation_.patterns.size(); ++i)
            patterns_[qt(operation_.patterns[i].id)] = i;
        for (const auto& [setting, member, unit_s] : setting::stored_times())
            operation_.times.*member = std::llround(settings_[setting] * unit_s);
        operation_.demand_multiplier = settings_[setting::demand_multiplier];
        default_pattern_ = pattern(settings_[setting::default_pattern], {.code = "default_pattern_unknown"});
        add_quality_options();
        const QHash<QString, double> drawn_lps = drawn_at_nodes_lps(design_);
        for (std::size_t i = 0; i < design_.nodes.size(); ++i)
            add_node(i, drawn_lps.value(design_.nodes[i].id));
        for (std::size_t i = 0; i < design_.links.size(); ++i) add_link(i);
        if (!errors_.empty()) throw InputError(errors_);
        epanet::Logic logic = design_logic(design_, system_.network);
        operation_.controls = std::move(logic.controls);
        operation_.rules = std::move(logic.rules);
    }

private:
    std::optional<std::size_t> pattern(const QString& id, Finding unknown) {
        if (id.isEmpty()) return std::nullopt;
        if (patterns_.contains(id)) return patterns_[id];
        // One finding for each pattern, as thousands of nodes may name it.
        unknown.texts = {{"pattern", id.toStdString()}};
        const auto same = std::ranges::find_if(errors_, [&](const Finding& error) {
            return error.code == unknown.code && error.texts == unknown.texts;
        });
        if (same == errors_.end()) {
            errors_.push_back(unknown);
        } else {
            same->nodes.insert(same->nodes.end(), unknown.nodes.begin(), unknown.nodes.end());
            same->links.insert(same->links.end(), unknown.links.begin(), unknown.links.end());
        }
        return std::nullopt;
    }

    std::optional<std::size_t> node_pattern(const QString& id, std::size_t node) {
        return pattern(id, {.code = "pattern_unknown", .nodes = {system_.network.nodes[node].id}});
    }

    void add_quality_options() {
        quality_ = {.kind = settings_[setting::quality_kind],
                    .chemical = settings_[setting::chemical].toStdString(),
                    .unit = settings_[setting::chemical_unit].toStdString(),
                    .bulk_order = settings_[setting::bulk_order],
                    .tank_order = settings_[setting::tank_order],
                    .wall_order = settings_[setting::wall_order],
                    .bulk_per_s = settings_[setting::bulk_rate] / seconds_per_day,
                    .limit = settings_[setting::reaction_limit],
                    .diffusivity_m2s = settings_[setting::diffusivity] * epanet_diffusivity_m2s,
                    .tolerance = settings_[setting::quality_tolerance]};
        if (quality_.wall_order != 0 && quality_.wall_order != 1)
            errors_.push_back({.code = "wall_order_bad"});
        quality_.wall = settings_[setting::wall_rate] * wall_unit();
        quality_.roughness_correlation = settings_[setting::roughness_correlation] * wall_unit();
        if (quality_.kind != QualityKind::trace) return;
        const QString traced = settings_[setting::trace_node];
        if (const NodeRecord* node = find_by_id(design_.nodes, traced)) {
            quality_.trace_node = static_cast<std::size_t>(node - design_.nodes.data());
        } else {
            errors_.push_back({.code = "trace_node_unknown", .texts = {{"node", traced.toStdString()}}});
        }
    }

    [[nodiscard]] double wall_unit() const { return InpUnits().wall_coefficient(quality_.wall_order); }

    void add_node(std::size_t i, double drawn_lps) {
        const NodeRecord& node = design_.nodes[i];
        if (node.kind == stored::junction) add_demands(i, drawn_lps);
        if (node.kind == stored::tank && has_moving_level(node)) add_tank(i);
        if (node.kind == stored::tank && node.bulk_per_day)
            quality_.tank_bulk_per_s.push_back({i, *node.bulk_per_day / seconds_per_day});
        if (node.kind == stored::reservoir) {
            if (const auto heads = node_pattern(node.pattern, i))
                operation_.head_patterns.push_back({i, *heads});
        }
        if (node.initial_quality) quality_.initial.push_back({i, *node.initial_quality});
        if (!node.source_strength) return;
        const auto kind =
            word_as<SourceKind>(node.source_kind, stored::source_kinds, "source_kind",
                                {.code = "unknown_word", .nodes = {node.id.toStdString()}}, errors_);
        quality_.sources.push_back(
            {i, kind, *node.source_strength * (kind == SourceKind::mass ? epanet::mass_source_unit : 1),
             node_pattern(node.source_pattern, i)});
    }

    void add_demands(std::size_t i, double drawn_lps) {
        const NodeRecord& node = design_.nodes[i];
        const auto add = [&](const DemandCategory& category) {
            operation_.demands.push_back(
                {i, category.base_lps / litres_per_m3,
                 category.pattern.isEmpty() ? default_pattern_ : node_pattern(category.pattern, i),
                 category.name.toStdString()});
        };
        const auto categories = parse_categories(node.demand_categories);
        if (!categories) {
            errors_.push_back({.code = "categories_unreadable",
                               .nodes = {node.id.toStdString()},
                               .texts = {{"value", node.demand_categories.toStdString()}}});
            return;
        }
        double rest_lps = node.demand_lps.value_or(0) - drawn_lps;
        for (const DemandCategory& category : *categories) {
            add(category);
            rest_lps -= category.base_lps;
        }
        const bool is_all = categories->empty() && drawn_lps == 0;
        if (is_all ? rest_lps != 0 || !node.pattern.isEmpty() : std::abs(rest_lps) > demand_slack_lps)
            add({rest_lps, node.pattern});
        // The population's share is that of the peak hour already, so no pattern may raise it again.
        if (drawn_lps != 0) operation_.demands.push_back({.node = i, .base_m3s = drawn_lps / litres_per_m3});
    }

    void add_tank(std::size_t i) {
        const NodeRecord& node = design_.nodes[i];
        const std::vector<std::string> id{node.id.toStdString()};
        const std::optional<Polyline> curve = parse_curve(node.volume_curve);
        if (!curve)
            errors_.push_back({.code = "curve_unreadable",
                               .nodes = id,
                               .texts = {{"value", node.volume_curve.toStdString()}}});
        const Tank& tank = operation_.tanks.emplace_back(
            Tank{.node = i,
                 .least_level_m = node.min_level_m.value_or(0),
                 .greatest_level_m = or_nan(node.max_level_m),
                 .area_m2 = bore_area_m2(node.diameter_m.value_or(0)),
                 .least_volume_m3 = node.min_volume_m3.value_or(0),
                 .volume_curve = curve.value_or(Polyline()),
                 .may_overflow = node.overflows,
                 .mixing = word_as<Mixing>(node.mixing, stored::mixings, "mixing",
                                           {.code = "unknown_word", .nodes = id}, errors_),
                 .inlet_share = node.mixing_share.value_or(1)});
        const double level_m = node.level_m.value_or(0);
        if (!(level_m >= tank.least_level_m && level_m <= tank.greatest_level_m))
            errors_.push_back({.code = "tank_levels_bad", .nodes = id});
    }

    void add_link(std::size_t i) {
        const LinkRecord& link = design_.links[i];
        if (link.kind == stored::pump) {
            if (const auto speeds =
                    pattern(link.pattern, {.code = "pattern_unknown", .links = {link.id.toStdString()}}))
                operation_.speed_patterns.push_back({i, *speeds});
        }
        if (link.kind != stored::pipe) return;
        if (link.bulk_per_day) quality_.pipe_bulk_per_s.push_back({i, *link.bulk_per_day / seconds_per_day});
        if (link.wall_per_day) quality_.pipe_wall.push_back({i, *link.wall_per_day * wall_unit()});
    }

    const Design& design_;
    System& system_;
    const Settings& settings_ = design_.settings;
    Operation& operation_ = system_.operation;
    QualityOptions& quality_ = system_.quality;
    QHash<QString, std::size_t> patterns_;
    std::optional<std::size_t> default_pattern_;
    Findings errors_;
};

template <class Record>
std::vector<std::string> ids_with_operation(const std::vector<Record>& records) {
    static const Record blank;
    std::vector<std::string> ids;
    for (const Record& record : records) {
        const auto is_filled = [&](const RecordField<Record>& field) {
            return field.operational &&
                   std::visit([&](auto member) { return record.*member != blank.*member; }, field.member);
        };
        if (std::ranges::any_of(record_fields<Record>(), is_filled)) ids.push_back(record.id.toStdString());
    }
    return ids;
}

}  // namespace

epanet::Logic design_logic(const Design& design, const Network& network) {
    return epanet::read_logic(table_text(design.table(table::controls)).toStdString(),
                              table_text(design.table(table::rules)).toStdString(), network,
                              file_units(design.settings));
}

void add_operation(const Design& design, System& system) {
    OperationBuilder(design, system).run();
    system.has_operation = true;
    system.base = std::move(system.network);
    system.network = network_at_start(system.base, system.operation);
}

Findings audit_operation(const Design& design) {
    Findings findings;
    const auto add = [&](const Finding& finding) {
        if (!finding.nodes.empty() || !finding.links.empty()) findings.push_back(finding);
    };
    if (!design.settings[setting::own_operation]) {
        add({.code = "operation_unused",
             .severity = Severity::warning,
             .nodes = ids_with_operation(design.nodes),
             .links = ids_with_operation(design.links)});
        return findings;
    }
    Finding held{.code = "tank_level_held", .severity = Severity::assumption};
    Finding rest{.code = "demand_beyond_categories", .severity = Severity::assumption};
    for (const NodeRecord& node : design.nodes) {
        if (node.kind == stored::tank && !has_moving_level(node)) held.nodes.push_back(node.id.toStdString());
        if (!node.demand_categories.isEmpty() &&
            std::abs(node.point_demand_lps.value_or(0) - categories_total_lps(node.demand_categories)) >
                demand_slack_lps)
            rest.nodes.push_back(node.id.toStdString());
    }
    add(held);
    add(rest);
    findings.push_back({.code = "solved_at_start", .severity = Severity::assumption});
    if (std::ranges::any_of(design.links,
                            [](const LinkRecord& link) { return link.draw_lps.value_or(0) != 0; }))
        findings.push_back({.code = "population_at_peak_all_day", .severity = Severity::assumption});
    const QgsFeatureList kept = design.table(table::epanet_kept).rows;
    if (std::ranges::any_of(
            kept, [](const QgsFeature& row) { return row.attribute("section").toString() == "LEAKAGE"; }))
        findings.push_back({.code = "inp_leakage_ignored", .severity = Severity::warning});
    return findings;
}

}  // namespace nascente
