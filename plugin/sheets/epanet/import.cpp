#include <QFile>
#include <numbers>

#include "core/common/units.h"
#include "core/epanet/logic.h"
#include "core/epanet/reader.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/editing/ground.h"
#include "plugin/sheets/epanet/exchange.h"
#include "plugin/store/catalog.h"
#include "plugin/store/own_operation.h"
#include "plugin/store/pairs.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

/// Forms show every digit that is stored, and the last are noise from the change of units.
double without_noise(double value) {
    return QString::number(value, 'g', 14).toDouble();
}

Number unless(double usual, double value) {
    return value == usual ? Number() : without_noise(value);
}

Polyline scaled_curve(Polyline curve, double x, double y) {
    for (Point& point : curve) point = {point.x * x, point.y * y};
    return curve;
}

class Importer {
public:
    Importer(const Inp& inp, Design& design) : inp_(inp), design_(design) {}

    void run() {
        for (std::size_t i = 0; i < network_.nodes.size(); ++i) add_node(i);
        for (std::size_t i = 0; i < network_.links.size(); ++i) add_link(i);
        for (const Tank& tank : operation_.tanks) add_tank(tank);
        for (const PatternUse& use : operation_.head_patterns)
            design_.nodes[use.item].pattern = pattern(use.pattern);
        for (const PatternUse& use : operation_.speed_patterns)
            design_.links[use.item].pattern = pattern(use.pattern);
        add_demands();
        add_options();
        add_quality();
        add_tables();
    }

private:
    [[nodiscard]] QString pattern(const std::optional<std::size_t>& place) const {
        return place ? qt(operation_.patterns[*place].id) : QString();
    }
    void set_number(const Setting& setting, double value) {
        design_.settings.set(setting, without_noise(value));
    }
    void choose(const Setting& setting, auto place) {
        design_.settings.set(setting, setting.choices.at(static_cast<std::size_t>(place)).key);
    }

    void add_node(std::size_t i) {
        const Node& node = network_.nodes[i];
        const InpNotes& notes = inp_.node_notes[i];
        const double demand_lps = without_noise(node.demand_m3s * litres_per_m3);
        design_.nodes.push_back(
            {.fid = static_cast<QgsFeatureId>(i + 1),
             .position = inp_.coordinates[i],
             .id = qt(node.id),
             .kind = word_for(node.kind, stored::node_kinds),
             .name = qt(notes.description),
             .elevation_m = without_noise(node.elevation_m),
             .elevation_source = stored::imported,
             .level_m = node.has_fixed_head()
                            ? Number(std::round((node.head_m - node.elevation_m) * 1e11) / 1e11)
                            : Number(),
             .demand_lps = demand_lps,
             .point_demand_lps = demand_lps,
             .emitter_lps = unless(0, node.emitter * litres_per_m3),
             .curve_id = qt(notes.curve_id),
             .tag = qt(notes.tag)});
    }

    void add_tank(const Tank& tank) {
        NodeRecord& node = design_.nodes[tank.node];
        node.min_level_m = without_noise(tank.least_level_m);
        node.max_level_m = without_noise(tank.greatest_level_m);
        node.level_m = std::clamp(node.level_m.value_or(0), *node.min_level_m, *node.max_level_m);
        node.diameter_m = without_noise(std::sqrt(tank.area_m2 * 4 / std::numbers::pi));
        node.min_volume_m3 = unless(0, tank.least_volume_m3);
        node.volume_curve = curve_text(tank.volume_curve);
        node.overflows = tank.may_overflow;
        node.mixing = word_for(tank.mixing, stored::mixings);
        node.mixing_share = unless(1, tank.inlet_share);
    }

    /// An end with no coordinates stands on the vertex next to it.
    [[nodiscard]] Polyline path_of(std::size_t i) const {
        const std::optional<Point>& from = inp_.coordinates[network_.links[i].from];
        const std::optional<Point>& to = inp_.coordinates[network_.links[i].to];
        Polyline path = inp_.vertices[i];
        if (path.empty()) return from && to ? Polyline{*from, *to} : Polyline();
        path.insert(path.begin(), from.value_or(path.front()));
        path.push_back(to.value_or(path.back()));
        return path;
    }

    void add_link(std::size_t i) {
        const Link& link = network_.links[i];
        const InpNotes& notes = inp_.link_notes[i];
        LinkRecord& record = design_.links.emplace_back(
            LinkRecord{.fid = static_cast<QgsFeatureId>(i + 1),
                       .path = path_of(i),
                       .id = qt(link.id),
                       .kind = word_for(link.kind, stored::link_kinds),
                       .name = qt(notes.description),
                       .from_node = qt(network_.nodes[link.from].id),
                       .to_node = qt(network_.nodes[link.to].id),
                       .length_m = without_noise(link.length_m),
                       .length_source = stored::entered,
                       .bore_mm = unless(0, link.bore_m * mm_per_m),
                       .minor_loss_k = unless(0, link.minor_loss_k),
                       .status = word_for(link.status, stored::statuses),
                       .serves_houses = false,  // Its demands are at the nodes already.
                       .curve_id = qt(notes.curve_id),
                       .tag = qt(notes.tag)});
        if (link.kind == LinkKind::pipe) {
            const HeadLossLaw law = network_.options.law;
            if (law == HeadLossLaw::darcy_weisbach)
                record.roughness_mm = without_noise(link.roughness.absolute_m * mm_per_m);
            if (law == HeadLossLaw::hazen_williams) record.hazen_williams_c = link.roughness.hazen_williams_c;
            if (law == HeadLossLaw::chezy_manning) record.manning_n = link.roughness.manning_n;
        } else if (link.kind == LinkKind::pump) {
            Polyline curve;
            curve.reserve(link.pump_curve.size());

            for (const CurvePoint& point : link.pump_curve)
                curve.push_back({point.flow_m3s * litres_per_m3, point.head_m});
            record.pump_curve = curve_text(curve);
            record.pump_speed = unless(1, link.pump_speed);
            record.pump_power_kw = unless(0, link.pump_power_w / InpUnits().power_w());
        } else {
            record.valve_type = word_for(link.valve_kind, stored::valve_types);
            const bool by_curve = link.valve_kind == ValveKind::general_purpose;
            Number& setting =
                link.setting() == &Link::valve_setting_m ? record.setting_m : record.valve_setting;
            if (!by_curve) setting = without_noise(link.*link.setting() / InpUnits().setting(link));
            record.valve_curve = curve_text(by_curve ? scaled_curve(link.valve_curve, litres_per_m3, 1)
                                                     : scaled_curve(link.valve_curve, 100, 100));
        }
    }

    void add_demands() {
        std::map<std::size_t, std::vector<DemandCategory>> by_node;
        for (const Demand& demand : operation_.demands)
            by_node[demand.node].push_back(
                {demand.base_m3s * litres_per_m3, pattern(demand.pattern), qt(demand.category)});
        for (const auto& [node, categories] : by_node) {
            if (categories.size() == 1 && categories.front().name.isEmpty()) {
                design_.nodes[node].pattern = categories.front().pattern;
            } else {
                design_.nodes[node].demand_categories = categories_text(categories);
            }
        }
    }

    void add_options() {
        const HydraulicOptions& options = network_.options;
        Settings& settings = design_.settings;
        settings.set(setting::own_operation, true);
        choose(setting::head_loss_law, options.law);
        choose(setting::friction, options.friction);
        set_number(setting::viscosity, options.viscosity_m2s * mm_per_m * mm_per_m);
        choose(setting::epanet_units, static_cast<int>(inp_.units.flow) + 1);
        choose(setting::epanet_pressure, inp_.units.pressure);
        if (inp_.units.version != EpanetVersion::v2_3) choose(setting::epanet_version, inp_.units.version);
        set_number(setting::specific_gravity, inp_.units.specific_gravity);
        settings.set(setting::epanet_code_page, inp_.is_windows_1252);
        if (inp_.default_pattern) settings.set(setting::default_pattern, pattern(inp_.default_pattern));
        set_number(setting::demand_multiplier, operation_.demand_multiplier);
        set_number(setting::emitter_exponent, options.emitter_exponent);
        settings.set(setting::emitter_backflow, options.emitter_backflow);
        if (const auto& driven = options.pressure_driven) {
            settings.set(setting::pressure_driven, true);
            set_number(setting::no_draw_pressure, driven->least_m);
            set_number(setting::full_draw_pressure, driven->needed_m);
            set_number(setting::draw_exponent, driven->exponent);
        }
        for (const auto& [setting, member, unit_s] : setting::stored_times())
            set_number(setting, static_cast<double>(operation_.times.*member) / unit_s);
    }

    void add_quality() {
        const QualityOptions& quality = inp_.quality;
        const double wall_unit = InpUnits().wall_coefficient(quality.wall_order);
        choose(setting::quality_kind, quality.kind);
        design_.settings.set(setting::chemical, qt(quality.chemical));
        design_.settings.set(setting::chemical_unit, qt(quality.unit));
        if (quality.kind == QualityKind::trace)
            design_.settings.set(setting::trace_node, design_.nodes[quality.trace_node].id);
        set_number(setting::bulk_rate, quality.bulk_per_s * seconds_per_day);
        set_number(setting::wall_rate, quality.wall / wall_unit);
        set_number(setting::bulk_order, quality.bulk_order);
        set_number(setting::tank_order, quality.tank_order);
        set_number(setting::wall_order, quality.wall_order);
        set_number(setting::reaction_limit, quality.limit);
        set_number(setting::roughness_correlation, quality.roughness_correlation / wall_unit);
        set_number(setting::diffusivity, quality.diffusivity_m2s / epanet_diffusivity_m2s);
        set_number(setting::quality_tolerance, quality.tolerance);
        for (const ItemValue& own : quality.initial) design_.nodes[own.item].initial_quality = own.value;
        for (const ItemValue& own : quality.tank_bulk_per_s)
            design_.nodes[own.item].bulk_per_day = without_noise(own.value * seconds_per_day);
        for (const ItemValue& own : quality.pipe_bulk_per_s)
            design_.links[own.item].bulk_per_day = without_noise(own.value * seconds_per_day);
        for (const ItemValue& own : quality.pipe_wall)
            design_.links[own.item].wall_per_day = without_noise(own.value / wall_unit);
        for (const QualitySource& source : quality.sources) {
            NodeRecord& node = design_.nodes[source.node];
            node.source_kind = word_for(source.kind, stored::source_kinds);
            node.source_strength = without_noise(
                source.strength / (source.kind == SourceKind::mass ? epanet::mass_source_unit : 1));
            node.source_pattern = pattern(source.pattern);
        }
    }

    void add_tables() {
        std::string controls;
        for (const Control& control : operation_.controls)
            controls += epanet::control_text(control, network_, {}) + '\n';
        for (const Control& control : inp_.disabled_controls)
            controls += epanet::control_text(control, network_, {}) + " DISABLED\n";
        std::string rules;
        for (const Rule& rule : operation_.rules) rules += epanet::rule_text(rule, network_, {}) + "\n\n";
        for (const Rule& rule : inp_.disabled_rules)
            rules += epanet::rule_text(rule, network_, {}) + "\nDISABLED\n\n";
        Table kept = make_table(compat::WkbType::NoGeometry,
                                {{"section", QMetaType::QString}, {"text", QMetaType::QString}});
        for (const KeptLine& line : inp_.kept) kept.add({qt(line.section), qt(line.text)});
        design_.tables = {{table::patterns.name, pattern_table(operation_.patterns)},
                          {table::controls.name, text_table(qt(controls))},
                          {table::rules.name, text_table(qt(rules))},
                          {table::epanet_kept.name, kept},
                          {table::catalog.name, catalog_table(design_)}};
    }

    const Inp& inp_;
    Design& design_;
    const Network& network_ = inp_.network;
    const Operation& operation_ = inp_.operation;
};

/// New pipes are measured on the map, so the planner must know if the file's are not drawn to scale.
Findings check_scale(const Design& design) {
    constexpr double most_ratio = 1.25;
    const Ground ground(design);
    std::vector<double> ratios;
    for (const LinkRecord& link : design.links) {
        const double drawn_m = ground.plan_length_m(link.path);
        if (link.kind == stored::pipe && drawn_m > 0) ratios.push_back(link.length_m.value_or(0) / drawn_m);
    }
    if (ratios.empty()) return {};
    const auto median = ratios.begin() + std::ssize(ratios) / 2;
    std::ranges::nth_element(ratios, median);
    if (*median < most_ratio && *median > 1 / most_ratio) return {};
    return {{.code = "inp_not_to_scale",
             .severity = Severity::warning,
             .texts = {{"ratio", QLocale().toString(*median, 'g', 3).toStdString()}}}};
}

}  // namespace

QString inp_file_filter() {
    return i18n("EPANET files (*.inp *.INP)");
}

Design import_design(const QString& path, const Crs& crs, Findings& findings, const Progress& progress,
                     EpanetVersion version) {
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly)) {
        throw InputError(
            Finding{.code = "inp_unreadable",
                    .texts = {{"file", path.toStdString()}, {"cause", file.errorString().toStdString()}}});
    }
    if (std::cmp_greater(file.size(), inp_most_bytes)) throw InputError(Finding{.code = code::inp_too_large});
    const QByteArray bytes = file.read(file.size());
    const Inp inp =
        read_inp({bytes.constData(), static_cast<std::size_t>(bytes.size())}, progress.part(0, 0.7), version);
    Design design{.crs = crs};
    Importer(inp, design).run();
    progress.report(0.9);
    append(findings, inp.findings);
    append(findings, check_scale(design));
    return design;
}

Findings solve_if_possible(Design& design) {
    try {
        solve_design(design);
        return {};
    } catch (const InputError& error) {
        Findings findings = error.findings();
        std::erase_if(findings, [](const Finding& finding) { return finding.severity != Severity::error; });
        findings.insert(findings.begin(), {.code = "inp_imported_unsolved"});
        for (Finding& finding : findings) finding.severity = Severity::warning;
        return findings;
    }
}

}  // namespace nascente
