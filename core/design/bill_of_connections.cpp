#include "core/design/bill_of_connections.h"

#include "core/common/units.h"
#include "core/design/pipework.h"
#include "core/system/consumption.h"

namespace nascente {
namespace {

struct NewConnections {
    BillItem item = BillItem::connection;
    double count = 0;
    double length_m = 0;
    std::map<std::size_t, double> by_outside_mm;  ///< Those whose pipe is known.
};

NewConnections drawn_connections(const System& system) {
    const std::vector<ServiceLine> lines = service_lines(system);
    NewConnections found{
        .count = static_cast<double>(system.has_standposts() ? lines.size() : system.served_count())};
    for (const ServiceLine& line : lines) {
        if (system.links[line.link].existing) {
            --found.count;
            continue;
        }
        found.length_m += line.length_m;
        ++found.by_outside_mm[std::lround(size_of_pipe(system, line.link).outside_or_usual_m() * mm_per_m)];
    }
    return found;
}

NewConnections estimated_connections(const System& system, const Construction& construction) {
    std::array<double, 2> drawn_m3s{};
    for (std::size_t i = 0; i < system.links.size(); ++i)
        drawn_m3s.at(system.links[i].existing ? 1 : 0) += system.pipes[i].draw_m3s;
    double fetching = 0;
    for (const NodeDetails& node : system.nodes) fetching += node.fetching.users;
    if (fetching > 0) fetching /= population_of(system).at_design;
    const double new_share = drawn_m3s[1] > 0 ? drawn_m3s[0] / (drawn_m3s[0] + drawn_m3s[1]) : 1;
    const double count = std::ceil(
        new_share * (1 - fetching) * population_of(system).present / system.demand.residents - 1e-9);
    return {BillItem::estimated_connection, count, count * construction.service_length_m};
}

void add_parts(const NewConnections& found, const Parameters& parameters, Bill& bill) {
    const Itemised& prices = parameters.prices.itemised;
    bill.add({found.item, found.count}, prices, "meter_stand");
    bill.add({BillItem::meter, found.count}, prices, "meter");
    BillLine unsized{BillItem::saddle, found.count};
    for (const auto& [outside_mm, count] : found.by_outside_mm) {
        const std::string own = "saddle " + std::to_string(outside_mm);
        bill.add({.item = BillItem::saddle, .quantity = count, .kind = outside_mm}, prices,
                 prices.find(own) != nullptr ? own : "saddle");
        unsized.quantity -= count;
    }
    bill.add(unsized, prices, "saddle");
    bill.add({BillItem::service_pipe, found.length_m}, prices, "service_pipe");
    bill.add({BillItem::service_adapter, 2 * found.count}, prices, "service_adapter");
    const double volume_m3 =
        found.length_m * parameters.construction.service_width_m * parameters.construction.service_depth_m;
    bill.add({BillItem::service_digging, volume_m3}, prices, "service_digging");
    bill.add({BillItem::service_backfill, volume_m3}, prices, "service_backfill");
}

}  // namespace

void add_connections(const System& system, const Parameters& parameters, Bill& bill) {
    const Prices& prices = parameters.prices;
    bill.add({BillItem::own_valve,
              static_cast<double>(std::ranges::count_if(system.consumers, &Consumer::has_own_valve)),
              prices.own_valve});
    const NewConnections found = system.consumers.empty()
                                     ? estimated_connections(system, parameters.construction)
                                     : drawn_connections(system);
    prices.itemised.connections ? add_parts(found, parameters, bill)
                                : bill.add({found.item, found.count, prices.connection});
    BillLine standposts{BillItem::standpost, 0, prices.standpost};
    BillLine taps{BillItem::tap, 0, prices.tap};
    for (const NodeDetails& node : system.nodes) {
        standposts.quantity += node.taps > 0 && !node.existing ? 1 : 0;
        taps.quantity += node.existing ? 0 : node.taps;
    }
    for (const BillLine& line : {standposts, taps}) bill.add(line);
}

double itemised_connection(const Parameters& parameters) {
    Bill bill;
    add_parts({.count = 1, .length_m = parameters.construction.service_length_m}, parameters, bill);
    return total_cost(bill.building);
}

}  // namespace nascente
