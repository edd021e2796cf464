#pragma once

#include <QMap>
#include <QVariant>
#include <cstdint>
#include <deque>
#include <optional>
#include <vector>

#include "core/common/finding.h"
#include "plugin/common/stored_reference.h"
#include "plugin/common/text.h"

namespace nascente {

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
    SettingType type = SettingType::number;
    QVariant fallback;  ///< Left out for a number that may stay empty.
    double least = 0;
    double most = 1e9;
    std::vector<Choice> choices;
    const char* help = "";
    bool advanced = false;        ///< Folded away.
    bool affects_results = true;  ///< Otherwise a change leaves the solved results current.
    bool may_be_empty = false;    ///< A number that a preset may leave empty, though it has a default.

    /// "Label (unit)" in the user's language.
    [[nodiscard]] QString caption() const;
};

/// Registers a setting, so that its default is stored with every design.
NASCENTE_STORED_REFERENCE const Setting& declare(Setting setting);
const std::deque<Setting>& declared_settings();

/// A design's parameters. Reading or entering one that is not valid throws InputError.
class Settings {
public:
    struct Entry {
        QString text;          ///< As stored: a point for decimals, whatever the locale.
        bool entered = false;  ///< Otherwise it is the default of the version that stored it.

        bool operator==(const Entry&) const = default;
    };

    [[nodiscard]] double number(const Setting& setting) const;
    [[nodiscard]] std::optional<double> optional_number(const Setting& setting) const;
    [[nodiscard]] bool flag(const Setting& setting) const;
    /// A text, or a choice's key.
    [[nodiscard]] QString text(const Setting& setting) const;
    /// A choice's place in its list, as the enum that the list mirrors.
    template <class Enum = int>
    [[nodiscard]] Enum choice(const Setting& setting) const {
        return static_cast<Enum>(choice_index(setting));
    }
    /// As people read it, without the unit.
    [[nodiscard]] QString display(const Setting& setting) const;

    /// False for a default, which is shown as an assumption.
    [[nodiscard]] bool entered(const Setting& setting) const;
    /// A null value goes back to the default.
    void set(const Setting& setting, const QVariant& value);

    /// By key. Keys that this version does not know are kept.
    QMap<QString, Entry> entries;

    bool operator==(const Settings&) const = default;

private:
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
