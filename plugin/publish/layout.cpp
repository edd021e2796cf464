#include "plugin/publish/layout.h"

#include <QDate>
#include <QFileInfo>
#include <QFontMetricsF>

// QGIS 3.22's label includes a header that needs Qt WebKit's, though it only holds a pointer to this class.
#define QGSWEBPAGE_H
class QgsWebPage;

#include <qgsexpressioncontextutils.h>
#include <qgslayertree.h>
#include <qgslayoutitemlabel.h>
#include <qgslayoutitemlegend.h>
#include <qgslayoutitemmap.h>
#include <qgslayoutitemmapgrid.h>
#include <qgslayoutitempicture.h>
#include <qgslayoutitemscalebar.h>
#include <qgslayoutrendercontext.h>
#include <qgslegendrenderer.h>
#include <qgsmaphittest.h>
#include <qgsmaplayerlegend.h>
#include <qgsprintlayout.h>
#include <qgsproject.h>
#include <qgsrenderer.h>
#include <qgsvectorlayer.h>

#include "plugin/common/round_numbers.h"
#include "plugin/publish/map_labels.h"
#include "plugin/publish/map_tables.h"
#include "plugin/publish/map_template.h"
#include "plugin/store/survey.h"

namespace nascente {
namespace {

using LegendPart = std::remove_const_t<decltype(compat::hidden_legend_title)>;

/// Null if the template has none.
template <class Item = QgsLayoutItem>
Item* layout_item(const QgsLayout& layout, const char* id) {
    return dynamic_cast<Item*>(layout.itemById(id));
}

double item_mm(const QgsLayoutItem& item, double length) {
    return length / item.layout()->convertToLayoutUnits(QgsLayoutMeasurement(1));
}

void tell_clipped(Findings& findings, const QgsLayoutItem& item) {
    const std::map<std::string, std::string> texts{{"id", item.displayName().toStdString()}};
    if (std::ranges::count(findings, texts, &Finding::texts) == 0)
        findings.push_back({.code = "sheet_item_clipped", .severity = Severity::warning, .texts = texts});
}

QString dem_source_of(const Design& design) {
    if (QString credit = design.settings[setting::dem_credit]; !credit.isEmpty()) return credit;
    QStringList tiles;
    for (const QString& path : design.dem_paths) tiles << dem_name(path);
    if (tiles.size() > 3) tiles = tiles.mid(0, 3) << "…";
    if (has_survey(design)) tiles.prepend(i18n("Topographic survey"));
    return tiles.isEmpty() ? i18n("none: the elevations were entered") : tiles.join(", ");
}

QMap<QString, QString> sheet_variables(const MapSet& set, const Sheet& sheet) {
    const Settings& settings = set.design.settings;
    const QString date = settings[setting::issue_date];
    return {{"title", title_of(set.design)},
            {"subject", sheet.subject},
            {"client", settings[setting::client]},
            {"author", settings[setting::author]},
            {"engineer", settings[setting::engineer]},
            {"registration", settings[setting::registration]},
            {"revision", settings[setting::revision]},
            {"date", date.isEmpty() ? QDate::currentDate().toString(i18n("yyyy-MM-dd")) : date},
            {"crs", set.crs.is_valid() ? set.crs.name() : i18n("None: schematic coordinates")},
            {"dem", dem_source_of(set.design)},
            {"paper", set.frame.paper},
            {"scale", sheet.scale_text.isEmpty() ? QString("1:" + shown(sheet.scale, 0)) : sheet.scale_text},
            {"drawing", set.is_georeferenced(sheet) ? "map"
                        : !sheet.has_map()          ? "profile"
                                                    : "schematic"},
            {"sheet", QString::number(sheet.number)},
            {"sheets", QString::number(set.sheets.size())},
            {"credits", set.credits},
            {"notes", sheet.notes}};
}

// QGIS 3.22 has only the calls on fonts that later versions deprecate.
Q_NOWARN_DEPRECATED_PUSH

/// Makes the type smaller until the text fits its box. False if it does not even then.
bool shrink_to_fit(QgsLayoutItemLabel& label) {
    constexpr double least_points = 4.5;
    constexpr int pixels = 100;
    const QString text = label.currentText();
    const double width_mm = item_mm(label, label.rect().width()) - 2 * label.marginX() - 1;
    const double height_mm = item_mm(label, label.rect().height()) - 2 * label.marginY();
    QFont font = label.font();
    QFont large = font;
    large.setPixelSize(pixels);
    const auto fits = [&] {
        const double mm_per_pixel = font.pointSizeF() * mm_per_point / pixels;
        const QSizeF needed =
            QFontMetricsF(large)
                .boundingRect(QRectF(0, 0, width_mm / mm_per_pixel, 1e6), Qt::TextWordWrap, text)
                .size() *
            mm_per_pixel;
        return needed.width() <= width_mm + 1 && needed.height() <= height_mm;
    };
    if (fits()) return true;
    while (!fits() && font.pointSizeF() > least_points) font.setPointSizeF(font.pointSizeF() - 0.25);
    label.setFont(font);
    return fits();
}

void shrink_legend(QgsLayoutItemLegend& legend, double factor) {
    for (const LegendPart part : {LegendPart::Subgroup, LegendPart::SymbolLabel}) {
        QFont font = legend.styleFont(part);
        font.setPointSizeF(factor * font.pointSizeF());
        legend.setStyleFont(part, font);
    }
    for (const LegendPart part : {LegendPart::Subgroup, LegendPart::Symbol})
        legend.setStyleMargin(part, QgsLegendStyle::Top,
                              factor * factor * legend.style(part).margin(QgsLegendStyle::Top));
    legend.setSymbolHeight(factor * legend.symbolHeight());
    legend.setSymbolWidth(factor * legend.symbolWidth());
}

Q_NOWARN_DEPRECATED_POP

/// The user's texts go in as variables, whose values a label never evaluates.
void fill_labels(QgsLayout& layout, const QMap<QString, QString>& variables, Findings& findings) {
    QList<QgsLayoutItemLabel*> labels;
    layout.layoutItems(labels);
    for (auto variable = variables.cbegin(); variable != variables.cend(); ++variable) {
        const QString name = "nascente_" + variable.key();
        QgsExpressionContextUtils::setLayoutVariable(&layout, name, variable.value());
        for (QgsLayoutItemLabel* label : std::as_const(labels)) {
            if (label->mode() == QgsLayoutItemLabel::ModeHtml)
                QgsExpressionContextUtils::setLayoutItemVariable(label, name,
                                                                 variable.value().toHtmlEscaped());
        }
    }
    for (QgsLayoutItemLabel* label : std::as_const(labels)) {
        const bool ours = label->isVisible() && label->mode() == QgsLayoutItemLabel::ModeFont &&
                          label->text().contains("@nascente_");
        if (ours && !shrink_to_fit(*label)) tell_clipped(findings, *label);
    }
}

/// Tries two columns, and then smaller type. False if it does not fit even then.
bool fit_legend(QgsLayoutItemLegend& legend) {
    constexpr int most_shrinkings = 5;
    const int columns = legend.columnCount();
    legend.setSplitLayer(true);
    for (int shrinkings = 0; shrinkings <= most_shrinkings; ++shrinkings) {
        if (shrinkings > 0) shrink_legend(legend, 0.92);
        for (const int count : {columns, columns + 1}) {
            legend.setColumnCount(count);
            const QSizeF needed_mm = QgsLegendRenderer(legend.model(), legend.legendSettings()).minimumSize();
            if (needed_mm.width() <= item_mm(legend, legend.rect().width()) &&
                needed_mm.height() <= item_mm(legend, legend.rect().height()))
                return true;
        }
    }
    return false;
}

/// Lists only the symbols that the map draws: first those that need no heading.
void fill_legend(QgsLayoutItemLegend& legend, QgsLayoutItemMap& map, Findings& findings) {
    legend.setAutoUpdateModel(false);
    legend.setLegendFilterByMapEnabled(false);
    legend.setLinkedMap(&map);
    QgsLayerTree* root = legend.model()->rootGroup();
    root->clear();
    QList<QgsMapLayer*> layers;
    std::ranges::copy_if(map.layers(), std::back_inserter(layers), [](QgsMapLayer* any) {
        const auto* layer = qobject_cast<QgsVectorLayer*>(any);
        return layer != nullptr && layer->renderer() != nullptr &&
               !layer->renderer()->legendSymbolItems().isEmpty();
    });
    QgsMapSettings view = map.mapSettings(map.extent(), map.rect().size() * 4, 100, true);
    view.setLayers(layers);
    QgsMapHitTest drawn(view);
    drawn.run();
    std::stable_partition(layers.begin(), layers.end(),
                          [](const QgsMapLayer* layer) { return !SheetLayers::has_heading(*layer); });
    for (QgsMapLayer* any : std::as_const(layers)) {
        auto* layer = qobject_cast<QgsVectorLayer*>(any);

        QList<int> entries;
        const QgsLegendSymbolList symbols = layer->renderer()->legendSymbolItems();
        for (int i = 0; i < symbols.size(); ++i) {
            if (drawn.legendKeyVisible(symbols[i].ruleKey(), layer)) entries << i;
        }
        if (entries.isEmpty()) continue;
        QgsLayerTreeLayer* node = root->addLayer(layer);
        QgsLegendRenderer::setNodeLegendStyle(
            node, SheetLayers::has_heading(*layer) ? LegendPart::Subgroup : compat::hidden_legend_title);
        QgsMapLayerLegendUtils::setLegendNodeOrder(node, entries);
        legend.model()->refreshLayerLegend(node);
    }
    if (!legend.resizeToContents() && !fit_legend(legend)) tell_clipped(findings, legend);
}

void show_on_map(QgsLayoutItemMap& map, const MapSet& set, const QList<QgsMapLayer*>& layers,
                 const QgsRectangle& extent) {
    map.setFollowVisibilityPreset(false);
    map.setKeepLayerStyles(false);
    map.setMapRotation(0);
    map.setCrs(set.crs.to_qgis());
    map.setLayers(layers);
    map.setKeepLayerSet(true);
    // Widened to the item's shape, which QGIS would otherwise change.
    const QSizeF size =
        map.rect().size().scaled(extent.width(), extent.height(), Qt::KeepAspectRatioByExpanding);
    map.setExtent(QgsRectangle::fromCenterAndSize(extent.center(), size.width(), size.height()));
}

void fill_map(QgsLayout& layout, SheetLayers& layers, const MapSet& set, const Sheet& sheet,
              Findings& findings) {
    auto& map = *layout_item<QgsLayoutItemMap>(layout, "map");
    show_on_map(map, set, layers.of_sheet(sheet), sheet.extent);
    layout.setReferenceMap(&map);
    constexpr double widest_grid_mm = 110;
    const double step_m =
        round_step_below(std::min(widest_grid_mm, set.frame.map_mm.height() / 2) * sheet.metres_per_mm());
    for (QgsLayoutItemMapGrid* grid : map.grids()->asList()) {
        if (!set.crs.is_valid()) grid->setEnabled(false);
        if (grid->crs().isValid()) continue;
        grid->setIntervalX(step_m);
        grid->setIntervalY(step_m);
    }
    if (auto* bar = layout_item<QgsLayoutItemScaleBar>(layout, "scale_bar")) {
        const double longest_mm = std::max(45.0, set.frame.map_mm.width() / 6);
        const double segment_mm = longest_mm / std::max(bar->numberOfSegments(), 1);
        bar->setLinkedMap(&map);
        bar->setUnitsPerSegment(round_step_below(segment_mm * sheet.metres_per_mm()));
        bar->setVisibility(set.crs.is_valid());
        bar->resizeToMinimumWidth();
    }
    if (auto* north = layout_item<QgsLayoutItemPicture>(layout, "north")) {
        north->setLinkedMap(&map);
        north->setVisibility(set.crs.is_valid());
    }
    if (auto* index = layout_item<QgsLayoutItemMap>(layout, "index"))
        show_on_map(*index, set, layers.of_index(), bounds_of_tables(set, {"tiles"}).scaled(1.08));
    if (auto* legend = layout_item<QgsLayoutItemLegend>(layout, "legend"))
        fill_legend(*legend, map, findings);
}

/// Along the foot of the page, unless the template has a place for them.
void add_credits(QgsLayout& layout, const MapSet& set) {
    if (set.credits.isEmpty() || set.frame.xml.contains("@nascente_credits")) return;
    auto* label = new QgsLayoutItemLabel(&layout);
    label->setId("credits");
    label->setText("[% @nascente_credits %]");
    Q_NOWARN_DEPRECATED_PUSH
    label->setFont(QFont("DejaVu Sans", 6));
    Q_NOWARN_DEPRECATED_POP
    layout.addLayoutItem(label);
    label->attemptMove(QgsLayoutPoint(10, set.frame.page_mm.height() - 9.6));
    label->attemptResize(QgsLayoutSize(set.frame.page_mm.width() - 20, 5));
}

/// In the template's place for it, or else in the map's.
void fill_profile(QgsLayout& layout, const Sheet& sheet) {
    auto* picture = layout_item<QgsLayoutItemPicture>(layout, "profile");
    if (picture == nullptr) {
        const QgsLayoutItem& map = *layout_item(layout, "map");
        picture = new QgsLayoutItemPicture(&layout);
        picture->setId("profile");
        layout.addLayoutItem(picture);
        picture->attemptSetSceneRect(QRectF(map.scenePos(), map.rect().size()));
    }
    picture->setResizeMode(QgsLayoutItemPicture::Stretch);
    constexpr decltype(picture->mode()) svg_format{};  // The first in every version of QGIS.
    picture->setPicturePath("base64:" + sheet.svg.toBase64(), svg_format);
}

}  // namespace

std::unique_ptr<QgsPrintLayout> make_sheet_layout(QgsProject& project, SheetLayers& layers, const MapSet& set,
                                                  const Sheet& sheet, Findings& findings) {
    std::unique_ptr<QgsPrintLayout> layout = blank_layout(project, set.frame);
    const bool profile = !sheet.has_map();
    // Hidden rather than removed, so that any sheet can be saved as a template.
    for (const char* id : {"map", "index", "legend", "scale_bar", "north", "notes", "profile"}) {
        if (QgsLayoutItem* item = layout_item(*layout, id))
            item->setVisibility(profile == (item->id() == "profile"));
    }
    profile ? fill_profile(*layout, sheet) : fill_map(*layout, layers, set, sheet, findings);
    add_credits(*layout, set);
    fill_labels(*layout, sheet_variables(set, sheet), findings);
    layout->renderContext().setTextRenderFormat(compat::text_as_text);
    layout->refresh();
    return layout;
}

}  // namespace nascente
