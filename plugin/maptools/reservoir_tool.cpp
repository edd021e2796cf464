#include "plugin/maptools/reservoir_tool.h"

#include <QLabel>

#include <qgsmapcanvas.h>
#include <qgsrubberband.h>

#include "plugin/common/shapes.h"
#include "plugin/common/wording/wording.h"
#include "plugin/editing/houses.h"
#include "plugin/maptools/toolbox.h"
#include "plugin/sheets/siting/surroundings.h"
#include "raster/siting/service.h"

namespace nascente {
namespace {

struct FitLook {
    const char* colour;
    QgsRubberBand::IconType icon;
    const char* glyph;
    const char* label;
};

/// Okabe and Ito's colours, and a shape for each.
constexpr std::array<FitLook, 3> fit_looks{
    {{"#009e73", QgsRubberBand::ICON_CIRCLE, "●", i18n_noop("Within the limits: %1")},
     {"#0072b2", QgsRubberBand::ICON_FULL_BOX, "■", i18n_noop("Too low, needing a valve: %1")},
     {"#d55e00", QgsRubberBand::ICON_FULL_DIAMOND, "◆", i18n_noop("Too high: %1")}}};

}  // namespace

struct ReservoirTool::Village {
    std::vector<House> houses;
    Reprojection to_metres;
    ServiceModel as_placed;  ///< With the tower that a click would give.
    ServiceModel at_best;
};

ReservoirTool::ReservoirTool(QgsMapCanvas& canvas, Session& session, const Snapper& snapper,
                             std::function<void(const Pick&)> place)
    : DesignTool(canvas, session, snapper), place_(std::move(place)), legend_(new QLabel(&canvas)) {
    for (std::size_t i = 0; i < marks_.size(); ++i) {
        marks_[i].reset(new QgsRubberBand(&canvas, compat::point_geometry));
        marks_[i]->setIcon(fit_looks[i].icon);
        marks_[i]->setIconSize(11);
        marks_[i]->setFillColor(QColor(fit_looks[i].colour));
        marks_[i]->setStrokeColor(Qt::white);
    }
    legend_->setObjectName("nascente_reservoir_legend");
    legend_->setTextFormat(Qt::RichText);
    legend_->setAttribute(Qt::WA_TransparentForMouseEvents);
    legend_->setStyleSheet("background: white; color: black; border: 1px solid gray; padding: 5px");
    legend_->move(8, 8);
    legend_->hide();
}

ReservoirTool::~ReservoirTool() = default;

void ReservoirTool::tell(const QString& html) {
    legend_->setText(html);
    legend_->adjustSize();
    legend_->show();
}

void ReservoirTool::clear_marks() {
    for (const auto& marks : marks_) {
        if (marks) marks->reset(compat::point_geometry);
    }
}

void ReservoirTool::reset() {
    surveyed_ = false;
    village_.reset();
    clear_marks();
    if (legend_) legend_->hide();
    DesignTool::reset();
}

void ReservoirTool::survey() {
    Design design = session_.design();
    if (!design.crs.is_valid() || design.dem_paths.isEmpty()) return;
    std::vector<House> houses = houses_of(design);
    if (houses.empty() && spare_houses_) {
        Findings unheeded;
        houses = read_houses(spare_houses_(), {}, design.crs, unheeded);
        set_houses(design, houses);
    }
    if (houses.empty())
        return tell(
            i18n("Choose the houses in the Sites step to see which a spot would serve.").toHtmlEscaped());
    const Reprojection to_metres(design.crs, metric_crs(design.crs, houses[houses.size() / 2].position));
    std::vector<Dwelling> dwellings;
    dwellings.reserve(houses.size());
    for (const House& house : houses) {
        dwellings.push_back({.position = to_metres(house.position),
                             .elevation_m = session_.ground().sample(house.position).elevation_m});
    }
    SitingOptions options = siting_options(sketch_of(design), proposal_options(design, {}));
    options.fixed_tower_m.reset();
    ServiceModel at_best(dwellings, options);
    options.fixed_tower_m = design.settings[setting::new_tank_level].value_or(0);
    village_ = std::make_unique<Village>(
        Village{std::move(houses), to_metres, ServiceModel(dwellings, options), std::move(at_best)});
}

void ReservoirTool::hover(const Pick& pick) {
    try {
        if (!std::exchange(surveyed_, true)) survey();
    } catch (const InputError& error) {
        tell(word(error.findings().front()).toHtmlEscaped());
    }
    if (!village_) return;
    clear_marks();
    const double ground_m = session_.ground().sample(pick.point).elevation_m;
    if (std::isnan(ground_m)) return tell(i18n("Off the DEM").toHtmlEscaped());
    const Point spot = village_->to_metres(pick.point);
    const SpotService placed = village_->as_placed.serve(spot, ground_m);
    QStringList lines{"<b>" +
                      (placed.tower_m > 0 ? i18n("Ground at %1 m, with a tower of %2 m")
                                                .arg(shown(ground_m, 0), QLocale().toString(placed.tower_m))
                                          : i18n("Ground at %1 m, with no tower").arg(shown(ground_m, 0)))
                          .toHtmlEscaped() +
                      "</b>"};
    for (std::size_t fit = 0; fit < marks_.size(); ++fit) {
        QgsMultiPointXY points;
        for (std::size_t i = 0; i < placed.houses.size(); ++i) {
            if (placed.houses[i] == static_cast<HouseFit>(fit))
                points << to_qgs(village_->houses[i].position);
        }
        if (!points.isEmpty())
            marks_[fit]->setToGeometry(QgsGeometry::fromMultiPointXY(points),
                                       session_.design().crs.to_qgis());
        const FitLook& look = fit_looks[fit];
        lines << QStringLiteral("<span style='color:%1'>%2</span> %3")
                     .arg(look.colour, QString::fromUtf8(look.glyph),
                          i18n(look.label).arg(points.size()).toHtmlEscaped());
    }
    const auto count = [](const SpotService& service, HouseFit fit) {
        return static_cast<int>(std::ranges::count(service.houses, fit));
    };
    if (count(placed, HouseFit::off_dem) > 0)
        lines << i18n("Off the DEM: %1").arg(count(placed, HouseFit::off_dem)).toHtmlEscaped();
    const SpotService best = village_->at_best.serve(spot, ground_m);
    if (best.tower_m > placed.tower_m) {
        lines << i18n("A tower of %1 m would leave %2 too high.")
                     .arg(shown(best.tower_m, 0))
                     .arg(count(best, HouseFit::too_high))
                     .toHtmlEscaped();
    }
    tell(lines.join("<br>"));
}

}  // namespace nascente
