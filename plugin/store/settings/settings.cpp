#include "plugin/store/settings/settings.h"

#include "core/common/finding.h"
#include "plugin/common/compat.h"

namespace nascente {
namespace {

[[noreturn]] void refuse_value(const Setting& setting, const QString& value) {
    QStringList allowed;
    for (const Choice& choice : setting.choices) allowed << choice.key;
    if (setting.type == SettingType::flag) allowed << "true" << "false";
    if (setting.type == SettingType::number) allowed << numbers_between(setting.least, setting.most);
    refuse_parameter(setting.key, setting.caption(), value, allowed.join(", "));
}

}  // namespace

QString numbers_between(double least, double most) {
    return i18n("a number from %1 to %2").arg(shown_as_typed(least), shown_as_typed(most));
}

void refuse_parameter(const QString& key, const QString& label, const QString& value,
                      const QString& allowed) {
    throw InputError(Finding{.code = "setting_invalid",
                             .texts = {{"label", label.toStdString()},
                                       {"key", key.toStdString()},
                                       {"value", value.toStdString()},
                                       {"allowed", allowed.toStdString()}}});
}

QString Setting::caption() const {
    return *unit == '\0' ? i18n(label) : QStringLiteral("%1 (%2)").arg(i18n(label), i18n(unit));
}

std::vector<std::reference_wrapper<const Setting>>& declared_settings() {
    static std::vector<std::reference_wrapper<const Setting>> settings;
    return settings;
}

const Setting* setting_named(const QString& key) {
    const auto found =
        std::ranges::find_if(declared_settings(), [&](const Setting& setting) { return key == setting.key; });
    return found == declared_settings().end() ? nullptr : &found->get();
}

QString Settings::text(const Setting& setting) const {
    const auto entry = entries.constFind(setting.key);
    return entry == entries.constEnd() ? setting.fallback.toString() : entry->text;
}

Number Settings::number(const Setting& setting) const {
    const QString stored = text(setting);
    if (stored.isEmpty() && setting.may_be_empty) return std::nullopt;
    bool readable = false;
    const double value = stored.toDouble(&readable);
    if (!readable || std::isnan(value) || value < setting.least || value > setting.most)
        refuse_value(setting, stored);
    return value;
}

bool Settings::flag(const Setting& setting) const {
    const QString stored = text(setting);
    if (stored != "true" && stored != "false") refuse_value(setting, stored);
    return stored == "true";
}

int Settings::choice_index(const Setting& setting) const {
    const QString stored = text(setting);
    const auto found =
        std::ranges::find_if(setting.choices, [&](const Choice& c) { return stored == c.key; });
    if (found == setting.choices.end()) refuse_value(setting, stored);
    return static_cast<int>(found - setting.choices.begin());
}

QString Settings::display(const Setting& setting) const {
    switch (setting.type) {
        case SettingType::number: {
            const std::optional<double> value = number(setting);
            return value ? shown_as_typed(*value) : QString();
        }
        case SettingType::flag:
            return flag(setting) ? i18n("yes") : i18n("no");
        case SettingType::choice:
            return i18n(setting.choices[choice_index(setting)].label);
        case SettingType::text:
            break;
    }
    return text(setting);
}

bool Settings::entered(const Setting& setting) const {
    return entries.value(setting.key).entered;
}

void Settings::set(const Setting& setting, const QVariant& value) {
    if (compat::is_null(value)) {
        entries.remove(setting.key);
        for (const Setting& preset : declared_settings()) {
            for (const Choice& choice : preset.choices) {
                for (const auto& [key, implied] : choice.implies) {
                    if (text(preset) == choice.key && std::string_view(key) == setting.key)
                        entries[key] = {implied};
                }
            }
        }
        if (entries.contains(profile_key(setting)))
            entries[setting.key] = {entries[profile_key(setting)].text.section(" | ", 0, 0)};
    } else {
        Settings trial;
        trial.entries[setting.key] = {value.toString(), true};
        static_cast<void>(trial.display(setting));  // Throws if it is not valid.
        entries[setting.key] = trial.entries[setting.key];
    }
    if (setting.type != SettingType::choice) return;
    for (const auto& [key, implied] : setting.choices[choice_index(setting)].implies)
        entries[key] = {implied};
}

Findings assumed_defaults(const Settings& settings, const std::vector<const Setting*>& used) {
    QStringList values;
    for (const Setting* setting : used) {
        if (settings.entered(*setting) || settings.text(*setting).isEmpty()) continue;
        values << QStringLiteral("%1 = %2 %3")
                      .arg(i18n(setting->label), settings.display(*setting), i18n(setting->unit))
                      .trimmed();
    }
    if (values.isEmpty()) return {};
    return {{.code = code::defaults_used,
             .severity = Severity::assumption,
             .texts = {{"values", values.join("; ").toStdString()}}}};
}

}  // namespace nascente
