#include "plugin/dock/asset_card.h"

#include <QDockWidget>
#include <QLabel>
#include <QListWidget>
#include <QPointer>
#include <QScrollArea>
#include <QScrollBar>
#include <QTabWidget>
#include <QTimer>
#include <QVBoxLayout>

#include "plugin/common/icons.h"
#include "plugin/common/text.h"
#include "plugin/dock/asset_form.h"
#include "plugin/dock/calculation_card.h"
#include "plugin/dock/widgets.h"
#include "plugin/maptools/toolbox.h"
#include "plugin/session/session.h"
#include "plugin/sheets/document/charts.h"
#include "plugin/sheets/works/asset_sheets.h"
#include "plugin/sheets/works/schematic.h"

namespace nascente {
namespace {

class AssetCard : public QWidget {
public:
    AssetCard(const Workspace& workspace, QWidget* whole)
        : workspace_(workspace), whole_(whole), column_(new QVBoxLayout(this)) {
        const auto [card, rows] = make_card(i18n("Assets, in the order of the flow"));
        card_ = card;
        card_->hide();
        list_->setObjectName("nascente_assets");
        list_->setIconSize({14, 14});
        list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        picture_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        picture_->setToolTip(
            i18n("Levels (m) of each source's water, each tank's floor, and the ground at pumps and "
                 "treatment; grey is existing"));
        rows->addWidget(picture_);
        rows->addWidget(list_);
        column_->setContentsMargins(0, 0, 0, 0);
        column_->addWidget(card_);
        column_->addWidget(whole_);
        connect(list_, &QListWidget::currentRowChanged, this, [this] { show_chosen(); });
        connect(&workspace.session, &Session::changed, this, &AssetCard::restudy, Qt::QueuedConnection);
        workspace.toolbox.on_asset = [card = QPointer(this)](const QString& link, const QString& node) {
            if (card) card->pick(link, node);
        };
    }

private:
    void showEvent(QShowEvent* /*event*/) override { QTimer::singleShot(0, this, &AssetCard::restudy); }
    void resizeEvent(QResizeEvent* /*event*/) override { draw(); }

    [[nodiscard]] std::optional<std::size_t> chosen() const {
        return study_ && list_->currentRow() > 0 ? std::optional<std::size_t>(list_->currentRow() - 1)
                                                 : std::nullopt;
    }

    void restudy() {
        Session& session = workspace_.session;
        if (!isVisible() || std::exchange(asked_revision_, session.revision()) == session.revision()) return;
        session.run(i18n("The works"), [card = QPointer(this), design = session.design(),
                                        revision = session.revision()](const Progress& /*progress*/) {
            std::optional<WorksStudy> study;
            try {
                study = study_works(design);
            } catch (const InputError&) {
                study.reset();  // The cards of the whole system say why.
            }
            return [=] {
                if (card && card->workspace_.session.revision() == revision) card->take(design, study);
            };
        });
    }

    void take(const Design& design, const std::optional<WorksStudy>& study) {
        constexpr int most_rows = 12;
        {
            const QSignalBlocker quiet(list_);
            const QString key = list_->currentItem() != nullptr
                                    ? list_->currentItem()->data(Qt::UserRole).toString()
                                    : QString();
            design_ = design;
            study_ = study;
            revision_ = workspace_.session.revision();
            list_->clear();
            list_->addItem(i18n("The whole system"));
            list_->setCurrentRow(0);
            for (const Asset& asset : study_ ? study_->assets : std::vector<Asset>()) {
                auto* item = new QListWidgetItem(icon_named(asset_symbol(design_, asset)),
                                                 study_->name_of(design_, asset), list_);
                item->setData(Qt::UserRole, key_of(*study_, asset));
                if (key == key_of(*study_, asset)) list_->setCurrentItem(item);
            }
        }
        list_->setFixedHeight(list_->sizeHintForRow(list_->count() - 1) *
                                  std::min(list_->count(), most_rows) +
                              2 * list_->frameWidth() + 2);
        card_->setVisible(list_->count() > 1);
        if (const auto picked = std::exchange(picked_, {})) pick(picked->first, picked->second);
        show_chosen();
    }

    static QString key_of(const WorksStudy& study, const Asset& asset) {
        const std::size_t end = asset.leg ? study.works.graph.legs[*asset.leg].to() : asset.node;
        return QString::number(static_cast<int>(asset.kind)) + ' ' +
               qt(study.system.network
                      .nodes[asset.leg && asset.kind == AssetKind::treatment
                                 ? study.works.graph.legs[*asset.leg].from
                                 : asset.node]
                      .id +
                  ' ' + study.system.network.nodes[end].id);
    }

    void pick(const QString& link, const QString& node) {
        for (QWidget* part = this; part->parentWidget() != nullptr; part = part->parentWidget()) {
            if (auto* steps = qobject_cast<QTabWidget*>(part->parentWidget()->parentWidget()))
                steps->setCurrentWidget(part);
            if (qobject_cast<QDockWidget*>(part) != nullptr) part->show();
        }
        if (revision_ != workspace_.session.revision() || !study_) {
            picked_ = {link, node};
            return restudy();
        }
        const std::optional<std::size_t> place = study_->asset_at(link, node);
        list_->setCurrentRow(place ? static_cast<int>(*place) + 1 : 0);
        QTimer::singleShot(0, this, &AssetCard::scroll_to_list);
    }

    void scroll_to_list() {
        for (QWidget* part = this; part != nullptr; part = part->parentWidget()) {
            if (auto* scroll = qobject_cast<QScrollArea*>(part))
                scroll->verticalScrollBar()->setValue(picture_->mapTo(scroll->widget(), QPoint()).y());
        }
    }

    void draw() {
        constexpr int height = 120;
        if (!study_) return;
        const QSize size(std::clamp(width() - 24, 100, chart_width), height);
        QImage image =
            draw_schematic(design_, *study_, size, chosen())
                .scaled(size * devicePixelRatioF(), Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
        image.setDevicePixelRatio(devicePixelRatioF());
        picture_->setPixmap(QPixmap::fromImage(image));
    }

    void show_chosen() {
        draw();
        const std::optional<std::size_t> place = chosen();
        whole_->setVisible(!place);
        if (revision_ != workspace_.session.revision()) return;  // The list is about to be made anew.
        const Asset* asset = place ? &study_.value().assets[*place] : nullptr;
        const QString key = asset != nullptr ? key_of(*study_, *asset) : QString();
        // The card stays while its fields do, so that typing in it goes on.
        const QString fields =
            asset != nullptr ? key + study_->id_of(*asset) + study_->name_of(design_, *asset) : QString();
        if (std::exchange(own_fields_, fields) == fields) return;
        if (own_) {
            own_->hide();
            own_->deleteLater();
        }
        if (asset == nullptr) return;
        const Calculation calculation = [key](Design& design, const Progress& progress) {
            const WorksStudy study = study_works(design);
            const auto found =
                std::ranges::find(study.assets, key, [&](const Asset& one) { return key_of(study, one); });
            return found == study.assets.end() ? Section() : asset_sheet(design, study, *found, progress);
        };
        own_ = new CalculationCard(workspace_, {.name = "chosen_asset",
                                                .title = study_->name_of(design_, *asset),
                                                .mode = CardSpec::Mode::follow,
                                                .prepare = always(calculation)});
        own_->extras().addWidget(make_asset_form(workspace_.session, *asset));
        column_->addWidget(own_);
    }

    Workspace workspace_;
    QWidget* whole_;
    QVBoxLayout* column_;
    QWidget* card_ = nullptr;
    QLabel* picture_ = new QLabel;
    QListWidget* list_ = new QListWidget;
    QPointer<CalculationCard> own_;
    QString own_fields_;
    Design design_;  ///< That `study_` is of, at `revision_`.
    std::optional<WorksStudy> study_;
    int revision_ = -1;
    int asked_revision_ = -1;
    std::optional<std::pair<QString, QString>> picked_;  ///< On the map, while the list was out of date.
};

}  // namespace

QWidget* make_asset_card(const Workspace& workspace, QWidget* whole) {
    return new AssetCard(workspace, whole);
}

}  // namespace nascente
