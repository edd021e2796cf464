#include "core/design/bill.h"

#include "core/common/new_findings.h"
#include "core/common/units.h"
#include "core/design/pipe_sizing.h"
#include "core/design/tanks.h"
#include "core/design/treatment_plant.h"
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
        add_fittings();
        add_devices();
        add_works();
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

    void add(BillLine line) {
        line.quantity = hundredths(line.quantity);
        if (line.unit_price) line.unit_price = hundredths(*line.unit_price);
        if (line.quantity > 0)
            (line.item < BillItem::hypochlorite ? bill_.building : bill_.running).push_back(std::move(line));
    }

    template <class Key>
    void add_all(const std::map<Key, BillLine>& lines) {
        for (const auto& [key, line] : lines) add(line);
    }

    void add_undesigned(BillItem item, std::size_t subject = 0) {
        add({.item = item, .quantity = 1, .subject = subject, .to_be_designed = true});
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
        double trench_m = 0;
        for (std::size_t i = 0; i < system_.links.size(); ++i) {
            if (system_.network.links[i].kind != LinkKind::pipe) continue;
            const double length_m = std::fmax(system_.network.links[i].length_m, 0);
            lines.try_emplace(size_of(i), BillLine{BillItem::pipe, 0, price_of(i, 1), i})
                .first->second.quantity += length_m;
            trench_m += length_m;
        }
        add_all(lines);
        add({BillItem::trench, trench_m, prices_.trench_per_m});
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
            for (std::size_t kind = 0; kind < fittings.size(); ++kind)
                count(BillItem::fitting, kind, i, link.fittings.at(kind));
            // The bends that were entered take the place of those that are drawn.
            const bool drawn =
                link.fittings[0] + link.fittings[1] == 0 && link.role == Role::none && !system_.schematic;
            paths.push_back(drawn ? system_.frame.metres(link.path) : Polyline());
        }
        for (const Joint& joint : implied_joints(system_.network, paths)) {
            if (system_.links[joint.link].role != Role::none) continue;
            if (joint.kind < JointKind::bend_45) {
                count(BillItem::joint, static_cast<std::size_t>(joint.kind), joint.link, 1);
            } else {
                count(BillItem::fitting, joint.kind == JointKind::bend_45 ? 1 : 0, joint.link, 1);
            }
        }
        add_all(lines);
    }

    void add_devices() {
        std::map<std::tuple<double, ValveKind, bool>, BillLine> valves;
        for (std::size_t i = 0; i < system_.links.size(); ++i) {
            const Link& link = system_.network.links[i];
            if (link.kind != LinkKind::valve) continue;
            const bool is_tank = link.reduces_pressure() && link.valve_setting_m == 0;
            ++valves
                  .try_emplace({std::fmax(link.bore_m, 0), link.valve_kind, !is_tank},
                               BillLine{BillItem::valve, 0, prices_.valve, i})
                  .first->second.quantity;
        }
        add_all(valves);
        for (const auto& [item, accessory] :
             {std::pair(BillItem::washout, Accessory::washout), {BillItem::air_valve, Accessory::air_valve}})
            add({item,
                 static_cast<double>(std::ranges::count(system_.nodes, accessory, &NodeDetails::accessory)),
                 prices_.accessory});
        if (system_.consumers.empty()) {
            add({BillItem::estimated_connection,
                 std::ceil(population_of(system_).present / system_.demand.residents), prices_.connection});
        } else {
            add({BillItem::connection, static_cast<double>(system_.served_count()), prices_.connection});
        }
    }

    void add_station(BillItem item, BillItem energy, const std::optional<Station>& station) {
        if (!station || station->total_head_m <= 0) return;
        const PumpChoice pump = station->best() != nullptr
                                    ? *station->best()
                                    : put_to_work(*station, {},
                                                  {station->input.flow_m3s, station->total_head_m,
                                                   usual_pump_efficiency(station->input.flow_m3s)});
        if (station->best() == nullptr) {
            bill_.findings.push_back({.code = "pump_efficiency_assumed",
                                      .severity = Severity::assumption,
                                      .values = {{"percent", 100 * pump.duty.efficiency}}});
        }
        add({.item = item, .quantity = 1, .unit_price = station_cost(prices_, pump.motor_cv), .pump = pump});
        add({energy, pump.kwh_a_year, prices_.energy_per_kwh});
        bill_.kwh_a_year += pump.kwh_a_year;
    }

    /// If a part cannot be sized the bill says why, and goes on with the next.
    void add_part(BillItem item, std::size_t subject, const std::function<void()>& add_lines) {
        try {
            add_lines();
        } catch (const InputError& error) {
            add({item, 1, {}, subject});
            append_new(bill_.findings, {{.code = "cost_without_works", .severity = Severity::warning}});
            append_new(bill_.findings, error.findings_as(Severity::warning));
        }
    }

    void add_tank(const StorageTank& tank, bool is_main) {
        const double volume_m3 = tank.volume_m3 ? *tank.volume_m3
                                 : is_main      ? storage_volume(system_, parameters_).commercial_m3
                                                : 0;
        volume_m3 > 0 ? add({BillItem::tank, volume_m3, prices_.tank_per_m3, tank.node})
                      : add_undesigned(BillItem::tank, tank.node);
        const double height_m = system_.nodes[tank.node].level_m.value_or(0);
        add({BillItem::tower, tank.has_range || !is_tower(height_m) ? 0 : height_m,
             volume_m3 > 0 ? std::optional(tower_cost(prices_, 1, volume_m3)) : std::nullopt, tank.node});
    }

    void add_treatment() {
        constexpr double kg_a_year_per_g_a_day = 0.365;
        const TreatmentPlant plant = design_treatment(system_, parameters_);
        std::ranges::copy_if(plant.findings, std::back_inserter(bill_.findings),
                             [](const Finding& finding) { return finding.severity <= Severity::warning; });
        add({BillItem::filters, plant.filter.units * plant.filter.unit_area_m2, prices_.filter_per_m2});
        if (plant.suitability == Suitability::needs_prefilter) add_undesigned(BillItem::prefilter);
        if (plant.suitability == Suitability::unsuitable) add_undesigned(BillItem::coagulation);
        if (plant.corrects_ph) add_undesigned(BillItem::ph_correction);
        if (!plant.chlorination) {
            add({BillItem::unknown_hypochlorite, 12});
            return add_undesigned(BillItem::chlorination);
        }
        add({BillItem::contact_tank, plant.chlorination->commercial_m3, prices_.tank_per_m3});
        add({BillItem::hypochlorite, plant.chlorination->product_g_day * kg_a_year_per_g_a_day,
             prices_.hypochlorite_per_kg});
    }

    void add_works() {
        add({BillItem::intake, static_cast<double>(system_.sources.size()), prices_.intake});
        for (std::size_t i = 0; i < system_.links.size(); ++i) {
            if (system_.network.links[i].kind == LinkKind::pump && system_.links[i].role == Role::none)
                add({BillItem::drawn_pump, 1, prices_.pump, i});
        }
        const StorageTank* main = main_tank(system_);
        for (const StorageTank& tank : system_.tanks)
            add_part(BillItem::tank, tank.node, [&] { add_tank(tank, &tank == main); });
        if (system_.sources.empty() || main == nullptr)
            return bill_.findings.push_back(
                {.code = "bill_without_treatment", .severity = Severity::warning});
        add_part(BillItem::treatment, 0, [&] { add_treatment(); });
        add_part(BillItem::pumps, 0, [&] {
            const Supply supply = design_supply(system_, parameters_);
            add_station(BillItem::intake_pump, BillItem::intake_energy, supply.station);
            add_station(BillItem::second_lift, BillItem::second_lift_energy, supply.second_lift);
        });
    }

    const System& system_;
    const Parameters& parameters_;
    const Prices& prices_ = parameters_.prices;
    Bill bill_;
};

}  // namespace

double BillLine::cost() const {
    return hundredths(quantity * unit_price.value_or(0));
}

Bill bill_of(const System& system, const Parameters& parameters) {
    return Biller(system, parameters).run();
}

}  // namespace nascente
