#include "plugin/store/design_file.h"

#include <QDir>
#include <QFileInfo>

#include "core/common/finding.h"
#include "plugin/store/file_swap.h"
#include "plugin/store/format_1.h"
#include "plugin/store/geopackage.h"
#include "plugin/store/network_size.h"
#include "plugin/store/result_times.h"
#include "plugin/store/schema.h"
#include "plugin/store/settings/budget_settings.h"

namespace nascente {
namespace {

constexpr const char* about_table = "nascente";
constexpr const char* style_name = "Nascente";

/// 0 if it is no design.
int format_of(const GeoPackage& file) {
    for (const QgsFeature& row : file.read(about_table).value_or(Table{}).rows) {
        if (row.attribute("name").toString() == "format_version") return row.attribute("value").toInt();
    }
    return 0;
}

template <class Record>
std::vector<Record> read_records(const GeoPackage& file, const QString& path, const char* name,
                                 QgsFields& extra, std::initializer_list<const char*> required) {
    Table table = file.read(name).value_or(Table{});
    if (format_of(file) == 1) set_aside_clashing_fields(table);
    for (const char* field : required) {
        if (find_field(table.fields, field) >= 0) continue;
        throw InputError(Finding{.code = "design_field_missing",
                                 .texts = {{"file", path.toStdString()}, {"table", name}, {"field", field}}});
    }
    const RecordCodec<Record> codec(table.fields);
    extra = codec.extra_fields();
    std::vector<Record> records;
    records.reserve(table.rows.size());
    for (const QgsFeature& row : table.rows) records.push_back(codec.read(row));
    return records;
}

void read_about(const GeoPackage& file, const QString& path, Design& design) {
    const QDir folder = QFileInfo(path).absoluteDir();
    for (const QgsFeature& row : file.read(about_table).value_or(Table{}).rows) {
        const QString name = row.attribute("name").toString();
        const QString value = row.attribute("value").toString();
        if (name == "solved_fingerprint") design.solved_fingerprint = value;
        if (name == "dem") design.dem_paths << QDir::cleanPath(folder.absoluteFilePath(value));
        if (name == "dem_options" && !design.dem_paths.isEmpty()) design.dem_paths.last() += value;
        // If the design was moved and the DEM was not, the absolute path that follows still holds.
        if (name == "dem_absolute" && !design.dem_paths.isEmpty() &&
            !QFileInfo::exists(design.dem_paths.last())) {
            design.dem_paths.last() = value;
        }
    }
}

Table about_rows(const Design& design, const QString& path) {
    Table about = make_table(compat::WkbType::NoGeometry,
                             {{"name", QMetaType::QString}, {"value", QMetaType::QString}});
    about.add({"format_version", QString::number(design_format)});
    about.add({"written_by", "Nascente " NASCENTE_VERSION});
    about.add({"solved_fingerprint", design.solved_fingerprint});
    for (const QString& dem : design.dem_paths) {
        const QString file = dem_file(dem);
        about.add({"dem", QFileInfo(path).absoluteDir().relativeFilePath(file)});
        about.add({"dem_absolute", file});
        if (file != dem) about.add({"dem_options", dem.mid(file.size())});
    }
    return about;
}

/// Defaults are stored too, so that a later change of default leaves this design's results alone.
Table parameter_rows(const Settings& settings) {
    Table table = make_table(compat::WkbType::NoGeometry, {{"name", QMetaType::QString},
                                                           {"value", QMetaType::QString},
                                                           {"unit", QMetaType::QString},
                                                           {"entered", QMetaType::Bool}});
    QMap<QString, Settings::Entry> entries = settings.entries;
    QMap<QString, QString> units;
    for (const Setting& setting : declared_settings()) {
        entries[setting.key].text = settings.text(setting);
        units[setting.key] = setting.unit;
    }
    for (auto entry = entries.cbegin(); entry != entries.cend(); ++entry) {
        table.add({entry.key(), entry->text, units.value(entry.key()), entry->entered});
    }
    return table;
}

/// QGIS's own table of styles. A style that the user saved there stays, and stays the default.
Table style_rows(const Table& existing, const Styles& styles) {
    constexpr auto text = QMetaType::QString;
    Table table = make_table(compat::WkbType::NoGeometry, {{"f_table_catalog", text},
                                                           {"f_table_schema", text},
                                                           {"f_table_name", text},
                                                           {"f_geometry_column", text},
                                                           {"styleName", text},
                                                           {"styleQML", text},
                                                           {"styleSLD", text},
                                                           {"useAsDefault", QMetaType::Bool},
                                                           {"description", text},
                                                           {"owner", text},
                                                           {"ui", text},
                                                           {"update_time", QMetaType::QDateTime}});
    QStringList users_default;
    for (const QgsFeature& row : existing.rows) {
        const QString styled = row.attribute("f_table_name").toString();
        if (row.attribute("styleName").toString() == style_name && styles.contains(styled)) continue;
        QgsAttributes values;
        for (const QgsField& field : table.fields) values << row.attribute(field.name());
        table.add(values);
        if (row.attribute("useAsDefault").toBool()) users_default << styled;
    }
    for (auto style = styles.cbegin(); style != styles.cend(); ++style) {
        table.add({"", "", style.key(), "geom", style_name, style.value(), "",
                   !users_default.contains(style.key()), "", "", QVariant(), QVariant()});
    }
    return table;
}

void write_tables(GeoPackage& file, const Design& design, const QString& path, const Styles& styles) {
    file.write("nodes", to_table(design.nodes, design.extra_node_fields), design.crs);
    file.write("links", to_table(design.links, design.extra_link_fields), design.crs);
    for (const TableKind& kind : declared_tables()) {
        // Only the file has the later times.
        if (is_timed_table(kind.name) && runs_through_time(design) &&
            file.row_count(kind.name) > design.table(kind).rows.size() &&
            design.table(kind).rows.value(0).id() > 0)
            continue;
        // An emptied table stays, because a layer may be open on it.
        std::optional<Table> table =
            design.tables.contains(kind.name) ? design.table(kind) : file.read(kind.name);
        if (!table) continue;
        if (!design.tables.contains(kind.name)) table->rows.clear();
        file.write(kind.name, *table, design.crs);
    }
    file.write("parameters", parameter_rows(design.settings));
    file.write(about_table, about_rows(design, path));
    file.write("layer_styles", style_rows(file.read("layer_styles").value_or(Table{}), styles));
}

}  // namespace

bool is_design_file(const QString& path) {
    try {
        return GeoPackage(path, GeoPackage::Mode::read).read(about_table).has_value();
    } catch (const InputError&) {
        return false;
    }
}

void require_known_format(const GeoPackage& file) {
    const int format = format_of(file);
    if (format <= design_format) return;
    throw InputError(Finding{.code = code::design_too_new,
                             .values = {{"format", format}, {"known", design_format}},
                             .texts = {{"file", file.path().toStdString()}}});
}

Design read_design(const QString& path) {
    const GeoPackage file(path, GeoPackage::Mode::read);
    if (format_of(file) < 1)
        throw InputError(Finding{.code = "not_a_design", .texts = {{"file", path.toStdString()}}});
    require_known_format(file);
    require_network_size(file.row_count("nodes"), file.row_count("links"));
    Design design;
    read_about(file, path, design);
    design.origin = QFileInfo(path).absoluteFilePath();
    design.crs = file.crs("nodes");
    design.nodes = read_records<NodeRecord>(file, path, "nodes", design.extra_node_fields,
                                            {"id", "kind", "elevation_m", "demand_lps"});
    design.links = read_records<LinkRecord>(file, path, "links", design.extra_link_fields,
                                            {"id", "kind", "from_node", "to_node", "length_m", "bore_mm"});
    for (const QgsFeature& row : file.read("parameters").value_or(Table{}).rows) {
        design.settings.entries[row.attribute("name").toString()] = {row.attribute("value").toString(),
                                                                     row.attribute("entered").toBool()};
    }
    // One that was stored with lump sums keeps them.
    if (!design.settings.entries.contains(setting::itemised.key))
        design.settings.entries[setting::itemised.key] = {"false"};
    for (const TableKind& kind : declared_tables()) {
        const bool timed = is_timed_table(kind.name) && file.row_count(table::result_times.name) > 1;
        if (const std::optional<Table> table = file.read(kind.name, timed ? "time_s = 0" : nullptr))
            design.tables[kind.name] = *table;
    }
    if (format_of(file) == 1) upgrade_from_format_1(design);
    return design;
}

bool has_clashing_fields(const QString& path) {
    const GeoPackage file(path, GeoPackage::Mode::read);
    return format_of(file) == 1 && std::ranges::any_of(std::array{"nodes", "links"}, [&](const char* name) {
               Table table = file.read(name).value_or(Table{});
               return set_aside_clashing_fields(table);
           });
}

void write_design(const Design& design, const QString& path, const Styles& styles, const MoreRows& more) {
    replace_file(path, [&](const QString& draft) {
        const bool has_origin = QFileInfo::exists(design.origin);
        if (has_origin) {
            const GeoPackage origin(design.origin, GeoPackage::Mode::read);
            require_known_format(origin);
            origin.copy_to(draft);
        }
        GeoPackage file(draft, has_origin ? GeoPackage::Mode::update : GeoPackage::Mode::create);
        write_tables(file, design, path, styles);
        if (more) more(file);
        file.commit();
    });
}

void update_design(const Design& design, const Styles& styles) {
    require_writable(design.origin);
    GeoPackage file(design.origin, GeoPackage::Mode::update);
    // A newer Nascente may have saved it since it was opened.
    require_known_format(file);
    write_tables(file, design, design.origin, styles);
    file.commit();
}

}  // namespace nascente
