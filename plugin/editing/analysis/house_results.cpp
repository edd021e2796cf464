#include "plugin/editing/analysis/house_results.h"

#include "plugin/editing/demand.h"
#include "plugin/store/pairs.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

/// A design that was stored without its houses' ground gets it from the DEM, if that is still at hand.
Design with_house_levels(Design design, const Ground& ground) {
    try {
        level_houses(design, ground, false);
        return design;
    } catch (const InputError&) {
        return design;  // The houses are then reported as unchecked.
    }
}

/// What the pipe's surveyed ends say of the DEM's error there. It holds for a house beside it too.
double survey_correction_m(const LinkRecord& pipe, const Profile& fitted, double fraction) {
    const Profile dem = parse_profile(pipe.ground_profile);
    if (dem.empty() || fitted.empty()) return 0;
    const auto error_m = [](const ProfilePoint& true_point, const ProfilePoint& dem_point) {
        // Less is the rounding of the stored profile.
        constexpr double least_m = 0.02;
        const double rise_m = true_point.elevation_m - dem_point.elevation_m;
        return std::abs(rise_m) > least_m ? rise_m : 0;
    };
    return std::lerp(error_m(fitted.front(), dem.front()), error_m(fitted.back(), dem.back()), fraction);
}

}  // namespace

void analyse_houses(const Design& design, Analysis& analysis) {
    if (design.table(table::houses).rows.isEmpty()) return;
    const Model& model = analysis.model;
    const Ground ground(design);
    const Design levelled = with_house_levels(design, ground);
    const std::vector<House> houses = houses_of(levelled);
    for (const House& house : houses) analysis.house_ground_m.push_back(house.elevation_m);
    std::vector<HouseConnection> connections;
    for (const HouseTap& tap : tap_houses(levelled, ground)) {
        connections.push_back(
            {tap.row + 1, tap.house.position, tap.link, tap.fraction,
             or_nan(tap.house.elevation_m) +
                 survey_correction_m(design.links[tap.link], model.pipes[tap.link].ground, tap.fraction)});
    }
    analysis.houses =
        house_pressures(model.network, connections, analysis.solution, analysis.static_head_m, model.limits);
    const auto served = static_cast<std::size_t>(std::ranges::count(houses, QString(), &House::left_out));
    append(analysis.findings, check_coverage(served, houses.size()));
    append(analysis.findings, check_houses(model.network, analysis.houses, model.limits));
    // Spread by length, every pipe that serves houses draws.
    if (design.settings[setting::allocation] == Allocation::by_house)
        append(analysis.findings, check_idle_pipes(model.network, model.pipes, analysis.solution));
}

void store_house_results(Design& design, const Analysis& analysis) {
    std::vector<House> houses = houses_of(design);
    if (houses.empty()) return;
    const Table before = design.table(table::houses);
    for (std::size_t i = 0; i < houses.size(); ++i) houses[i].elevation_m = analysis.house_ground_m[i];
    update_houses(design, houses);
    Table& table = design.tables[table::houses.name];
    constexpr std::array states{"ok", "low", "high", "unchecked"};
    const int first = table.fields.lookupField("pipe");
    for (const HousePressure& found : analysis.houses) {
        QgsFeature& row = table.rows[static_cast<int>(found.house.number - 1)];
        int column = first;
        for (const QVariant& value :
             {QVariant(design.links[found.house.link].id), cell(to_millimetre(found.pressure_m)),
              cell(to_millimetre(found.static_pressure_m)),
              QVariant(states.at(static_cast<std::size_t>(found.state)))})
            row.setAttribute(column++, value);
    }
    const auto same_values = [&](const QgsFeature& one, const QgsFeature& other) {
        return std::ranges::equal(
            one.attributes(), other.attributes(), [](const QVariant& a, const QVariant& b) {
                return compat::is_null(a) || compat::is_null(b) ? compat::is_null(a) == compat::is_null(b)
                                                                : a == b;
            });
    };
    // Or a design that was only opened would differ from its file.
    if (std::ranges::equal(before.rows, table.rows, same_values)) table = before;
}

Table failing_houses(const Design& design) {
    const Table houses = design.table(table::houses);
    Table failing{houses.geometry, houses.fields};
    std::ranges::copy_if(houses.rows, std::back_inserter(failing.rows), [](const QgsFeature& house) {
        return house.attribute("state") == "low" || house.attribute("state") == "high";
    });
    return failing;
}

}  // namespace nascente
