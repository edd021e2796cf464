#include <qgsprocessingcontext.h>

#include "plugin/processing/provider.h"
#include "plugin/processing/sites/siting_algorithm.h"
#include "plugin/sheets/siting/candidates.h"
#include "plugin/sheets/styles/styles.h"
#include "plugin/store/file_swap.h"
#include "raster/gdal/writer.h"

namespace nascente {
namespace {

class CandidateStyle final : public QgsProcessingLayerPostProcessorInterface {
public:
    explicit CandidateStyle(QString style) : style_(std::move(style)) {}

    static void ask_for(const Call& call, const QString& destination, const QString& style) {
        if (call.context.willLoadLayerOnCompletion(destination))
            call.context.layerToLoadOnCompletionDetails(destination)
                .setPostProcessor(new CandidateStyle(style));
    }

    void postProcessLayer(QgsMapLayer* layer, QgsProcessingContext& /*context*/,
                          QgsProcessingFeedback* /*feedback*/) override {
        if (layer == nullptr || !layer->isValid()) return;
        load_style(*layer, style_);
        layer->setCustomProperty("nascente/backdrop", true);  // So that the raster is not offered as a DEM.
    }

private:
    QString style_;
};

class CandidatesAlgorithm : public SitingAlgorithm {
public:
    CandidatesAlgorithm(About about, const TableKind& kind) : SitingAlgorithm(about), kind_(kind) {}

private:
    [[nodiscard]] bool ranks_reservoirs() const { return &kind_ == &table::reservoir_sites; }

    void declare_parameters() final {
        add_site_inputs();
        addParameter(
            new QgsProcessingParameterFeatureSink("OUTPUT", i18n(kind_.title), compat::point_source));
        if (ranks_reservoirs())
            addParameter(new QgsProcessingParameterRasterDestination(
                "SUITABILITY", i18n("Suitability for a reservoir"), QVariant(), true));
        addParameter(new QgsProcessingParameterFeatureSink("PAIRS", i18n(table::site_pairs.title),
                                                           compat::line_source, QVariant(), true, false));
        add_sheet_output();
        add_number_output("INTAKE_COUNT", i18n("Intake candidates"));
        add_number_output("RESERVOIR_COUNT", i18n("Reservoir candidates"));
        add_number_output("LIFETIME_COST", i18n("Lifetime cost of the best pair"));
    }

    QVariantMap compute(const Call& call) final {
        const SiteLayers layers = site_layers(call);
        Design design = starting_design(call, layers);
        const FoundSites found = find_sites(design, layers, call.progress.part(0, 0.95));
        QVariantMap outputs = conclude(call, found.section);
        for (const auto& [name, kind] :
             {std::pair("OUTPUT", &kind_), std::pair("PAIRS", &table::site_pairs)}) {
            const QVariant destination = write_table(call, name, design.table(*kind), design.crs);
            if (destination.isNull()) continue;
            outputs[name] = destination;
            CandidateStyle::ask_for(call, destination.toString(), kind->name);
        }
        const QString path = ranks_reservoirs()
                                 ? parameterAsOutputLayer(call.parameters, "SUITABILITY", call.context)
                                 : QString();
        if (!path.isEmpty()) {
            replace_file(path, [&](const QString& draft) {
                write_raster(found.grid, found.suitability, {}, draft.toStdString(),
                             call.progress.part(0.95, 1));
            });
            outputs["SUITABILITY"] = path;
            CandidateStyle::ask_for(call, path, "terrain_suitability");
        }
        return outputs;
    }

    const TableKind& kind_;
};

class SiteIntakes final : public CandidatesAlgorithm {
public:
    SiteIntakes()
        : CandidatesAlgorithm(
              {"siteintakes", i18n_noop("Rank intake sites"), i18n_noop("Sites"),
               i18n_noop("Ranks well-separated points on the streams whose low flow covers the intake flow "
                         "Q1, with your own springs and wells. Each has its catchment, its margin, the "
                         "houses that drain to it, and the length, lift and lifetime cost of the main to its "
                         "best reservoir site.")},
              table::intake_sites) {}
};

class SiteReservoirs final : public CandidatesAlgorithm {
public:
    SiteReservoirs()
        : CandidatesAlgorithm(
              {"sitereservoirs", i18n_noop("Rank reservoir sites"), i18n_noop("Sites"),
               i18n_noop("Prices a storage reservoir on every cell around the houses: its tower, the way to "
                         "the houses, access, slope, valves, and the houses that it leaves without water. "
                         "Gives the ranked sites, a suitability raster from 0 to 1, and pairs of intake and "
                         "reservoir ranked by capital plus discounted energy.")},
              table::reservoir_sites) {}
};

const bool site_candidates_offered = offer<SiteIntakes>() && offer<SiteReservoirs>();

}  // namespace
}  // namespace nascente
