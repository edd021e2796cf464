#include "plugin/processing/provider.h"
#include "plugin/sheets/operation/day_study.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/operation_settings.h"

namespace nascente {
namespace {

class SimulateDay final : public Algorithm {
public:
    SimulateDay()
        : Algorithm({"simulate", i18n_noop("A day of operation"), i18n_noop("Network"),
                     i18n_noop("Repeats the peak day, with the float switch, until water age and chlorine "
                               "settle, and tells whether the reservoir empties. An EPANET network runs as "
                               "its file says. The new design holds node_worst and link_worst, and "
                               "node_results and link_results at each time.")}) {}

private:
    void declare_parameters() override {
        add_network();
        add_settings(setting::day_settings);
        add_settings({&setting::pumping_start, &setting::min_pressure});
        add_design_output();
        add_sheet_output();
        add_number_output("EMPTIES", i18n("1 if a reservoir empties"));
        add_number_output("LEAST_STORAGE", i18n("Lowest (% full)"));
        add_number_output("LEAST_PRESSURE", i18n("Minimum pressure") + " (m)");
        add_number_output("GREATEST_AGE", i18n("Oldest water") + " (h)");
        add_number_output("LEAST_CHLORINE", i18n("Minimum chlorine") + " (mg/L)");
        add_number_output("DAYS", i18n("Days followed"));
        add_number_output("FAILURES", i18n("Findings that break a limit"));
    }

    QVariantMap compute(const Call& call) override {
        Design design = network(call);
        const DayRun run(design, call.progress.part(0, 0.6));
        QVariantMap outputs = conclude(call, day_sheet(design, run));
        const TimeRows rows(design, run.analysis, run.course);
        rows.put_first(design);
        call.tell(rows.size_advice());
        outputs["OUTPUT"] = write_output(
            call, design, [&](GeoPackage& file) { rows.write_all(file, call.progress.part(0.95, 1)); });
        return outputs;
    }
};

const bool simulate_offered = offer<SimulateDay>();

}  // namespace
}  // namespace nascente
