#include <QBoxLayout>
#include <QComboBox>

#include <qgsvectorlayer.h>

#include "plugin/dock/calculation_card.h"
#include "plugin/session/session.h"
#include "plugin/sheets/methods/methods.h"
#include "plugin/store/fittings_text.h"
#include "plugin/store/settings/method_settings.h"

namespace nascente {
namespace {

QWidget* make_calculation_sheet_card(const Workspace& workspace) {
    return new CalculationCard(
        workspace,
        {.name = "calculation_sheet",
         .title = i18n("Calculation sheet"),
         .note = i18n(
             "For a branched network: the critical node, the minimum water level and the tower's height."),
         .button = i18n("Calculate…"),
         .prepare = always([](const Design& design, const Progress& /*progress*/) {
             return calculation_sheet_section(design);
         }),
         .folded = true});
}

QWidget* make_hardy_cross_card(const Workspace& workspace) {
    return new CalculationCard(
        workspace, {.name = "hardy_cross",
                    .title = i18n("Hardy Cross"),
                    .note = i18n("For a looped network: finds the loops and shows each correction."),
                    .settings = setting::hardy_cross_settings,
                    .button = i18n("Balance…"),
                    .prepare = always(hardy_cross_section),
                    .folded = true});
}

QWidget* make_friction_study_card(const Workspace& workspace) {
    return new CalculationCard(workspace, {.name = "friction_study",
                                           .title = i18n("Friction study"),
                                           .note = i18n("The network's losses under ten friction equations."),
                                           .settings = setting::friction_study_settings,
                                           .button = i18n("Compare…"),
                                           .prepare = always(friction_study_section),
                                           .folded = true});
}

/// Empty if none is selected, among the nodes or their results.
QString selected_path_end(const Session& session) {
    QSet<QString> ids;
    for (const char* name : {"nodes", table::node_results.name}) {
        const QgsVectorLayer* layer = session.layer(name);
        if (layer == nullptr) continue;
        const QgsFeatureList selected = layer->selectedFeatures();
        for (const QgsFeature& node : selected) ids << node.attribute("id").toString();
    }
    if (ids.size() > 1)
        throw InputError(
            Finding{.code = "path_many_nodes", .values = {{"count", static_cast<double>(ids.size())}}});
    return ids.isEmpty() ? QString() : *ids.cbegin();
}

QWidget* make_path_loss_card(const Workspace& workspace) {
    const auto prepare = [&session = workspace.session]() -> Calculation {
        return [node = selected_path_end(session)](const Design& design, const Progress& /*progress*/) {
            return path_loss_section(design, node);
        };
    };
    return new CalculationCard(
        workspace,
        {.name = "path_loss",
         .title = i18n("Loss along a path"),
         .note = i18n("From the reservoir to the selected node, or to the critical one if none is selected."),
         .button = i18n("Calculate…"),
         .prepare = prepare,
         .folded = true});
}

/// Spares the planner the fittings' keys.
QWidget* make_fitting_adder(Session& session) {
    auto* box = new QComboBox;
    box->setObjectName("nascente_pipe_loss_fitting");
    box->addItem(i18n("Add a fitting…"));
    for (std::size_t i = 0; i < fittings.size(); ++i) box->addItem(fitting_label(i));
    QObject::connect(box, qOverload<int>(&QComboBox::activated), box, [box, &session](int row) {
        box->setCurrentIndex(0);
        // A text that cannot be read stays, and the card says what is wrong with it.
        auto counts = parse_fittings(session.design().settings[setting::pipe_fittings]);
        if (row == 0 || !counts) return;
        ++counts->at(row - 1);
        session.set(setting::pipe_fittings, fittings_text(*counts));
    });
    return box;
}

QWidget* make_pipe_loss_card(const Workspace& workspace) {
    auto* card = new CalculationCard(
        workspace, {.name = "pipe_loss",
                    .title = i18n("One-pipe calculator"),
                    .settings = setting::pipe_loss_settings,
                    .mode = CardSpec::Mode::follow,
                    .prepare = always([](const Design& design, const Progress& /*progress*/) {
                        return pipe_loss_section(design.settings);
                    }),
                    .needs_design = false,
                    .folded = true});
    card->extras().addWidget(make_fitting_adder(workspace.session));
    return card;
}

const bool method_cards_added = add_panel({Panel::sizing, 50, make_calculation_sheet_card}) &&
                                add_panel({Panel::sizing, 55, make_hardy_cross_card}) &&
                                add_panel({Panel::sizing, 70, make_friction_study_card}) &&
                                add_panel({Panel::sizing, 75, make_path_loss_card}) &&
                                add_panel({Panel::sizing, 80, make_pipe_loss_card});

}  // namespace
}  // namespace nascente
