#include "plugin/store/fittings_text.h"

#include <algorithm>

#include "plugin/common/text.h"

namespace nascente {
namespace {

QString key_of_fitting(std::size_t fitting) {
    return qt(std::string(fittings.at(fitting).key));
}

}  // namespace

std::optional<FittingCounts> parse_fittings(const QString& text) {
    static const QRegularExpression separator("[;,]");
    static const QRegularExpression item(R"(^(?:(\d{1,4})\s*[x×]?\s*)?([a-z]\w*)$)");
    FittingCounts counts{};
    if (text.isEmpty()) return counts;
    for (const QString& part : text.toLower().split(separator)) {
        if (part.trimmed().isEmpty()) continue;
        const QRegularExpressionMatch match = item.match(part.trimmed());
        const auto found =
            std::ranges::find(fittings, match.captured(2).toStdString(), &Fitting::key) - fittings.begin();
        if (static_cast<std::size_t>(found) == fittings.size()) return std::nullopt;
        counts.at(found) += match.captured(1).isEmpty() ? 1 : match.captured(1).toInt();
    }
    return counts;
}

QString fittings_text(const FittingCounts& counts) {
    QStringList parts;
    for (std::size_t i = 0; i < counts.size(); ++i) {
        if (counts.at(i) > 0) parts << QString::number(counts.at(i)) + ' ' + key_of_fitting(i);
    }
    return parts.join("; ");
}

QString fittings_in_words(const FittingCounts& counts) {
    QStringList parts;
    for (std::size_t i = 0; i < counts.size(); ++i) {
        if (counts.at(i) > 0) parts << QString::number(counts.at(i)) + " × " + fitting_label(i);
    }
    return parts.join("; ");
}

QString fitting_label(std::size_t fitting) {
    constexpr std::array<const char*, fittings.size()> labels{i18n_noop("90° bend"),
                                                              i18n_noop("45° bend"),
                                                              i18n_noop("Open gate valve"),
                                                              i18n_noop("Check valve"),
                                                              i18n_noop("Foot valve with strainer"),
                                                              i18n_noop("Suction reducer"),
                                                              i18n_noop("Pipe exit")};
    return i18n(labels.at(fitting));
}

QString fitting_keys() {
    QStringList keys;
    for (std::size_t i = 0; i < fittings.size(); ++i) keys << key_of_fitting(i);
    return keys.join(", ");
}

}  // namespace nascente
