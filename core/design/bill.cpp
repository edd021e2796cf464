#include "core/design/bill.h"

#include "core/design/bill_of_connections.h"
#include "core/design/bill_of_pipework.h"
#include "core/design/bill_of_works.h"
#include "core/design/pipe_sizing.h"

namespace nascente {

double Bill::quantity_of(BillItem item) const {
    double quantity = 0;
    for (const BillLine& line : building) quantity += line.item == item ? line.quantity : 0;
    return quantity;
}

void Bill::add(BillLine line) {
    line.quantity = hundredths(line.quantity);
    if (line.unit_price) line.unit_price = hundredths(*line.unit_price);
    if (line.quantity > 0)
        (line.item < BillItem::hypochlorite ? building : running).push_back(std::move(line));
}

void Bill::add(BillLine line, const Itemised& prices, const std::string& item) {
    if (const UnitPrice* listed = prices.find(item)) {
        line.unit_price = listed->price;
        line.origin = listed->origin;
        line.listed = item;
    }
    add(std::move(line));
}

double hundredths(double value) {
    return std::round(value * 100 * (1 + 1e-14)) / 100;
}

double BillLine::cost() const {
    return hundredths(quantity * unit_price.value_or(0));
}

double total_cost(const std::vector<BillLine>& lines) {
    double total = 0;
    for (const BillLine& line : lines) total += line.cost();
    return total;
}

std::array<double, 6> cost_parts(const Bill& bill) {
    const auto part_of = [](BillItem item) {
        if (item < BillItem::valve) return CostPart::pipes;
        if (item < BillItem::connection) return CostPart::valves;
        if (item < BillItem::source) return CostPart::connections;
        if (item == BillItem::drawn_pump || item >= BillItem::sump) return CostPart::pumping;
        return item >= BillItem::tank && item <= BillItem::tank_fittings ? CostPart::tanks
                                                                         : CostPart::sources;
    };
    std::array<double, 6> parts{};
    parts.back() = bill.lifetime - bill.capital;
    for (const BillLine& line : bill.building)
        parts.at(static_cast<std::size_t>(part_of(line.item))) += line.cost();
    return parts;
}

double source_price(const Prices& prices, SourceType type) {
    return std::array{prices.intake, prices.spring_box, prices.well, prices.meter}.at(
        static_cast<std::size_t>(type));
}

Bill bill_of(const System& system, const Parameters& parameters) {
    const Prices& prices = parameters.prices;
    Bill bill;
    add_pipework(system, parameters, bill);
    add_connections(system, parameters, bill);
    add_works(system, parameters, bill);
    bill.capital = total_cost(bill.building);
    if (bill.capital > 0) bill.add({BillItem::upkeep, prices.upkeep_percent, bill.capital / 100});
    bill.add({BillItem::operator_pay, 12, prices.operator_a_month});
    bill.running_a_year = total_cost(bill.running);
    bill.lifetime = lifetime_cost(prices, bill.capital, bill.kwh_a_year);
    append(bill.findings, pipe_costs(system).findings);
    return bill;
}

}  // namespace nascente
