#include "plugin/editing/analysis/studies.h"

#include "plugin/editing/analysis/fingerprint.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/store/settings/operation_settings.h"
#include "plugin/store/settings/risk_settings.h"

namespace nascente {

QString basis_of(const TableKind& kind, const Design& design) {
    QStringList parts{fingerprint(design)};
    const auto add = [&](const std::vector<const Setting*>& settings) {
        for (const Setting* setting : settings) {
            if (!setting->affects_results) parts << design.settings.text(*setting);
        }
    };
    if (&kind == &table::node_worst || &kind == &table::link_worst) add(setting::day_settings);
    if (&kind == &table::fire_flow) add(setting::fire_settings);
    if (&kind == &table::elevation_risk) add(setting::risk_settings);
    return parts.join(' ');
}

void keep_study(Design& design, const TableKind& kind, const Table& rows) {
    const QString basis = basis_of(kind, design);
    Table kept{.geometry = rows.geometry, .fields = rows.fields};
    kept.fields.append(compat::field("fingerprint", QMetaType::QString));
    for (const QgsFeature& row : rows.rows) kept.add(row.attributes() << basis, row.geometry());
    design.tables[kind.name] = kept;
}

void drop_stale_studies(Design& design) {
    for (const TableKind* kind :
         {&table::node_worst, &table::link_worst, &table::fire_flow, &table::shut_nodes, &table::shut_houses,
          &table::shut_links, &table::elevation_risk}) {
        const Table study = design.table(*kind);
        if (!study.rows.isEmpty() && study.rows.front().attribute("fingerprint") != basis_of(*kind, design)) {
            design.tables[kind->name].rows = {};
            if (kind == &table::elevation_risk) design.tables[table::survey_points.name].rows = {};
        }
    }
}

}  // namespace nascente
