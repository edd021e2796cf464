#include <QComboBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QSpinBox>

#include "plugin/dock/settings_form.h"
#include "plugin/dock/step.h"
#include "plugin/dock/widgets.h"
#include "plugin/store/catalog.h"
#include "plugin/store/fittings_text.h"
#include "plugin/store/schema.h"

namespace nascente {
namespace {

void edit_selected_pipes(Session& session, const QString& description,
                         const std::function<void(LinkRecord&)>& change) {
    session.edit(description, [&](Design& design) {
        const QgsFeatureIds selected = session.layer("links")->selectedFeatureIds();
        bool any = false;
        for (LinkRecord& link : design.links) {
            if (link.kind != stored::pipe || !selected.contains(link.fid)) continue;
            change(link);
            any = true;
        }
        if (!any) throw InputError(Finding{.code = "no_pipes_selected"});
    });
}

QLayout* make_size_row(Session& session) {
    auto* sizes = new QComboBox;
    sizes->setObjectName("nascente_size_choice");
    const auto refresh = [sizes, &session, listed = Table()]() mutable {
        if (catalog_table(session.design()).shares_rows_with(listed)) return;
        listed = catalog_table(session.design());
        sizes->clear();
        session.attempt([&] {
            for (const CatalogEntry& entry : catalog_entries(session.design())) sizes->addItem(entry.label());
        });
    };
    QObject::connect(&session, &Session::changed, sizes, refresh, Qt::QueuedConnection);
    QTimer::singleShot(0, sizes, refresh);
    return make_row({sizes, make_button("nascente_set_size", i18n("Give this size"), [sizes, &session] {
                         edit_selected_pipes(session, i18n("Give a size"), [&](LinkRecord& link) {
                             give_size(link, catalog_entries(session.design()).at(sizes->currentIndex()));
                         });
                     })});
}

QLayout* make_fittings_form(Session& session) {
    auto* form = new QFormLayout;
    form->setVerticalSpacing(2);
    std::array<QSpinBox*, fittings.size()> counts{};
    for (std::size_t i = 0; i < counts.size(); ++i) {
        counts.at(i) = new QSpinBox;
        counts.at(i)->setObjectName("nascente_count_" + qt(std::string(fittings.at(i).key)));
        form->addRow(
            i18n("%1 (%2 bores)").arg(fitting_label(i), QLocale().toString(fittings.at(i).diameters)),
            counts.at(i));
    }
    auto* other = new QLineEdit;
    form->addRow(i18n("Others, as a sum of K"), other);
    form->addRow(make_button("nascente_set_fittings", i18n("Give these fittings"), [=, &session] {
        edit_selected_pipes(session, i18n("Give fittings"), [&](LinkRecord& link) {
            FittingCounts chosen{};
            std::ranges::transform(counts, chosen.begin(), &QSpinBox::value);
            link.fittings = fittings_text(chosen);
            link.minor_loss_k = read_number(typed_number(other->text()), "minor_loss_k", link.id);
        });
    }));
    return form;
}

QWidget* make_selected_pipes_card(const Workspace& workspace) {
    Session& session = workspace.session;
    const auto [card, column] = make_card(i18n("Selected pipes: size, lock, fittings"), true);
    const auto lock = [&session](bool locked) {
        return [&session, locked] {
            edit_selected_pipes(session, locked ? i18n("Lock") : i18n("Unlock"),
                                [=](LinkRecord& link) { link.locked = locked; });
        };
    };
    column->addWidget(make_note(i18n("Select pipes on the map first. Sizing leaves a locked pipe alone.")));
    column->addLayout(make_size_row(session));
    column->addLayout(make_row({make_button("nascente_lock", i18n("Lock"), lock(true)),
                                make_button("nascente_unlock", i18n("Unlock"), lock(false))}));
    const auto mark = [&session](bool existing) {
        return [&session, existing] {
            edit_selected_pipes(session, existing ? i18n("Existing") : i18n("To be built"),
                                [=](LinkRecord& link) { link.existing = existing; });
        };
    };
    column->addLayout(make_row({make_button("nascente_mark_existing", i18n("Existing"), mark(true)),
                                make_button("nascente_mark_new", i18n("To be built"), mark(false))}));
    column->addLayout(make_fittings_form(session));
    return card;
}

const bool selected_pipes_card_added = add_panel({Panel::sizing, 40, make_selected_pipes_card});

}  // namespace
}  // namespace nascente
