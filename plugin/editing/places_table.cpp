#include "plugin/editing/places_table.h"

#include "plugin/common/numbers.h"
#include "plugin/common/shapes.h"
#include "plugin/store/table_reader.h"

namespace nascente {
namespace {

const std::vector<WantedColumn> degree_headings{
    {.name = "longitude", .aliases = {"lon", "long", "lng", "x"}, .numeric = false, .required = true},
    {.name = "latitude", .aliases = {"lat", "y"}, .numeric = false, .required = true}};

/// Longitude and latitude; -1 for one that is missing.
std::array<int, 2> degree_columns(const QgsFields& fields) {
    const auto place_of = [&](const WantedColumn& wanted) {
        std::vector<const char*> names = wanted.aliases;
        names.insert(names.begin(), wanted.name);
        for (const char* name : names) {
            for (int i = 0; i < fields.count(); ++i) {
                if (plain_key(fields.at(i).name()) == name) return i;
            }
        }
        return -1;
    };
    return {place_of(degree_headings[0]), place_of(degree_headings[1])};
}

}  // namespace

bool has_degree_columns(const QgsFields& fields) {
    return std::ranges::min(degree_columns(fields)) >= 0;
}

void place_by_columns(InputLayer& layer) {
    const bool is_table = layer.table.geometry == compat::WkbType::NoGeometry;
    if ((layer.crs.is_valid() && !is_table) || !has_degree_columns(layer.table.fields)) return;
    const std::array<int, 2> columns = degree_columns(layer.table.fields);
    const auto is_blank = [](const QVariant& value) { return value.toString().trimmed().isEmpty(); };
    // A spreadsheet saves its empty rows too.
    QgsFeatureList rows;
    for (QgsFeature row : std::as_const(layer.table.rows)) {
        if (std::ranges::all_of(row.attributes(), is_blank)) continue;
        const auto degrees = [&](int column, double most) {
            const QString text = row.attribute(column).toString().trimmed().replace(QChar(0x2212), '-');
            const Number angle = number_with(decimal_mark(text), text);
            if (angle && std::abs(*angle) <= most) return *angle;
            Finding finding = about_feature({.code = "not_degrees", .values = {{"most", most}}}, layer, row);
            finding.texts.insert({{"field", layer.table.fields.at(column).name().toStdString()},
                                  {"value", text.toStdString()}});
            throw InputError(finding);
        };
        if (!is_blank(row.attribute(columns[0])) || !is_blank(row.attribute(columns[1])))
            row.setGeometry(to_geometry(Point{degrees(columns[0], 180), degrees(columns[1], 90)}));
        rows << row;
    }
    layer.crs = Crs::wgs_84();
    layer.table = {compat::WkbType::Point, layer.table.fields, rows};
    layer.findings.push_back({.code = "degrees_taken_as_wgs_84",
                              .severity = Severity::assumption,
                              .texts = {{"layer", layer.name.toStdString()}}});
}

InputLayer read_places(const TableFile& file, const QString& name) {
    InputLayer layer{name};
    layer.table = read_table(file.path, degree_headings,
                             {.sheet = file.sheet, .findings = &layer.findings, .keeps_others = true});
    place_by_columns(layer);
    return layer;
}

}  // namespace nascente
