#include "plugin/processing/provider.h"
#include "plugin/sheets/operation/what_if.h"
#include "plugin/store/settings/operation_settings.h"

namespace nascente {
namespace {

class FindFireFlow final : public Algorithm {
public:
    FindFireFlow()
        : Algorithm(
              {"fireflow", i18n_noop("Fire flow"), i18n_noop("Network"),
               i18n_noop("Finds the flow that each node can give to a fire, on top of the demand, before a "
                         "pressure falls to its limit. The new design holds the table fire_flow.")}) {}

private:
    void declare_parameters() override {
        add_network();
        add_settings(setting::fire_settings);
        add_design_output();
        add_table_output("FLOWS", i18n("Fire flow (L/s)"), true);
        add_sheet_output();
        add_number_output("NODES_SHORT", i18n("Nodes that give less than is needed"));
        add_number_output("LEAST_FLOW", i18n("Minimum flow (L/s)"));
        add_number_output("GREATEST_FLOW", i18n("Maximum flow (L/s)"));
    }

    QVariantMap compute(const Call& call) override {
        Design design = network(call);
        QVariantMap outputs = conclude(call, study_fire_flow(design, call.progress.part(0, 0.95)));
        outputs["FLOWS"] = write_table(call, "FLOWS", design.table(table::fire_flow), design.crs);
        outputs["OUTPUT"] = write_output(call, design);
        return outputs;
    }
};

const bool fire_flow_offered = offer<FindFireFlow>();

}  // namespace
}  // namespace nascente
