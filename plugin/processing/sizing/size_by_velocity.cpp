#include "plugin/processing/provider.h"
#include "plugin/sheets/sizing/diameters.h"
#include "plugin/store/settings/least_cost_settings.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

class SizeByVelocity final : public Algorithm {
public:
    SizeByVelocity()
        : Algorithm({"sizebyvelocity", i18n_noop("Size pipes by velocity"), i18n_noop("Sizing"),
                     i18n_noop("Gives each pipe the smallest size of the catalogue that keeps its velocity "
                               "and unit loss within the limits (PREDIREDE), and then widens pipes until the "
                               "pressures are met. Locked pipes and supply mains keep their sizes. What no "
                               "size can serve is named, with the head that it lacks.")}) {}

private:
    void declare_parameters() override {
        add_network();
        add_catalog();
        add_settings(setting::limit_settings);
        add_settings({&setting::existing_pipes});
        add_settings(setting::hydraulic_settings);
        add_design_output();
        add_sheet_output();
        add_number_output("COST", i18n("Cost of the pipes that have a price"));
        add_number_output("UNPRICED_LENGTH", i18n("Length of the pipes that have no price (m)"));
        add_number_output("FAILURES", i18n("Findings that break a limit"));
        add_number_output("COST_BEFORE", i18n("Cost before, if every pipe had a price"));
        add_number_output("COST_SECTIONING",
                          i18n("Cost by fictitious sectioning, if every pipe has a price"));
    }

    QVariantMap compute(const Call& call) override {
        Design design = network(call);
        QVariantMap outputs = conclude(call, velocity_sizing_section(design, call.progress));
        solve_design(design);
        outputs["OUTPUT"] = write_output(call, design);
        return outputs;
    }
};

const bool sizebyvelocity_offered = offer<SizeByVelocity>();

}  // namespace
}  // namespace nascente
