#include "plugin/processing/provider.h"
#include "plugin/sheets/methods/methods.h"
#include "plugin/store/settings/method_settings.h"

namespace nascente {
namespace {

class FrictionStudyAlgorithm final : public Algorithm {
public:
    FrictionStudyAlgorithm()
        : Algorithm({"frictionstudy", i18n_noop("Friction study"), i18n_noop("Sizing"),
                     i18n_noop("Works the network out by Darcy-Weisbach under ten friction equations, "
                               "whatever its own law, and compares each with Colebrook-White. It warns of "
                               "pipes outside an equation's stated range.")}) {}

private:
    void declare_parameters() override {
        add_network();
        add_settings(setting::friction_study_settings);
        add_settings({&setting::roughness, &setting::viscosity});
        add_table_output("OUTPUT", i18n("Totals by equation"));
        add_table_output("PIPE_TABLE", i18n("Pipe by pipe"), true);
        add_sheet_output();
        add_number_output("TOTAL_LOSS", i18n("Sum of the losses by Colebrook-White (m)"));
    }

    QVariantMap compute(const Call& call) override {
        const Section section = friction_study_section(network(call), call.progress);
        QVariantMap outputs = conclude(call, section);
        outputs["OUTPUT"] = write_table(call, "OUTPUT", to_table(section.table("equations")));
        outputs["PIPE_TABLE"] = write_table(call, "PIPE_TABLE", to_table(section.table("pipes")));
        return outputs;
    }
};

const bool friction_study_offered = offer<FrictionStudyAlgorithm>();

}  // namespace
}  // namespace nascente
