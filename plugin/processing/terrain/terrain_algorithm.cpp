#include "plugin/processing/terrain/terrain_algorithm.h"

#include <qgsprocessingcontext.h>

#include "plugin/editing/ground.h"
#include "plugin/sheets/styles/styles.h"

namespace nascente {
namespace {

class StyleOnLoad final : public QgsProcessingLayerPostProcessorInterface {
public:
    explicit StyleOnLoad(QString style) : style_(std::move(style)) {}

    void postProcessLayer(QgsMapLayer* layer, QgsProcessingContext& /*context*/,
                          QgsProcessingFeedback* /*feedback*/) override {
        if (layer != nullptr && layer->isValid()) load_style(*layer, style_);
    }

private:
    QString style_;
};

}  // namespace

void TerrainAlgorithm::add_dem_and_extent() {
    add_dem();
    addParameter(new QgsProcessingParameterExtent("EXTENT", i18n("Extent"), QVariant(), true));
}

void TerrainAlgorithm::add_number(const Setting& setting) {
    auto* number = new QgsProcessingParameterNumber(setting.key, setting.caption(),
                                                    compat::NumberType::Double, setting.fallback,
                                                    setting.fallback.isNull(), setting.least, setting.most);
    number->setHelp(i18n(setting.help));
    addParameter(number);
}

std::optional<Region> TerrainAlgorithm::region(const Call& call) {
    if (!call.parameters.contains("EXTENT")) return std::nullopt;
    return to_region(parameterAsExtent(call.parameters, "EXTENT", call.context),
                     Crs(parameterAsExtentCrs(call.parameters, "EXTENT", call.context)));
}

Dem TerrainAlgorithm::dem(const Call& call, const Progress& progress) {
    Dem ground = read_dem(utf8_paths(dem_paths()), region(call), progress);
    call.tell(ground.findings);
    return ground;
}

QVariant TerrainAlgorithm::write_table(const Call& call, const char* name, const Table& table,
                                       const Grid& grid, const char* style) const {
    const QString destination = Algorithm::write_table(call, name, table, crs_of(grid)).toString();
    if (destination.isEmpty()) return {};
    if (call.context.willLoadLayerOnCompletion(destination)) {
        call.context.layerToLoadOnCompletionDetails(destination)
            .setPostProcessor(new StyleOnLoad(QStringLiteral("terrain_") + style));
    }
    return destination;
}

}  // namespace nascente
