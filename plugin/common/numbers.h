#pragma once

#include <QString>
#include <optional>

// Numbers as people type them: in the dock, in a table, or on a command line.
namespace nascente {

/// The last point or comma, or the other of the two if that repeats; null if there is none.
QChar decimal_mark(const QString& text);

/// Empty unless the whole text is one finite number with that decimal mark, and the other mark, if at all,
/// between its thousands.
std::optional<double> number_with(QChar decimal, QString text);

/// Whether it has a single mark which may part thousands as well as decimals, as in "1.200".
bool may_part_thousands(const QString& text);

struct TypedNumber {
    std::optional<double> value;  ///< Empty if the text is no number, or is ambiguous.
    bool ambiguous = false;
};

/// Takes either decimal mark, and marks or spaces between thousands. A mark that may be either is taken for
/// decimals if it is `usual_decimal`, and is ambiguous otherwise.
TypedNumber read_typed_number(QString text, QChar usual_decimal);

/// "true", "no", "sim", "1" and their like, in any case; empty for anything else.
std::optional<bool> read_yes_or_no(const QString& text);

}  // namespace nascente
