#include <QElapsedTimer>

#include <qgsprocessingfeedback.h>

#include "plugin/processing/provider.h"
#include "plugin/sheets/sizing/diameters.h"
#include "plugin/sheets/sizing/least_cost.h"
#include "plugin/store/settings/least_cost_settings.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/siting_settings.h"
#include "plugin/store/settings/works_settings.h"

namespace nascente {
namespace {

/// An EPANET file names no standard, so none applies unless the run does.
void keep_only_passed_limits(Settings& settings) {
    const auto unless_passed = [&](const Setting& setting, const QString& text) {
        if (!settings.entered(setting)) settings.entries[setting.key] = {text};
    };
    unless_passed(setting::every_junction, "true");
    if (settings.entered(setting::standard)) return;
    unless_passed(setting::min_pressure, "0");
    unless_passed(setting::max_pressure, QString::number(setting::max_pressure.most));
    unless_passed(setting::min_velocity, {});
    unless_passed(setting::max_unit_loss, {});
    unless_passed(setting::min_size, "0");
    unless_passed(setting::velocity_by_size, settings.entered(setting::velocity_rule) ? "true" : "false");
}

class SizeLeastCost final : public Algorithm {
public:
    SizeLeastCost()
        : Algorithm(
              {"sizeleastcost", i18n_noop("Size pipes for least cost"), i18n_noop("Sizing"),
               i18n_noop("Chooses the cheapest sizes of the catalogue that meet the limits: proven for a "
                         "branched network, and by a search for a looped one. Locked pipes and supply "
                         "mains keep their sizes. Cancelling the search writes its best design. For an "
                         "EPANET file, only the limits that you give apply.")}) {}

private:
    void declare_parameters() override {
        add_network();
        add_catalog();
        add_settings(setting::limit_settings);
        add_settings(setting::least_cost_settings);
        add_settings({&setting::highest_tower});
        add_settings(setting::price_settings());
        add_settings(setting::hydraulic_settings);
        add_design_output();
        add_sheet_output();
        add_number_output("COST", i18n("Cost of the pipes that have a price"));
        add_number_output("UNPRICED_LENGTH", i18n("Length of the pipes that have no price (m)"));
        add_number_output("FAILURES", i18n("Findings that break a limit"));
        addOutput(new QgsProcessingOutputBoolean("PROVEN", i18n("Whether the cost is the proven least")));
        add_number_output("EVALUATIONS_USED", i18n("Evaluations that the search made"));
        add_number_output("COST_BEFORE", i18n("Cost before, if every pipe had a price"));
        add_number_output("COST_VELOCITY", i18n("Cost by velocity"));
        add_number_output("COST_SECTIONING", i18n("Cost by fictitious sectioning"));
        add_number_output("TOWER_HEIGHT", i18n("Height of the tower, if it was chosen (m)"));
    }

    QVariantMap compute(const Call& call) override {
        constexpr int quiet_ms = 1000;
        Design design = network(call);
        if (parameterAsFile(call.parameters, "NETWORK", call.context).endsWith(".inp", Qt::CaseInsensitive))
            keep_only_passed_limits(design.settings);
        QElapsedTimer since_told;
        const auto on_best = [&](double cost) {
            if (since_told.isValid() && since_told.elapsed() < quiet_ms) return;
            since_told.start();
            call.feedback.pushInfo(i18n("Best cost so far: %1").arg(shown(cost, 2)));
        };
        const Section section = least_cost_section(design, on_best, call.progress.part(0, 0.95));
        // What a cancelled search has found is written too.
        const Call to_the_end{call.parameters, call.context, call.feedback, Progress()};
        QVariantMap outputs = conclude(to_the_end, section);
        solve_design(design);
        outputs["OUTPUT"] = write_output(to_the_end, design);
        return outputs;
    }
};

const bool sizeleastcost_offered = offer<SizeLeastCost>();

}  // namespace
}  // namespace nascente
