#pragma once

#include "core/common/finding.h"
#include "core/common/progress.h"
#include "plugin/store/design.h"

class QgsFeatureSource;

namespace nascente {

/// A user's layer, copied so that any thread may read it.
struct InputLayer {
    QString name;
    Crs crs;
    Table table;
    Findings findings;  ///< What was assumed in reading it.
};

/// Unsaved edits are included.
InputLayer copy_layer(const QgsFeatureSource& source);

/// A warning if features have other shapes than those `wanted`, and so count for nothing. An area serves
/// for a point.
Findings unusable_shapes(const InputLayer& layer, const QList<compat::GeometryType>& wanted);

/// Gives a finding the texts "layer" and "feature".
Finding about_feature(Finding finding, const InputLayer& layer, const QgsFeature& row);
/// The warning for a feature with an empty geometry.
Finding skipped_feature(const InputLayer& layer, const QgsFeature& row);
/// The field's column. @throws InputError if there is none.
int require_field(const InputLayer& layer, const QString& name);

/// The rows with their geometry in `crs`. @throws InputError if the layer has no CRS, or a feature
/// has no place in `crs`.
QgsFeatureList rows_in(const InputLayer& layer, const Crs& crs);

/// Adds the lines as pipes and the points as sources, and connects them. Fields named as in a design
/// are taken over, `head_m` gives a source's water level, and all others are kept as the user's own.
/// A design with no CRS takes that of the pipes. With `existing`, they are all marked so.
Findings add_from_layers(Design& design, const InputLayer& pipes, const InputLayer& sources,
                         const Progress& progress = {}, bool existing = false);

}  // namespace nascente
