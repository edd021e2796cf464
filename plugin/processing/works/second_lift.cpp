#include "plugin/processing/provider.h"
#include "plugin/processing/works/pump_parameters.h"
#include "plugin/sheets/works/asset_sheets.h"
#include "plugin/store/settings/works_settings.h"

namespace nascente {
namespace {

class SecondLift final : public PumpingAlgorithm {
public:
    SecondLift()
        : PumpingAlgorithm({"secondlift", i18n_noop("Second lift and float switch"), i18n_noop("Works"),
                            i18n_noop("Sizes the pump from the chlorine tank to a reservoir on a tower, and "
                                      "gives the levels at which filling starts and stops.")}) {}

private:
    void declare_parameters() override {
        add_network();
        add_settings({&setting::treatment_head, &setting::water_depth, &setting::float_start});
        add_pumps();
        add_asset();
        add_sheet_output();
        add_station_outputs();
        add_number_output("FLOAT_START_LEVEL", i18n("Filling starts at (m)"));
        add_number_output("FLOAT_STOP_LEVEL", i18n("Filling stops at (m)"));
    }

    QVariantMap compute(const Call& call) override {
        Design design = network(call);
        take_pumps(call, design);
        return conclude(call, second_lift_sheet(design, {asset(call)}));
    }
};

const bool second_lift_offered = offer<SecondLift>();

}  // namespace
}  // namespace nascente
