#include "raster/place/building_use.h"

#include <algorithm>
#include <set>

#include "core/geometry/box_index.h"

namespace nascente {
namespace {

bool has_tag(const OsmTags& tags, const char* key, const std::set<std::string_view>& values) {
    const auto found = tags.find(key);
    return found != tags.end() && values.contains(found->second);
}

}  // namespace

BuildingUse institution_of(const OsmTags& tags) {
    static const std::set<std::string_view> schools{"school", "kindergarten", "college"};
    static const std::set<std::string_view> clinics{"clinic", "hospital", "doctors", "health_post", "centre"};
    if (has_tag(tags, "amenity", schools) || has_tag(tags, "building", schools)) return BuildingUse::school;
    return has_tag(tags, "amenity", clinics) || has_tag(tags, "healthcare", clinics) ||
                   has_tag(tags, "building", clinics)
               ? BuildingUse::clinic
               : BuildingUse::other;
}

BuildingUse use_of_building(const OsmTags& tags, double area_m2) {
    static const std::set<std::string_view> homes{
        "house", "detached", "semidetached_house", "terrace", "residential", "apartments", "bungalow", "hut",
        "farm",  "cabin",    "dormitory"};
    static const std::set<std::string_view> others{"no",
                                                   "shed",
                                                   "garage",
                                                   "garages",
                                                   "carport",
                                                   "roof",
                                                   "ruins",
                                                   "collapsed",
                                                   "destroyed",
                                                   "abandoned",
                                                   "construction",
                                                   "barn",
                                                   "cowshed",
                                                   "stable",
                                                   "sty",
                                                   "greenhouse",
                                                   "farm_auxiliary",
                                                   "silo",
                                                   "storage_tank",
                                                   "water_tower",
                                                   "service",
                                                   "transformer_tower",
                                                   "toilets",
                                                   "kiosk",
                                                   "hangar",
                                                   "warehouse",
                                                   "industrial",
                                                   "church",
                                                   "chapel",
                                                   "mosque",
                                                   "temple"};
    if (has_tag(tags, "ruins", {"yes"}) || has_tag(tags, "abandoned", {"yes"}) ||
        has_tag(tags, "historic", {"ruins"}))
        return BuildingUse::other;
    if (const BuildingUse use = institution_of(tags); use != BuildingUse::other) return use;
    const bool is_home =
        has_tag(tags, "building", homes) ||
        (!has_tag(tags, "building", others) && !has_tag(tags, "amenity", {"place_of_worship"}) &&
         area_m2 >= 12 && area_m2 <= 1000);
    return is_home ? BuildingUse::house : BuildingUse::other;
}

double institution_demand_m3s(BuildingUse use) {
    return (use == BuildingUse::school ? 2.0 : 1.5) / (8 * 3600);
}

int count_unmapped_settlements(const Polyline& settlements, const Polyline& houses) {
    std::vector<Extent> boxes;
    for (const Point house : houses) boxes.push_back(box_around(house));
    const BoxIndex index(boxes);
    return static_cast<int>(std::ranges::count_if(settlements, [&](Point settlement) {
        return index.touching(box_around(settlement, 300)).size() < 3;
    }));
}

}  // namespace nascente
