#pragma once

#include <QMap>
#include <QVariant>
#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <type_traits>
#include <vector>

#include "core/common/defaults.h"
#include "core/common/finding.h"
#include "plugin/common/stored_reference.h"
#include "plugin/common/text.h"

namespace nascente {

using Number = std::optional<double>;

enum class SettingType : std::uint8_t { number, flag, text, choice };

struct Choice {
    const char* key;  ///< Stored, and given to Processing. Never changes.
    const char* label;
    /// A preset: the defaults, by key, that choosing it gives other settings.
    std::vector<std::pair<const char*, const char*>> implies;
};

/// One parameter of a design, declared once for the file, Processing and the dock.
struct Setting {
    const char* key = "";  ///< Its name in the file and in Processing. Never changes.
    const char* label = "";
    const char* unit = "";
    QVariant fallback;  ///< Left out if the profile has it, or if it starts empty.
    double least = 0;
    double most = 1e9;
    std::vector<Choice> choices;
    const char* help = "";
    bool advanced = false;                   ///< Folded away.
    bool affects_results = true;             ///< Otherwise a change leaves the solved results current.
    SettingType type = SettingType::number;  ///< This and the next are set by `SettingOf`.
    bool may_be_empty = false;

    /// "Label (unit)" in the user's language.
    [[nodiscard]] QString caption() const;
};

/// One whose value is a double, a Number, a bool, a QString, or an enum in the order of its choices.
template <class Value>
struct SettingOf : Setting {
    explicit SettingOf(Setting setting) : Setting(std::move(setting)) {
        if (std::is_same_v<Value, bool>) type = SettingType::flag;
        if (std::is_same_v<Value, QString>) type = SettingType::text;
        if (std::is_enum_v<Value>) type = SettingType::choice;
        may_be_empty = std::is_same_v<Value, Number>;
        if (const std::string* usual = default_text(key)) fallback = QString::fromStdString(*usual);
    }
};

std::vector<std::reference_wrapper<const Setting>>& declared_settings();

/// Null if none has that key.
const Setting* setting_named(const QString& key);

/// Registers a setting, so that its default is stored with every design.
template <class Value>
NASCENTE_STORED_REFERENCE const SettingOf<Value>& declare(Setting setting) {
    static std::deque<SettingOf<Value>> of_type;
    declared_settings().emplace_back(of_type.emplace_back(std::move(setting)));
    return of_type.back();
}

/// A design's parameters. Reading or entering one that is not valid throws InputError.
class Settings {
public:
    struct Entry {
        QString text;          ///< As stored: a point for decimals, whatever the locale.
        bool entered = false;  ///< Otherwise it is the default of the version that stored it.

        bool operator==(const Entry&) const = default;
    };

    template <class Value>
    [[nodiscard]] Value operator[](const SettingOf<Value>& setting) const {
        if constexpr (std::is_same_v<Value, double>)
            return *number(setting);
        else if constexpr (std::is_same_v<Value, Number>)
            return number(setting);
        else if constexpr (std::is_same_v<Value, bool>)
            return flag(setting);
        else if constexpr (std::is_same_v<Value, QString>)
            return text(setting);
        else
            return static_cast<Value>(choice_index(setting));
    }
    /// As it is stored.
    [[nodiscard]] QString text(const Setting& setting) const;
    /// As people read it, without the unit.
    [[nodiscard]] QString display(const Setting& setting) const;

    /// False for a default, which is shown as an assumption.
    [[nodiscard]] bool entered(const Setting& setting) const;
    /// A null value goes back to the default.
    void set(const Setting& setting, const QVariant& value);

    /// Of the entry in which the profile has given a setting its default, as "value | source".
    static QString profile_key(const Setting& setting) { return QStringLiteral("PROFILE.") + setting.key; }

    /// By key. Keys that this version does not know are kept.
    QMap<QString, Entry> entries;

    bool operator==(const Settings&) const = default;

private:
    [[nodiscard]] Number number(const Setting& setting) const;
    [[nodiscard]] bool flag(const Setting& setting) const;
    [[nodiscard]] int choice_index(const Setting& setting) const;
};

/// One assumption that lists those of `used` which nobody entered; none if all were.
Findings assumed_defaults(const Settings& settings, const std::vector<const Setting*>& used);

/// "a number from 1 to 10", for `refuse_parameter`.
QString numbers_between(double least, double most);
/// Names the parameter, what it was given, and what it takes.
[[noreturn]] void refuse_parameter(const QString& key, const QString& label, const QString& value,
                                   const QString& allowed);

}  // namespace nascente
