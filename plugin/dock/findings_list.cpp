#include "plugin/dock/findings_list.h"

#include <qgisinterface.h>
#include <qgsmapcanvas.h>

#include "plugin/common/icons.h"
#include "plugin/common/wording/wording.h"

namespace nascente {

FindingsList::FindingsList(const Workspace& workspace) : workspace_(workspace) {
    setObjectName("nascente_findings");
    setWordWrap(true);
    setAlternatingRowColors(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollMode(ScrollPerPixel);
    setResizeMode(Adjust);
    setTextElideMode(Qt::ElideNone);
    connect(&workspace.session, &Session::changed, this, &FindingsList::refresh);
    const auto zoom = [this](QListWidgetItem* item) {
        if (row(item) < 0) return;
        const Line line = lines_[row(item)];
        zoom_to(line.finding);
        if (!line.unfolds) return;
        unfolded_.insert(line.finding.code);
        // Later, as it deletes the item that is being clicked.
        QTimer::singleShot(0, this, &FindingsList::refresh);
    };
    connect(this, &QListWidget::itemClicked, this, zoom);
    connect(this, &QListWidget::itemActivated, this, zoom);
}

void FindingsList::refresh() {
    // A long list would slow live editing, and nobody reads it.
    constexpr std::size_t most_of_a_kind = 30;
    std::vector<Line> lines;
    std::set<std::string> still_unfolded;
    for (const Findings& kind : by_kind(workspace_.session.findings())) {
        const bool is_unfolded = unfolded_.contains(kind.front().code);
        const bool is_folded = kind.size() > few_findings && !is_unfolded;
        const std::size_t shown = is_folded ? 1 : std::min(kind.size(), most_of_a_kind);
        for (std::size_t i = 0; i < shown; ++i)
            lines.push_back({kind[i], i + 1 == shown ? kind.size() - shown : 0, is_folded});
        if (is_unfolded) still_unfolded.insert(kind.front().code);
    }
    unfolded_ = still_unfolded;
    if (lines == lines_) return;
    lines_ = std::move(lines);
    clear();
    for (const auto& [finding, more, unfolds] : lines_) {
        QString text = word(finding);
        if (more > 0)
            text += ' ' +
                    (unfolds ? i18n("Others like it: %1. Click to list them.") : i18n("Others like it: %1."))
                        .arg(more);
        auto* item = new QListWidgetItem(icon_named(severity_key(finding.severity)), text, this);
        item->setToolTip(word(finding.severity));
    }
}

void FindingsList::zoom_to(const Finding& finding) const {
    const Session& session = workspace_.session;
    const std::vector<QgsGeometry> shapes = FindingLocator(session.design()).shapes(finding);
    if (shapes.empty() || !session.is_open()) return;
    QgsRectangle extent = shapes.front().boundingBox();
    for (const QgsGeometry& shape : shapes) {
        const QgsRectangle box = shape.boundingBox();
        extent.include({box.xMinimum(), box.yMinimum()});
        extent.include({box.xMaximum(), box.yMaximum()});
    }
    constexpr double closest_scale = 2500;
    QgsMapCanvas& canvas = *workspace_.iface.mapCanvas();
    extent = canvas.mapSettings().layerExtentToOutputExtent(session.layer("nodes"), extent);
    if (extent.isEmpty()) {
        canvas.setCenter(extent.center());
    } else {
        canvas.setExtent(extent.scaled(1.4));
    }
    if (extent.isEmpty() || canvas.scale() < closest_scale) canvas.zoomScale(closest_scale);
    canvas.refresh();
    canvas.flashGeometries({shapes.begin(), shapes.end()}, session.design().crs.to_qgis());
}

}  // namespace nascente
