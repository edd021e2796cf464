#include "plugin/store/profiles.h"

#include <QDir>
#include <QFile>
#include <QFileInfo>
#include <QLocale>
#include <algorithm>
#include <cmath>

#include "core/works/pump.h"
#include "plugin/store/catalog.h"
#include "plugin/store/file_swap.h"
#include "plugin/store/schema.h"
#include "plugin/store/table_reader.h"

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

const Setting* setting_named(const QString& key) {
    const auto found =
        std::ranges::find_if(declared_settings(), [&](const Setting& setting) { return key == setting.key; });
    return found == declared_settings().end() ? nullptr : &found->get();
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
        const bool is_known =
            setting != nullptr ? setting != &setting::profile : key == "CATALOG" || key == "PER_BRL";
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
    if (std::ranges::none_of(shipped_catalogs(), [&](const Choice& shipped) { return name == shipped.key; }))
        return read_catalog(QFileInfo(path).dir().filePath(name), settings);
    Table catalog = shipped_catalog(name);
    if (currency == "BRL") return catalog;
    if (!(rate > 0)) refuse_without_rate(currency, "CATALOG");
    for (QgsFeature& size : catalog.rows) {
        size.setAttribute("cost_per_m", converted(size.attribute("cost_per_m").toDouble(), rate));
        size.setAttribute("currency", currency);
    }
    return catalog;
}

QString csv_cell(QString text) {
    return text.contains(',') || text.contains('"') || text.contains(';')
               ? '"' + text.replace('"', "\"\"") + '"'
               : text;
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

void save_profile(const Design& design, const QString& path) {
    const Settings& settings = design.settings;
    QStringList lines{"key,value,source"};
    for (const Setting& setting : declared_settings()) {
        const bool is_usual = brazil_rows().contains(setting.key) ||
                              QStringList{"SERVICE", "CURRENCY", "POWER_UNIT"}.contains(setting.key);
        if (is_usual || settings.entries.contains(Settings::profile_key(setting)))
            lines << QStringList{setting.key, csv_cell(settings.text(setting)),
                                 csv_cell(source_of_default(settings, setting))}
                         .join(',');
    }
    std::sort(lines.begin() + 1, lines.end());
    const QFileInfo file(path);
    const QString catalog_name = file.completeBaseName() + "_pipes.csv";
    lines << "CATALOG," + csv_cell(catalog_name) + ',';
    const Table catalog = catalog_table(design);
    QStringList sizes{catalog.fields.names().join(',')};
    for (const QgsFeature& size : catalog.rows) {
        QStringList cells;
        for (const QVariant& value : size.attributes())
            cells << (compat::is_null(value) ? QString() : csv_cell(value.toString()));
        sizes << cells.join(',');
    }
    for (const auto& [target, text] :
         {std::pair(file.dir().filePath(catalog_name), sizes), std::pair(path, lines)})
        save_bytes((text.join('\n') + '\n').toUtf8(), target);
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
