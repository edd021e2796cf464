#include "plugin/editing/analysis/house_results.h"

#include "plugin/editing/houses.h"

namespace nascente {

Design with_house_levels(Design design) {
    try {
        level_houses(design, Ground(design), false);
        return design;
    } catch (const InputError&) {
        return design;  // The houses are then reported as unchecked.
    }
}

void store_house_results(Design& design, const Analysis& analysis) {
    std::vector<House> houses = houses_of(design);
    if (houses.empty()) return;
    const Table before = design.table(table::houses);
    for (std::size_t i = 0; i < houses.size(); ++i)
        houses[i].elevation_m = analysis.system.consumers[i].elevation_m;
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
    for (const HouseWalk& walk : analysis.walks) {
        QgsFeature& row = table.rows[static_cast<int>(walk.consumer)];
        row.setAttribute(table.fields.lookupField("standpost"), design.nodes[walk.node].id);
        row.setAttribute(table.fields.lookupField("walk_m"), to_millimetre(walk.length_m));
        row.setAttribute(table.fields.lookupField("state"),
                         walk.length_m > analysis.system.demand.standposts.max_walk_m ? "far" : "ok");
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
