#include <QComboBox>

#include <qgslayertree.h>
#include <qgsmemoryproviderutils.h>
#include <qgsproject.h>
#include <qgsvectordataprovider.h>

#include "plugin/dock/calculation_card.h"
#include "plugin/dock/settings_form.h"
#include "plugin/dock/widgets.h"
#include "plugin/session/session.h"
#include "plugin/sheets/styles/styles.h"
#include "plugin/sheets/zones/proposals.h"
#include "plugin/sheets/zones/zones.h"
#include "plugin/store/settings/zone_settings.h"

namespace nascente {
namespace {

/// Shows either the nodes' pressures or their zones.
class NodeStyleChoice : public QComboBox {
public:
    explicit NodeStyleChoice(Session& session) : session_(session) {
        setObjectName("nascente_node_style");
        addItems({i18n("Pressure"), i18n("Zone")});
        connect(this, qOverload<int>(&QComboBox::currentIndexChanged), this, [this] { apply(); });
        connect(&session, &Session::changed, this, &NodeStyleChoice::follow);
        follow();
    }

private:
    [[nodiscard]] QgsLayerTreeLayer* entry(const TableKind& kind) const {
        QgsVectorLayer* layer = session_.layer(kind.name);
        return layer == nullptr ? nullptr : session_.project().layerTreeRoot()->findLayer(layer);
    }

    void apply() const {
        QgsLayerTreeLayer* zones = entry(table::node_zones);
        QgsLayerTreeLayer* pressures = entry(table::node_results);
        if (zones == nullptr || pressures == nullptr) return;
        zones->setItemVisibilityChecked(currentIndex() == 1);
        pressures->setItemVisibilityChecked(currentIndex() == 0);
    }

    void follow() {
        QgsLayerTreeLayer* zones = entry(table::node_zones);
        setEnabled(zones != nullptr);
        if (zones == nullptr) return;
        const QSignalBlocker blocker(this);
        setCurrentIndex(zones->itemVisibilityChecked() ? 1 : 0);
    }

    Session& session_;
};

/// Shows proposals on the map and in a sheet. They enter the design only when accepted, and lapse when it
/// changes.
class ValvesCard : public QWidget {
public:
    explicit ValvesCard(Session& session)
        : session_(session),
          summary_(make_note()),
          sheet_(
              make_button("nascente_valves_sheet", i18n("Sheet…"), [this] { show_section(this, section_); })),
          accept_(make_button("nascente_accept_valves", i18n("Accept"), [this] { accept(); })),
          discard_(make_button("nascente_discard_valves", i18n("Discard"), [this] { withdraw(); })) {
        const auto [card, column] = make_card(i18n("Valves, washouts and air valves"));
        card->setObjectName("nascente_valves_card");
        summary_->setObjectName("nascente_valves_summary");
        auto* outer = new QVBoxLayout(this);
        outer->setContentsMargins(0, 0, 0, 0);
        outer->addWidget(card);
        column->addWidget(new SettingsForm(session, setting::valve_settings));
        column->addWidget(summary_);
        column->addLayout(
            make_row({make_button("nascente_propose_valves", i18n("Propose"), [this] { propose(); }), sheet_,
                      accept_, discard_}));
        connect(
            &session, &Session::changed, this,
            [this] {
                if (revision_ != session_.revision() || !session_.is_open()) withdraw();
            },
            Qt::QueuedConnection);
        withdraw();
    }
    ValvesCard(const ValvesCard&) = delete;
    ValvesCard& operator=(const ValvesCard&) = delete;
    ~ValvesCard() override { remove_preview(); }

private:
    void propose() {
        if (!session_.is_open()) return session_.report({{.code = "no_design"}});
        session_.consult(i18n("Propose valves"),
                         [card = QPointer(this)](const Design& open, const Progress& progress) {
                             Design proposed = open;
                             const Proposals proposals = propose_devices(proposed, progress);
                             return [card, proposed, proposals] {
                                 if (card) card->offer(proposed, proposals);
                             };
                         });
    }

    void offer(const Design& proposed, const Proposals& proposals) {
        withdraw();
        revision_ = session_.revision();
        section_ = proposals.section;
        summary_->setText(section_.summary);
        summary_->show();
        sheet_->setEnabled(true);
        QgsFeatureList rows = proposals.points.rows;
        if (rows.isEmpty()) return session_.report(section_.findings);
        proposed_ = proposed;
        accept_->setEnabled(true);
        discard_->setEnabled(true);
        preview_ = QgsMemoryProviderUtils::createMemoryLayer(
            i18n("Proposed, not yet accepted"), proposals.points.fields, proposals.points.geometry,
            proposed.crs.to_qgis());
        preview_->dataProvider()->addFeatures(rows);
        preview_->setReadOnly(true);
        preview_->setCustomProperty("skipMemoryLayersCheck", 1);
        load_style(*preview_, "valve_proposals");
        session_.project().addMapLayer(preview_, false);
        session_.project().layerTreeRoot()->insertLayer(0, preview_);
    }

    void accept() {
        session_.sync();
        if (!proposed_ || revision_ != session_.revision()) return withdraw();
        session_.rework(i18n("Accept the proposed valves"),
                        [proposed = *proposed_, findings = section_.findings](
                            Design& design, const Progress& /*progress*/) mutable {
                            design = proposed;
                            // The solve reports these itself.
                            std::erase_if(findings, is_pressure_failure);
                            return findings;
                        });
        withdraw();
    }

    void remove_preview() {
        if (preview_ && preview_->project() != nullptr) preview_->project()->removeMapLayer(preview_);
    }

    void withdraw() {
        proposed_.reset();
        remove_preview();
        summary_->hide();
        for (QPushButton* button : {sheet_, accept_, discard_}) button->setEnabled(false);
    }

    Session& session_;
    QLabel* summary_;
    QPushButton* sheet_;
    QPushButton* accept_;
    QPushButton* discard_;
    Section section_;
    std::optional<Design> proposed_;
    QPointer<QgsVectorLayer> preview_;
    int revision_ = -1;  ///< Of the design that the proposals were made for.
};

QWidget* make_zones_card(const Workspace& workspace) {
    auto* card = new CalculationCard(workspace, {.name = "zones",
                                                 .title = i18n("Pressure zones"),
                                                 .settings = {&setting::band_height},
                                                 .mode = CardSpec::Mode::edit,
                                                 .button = i18n("Draw the bands"),
                                                 .prepare = always(draw_pressure_zones)});
    card->extras().addLayout(make_labelled(i18n("Colour nodes by"), new NodeStyleChoice(workspace.session)));
    return card;
}

const bool zones_card_added = add_panel({Panel::sizing, 30, make_zones_card});
const bool valves_card_added = add_panel(
    {Panel::sizing, 32, [](const Workspace& workspace) { return new ValvesCard(workspace.session); }});

}  // namespace
}  // namespace nascente
