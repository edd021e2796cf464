#include "plugin/store/schema.h"

#include "core/common/finding.h"
#include "plugin/common/numbers.h"
#include "plugin/common/shapes.h"

namespace nascente {
namespace {

struct FieldType {
    template <class Record>
    QMetaType::Type operator()(QString Record::* /*member*/) const {
        return QMetaType::QString;
    }
    template <class Record>
    QMetaType::Type operator()(Number Record::* /*member*/) const {
        return QMetaType::Double;
    }
    template <class Record>
    QMetaType::Type operator()(bool Record::* /*member*/) const {
        return QMetaType::Bool;
    }
};

QVariant to_cell(const QString& text) {
    return text.isEmpty() ? QVariant() : QVariant(text);
}
QVariant to_cell(const Number& number) {
    return number ? QVariant(*number) : QVariant();
}
QVariant to_cell(bool flag) {
    return flag;
}

// A NULL text or flag keeps the record's default; a NULL number stays empty, to be named.
void from_cell(QString& text, const QVariant& value, const char* /*field*/, const QString& /*row*/) {
    if (!compat::is_null(value) && !value.toString().isEmpty()) text = value.toString();
}
void from_cell(Number& number, const QVariant& value, const char* field, const QString& row) {
    const bool plain =
        value.userType() == QMetaType::Double && !value.isNull() && std::isfinite(value.toDouble());
    number = plain ? value.toDouble() : read_number(value, field, row);
}
void from_cell(bool& flag, const QVariant& value, const char* field, const QString& row) {
    if (compat::is_null(value)) return;
    if (const std::optional<bool> answer = read_yes_or_no(value.toString())) {
        flag = *answer;
    } else if (const Number number = read_number(value, field, row)) {
        flag = *number != 0;
    }
}

void read_geometry(NodeRecord& node, const QgsGeometry& geometry) {
    const std::vector<Point> parts = point_parts(geometry);
    if (parts.size() == 1) node.position = parts.front();
}
void read_geometry(LinkRecord& link, const QgsGeometry& geometry) {
    std::vector<Polyline> parts = line_parts(geometry);
    if (parts.size() == 1) link.path = std::move(parts.front());
}

const std::vector<Choice>& valve_choices() {
    static const std::vector<Choice> choices{{"", i18n_noop("Not given")},
                                             {"prv", i18n_noop("Pressure-reducing valve")},
                                             {"psv", i18n_noop("Pressure-sustaining valve")},
                                             {"pbv", i18n_noop("Pressure-breaker valve")},
                                             {"fcv", i18n_noop("Flow-control valve")},
                                             {"tcv", i18n_noop("Throttle valve")},
                                             {"gpv", i18n_noop("General-purpose valve")},
                                             {"pcv", i18n_noop("Positional valve")}};
    return choices;
}

/// The nodes' fields that format 2 added.
std::vector<RecordField<NodeRecord>> with_asset_fields(std::vector<RecordField<NodeRecord>> fields) {
    using R = NodeRecord;
    fields.insert(
        fields.end(),
        {
            {"existing", &R::existing, i18n_noop("Existing: never resized or billed")},
            {"locked", &R::locked, i18n_noop("Locked: keeps its height and volume")},
            {"source_type",
             &R::source_type,
             i18n_noop("Type of source"),
             {{"", i18n_noop("Not given")},
              {"stream", i18n_noop("Stream")},
              {"spring", i18n_noop("Spring")},
              {"well", i18n_noop("Well")},
              {"connection", i18n_noop("Connection to another main")}}},
            {"yield_lps", &R::yield_lps, i18n_noop("Yield (L/s)")},
            {"static_depth_m", &R::static_depth_m, i18n_noop("Depth to the water, at rest (m)")},
            {"dynamic_depth_m", &R::dynamic_depth_m, i18n_noop("Depth to the water, pumping (m)")},
            {"catchment_km2", &R::catchment_km2, i18n_noop("Catchment (km²)")},
            {"turbidity_ntu", &R::turbidity_ntu, i18n_noop("Turbidity (NTU)")},
            {"colour_uh", &R::colour_uh, i18n_noop("Apparent colour (uH)")},
            {"ph", &R::ph, i18n_noop("pH")},
            {"suction_lift_m", &R::suction_lift_m, i18n_noop("Pump above the water (m)")},
            {"pumping_hours", &R::pumping_hours, i18n_noop("Pump's timer (hours a day)")},
            {"depth_m", &R::depth_m, i18n_noop("Water depth when full (m)")},
            {"sized_volume_m3", &R::sized_volume_m3, i18n_noop("Volume as sized (m³)"), {}, true},
            {"taps", &R::taps, i18n_noop("Taps, if it is a standpost")},
            {"standpost_houses", &R::standpost_houses, i18n_noop("Houses that fetch here"), {}, true},
            {"standpost_users", &R::standpost_users, i18n_noop("Users"), {}, true},
            {"standpost_walk_m", &R::standpost_walk_m, i18n_noop("Mean walk (m)"), {}, true},
            {"standpost_lps", &R::standpost_lps, i18n_noop("With every tap open (L/s)"), {}, true},
        });
    return fields;
}

}  // namespace

QString site_name(const NodeRecord& node) {
    if (node.kind == stored::tank) return i18n("Storage reservoir");
    if (node.source_type == stored::well) return i18n("Well");
    if (node.source_type == stored::spring) return i18n("Spring");
    return node.source_type == stored::connection ? i18n("Metered connection") : i18n("Intake");
}

QString site_symbol(const NodeRecord& node) {
    if (node.kind == stored::tank) return stored::tank;
    const bool has_own =
        QStringList{stored::well, stored::spring, stored::connection}.contains(node.source_type);
    return has_own ? node.source_type : "intake";
}

QString device_name(const LinkRecord& link) {
    if (link.kind == stored::pump) return i18n("Pump");
    if (link.is_reducing_valve())
        return link.setting_m == 0 && link.status != stored::held_open ? i18n("Break-pressure tank")
                                                                       : i18n("Pressure-reducing valve");
    const auto type = std::ranges::find_if(
        valve_choices(), [&](const Choice& choice) { return link.valve_type == choice.key; });
    return type == valve_choices().end() ? i18n("Valve") : i18n(type->label);
}

template <>
const std::vector<RecordField<NodeRecord>>& record_fields() {
    using R = NodeRecord;
    static const std::vector<RecordField<R>> fields = with_asset_fields({
        {"id", &R::id, i18n_noop("ID")},
        {"kind",
         &R::kind,
         i18n_noop("Kind"),
         {{"junction", i18n_noop("Junction")},
          {"reservoir", i18n_noop("Intake")},
          {"tank", i18n_noop("Storage reservoir")}}},
        {"name", &R::name, i18n_noop("Name")},
        {"elevation_m", &R::elevation_m, i18n_noop("Ground elevation (m)")},
        {"elevation_source",
         &R::elevation_source,
         i18n_noop("Elevation from"),
         {{"dem", i18n_noop("The DEM")},
          {"dem_filled", i18n_noop("A filled void of the DEM")},
          {"surveyed", i18n_noop("A survey")},
          {"survey_surface", i18n_noop("The surface of a survey")},
          {"interpolated", i18n_noop("Surveyed nodes nearby")},
          {"imported", i18n_noop("An EPANET file")},
          {"dem_void", i18n_noop("None: a void in the DEM")},
          {"outside_dem", i18n_noop("None: outside the DEM")}}},
        {"level_m", &R::level_m, i18n_noop("Water level or tank's floor, above ground (m)")},
        {"accessory",
         &R::accessory,
         i18n_noop("Accessory"),
         {{"", i18n_noop("None")}, {"washout", i18n_noop("Washout")}, {"air_valve", i18n_noop("Air valve")}}},
        {"point_demand_lps", &R::point_demand_lps, i18n_noop("Point demand (L/s)")},
        {"demand_lps", &R::demand_lps, i18n_noop("Total demand (L/s)")},
        {"volume_m3", &R::volume_m3, i18n_noop("Volume (m³)")},
        {"role", &R::role, i18n_noop("Part of the works"), {}, true},
        {"anchor", &R::anchor, i18n_noop("Moves with node"), {}, true},
        {"emitter_lps", &R::emitter_lps, i18n_noop("Emitter (L/s at 1 m)")},
        {"pattern", &R::pattern, i18n_noop("Pattern of its demand or head"), {}, false, true},
        {"demand_categories",
         &R::demand_categories,
         i18n_noop("Categories (L/s pattern name; …)"),
         {},
         false,
         true},
        {"min_level_m", &R::min_level_m, i18n_noop("Minimum level (m)"), {}, false, true},
        {"max_level_m", &R::max_level_m, i18n_noop("Maximum level (m)"), {}, false, true},
        {"diameter_m", &R::diameter_m, i18n_noop("Reservoir's diameter (m)"), {}, false, true},
        {"min_volume_m3", &R::min_volume_m3, i18n_noop("Volume at the minimum level (m³)"), {}, false, true},
        {"volume_curve", &R::volume_curve, i18n_noop("Volume curve (m m³; m m³; …)"), {}, false, true},
        {"overflows", &R::overflows, i18n_noop("Overflows when full"), {}, false, true},
        {"mixing",
         &R::mixing,
         i18n_noop("Mixing"),
         {{"", i18n_noop("Not given")},
          {"mixed", i18n_noop("Complete")},
          {"two_compartments", i18n_noop("Two compartments")},
          {"fifo", i18n_noop("First in, first out")},
          {"lifo", i18n_noop("Last in, first out")}},
         false,
         true},
        {"mixing_share", &R::mixing_share, i18n_noop("First compartment's share"), {}, false, true},
        {"initial_quality", &R::initial_quality, i18n_noop("Quality at the start"), {}, false, true},
        {"source_kind",
         &R::source_kind,
         i18n_noop("Dosing"),
         {{"", i18n_noop("None")},
          {"concentration", i18n_noop("Concentration of the inflow")},
          {"mass", i18n_noop("Mass a minute")},
          {"setpoint", i18n_noop("Raised to a concentration")},
          {"flow_paced", i18n_noop("Concentration added")}},
         false,
         true},
        {"source_strength", &R::source_strength, i18n_noop("Dosing's strength"), {}, false, true},
        {"source_pattern", &R::source_pattern, i18n_noop("Dosing's pattern"), {}, false, true},
        {"bulk_per_day", &R::bulk_per_day, i18n_noop("Rate in the water (1/day)"), {}, false, true},
        {"curve_id", &R::curve_id, i18n_noop("Curve's name in EPANET"), {}, true},
        {"tag", &R::tag, i18n_noop("Tag")},
    });
    return fields;
}

template <>
const std::vector<RecordField<LinkRecord>>& record_fields() {
    using R = LinkRecord;
    static const std::vector<RecordField<R>> fields{
        {"id", &R::id, i18n_noop("ID")},
        {"kind",
         &R::kind,
         i18n_noop("Kind"),
         {{"pipe", i18n_noop("Pipe")}, {"pump", i18n_noop("Pump")}, {"valve", i18n_noop("Valve")}}},
        {"name", &R::name, i18n_noop("Name")},
        {"from_node", &R::from_node, i18n_noop("From node")},
        {"to_node", &R::to_node, i18n_noop("To node")},
        {"length_m", &R::length_m, i18n_noop("Length (m)")},
        {"length_source",
         &R::length_source,
         i18n_noop("Length from"),
         {{"map", i18n_noop("The map and the slope")}, {"entered", i18n_noop("The planner")}}},
        {"material", &R::material, i18n_noop("Material")},
        {"nominal_mm", &R::nominal_mm, i18n_noop("Nominal size (mm)")},
        {"bore_mm", &R::bore_mm, i18n_noop("Bore (mm)")},
        {"pressure_class_mpa", &R::pressure_class_mpa, i18n_noop("Pressure class (MPa)")},
        {"locked", &R::locked, i18n_noop("Locked: sizing leaves it alone")},
        {"roughness_mm", &R::roughness_mm, i18n_noop("Roughness (mm)")},
        {"hazen_williams_c", &R::hazen_williams_c, i18n_noop("Hazen-Williams C")},
        {"flamant_b", &R::flamant_b, i18n_noop("Flamant b")},
        {"manning_n", &R::manning_n, i18n_noop("Manning n")},
        {"fittings", &R::fittings, i18n_noop("Fittings (2 bend_90; gate_valve)")},
        {"minor_loss_k", &R::minor_loss_k, i18n_noop("Minor loss K")},
        {"equivalent_length_m", &R::equivalent_length_m, i18n_noop("Equivalent length (m)")},
        {"status",
         &R::status,
         i18n_noop("Status"),
         {{"open", i18n_noop("Open")},
          {"closed", i18n_noop("Closed")},
          {"check", i18n_noop("Check valve")},
          {"held_open", i18n_noop("Valve held wide open")}}},
        {"serves_houses", &R::serves_houses, i18n_noop("Serves houses")},
        {"pump_curve", &R::pump_curve, i18n_noop("Pump curve (L/s m; L/s m; …)")},
        {"pump_speed", &R::pump_speed, i18n_noop("Pump's relative speed")},
        {"pump_power_kw", &R::pump_power_kw, i18n_noop("Power to the water, if no curve (kW)")},
        {"valve_type", &R::valve_type, i18n_noop("Valve's type"), valve_choices()},
        {"setting_m", &R::setting_m, i18n_noop("Valve's pressure setting (m)")},
        {"valve_setting", &R::valve_setting, i18n_noop("Other setting (L/s, K or % open)")},
        {"valve_curve", &R::valve_curve, i18n_noop("Valve curve (L/s m; … or % %; …)")},
        {"pattern", &R::pattern, i18n_noop("Pattern of the pump's speed"), {}, false, true},
        {"bulk_per_day", &R::bulk_per_day, i18n_noop("Rate in the water (1/day)"), {}, false, true},
        {"wall_per_day", &R::wall_per_day, i18n_noop("Rate at the wall (m/day)"), {}, false, true},
        {"curve_id", &R::curve_id, i18n_noop("Curve's name in EPANET"), {}, true},
        {"tag", &R::tag, i18n_noop("Tag")},
        {"draw_lps", &R::draw_lps, i18n_noop("Drawn along the pipe (L/s)"), {}, true},
        {"ground_profile", &R::ground_profile, i18n_noop("Ground profile"), {}, true},
        {"role", &R::role, i18n_noop("Part of the works"), {}, true},
        {"existing", &R::existing, i18n_noop("Existing: never resized or billed")},
        {"pumping_hours", &R::pumping_hours, i18n_noop("Pump's timer (hours a day)")},
        {"isolation_valves",
         &R::isolation_valves,
         i18n_noop("Isolation valves"),
         {{"", i18n_noop("None")},
          {"start", i18n_noop("At its start")},
          {"end", i18n_noop("At its end")},
          {"both", i18n_noop("At both ends")}}},
        {"stream_crossings", &R::stream_crossings, i18n_noop("Streams that it crosses")},
        {"road_crossings", &R::road_crossings, i18n_noop("Roads that it crosses")},
        {"paved", &R::paved, i18n_noop("Under pavement")},
    };
    return fields;
}

int find_field(const QgsFields& fields, const QString& name) {
    constexpr int shapefile_letters = 10;
    for (const QString& spelling : {name, name.left(shapefile_letters)}) {
        for (int i = 0; i < fields.count(); ++i) {
            if (fields.at(i).name().compare(spelling, Qt::CaseInsensitive) == 0) return i;
        }
    }
    return -1;
}

Number read_number(const QVariant& value, const QString& field, const QString& row) {
    const QString text = value.toString().trimmed();
    if (compat::is_null(value) || text.isEmpty()) return std::nullopt;
    const std::map<std::string, std::string> where{
        {"field", field.toStdString()}, {"row", row.toStdString()}, {"value", text.toStdString()}};
    const TypedNumber number = read_typed_number(text, '.');
    if (number.ambiguous) throw InputError(Finding{.code = "number_ambiguous", .texts = where});
    if (!number.value) throw InputError(Finding{.code = "not_a_number", .texts = where});
    return number.value;
}

template <class Record>
RecordCodec<Record>::RecordCodec(const QgsFields& fields, const QgsFields& kept) : fields_(fields) {
    for (const auto& field : record_fields<Record>()) columns_.push_back(find_field(fields, field.name));
    for (int i = 0; i < fields.count(); ++i) {
        const bool ours = std::ranges::find(columns_, i) != columns_.end();
        const QString name = fields.at(i).name();
        // GeoPackage reserves these two names.
        const bool reserved = QStringList{"fid", "geom"}.contains(name, Qt::CaseInsensitive);
        if (!ours && !reserved && kept.indexOf(name) >= 0) extra_columns_.push_back(i);
    }
}

template <class Record>
QgsFields RecordCodec<Record>::extra_fields() const {
    QgsFields extra;
    for (const int column : extra_columns_) extra.append(fields_.at(column));
    return extra;
}

template <class Record>
Record RecordCodec<Record>::read(const QgsFeature& feature) const {
    Record record;
    record.fid = feature.id();
    read_geometry(record, feature.geometry());
    const QgsAttributes values = feature.attributes();
    const auto& ours = record_fields<Record>();
    const QString number = QString::number(feature.id());
    for (std::size_t i = 0; i < ours.size(); ++i) {
        if (columns_[i] < 0) continue;
        const QString& row = record.id.isEmpty() ? number : record.id;
        std::visit(
            [&](auto member) { from_cell(record.*member, values.value(columns_[i]), ours[i].name, row); },
            ours[i].member);
    }
    for (const int column : extra_columns_) {
        if (!compat::is_null(values.value(column)))
            record.extra[fields_.at(column).name()] = values.value(column);
    }
    return record;
}

template <class Record>
QgsAttributes RecordCodec<Record>::attributes(const Record& record) const {
    QgsAttributes values(fields_.count());
    const auto& ours = record_fields<Record>();
    for (std::size_t i = 0; i < ours.size(); ++i) {
        if (columns_[i] < 0) continue;
        values[columns_[i]] =
            std::visit([&](auto member) { return to_cell(record.*member); }, ours[i].member);
    }
    for (const int column : extra_columns_) values[column] = record.extra.value(fields_.at(column).name());
    return values;
}

QgsGeometry geometry_of(const NodeRecord& node) {
    return node.position ? to_geometry(*node.position) : QgsGeometry();
}

QgsGeometry geometry_of(const LinkRecord& link) {
    return to_geometry(link.path);
}

template <class Record>
Table to_table(const std::vector<Record>& records, const QgsFields& extra_fields) {
    Table table{.geometry = std::is_same_v<Record, NodeRecord> ? compat::WkbType::Point
                                                               : compat::WkbType::LineString};
    for (const auto& field : record_fields<Record>()) {
        table.fields.append(compat::field(field.name, std::visit(FieldType{}, field.member)));
    }
    table.fields.extend(extra_fields);
    const RecordCodec<Record> codec(table.fields);
    for (const Record& record : records) {
        table.add(codec.attributes(record), geometry_of(record));
        table.rows.last().setId(record.fid);
    }
    return table;
}

template class RecordCodec<NodeRecord>;
template class RecordCodec<LinkRecord>;
template Table to_table(const std::vector<NodeRecord>&, const QgsFields&);
template Table to_table(const std::vector<LinkRecord>&, const QgsFields&);

Number number_in(const QgsFeature& row, const char* name) {
    const QVariant value = row.attribute(name);
    if (value.userType() == QMetaType::Double && !value.isNull()) return value.toDouble();
    return read_number(value, name, QString::number(row.id()));
}

}  // namespace nascente
