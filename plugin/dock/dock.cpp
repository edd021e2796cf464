#include "plugin/dock/dock.h"

#include <QCheckBox>
#include <QLabel>
#include <QScrollArea>
#include <QSplitter>
#include <QTabBar>
#include <QTabWidget>
#include <QToolButton>
#include <QUrl>
#include <QVBoxLayout>

#include <qgisinterface.h>
#include <qgsmapcanvas.h>
#include <qgsmessagebar.h>

#include "plugin/common/shapes.h"
#include "plugin/dock/findings_list.h"
#include "plugin/dock/guide.h"
#include "plugin/dock/site_layers_card.h"
#include "plugin/dock/widgets.h"

namespace nascente {
namespace {

std::vector<Panel>& panel_registry() {
    static std::vector<Panel> registered;
    return registered;
}

constexpr std::array step_titles{i18n_noop("Terrain"), i18n_noop("Sites"), i18n_noop("Network"),
                                 i18n_noop("Sizing"),  i18n_noop("Works"), i18n_noop("Publish")};

}  // namespace

void start_design(const Workspace& workspace) {
    const QgsMapCanvas& canvas = *workspace.iface.mapCanvas();
    const Crs crs(canvas.mapSettings().destinationCrs());
    if (!crs.is_valid()) return workspace.session.report({{.code = "map_without_crs"}});
    const QString path = ask_save_path(workspace.iface.mainWindow(), i18n("New design"),
                                       i18n("design") + ".gpkg", i18n("Designs (*.gpkg)"));
    if (path.isEmpty()) return;
    try {
        // The map may be in the CRS of the DEM, and the houses on the planner's own datum.
        const QgsMapLayer* houses = chosen_houses(workspace);
        const Crs own = houses != nullptr && houses->crs().isValid() ? Crs(houses->crs()) : crs;
        const Point centre = to_point(canvas.center());
        const bool map_serves = metric_crs(crs, centre) == crs && own == Crs::wgs_84();
        workspace.session.create(path, map_serves ? crs : metric_crs(own, Reprojection(crs, own)(centre)));
    } catch (const InputError&) {
        workspace.session.report({{.code = "map_without_crs"}});
    }
}

void tell_written(const Workspace& workspace, const QString& path) {
    workspace.iface.messageBar()->pushSuccess(
        "Nascente", i18n("Wrote <a href=\"%1\">%2</a>.")
                        .arg(QUrl::fromLocalFile(path).toString(QUrl::FullyEncoded), path.toHtmlEscaped()));
}

bool add_panel(Panel panel) {
    panel_registry().push_back(std::move(panel));
    std::ranges::sort(panel_registry(), {}, [](const Panel& p) { return std::pair(p.step, p.order); });
    return true;
}

const std::vector<Panel>& panels() {
    return panel_registry();
}

Dock::Dock(const Workspace& workspace, QAction* solve) : QgsDockWidget("Nascente"), workspace_(workspace) {
    setObjectName("nascente_dock");
    auto* splitter = new QSplitter(Qt::Vertical);
    QTabWidget* steps = make_steps();
    auto* upper = new QWidget;
    auto* column = new QVBoxLayout(upper);
    column->setContentsMargins(0, 0, 0, 0);
    column->addWidget(new Guide(workspace, *steps));
    column->addWidget(steps, 1);
    splitter->addWidget(upper);
    splitter->addWidget(make_results(solve));
    splitter->setChildrenCollapsible(false);
    splitter->setSizes({680, 320});
    setWidget(splitter);
    connect(&workspace.session, &Session::changed, this, &Dock::refresh_status);
    refresh_status();
}

QTabWidget* Dock::make_steps() {
    auto* tabs = new QTabWidget;
    tabs->setObjectName("nascente_steps");
    tabs->setUsesScrollButtons(false);
    tabs->tabBar()->setStyleSheet("QTabBar::tab { padding: 4px 6px; }");
    // Margins and icons do not shrink with a narrow font.
    tabs->setMinimumWidth(std::max(372, fontMetrics().averageCharWidth() * 56));
    std::map<Panel::Step, QVBoxLayout*> pages;
    for (const Panel& panel : panels()) {
        if (!pages.contains(panel.step)) {
            auto* scroll = new QScrollArea;
            scroll->setWidgetResizable(true);
            scroll->setFrameShape(QFrame::NoFrame);
            scroll->setWidget(new QWidget);
            pages[panel.step] = new QVBoxLayout(scroll->widget());
            pages[panel.step]->setContentsMargins(6, 6, 6, 6);
            tabs->addTab(scroll, i18n(step_titles.at(panel.step)));
        }
        pages[panel.step]->addWidget(panel.make(workspace_));
    }
    for (const auto& page : pages) page.second->addStretch();
    return tabs;
}

QWidget* Dock::make_results(QAction* solve) {
    auto* button = new QToolButton;
    button->setDefaultAction(solve);
    button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    auto* live = new QCheckBox(i18n("Live"));
    live->setObjectName("nascente_live");
    live->setToolTip(i18n("Solve and recolour after each edit."));
    live->setChecked(workspace_.session.is_live());
    connect(live, &QCheckBox::toggled, &workspace_.session, &Session::set_live);
    status_ = new QLabel;
    status_->setObjectName("nascente_status");
    status_->setWordWrap(true);

    auto* row = new QHBoxLayout;
    row->addWidget(button);
    row->addWidget(live);
    row->addWidget(status_, 1);
    auto* results = new QWidget;
    auto* column = new QVBoxLayout(results);
    column->setContentsMargins(4, 2, 4, 4);
    column->addLayout(row);
    column->addWidget(new FindingsList(workspace_));
    return results;
}

void Dock::refresh_status() {
    const Session& session = workspace_.session;
    const Findings findings = session.findings();
    const auto failures = count_failures(findings);
    const bool stale =
        session.is_open() && !session.results_current() && !session.design().solved_fingerprint.isEmpty();
    QString text = i18n("Not solved.");
    if (!session.is_open()) {
        text = i18n("No design is open.");
    } else if (stale) {
        text = i18n("The colours are stale.");
    } else if (session.analysis() != nullptr) {
        text = failures == 0 ? i18n("Solved: within the limits.")
                             : i18n("Solved. Limits broken: %1.").arg(failures);
    }
    status_->setText(text);
    status_->setStyleSheet(stale || failures > 0 ? "font-weight: bold; color: #c24e00" : "");
}

}  // namespace nascente
