#include "plugin/processing/provider.h"
#include "plugin/sheets/operation/what_if.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

class ShutPipe final : public Algorithm {
public:
    ShutPipe()
        : Algorithm({"shutpipe", i18n_noop("Shut a pipe"), i18n_noop("Network"),
                     i18n_noop("Finds the houses and nodes that lose water or pressure while some pipes are "
                               "shut. The new design holds the tables shut_houses, shut_nodes and "
                               "shut_links; its pipes stay open.")}) {}

private:
    void declare_parameters() override {
        add_network();
        addParameter(
            new QgsProcessingParameterString("PIPES", i18n("IDs of the pipes, apart by semicolons")));
        add_settings({&setting::min_pressure});
        add_design_output();
        add_sheet_output();
        add_number_output("HOUSES_DRY", i18n("Houses without water"));
        add_number_output("HOUSES_LOW", i18n("Houses that fall under the minimum pressure"));
        add_number_output("NODES_DRY", i18n("Nodes without water"));
        add_number_output("NODES_LOW", i18n("Nodes that fall under the minimum pressure"));
        add_number_output("UNSERVED_FLOW", i18n("Demand unserved (L/s)"));
    }

    QVariantMap compute(const Call& call) override {
        Design design = network(call);
        QStringList ids = parameterAsString(call.parameters, "PIPES", call.context).split(';');
        for (QString& id : ids) id = id.trimmed();
        ids.removeAll({});
        QVariantMap outputs = conclude(call, study_shut_links(design, ids));
        outputs["OUTPUT"] = write_output(call, design);
        return outputs;
    }
};

const bool shut_pipe_offered = offer<ShutPipe>();

}  // namespace
}  // namespace nascente
