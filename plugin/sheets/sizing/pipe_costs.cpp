#include "plugin/sheets/sizing/pipe_costs.h"

#include "plugin/store/catalog.h"

namespace nascente {

QString catalog_currency(const Design& design) {
    for (const CatalogEntry& entry : catalog_entries(design)) {
        if (!entry.currency.isEmpty()) return entry.currency == "BRL" ? QStringLiteral("R$") : entry.currency;
    }
    return {};
}

QVariant whole_cost(const PipeCosts& costs) {
    return costs.unpriced_length_m == 0 ? QVariant(costs.priced.cost) : QVariant();
}

QString shown_money(const Design& design, double amount) {
    // QGIS leaves the thousands unparted, unless it is told otherwise.
    QLocale locale;
    locale.setNumberOptions(QLocale::DefaultNumberOptions);
    return (catalog_currency(design) + ' ' + locale.toString(amount, 'f', 2)).trimmed();
}

QString shown_cost(const Design& design, const PipeCosts& costs) {
    if (costs.unpriced_length_m == 0) return shown_money(design, costs.priced.cost);
    if (costs.priced.length_m == 0) return i18n("unpriced");
    return i18n("%1 plus %2 m unpriced")
        .arg(shown_money(design, costs.priced.cost), shown(costs.unpriced_length_m, 0));
}

DataTable cost_table(const Design& design, const std::vector<CostColumns>& sizings) {
    const std::vector<CatalogEntry> entries = catalog_entries(design);
    const QString currency = catalog_currency(design);
    const QString money = currency.isEmpty() ? i18n("cost") : currency;
    DataTable table{"cost_by_size",
                    i18n("Length and cost by size"),
                    {{"size", i18n("Size")},
                     {"cost_per_m", i18n("Price (%1/m)").arg(money), 2},
                     {"price_date", i18n("Price of")}}};
    QVariantList unpriced{i18n("Unpriced"), QVariant(), QVariant()};
    QVariantList total{i18n("Total"), QVariant(), QVariant()};
    bool any_unpriced = false;
    for (const auto& [length_name, cost_name, title, costs] : sizings) {
        table.columns.push_back({length_name, title + " (m)", 2});
        table.columns.push_back({cost_name, QStringLiteral("%1 (%2)").arg(title, money), 2});
        unpriced << costs.unpriced_length_m << QVariant();
        total << costs.priced.length_m + costs.unpriced_length_m
              << (costs.priced.length_m > 0 ? QVariant(costs.priced.cost) : QVariant());
        any_unpriced = any_unpriced || costs.unpriced_length_m > 0;
    }
    for (std::size_t size = 0; size < entries.size(); ++size) {
        const CatalogEntry& entry = entries[size];
        QVariantList row{entry.label(), entry.cost_per_m,
                         entry.price_date.isEmpty() ? i18n("no date") : entry.price_date};
        bool used = false;
        for (const CostColumns& sizing : sizings) {
            const SizeCost& part = sizing.costs.by_size.at(size);
            row << part.length_m << part.cost;
            used = used || part.length_m > 0;
        }
        if (used) table.rows.push_back(row);
    }
    if (any_unpriced) {
        table.rows.push_back(unpriced);
        total[0] = i18n("Total, with no cost for the unpriced");
    }
    table.stressed_rows = {table.rows.size()};
    table.rows.push_back(total);
    return table;
}

}  // namespace nascente
