#include "plugin/store/unit_prices.h"

#include "plugin/store/profiles.h"
#include "plugin/store/schema.h"
#include "plugin/store/settings/budget_settings.h"

namespace nascente {
namespace {

PriceList price_list_of(const Table& table) {
    PriceList list;
    for (const QgsFeature& row : table.rows) {
        const auto text = [&](const char* column) {
            return row.attribute(column).toString().trimmed().toStdString();
        };
        const Number price = number_in(row, "price");
        const UnitPrice listed{or_nan(price), {text("code"), text("source"), text("price_date")}};
        if (!(listed.price >= 0) || text("item").empty() || !list.emplace(text("item"), listed).second)
            throw InputError(Finding{.code = "unit_price_impossible",
                                     .values = {{"row", row.id()}},
                                     .texts = {{"item", text("item")}}});
    }
    return list;
}

}  // namespace

const std::vector<std::pair<WantedColumn, const char*>>& unit_price_columns() {
    static const std::vector<std::pair<WantedColumn, const char*>> columns{
        {{"item", {}, false, true}, i18n_noop("Item")},
        {{"code", {"código"}, false}, i18n_noop("Code")},
        {{"price", {"preço"}, true, true}, i18n_noop("Unit price")},
        {{"source", {"fonte"}, false}, i18n_noop("Price from")},
        {{"price_date", {"data"}, false}, i18n_noop("Price of")}};
    return columns;
}

Table tidy_unit_prices(const Table& table) {
    constexpr auto text = QMetaType::QString;
    Table tidy =
        make_table(compat::WkbType::NoGeometry,
                   {{"item", text}, {"code", text}, {"price"}, {"source", text}, {"price_date", text}});
    for (const auto& [item, listed] : price_list_of(table))
        tidy.add({qt(item), qt(listed.origin.code), listed.price, qt(listed.origin.source),
                  qt(listed.origin.date)});
    return tidy;
}

Table read_unit_prices(const QString& path) {
    std::vector<WantedColumn> wanted;
    for (const auto& column : unit_price_columns()) wanted.push_back(column.first);
    return tidy_unit_prices(read_table(path, wanted, {.most_rows = 10'000}));
}

const Table& shipped_unit_prices() {
    static const Table shipped = read_unit_prices(":/nascente/prices/sinapi.csv");
    return shipped;
}

Table unit_price_table(const Design& design) {
    const Table own = design.table(table::unit_prices);
    if (!own.rows.isEmpty()) return own;
    if (const QString currency = design.settings[setting::currency]; currency != "BRL" && currency != "R$")
        throw InputError(Finding{.code = "profile_without_rate",
                                 .texts = {{"currency", currency.toStdString()}, {"key", "UNIT_PRICES"}}});
    return shipped_unit_prices();
}

Itemised itemised_of(const Design& design) {
    const Settings& settings = design.settings;
    if (!settings[setting::itemised]) return {};
    const QStringList given = settings[setting::lump_sums].split(' ');
    const auto has_no_sum = [&](int place) {
        return !settings.entries.value(lump_sum_keys[place]).entered && !given.contains(lump_sum_keys[place]);
    };
    return {std::make_shared<const PriceList>(price_list_of(unit_price_table(design))),
            has_no_sum(0),
            has_no_sum(1),
            has_no_sum(2),
            has_no_sum(3),
            has_no_sum(4)};
}

void keep_unit_prices(Design& design) {
    if (design.settings[setting::itemised]) design.tables[table::unit_prices.name] = unit_price_table(design);
}

}  // namespace nascente
