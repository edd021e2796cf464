#include "plugin/editing/from_layers.h"

#include <qgsfeatureiterator.h>
#include <qgsfeaturesource.h>

#include "plugin/common/shapes.h"
#include "plugin/editing/reconcile.h"
#include "plugin/store/catalog.h"
#include "plugin/store/schema.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

/// A layer's `kind` may mean something else altogether; it is then kept under another name.
template <class Record>
void set_aside_foreign_kind(Record& record, const QStringList& ours, QgsFields& extra_fields) {
    if (ours.contains(record.kind.toLower())) {
        record.kind = record.kind.toLower();
        return;
    }
    if (record.kind != Record().kind) {
        extra_fields.append(compat::field("kind_in_layer", QMetaType::QString));
        record.extra["kind_in_layer"] = record.kind;
    }
    record.kind = ours.front();
}

void add_pipes(Design& design, const InputLayer& pipes, bool existing, Findings& findings) {
    const RecordCodec<LinkRecord> codec(pipes.table.fields);
    design.extra_link_fields.extend(codec.extra_fields());
    double without_bore = 0;
    for (const QgsFeature& row : rows_in(pipes, design.crs)) {
        LinkRecord link = codec.read(row);
        set_aside_foreign_kind(link, {stored::pipe, stored::pump, stored::valve}, design.extra_link_fields);
        link.fid = FID_NULL;
        link.existing = link.existing || existing;
        link.from_node = link.to_node = QString();
        const std::vector<Polyline> parts = line_parts(row.geometry());
        if (parts.empty()) findings.push_back(skipped_feature(pipes, row));
        if (link.length_source != stored::entered || parts.size() > 1) {
            link.length_m.reset();
            link.length_source = stored::map;
        }
        for (const Polyline& part : parts) {
            link.path = part;
            design.links.push_back(link);
            link.id.clear();
            if (!link.bore_mm && !link.nominal_mm) ++without_bore;
        }
    }
    if (without_bore > 0) {
        findings.push_back({.code = "bore_assumed",
                            .severity = Severity::assumption,
                            .values = {{"count", without_bore}, {"bore_mm", new_pipe_bore_mm(design)}}});
    }
}

void add_sources(Design& design, const InputLayer& sources, bool existing, Findings& findings) {
    const RecordCodec<NodeRecord> codec(sources.table.fields);
    const int head_column = find_field(sources.table.fields, "head_m");
    const QString head_field = head_column < 0 ? QString() : sources.table.fields.at(head_column).name();
    for (const QgsField& field : codec.extra_fields()) {
        if (field.name() != head_field) design.extra_node_fields.append(field);
    }
    const Ground ground(design);
    for (const QgsFeature& row : rows_in(sources, design.crs)) {
        NodeRecord source = codec.read(row);
        set_aside_foreign_kind(source, {stored::reservoir, stored::tank}, design.extra_node_fields);
        source.fid = FID_NULL;
        source.existing = source.existing || existing;
        source.source_type = source.source_type.trimmed().toLower();
        const Number head_m =
            read_number(source.extra.take(head_field), head_field, QString::number(row.id()));
        const std::vector<Point> parts = point_parts(row.geometry());
        if (parts.empty()) findings.push_back(skipped_feature(sources, row));
        for (const Point part : parts) {
            NodeRecord& node = design.nodes.emplace_back(source);
            node.position = part;
            source.id.clear();
            if (!head_m) continue;
            const double ground_m = node.elevation_m.value_or(to_millimetre(ground.sample(part).elevation_m));
            // Off the DEM, the water level is all that is known of the place, and all that the solver needs.
            if (std::isnan(ground_m)) node.elevation_m = head_m;
            node.level_m = std::isnan(ground_m) ? 0 : *head_m - ground_m;
        }
    }
}

}  // namespace

Findings unusable_shapes(const InputLayer& layer, const QList<compat::GeometryType>& wanted) {
    const bool takes_points = wanted.contains(compat::point_geometry);
    const auto count = std::ranges::count_if(layer.table.rows, [&](const QgsFeature& row) {
        const compat::GeometryType shape = row.geometry().type();
        if (row.geometry().isEmpty()) return layer.table.geometry == compat::WkbType::NoGeometry;
        return !wanted.contains(shape) && !(takes_points && shape == compat::polygon_geometry);
    });
    if (wanted.isEmpty() || count == 0) return {};
    Finding finding = takes_points                             ? Finding{.code = "features_not_points"}
                      : wanted.contains(compat::line_geometry) ? Finding{.code = "features_not_lines"}
                                                               : Finding{.code = "features_not_areas"};
    finding.severity = Severity::warning;
    finding.values = {{"count", count}, {"total", layer.table.rows.size()}};
    finding.texts = {{"layer", layer.name.toStdString()}};
    return {finding};
}

Finding about_feature(Finding finding, const InputLayer& layer, const QgsFeature& row) {
    finding.texts = {{"layer", layer.name.toStdString()}, {"feature", std::to_string(row.id())}};
    return finding;
}

Finding skipped_feature(const InputLayer& layer, const QgsFeature& row) {
    return about_feature({.code = "feature_without_shape", .severity = Severity::warning}, layer, row);
}

int require_field(const InputLayer& layer, const QString& name) {
    const int column = find_field(layer.table.fields, name);
    if (column >= 0) return column;
    throw InputError(Finding{.code = "layer_field_missing",
                             .texts = {{"layer", layer.name.toStdString()}, {"field", name.toStdString()}}});
}

InputLayer copy_layer(const QgsFeatureSource& source) {
    InputLayer layer{source.sourceName(), Crs(source.sourceCrs()), {source.wkbType(), source.fields()}};
    QgsFeatureIterator features = source.getFeatures(QgsFeatureRequest());
    for (QgsFeature feature; features.nextFeature(feature);) layer.table.rows.append(feature);
    return layer;
}

QgsFeatureList rows_in(const InputLayer& layer, const Crs& crs) {
    if (layer.table.rows.isEmpty()) return {};
    if (!layer.crs.is_valid())
        throw InputError(
            Finding{.code = "layer_without_crs", .texts = {{"layer", layer.name.toStdString()}}});
    const Reprojection reproject(layer.crs, crs);
    QgsFeatureList rows = layer.table.rows;
    for (QgsFeature& row : rows) {
        QgsGeometry geometry = row.geometry();
        geometry.convertToStraightSegment();
        const std::optional<QgsGeometry> moved = reproject(geometry);
        if (!moved) throw InputError(about_feature({.code = "feature_outside_crs"}, layer, row));
        row.setGeometry(*moved);
    }
    return rows;
}

Findings add_from_layers(Design& design, const InputLayer& pipes, const InputLayer& sources,
                         const Progress& progress, bool existing) {
    if (!design.crs.is_valid()) design.crs = pipes.crs;
    Findings findings;
    const Findings of_edit = edit_design(design, [&](Design& edited) {
        add_pipes(edited, pipes, existing, findings);
        progress.report(0.2);
        add_sources(edited, sources, existing, findings);
    });
    append(findings, of_edit);
    return findings;
}

}  // namespace nascente
