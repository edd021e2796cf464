#include "plugin/processing/provider.h"
#include "plugin/sheets/methods/methods.h"
#include "plugin/store/settings/method_settings.h"

namespace nascente {
namespace {

class PipeLossAlgorithm final : public Algorithm {
public:
    PipeLossAlgorithm()
        : Algorithm(
              {"pipeloss", i18n_noop("Loss in one pipe"), i18n_noop("Sizing"),
               i18n_noop("The velocity and head loss in one pipe with its fittings. It needs no design.")}) {}

private:
    void declare_parameters() override {
        add_settings(setting::pipe_loss_settings);
        add_settings({&setting::friction, &setting::viscosity});
        add_sheet_output();
        add_number_output("TOTAL_LOSS", i18n("Loss (m)"));
        add_number_output("FITTINGS_LOSS", i18n("Loss in the fittings (m)"));
        add_number_output("UNIT_LOSS", i18n("Unit loss (m/km)"));
        add_number_output("VELOCITY", i18n("Velocity (m/s)"));
        add_number_output("REYNOLDS", i18n("Reynolds number"));
    }

    QVariantMap compute(const Call& call) override {
        Settings settings;
        apply_settings(call, settings);
        return conclude(call, pipe_loss_section(settings));
    }
};

const bool pipe_loss_offered = offer<PipeLossAlgorithm>();

}  // namespace
}  // namespace nascente
