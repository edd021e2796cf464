#include "plugin/processing/provider.h"
#include "plugin/sheets/methods/methods.h"
#include "plugin/store/settings/method_settings.h"

namespace nascente {
namespace {

class HardyCrossAlgorithm final : public Algorithm {
public:
    HardyCrossAlgorithm()
        : Algorithm(
              {"hardycross", i18n_noop("Hardy Cross"), i18n_noop("Sizing"),
               i18n_noop(
                   "Finds short loops, and pseudo-loops between sources, and balances them one by one, "
                   "showing each correction. A pump or valve may stand on a branch but not in a loop.")}) {}

private:
    void declare_parameters() override {
        add_network();
        add_settings(setting::hardy_cross_settings);
        add_settings(setting::hydraulic_settings);
        add_table_output("OUTPUT", i18n("Balanced flows"));
        add_table_output("ITERATIONS", i18n("Iteration table"), true);
        add_sheet_output();
        add_number_output("LOOPS", i18n("Loops"));
        add_number_output("ITERATION_COUNT", i18n("Iterations"));
        add_number_output("MISCLOSURE", i18n("Worst misclosure (m)"));
    }

    QVariantMap compute(const Call& call) override {
        const Section section = hardy_cross_section(network(call), call.progress);
        QVariantMap outputs = conclude(call, section);
        outputs["OUTPUT"] = write_table(call, "OUTPUT", to_table(section.table("pipes")));
        outputs["ITERATIONS"] = write_table(call, "ITERATIONS", to_table(section.table("iterations")));
        return outputs;
    }
};

const bool hardy_cross_offered = offer<HardyCrossAlgorithm>();

}  // namespace
}  // namespace nascente
