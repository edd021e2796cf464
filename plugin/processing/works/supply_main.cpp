#include "plugin/processing/provider.h"
#include "plugin/processing/works/pump_parameters.h"
#include "plugin/sheets/works/asset_sheets.h"
#include "plugin/store/settings/works_settings.h"

namespace nascente {
namespace {

class SupplyMain final : public PumpingAlgorithm {
public:
    SupplyMain()
        : PumpingAlgorithm({"supplymain", i18n_noop("Supply main and intake pump"), i18n_noop("Works"),
                            i18n_noop("Sizes the main that was drawn from the intake to the storage "
                                      "reservoir: by gravity if its grade line clears the ground, else "
                                      "pumped. Checks its class against a surge, and chooses the pump.")}) {}

private:
    void declare_parameters() override {
        add_network();
        add_settings(setting::main_settings);
        add_settings(setting::pump_settings);
        add_catalog();
        add_pumps();
        add_asset();
        add_sheet_output();
        add_number_output("PUMPED", i18n("1 if it is pumped"));
        add_number_output("BORE_MM", i18n("Bore (mm)"));
        add_number_output("LENGTH", i18n("Length (m)"));
        add_number_output("GREATEST_PRESSURE", i18n("Maximum pressure, with a surge (m)"));
        add_station_outputs();
    }

    QVariantMap compute(const Call& call) override {
        Design design = network(call);
        take_pumps(call, design);
        return conclude(
            call, join_sections(i18n("Supply main and intake pump"),
                                {main_sheet(design, {asset(call)}), main_pump_sheet(design, {asset(call)})}));
    }
};

const bool supply_main_offered = offer<SupplyMain>();

}  // namespace
}  // namespace nascente
