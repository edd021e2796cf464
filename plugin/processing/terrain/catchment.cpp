#include <qgsprocessingoutputs.h>
#include <qgsreferencedgeometry.h>

#include "plugin/common/shapes.h"
#include "plugin/processing/terrain/terrain_algorithm.h"
#include "plugin/store/settings/terrain_settings.h"

namespace nascente {
namespace {

class CatchmentAlgorithm final : public TerrainAlgorithm {
public:
    CatchmentAlgorithm()
        : TerrainAlgorithm(
              {"catchment", i18n_noop("Catchment above a point"), i18n_noop("Terrain"),
               i18n_noop(
                   "Outlines the ground that drains to a point. The point is moved to the nearest stream "
                   "within the snapping distance or, if there is none, to the cell there that drains most. A "
                   "catchment that reaches the DEM's edge or a large void is marked incomplete.")}) {}

private:
    void declare_parameters() override {
        add_dem_and_extent();
        addParameter(new QgsProcessingParameterPoint("OUTLET", i18n("Outlet")));
        addParameter(new QgsProcessingParameterNumber("SNAP_DISTANCE", i18n("Snapping distance (m)"),
                                                      compat::NumberType::Double, OutletSnap().radius_m,
                                                      false, 0, 10'000));
        add_number(setting::stream_threshold);
        addParameter(
            new QgsProcessingParameterFeatureSink("OUTPUT", i18n("Catchment"), compat::polygon_source));
        addOutput(new QgsProcessingOutputNumber("AREA", i18n("Area (km²)")));
        addOutput(new QgsProcessingOutputBoolean("INCOMPLETE", i18n("Cut by the DEM's edge or a void")));
    }

    QVariantMap compute(const Call& call) override {
        const Drainage drainage =
            derive_drainage(dem(call, call.progress.part(0, 0.15)), call.progress.part(0.15, 0.9));
        // A point that names no CRS is in the DEM's.
        const Crs given(call.parameters.value("OUTLET").value<QgsReferencedPointXY>().crs());
        const Point outlet = Reprojection(given, crs_of(drainage.grid))(
            to_point(parameterAsPoint(call.parameters, "OUTLET", call.context)));
        const OutletSnap snap{
            parameterAsDouble(call.parameters, "SNAP_DISTANCE", call.context),
            parameterAsDouble(call.parameters, setting::stream_threshold.key, call.context)};
        const Catchment catchment = delineate_catchment(drainage, outlet, snap, call.progress.part(0.9, 1));
        call.tell(catchment.findings);
        return {
            {"OUTPUT", write_table(call, "OUTPUT", catchment_table(catchment), drainage.grid, "catchment")},
            {"AREA", catchment.area_km2},
            {"INCOMPLETE", catchment.doubt.any()}};
    }
};

const bool catchment_offered = offer<CatchmentAlgorithm>();

}  // namespace
}  // namespace nascente
