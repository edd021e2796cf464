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
        if (static_cast<std::size_t>(row(item)) < findings_.size()) zoom_to(findings_[row(item)]);
    };
    connect(this, &QListWidget::itemClicked, this, zoom);
    connect(this, &QListWidget::itemActivated, this, zoom);
}

void FindingsList::refresh() {
    // A long list would slow live editing, and nobody reads it. So that one kind cannot hide the
    // others, each shows only its worst.
    constexpr int most_of_a_kind = 30;
    Findings findings;
    std::map<std::string, int> counts;
    int left_out = 0;
    for (const Finding& finding : workspace_.session.findings()) {
        ++counts[finding.code] <= most_of_a_kind ? findings.push_back(finding)
                                                 : static_cast<void>(++left_out);
    }
    if (findings == findings_ && left_out == 0 && static_cast<std::size_t>(count()) == findings.size())
        return;
    findings_ = std::move(findings);
    clear();
    for (const Finding& finding : findings_) {
        auto* item = new QListWidgetItem(icon_named(severity_key(finding.severity)), word(finding), this);
        item->setToolTip(word(finding.severity));
    }
    if (left_out > 0)
        addItem(i18n("%1 more of the same kinds are in the design's table \"findings\".").arg(left_out));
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
