#include <QScopeGuard>
#include <QTimer>
#include <atomic>

#include "plugin/dock/calculation_card.h"
#include "plugin/dock/widgets.h"
#include "plugin/sheets/sizing/least_cost.h"
#include "plugin/sheets/sizing/pipe_costs.h"
#include "plugin/store/settings/least_cost_settings.h"

namespace nascente {
namespace {

/// Shows a running search's best cost, and stops it.
class SearchWatch : public QWidget {
public:
    explicit SearchWatch(const Session& session) : session_(session) {
        constexpr int glance_ms = 200;
        auto* column = new QVBoxLayout(this);
        column->setContentsMargins(0, 0, 0, 0);
        best_->setObjectName("nascente_least_cost_best");
        column->addWidget(best_);
        column->addWidget(
            make_button("nascente_least_cost_stop", i18n("Stop, and keep the best"), [this] { stop(); }));
        timer_.setInterval(glance_ms);
        connect(&timer_, &QTimer::timeout, this, &SearchWatch::glance);
        hide();
    }

    Calculation start() {
        if (running()) throw InputError(Finding{.code = "search_running", .severity = Severity::advice});
        const auto search = std::make_shared<Search>();
        search_ = search;
        timer_.start();
        return [search](Design& design, const Progress& progress) {
            const auto at_end = qScopeGuard([&] { search->ended = true; });
            const Progress stoppable([&](double fraction) {
                progress.report(fraction);
                return !search->stopped;
            });
            return least_cost_section(design, [&](double cost) { search->best_cost = cost; }, stoppable);
        };
    }

private:
    /// The task owns it, and may be cancelled before it starts.
    struct Search {
        std::atomic<bool> stopped = false;
        std::atomic<bool> ended = false;
        std::atomic<double> best_cost = -1;
    };

    [[nodiscard]] std::shared_ptr<Search> running() const {
        const auto search = search_.lock();
        return search && !search->ended ? search : nullptr;
    }

    void stop() {
        if (const auto search = running()) search->stopped = true;
    }

    void glance() {
        const auto search = running();
        setVisible(search != nullptr);
        if (!search) return timer_.stop();
        const double cost = search->best_cost;
        best_->setText(cost < 0 ? i18n("Looking for a first design…")
                                : i18n("Best cost so far: %1").arg(shown_money(session_.design(), cost)));
    }

    const Session& session_;
    QLabel* best_ = make_note();
    QTimer timer_;
    std::weak_ptr<Search> search_;
};

QWidget* make_least_cost_card(const Workspace& workspace) {
    auto* watch = new SearchWatch(workspace.session);
    auto* card = new CalculationCard(
        workspace,
        {.name = "least_cost",
         .title = i18n("Size for least cost"),
         .note = i18n(
             "The cheapest sizes that meet the limits. Existing and locked pipes stay, as do supply mains."),
         .settings = setting::least_cost_settings,
         .mode = CardSpec::Mode::edit,
         .button = i18n("Size for least cost"),
         .prepare = [watch] { return watch->start(); }});
    card->extras().addWidget(watch);
    return card;
}

const bool least_cost_card_added = add_panel({Panel::sizing, 18, make_least_cost_card});

}  // namespace
}  // namespace nascente
