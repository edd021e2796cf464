#include "plugin/processing/terrain/terrain_algorithm.h"
#include "plugin/store/file_swap.h"
#include "plugin/store/settings/terrain_settings.h"

namespace nascente {
namespace {

class HydrologyAlgorithm final : public TerrainAlgorithm {
public:
    HydrologyAlgorithm()
        : TerrainAlgorithm(
              {"hydrology", i18n_noop("Flow accumulation and streams"), i18n_noop("Terrain"),
               i18n_noop("Joins the tiles, fills small voids, leads water out of depressions and across "
                         "flats, and gives the area in km² that drains through each cell. Streams carry "
                         "their Strahler order, and end at the sea.\n\nGround beyond the extent is not "
                         "counted: a stream that may drain some is marked incomplete.")}) {}

private:
    void declare_parameters() override {
        add_dem_and_extent();
        add_number(setting::stream_threshold);
        addParameter(new QgsProcessingParameterRasterDestination(
            "ACCUMULATION", i18n("Flow accumulation (km²)"), QVariant(), true));
        addParameter(new QgsProcessingParameterFeatureSink("STREAMS", i18n("Streams"), compat::line_source,
                                                           QVariant(), true));
    }

    QVariantMap compute(const Call& call) override {
        const double threshold_km2 =
            parameterAsDouble(call.parameters, setting::stream_threshold.key, call.context);
        const Dem ground = dem(call, call.progress.part(0, 0.15));
        Drainage drainage = derive_drainage(ground, call.progress.part(0.15, 0.8));
        const std::vector<Stream> streams =
            trace_streams(drainage, threshold_km2, call.progress.part(0.8, 0.85));
        call.tell(stream_findings(drainage, streams, threshold_km2));

        QVariantMap outputs;
        const QString path = parameterAsOutputLayer(call.parameters, "ACCUMULATION", call.context);
        if (!path.isEmpty()) {
            replace_file(path, [&](const QString& draft) {
                write_accumulation(ground, std::move(drainage), draft.toStdString(),
                                   call.progress.part(0.85, 0.9));
            });
            outputs["ACCUMULATION"] = path;
        }
        outputs["STREAMS"] = write_table(call, "STREAMS", stream_table(streams), ground.grid, "streams");
        return outputs;
    }
};

const bool hydrology_offered = offer<HydrologyAlgorithm>();

}  // namespace
}  // namespace nascente
