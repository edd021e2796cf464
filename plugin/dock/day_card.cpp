#include <QComboBox>
#include <QPainter>
#include <QSlider>

#include <qgisinterface.h>
#include <qgsmapcanvas.h>
#include <qgstemporalnavigationobject.h>

#include "core/common/units.h"
#include "plugin/dock/calculation_card.h"
#include "plugin/dock/day_map.h"
#include "plugin/dock/widgets.h"
#include "plugin/sheets/document/charts.h"
#include "plugin/sheets/operation/what_if.h"
#include "plugin/store/result_times.h"
#include "plugin/store/settings/operation_settings.h"

namespace nascente {
namespace {

/// A chart as wide as the dock.
class DayPlot : public QWidget {
public:
    DayPlot() { setFixedHeight(200); }

    void set_chart(LineChart chart) {
        chart_ = std::move(chart);
        update();
    }

private:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        painter.setRenderHint(QPainter::SmoothPixmapTransform);
        const QImage image = draw_chart(chart_, size());
        painter.drawImage(rect(), image.scaled(size() * devicePixelRatioF(), Qt::IgnoreAspectRatio,
                                               Qt::SmoothTransformation));
    }

    LineChart chart_;
};

/// The slider, the choice of colours and the plot of a run, until the design changes.
class DayView : public QWidget {
public:
    explicit DayView(const Workspace& workspace)
        : session_(workspace.session), canvas_(*workspace.iface.mapCanvas()) {
        for (auto* controller : workspace.iface.mainWindow()->findChildren<QgsTemporalNavigationObject*>()) {
            if (controller == canvas_.temporalController()) controller_ = controller;
        }
        colours_->setObjectName("nascente_day_colours");
        slider_->setObjectName("nascente_day_slider");
        plotted_->setObjectName("nascente_day_plotted");
        time_->setMinimumWidth(fontMetrics().horizontalAdvance("000:00"));
        auto* column = new QVBoxLayout(this);
        column->setContentsMargins(0, 0, 0, 0);
        column->addLayout(make_labelled(i18n("Colour nodes by"), colours_));
        column->addLayout(make_row({time_, slider_}));
        column->addWidget(plotted_);
        column->addWidget(plot_);
        column->addWidget(make_note(i18n("Select a reservoir, node or pipe on the map to plot it.")));
        connect(colours_, qOverload<int>(&QComboBox::currentIndexChanged), this, [this] { recolour(); });
        connect(slider_, &QSlider::valueChanged, this, [this] { show_time(); });
        connect(&canvas_, &QgsMapCanvas::temporalRangeChanged, this, [this] { follow_controller(); });
        connect(&canvas_, &QgsMapCanvas::selectionChanged, this,
                [this](QgsMapLayer* layer) { follow_selection(qobject_cast<QgsVectorLayer*>(layer)); });
        connect(
            &session_, &Session::changed, this,
            [this] {
                if (run_ && (!session_.is_open() || basis_ != basis_of(table::node_worst, session_.design())))
                    withdraw();
                bring_pressures_back(session_);
            },
            Qt::QueuedConnection);
        hide();
    }

    static Calculation prepare() {
        return [](Design& design, const Progress& progress) {
            const auto run = std::make_shared<const DayRun>(design, progress);
            Section section = day_sheet(design, *run);
            section.result = run;
            return section;
        };
    }

    void take(const Section& section) {
        withdraw();
        run_ = std::any_cast<std::shared_ptr<const DayRun>>(section.result);
        basis_ = basis_of(table::node_worst, session_.design());
        const QSignalBlocker quiet_colours(colours_);
        const QSignalBlocker quiet_slider(slider_);
        colours_->clear();
        colours_->addItem(i18n("Pressure"), static_cast<int>(Plotted::pressure));
        colours_->addItem(i18n("Water age"), static_cast<int>(Plotted::age));
        if (!run_->course.snapshots.front().quality.empty())
            colours_->addItem(run_->quality_name(), static_cast<int>(Plotted::quality));
        colours_->addItem(i18n("Worst of the day"), worst);
        colours_->addItem(run_->imported ? i18n("Pressure at the start") : i18n("Pressure at peak hour"),
                          steady);
        slider_->setRange(0, static_cast<int>(run_->course.snapshots.size()) - 1);
        slider_->setValue(0);
        const std::vector<Tank>& tanks = run_->operated.operation.tanks;
        item_ = tanks.empty() ? run_->analysis.system.network.nodes.size() - 1 : tanks.front().node;
        item_is_link_ = false;
        map_.emplace(session_, *run_);
        start_controller();
        recolour();
        show_time();
        show();
    }

private:
    static constexpr int worst = -1;
    static constexpr int steady = -2;

    void start_controller() {
        if (!controller_) return;
        using Mode = decltype(controller_->navigationMode());
        const Seconds step_s = run_->course.step_s;
        controller_->setTemporalExtents(
            {time_origin(), time_origin().addSecs(step_s * (slider_->maximum() + 1))});
        controller_->setFrameDuration(QgsInterval(static_cast<double>(step_s)));
        controller_->setNavigationMode(Mode::Animated);
        controller_->setCurrentFrameNumber(0);
    }

    void withdraw() {
        if (!run_) return;
        map_.reset();
        run_.reset();
        hide();
        using Mode = decltype(controller_->navigationMode());
        // Its first mode is "off", under another name in each version.
        if (controller_ && controller_->temporalExtents().begin() == time_origin())
            controller_->setNavigationMode(Mode{});
    }

    [[nodiscard]] int controller_snapshot() const {
        return static_cast<int>(
            std::clamp<Seconds>(time_origin().secsTo(canvas_.temporalRange().begin()) / run_->course.step_s,
                                0, slider_->maximum()));
    }

    void follow_controller() {
        if (run_ && canvas_.temporalRange().begin().isValid()) slider_->setValue(controller_snapshot());
    }

    void show_time() {
        if (!map_) return;
        const Seconds time_s = slider_->value() * run_->course.step_s;
        time_->setText(clock_text(time_s, false));
        if (controller_ && controller_snapshot() != slider_->value() &&
            controller_->frameDuration().seconds() == static_cast<double>(run_->course.step_s))
            controller_->setCurrentFrameNumber(slider_->value());
        map_->show_time(slider_->value());
        replot();
    }

    void recolour() {
        if (!map_) return;
        const int choice = colours_->currentData().toInt();
        if (choice >= 0) {
            map_->colour_by(static_cast<Plotted>(choice));
        } else {
            colour_nodes_by(session_,
                            session_.layer((choice == worst ? table::node_worst : table::node_results).name));
        }
        replot();
    }

    void follow_selection(QgsVectorLayer* layer) {
        if (!run_ || layer == nullptr || layer->selectedFeatureCount() == 0) return;
        const std::string id =
            layer->getFeature(*layer->selectedFeatureIds().cbegin()).attribute("id").toString().toStdString();
        const auto pick = [&](const auto& items, bool is_link) {
            const auto found = std::ranges::find_if(items, [&](const auto& item) { return item.id == id; });
            if (found != items.end())
                std::tie(item_, item_is_link_) = std::pair(found - items.begin(), is_link);
        };
        const Network& network = run_->analysis.system.network;
        layer->geometryType() == compat::line_geometry ? pick(network.links, true)
                                                       : pick(network.nodes, false);
        replot();
    }

    void replot() {
        const auto what = static_cast<Plotted>(std::max(colours_->currentData().toInt(), 0));
        LineChart chart = item_is_link_ ? link_chart(*run_, item_) : node_chart(*run_, item_, what);
        const Point now = chart.series[0].points[slider_->value()];
        plotted_->setText(chart.title + ": " +
                          (std::isnan(now.y)
                               ? i18n("No water")
                               : shown(now.y, 2) + ' ' + chart.y_label.section('(', -1).chopped(1)));
        chart.series.push_back({{}, {now}, Series::Style::markers});
        plot_->set_chart(std::move(chart));
    }

    Session& session_;
    QgsMapCanvas& canvas_;
    QPointer<QgsTemporalNavigationObject> controller_;
    QComboBox* colours_ = new QComboBox;
    QLabel* time_ = new QLabel;
    QSlider* slider_ = new QSlider(Qt::Horizontal);
    QLabel* plotted_ = make_note();
    DayPlot* plot_ = new DayPlot;
    std::shared_ptr<const DayRun> run_;
    QString basis_;  ///< Of the design that was run.
    std::optional<DayMap> map_;
    std::size_t item_ = 0;  ///< The node or link that is plotted.
    bool item_is_link_ = false;
};

QWidget* make_day_card(const Workspace& workspace) {
    auto* view = new DayView(workspace);
    auto* card =
        new CalculationCard(workspace, {.name = "day",
                                        .title = i18n("A day of operation"),
                                        .settings = setting::day_settings,
                                        .mode = CardSpec::Mode::edit,
                                        .button = i18n("Run the day"),
                                        .prepare = [view] { return view->prepare(); },
                                        .folded = true,
                                        .then = [view](const Section& section) { view->take(section); },
                                        .basis = std::bind_front(basis_of, std::cref(table::node_worst))});
    card->extras().addWidget(view);
    return card;
}

QWidget* make_fire_card(const Workspace& workspace) {
    return new CalculationCard(workspace, {.name = "fire",
                                           .title = i18n("Fire flow"),
                                           .settings = setting::fire_settings,
                                           .mode = CardSpec::Mode::edit,
                                           .button = i18n("Find the fire flows"),
                                           .prepare = always(study_fire_flow),
                                           .folded = true,
                                           .then =
                                               [&session = workspace.session](const Section& /*section*/) {
                                                   colour_nodes_by(session,
                                                                   session.layer(table::fire_flow.name));
                                               },
                                           .basis = std::bind_front(basis_of, std::cref(table::fire_flow))});
}

QWidget* make_shut_card(const Workspace& workspace) {
    Session& session = workspace.session;
    const auto prepare = [&session]() -> Calculation {
        QStringList ids;
        for (const QgsVectorLayer* layer : pipe_layers(session)) {
            for (const QgsFeature& row : layer->selectedFeatures()) ids << row.attribute("id").toString();
        }
        ids.removeDuplicates();
        return [ids](Design& design, const Progress& /*progress*/) { return study_shut_links(design, ids); };
    };
    return new CalculationCard(workspace, {.name = "shut",
                                           .title = i18n("Shut a pipe"),
                                           .note = i18n("Select pipes on the map to see who loses water "
                                                        "while they are shut. The design keeps them open."),
                                           .mode = CardSpec::Mode::edit,
                                           .button = i18n("Shut the selected"),
                                           .prepare = prepare,
                                           .folded = true,
                                           .then =
                                               [&session](const Section& /*section*/) {
                                                   // The selection's colour would hide the result.
                                                   for (QgsVectorLayer* layer : pipe_layers(session))
                                                       layer->removeSelection();
                                                   colour_nodes_by(session,
                                                                   session.layer(table::shut_nodes.name));
                                               },
                                           .basis = std::bind_front(basis_of, std::cref(table::shut_nodes))});
}

const bool day_cards_added = add_panel({Panel::network, 50, make_day_card}) &&
                             add_panel({Panel::network, 51, make_fire_card}) &&
                             add_panel({Panel::network, 52, make_shut_card});

}  // namespace
}  // namespace nascente
