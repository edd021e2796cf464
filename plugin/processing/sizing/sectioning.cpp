#include "plugin/sheets/sizing/sectioning.h"

#include "plugin/processing/provider.h"
#include "plugin/sheets/sizing/diameters.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

class SizeBySectioning final : public Algorithm {
public:
    SizeBySectioning()
        : Algorithm(
              {"sectioning", i18n_noop("Size pipes by fictitious sectioning"), i18n_noop("Sizing"),
               i18n_noop(
                   "Cuts each loop, sizes the tree that is left, and checks that the pressures on the two "
                   "sides of each cut differ by at most 5% of their mean. The cuts are chosen automatically, "
                   "and the new design keeps its loops. Locked pipes and supply mains keep their sizes.")}) {}

private:
    void declare_parameters() override {
        add_network();
        add_catalog();
        add_settings(setting::limit_settings);
        add_settings(setting::hydraulic_settings);
        add_design_output();
        add_sheet_output();
        add_number_output("COST", i18n("Cost of the pipes that have a price"));
        add_number_output("UNPRICED_LENGTH", i18n("Length of the pipes that have no price (m)"));
        add_number_output("FAILURES", i18n("Findings that break a limit"));
        add_number_output("CUTS", i18n("Cuts"));
        add_number_output("CUTS_FAILED", i18n("Cuts that fail the 5% check"));
    }

    QVariantMap compute(const Call& call) override {
        Design design = network(call);
        QVariantMap outputs = conclude(call, sectioning_section(design, call.progress));
        solve_design(design);
        outputs["OUTPUT"] = write_output(call, design);
        return outputs;
    }
};

const bool sectioning_offered = offer<SizeBySectioning>();

}  // namespace
}  // namespace nascente
