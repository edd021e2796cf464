#include "plugin/processing/provider.h"
#include "plugin/sheets/methods/methods.h"
#include "plugin/store/settings/method_settings.h"

namespace nascente {
namespace {

class PathLossAlgorithm final : public Algorithm {
public:
    PathLossAlgorithm()
        : Algorithm({"pathloss", i18n_noop("Loss along a path"), i18n_noop("Sizing"),
                     i18n_noop("Adds up the loss reach by reach, with the fittings, from the reservoir to a "
                               "node, or to the node with the minimum pressure.")}) {}

private:
    void declare_parameters() override {
        add_network();
        addParameter(new QgsProcessingParameterString("NODE", i18n("Node ID; if left out, the critical node"),
                                                      QVariant(), false, true));
        add_settings(setting::hydraulic_settings);
        add_table_output("OUTPUT", i18n("Reaches"));
        add_sheet_output();
        addOutput(new QgsProcessingOutputString("END_NODE", i18n("Node at the end")));
        add_number_output("TOTAL_LOSS", i18n("Loss (m)"));
        add_number_output("PRESSURE", i18n("Pressure at the end (m)"));
    }

    QVariantMap compute(const Call& call) override {
        const Section section =
            path_loss_section(network(call), parameterAsString(call.parameters, "NODE", call.context));
        QVariantMap outputs = conclude(call, section);
        outputs["OUTPUT"] = write_table(call, "OUTPUT", to_table(section.table("reaches")));
        return outputs;
    }
};

const bool path_loss_offered = offer<PathLossAlgorithm>();

}  // namespace
}  // namespace nascente
