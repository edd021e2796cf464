#include "plugin/editing/ground.h"

#include <mutex>

#include "core/common/finding.h"
#include "plugin/common/shapes.h"
#include "plugin/store/pairs.h"
#include "plugin/store/schema.h"
#include "plugin/store/survey.h"

namespace nascente {
namespace {

std::vector<SpotHeight> spot_heights(const Design& design) {
    std::vector<SpotHeight> points;
    for (const QgsFeature& row : design.table(table::survey).rows) {
        const Number height_m = number_in(row, "elevation_m");
        if (height_m && !row.geometry().isEmpty())
            points.push_back({to_point(row.geometry().boundingBox().center()), *height_m});
    }
    return points;
}

bool is_other_survey(const Design& one, const Design& other) {
    if (!has_survey(one) || !has_survey(other)) return has_survey(one) != has_survey(other);
    const auto values = [](const SpotHeight& point) { return std::tie(point.position, point.height_m); };
    return one.settings.text(setting::survey_reach) != other.settings.text(setting::survey_reach) ||
           (!one.table(table::survey).shares_rows_with(other.table(table::survey)) &&
            !std::ranges::equal(spot_heights(one), spot_heights(other), {}, values, values));
}

/// The last one is kept, since each edit asks for it several times.
std::shared_ptr<const SurveyedGround> surveyed_ground(const Design& design) {
    if (!has_survey(design) || !design.crs.is_valid()) return {};
    static std::mutex guard;
    // Never destroyed: QGIS may be gone by then.
    static auto* const last = new std::pair<Design, std::shared_ptr<const SurveyedGround>>;
    const std::scoped_lock lock(guard);
    if (last->first.crs != design.crs || is_other_survey(last->first, design)) {
        std::vector<SpotHeight> points = spot_heights(design);
        if (points.empty()) return {};
        const LocalFrame frame =
            DemTerrain(design.crs.about(), {}).terrain().frame_at(points.front().position);
        for (SpotHeight& point : points) point.position = frame.metres(point.position);
        last->second = std::make_shared<const SurveyedGround>(
            SurveyedGround{frame, SurveySurface(std::move(points), design.settings[setting::survey_reach])});
    }
    last->first = ground_basis(design);
    return last->second;
}

}  // namespace

Design ground_basis(const Design& design) {
    return {.crs = design.crs,
            .settings = design.settings,
            .dem_paths = design.dem_paths,
            .tables = {{table::survey.name, design.table(table::survey)}}};
}

bool is_other_ground(const Design& one, const Design& other) {
    return one.dem_paths != other.dem_paths || is_other_survey(one, other);
}

Ground::Ground(const Design& design)
    : DemTerrain(design.crs.about(), utf8_paths(design.dem_paths), surveyed_ground(design)),
      basis_(ground_basis(design)) {}

LocalFrame Ground::frame(const Design& design) const {
    const auto node =
        std::ranges::find_if(design.nodes, [](const NodeRecord& n) { return n.position.has_value(); });
    const auto link = std::ranges::find_if(design.links, [](const LinkRecord& l) { return !l.path.empty(); });
    if (node == design.nodes.end() && link == design.links.end()) return {};
    return terrain().frame_at(node != design.nodes.end() ? *node->position : link->path.front());
}

void Ground::set_elevation(NodeRecord& node) const {
    if (node.keeps_elevation() || !node.position) return;
    const ElevationSample ground = sample(*node.position);
    const std::array sources{stored::dem, stored::dem_filled, stored::dem_void, stored::outside_dem};
    node.elevation_source = is_surveyed(*node.position)
                                ? stored::survey_surface
                                : sources.at(static_cast<std::size_t>(ground.quality));
    node.elevation_m = std::isnan(ground.elevation_m) ? Number() : to_millimetre(ground.elevation_m);
}

void Ground::measure(LinkRecord& link, double from_elevation_m, double to_elevation_m) const {
    if (link.path.size() < 2) return;
    const Profile profile = terrain().profile(link.path);
    link.ground_profile = profile_text(profile);
    if (link.length_source != stored::entered) {
        link.length_m = to_millimetre(slope_length_m(fit_to_ends(profile, from_elevation_m, to_elevation_m)));
    }
}

}  // namespace nascente
