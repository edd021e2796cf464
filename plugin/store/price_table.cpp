#include "plugin/store/price_table.h"

#include <QFileInfo>

#include "plugin/store/catalog.h"
#include "plugin/store/cell_grid.h"
#include "plugin/store/settings/budget_settings.h"
#include "plugin/store/unit_prices.h"

namespace nascente {
namespace {

/// SINAPI collects each state's prices in its capital.
QString state_of(const QString& locality) {
    static const QStringList capitals =
        QStringLiteral(
            "riobranco AC maceio AL macapa AP manaus AM salvador BA fortaleza CE brasilia DF vitoria ES "
            "goiania GO saoluis MA cuiaba MT campogrande MS belohorizonte MG belem PA joaopessoa PB "
            "curitiba PR recife PE teresina PI riodejaneiro RJ natal RN portoalegre RS portovelho RO "
            "boavista RR florianopolis SC saopaulo SP aracaju SE palmas TO")
            .split(' ');
    for (int i = 0; i < capitals.size(); i += 2) {
        if (plain_key(locality).contains(capitals[i])) return capitals[i + 1];
    }
    return locality.section('-', -1).simplified().left(30);
}

void read_heading(PriceTable& table) {
    constexpr int most_rows = 12;
    static const QRegularExpression month(R"((?:coleta|pre[cç]o|refer[eê]ncia)\s*:\s*(\d\d)/(\d{4}))",
                                          QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression locality(R"(localidade\s*:\s*([^\n:]+))",
                                             QRegularExpression::CaseInsensitiveOption);
    QString heading;
    int rows = 0;
    try {
        read_cell_grids(table.path).front().scan([&](const GridRow& row) {
            for (const GridCell& cell : row.cells) heading += cell.value.toString() + '\n';
            return ++rows < most_rows;
        });
    } catch (const InputError&) {
        heading.clear();  // It is split at another separator, and so is not Caixa's.
    }
    if (const QRegularExpressionMatch found = month.match(heading); found.hasMatch())
        table.month = found.captured(2) + '-' + found.captured(1);
    const QRegularExpressionMatch found = locality.match(heading);
    table.source =
        found.hasMatch() ? "SINAPI " + state_of(found.captured(1)) : QFileInfo(table.path).completeBaseName();
}

Number price_in(const PriceTable& table, const QString& code) {
    const auto found = table.prices.constFind(price_key(code));
    if (found == table.prices.cend()) return std::nullopt;
    for (const auto& [price, line] : *found) {
        if (price < 0 || price != found->front().first)
            throw InputError(
                Finding{.code = "price_in_doubt",
                        .values = {{"line", line}},
                        .texts = {{"file", table.path.toStdString()}, {"code", code.toStdString()}}});
    }
    return found->front().first;
}

/// That of the shipped size with the same kind of pipe, bore and class.
QString usual_code(const CatalogEntry& own) {
    const auto entries_of = [](const char* key) {
        return catalog_entries({.tables = {{table::catalog.name, shipped_catalog(key)}}});
    };
    static const std::array shipped{entries_of("pvc_solvent"), entries_of("hdpe_classes")};
    for (const std::vector<CatalogEntry>& entries : shipped) {
        for (const CatalogEntry& entry : entries) {
            if (entry.family() == own.family() && entry.bore_mm == own.bore_mm &&
                entry.pressure_class_mpa == own.pressure_class_mpa)
                return entry.price_code;
        }
    }
    return {};
}

int reprice_catalog(Design& design, const PriceTable& prices) {
    Table catalog = tidy_catalog(catalog_table(design), design.settings);
    const std::vector<CatalogEntry> entries = catalog_entries(design);
    int count = 0;
    for (int i = 0; i < catalog.rows.size(); ++i) {
        const CatalogEntry& entry = entries[i];
        const bool in_reais = QStringList{"", "BRL", "R$"}.contains(entry.currency);
        QString code = entry.price_code.isEmpty() && in_reais ? usual_code(entry) : entry.price_code;
        Number price = price_in(prices, code);
        if (!price) {
            code.clear();
            price = price_in(prices, entry.material + ' ' + QString::number(entry.nominal_mm));
        }
        if (!price) continue;
        ++count;
        QStringList placeholders = entry.placeholders.split("; ", Qt::SkipEmptyParts);
        placeholders.removeAll("price");
        QgsFeature& row = catalog.rows[i];
        row.setAttribute("cost_per_m", *price);
        row.setAttribute("price_code", code);
        row.setAttribute("price_source", prices.source);
        row.setAttribute("price_date", prices.month);
        row.setAttribute("placeholders", placeholders.join("; "));
    }
    if (count > 0) design.tables[table::catalog.name] = catalog;
    return count;
}

}  // namespace

QString price_key(const QString& code) {
    static const QRegularExpression zeros(R"(^0+(?=.)|(?<=\d)[.,]0$)");
    return code.simplified().toLower().remove(zeros);
}

PriceTable read_price_table(const QString& path, Findings& findings) {
    const std::vector<WantedColumn> columns{
        {"code",
         {"código", "cód", "código do insumo", "código da composição", "código sinapi", "sinapi",
          "sinapi code", "price_code"},
         false,
         true},
        {"price",
         {"preço", "preço R$", "preço mediano", "preço mediano R$", "preço unitário", "custo", "custo total",
          "custo unitário", "valor", "unit price", "cost"},
         true,
         true}};
    PriceTable table{.path = path};
    for (const QgsFeature& row : read_table(path, columns, {.findings = &findings}).rows) {
        const QString key = price_key(row.attribute("code").toString());
        // Caixa leaves a price that was not collected blank, or zero.
        const double price = row.attribute("price").toDouble();
        if (!key.isEmpty() && price != 0) table.prices[key].emplace_back(price, row.id());
    }
    std::erase_if(findings, [](const Finding& finding) {
        return finding.is(code::table_columns_unread, code::table_totals);
    });
    read_heading(table);
    return table;
}

int take_prices(Design& design, const PriceTable& table) {
    if (!design.settings.entered(setting::itemised))
        design.settings.entries[setting::itemised.key] = {"true"};
    int count = reprice_catalog(design, table);
    Table prices = unit_price_table(design);
    for (QgsFeature& row : prices.rows) {
        const Number by_code = price_in(table, row.attribute("code").toString());
        const Number price = by_code ? by_code : price_in(table, row.attribute("item").toString());
        if (!price) continue;
        ++count;
        if (!by_code) row.setAttribute("code", QString());
        row.setAttribute("price", *price);
        row.setAttribute("source", table.source);
        row.setAttribute("price_date", table.month);
    }
    design.tables[table::unit_prices.name] = prices;
    return count;
}

}  // namespace nascente
