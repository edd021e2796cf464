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

struct ReservoirTool::Village {
    std::vector<House> houses;
    Reprojection to_metres;
    ServiceModel as_placed;  ///< With the tower that a click would give.
    ServiceModel at_best;
};

ReservoirTool::ReservoirTool(QgsMapCanvas& canvas, Session& session, const Snapper& snapper,
                             std::function<void(const Pick&)> place)
    : DesignTool(canvas, session, snapper),
      place_(std::move(place)),
      marks_(canvas, "nascente_reservoir_legend") {}

ReservoirTool::~ReservoirTool() = default;

void ReservoirTool::reset() {
    surveyed_ = false;
    village_.reset();
    marks_.hide();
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
        return marks_.tell(i18n("Choose the houses in the Sites step to see which a spot would serve."));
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
        marks_.tell(word(error.findings().front()));
    }
    if (!village_) return;
    const double ground_m = session_.ground().sample(pick.point).elevation_m;
    if (std::isnan(ground_m)) return marks_.tell(i18n("Off the DEM"));
    const Point spot = village_->to_metres(pick.point);
    const SpotService placed = village_->as_placed.serve(spot, ground_m);
    std::array<HouseMarks::Class, 3> classes{
        {{i18n("Within the limits: %1")}, {i18n("Too low, needing a valve: %1")}, {i18n("Too high: %1")}}};
    for (std::size_t i = 0; i < placed.houses.size(); ++i) {
        if (placed.houses[i] != HouseFit::off_dem)
            classes.at(static_cast<std::size_t>(placed.houses[i]))
                .houses.push_back(village_->houses[i].position);
    }
    const auto count = [](const SpotService& service, HouseFit fit) {
        return static_cast<int>(std::ranges::count(service.houses, fit));
    };
    QStringList notes;
    if (count(placed, HouseFit::off_dem) > 0)
        notes << i18n("Off the DEM: %1").arg(count(placed, HouseFit::off_dem));
    const SpotService best = village_->at_best.serve(spot, ground_m);
    if (best.tower_m > placed.tower_m)
        notes << i18n("A tower of %1 m would leave %2 too high.")
                     .arg(shown(best.tower_m, 0))
                     .arg(count(best, HouseFit::too_high));
    marks_.show(session_.design().crs,
                placed.tower_m > 0 ? i18n("Ground at %1 m, with a tower of %2 m")
                                         .arg(shown(ground_m, 0), QLocale().toString(placed.tower_m))
                                   : i18n("Ground at %1 m, with no tower").arg(shown(ground_m, 0)),
                classes, notes);
}

}  // namespace nascente
