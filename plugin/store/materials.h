#pragma once

#include <QStringList>
#include <array>

#include "plugin/common/decimals.h"
#include "plugin/common/text.h"

namespace nascente {

/// The English words that the shipped catalogues store. Files keep them, whatever the language.
inline constexpr std::array catalog_words{i18n_noop("HDPE"),   i18n_noop("Steel"), i18n_noop("price"),
                                          i18n_noop("class"),  i18n_noop("bore"),  i18n_noop("Generic"),
                                          i18n_noop("solvent")};

/// A material, a pump's name or a list of placeholders, with those words in the user's language.
inline QString catalog_text(const QString& stored) {
    static const QRegularExpression whole_word(R"(\p{L}+)");
    return replace_matches(stored.startsWith("Generic ") ? with_local_decimals(stored) : stored, whole_word,
                           [](const QRegularExpressionMatch& match) {
                               const auto* known = std::ranges::find_if(
                                   catalog_words, [&](const char* word) { return match.captured() == word; });
                               return known == catalog_words.end() ? match.captured() : i18n(*known);
                           });
}

/// Such as "HDPE 50".
inline QString catalog_size_text(const QString& material, double nominal_mm) {
    return (catalog_text(material) + ' ' + QLocale().toString(nominal_mm)).trimmed();
}

}  // namespace nascente
