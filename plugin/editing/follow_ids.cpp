#include "plugin/editing/follow_ids.h"

#include <QSet>

#include "core/epanet/logic.h"
#include "core/epanet/mentions.h"
#include "plugin/editing/houses.h"
#include "plugin/store/own_operation.h"
#include "plugin/store/schema.h"

namespace nascente {
namespace {

/// By the old ID; empty for what is gone.
using IdChanges = std::map<std::string, std::optional<std::string>>;

template <class Record>
IdChanges id_changes(const std::vector<Record>& before, const std::vector<Record>& now) {
    QHash<QgsFeatureId, QString> by_fid;
    QSet<QString> ids;
    for (const Record& record : now) {
        by_fid[record.fid] = record.id;
        ids.insert(record.id);
    }
    IdChanges changes;
    for (const Record& old : before) {
        if (old.fid != FID_NULL && by_fid.contains(old.fid)) {
            if (by_fid[old.fid] != old.id) changes[old.id.toStdString()] = by_fid[old.fid].toStdString();
        } else if (!ids.contains(old.id)) {
            changes[old.id.toStdString()] = std::nullopt;
        }
    }
    return changes;
}

QString followed_controls(const QString& text, const epanet::Renamer& rename, QStringList& disabled) {
    QStringList lines = text.split('\n');
    for (QString& row : lines) {
        const std::string old = row.toStdString();
        if (const auto renamed = epanet::with_ids("CONTROLS", old, rename)) {
            row = qt(*renamed);
        } else if (const epanet::Line line({.text = old}); !epanet::is_disabled(line)) {
            disabled << row;
            std::vector<std::string> words = line.words();
            words.emplace_back("DISABLED");
            row = qt(epanet::joined_line("CONTROLS", words, line.comment()));
        }
    }
    return lines.join('\n');
}

QString followed_rules(const QString& text, const epanet::Renamer& rename, QStringList& disabled) {
    QStringList lines;
    QString heading;
    bool is_broken = false;
    int after_last_clause = 0;
    const auto close_rule = [&] {
        if (!std::exchange(is_broken, false)) return;
        lines.insert(after_last_clause, "DISABLED");
        disabled << heading;
    };
    for (const QString& row : text.split('\n')) {
        const std::string old = row.toStdString();
        const epanet::Line line({.text = old});
        if (line.is(0, "RULE")) {
            close_rule();
            heading = row;
        }
        const auto renamed = epanet::with_ids("RULES", old, rename);
        is_broken = (is_broken || !renamed) && !line.is(0, "DISABLED");
        lines << qt(renamed.value_or(old));
        if (line.size() > 0) after_last_clause = static_cast<int>(lines.size());
    }
    close_rule();
    return lines.join('\n');
}

Table followed_kept_lines(const Table& old, const epanet::Renamer& rename) {
    Table kept{.fields = old.fields};
    for (QgsFeature row : old.rows) {
        const auto text = epanet::with_ids(row.attribute("section").toString().toStdString(),
                                           row.attribute("text").toString().toStdString(), rename);
        if (!text) continue;
        row.setAttribute("text", qt(*text));
        kept.rows << row;
    }
    return kept;
}

}  // namespace

Findings follow_ids(const Design& before, Design& design) {
    if (!design.tables.contains(table::controls.name) && !design.tables.contains(table::rules.name))
        return {};
    const std::array changes{id_changes(before.nodes, design.nodes), id_changes(before.links, design.links)};
    if (changes[0].empty() && changes[1].empty()) return {};
    const epanet::Renamer rename = [&](epanet::IdKind kind,
                                       const std::string& id) -> std::optional<std::string> {
        if (kind > epanet::IdKind::link) return id;
        const IdChanges& changed = changes.at(static_cast<std::size_t>(kind));
        return changed.contains(id) ? changed.at(id) : id;
    };
    QStringList disabled;
    design.tables[table::controls.name] =
        text_table(followed_controls(table_text(design.table(table::controls)), rename, disabled));
    design.tables[table::rules.name] =
        text_table(followed_rules(table_text(design.table(table::rules)), rename, disabled));
    if (design.tables.contains(table::epanet_kept.name))
        design.tables[table::epanet_kept.name] =
            followed_kept_lines(design.table(table::epanet_kept), rename);
    const std::string traced = design.settings[setting::trace_node].toStdString();
    if (const auto now = rename(epanet::IdKind::node, traced); now && *now != traced)
        design.settings.set(setting::trace_node, qt(*now));
    if (disabled.isEmpty()) return {};
    return {{.code = "controls_disabled",
             .severity = Severity::warning,
             .values = {{"count", disabled.size()}},
             .texts = {{"lines", disabled.mid(0, 5).join("; ").toStdString()}}}};
}

void merge_operation(NodeRecord& kept, const NodeRecord& other) {
    if (kept.point_demand_lps.value_or(0) == 0 && !other.pattern.isEmpty()) kept.pattern = other.pattern;
    QStringList categories{kept.demand_categories, other.demand_categories};
    const double rest_lps =
        other.point_demand_lps.value_or(0) - categories_total_lps(other.demand_categories);
    if (other.pattern != kept.pattern && std::abs(rest_lps) > demand_slack_lps)
        categories << categories_text({{rest_lps, other.pattern}});
    categories.removeAll(QString());
    const QString pattern = other.is_source() ? other.pattern : kept.pattern;
    if (other.emitter_lps) kept.emitter_lps = kept.emitter_lps.value_or(0) + *other.emitter_lps;
    static const NodeRecord blank;
    for (const RecordField<NodeRecord>& field : record_fields<NodeRecord>()) {
        if (!field.operational) continue;
        std::visit(
            [&](auto member) {
                if (kept.*member == blank.*member) kept.*member = other.*member;
            },
            field.member);
    }
    kept.pattern = pattern;
    kept.demand_categories = categories.join("; ");
}

}  // namespace nascente
