#include "plugin/processing/provider.h"
#include "plugin/sheets/methods/methods.h"
#include "plugin/store/settings/method_settings.h"

namespace nascente {
namespace {

class CalculationSheetAlgorithm final : public Algorithm {
public:
    CalculationSheetAlgorithm()
        : Algorithm({"calculationsheet", i18n_noop("Calculation sheet (branched network)"),
                     i18n_noop("Sizing"),
                     i18n_noop("The classical sheet, with flow drawn along the pipes. It finds the critical "
                               "node, the minimum water level of the reservoir and the height of its tower. "
                               "With several separate networks, the numbers are those of the source that "
                               "most needs raising. A looped network is refused: use Hardy Cross.")}) {}

private:
    void declare_parameters() override {
        add_network();
        add_settings(setting::limit_settings);
        add_settings(setting::hydraulic_settings);
        add_table_output("OUTPUT", i18n("Reaches"));
        add_sheet_output();
        addOutput(new QgsProcessingOutputString("CRITICAL_NODE", i18n("Critical node")));
        add_number_output("LEAST_LEVEL", i18n("Minimum water level (m)"));
        add_number_output("TOWER_HEIGHT", i18n("Tower height (m)"));
    }

    QVariantMap compute(const Call& call) override {
        const Section section = calculation_sheet_section(network(call));
        QVariantMap outputs = conclude(call, section);
        outputs["OUTPUT"] = write_table(call, "OUTPUT", to_table(section.table("reaches")));
        return outputs;
    }
};

const bool calculation_sheet_offered = offer<CalculationSheetAlgorithm>();

}  // namespace
}  // namespace nascente
