#include "plugin/editing/analysis/model.h"

#include <bit>

#include "core/common/units.h"
#include "plugin/editing/analysis/operation_model.h"
#include "plugin/editing/demand.h"
#include "plugin/store/catalog.h"
#include "plugin/store/fittings_text.h"
#include "plugin/store/own_operation.h"
#include "plugin/store/pairs.h"
#include "plugin/store/schema.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

Node to_node(const NodeRecord& record, Findings& errors) {
    Node node{.id = record.id.toStdString(), .elevation_m = or_nan(record.elevation_m)};
    node.kind = word_as<NodeKind>(record.kind, stored::node_kinds, "kind",
                                  {.code = "unknown_word", .nodes = {node.id}}, errors);
    node.demand_m3s = record.demand_lps.value_or(0) / litres_per_m3;
    if (node.has_fixed_head()) node.head_m = node.elevation_m + record.level_m.value_or(0);
    if (!node.has_fixed_head()) node.emitter = record.emitter_lps.value_or(0) / litres_per_m3;
    return node;
}

void set_valve(Link& link, const LinkRecord& record, Findings& errors) {
    link.valve_kind = word_as<ValveKind>(record.valve_type, stored::valve_types, "valve_type",
                                         {.code = "unknown_word", .links = {link.id}}, errors);
    const bool by_curve = link.valve_kind == ValveKind::general_purpose;
    const Number& setting =
        link.setting() == &Link::valve_setting_m ? record.setting_m : record.valve_setting;
    if (!by_curve) link.*link.setting() = or_nan(setting) * InpUnits().setting(link);
    if (!by_curve && link.valve_kind != ValveKind::positional) return;
    const std::optional<Polyline> curve = parse_curve(record.valve_curve);
    if (!curve)
        errors.push_back({.code = "curve_unreadable",
                          .links = {link.id},
                          .texts = {{"value", record.valve_curve.toStdString()}}});
    for (const Point point : curve.value_or(Polyline())) {
        link.valve_curve.push_back(by_curve ? Point{point.x / litres_per_m3, point.y}
                                            : Point{point.x / 100, point.y / 100});
    }
}

Link to_link(const LinkRecord& record, const Roughness& usual, Findings& errors) {
    Link link{.id = record.id.toStdString(),
              .length_m = or_nan(record.length_m),
              .bore_m = or_nan(record.bore_mm) / mm_per_m,
              .roughness = roughness_of(record, usual),
              .minor_loss_k = record.minor_loss_k.value_or(0),
              .equivalent_length_m = record.equivalent_length_m.value_or(0)};
    const Finding unknown{.code = "unknown_word", .links = {link.id}};
    link.kind = word_as<LinkKind>(record.kind, stored::link_kinds, "kind", unknown, errors);
    link.status = word_as<LinkStatus>(
        record.status,
        link.kind == LinkKind::valve ? stored::statuses : QStringList(stored::statuses.mid(0, 3)), "status",
        unknown, errors);
    if (link.kind == LinkKind::valve) set_valve(link, record, errors);
    if (link.kind == LinkKind::pump) {
        const auto curve = parse_pump_curve(record.pump_curve);
        if (!curve) {
            errors.push_back({.code = "pump_curve_unreadable",
                              .links = {link.id},
                              .texts = {{"value", record.pump_curve.toStdString()}}});
        }
        link.pump_curve = curve.value_or(std::vector<CurvePoint>());
        link.pump_speed = record.pump_speed.value_or(1);
        if (link.pump_curve.empty())
            link.pump_power_w = record.pump_power_kw.value_or(0) * InpUnits().power_w();
    }
    const std::optional<FittingCounts> counts = parse_fittings(record.fittings);
    if (!counts) {
        errors.push_back(
            {.code = "fittings_unreadable",
             .links = {link.id},
             .texts = {{"value", record.fittings.toStdString()}, {"allowed", fitting_keys().toStdString()}}});
    }
    link.equivalent_diameters = equivalent_diameters(counts.value_or(FittingCounts{}));
    return link;
}

PipeFacts to_facts(const LinkRecord& record, const CatalogEntry* entry, const Settings& settings) {
    const CatalogEntry unlisted{.nominal_mm = record.nominal_mm.value_or(record.bore_mm.value_or(0))};
    const CatalogEntry& size = entry != nullptr ? *entry : unlisted;
    return {.serves_houses = record.serves_houses,
            .nominal_mm = size.nominal_mm,
            .rating_m =
                head_of_mpa(record.pressure_class_mpa.value_or(size.pressure_class_mpa.value_or(no_limit))),
            .max_velocity_ms = size_velocity_limit_ms(settings, size.nominal_mm, size.max_velocity_ms),
            .draw_m3s = record.draw_lps.value_or(0) / litres_per_m3,
            .locked = record.locked};
}

/// FNV-1a over 64-bit words: the same on every platform and version, which qHash is not.
class Digest {
public:
    void add(const QString& text) {
        for (const QChar letter : text) mix(letter.unicode());
        mix(0);
    }
    void add(const Number& number) { mix(number ? std::bit_cast<std::uint64_t>(*number + 0.0) : 1); }
    void add(bool flag) { mix(static_cast<std::uint64_t>(flag)); }
    void add(Point point) {
        add(Number(point.x));
        add(Number(point.y));
    }
    template <class Record>
    void add_fields(const Record& record) {
        for (const auto& field : record_fields<Record>()) {
            std::visit(
                [&](auto member) {
                    // Leaving defaults out lets a later version add fields and still match.
                    static const Record blank;
                    if (record.*member == blank.*member) return;
                    add(QString::fromLatin1(field.name));
                    add(record.*member);
                },
                field.member);
        }
    }
    [[nodiscard]] std::uint64_t value() const { return state_; }

private:
    void mix(std::uint64_t word) { state_ = std::rotl((state_ ^ word) * 0x100000001b3, 29); }
    std::uint64_t state_ = 0xcbf29ce484222325;
};

}  // namespace

Model to_model(const Design& design) {
    const Settings& settings = design.settings;
    Model model;
    model.limits = limits_of(settings);
    Network& network = model.network;
    network.options = hydraulic_options(settings);
    const Roughness usual = usual_roughness(settings);
    const std::vector<CatalogEntry> catalog = catalog_entries(design);

    Findings errors;
    const bool rests_full = settings[setting::static_level] == setting::StaticLevel::full;
    for (const NodeRecord& record : design.nodes) {
        network.nodes.push_back(to_node(record, errors));
        if (rests_full) network.nodes.back().depth_m = depth_when_full_m(record, settings);
    }
    const QHash<QString, std::size_t> index = index_by_id(design.nodes);
    for (const LinkRecord& record : design.links) {
        Link& link = network.links.emplace_back(to_link(record, usual, errors));
        PipeFacts& facts = model.pipes.emplace_back(to_facts(record, entry_of(catalog, record), settings));
        if (!index.contains(record.from_node) || !index.contains(record.to_node)) {
            const QString& missing = index.contains(record.from_node) ? record.to_node : record.from_node;
            errors.push_back(
                {.code = "link_end_unknown", .links = {link.id}, .texts = {{"node", missing.toStdString()}}});
            continue;
        }
        link.from = index[record.from_node];
        link.to = index[record.to_node];
        if (link.kind != LinkKind::pipe) continue;
        facts.ground = fit_to_ends(parse_profile(record.ground_profile), network.nodes[link.from].elevation_m,
                                   network.nodes[link.to].elevation_m);
    }
    if (!errors.empty()) throw InputError(errors);
    if (settings[setting::own_operation]) add_operation(design, model);
    return model;
}

QString fingerprint(const Design& design) {
    std::uint64_t sum = 0;
    for (const NodeRecord& node : design.nodes) {
        Digest digest;
        digest.add_fields(node);
        digest.add(node.position.value_or(Point()));
        sum += digest.value();
    }
    for (const LinkRecord& link : design.links) {
        Digest digest;
        digest.add_fields(link);
        for (const Point point : link.path) digest.add(point);
        sum += digest.value();
    }
    for (const Setting& setting : declared_settings()) {
        if (!setting.affects_results || design.settings.text(setting) == setting.fallback.toString())
            continue;
        Digest digest;
        digest.add(QString::fromLatin1(setting.key) + '=' + design.settings.text(setting));
        sum += digest.value();
    }
    const Table catalog = catalog_table(design);
    for (const QgsFeature& row : catalog.rows) {
        Digest digest;
        for (int i = 0; i < catalog.fields.count(); ++i) {
            const bool is_null = compat::is_null(row.attribute(i));
            // Catalogues had no such column at first.
            if (is_null && catalog.fields.at(i).name() == "manning_n") continue;
            digest.add(is_null ? QString() : row.attribute(i).toString());
        }
        sum += digest.value();
    }
    // A design that was solved before houses were judged must still match.
    if (design.table(table::houses).fields.lookupField("elevation_m") >= 0) {
        for (const House& house : houses_of(design)) {
            Digest digest;
            digest.add(house.position);
            digest.add(house.left_out);
            digest.add(house.elevation_m);
            sum += digest.value();
        }
    }
    // The order of these rows matters: of two controls, the later wins.
    for (const TableKind* kind : {&table::patterns, &table::controls, &table::rules}) {
        const Table rows = design.table(*kind);
        Digest digest;
        for (const QgsFeature& row : rows.rows) {
            for (const char* field : {"id", "factors", "text"}) digest.add(row.attribute(field).toString());
        }
        if (!rows.rows.isEmpty()) sum += digest.value();
    }
    return QString::number(sum, 16);
}

}  // namespace nascente
