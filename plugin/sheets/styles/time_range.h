#pragma once

#include <qgsvectorlayer.h>
#include <qgsvectorlayertemporalproperties.h>

#include "plugin/store/result_times.h"

namespace nascente {

/// Makes a layer of results redraw when the temporal controller moves, or no longer. QGIS does not take this
/// from a file's default style.
inline void set_time_range(QgsVectorLayer& layer, const Design& design) {
    auto& properties = dynamic_cast<QgsVectorLayerTemporalProperties&>(*layer.temporalProperties());
    if (follows_controller(design)) {
        const qint64 count = design.table(table::result_times).rows.size();
        properties.setFixedTemporalRange(
            {time_origin(), time_origin().addSecs(count * result_step_s(design))});
    }
    properties.setIsActive(follows_controller(design));
}

}  // namespace nascente
