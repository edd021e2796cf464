#include <QComboBox>
#include <QFileInfo>

#include "plugin/dock/step.h"
#include "plugin/dock/widgets.h"
#include "plugin/editing/samples/samples.h"
#include "plugin/session/session.h"
#include "plugin/sheets/styles/styles.h"

namespace nascente {
namespace {

void open_sample(QWidget* parent, Session& session, const QString& key) {
    if (session.has_unsaved_edits()) return session.report({{.code = "unsaved_edits"}});
    const QString path =
        ask_save_path(parent, i18n("Save a copy of the sample"), key + ".gpkg", i18n("Designs (*.gpkg)"));
    if (path.isEmpty()) return;
    const bool written = session.attempt([&] {
        if (session.is_open() && QFileInfo(path) == QFileInfo(session.design().origin))
            throw InputError(Finding{.code = "file_in_use", .texts = {{"file", path.toStdString()}}});
        Design design = sample_design(key);
        solve_design(design);
        save_design(design, path);
    });
    if (written && session.open(path)) session.report(sample_findings(key));
}

QWidget* make_samples_panel(const Workspace& workspace) {
    const auto [card, column] = make_card(i18n("Open a sample"), true);
    card->setObjectName("nascente_sample_card");
    column->addWidget(
        make_note(i18n("Networks from the papers. They are schematics, with no place on the map.")));
    auto* choice = new QComboBox;
    choice->setObjectName("nascente_sample_choice");
    for (const Choice& sample : samples()) choice->addItem(i18n(sample.label), sample.key);
    column->addLayout(make_row(
        {choice, make_button("nascente_sample", i18n("Open…"), [choice, &session = workspace.session] {
             open_sample(choice, session, choice->currentData().toString());
         })}));
    return card;
}

const bool samples_panel_added = add_panel({Panel::network, 5, make_samples_panel});

}  // namespace
}  // namespace nascente
