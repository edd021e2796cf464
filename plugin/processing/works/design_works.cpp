#include "plugin/processing/provider.h"
#include "plugin/processing/works/pump_parameters.h"
#include "plugin/sheets/works/asset_sheets.h"
#include "plugin/store/settings/works_settings.h"

namespace nascente {
namespace {

class DesignWorks final : public PumpingAlgorithm {
public:
    DesignWorks()
        : PumpingAlgorithm(
              {"designworks", i18n_noop("Put the works in the model"), i18n_noop("Works"),
               i18n_noop("Raises each new storage reservoir as far as its network needs, sizes the mains, "
                         "and puts the pumps and the treatment into the hydraulic model. From then on they "
                         "follow each edit, unless they are locked or existing.")}) {}

private:
    void declare_parameters() override {
        add_network();
        add_settings(setting::main_settings);
        add_settings(setting::pump_settings);
        add_settings(setting::storage_settings);
        add_settings({&setting::float_start});
        add_catalog();
        add_pumps();
        add_design_output();
        add_sheet_output();
    }

    QVariantMap compute(const Call& call) override {
        Design design = network(call);
        take_pumps(call, design);
        QVariantMap outputs = conclude(call, put_works_in_model(design));
        outputs["OUTPUT"] = write_output(call, design);
        return outputs;
    }
};

const bool design_works_offered = offer<DesignWorks>();

}  // namespace
}  // namespace nascente
