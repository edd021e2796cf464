#include "core/design/bill.h"

#include "core/common/units.h"
#include "core/design/bill_of_works.h"
#include "core/design/pipe_sizing.h"
#include "core/geometry/polyline.h"
#include "core/geometry/shared_length.h"
#include "core/sizing/joints.h"
#include "core/system/consumption.h"

namespace nascente {
namespace {

double hundredths(double value) {
    return std::round(value * 100) / 100;
}

double total_of(const std::vector<BillLine>& lines) {
    double total = 0;
    for (const BillLine& line : lines) total += line.cost();
    return total;
}

class Biller {
public:
    Biller(const System& system, const Parameters& parameters) : system_(system), parameters_(parameters) {}

    Bill run() {
        add_pipes();
        add_earthworks();
        add_fittings();
        add_devices();
        add_works(system_, parameters_, bill_);
        bill_.capital = total_of(bill_.building);
        if (bill_.capital > 0) add({BillItem::upkeep, prices_.upkeep_percent, bill_.capital / 100});
        add({BillItem::operator_pay, 12, prices_.operator_a_month});
        bill_.running_a_year = total_of(bill_.running);
        bill_.lifetime = lifetime_cost(prices_, bill_.capital, bill_.kwh_a_year);
        append(bill_.findings, pipe_costs(system_).findings);
        return bill_;
    }

private:
    /// The nominal size, or the bore of what is not in the catalogue; then the material.
    using SizeKey = std::tuple<double, std::string, bool>;

    void add(BillLine line) { bill_.add(std::move(line)); }

    template <class Key>
    void add_all(const std::map<Key, BillLine>& lines) {
        for (const auto& [key, line] : lines) add(line);
    }

    [[nodiscard]] SizeKey size_of(std::size_t link) const {
        if (const auto& size = system_.links[link].size)
            return {system_.catalog[*size].nominal_mm, system_.catalog[*size].material, true};
        return {std::fmax(system_.network.links[link].bore_m * mm_per_m, 0), system_.links[link].material,
                false};
    }

    [[nodiscard]] std::optional<double> price_of(std::size_t link, double metres) const {
        const std::optional<std::size_t>& size = system_.links[link].size;
        return size ? std::optional(system_.catalog[*size].cost_per_m * metres) : std::nullopt;
    }

    void add_pipes() {
        std::map<SizeKey, BillLine> lines;
        for (std::size_t i = 0; i < system_.links.size(); ++i) {
            if (system_.network.links[i].kind != LinkKind::pipe || system_.links[i].existing) continue;
            const double length_m = std::fmax(system_.network.links[i].length_m, 0);
            lines.try_emplace(size_of(i), BillLine{BillItem::pipe, 0, price_of(i, 1), i})
                .first->second.quantity += length_m;
        }
        add_all(lines);
    }

    /// Pipes that lie side by side pay for one trench.
    void add_earthworks() {
        constexpr double side_by_side_m = 2.6;
        std::vector<Polyline> paths(system_.links.size());
        const auto is_dug = [&](std::size_t i) {
            return system_.network.links[i].kind == LinkKind::pipe && !system_.links[i].existing;
        };
        for (std::size_t i = 0; i < paths.size(); ++i) {
            if (is_dug(i) && !system_.schematic && system_.links[i].role == Role::none)
                paths[i] = system_.frame.metres(system_.links[i].path);
        }
        const std::vector<double> shared_m = shared_lengths(paths, side_by_side_m);
        BillLine trench{BillItem::trench, 0, prices_.trench_per_m};
        BillLine streams{BillItem::stream_crossing, 0, prices_.stream_crossing};
        BillLine roads{BillItem::road_crossing, 0, prices_.road_crossing};
        for (std::size_t i = 0; i < paths.size(); ++i) {
            if (!is_dug(i)) continue;
            const double share = shared_m[i] > 0 ? shared_m[i] / line_length(paths[i]) : 0;
            trench.quantity += std::fmax(system_.network.links[i].length_m, 0) * (1 - share);
            streams.quantity += system_.links[i].stream_crossings;
            roads.quantity += system_.links[i].road_crossings;
        }
        for (const BillLine& line : {trench, streams, roads}) add(line);
    }

    void add_isolation_valves() {
        std::map<SizeKey, BillLine> lines;
        for (std::size_t i = 0; i < system_.links.size(); ++i) {
            const LinkDetails& link = system_.links[i];
            if (link.existing) continue;
            lines.try_emplace(size_of(i), BillLine{BillItem::isolation_valve, 0, prices_.isolation_valve, i})
                .first->second.quantity += static_cast<double>(std::ranges::count(link.gates, true));
        }
        add_all(lines);
    }

    /// Those that the drawing implies, less those that the existing pipes have among themselves.
    [[nodiscard]] std::map<std::pair<JointKind, std::size_t>, int> new_joints(
        const std::vector<Polyline>& paths) const {
        std::map<std::pair<JointKind, std::size_t>, int> numbers;
        for (const Joint& joint : implied_joints(system_.network, paths)) ++numbers[{joint.kind, joint.link}];
        Network built{system_.network.nodes};
        std::vector<Polyline> built_paths;
        std::vector<std::size_t> places;
        for (std::size_t i = 0; i < system_.links.size(); ++i) {
            if (!system_.links[i].existing) continue;
            built.links.push_back(system_.network.links[i]);
            built_paths.push_back(paths[i]);
            places.push_back(i);
        }
        for (const Joint& joint : implied_joints(built, built_paths))
            --numbers[{joint.kind, places[joint.link]}];
        return numbers;
    }

    /// A fitting that joins a new pipe to an existing one is priced by the new.
    [[nodiscard]] std::size_t new_pipe_at(std::size_t link) const {
        const std::vector<Link>& links = system_.network.links;
        for (std::size_t i = 0; i < links.size() && system_.links[link].existing; ++i) {
            const auto is_shared = [&](std::size_t node) {
                return node == links[link].from || node == links[link].to;
            };
            if (!system_.links[i].existing && links[i].kind == LinkKind::pipe &&
                (is_shared(links[i].from) || is_shared(links[i].to)))
                return i;
        }
        return link;
    }

    void add_fittings() {
        std::map<std::tuple<BillItem, std::size_t, SizeKey>, BillLine> lines;
        const auto count = [&](BillItem item, std::size_t kind, std::size_t link, int number) {
            if (number == 0) return;
            const BillLine first{item, 0, price_of(link, prices_.fitting_as_pipe_m), link, kind};
            lines.try_emplace({item, kind, size_of(link)}, first).first->second.quantity += number;
        };
        std::vector<Polyline> paths;
        for (std::size_t i = 0; i < system_.links.size(); ++i) {
            const LinkDetails& link = system_.links[i];
            for (std::size_t kind = 0; kind < fittings.size() && !link.existing; ++kind)
                count(BillItem::fitting, kind, i, link.fittings.at(kind));
            // The bends that were entered take the place of those that are drawn.
            const bool drawn =
                link.fittings[0] + link.fittings[1] == 0 && link.role == Role::none && !system_.schematic;
            paths.push_back(drawn ? system_.frame.metres(link.path) : Polyline());
        }
        for (const auto& [joint, number] : new_joints(paths)) {
            const auto [kind, link] = joint;
            if (system_.links[link].role != Role::none || number <= 0) continue;
            kind < JointKind::bend_45
                ? count(BillItem::joint, static_cast<std::size_t>(kind), new_pipe_at(link), number)
                : count(BillItem::fitting, kind == JointKind::bend_45 ? 1 : 0, new_pipe_at(link), number);
        }
        add_all(lines);
    }

    void add_devices() {
        std::map<std::tuple<double, ValveKind, bool>, BillLine> valves;
        for (std::size_t i = 0; i < system_.links.size(); ++i) {
            const Link& link = system_.network.links[i];
            if (link.kind != LinkKind::valve || system_.links[i].existing) continue;
            const bool is_tank = link.reduces_pressure() && link.valve_setting_m == 0;
            ++valves
                  .try_emplace({std::fmax(link.bore_m, 0), link.valve_kind, !is_tank},
                               BillLine{BillItem::valve, 0, prices_.valve, i})
                  .first->second.quantity;
        }
        add_all(valves);
        add_isolation_valves();
        for (const auto& [item, accessory] :
             {std::pair(BillItem::washout, Accessory::washout), {BillItem::air_valve, Accessory::air_valve}})
            add({item,
                 static_cast<double>(std::ranges::count_if(system_.nodes,
                                                           [wanted = accessory](const NodeDetails& node) {
                                                               return node.accessory == wanted &&
                                                                      !node.existing;
                                                           })),
                 prices_.accessory});
        add({BillItem::own_valve,
             static_cast<double>(std::ranges::count_if(system_.consumers, &Consumer::has_own_valve)),
             prices_.own_valve});
        add_connections();
        BillLine standposts{BillItem::standpost, 0, prices_.standpost};
        BillLine taps{BillItem::tap, 0, prices_.tap};
        for (const NodeDetails& node : system_.nodes) {
            standposts.quantity += node.taps > 0 && !node.existing ? 1 : 0;
            taps.quantity += node.existing ? 0 : node.taps;
        }
        for (const BillLine& line : {standposts, taps}) add(line);
    }

    /// A house on an existing pipe is taken to be connected.
    void add_connections() {
        if (!system_.consumers.empty()) {
            const std::vector<ServiceLine> lines = service_lines(system_);
            const auto existing = std::ranges::count_if(
                lines, [&](const ServiceLine& line) { return system_.links[line.link].existing; });
            const double count =
                static_cast<double>(system_.has_standposts() ? lines.size() : system_.served_count()) -
                static_cast<double>(existing);
            return add({BillItem::connection, count, prices_.connection});
        }
        std::array<double, 2> drawn_m3s{};
        for (std::size_t i = 0; i < system_.links.size(); ++i)
            drawn_m3s.at(system_.links[i].existing ? 1 : 0) += system_.pipes[i].draw_m3s;
        double fetching = 0;
        for (const NodeDetails& node : system_.nodes) fetching += node.fetching.users;
        if (fetching > 0) fetching /= population_of(system_).at_design;
        const double new_share = drawn_m3s[1] > 0 ? drawn_m3s[0] / (drawn_m3s[0] + drawn_m3s[1]) : 1;
        add({BillItem::estimated_connection,
             std::ceil(new_share * (1 - fetching) * population_of(system_).present /
                           system_.demand.residents -
                       1e-9),
             prices_.connection});
    }

    const System& system_;
    const Parameters& parameters_;
    const Prices& prices_ = parameters_.prices;
    Bill bill_;
};

}  // namespace

void Bill::add(BillLine line) {
    line.quantity = hundredths(line.quantity);
    if (line.unit_price) line.unit_price = hundredths(*line.unit_price);
    if (line.quantity > 0)
        (line.item < BillItem::hypochlorite ? building : running).push_back(std::move(line));
}

double BillLine::cost() const {
    return hundredths(quantity * unit_price.value_or(0));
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
    return Biller(system, parameters).run();
}

}  // namespace nascente
