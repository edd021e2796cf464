#include "plugin/editing/analysis/fingerprint.h"

#include <bit>

#include "plugin/editing/houses.h"
#include "plugin/store/asset_values.h"
#include "plugin/store/catalog.h"
#include "plugin/store/own_operation.h"
#include "plugin/store/schema.h"

namespace nascente {
namespace {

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

/// Without what its upgrade added, so that the results of an older file stay current.
NodeRecord as_in_format_1(NodeRecord node, const Settings& settings) {
    node.sized_volume_m3.reset();
    for (const AssetValue& value : asset_values()) {
        if (node.*value.field == value.entered(settings)) (node.*value.field).reset();
    }
    return node;
}

}  // namespace

QString fingerprint(const Design& design) {
    std::uint64_t sum = 0;
    for (const NodeRecord& node : design.nodes) {
        Digest digest;
        node.is_source() ? digest.add_fields(as_in_format_1(node, design.settings)) : digest.add_fields(node);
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
            // Catalogues had no such columns at first.
            const QString name = catalog.fields.at(i).name();
            if ((is_null && name == "manning_n") ||
                QStringList{"outside_mm", "price_code", "price_source"}.contains(name))
                continue;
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
            if (house.tap) digest.add(*house.tap);
            if (house.own_valve) digest.add(true);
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
