#include "plugin/store/own_operation.h"

#include <QSet>

#include "core/epanet/line.h"

namespace nascente {
namespace {

std::optional<double> number_with_any_mark(std::string word) {
    std::ranges::replace(word, ',', '.');
    return epanet::parse_number(word);
}

}  // namespace

namespace setting {

std::vector<Choice> flow_unit_choices(Choice first) {
    return {std::move(first),        {"cfs", "CFS (ft³/s)"},         {"gpm", "GPM (gal/min)"},
            {"mgd", "MGD (Mgal/d)"}, {"imgd", "IMGD (Imp. Mgal/d)"}, {"afd", "AFD (acre-ft/d)"},
            {"lps", "LPS (L/s)"},    {"lpm", "LPM (L/min)"},         {"mld", "MLD (ML/d)"},
            {"cmh", "CMH (m³/h)"},   {"cmd", "CMD (m³/d)"},          {"cms", "CMS (m³/s)"}};
}

const std::vector<StoredTime>& stored_times() {
    const auto time = [](const char* key, const char* label, Seconds Times::* member, bool in_hours) {
        const double unit_s = in_hours ? 3600 : 60;
        return StoredTime{declare<double>({.key = key,
                                           .label = label,
                                           .unit = in_hours ? "h" : "min",
                                           .fallback = static_cast<double>(Times().*member) / unit_s,
                                           .most = 1e6,
                                           .advanced = member != &Times::duration_s}),
                          member, unit_s};
    };
    static const std::vector<StoredTime> times{
        time("RUN_DURATION", i18n_noop("Duration"), &Times::duration_s, true),
        time("START_CLOCK", i18n_noop("Clock at the start"), &Times::start_clock_s, true),
        time("HYDRAULIC_STEP", i18n_noop("Hydraulic step"), &Times::hydraulic_step_s, false),
        time("PATTERN_STEP", i18n_noop("Patterns' step"), &Times::pattern_step_s, false),
        time("PATTERN_START", i18n_noop("Patterns start at"), &Times::pattern_start_s, true),
        time("REPORT_STEP", i18n_noop("Results' step"), &Times::report_step_s, false),
        time("REPORT_START", i18n_noop("Results start at"), &Times::report_start_s, true),
        time("RULE_STEP", i18n_noop("Rules' step, 0 for automatic"), &Times::rule_step_s, false),
        time("QUALITY_STEP", i18n_noop("Quality's step, 0 for automatic"), &Times::quality_step_s, false)};
    return times;
}

namespace {
const bool times_declared = !stored_times().empty();
}  // namespace

const SettingOf<double>& declare_reaction(const char* key, const char* label, double fallback,
                                          const char* unit) {
    return declare<double>({.key = key,
                            .label = label,
                            .unit = unit,
                            .fallback = fallback,
                            .least = -1e9,
                            .advanced = true,
                            .affects_results = false});
}

std::vector<const Setting*> own_operation_settings() {
    std::vector<const Setting*> all{&own_operation};
    for (const StoredTime& time : stored_times()) all.push_back(&time.setting);
    all.insert(all.end(), {&default_pattern,
                           &demand_multiplier,
                           &pressure_driven,
                           &no_draw_pressure,
                           &full_draw_pressure,
                           &draw_exponent,
                           &emitter_exponent,
                           &emitter_backflow,
                           &quality_kind,
                           &chemical,
                           &chemical_unit,
                           &trace_node,
                           &bulk_rate,
                           &wall_rate,
                           &bulk_order,
                           &tank_order,
                           &wall_order,
                           &reaction_limit,
                           &roughness_correlation,
                           &diffusivity,
                           &quality_tolerance,
                           &epanet_units});
    return all;
}

}  // namespace setting

InpUnits file_units(const Settings& settings) {
    const int choice = static_cast<int>(settings[setting::epanet_units]);
    return {.flow = choice == 0 ? FlowUnit::lps : static_cast<FlowUnit>(choice - 1),
            .pressure = settings[setting::epanet_pressure],
            .specific_gravity = settings[setting::specific_gravity]};
}

QString table_text(const Table& table) {
    QStringList lines;
    for (const QgsFeature& row : table.rows) lines << row.attribute("text").toString();
    return lines.join('\n');
}

Table text_table(const QString& text) {
    Table table = make_table(compat::WkbType::NoGeometry, {{"text", QMetaType::QString}});
    if (text.trimmed().isEmpty()) return table;
    for (const QString& line : text.trimmed().split('\n')) table.add({line});
    return table;
}

std::vector<Pattern> read_patterns(const Table& table) {
    std::vector<Pattern> patterns;
    QSet<QString> ids;
    for (const QgsFeature& row : table.rows) {
        const QString id = row.attribute("id").toString();
        Pattern& pattern = patterns.emplace_back(Pattern{.id = id.toStdString()});
        if (id.isEmpty() || ids.contains(id))
            throw InputError(Finding{.code = "pattern_id_bad", .texts = {{"pattern", pattern.id}}});
        ids.insert(id);
        const std::string factors = row.attribute("factors").toString().replace(';', ' ').toStdString();
        const epanet::Line line({.text = factors});
        for (const std::string& word : line.words()) {
            const std::optional<double> factor = number_with_any_mark(word);
            if (!factor)
                throw InputError(Finding{.code = "pattern_unreadable",
                                         .texts = {{"pattern", pattern.id}, {"value", word}}});
            pattern.factors.push_back(*factor);
        }
    }
    return patterns;
}

Table pattern_table(const std::vector<Pattern>& patterns) {
    Table table = make_table(compat::WkbType::NoGeometry,
                             {{"id", QMetaType::QString}, {"factors", QMetaType::QString}});
    for (const Pattern& pattern : patterns) {
        QStringList factors;
        for (const double factor : pattern.factors) factors << qt(epanet::number_word(factor));
        table.add({qt(pattern.id), factors.join(' ')});
    }
    return table;
}

std::optional<std::vector<DemandCategory>> parse_categories(const QString& text) {
    std::vector<DemandCategory> categories;
    for (std::string rest = text.toStdString(); !rest.empty();) {
        const epanet::Line line({.text = rest});
        if (line.size() > 0) {
            const std::optional<double> base_lps = number_with_any_mark(line.word(0));
            if (!base_lps) return std::nullopt;
            QStringList name;
            for (std::size_t at = 2; at < line.size(); ++at) name << qt(line.word(at));
            categories.push_back({*base_lps,
                                  line.size() > 1 && line.word(1) != "*" ? qt(line.word(1)) : QString(),
                                  name.join(' ')});
        }
        rest = line.comment();
    }
    return categories;
}

QString categories_text(const std::vector<DemandCategory>& categories) {
    const auto word = [](const QString& text) { return qt(epanet::id_word(text.toStdString())); };
    QStringList parts;
    for (const DemandCategory& category : categories) {
        const QStringList words{QString::number(category.base_lps, 'g', 14),
                                category.pattern.isEmpty() ? "*" : word(category.pattern),
                                word(category.name)};
        parts << words.join(' ').trimmed();
    }
    return parts.join("; ");
}

double categories_total_lps(const QString& text) {
    double total_lps = 0;
    for (const DemandCategory& category : parse_categories(text).value_or(std::vector<DemandCategory>()))
        total_lps += category.base_lps;
    return total_lps;
}

QString steady_moment(const Settings& settings) {
    return settings[setting::own_operation] ? i18n("at the start") : i18n("at peak hour");
}

}  // namespace nascente
