#include "plugin/editing/diagnosis/field_data.h"

#include "plugin/common/shapes.h"
#include "plugin/editing/reconcile.h"
#include "plugin/store/table_reader.h"

namespace nascente {
namespace {

const std::vector<WantedColumn> survey_answers{
    {"residents",
     {"people", "number of residents", "moradores", "habitantes", "pessoas", "nº de moradores",
      "número de moradores", "quantidade de moradores", "quantidade de moradores na residência"}},
    {"source",
     {"water source", "fonte", "fonte de água", "captação", "fonte de captação", "fonte de captação de água"},
     false},
    {"treatment",
     {"household treatment", "water treatment", "tratamento", "tratamento da água",
      "tratamento utilizado na água coletada"},
     false},
    {"sewage", {"sanitation", "esgoto", "destinação do esgoto", "destinação do esgoto doméstico"}, false},
    {.name = "cesspit_m",
     .aliases = {"cesspit distance", "cesspit distance m", "distance to cesspit", "distance to cesspit m",
                 "cesspit to well m", "fossa m", "dist fossa", "distância da fossa", "distância da fossa m",
                 "distância fossa m", "distância da fossa à captação", "distância da fossa à captação m",
                 "distância da fossa ao poço m",
                 "distância da fossas às captações de água (quando possível)"},
     .bound = '>'}};

const std::vector<WantedColumn> sample_results{
    {.name = "turbidity_ntu",
     .aliases = {"turbidity", "turbidez", "turbidez NTU", "turbidez uT", "turbidez UNT"},
     .bound = '<'},
    {.name = "colour_uh",
     .aliases = {"colour", "color", "color uH", "colour TCU", "color TCU", "apparent colour",
                 "apparent color", "apparent colour uH", "apparent color uH", "cor", "cor uH", "cor aparente",
                 "cor aparente uH", "cor aparente uC", "cor aparente mg Pt-Co/L", "cor_aparen"},
     .bound = '<'},
    {.name = "absorbance", .aliases = {"absorbância", "absorvância"}, .most = 10},
    {.name = "ph", .most = 14}};

/// A row must hold one of these to be of any use.
const std::vector<WantedColumn>& telling_columns(FieldData kind) {
    return kind == FieldData::survey ? survey_answers : sample_results;
}

std::vector<WantedColumn> field_columns(FieldData kind) {
    std::vector<WantedColumn> columns = telling_columns(kind);
    columns.insert(columns.end(),
                   {{"id", {"código"}, false},
                    {"house", {"household", "house id", "casa", "residência", "domicílio", "moradia"}, false},
                    longitude_column,
                    latitude_column});
    if (kind == FieldData::samples) {
        columns.insert(columns.end(), {{"sample", {"sample id", "amostra"}, false},
                                       {"treated", {"tratada", "água tratada"}, false},
                                       survey_answers[1]});
    }
    return columns;
}

/// One row of a user's table, which names itself in what it refuses.
struct FieldRow {
    const QgsFeature& row;
    const QString& layer;

    [[noreturn]] void refuse(Finding finding, const char* field) const {
        finding.texts = {{"field", field},
                         {"row", i18n("%1 in %2").arg(QString::number(row.id()), layer).toStdString()},
                         {"value", text({field}).toStdString()}};
        throw InputError(finding);
    }
    /// Of the first of the fields that has one.
    [[nodiscard]] QString text(std::initializer_list<const char*> fields) const {
        for (const char* field : fields) {
            if (QString found = row.attribute(field).toString().simplified(); !found.isEmpty()) return found;
        }
        return {};
    }
    [[nodiscard]] QString label(std::initializer_list<const char*> fields) const {
        return text(fields).isEmpty() ? i18n("row %1").arg(row.id()) : text(fields);
    }
    [[nodiscard]] QVariant number(const char* field, double least, double most) const {
        const Number value = surveyed_number(row, field);
        if (value && (*value < least || *value > most))
            refuse({.code = "field_value_outside", .values = {{"least", least}, {"most", most}}}, field);
        return cell(or_nan(value));
    }
    [[nodiscard]] bool treated() const {
        const QString answer = plain_key(text({"treated"}));
        if (QStringList{"yes", "y", "true", "1", "sim", "s", "verdadeiro", "x", "treated", "tratada"}
                .contains(answer))
            return true;
        if (!QStringList{"", "no", "n", "false", "0", "nao", "falso", "raw", "bruta"}.contains(answer))
            refuse({.code = "field_not_yes_or_no"}, "treated");
        return false;
    }
    [[nodiscard]] QVector<QVariant> household() const {
        const QVariant residents = number("residents", 0, 1000);
        if (residents.toDouble() != std::round(residents.toDouble()))
            refuse({.code = "field_not_whole"}, "residents");
        return {label({"house", "id"}), residents,        text({"source"}),
                text({"treatment"}),    text({"sewage"}), number("cesspit_m", 0, 1e5)};
    }
    [[nodiscard]] QVector<QVariant> sample() const {
        return {label({"sample", "id", "house"}),
                text({"house"}),
                text({"source"}),
                treated(),
                number("turbidity_ntu", 0, 1e5),
                number("colour_uh", 0, 1e5),
                number("absorbance", 0, 10),
                number("ph", 0, 14)};
    }
};

Table empty_field_table(FieldData kind) {
    constexpr auto text = QMetaType::QString;
    if (kind == FieldData::survey) {
        return make_table(compat::WkbType::Point, {{"id", text},
                                                   {"residents"},
                                                   {"source", text},
                                                   {"treatment", text},
                                                   {"sewage", text},
                                                   {"cesspit_m"}});
    }
    return make_table(compat::WkbType::Point, {{"id", text},
                                               {"house", text},
                                               {"source", text},
                                               {"treated", QMetaType::Bool},
                                               {"turbidity_ntu"},
                                               {"colour_uh"},
                                               {"absorbance"},
                                               {"ph"}});
}

void place_by_degrees(InputLayer& layer) {
    layer.crs = Crs::wgs_84();
    for (QgsFeature& row : layer.table.rows) {
        const FieldRow fields{row, layer.name};
        const QVariant longitude = fields.number("longitude", -180, 180);
        const QVariant latitude = fields.number("latitude", -90, 90);
        if (longitude.isValid() && latitude.isValid())
            row.setGeometry(to_geometry(Point{longitude.toDouble(), latitude.toDouble()}));
    }
}

/// The rows with one point each in the design's CRS, or with none.
QgsFeatureList placed_rows(Design& design, InputLayer layer) {
    const auto has_place = [](const QgsFeature& row) { return !point_parts(row.geometry()).empty(); };
    if (std::ranges::none_of(layer.table.rows, has_place)) place_by_degrees(layer);
    const auto first = std::ranges::find_if(layer.table.rows, has_place);
    if (first != layer.table.rows.end() && !design.crs.is_valid() && design.nodes.empty() &&
        layer.crs.is_valid())
        design.crs = metric_crs(layer.crs, point_parts(first->geometry()).front());
    QgsFeatureList rows = design.crs.is_valid() ? rows_in(layer, design.crs) : layer.table.rows;
    for (QgsFeature& row : rows) {
        row.setGeometry(design.crs.is_valid() && has_place(row)
                            ? to_geometry(point_parts(row.geometry()).front())
                            : QgsGeometry());
    }
    return rows;
}

/// Swapped coordinates, a lost sign and a receiver's 0, 0 all land far away.
Findings far_from_network(const Design& design, const Table& table) {
    constexpr double far_m = 50000;
    if (design.nodes.empty() || !design.nodes.front().position) return {};
    const Ground ground(design);
    for (const QgsFeature& row : table.rows) {
        if (!row.hasGeometry()) continue;
        if (ground.plan_length_m({*design.nodes.front().position, to_point(row.geometry().asPoint())}) <=
            far_m)
            continue;
        return {{.code = "field_place_far",
                 .severity = Severity::warning,
                 .values = {{"distance_km", far_m / 1000}},
                 .texts = {{"id", row.attribute("id").toString().toStdString()}}}};
    }
    return {};
}

}  // namespace

Number surveyed_number(const QgsFeature& row, const char* field) {
    const QVariant value = row.attribute(field);
    return compat::is_null(value) ? Number() : value.toDouble();
}

Findings take_field_data(Design& design, FieldData kind, const TableFile& file) {
    Findings findings;
    const Table table =
        read_table(file.path, field_columns(kind), {.sheet = file.sheet, .findings = &findings});
    append(findings, take_field_data(design, kind, InputLayer{.name = file.path, .table = table}));
    return findings;
}

Findings take_field_data(Design& design, FieldData kind, const InputLayer& layer) {
    const InputLayer picked{layer.name, layer.crs,
                            pick_columns(layer.table, layer.name, field_columns(kind))};
    static_cast<void>(
        pick_columns(picked.table, layer.name, telling_columns(kind)));  // Refuses a table with none.
    if (picked.table.rows.isEmpty())
        throw InputError(Finding{.code = "field_data_empty", .texts = {{"file", layer.name.toStdString()}}});
    const bool survey = kind == FieldData::survey;
    Table table = empty_field_table(kind);
    Findings findings = edit_design(design, [&](Design& edited) {
        for (const QgsFeature& row : placed_rows(edited, picked)) {
            const FieldRow fields{row, layer.name};
            table.add(survey ? fields.household() : fields.sample(), row.geometry());
        }
        edited.tables[(survey ? table::household_survey : table::water_samples).name] = table;
    });
    append(findings, far_from_network(design, table));
    return findings;
}

}  // namespace nascente
