#include "plugin/store/catalog.h"

#include <set>

#include "core/common/units.h"
#include "plugin/store/materials.h"
#include "plugin/store/own_operation.h"
#include "plugin/store/schema.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

/// Bores are listed to a tenth of a millimetre.
constexpr double same_bore_mm = 0.051;

// No pipe has more.
constexpr double widest_mm = 5000;
constexpr double strongest_mpa = 7;
constexpr double smoothest_c = 200;
constexpr double fastest_ms = 20;

Table blank_catalog() {
    Table table;
    for (const auto& [column, heading] : catalog_columns()) {
        table.fields.append(
            compat::field(column.name, column.numeric ? QMetaType::Double : QMetaType::QString));
    }
    return table;
}

CatalogEntry to_entry(const QgsFeature& row) {
    const double bore_mm = or_nan(number_in(row, "diameter_mm"));
    return {row.attribute("material").toString().trimmed(),
            number_in(row, "nominal_mm").value_or(bore_mm),
            bore_mm,
            number_in(row, "pressure_class_mpa"),
            number_in(row, "roughness_mm"),
            number_in(row, "hazen_williams_c"),
            number_in(row, "flamant_b"),
            number_in(row, "max_velocity_ms"),
            or_nan(number_in(row, "cost_per_m")),
            row.attribute("currency").toString(),
            row.attribute("price_date").toString(),
            row.attribute("placeholders").toString(),
            number_in(row, "manning_n"),
            number_in(row, "outside_mm"),
            row.attribute("price_code").toString().trimmed(),
            row.attribute("price_source").toString()};
}

void check_entry(const CatalogEntry& entry, QgsFeatureId row) {
    const auto require = [&](const char* column, const Number& value, double least, double most) {
        if (!value || (*value >= least && *value <= most)) return;
        throw InputError(
            Finding{.code = "catalog_value",
                    .values = {{"row", row}},
                    .texts = {{"column", column},
                              {"value", std::isnan(*value) ? "" : QLocale().toString(*value).toStdString()},
                              {"least", QLocale().toString(least).toStdString()},
                              {"most", QLocale().toString(most, 'f', 0).toStdString()}}});
    };
    require("diameter_mm", entry.bore_mm, 5, widest_mm);
    require("nominal_mm", entry.nominal_mm, 5, widest_mm);
    require("outside_mm", entry.outside_mm, entry.bore_mm, 2 * entry.bore_mm);
    require("cost_per_m", entry.cost_per_m, 0, 1e9);
    require("pressure_class_mpa", entry.pressure_class_mpa, 0.05, strongest_mpa);
    require("roughness_mm", entry.roughness_mm, 0, entry.bore_mm / 4);
    require("hazen_williams_c", entry.hazen_williams_c, 20, smoothest_c);
    require("flamant_b", entry.flamant_b, 1e-5, 1);
    require("manning_n", entry.manning_n, 0.001, 1);
    require("max_velocity_ms", entry.max_velocity_ms, 0.05, fastest_ms);
}

/// A material with no class in its name, such as "PVC PBA", takes the one with the pipe's bore or class.
const CatalogEntry* entry_named(const std::vector<CatalogEntry>& entries, const LinkRecord& link) {
    const CatalogEntry* alike = nullptr;
    for (const CatalogEntry& entry : entries) {
        if (entry.nominal_mm != link.nominal_mm ||
            !entry.material.startsWith(link.material, Qt::CaseInsensitive))
            continue;
        if (entry.material.size() == link.material.size()) return &entry;
        const bool agrees = link.bore_mm ? std::abs(entry.bore_mm - *link.bore_mm) < same_bore_mm
                                         : entry.pressure_class_mpa == link.pressure_class_mpa;
        if (agrees ||
            (alike == nullptr && (link.material.isEmpty() || (!link.bore_mm && !link.pressure_class_mpa))))
            alike = &entry;
    }
    return alike;
}

const CatalogEntry* entry_with_bore(const std::vector<CatalogEntry>& entries, const LinkRecord& link) {
    const auto found = std::ranges::find_if(entries, [&](const CatalogEntry& entry) {
        return std::abs(entry.bore_mm - or_nan(link.bore_mm)) < same_bore_mm;
    });
    return found == entries.end() ? nullptr : &*found;
}

void name_after_bore(LinkRecord& link, const std::vector<CatalogEntry>& entries) {
    const CatalogEntry* entry = entry_with_bore(entries, link);
    link.material = entry != nullptr ? entry->material : QString();
    link.nominal_mm = entry != nullptr ? entry->nominal_mm : Number();
    link.pressure_class_mpa = entry != nullptr ? entry->pressure_class_mpa : Number();
}

}  // namespace

QString CatalogEntry::label() const {
    return catalog_size_text(material, nominal_mm);
}

PipeFamily CatalogEntry::family() const {
    static const QRegularExpression names(R"((pba)|(defofo)|(pvc.*\bsol[dv])|(hdpe|pead|\bpe[ -]?(80|100)))",
                                          QRegularExpression::CaseInsensitiveOption);
    const QRegularExpressionMatch match = names.match(material);
    return static_cast<PipeFamily>(
        std::clamp(match.lastCapturedIndex(), 0, static_cast<int>(PipeFamily::hdpe)));
}

const std::vector<Choice>& shipped_catalogs() {
    static const std::vector<Choice> shipped{{"hdpe_sdr17", i18n_noop("HDPE SDR 17")},
                                             {"hdpe_classes", i18n_noop("HDPE in three classes, and steel")},
                                             {"pvc", i18n_noop("PVC PBA and DEFOFO")},
                                             {"pvc_solvent", i18n_noop("Solvent PVC, PBA and DEFOFO")}};
    return shipped;
}

const std::vector<std::pair<WantedColumn, const char*>>& catalog_columns() {
    static const std::vector<std::pair<WantedColumn, const char*>> columns{
        {{"material", {}, false}, i18n_noop("Material")},
        {{.name = "nominal_mm",
          .aliases = {"nominal", "nominal size", "nominal size mm", "nominal diameter", "nominal diameter mm",
                      "dn", "dn mm", "diâmetro nominal", "diâmetro nominal mm"},
          .most = widest_mm},
         i18n_noop("Nominal (mm)")},
        {{.name = "diameter_mm",
          .aliases = {"bore_mm", "bore", "inner diameter", "inner diameter mm", "internal diameter",
                      "internal diameter mm", "di", "di mm", "diâmetro interno", "diâmetro interno mm",
                      "diâmetro mm"},
          .required = true,
          .most = widest_mm},
         i18n_noop("Bore (mm)")},
        {{.name = "pressure_class_mpa",
          .aliases = {"class mpa", "classe mpa", "classe de pressão mpa"},
          .most = strongest_mpa},
         i18n_noop("Class (MPa)")},
        {{"roughness_mm", {"rugosidade mm", "rugosidade absoluta mm"}}, i18n_noop("Roughness (mm)")},
        {{.name = "hazen_williams_c",
          .aliases = {"c", "coeficiente c", "c de hazen-williams"},
          .most = smoothest_c},
         i18n_noop("Hazen-Williams C")},
        {{"flamant_b", {"b de flamant"}}, i18n_noop("Flamant b")},
        {{.name = "max_velocity_ms",
          .aliases = {"max velocity", "maximum velocity m/s", "greatest velocity m/s", "velocidade máxima",
                      "velocidade máxima m/s"},
          .most = fastest_ms},
         i18n_noop("Maximum velocity (m/s)")},
        {{"cost_per_m",
          {"cost", "price", "price per m", "custo", "custo por m", "preço", "preço por m", "preço R$/m",
           "preço por metro", "custo por metro", "custo R$/m"},
          true,
          true},
         i18n_noop("Price per m")},
        {{"currency", {"moeda"}, false}, i18n_noop("Currency")},
        {{"price_date", {"date", "price of", "data", "preço de", "data do preço"}, false},
         i18n_noop("Price of")},
        {{"placeholders", {"provisórios"}, false}, i18n_noop("Placeholders")},
        {{"manning_n", {"n de manning"}}, i18n_noop("Manning n")},
        {{.name = "outside_mm",
          .aliases = {"od_mm", "od", "outside diameter", "outside diameter mm", "de", "de mm",
                      "diâmetro externo", "diâmetro externo mm"},
          .most = widest_mm},
         i18n_noop("Outside (mm)")},
        {{"price_code", {"code", "sinapi", "sinapi code", "código", "código sinapi"}, false},
         i18n_noop("Code")},
        {{"price_source", {"source", "fonte"}, false}, i18n_noop("Price from")}};
    return columns;
}

Table tidy_catalog(const Table& table, const Settings& settings) {
    constexpr double least_hazen_williams_c = 20;
    constexpr double most_flamant_b = 0.001;
    const auto law = settings[setting::head_loss_law];
    std::vector<CatalogEntry> entries;
    QSet<QString> labels;
    std::set<QString> currencies;
    for (const QgsFeature& row : table.rows) {
        CatalogEntry& entry = entries.emplace_back(to_entry(row));
        if (const Number plain = number_in(row, "roughness")) {
            Number& meant = *plain >= least_hazen_williams_c                         ? entry.hazen_williams_c
                            : law == HeadLossLaw::flamant && *plain < most_flamant_b ? entry.flamant_b
                            : law == HeadLossLaw::chezy_manning                      ? entry.manning_n
                                                                                     : entry.roughness_mm;
            if (!meant)
                meant = *plain * (&meant == &entry.roughness_mm ? file_units(settings).length_m() : 1);
        }
        check_entry(entry, row.id());
        if (!entry.currency.isEmpty())
            currencies.insert(entry.currency.normalized(QString::NormalizationForm_KC).toUpper().remove('.'));
        // Not its label, which depends on the language.
        const QString stored_size = entry.material.toLower() + ' ' + QString::number(entry.nominal_mm);
        if (labels.contains(stored_size)) {
            throw InputError(Finding{.code = "catalog_size_twice",
                                     .values = {{"row", row.id()}},
                                     .texts = {{"size", entry.label().toStdString()}}});
        }
        labels.insert(stored_size);
    }
    if (entries.empty()) throw InputError(Finding{.code = "catalog_empty"});
    if (currencies.size() > 1) throw InputError(Finding{.code = "catalog_currencies"});
    std::ranges::stable_sort(entries, {}, &CatalogEntry::bore_mm);
    Table tidy = blank_catalog();
    for (const CatalogEntry& e : entries) {
        tidy.add({e.material, e.nominal_mm, e.bore_mm, cell(or_nan(e.pressure_class_mpa)),
                  cell(or_nan(e.roughness_mm)), cell(or_nan(e.hazen_williams_c)), cell(or_nan(e.flamant_b)),
                  cell(or_nan(e.max_velocity_ms)), e.cost_per_m, e.currency, e.price_date, e.placeholders,
                  cell(or_nan(e.manning_n)), cell(or_nan(e.outside_mm)), e.price_code, e.price_source});
    }
    return tidy;
}

Table read_catalog(const QString& path, const Settings& settings, Findings* findings) {
    if (is_shipped_catalog(path)) return shipped_catalog(path);
    constexpr int most_sizes = 10'000;
    std::vector<WantedColumn> wanted{{"roughness", {"rugosidade"}}};
    for (const auto& column : catalog_columns()) wanted.push_back(column.first);
    return tidy_catalog(read_table(path, wanted, {.most_rows = most_sizes, .findings = findings}), settings);
}

bool is_shipped_catalog(const QString& key) {
    return std::ranges::any_of(shipped_catalogs(), [&](const Choice& shipped) { return key == shipped.key; });
}

Table shipped_catalog(const QString& key) {
    return read_catalog(":/nascente/catalogs/" + key + ".csv", {});
}

Table catalog_table(const Design& design) {
    static const Table usual = shipped_catalog(shipped_catalogs().front().key);
    return design.table(table::catalog).rows.isEmpty() ? usual : design.table(table::catalog);
}

std::vector<CatalogEntry> catalog_entries(const Design& design) {
    std::vector<CatalogEntry> entries;
    const Table table = catalog_table(design);
    for (const QgsFeature& row : table.rows) check_entry(entries.emplace_back(to_entry(row)), row.id());
    std::ranges::stable_sort(entries, {}, &CatalogEntry::bore_mm);
    return entries;
}

Catalog to_catalog(const Design& design) {
    const Roughness usual = usual_roughness(design.settings);
    Catalog catalog;
    for (const CatalogEntry& entry : catalog_entries(design)) {
        catalog.push_back({entry.material.toStdString(), entry.nominal_mm, entry.bore_mm / mm_per_m,
                           roughness_of(entry, usual),
                           head_of_mpa(entry.pressure_class_mpa.value_or(no_limit)),
                           size_velocity_limit_ms(design.settings, entry.nominal_mm, entry.max_velocity_ms),
                           entry.cost_per_m, entry.outside_mm.value_or(0) / mm_per_m, entry.family()});
    }
    return catalog;
}

const CatalogEntry* entry_of(const std::vector<CatalogEntry>& entries, const LinkRecord& link) {
    if (!link.nominal_mm) return entry_with_bore(entries, link);
    const CatalogEntry* entry = entry_named(entries, link);
    return entry != nullptr && std::abs(entry->bore_mm - or_nan(link.bore_mm)) < same_bore_mm ? entry
                                                                                              : nullptr;
}

CatalogEntry entry_for(const Design& design, const PipeSize& size) {
    const std::vector<CatalogEntry> entries = catalog_entries(design);
    return *entry_named(entries, {.material = qt(size.material), .nominal_mm = size.nominal_mm});
}

void give_size(LinkRecord& link, const CatalogEntry& entry) {
    link.material = entry.material;
    link.nominal_mm = entry.nominal_mm;
    link.bore_mm = entry.bore_mm;
    link.pressure_class_mpa = entry.pressure_class_mpa;
    link.roughness_mm = entry.roughness_mm;
    link.hazen_williams_c = entry.hazen_williams_c;
    link.flamant_b = entry.flamant_b;
    link.manning_n = entry.manning_n;
}

double new_pipe_bore_mm(const Design& design) {
    const double wanted_mm = design.settings[setting::new_pipe_bore];
    if (design.settings.entered(setting::new_pipe_bore)) return wanted_mm;
    const std::vector<CatalogEntry> entries = catalog_entries(design);
    // The cheapest that is as wide, so that it is no stronger than it need be.
    return std::ranges::min(entries, {},
                            [&](const CatalogEntry& entry) {
                                return std::tuple(std::max(wanted_mm - same_bore_mm - entry.bore_mm, 0.0),
                                                  std::abs(entry.bore_mm - wanted_mm) >= same_bore_mm,
                                                  entry.cost_per_m);
                            })
        .bore_mm;
}

Findings follow_catalog(const Design& before, Design& design) {
    const bool new_catalog = !catalog_table(before).shares_rows_with(catalog_table(design));
    design.tables[table::catalog.name] = catalog_table(design);
    const std::vector<CatalogEntry> entries = catalog_entries(design);
    QHash<QgsFeatureId, const LinkRecord*> earlier;
    for (const LinkRecord& link : before.links) earlier[link.fid] = &link;
    earlier.remove(FID_NULL);

    Finding unknown{.code = "size_not_in_catalog", .severity = Severity::warning};
    const LinkRecord blank;
    const double usual_bore_mm = new_pipe_bore_mm(design);
    for (LinkRecord& link : design.links) {
        if (link.kind != stored::pipe) continue;
        const LinkRecord& old = *earlier.value(link.fid, &blank);
        const bool renamed = link.nominal_mm != old.nominal_mm || link.material != old.material;
        const bool rebored = link.bore_mm != old.bore_mm;
        const CatalogEntry* named = link.nominal_mm ? entry_named(entries, link) : nullptr;
        if (named != nullptr && ((renamed && !rebored) || (new_catalog && !link.locked && !rebored))) {
            give_size(link, *named);
        } else if (renamed && !rebored && link.nominal_mm) {
            // The old bore under the new name would be a wrong number.
            link.bore_mm.reset();
            unknown.links.push_back(link.id.toStdString());
        } else if (&old == &blank && !link.bore_mm) {
            link.bore_mm = usual_bore_mm;
            if (!renamed) name_after_bore(link, entries);
        } else if (rebored && !renamed && link.pressure_class_mpa == old.pressure_class_mpa) {
            name_after_bore(link, entries);
        } else if (const CatalogEntry* entry =
                       renamed && !link.pressure_class_mpa ? entry_of(entries, link) : nullptr) {
            link.pressure_class_mpa = entry->pressure_class_mpa;
        }
    }
    if (unknown.links.empty()) return {};
    QStringList sizes;
    for (const CatalogEntry& entry : entries) sizes << entry.label();
    unknown.texts["sizes"] = sizes.join(", ").toStdString();
    return {unknown};
}

Findings placeholder_findings(const Design& design) {
    const std::vector<CatalogEntry> entries = catalog_entries(design);
    std::set<const CatalogEntry*> used;
    for (const LinkRecord& link : design.links)
        used.insert(link.kind == stored::pipe ? entry_of(entries, link) : nullptr);
    QMap<QString, QStringList> sizes;
    for (const CatalogEntry* entry : used) {
        if (entry != nullptr && !entry->placeholders.isEmpty()) sizes[entry->placeholders] << entry->label();
    }
    QStringList parts;
    for (auto kind = sizes.cbegin(); kind != sizes.cend(); ++kind)
        parts << QStringLiteral("%1 (%2)").arg(kind->join(", "), catalog_text(kind.key()));
    if (parts.isEmpty()) return {};
    return {{.code = "catalog_placeholders",
             .severity = Severity::assumption,
             .texts = {{"sizes", parts.join("; ").toStdString()}}}};
}

}  // namespace nascente
