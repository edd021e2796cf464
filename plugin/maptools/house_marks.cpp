#include "plugin/maptools/house_marks.h"

#include <qgsmapcanvas.h>

#include "plugin/common/compat.h"
#include "plugin/common/shapes.h"

namespace nascente {
namespace {

struct MarkLook {
    const char* colour;
    QgsRubberBand::IconType icon;
    const char* glyph;
};

/// Okabe and Ito's colours, and a shape for each.
constexpr std::array<MarkLook, 3> mark_looks{{{"#009e73", QgsRubberBand::ICON_CIRCLE, "●"},
                                              {"#0072b2", QgsRubberBand::ICON_FULL_BOX, "■"},
                                              {"#d55e00", QgsRubberBand::ICON_FULL_DIAMOND, "◆"}}};

}  // namespace

HouseMarks::HouseMarks(QgsMapCanvas& canvas, const QString& name) : legend_(new QLabel(&canvas)) {
    for (std::size_t i = 0; i < marks_.size(); ++i) {
        marks_[i].reset(new QgsRubberBand(&canvas, compat::point_geometry));
        marks_[i]->setIcon(mark_looks[i].icon);
        marks_[i]->setIconSize(11);
        marks_[i]->setFillColor(QColor(mark_looks[i].colour));
        marks_[i]->setStrokeColor(Qt::white);
    }
    legend_->setTextFormat(Qt::RichText);
    legend_->setAttribute(Qt::WA_TransparentForMouseEvents);
    legend_->setStyleSheet("background: white; color: black; border: 1px solid gray; padding: 5px");
    legend_->move(8, 8);
    legend_->hide();
    legend_->setObjectName(name);
}

void HouseMarks::clear_marks() {
    for (const auto& marks : marks_) {
        if (marks) marks->reset(compat::point_geometry);
    }
}

void HouseMarks::show_legend(const QString& html) {
    legend_->setText(html);
    legend_->adjustSize();
    legend_->show();
}

void HouseMarks::show(const Crs& crs, const QString& title, const std::array<Class, 3>& classes,
                      const QStringList& notes) {
    clear_marks();
    QStringList lines{"<b>" + title.toHtmlEscaped() + "</b>"};
    for (std::size_t i = 0; i < marks_.size(); ++i) {
        QgsMultiPointXY points;
        for (const Point house : classes[i].houses) points << to_qgs(house);
        if (!points.isEmpty()) marks_[i]->setToGeometry(QgsGeometry::fromMultiPointXY(points), crs.to_qgis());
        lines << QStringLiteral("<span style='color:%1'>%2</span> %3")
                     .arg(mark_looks[i].colour, QString::fromUtf8(mark_looks[i].glyph),
                          classes[i].label.arg(points.size()).toHtmlEscaped());
    }
    for (const QString& note : notes) lines << note.toHtmlEscaped();
    show_legend(lines.join("<br>"));
}

void HouseMarks::tell(const QString& text) {
    clear_marks();
    show_legend(text.toHtmlEscaped());
}

void HouseMarks::hide() {
    clear_marks();
    if (legend_) legend_->hide();
}

}  // namespace nascente
