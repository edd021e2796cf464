#include "plugin/editing/analysis/audit.h"
#include "plugin/processing/provider.h"
#include "plugin/sheets/sizing/demand_sheet.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

class TakeDemand final : public Algorithm {
public:
    TakeDemand()
        : Algorithm({"demand", i18n_noop("Demand"), i18n_noop("Sizing"),
                     i18n_noop("Works out the design flows Q1, Q2 and Q3 from a population or a layer of "
                               "houses, with growth, and spreads Q3 over the network: along the pipes that "
                               "serve houses, or house by house to the nearest one. Each point demand, in "
                               "L/s at peak hour in the field demand_lps, goes to the nearest junction.")}) {}

private:
    void declare_parameters() override {
        add_network();
        add_layer("HOUSES", i18n("Houses"), {compat::point_source, compat::polygon_source}, true);
        add_residents_field();
        add_layer("POINT_DEMANDS", i18n("Point demands"), {compat::point_source, compat::polygon_source},
                  true);
        add_settings(setting::demand_settings);
        add_design_output();
        add_sheet_output();
        add_number_output("POPULATION_AT_DESIGN", i18n("Population in the design year"));
        add_number_output("Q1", i18n("Flow at the intake (L/s)"));
        add_number_output("Q2", i18n("Flow to treat (L/s)"));
        add_number_output("Q3", i18n("Flow into the network at peak hour (L/s)"));
    }

    QVariantMap compute(const Call& call) override {
        Design design = network(call);
        const InputLayer houses = layer(call, "HOUSES");
        // Houses that are given without a population are meant to be counted.
        if (!houses.table.rows.isEmpty() && compat::is_null(call.parameters.value(setting::population.key))) {
            design.settings.set(setting::population, {});
        }
        Section section =
            take_demand(design, houses, parameterAsString(call.parameters, "RESIDENTS_FIELD", call.context),
                        layer(call, "POINT_DEMANDS"));
        for (const Finding& finding : audit(design)) {
            if (finding.severity <= Severity::warning) section.findings.push_back(finding);
        }
        QVariantMap outputs = conclude(call, section);
        outputs["OUTPUT"] = write_output(call, design);
        return outputs;
    }
};

const bool demand_offered = offer<TakeDemand>();

}  // namespace
}  // namespace nascente
