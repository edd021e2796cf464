#include "plugin/publish/map_template.h"

#include <QDomDocument>
#include <QFile>
#include <QPageSize>
#include <array>

#include <qgslayoutitemlegend.h>
#include <qgslayoutitemmap.h>
#include <qgslayoutitempicture.h>
#include <qgslayoutitemscalebar.h>
#include <qgslayoutpagecollection.h>
#include <qgsprintlayout.h>
#include <qgsproject.h>

#include "plugin/common/crs.h"
#include "plugin/sheets/styles/styles.h"

namespace nascente {
namespace {

struct PaperSize {
    QSizeF mm;
    double enlargement;  ///< Of the legend, the title block and their texts.
};
const std::array<PaperSize, 5> a_series{
    {{{1189, 841}, 1.9}, {{841, 594}, 1.5}, {{594, 420}, 1.2}, {{420, 297}, 1}, {{297, 210}, 1}}};

void fit_element(QDomElement element, QSizeF spare_mm, double enlargement) {
    if (element.hasAttribute("grow")) {
        const QStringList shares = element.attribute("grow").split(',');
        for (const int pair : {0, 2}) {
            const char* name = pair == 0 ? "position" : "size";
            const QStringList given = element.attribute(name).split(',');
            element.setAttribute(
                name,
                QStringLiteral("%1,%2,mm")
                    .arg(enlargement * (given[0].toDouble() + shares[pair].toDouble() * spare_mm.width()))
                    .arg(enlargement *
                         (given[1].toDouble() + shares[pair + 1].toDouble() * spare_mm.height())));
        }
    }
    // QGIS gives a map the shape of its extent.
    if (element.tagName() == "Extent") {
        const QStringList size = element.parentNode().toElement().attribute("size").split(',');
        element.setAttribute("xmax", size[0]);
        element.setAttribute("ymax", size[1]);
    }
    for (const char* name :
         {"fontSize", "symbolWidth", "symbolHeight", "marginTop", "marginX", "marginY", "height"}) {
        if (element.hasAttribute(name))
            element.setAttribute(name, QString::number(enlargement * element.attribute(name).toDouble()));
    }
    if (QStringList font = element.attribute("description").split(','); font.size() > 1) {
        font[1] = QString::number(enlargement * font[1].toDouble());
        element.setAttribute("description", font.join(','));
    }
    for (QDomElement child = element.firstChildElement(); !child.isNull(); child = child.nextSiblingElement())
        fit_element(child, spare_mm, enlargement);
}

QString own_template(const PaperSize& paper) {
    QDomDocument document;
    document.setContent(fill_template("layouts/sheet.qpt"));
    fit_element(document.documentElement(), paper.mm / paper.enlargement - a_series.back().mm,
                paper.enlargement);
    return document.toString();
}

QString users_template(const QString& path) {
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly))
        throw InputError(
            Finding{.code = "file_unreadable",
                    .texts = {{"file", path.toStdString()}, {"cause", file.errorString().toStdString()}}});
    QDomDocument document;
    if (!document.setContent(&file) || document.documentElement().tagName() != "Layout")
        throw InputError(Finding{.code = "template_unreadable", .texts = {{"file", path.toStdString()}}});
    return document.toString();
}

/// Null if there is none. @throws InputError if it is of another type, or if several have the ID.
template <class Item>
Item* checked_item(const QgsLayout& layout, const char* id, const QString& type, const QString& path) {
    QList<QgsLayoutItem*> items;
    layout.layoutItems(items);
    const auto count = std::ranges::count(items, QString(id), &QgsLayoutItem::id);
    auto* item = dynamic_cast<Item*>(layout.itemById(id));
    if (count == 0 || (count == 1 && item != nullptr)) return item;
    throw InputError(
        Finding{.code = "template_item_wrong",
                .texts = {{"file", path.toStdString()}, {"id", id}, {"type", type.toStdString()}}});
}

QString paper_name(QSizeF page_mm) {
    const QPageSize size(page_mm.width() > page_mm.height() ? page_mm.transposed() : page_mm,
                         QPageSize::Millimeter);
    return size.id() == QPageSize::Custom
               ? QString(shown(page_mm.width(), 0) + " × " + shown(page_mm.height(), 0) + " mm")
               : size.key();
}

}  // namespace

std::unique_ptr<QgsPrintLayout> blank_layout(QgsProject& project, const SheetFrame& frame) {
    auto layout = std::make_unique<QgsPrintLayout>(&project);
    QDomDocument document;
    document.setContent(frame.xml);
    layout->loadFromTemplate(document, QgsReadWriteContext());
    return layout;
}

SheetFrame read_sheet_frame(const QString& path, const Settings& settings) {
    SheetFrame frame{
        .xml = path.isEmpty() ? own_template(a_series.at(static_cast<std::size_t>(settings[setting::paper])))
                              : users_template(path)};
    QgsProject project;
    project.setCrs(Crs::wgs_84().to_qgis());  // With none, PROJ complains on the console for each item.
    const auto layout = blank_layout(project, frame);
    const std::map<std::string, std::string> file{{"file", path.toStdString()}};
    if (const int pages = layout->pageCollection()->pageCount(); pages != 1)
        throw InputError(Finding{.code = "template_pages", .values = {{"pages", pages}}, .texts = file});
    const auto* map = checked_item<QgsLayoutItemMap>(*layout, "map", i18n("map"), path);
    if (map == nullptr) throw InputError(Finding{.code = "template_without_map", .texts = file});
    checked_item<QgsLayoutItemMap>(*layout, "index", i18n("map"), path);
    const auto* profile = checked_item<QgsLayoutItemPicture>(*layout, "profile", i18n("picture"), path);
    QStringList missing;
    if (checked_item<QgsLayoutItemLegend>(*layout, "legend", i18n("legend"), path) == nullptr)
        missing << "legend";
    if (checked_item<QgsLayoutItemScaleBar>(*layout, "scale_bar", i18n("scale bar"), path) == nullptr)
        missing << "scale_bar";
    if (checked_item<QgsLayoutItemPicture>(*layout, "north", i18n("picture"), path) == nullptr)
        missing << "north";
    if (!missing.isEmpty())
        frame.findings.push_back(
            {.code = "template_items_missing",
             .severity = Severity::warning,
             .texts = {{"file", path.toStdString()}, {"ids", missing.join(", ").toStdString()}}});

    const double mm_per_unit = 1 / layout->convertToLayoutUnits(QgsLayoutMeasurement(1));
    frame.page_mm = layout->pageCollection()->page(0)->rect().size() * mm_per_unit;
    frame.paper = paper_name(frame.page_mm);
    frame.map_mm = QRectF(map->scenePos() * mm_per_unit, map->rect().size() * mm_per_unit);
    frame.profile_mm = profile != nullptr ? profile->rect().size() * mm_per_unit : frame.map_mm.size();
    const QSizeF least_mm(150, 110);
    const QSizeF smaller_mm = frame.map_mm.size().boundedTo(frame.profile_mm);
    if (map->itemRotation() != 0 || smaller_mm.expandedTo(least_mm) != smaller_mm ||
        !QRectF({}, frame.page_mm).adjusted(-1, -1, 1, 1).contains(frame.map_mm)) {
        throw InputError(Finding{.code = "template_map_unfit",
                                 .values = {{"width_mm", least_mm.width()}, {"height_mm", least_mm.height()}},
                                 .texts = file});
    }
    return frame;
}

}  // namespace nascente
