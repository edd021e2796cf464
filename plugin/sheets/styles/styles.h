#pragma once

#include <QColor>
#include <QMap>
#include <QString>

#include "plugin/store/design_file.h"

class QgsMapLayer;
class QgsVectorLayer;

namespace nascente {

/// Results that no longer match the design are drawn this faintly.
inline constexpr double stale_opacity = 0.25;

/// The text of `resources/PATH` for an XML template. `{{svg:NAME}}` becomes that icon, embedded so
/// that it shows without the plugin; `{{NAME}}` becomes `values[NAME]` if there is one, and is
/// otherwise an English text to translate.
QString fill_template(const QString& path, const QMap<QString, QString>& values = {});

/// Styles a layer from `resources/styles/NAME.qml`.
void load_style(QgsMapLayer& layer, const QString& name, const QMap<QString, QString>& values = {});

/// Symbols, labels, map tip and form for the layer of one of a design's tables.
void style_design_layer(QgsVectorLayer& layer, const QString& table, const Design& design);

/// Only the classes of the pressure layer, which follow the design's limits.
void set_pressure_classes(QgsVectorLayer& layer, const Design& design);

/// Classes of one field of `node_results`.
struct NodeScale {
    QString field;
    QString unit;
    std::vector<double> edges;  ///< Rising; at least one.
    QColor lightest;
    QColor darkest;
    bool first_fails = false;  ///< The lowest class breaks a limit.
};

void style_node_scale(QgsVectorLayer& layer, const NodeScale& scale);

/// The styles to store in the design's file.
Styles design_styles(const Design& design);

/// `write_design` with its styles.
void save_design(const Design& design, const QString& path, const MoreRows& more = {});

}  // namespace nascente
