#include <qgisinterface.h>
#include <qgsprojectionselectionwidget.h>

#include "plugin/dock/calculation_card.h"
#include "plugin/dock/widgets.h"
#include "plugin/session/session.h"
#include "plugin/sheets/siting/elevation_study.h"
#include "plugin/sheets/siting/import_heights.h"
#include "plugin/sheets/siting/survey_files.h"
#include "plugin/store/survey.h"

namespace nascente {
namespace {

QPushButton* make_survey_export(Session& session, QWidget* owner, const QString& format,
                                void (*write)(const Design&, const QString&)) {
    QPushButton* button =
        make_button("nascente_survey_" + format, i18n("Export %1…").arg(format.toUpper()), [=, &session] {
            const QString path =
                ask_save_path(owner, i18n("Export the points to survey"), i18n("survey") + '.' + format,
                              QStringLiteral("%1 (*.%2)").arg(format.toUpper(), format));
            if (!path.isEmpty()) session.attempt([&] { write(session.design(), path); });
        });
    const auto enable = [button, &session] {
        button->setEnabled(!session.design().table(table::survey_points).rows.isEmpty());
    };
    QObject::connect(&session, &Session::changed, button, enable);
    enable();
    return button;
}

QWidget* make_risk_card(const Workspace& workspace) {
    return new CalculationCard(workspace,
                               {.name = "risk",
                                .title = i18n("How far to trust the DEM"),
                                .note = i18n("Maps each node's chance of breaking a pressure limit, and "
                                             "picks the points to survey. An edit clears both."),
                                .settings = setting::risk_settings,
                                .mode = CardSpec::Mode::edit,
                                .button = i18n("Simulate the error"),
                                .prepare = always(study_elevation_error),
                                .folded = true});
}

QWidget* make_survey_card(const Workspace& workspace) {
    auto* choice = new QgsProjectionSelectionWidget;
    choice->setObjectName("nascente_survey_crs");
    choice->setOptionVisible(QgsProjectionSelectionWidget::CrsNotSet, true);
    choice->setNotSetText(i18n("The design's"));
    choice->setCrs({});
    const auto prepare = [choice, window = workspace.iface.mainWindow()]() -> Calculation {
        const QString path = ask_open_path(window, i18n("Import surveyed heights"), heights_file_filter());
        if (path.isEmpty()) throw Cancelled();
        return [path, crs = Crs(choice->crs())](Design& design, const Progress& progress) {
            return import_heights(design, path, progress, crs);
        };
    };
    auto* card = new CalculationCard(
        workspace, {.name = "heights",
                    .title = i18n("Survey"),
                    .note = i18n("Import the surveyor's points or contours, as a table or DXF. Or take the "
                                 "exported points to the field, and fill in surveyed_m."),
                    .settings = {&setting::survey_reach},
                    .mode = CardSpec::Mode::edit,
                    .button = i18n("Import heights…"),
                    .prepare = prepare,
                    .folded = true});
    card->extras().addLayout(make_labelled(i18n("Survey's CRS"), choice));
    card->extras().addLayout(
        make_row({make_survey_export(workspace.session, card, "gpx", write_survey_gpx),
                  make_survey_export(workspace.session, card, "csv", write_survey_csv)}));
    return card;
}

const bool risk_card_added =
    add_panel({Panel::sites, 80, make_risk_card}) && add_panel({Panel::sites, 81, make_survey_card});

}  // namespace
}  // namespace nascente
