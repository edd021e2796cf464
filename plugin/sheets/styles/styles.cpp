#include "plugin/sheets/styles/styles.h"

#include <QDomDocument>
#include <QFile>
#include <QRegularExpression>

#include <qgsmemoryproviderutils.h>
#include <qgspallabeling.h>
#include <qgsrulebasedrenderer.h>
#include <qgssymbol.h>
#include <qgsvaluemapfieldformatter.h>
#include <qgsvectorlayer.h>
#include <qgsvectorlayerlabeling.h>

#include "plugin/editing/analysis/results.h"
#include "plugin/sheets/styles/time_range.h"
#include "plugin/store/own_operation.h"
#include "plugin/store/result_times.h"
#include "plugin/store/schema.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

/// ColorBrewer's Blues and the viridis ramp; both keep their order for colour-blind readers.
const std::vector<QColor> pressure_colours{"#deebf7", "#9ecae1", "#4292c6", "#08519c"};
const std::vector<QColor> velocity_colours{"#fde725", "#7ad151", "#22a884", "#2a788e", "#414487", "#440154"};
/// 0.4 and 0.6 m/s are the least velocities of NBR 12218's two editions.
const std::vector<double> velocity_breaks_ms{0.1, 0.4, 0.6, 1.0, 2.0};

QByteArray resource_bytes(const QString& path) {
    QFile file(":/nascente/" + path);
    if (!file.open(QIODevice::ReadOnly)) throw std::logic_error("no resource " + path.toStdString());
    return file.readAll();
}

/// Replaces the first rule of the layer's renderer by one for each class between `breaks`.
void expand_classes(QgsVectorLayer& layer, const QString& field, const std::vector<double>& breaks,
                    const std::vector<QColor>& colours, const QStringList& labels) {
    QgsRuleBasedRenderer::Rule* root = dynamic_cast<QgsRuleBasedRenderer&>(*layer.renderer()).rootRule();
    const std::unique_ptr<QgsRuleBasedRenderer::Rule> pattern(root->takeChildAt(0));
    for (std::size_t i = 0; i < colours.size(); ++i) {
        QString filter = pattern->filterExpression();
        if (i > 0) filter += QStringLiteral(" AND %1 >= %2").arg(field).arg(breaks[i - 1]);
        if (i < breaks.size()) filter += QStringLiteral(" AND %1 < %2").arg(field).arg(breaks[i]);
        QgsSymbol* symbol = pattern->symbol()->clone();
        symbol->setColor(colours[i]);
        const int place = static_cast<int>(i);
        root->insertChild(place, new QgsRuleBasedRenderer::Rule(symbol, 0, 0, filter, labels[place]));
    }
    emit layer.legendChanged();
}

/// Draws the time at which QGIS's temporal controller stands, or else time 0.
void draw_one_time(QgsVectorLayer& layer, const Design& design) {
    set_time_range(layer, design);
    if (!runs_through_time(design)) return;
    const int step_s = result_step_s(design);
    const QString now =
        QStringLiteral("time_s = %1 * coalesce(floor((epoch(@map_start_time) / 1000 - %2) / %1), 0) AND ")
            .arg(step_s)
            .arg(time_origin().toSecsSinceEpoch());
    for (QgsRuleBasedRenderer::Rule* rule :
         dynamic_cast<QgsRuleBasedRenderer&>(*layer.renderer()).rootRule()->children())
        rule->setFilterExpression((follows_controller(design) ? now : QStringLiteral("time_s = 0 AND ")) +
                                  '(' + rule->filterExpression() + ')');
}

void set_velocity_classes(QgsVectorLayer& layer, const QString& field) {
    QStringList labels{i18n("under %1 m/s").arg(shown(velocity_breaks_ms.front(), 1))};
    for (std::size_t i = 1; i < velocity_breaks_ms.size(); ++i) {
        labels
            << i18n("%1 to %2 m/s").arg(shown(velocity_breaks_ms[i - 1], 1), shown(velocity_breaks_ms[i], 1));
    }
    labels << i18n("over %1 m/s").arg(shown(velocity_breaks_ms.back(), 1));
    expand_classes(layer, field, velocity_breaks_ms, velocity_colours, labels);
}

template <class Record>
void set_form(QgsVectorLayer& layer, const Design& design) {
    const bool has_operation = design.settings[setting::own_operation];
    for (const RecordField<Record>& field : record_fields<Record>()) {
        const int column = find_field(layer.fields(), field.name);
        if (column < 0) continue;
        layer.setFieldAlias(column, i18n(field.label));
        QVariantList choices;
        for (const Choice& choice : field.choices)
            choices.append(
                QVariantMap{{i18n(choice.label), *choice.key != 0 ? QString(choice.key)
                                                                  : QgsValueMapFieldFormatter::NULL_VALUE}});
        if (!choices.isEmpty()) layer.setEditorWidgetSetup(column, {"ValueMap", {{"map", choices}}});
        if (!choices.isEmpty() && *field.choices[0].key != 0) {
            layer.setDefaultValueDefinition(
                column, QgsDefaultValue(QgsExpression::quotedString(field.choices[0].key)));
        }
        if (const auto* flag = std::get_if<bool Record::*>(&field.member)) {
            layer.setDefaultValueDefinition(column, QgsDefaultValue(Record().**flag ? "true" : "false"));
        }
        if (field.derived || (field.operational && !has_operation))
            layer.setEditorWidgetSetup(column, {"Hidden", {}});
    }
    if (const int fid = layer.fields().lookupField("fid"); fid >= 0)
        layer.setEditorWidgetSetup(fid, {"Hidden", {}});
}

void import_style(QgsMapLayer& layer, const QString& qml, QgsMapLayer::StyleCategories categories) {
    QDomDocument document;
    QString problem = "not XML";
    if (!document.setContent(qml) || !layer.importNamedStyle(document, problem, categories)) {
        throw std::logic_error("style of " + layer.name().toStdString() + ": " + problem.toStdString());
    }
}

constexpr auto looks = QgsMapLayer::Symbology | QgsMapLayer::Labeling | QgsMapLayer::MapTips;

}  // namespace

QString fill_template(const QString& path, const QMap<QString, QString>& values) {
    const QString source = QString::fromUtf8(resource_bytes(path));
    static const QRegularExpression placeholder(R"(\{\{(.+?)\}\})");
    return replace_matches(source, placeholder, [&](const QRegularExpressionMatch& match) {
        const QString name = match.captured(1);
        if (name.startsWith("svg:"))
            return QString("base64:" + resource_bytes("icons/" + name.mid(4) + ".svg").toBase64());
        return (values.contains(name) ? values[name] : i18n(qUtf8Printable(name))).toHtmlEscaped();
    });
}

void load_style(QgsMapLayer& layer, const QString& name, const QMap<QString, QString>& values) {
    import_style(layer, fill_template("styles/" + name + ".qml", values), looks);
}

void set_pressure_classes(QgsVectorLayer& layer, const Design& design) {
    const double least = design.settings[setting::min_pressure];
    const double most = std::max(design.settings[setting::max_pressure], least);
    const QString qml = fill_template(
        "styles/node_results.qml",
        {{"low_label", i18n("Too low: under %1 m").arg(design.settings.display(setting::min_pressure))},
         {"high_label",
          i18n("Too high: over %1 m at rest").arg(design.settings.display(setting::max_pressure))}});
    import_style(layer, qml, QgsMapLayer::Symbology);
    std::vector<double> edges;
    QStringList labels;
    for (std::size_t i = 0; i <= pressure_colours.size(); ++i) {
        const double edge = std::lerp(least, most, static_cast<double>(i) / pressure_colours.size());
        edges.push_back(i == 0 || i == pressure_colours.size() ? edge : std::round(edge));
        if (i > 0) labels << i18n("%1 to %2 m").arg(shown_as_typed(edges[i - 1]), shown_as_typed(edges[i]));
    }
    expand_classes(layer, "pressure_m", {edges.begin() + 1, edges.end() - 1}, pressure_colours, labels);
    draw_one_time(layer, design);
}

void style_node_scale(QgsVectorLayer& layer, const NodeScale& scale) {
    const std::vector<double>& edges = scale.edges;
    const int decimals = edges.back() < 5 ? 2 : 1;
    const auto number = [](double value) { return QLocale().toString(value, 'g', 6); };
    load_style(layer, "node_scale",
               {{"value_text", QStringLiteral("format_number(%1, %2) || %3")
                                   .arg(scale.field, QString::number(decimals),
                                        QgsExpression::quotedString(' ' + scale.unit))}});
    QStringList labels{i18n("under %1 %2").arg(number(edges.front()), scale.unit)};
    for (std::size_t i = 1; i < edges.size(); ++i)
        labels << i18n("%1 to %2 %3").arg(number(edges[i - 1]), number(edges[i]), scale.unit);
    labels << i18n("over %1 %2").arg(number(edges.back()), scale.unit);
    std::vector<QColor> colours;
    for (std::size_t i = 0; i <= edges.size(); ++i) {
        const auto blend = [&](int light, int dark) {
            return light + (dark - light) * static_cast<int>(i) / static_cast<int>(edges.size());
        };
        colours.emplace_back(blend(scale.lightest.red(), scale.darkest.red()),
                             blend(scale.lightest.green(), scale.darkest.green()),
                             blend(scale.lightest.blue(), scale.darkest.blue()));
    }
    if (scale.first_fails) colours.front() = QColor(213, 62, 0);
    expand_classes(layer, scale.field, edges, colours, labels);
}

void style_design_layer(QgsVectorLayer& layer, const QString& table, const Design& design) {
    load_style(layer, table);
    // A schematic has no scale for labels to be hidden at.
    if (!design.crs.is_valid() && layer.labeling() != nullptr && layer.labeling()->type() == "simple") {
        QgsPalLayerSettings labels = layer.labeling()->settings();
        labels.scaleVisibility = false;
        layer.setLabeling(new QgsVectorLayerSimpleLabeling(labels));
    }
    if (table == "nodes") set_form<NodeRecord>(layer, design);
    if (table == "links") set_form<LinkRecord>(layer, design);
    if (table == table::node_results.name) set_pressure_classes(layer, design);
    if (table == table::link_results.name) {
        set_velocity_classes(layer, "velocity_ms");
        draw_one_time(layer, design);
    }
    if (table == "link_worst") set_velocity_classes(layer, "greatest_velocity_ms");
}

Styles design_styles(const Design& design) {
    QMap<QString, Table> tables{{"nodes", to_table<NodeRecord>({}, {})},
                                {"links", to_table<LinkRecord>({}, {})}};
    for (const TableKind& kind : declared_tables()) {
        if (*kind.title != '\0' && design.tables.contains(kind.name)) tables[kind.name] = design.table(kind);
    }
    Styles styles;
    for (auto table = tables.cbegin(); table != tables.cend(); ++table) {
        QgsFields fields;
        fields.append(compat::field("fid", QMetaType::LongLong));
        fields.extend(table->fields);
        const std::unique_ptr<QgsVectorLayer> layer(
            QgsMemoryProviderUtils::createMemoryLayer(table.key(), fields, table->geometry));
        style_design_layer(*layer, table.key(), design);
        if (table->fields.lookupField("time_s") >= 0 && !results_are_current(design))
            layer->setOpacity(stale_opacity);
        QDomDocument document;
        QString problem;
        layer->exportNamedStyle(document, problem, QgsReadWriteContext(),
                                looks | QgsMapLayer::Fields | QgsMapLayer::Forms | QgsMapLayer::Rendering);
        styles[table.key()] = document.toString();
    }
    return styles;
}

void save_design(const Design& design, const QString& path, const MoreRows& more) {
    write_design(design, path, design_styles(design), more);
}

}  // namespace nascente
