#include <QMenu>

#include "plugin/common/wording/wording.h"
#include "plugin/dock/settings_form.h"
#include "plugin/dock/step.h"
#include "plugin/dock/table_editor.h"
#include "plugin/dock/widgets.h"
#include "plugin/store/catalog.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

QWidget* make_standard_card(const Workspace& workspace) {
    const auto [card, column] = make_card(i18n("Limits"));
    column->addWidget(new SettingsForm(workspace.session, setting::limit_settings));
    return card;
}

QString describe_catalog(const Design& design) {
    try {
        const std::vector<CatalogEntry> entries = catalog_entries(design);
        const auto unsourced =
            std::ranges::count_if(entries, [](const CatalogEntry& e) { return !e.placeholders.isEmpty(); });
        const QString range =
            i18n("%1 sizes, from %2 to %3.")
                .arg(QString::number(entries.size()), entries.front().label(), entries.back().label());
        return unsourced == 0 ? range : range + ' ' + i18n("%1 have placeholder values.").arg(unsourced);
    } catch (const InputError& error) {
        return word(error.findings());
    }
}

void use_catalog(Session& session, const std::function<Table()>& catalog) {
    session.edit(i18n("Change the catalogue"),
                 [&](Design& design) { design.tables[table::catalog.name] = catalog(); });
}

QWidget* make_catalog_card(const Workspace& workspace) {
    Session& session = workspace.session;
    const auto [box, column] = make_card(i18n("Pipe catalogue"));
    QWidget* card = box;
    QLabel* note = make_note();
    note->setObjectName("nascente_catalog_note");
    auto* choose = new QPushButton(i18n("Take from"));
    choose->setObjectName("nascente_catalog_choose");
    choose->setMenu(new QMenu(choose));
    for (const Choice& shipped : shipped_catalogs()) {
        choose->menu()->addAction(i18n(shipped.label), card, [&session, &shipped] {
            use_catalog(session, [&] { return shipped_catalog(shipped.key); });
        });
    }
    choose->menu()->addAction(i18n("A CSV or XLSX file…"), card, [card, &session] {
        import_table(card, session, i18n("Import a catalogue"), table::catalog,
                     [](const QString& path, const Design& design, Findings& findings) {
                         return read_catalog(path, design.settings, &findings);
                     });
    });
    QPushButton* edit = make_button("nascente_catalog_edit", i18n("Edit…"), [card, &session] {
        edit_table(card, i18n("Pipe catalogue"), catalog_columns(), catalog_table(session.design()),
                   [&session](const Table& rows) {
                       use_catalog(session,
                                   [tidy = tidy_catalog(rows, session.design().settings)] { return tidy; });
                   });
    });
    column->addWidget(note);
    column->addLayout(make_row({choose, edit}));
    const auto refresh = [=, &session] {
        note->setText(describe_catalog(session.design()));
        for (QWidget* button : {choose, edit}) button->setEnabled(session.is_open());
    };
    QObject::connect(&session, &Session::changed, card, refresh);
    refresh();
    return card;
}

const bool standard_cards_added =
    add_panel({Panel::sizing, 0, make_standard_card}) && add_panel({Panel::sizing, 10, make_catalog_card});

}  // namespace
}  // namespace nascente
