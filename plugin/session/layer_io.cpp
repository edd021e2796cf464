#include "plugin/session/layer_io.h"

#include <qgsvectorlayer.h>
#include <qgsvectorlayereditbuffer.h>

#include "plugin/store/schema.h"

namespace nascente {
namespace {

/// Joined and virtual fields belong to the project, not to the design.
QgsFields own_fields(const QgsVectorLayer& layer) {
    const QgsFields all = layer.fields();
    QgsFields own;
    for (int i = 0; i < all.count(); ++i) {
        const auto origin = all.fieldOrigin(i);
        if (origin == compat::provider_field || origin == compat::edited_field) own.append(all.at(i));
    }
    return own;
}

/// A file of an older format lacks some fields until it is saved. Their values are those of its upgrade.
template <class Record>
void carry_absent_fields(const QgsFields& fields, const std::vector<Record>& as_opened,
                         std::vector<Record>& records) {
    QHash<QgsFeatureId, const Record*> by_fid;
    for (const Record& record : as_opened) by_fid[record.fid] = &record;
    for (const RecordField<Record>& field : record_fields<Record>()) {
        if (as_opened.empty() || find_field(fields, field.name) >= 0) continue;
        for (Record& record : records) {
            if (const Record* opened = by_fid.value(record.fid))
                std::visit([&](auto member) { record.*member = opened->*member; }, field.member);
        }
    }
}

template <class Record>
void read_layer(const QgsVectorLayer& layer, const std::vector<Record>& as_opened,
                std::vector<Record>& records, QgsFields& extra) {
    if (!layer.subsetString().isEmpty()) {
        throw InputError(Finding{.code = "layer_filtered", .texts = {{"layer", layer.name().toStdString()}}});
    }
    const RecordCodec<Record> codec(layer.fields(), own_fields(layer));
    extra = codec.extra_fields();
    records.clear();
    QgsFeatureIterator features = layer.getFeatures();
    for (QgsFeature feature; features.nextFeature(feature);) records.push_back(codec.read(feature));
    carry_absent_fields(layer.fields(), as_opened, records);
    // Saved rows first, then new ones in the order that they were drawn.
    std::ranges::sort(records, {},
                      [](const Record& record) { return std::pair(record.fid < 0, std::abs(record.fid)); });
}

bool same_shape(const NodeRecord& a, const NodeRecord& b) {
    return a.position == b.position;
}
bool same_shape(const LinkRecord& a, const LinkRecord& b) {
    return a.path == b.path;
}

template <class Record>
void write_layer(QgsVectorLayer& layer, const std::vector<Record>& held, std::vector<Record>& records,
                 const QgsFields& extra) {
    QStringList added;
    for (const QgsField& field : to_table<Record>({}, extra).fields) {
        if (find_field(layer.fields(), field.name()) < 0 && layer.addAttribute(field)) added << field.name();
    }
    const RecordCodec<Record> codec(layer.fields(), own_fields(layer));
    const QgsAttributes blank = codec.attributes({});
    QHash<QgsFeatureId, const Record*> left;
    for (const Record& record : held) left[record.fid] = &record;

    for (Record& record : records) {
        const Record* old = left.take(record.fid);
        if (old == nullptr) {
            QgsFeature feature(layer.fields());
            feature.setAttributes(codec.attributes(record));
            feature.setGeometry(geometry_of(record));
            layer.addFeature(feature);
            record.fid = feature.id();
            continue;
        }
        if (*old == record && added.isEmpty()) continue;
        QgsAttributes before = codec.attributes(*old);
        for (const QString& name : std::as_const(added))
            before[layer.fields().indexOf(name)] = blank[layer.fields().indexOf(name)];
        const QgsAttributes after = codec.attributes(record);
        for (int i = 0; i < after.size(); ++i) {
            // QVariant compares doubles fuzzily, and the layer must hold exactly what was solved.
            const bool same =
                before[i] == after[i] && before[i].isNull() == after[i].isNull() &&
                (after[i].userType() != QMetaType::Double || before[i].toDouble() == after[i].toDouble());
            if (!same) layer.editBuffer()->changeAttributeValue(record.fid, i, after[i], before[i]);
        }
        if (!same_shape(*old, record)) {
            QgsGeometry geometry = geometry_of(record);
            layer.changeGeometry(record.fid, geometry);
        }
    }
    for (const Record* gone : std::as_const(left)) layer.deleteFeature(gone->fid);
    layer.triggerRepaint();
}

}  // namespace

void read_layers(const QgsVectorLayer& nodes, const QgsVectorLayer& links,
                 const std::vector<NodeRecord>& as_opened, Design& design,
                 const std::function<bool(const QgsVectorLayer&)>& has_changed) {
    const auto is_due = [&](const QgsVectorLayer& layer) {
        return !has_changed || has_changed(layer) || !layer.subsetString().isEmpty();
    };
    if (is_due(nodes)) read_layer(nodes, as_opened, design.nodes, design.extra_node_fields);
    if (is_due(links)) read_layer(links, {}, design.links, design.extra_link_fields);
}

void write_layers(QgsVectorLayer& nodes, QgsVectorLayer& links, const Design& held, Design& design) {
    write_layer(nodes, held.nodes, design.nodes, design.extra_node_fields);
    write_layer(links, held.links, design.links, design.extra_link_fields);
}

}  // namespace nascente
