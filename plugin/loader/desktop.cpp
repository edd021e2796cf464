#include "plugin/loader/desktop.h"

#include <qgisinterface.h>
#include <qgsmapcanvas.h>
#include <qgsmessagebar.h>
#include <qgsproject.h>

#include "plugin/common/icons.h"
#include "plugin/dock/site_layers_card.h"

namespace nascente {

Desktop::Desktop(QgisInterface& iface)
    : iface_(iface),
      session_(*QgsProject::instance()),
      toolbox_(iface, session_, [this] { return chosen_site_layers({iface_, session_, toolbox_}); }) {
    auto* solve = new QAction(icon_named("solve"), i18n("Solve"), this);
    solve->setObjectName("nascente_solve");
    connect(solve, &QAction::triggered, &session_, &Session::solve);

    dock_.reset(new Dock({iface, session_, toolbox_}, solve));
    iface.addDockWidget(Qt::RightDockWidgetArea, dock_.get());
    QAction* show_dock = dock_->toggleViewAction();
    show_dock->setIcon(icon_named("nascente"));
    iface.addPluginToMenu("Nascente", show_dock);

    toolbar_.reset(iface.addToolBar("Nascente"));
    toolbar_->setObjectName("nascente_toolbar");
    toolbar_->addAction(show_dock);
    toolbar_->addActions(toolbox_.actions());
    toolbar_->addAction(solve);

    connect(&session_, &Session::opened, this, &Desktop::zoom_to_design);
    // Queued, because QGIS makes a newly added result layer the active one.
    connect(&session_, &Session::changed, this, &Desktop::keep_undo_at_hand, Qt::QueuedConnection);
    connect(&session_, &Session::refused, this, [&iface](const QString& reason) {
        iface.messageBar()->pushMessage("Nascente", reason.toHtmlEscaped(), Qgis::MessageLevel::Warning);
    });
}

Desktop::~Desktop() {
    if (!dock_) return;
    iface_.removePluginMenu("Nascente", dock_->toggleViewAction());
    iface_.removeDockWidget(dock_.get());
}

void Desktop::keep_undo_at_hand() {
    const std::pair state(session_.revision(), session_.project().count());
    if (std::exchange(seen_, state) == state || !session_.has_unsaved_edits()) return;
    if (iface_.activeLayer() != session_.layer("nodes")) iface_.setActiveLayer(session_.layer("links"));
}

void Desktop::zoom_to_design() {
    QgsVectorLayer* links = session_.layer("links");
    iface_.setActiveLayer(links);
    if (session_.design().links.empty()) return;
    QgsMapCanvas& canvas = *iface_.mapCanvas();
    canvas.setExtent(canvas.mapSettings().layerExtentToOutputExtent(links, links->extent()).scaled(1.15));
    canvas.refresh();
}

}  // namespace nascente
