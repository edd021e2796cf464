#include <qgsprocessingoutputs.h>

#include "plugin/processing/provider.h"
#include "plugin/sheets/works/asset_sheets.h"
#include "plugin/store/settings/treatment_settings.h"
#include "plugin/store/settings/works_settings.h"

namespace nascente {
namespace {

class TreatmentAlgorithm final : public Algorithm {
public:
    TreatmentAlgorithm()
        : Algorithm(
              {"treatment", i18n_noop("Treatment"), i18n_noop("Works"),
               i18n_noop("Says from the raw water's quality whether slow filtration suffices, and sizes the "
                         "filters, the chlorine contact tank and the daily use of hypochlorite.")}) {}

private:
    void declare_parameters() override {
        add_network();
        add_settings(setting::treatment_settings);
        add_settings({&setting::water_temperature, &setting::treatment_head});
        add_asset();
        add_sheet_output();
        addOutput(new QgsProcessingOutputString("VERDICT", i18n("Whether slow filtration suffices")));
        add_number_output("FILTER_UNITS", i18n("Number of filters"));
        add_number_output("FILTER_AREA", i18n("Area of each filter (m²)"));
        add_number_output("FILTER_LENGTH", i18n("Length of each filter (m)"));
        add_number_output("FILTER_WIDTH", i18n("Width of each filter (m)"));
        add_number_output("CLEAN_BED_LOSS", i18n("Clean-bed loss (m)"));
        add_number_output("PREFILTER_AREA", i18n("Area of the pre-filter (m²)"));
        add_number_output("CONTACT_MINUTES", i18n("Contact time (min)"));
        add_number_output("CONTACT_VOLUME", i18n("Volume for contact (L)"));
        add_number_output("CONTACT_TANK", i18n("Commercial size (L)"));
        add_number_output("HYPOCHLORITE", i18n("Hypochlorite (g a day)"));
    }

    QVariantMap compute(const Call& call) override {
        return conclude(call, treatment_sheet(network(call), {asset(call)}));
    }
};

const bool treatment_offered = offer<TreatmentAlgorithm>();

}  // namespace
}  // namespace nascente
