#pragma once

#include <variant>
#include <vector>

#include "plugin/store/design.h"

// Between the rows of `nodes` and `links` and their records.
namespace nascente {

template <class Record>
struct RecordField {
    const char* name;
    std::variant<QString Record::*, Number Record::*, bool Record::*> member;
    const char* label;
    std::vector<Choice> choices;
    bool derived = false;      ///< Kept up by the plugin, and hidden in forms.
    bool operational = false;  ///< Read, and shown in forms, only where the design has its own operation.
};

template <class Record>
const std::vector<RecordField<Record>>& record_fields();
template <>
const std::vector<RecordField<NodeRecord>>& record_fields();
template <>
const std::vector<RecordField<LinkRecord>>& record_fields();

/// Reads and writes records in a table with the given fields, which are found by name in any order
/// and case, or cut to ten letters.
template <class Record>
class RecordCodec {
public:
    explicit RecordCodec(const QgsFields& fields) : RecordCodec(fields, fields) {}
    /// Of the fields that are not ours, only those in `kept` are the user's.
    RecordCodec(const QgsFields& fields, const QgsFields& kept);

    /// The fields that are the user's own.
    [[nodiscard]] QgsFields extra_fields() const;

    /// @throws InputError if a number's field holds something else.
    [[nodiscard]] Record read(const QgsFeature& feature) const;
    [[nodiscard]] QgsAttributes attributes(const Record& record) const;

private:
    QgsFields fields_;
    std::vector<int> columns_;  ///< Of each record field; -1 if absent.
    std::vector<int> extra_columns_;
};

/// What people call a source or a tank of its kind, and the name of its icon.
QString site_name(const NodeRecord& node);
QString site_symbol(const NodeRecord& node);
/// What people call a pump or valve of its kind.
QString device_name(const LinkRecord& link);

QgsGeometry geometry_of(const NodeRecord& node);
QgsGeometry geometry_of(const LinkRecord& link);

/// The records as a table with all of our fields, then the user's.
template <class Record>
Table to_table(const std::vector<Record>& records, const QgsFields& extra_fields);

/// A number from a cell, or from text with a point or a comma for decimals. Empty for NULL or blank.
/// @throws InputError for anything else, naming `field` and `row`.
Number read_number(const QVariant& value, const QString& field, const QString& row);

/// -1 if there is no such field in any case, whole or cut to a shapefile's ten letters.
int find_field(const QgsFields& fields, const QString& name);

/// A cell of a row, which may hold its number as a text.
Number number_in(const QgsFeature& row, const char* name);

}  // namespace nascente
