#include <qgsprocessingoutputs.h>

#include "plugin/processing/terrain/terrain_algorithm.h"
#include "plugin/sheets/terrain/drawing.h"
#include "plugin/store/settings/terrain_settings.h"

namespace nascente {
namespace {

class ContoursAlgorithm final : public TerrainAlgorithm {
public:
    ContoursAlgorithm()
        : TerrainAlgorithm(
              {"contours", i18n_noop("Contours"), i18n_noop("Terrain"),
               i18n_noop(
                   "Draws contours across all the tiles, with every fifth marked as an index line.\n\nSmooth "
                   "contours are for maps: they round off summits and gullies, and come in a CRS in metres. "
                   "The others follow the DEM's cells exactly, in its own CRS.")}) {}

private:
    void declare_parameters() override {
        add_dem_and_extent();
        add_number(setting::terrain_contour_interval);
        addParameter(new QgsProcessingParameterBoolean("SMOOTH", i18n("Smooth"), true));
        addParameter(new QgsProcessingParameterFeatureSink("OUTPUT", i18n("Contours"), compat::line_source));
        addOutput(new QgsProcessingOutputNumber("INTERVAL", i18n("Interval used (m)")));
    }

    QVariantMap compute(const Call& call) override {
        const char* key = setting::terrain_contour_interval.key;
        Dem ground = dem(call, call.progress.part(0, 0.2));
        if (parameterAsBool(call.parameters, "SMOOTH", call.context)) {
            ground = smooth_ground(ground, ground.grid.extent(), call.progress.part(0.2, 0.4));
        }
        const double interval_m = compat::is_null(call.parameters.value(key))
                                      ? contour_interval_m(ground)
                                      : parameterAsDouble(call.parameters, key, call.context);
        Table contours =
            contour_table(trace_contours(ground, interval_m, call.progress.part(0.4, 0.8)), interval_m);
        return {{"OUTPUT", write_table(call, "OUTPUT", contours, ground.grid, "contours")},
                {"INTERVAL", interval_m}};
    }
};

const bool contours_offered = offer<ContoursAlgorithm>();

}  // namespace
}  // namespace nascente
