#include "plugin/maptools/design_tool.h"

#include <qgsmapcanvas.h>
#include <qgsmapmouseevent.h>
#include <qgsrubberband.h>
#include <qgssnapindicator.h>

#include "plugin/common/shapes.h"
#include "plugin/common/wording/wording.h"

namespace nascente {

DesignTool::DesignTool(QgsMapCanvas& canvas, Session& session, const Snapper& snapper)
    : QgsMapTool(&canvas),
      session_(session),
      snapper_(snapper),
      indicator_(std::make_unique<QgsSnapIndicator>(&canvas)),
      band_(new QgsRubberBand(&canvas, compat::line_geometry)) {
    setCursor(Qt::CrossCursor);
    band_->setColor(QColor(0, 114, 178));
    band_->setWidth(2);
    connect(&session, &Session::changed, this, [this] {
        if (std::exchange(revision_, session_.revision()) != session_.revision()) reset();
    });
    revision_ = session.revision();
}

DesignTool::~DesignTool() = default;

void DesignTool::with_pick(const QgsMapMouseEvent& event, const std::function<void(const Pick&)>& action) {
    if (!session_.is_open()) return;
    try {
        const Pick pick = snapper_.pick(event.mapPoint(), dragged_node());
        indicator_->setMatch(pick.match);
        action(pick);
    } catch (...) {
        if (event.type() != QEvent::MouseMove) session_.report(findings_of_current_exception());
    }
}

void DesignTool::canvasPressEvent(QgsMapMouseEvent* event) {
    session_.sync();
    if (event->button() == Qt::LeftButton)
        with_pick(*event, [&](const Pick& pick) { press(pick, event->mapPoint()); });
}

void DesignTool::canvasMoveEvent(QgsMapMouseEvent* event) {
    with_pick(*event, [&](const Pick& pick) { hover(pick); });
}

void DesignTool::canvasReleaseEvent(QgsMapMouseEvent* event) {
    if (event->button() == Qt::LeftButton) with_pick(*event, [&](const Pick& pick) { click(pick); });
    if (event->button() == Qt::RightButton) right_click();
}

void DesignTool::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_Escape) reset();
}

void DesignTool::deactivate() {
    reset();
    indicator_->setMatch({});
    QgsMapTool::deactivate();
}

void DesignTool::reset() {
    sketch({});
}

void DesignTool::sketch(const std::vector<Polyline>& lines) {
    if (!band_) return;
    band_->reset(compat::line_geometry);
    for (const Polyline& line : lines) band_->addGeometry(to_geometry(line), session_.design().crs.to_qgis());
}

}  // namespace nascente
