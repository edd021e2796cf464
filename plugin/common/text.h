#pragma once

#include <QCoreApplication>
#include <QLocale>
#include <QRegularExpression>
#include <QString>
#include <cmath>
#include <string>

namespace nascente {

/// The user's language for an English text.
inline QString i18n(const char* english) {
    return QCoreApplication::translate("", english);
}

/// Marks a text that `i18n` is given later.
constexpr const char* i18n_noop(const char* english) {
    return english;
}

/// With the decimals that it has and no more, as for a limit that the user typed.
inline QString shown_as_typed(double value) {
    QLocale locale;
    locale.setNumberOptions(QLocale::OmitGroupSeparator);
    return locale.toString(value, 'f', QLocale::FloatingPointShortest);
}

/// A number as the user's locale writes it, for people and never for files.
inline QString shown(double value, int decimals) {
    const QString zero = QLocale().toString(0.0, 'f', decimals);
    return QLocale().toString(std::abs(value), 'f', decimals) == zero
               ? zero
               : QLocale().toString(value, 'f', decimals);
}

/// Replaces each match in one pass, so that what is put in is never searched in its turn.
template <class Replacement>
QString replace_matches(const QString& source, const QRegularExpression& pattern,
                        const Replacement& replacement) {
    QString text;
    qsizetype done = 0;
    for (auto matches = pattern.globalMatch(source); matches.hasNext();) {
        const QRegularExpressionMatch match = matches.next();
        text += source.mid(done, match.capturedStart() - done) + replacement(match);
        done = match.capturedEnd();
    }
    return text + source.mid(done);
}

inline QString qt(const std::string& utf8) {
    return QString::fromStdString(utf8);
}

}  // namespace nascente
