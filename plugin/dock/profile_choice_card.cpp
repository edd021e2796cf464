#include <QLabel>
#include <QMenu>
#include <QPushButton>
#include <QVBoxLayout>

#include "plugin/dock/step.h"
#include "plugin/dock/widgets.h"
#include "plugin/session/session.h"
#include "plugin/store/profiles.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/standpost_settings.h"
#include "plugin/store/table_reader.h"

namespace nascente {
namespace {

QString describe_profile(const Settings& settings) {
    QString name = settings[setting::profile];
    for (const Choice& shipped : shipped_profiles()) {
        if (name == shipped.key) name = i18n(shipped.label);
    }
    try {
        return i18n("%1: %2 L a person a day. %3. Prices in %4.")
            .arg(name, settings.display(setting::per_capita), settings.display(setting::service),
                 settings[setting::currency]);
    } catch (const InputError&) {
        return name;  // The solve names the value that cannot be read.
    }
}

void take_profile(Session& session, const QString& key_or_path) {
    Findings findings;
    session.prepare(i18n("Choose a profile"),
                    [&](Design& design) { findings = apply_profile(design, key_or_path); });
    if (!findings.empty()) session.report(findings);
}

QWidget* make_profile_choice_card(const Workspace& workspace) {
    Session& session = workspace.session;
    const auto [box, column] = make_card(i18n("Country or agency"));
    QWidget* card = box;
    QLabel* note = make_note();
    note->setObjectName("nascente_profile_note");
    auto* choose = new QPushButton(i18n("Choose a profile"));
    choose->setObjectName("nascente_profile_choose");
    choose->setMenu(new QMenu(choose));
    for (const Choice& shipped : shipped_profiles())
        choose->menu()->addAction(i18n(shipped.label), card,
                                  [&session, &shipped] { take_profile(session, shipped.key); });
    choose->menu()->addAction(i18n("A CSV or XLSX file…"), card, [card, &session] {
        if (const QString path = ask_open_path(card, i18n("Choose a profile"), table_file_filter());
            !path.isEmpty())
            take_profile(session, path);
    });
    QPushButton* copy = make_button("nascente_profile_copy", i18n("Save a copy…"), [card, &session] {
        const QString path =
            ask_save_path(card, i18n("Save a copy of the profile"), "profile.csv", "CSV (*.csv)");
        if (!path.isEmpty()) session.attempt([&] { save_profile(session.design(), path); });
    });
    column->addWidget(note);
    column->addLayout(make_row({choose, copy}));
    const auto refresh = [=, &session] { note->setText(describe_profile(session.design().settings)); };
    QObject::connect(&session, &Session::changed, card, refresh);
    refresh();
    return card;
}

const bool profile_choice_card_added = add_panel({Panel::terrain, 0, make_profile_choice_card});

}  // namespace
}  // namespace nascente
