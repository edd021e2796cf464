#include "plugin/processing/provider.h"
#include "plugin/sheets/works/asset_sheets.h"
#include "plugin/store/settings/source_settings.h"

namespace nascente {
namespace {

class SourceYieldAlgorithm final : public Algorithm {
public:
    SourceYieldAlgorithm()
        : Algorithm({"sourceyield", i18n_noop("Yield of the source"), i18n_noop("Works"),
                     i18n_noop("Checks that the source covers Q1 in drought: catchment area × low-flow yield "
                               "× the share that may be taken. The catchment is the intake's on the DEM, "
                               "unless an area is entered. A measured yield overrides the estimate.")}) {}

private:
    void declare_parameters() override {
        add_network();
        add_dem(true);
        add_settings(setting::source_settings);
        add_asset();
        add_sheet_output();
        add_number_output("AREA", i18n("Catchment area (km²)"));
        add_number_output("NEEDED_AREA", i18n("Minimum catchment for Q1 (km²)"));
        add_number_output("LOW_FLOW", i18n("Low flow (L/s)"));
        add_number_output("AVAILABLE_FLOW", i18n("Flow that may be taken (L/s)"));
        add_number_output("Q1", i18n("Q1, intake (L/s)"));
        add_number_output("SUFFICES", i18n("Covers Q1 (1 or 0)"));
    }

    QVariantMap compute(const Call& call) override {
        return conclude(call, source_sheet(network(call), call.progress, {asset(call)}));
    }
};

const bool source_yield_offered = offer<SourceYieldAlgorithm>();

}  // namespace
}  // namespace nascente
