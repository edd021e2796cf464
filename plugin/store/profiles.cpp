#include "plugin/store/profiles.h"

#include <QDir>
#include <QFile>
#include <QFileInfo>
#include <QLocale>
#include <algorithm>
#include <cmath>

#include "core/works/pump.h"
#include "plugin/store/catalog.h"
#include "plugin/store/csv_text.h"
#include "plugin/store/file_swap.h"
#include "plugin/store/schema.h"
#include "plugin/store/settings/budget_settings.h"
#include "plugin/store/table_reader.h"
#include "plugin/store/unit_prices.h"

namespace nascente {
namespace {

struct ProfileRow {
    QString value;
    QString source;
};

using ProfileRows = QMap<QString, ProfileRow>;

const ProfileRows& brazil_rows() {
    static const ProfileRows rows = [] {
        ProfileRows read;
        for (const QString& line :
             qt(std::string(default_profile())).split('\n', Qt::SkipEmptyParts).mid(1)) {
            const QString standard = line.section(',', 1, 1);
            read[line.section(',', 0, 0) + (standard.isEmpty() ? "" : ' ' + standard)] = {
                line.section(',', 2, 2), line.section(',', 3)};
        }
        return read;
    }();
    return rows;
}

bool is_money(const QString& key) {
    return (key.startsWith("PRICE_") && key != "PRICE_FITTING") || key == "ENERGY_PRICE";
}

QString plain_currency(const QString& currency) {
    const QString plain = currency.trimmed().toUpper();
    return plain == "R$" ? QStringLiteral("BRL") : plain;
}

ProfileRows read_profile(const QString& path, Findings& findings) {
    const std::vector<WantedColumn> columns{
        {"key", {"chave"}, false, true}, {"value", {"valor"}, false, true}, {"source", {"fonte"}, false}};
    ProfileRows rows;
    for (const QgsFeature& row : read_table(path, columns, {.most_rows = 1000, .findings = &findings}).rows) {
        const QString key = row.attribute("key").toString().trimmed().toUpper();
        QString value = row.attribute("value").toString().trimmed();
        const Setting* setting = setting_named(key);
        const bool is_known = setting != nullptr
                                  ? setting != &setting::profile
                                  : QStringList{"CATALOG", "UNIT_PRICES", "PER_BRL"}.contains(key);
        if (!is_known || rows.contains(key))
            throw InputError(Finding{
                .code = "profile_key",
                .values = {{"row", row.id()}},
                .texts = {{"key", key.toStdString()}, {"file", QFileInfo(path).fileName().toStdString()}}});
        if (setting != nullptr ? setting->type == SettingType::number : key == "PER_BRL") {
            const Number number = read_number(value, key, QString::number(row.id()));
            value = number ? QString::number(*number, 'g', 12) : QString();
        }
        // A spreadsheet writes FALSE, in its own language.
        if (setting != nullptr && setting->type == SettingType::flag)
            value = value.toLower().replace("verdadeiro", "true").replace("falso", "false");
        if (setting != nullptr) Settings().set(*setting, value);  // Throws if it is not valid.
        rows[key] = {value, row.attribute("source").toString().simplified()};
    }
    if (rows.isEmpty())
        throw InputError(
            Finding{.code = "profile_empty", .texts = {{"file", QFileInfo(path).fileName().toStdString()}}});
    return rows;
}

/// To three figures, as it is no more exact than that.
double converted(double reais, double rate) {
    return QString::number(reais * rate, 'g', 3).toDouble();
}

[[noreturn]] void refuse_without_rate(const QString& currency, const QString& what) {
    throw InputError(Finding{.code = "profile_without_rate",
                             .texts = {{"currency", currency.toStdString()}, {"key", what.toStdString()}}});
}

/// The shipped prices are in reais. Those that the profile lacks are converted at its rate.
void convert_prices(ProfileRows& rows, const QString& currency, double rate) {
    for (const Setting& setting : declared_settings()) {
        if (!is_money(setting.key) || rows.contains(setting.key)) continue;
        if (!(rate > 0)) refuse_without_rate(currency, setting.key);
        rows[setting.key] = {QString::number(converted(setting.fallback.toDouble(), rate), 'g', 12), {}};
    }
}

Table catalog_of(const ProfileRows& rows, const QString& path, const Settings& settings,
                 const QString& currency, double rate) {
    const QString name = rows.value("CATALOG", {"hdpe_classes"}).value;
    if (!is_shipped_catalog(name)) return read_catalog(QFileInfo(path).dir().filePath(name), settings);
    Table catalog = shipped_catalog(name);
    if (currency == "BRL") return catalog;
    if (!(rate > 0)) refuse_without_rate(currency, "CATALOG");
    for (QgsFeature& size : catalog.rows) {
        size.setAttribute("cost_per_m", converted(size.attribute("cost_per_m").toDouble(), rate));
        size.setAttribute("currency", currency);
        for (const char* column : {"price_code", "price_source", "price_date"})
            size.setAttribute(column, QString());
        if (size.attribute("placeholders").toString().isEmpty()) size.setAttribute("placeholders", "price");
    }
    return catalog;
}

/// SINAPI's are placeholders anywhere else. With no rate to convert them, it is empty.
Table unit_prices_of(const ProfileRows& rows, const QString& path, const QString& currency, double rate) {
    if (rows.contains("UNIT_PRICES"))
        return read_unit_prices(QFileInfo(path).dir().filePath(rows["UNIT_PRICES"].value));
    Table prices = shipped_unit_prices();
    if (currency == "BRL") return prices;
    if (!(rate > 0)) prices.rows.clear();
    for (QgsFeature& row : prices.rows) {
        row.setAttribute("price", converted(row.attribute("price").toDouble(), rate));
        for (const char* column : {"code", "source", "price_date"}) row.setAttribute(column, QString());
    }
    return prices;
}

/// A lump sum that a profile gives is meant to be used.
void note_lump_sums(ProfileRows& rows) {
    QStringList given;
    std::ranges::copy_if(lump_sum_keys, std::back_inserter(given),
                         [&](const QString& key) { return rows.contains(key); });
    if (!given.isEmpty() && !rows.contains(setting::lump_sums.key))
        rows[setting::lump_sums.key] = {given.join(' ')};
}

}  // namespace

const std::vector<Choice>& shipped_profiles() {
    static const std::vector<Choice> shipped{{"brazil", i18n_noop("Brazil")},
                                             {"sphere", "Sphere"},
                                             {"unhcr", i18n_noop("UNHCR")},
                                             {"india", i18n_noop("India")}};
    return shipped;
}

Findings apply_profile(Design& design, const QString& key_or_path) {
    const QString key = key_or_path.trimmed().toLower();
    const bool is_shipped =
        std::ranges::any_of(shipped_profiles(), [&](const Choice& shipped) { return key == shipped.key; });
    if (!is_shipped && !QFileInfo(key_or_path).isFile())
        throw InputError(Finding{.code = "profile_unknown", .texts = {{"name", key_or_path.toStdString()}}});
    if (!std::ranges::all_of(design.links, &LinkRecord::existing))
        throw InputError(Finding{.code = "profile_too_late"});
    const QString path = is_shipped ? ":/nascente/profiles/" + key + ".csv" : key_or_path;
    Findings findings;
    ProfileRows rows = key == "brazil" ? ProfileRows() : read_profile(path, findings);
    const QString currency = plain_currency(rows.value("CURRENCY", {"BRL"}).value);
    const double rate = rows.value("PER_BRL").value.toDouble();
    const Table unit_prices = unit_prices_of(rows, path, currency, rate);
    if (unit_prices.rows.isEmpty()) rows[setting::itemised.key] = {"false"};
    note_lump_sums(rows);
    if (currency != "BRL") convert_prices(rows, currency, rate);

    Settings settings = design.settings;
    for (const Setting& setting : declared_settings()) {
        if (is_money(setting.key) && settings.entered(setting) &&
            currency != plain_currency(settings[setting::currency]))
            throw InputError(Finding{
                .code = "profile_relabels_price",
                .texts = {{"label", setting.caption().toStdString()}, {"currency", currency.toStdString()}}});
    }
    // Presets first, so that the profile's own limits override theirs.
    for (const bool presets : {true, false}) {
        for (const Setting& setting : declared_settings()) {
            if ((setting.type == SettingType::choice) != presets) continue;
            const bool was_given = settings.entries.remove(Settings::profile_key(setting)) > 0;
            const auto row = rows.constFind(setting.key);
            if (row != rows.constEnd())
                settings.entries[Settings::profile_key(setting)] = {row->value + " | " + row->source};
            if (!settings.entered(setting) && (was_given || row != rows.constEnd()))
                settings.set(setting, {});
        }
    }
    settings.entries[setting::profile.key] = {is_shipped ? key : QFileInfo(path).completeBaseName(), true};
    design.tables[table::catalog.name] = catalog_of(rows, path, settings, currency, rate);
    design.tables[table::unit_prices.name] = unit_prices;
    design.settings = settings;
    return findings;
}

QString source_of_default(const Settings& settings, const Setting& setting) {
    if (settings.entered(setting)) return {};
    const QString given = settings.entries.value(Settings::profile_key(setting)).text;
    for (const ProfileRow& row :
         {ProfileRow{given.section(" | ", 0, 0), given.section(" | ", 1)},
          brazil_rows().value(setting.key + (' ' + settings.entries.value("STANDARD").text)),
          brazil_rows().value(setting.key)}) {
        if (!row.value.isEmpty() && row.value == settings.text(setting)) return row.source;
    }
    return {};
}

QString shown_source_of_default(const Settings& settings, const Setting& setting) {
    QString source = source_of_default(settings, setting);
    for (const char* phrase : {i18n_noop("as quoted by others"), i18n_noop("as Carvalho (2023) quotes it"),
                               i18n_noop("Sphere handbook")})
        source.replace(phrase, i18n(phrase));
    return source;
}

void save_profile(const Design& design, const QString& path) {
    const Settings& settings = design.settings;
    ProfileRows rows;
    for (const Setting& setting : declared_settings()) {
        const bool is_usual = brazil_rows().contains(setting.key) ||
                              QStringList{"SERVICE", "CURRENCY", "POWER_UNIT"}.contains(setting.key);
        if (is_usual || settings.entries.contains(Settings::profile_key(setting)))
            rows[setting.key] = {settings.text(setting), source_of_default(settings, setting)};
    }
    QStringList sums = settings[setting::lump_sums].split(' ', Qt::SkipEmptyParts);
    std::ranges::copy_if(lump_sum_keys, std::back_inserter(sums), [&](const QString& key) {
        return settings.entries.value(key).entered && !sums.contains(key);
    });
    rows[setting::lump_sums.key] = {sums.join(' ')};
    const QFileInfo file(path);
    const auto save_beside = [&](const char* key, const char* ending, const Table& table) {
        rows[key] = {file.completeBaseName() + ending};
        save_bytes(to_csv(table), file.dir().filePath(rows[key].value));
    };
    save_beside("CATALOG", "_pipes.csv", catalog_table(design));
    if (settings[setting::itemised]) save_beside("UNIT_PRICES", "_prices.csv", unit_price_table(design));
    constexpr auto text = QMetaType::QString;
    Table table = make_table(compat::WkbType::NoGeometry, {{"key", text}, {"value", text}, {"source", text}});
    for (auto row = rows.cbegin(); row != rows.cend(); ++row) table.add({row.key(), row->value, row->source});
    save_bytes(to_csv(table), path);
}

Findings check_currencies(const Design& design) {
    const QString pipes = plain_currency(catalog_entries(design).front().currency);
    const QString works = plain_currency(design.settings[setting::currency]);
    const auto is_default_price = [&](const Setting& setting) {
        return is_money(setting.key) && !design.settings.entered(setting);
    };
    if (pipes.isEmpty() || pipes == works || std::ranges::none_of(declared_settings(), is_default_price))
        return {};
    return {{.code = "currencies_differ",
             .severity = Severity::warning,
             .texts = {{"pipes", pipes.toStdString()}, {"works", works.toStdString()}}}};
}

double power_per_cv(const Settings& settings) {
    constexpr double watts_per_hp = 745.69987;
    return std::array{1.0, watts_per_cv / 1000, watts_per_cv / watts_per_hp}.at(
        static_cast<std::size_t>(settings[setting::power_unit]));
}

QString shown_motor(const Settings& settings, double motor_cv) {
    return QLocale().toString(QString::number(motor_cv * power_per_cv(settings), 'g', 3).toDouble()) + ' ' +
           settings.text(setting::power_unit);
}

}  // namespace nascente
