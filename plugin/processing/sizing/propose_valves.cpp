#include "plugin/processing/provider.h"
#include "plugin/sheets/zones/proposals.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/zone_settings.h"

namespace nascente {
namespace {

class ProposeValves final : public Algorithm {
public:
    ProposeValves()
        : Algorithm(
              {"proposevalves", i18n_noop("Propose valves"), i18n_noop("Sizing"),
               i18n_noop(
                   "Adds the pressure-reducing valves or break-pressure tanks that keep pressures within "
                   "the limits and the pipes' classes: the fewest, on a branched network. Adds washouts at "
                   "low points and slow dead ends, and air valves at summits. The new design is solved "
                   "and checked, and what no valve can protect is named.")}) {}

private:
    void declare_parameters() override {
        add_network();
        add_settings(
            {&setting::standard, &setting::min_pressure, &setting::max_pressure, &setting::min_velocity});
        add_settings(setting::valve_settings);
        add_design_output();
        add_table_output("PROPOSALS", i18n("What was added"), true);
        add_sheet_output();
        add_number_output("VALVES", i18n("Valves or break-pressure tanks added"));
        add_number_output("ADJUSTED", i18n("Adjusted to the survey"));
        add_number_output("WASHOUTS", i18n("Washouts added"));
        add_number_output("AIR_VALVES", i18n("Air valves added"));
        add_number_output("PRESSURE_FAILURES", i18n("Pressure limits still broken"));
    }

    QVariantMap compute(const Call& call) override {
        Design design = network(call);
        const Proposals proposals = propose_devices(design, call.progress);
        QVariantMap outputs = conclude(call, proposals.section);
        outputs["PROPOSALS"] = write_table(call, "PROPOSALS", proposals.points, design.crs);
        outputs["OUTPUT"] = write_output(call, design);
        return outputs;
    }
};

const bool propose_valves_offered = offer<ProposeValves>();

}  // namespace
}  // namespace nascente
