#include "plugin/common/wording/wording.h"

#include <QRegularExpression>
#include <QStringList>
#include <array>

#include <qgsexception.h>

#include "core/common/progress.h"
#include "plugin/common/full_disk.h"

namespace nascente {
namespace {

std::map<std::string, const char*>& sentences_by_code() {
    static std::map<std::string, const char*> sentences;
    return sentences;
}

/// Stored name and English label, in the order of Severity.
constexpr std::array<std::pair<const char*, const char*>, 5> severity_names{{
    {"error", i18n_noop("Error")},
    {"failure", i18n_noop("Breaks a limit")},
    {"warning", i18n_noop("Warning")},
    {"advice", i18n_noop("Advice")},
    {"assumption", i18n_noop("Assumption")},
}};

QString list_ids(const std::vector<std::string>& ids) {
    constexpr std::size_t most_listed = 12;
    QStringList listed;
    for (std::size_t i = 0; i < std::min(ids.size(), most_listed); ++i) listed << qt(ids[i]);
    QString text = listed.join(", ");
    if (ids.size() <= most_listed) return text;
    return i18n("%1 and %2 more").arg(text, QString::number(ids.size() - most_listed));
}

QString fill_placeholder(const Finding& finding, const QRegularExpressionMatch& match) {
    const std::string name = match.captured(1).toStdString();
    if (const auto value = finding.values.find(name); value != finding.values.end()) {
        const QString decimals = match.captured(2);
        return decimals.isEmpty() ? shown_as_typed(value->second) : shown(value->second, decimals.toInt());
    }
    if (const auto text = finding.texts.find(name); text != finding.texts.end())
        return name == "pump" ? qt(text->second).replace("Generic", i18n("Generic")) : qt(text->second);
    if (name == "nodes") return list_ids(finding.nodes);
    if (name == "links") return list_ids(finding.links);
    return match.captured();
}

const QRegularExpression& placeholder_pattern() {
    static const QRegularExpression placeholder(R"(\{(\w+)(?::(\d))?\})");
    return placeholder;
}

QString filled(const QString& sentence, const Finding& finding) {
    return replace_matches(sentence, placeholder_pattern(),
                           [&](const auto& match) { return fill_placeholder(finding, match); });
}

Findings unexpected_failure(const std::string& cause) {
    return {{.code = "unexpected", .texts = {{"cause", cause}}}};
}

const WordingTable general_wordings{
    {"conversion_failed",
     i18n_noop("Coordinates could not be converted: {cause}. Check each layer's CRS. If PROJ downloads its "
               "grids, go online, or start QGIS with PROJ_NETWORK=OFF.")},
    {"out_of_memory",
     i18n_noop("The computer ran out of memory. Work on a smaller extent, or close other programs.")},
    {"unexpected",
     i18n_noop("Nascente stopped on a fault of its own: {cause}. Nothing was changed. Please report it.")},
};

}  // namespace

WordingTable::WordingTable(std::initializer_list<std::pair<const char*, const char*>> sentences) {
    sentences_by_code().insert(sentences.begin(), sentences.end());
}

bool has_wording(const std::string& code) {
    return sentences_by_code().contains(code);
}

QString word(const Finding& finding) {
    return has_wording(finding.code) ? filled(i18n(sentences_by_code().at(finding.code)), finding)
                                     : qt(finding.code);
}

QString word_for_document(const Finding& finding) {
    if (!has_wording(finding.code)) return qt(finding.code);
    static const QRegularExpression stop(R"((?<=[.!?]) (?=[\p{Lu}{]))");
    static const QRegularExpression at_the_keyboard(
        R"(\b(enter|click|step|choose|select|again|layer|trace|give them|place it)\b|[a-z]_[a-z])",
        QRegularExpression::CaseInsensitiveOption);
    const char* english = sentences_by_code().at(finding.code);
    const QStringList original = QString(english).replace(placeholder_pattern(), "X").split(stop);
    const QStringList sentences = i18n(english).split(stop);
    QStringList kept{sentences.front()};
    // Where a translation has other sentences, the first alone is known to state the finding.
    for (int i = 1; i < sentences.size() && sentences.size() == original.size(); ++i) {
        if (!original[i].contains(at_the_keyboard)) kept << sentences[i];
    }
    return filled(kept.join(' '), finding);
}

QString word(const Findings& findings) {
    QStringList lines;
    for (const Finding& finding : findings) lines << word(finding);
    return lines.join('\n');
}

QString word(Severity severity) {
    return i18n(severity_names.at(static_cast<std::size_t>(severity)).second);
}

QString severity_key(Severity severity) {
    return severity_names.at(static_cast<std::size_t>(severity)).first;
}

Findings findings_of_current_exception() {
    try {
        throw;
    } catch (const InputError& error) {
        return with_full_disk_named(error.findings());
    } catch (const Cancelled&) {
        return {};
    } catch (const std::bad_alloc&) {
        return {{.code = "out_of_memory"}};
    } catch (const std::exception& error) {
        return unexpected_failure(error.what());
    } catch (const QgsCsException& error) {
        return {{.code = "conversion_failed", .texts = {{"cause", error.what().simplified().toStdString()}}}};
    } catch (const QgsException& error) {
        return unexpected_failure(error.what().toStdString());
    }
}

QString word_others(std::span<const Finding> others) {
    std::vector<std::string> ids;
    for (const Finding& other : others) {
        const std::vector<std::string>& named = other.links.empty() ? other.nodes : other.links;
        ids.insert(ids.end(), named.begin(), named.end());
    }
    const QString count = QString::number(others.size());
    return i18n("Others like it: %1.").arg(ids.empty() ? count : count + " (" + list_ids(ids) + ')');
}

}  // namespace nascente
