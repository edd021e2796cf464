#include "plugin/editing/analysis/results.h"
#include "plugin/editing/samples/samples.h"
#include "plugin/processing/provider.h"

namespace nascente {
namespace {

/// Not declared, because it is no part of a design.
const Setting sample_choice{.key = "SAMPLE",
                            .label = i18n_noop("Sample"),

                            .choices = samples(),
                            .help = i18n_noop("If left out: ponte_alta."),
                            .type = SettingType::choice};

class OpenSample final : public Algorithm {
public:
    OpenSample()
        : Algorithm({"sample", i18n_noop("Sample network"), i18n_noop("Network"),
                     i18n_noop("Writes a network from the papers as a solved design: Ponte Alta (Carvalho, "
                               "2023), or one of the two of Araújo et al. (2021). The coordinates are "
                               "schematic and have no CRS.")}) {}

private:
    void declare_parameters() override {
        add_settings({&sample_choice});
        add_design_output();
    }

    QVariantMap compute(const Call& call) override {
        Settings chosen;
        chosen.set(sample_choice, samples().front().key);
        apply_settings(call, chosen);
        const QString key = chosen.text(sample_choice);
        Design design = sample_design(key);
        solve_design(design);
        call.tell(sample_findings(key));
        return {{"OUTPUT", write_output(call, design)}};
    }
};

const bool sample_offered = offer<OpenSample>();

}  // namespace
}  // namespace nascente
