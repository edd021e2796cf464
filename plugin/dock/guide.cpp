#include "plugin/dock/guide.h"

#include <QPainter>
#include <QTabBar>
#include <QTabWidget>

#include <qgsmaplayercombobox.h>

#include "plugin/dock/site_layers_card.h"
#include "plugin/dock/widgets.h"
#include "plugin/editing/houses.h"
#include "plugin/session/session.h"
#include "plugin/store/own_operation.h"

namespace nascente {

/// Lies over the tabs, and draws a bar under each step that is done. Icons would not fit a narrow dock.
class DoneMarks : public QWidget {
public:
    explicit DoneMarks(QTabBar& tabs) : tabs_(tabs) {
        setAttribute(Qt::WA_TransparentForMouseEvents);
        auto* over = new QHBoxLayout(&tabs);
        over->setContentsMargins(0, 0, 0, 0);
        over->addWidget(this);
    }

    void mark(const std::array<bool, 6>& done) {
        done_ = done;
        for (int step = 0; step < tabs_.count(); ++step)
            tabs_.setTabToolTip(step, done.at(step) ? i18n("Done") : i18n("To do"));
        update();
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        for (int step = 0; step < tabs_.count(); ++step) {
            const QRect tab = tabs_.tabRect(step);
            if (done_.at(step))
                painter.fillRect(tab.left() + 2, tab.bottom() - 3, tab.width() - 4, 3, QColor(0, 158, 115));
        }
    }

private:
    QTabBar& tabs_;
    std::array<bool, 6> done_{};
};

Guide::Guide(const Workspace& workspace, QTabWidget& steps)
    : workspace_(workspace),
      steps_(steps),
      marks_(new DoneMarks(*steps.tabBar())),
      text_(make_note()),
      go_(make_button("nascente_next", {}, [this] {
          steps_.setCurrentIndex(next_.step);
          if (!next_.button.isEmpty()) steps_.findChild<QPushButton*>(next_.button)->click();
      })) {
    text_->setObjectName("nascente_next_text");
    auto* row = new QHBoxLayout(this);
    row->setContentsMargins(6, 4, 6, 0);
    row->addWidget(text_, 1);
    row->addWidget(go_);
    connect(&workspace.session, &Session::changed, this, &Guide::refresh, Qt::QueuedConnection);
    connect(steps.findChild<QgsMapLayerComboBox*>("nascente_site_houses"), &QgsMapLayerComboBox::layerChanged,
            this, &Guide::refresh, Qt::QueuedConnection);
    // Once the dock is in the window.
    QTimer::singleShot(0, this, &Guide::refresh);
}

std::array<bool, 6> Guide::steps_done() const {
    const Session& session = workspace_.session;
    const Design& design = session.design();
    const bool has_pipes = !design.links.empty();
    return {!design.dem_paths.isEmpty(),
            std::ranges::any_of(design.nodes, &NodeRecord::is_source),
            has_pipes,
            has_pipes && session.analysis() != nullptr && count_failures(session.analysis()->findings) == 0,
            !std::ranges::all_of(design.links, &QString::isEmpty, &LinkRecord::role),
            has_pipes && session.is_published()};
}

Guide::Next Guide::what_is_next(const std::array<bool, 6>& done) const {
    const Session& session = workspace_.session;
    if (!done[Panel::network]) {
        if (!done[Panel::terrain])
            return {Panel::terrain,
                    i18n("Next: name the place or zoom to it, and get the data. Or load your own tiles."),
                    i18n("Get the data"), "nascente_get_data"};
        if (chosen_houses(workspace_) == nullptr && session.design().table(table::houses).rows.isEmpty())
            return {Panel::sites, i18n("Next: choose the layer of houses, or click them on the map."),
                    i18n("Sites")};
        return {Panel::sites, i18n("Next: let Nascente propose a system, or trace your own."),
                i18n("Design the system"), "nascente_system"};
    }
    if (done[Panel::publish])
        return {Panel::publish, i18n("Published. Read the open findings in the report before you sign.")};
    // What it said stands while a live solve is on its way.
    if (session.analysis() == nullptr && session.is_live() && next_.step > Panel::network) return next_;
    if (session.analysis() == nullptr)
        return {Panel::network, i18n("Next: complete the network, and solve it."), i18n("Network")};
    if (!done[Panel::sizing])
        return {Panel::sizing, i18n("Next: mend the limits that are broken; the findings say how."),
                i18n("Sizing")};
    const bool needs_works =
        std::ranges::any_of(session.design().nodes, &NodeRecord::is_storage) &&
        std::ranges::count(session.design().nodes, stored::reservoir, &NodeRecord::kind) > 0;
    if (!done[Panel::works] && needs_works && !session.design().settings[setting::own_operation])
        return {Panel::works, i18n("Next: put the pumps and the treatment into the model."), i18n("Works")};
    return {Panel::publish, i18n("Next: print the drawings, the reports and the budget."),
            i18n("Publish everything…"), "nascente_publish"};
}

void Guide::refresh() {
    const std::array<bool, 6> done = steps_done();
    marks_->mark(done);
    next_ = what_is_next(done);
    text_->setText(next_.text);
    go_->setText(next_.action);
    go_->setMinimumWidth(go_->sizeHint().width());
    go_->setVisible(!next_.action.isEmpty());
}

}  // namespace nascente
