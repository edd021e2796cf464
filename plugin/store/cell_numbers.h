#pragma once

#include <map>

#include "plugin/store/table_reader.h"

namespace nascente {

/// Reads the numbers of one table. Whether "1.250" has decimals is judged by the rest of its column, or else
/// of the table, so every cell is looked at before any is read.
class NumberReader {
public:
    /// `source` is for messages. With `point_is_usual`, a point marks decimals if no cell tells.
    NumberReader(QString source, bool point_is_usual);

    void look_at(const QVariant& cell, const WantedColumn& column);
    /// A double, or NULL. @throws InputError naming the row and the column.
    [[nodiscard]] QVariant read(const QVariant& value, const WantedColumn& column, QgsFeatureId row);
    /// The first number that only `point_is_usual` settled, as an assumption.
    [[nodiscard]] const Findings& findings() const { return findings_; }

private:
    struct Marks {
        bool point = false;
        bool comma = false;
    };

    [[nodiscard]] Finding about(Finding finding, const QVariant& cell, const WantedColumn& column,
                                QgsFeatureId row) const;
    QChar settle_mark(const QVariant& cell, const WantedColumn& column, QgsFeatureId row);

    QString source_;
    bool point_is_usual_;
    std::map<const WantedColumn*, Marks> of_columns_;
    Marks of_table_;
    Findings findings_;
};

}  // namespace nascente
