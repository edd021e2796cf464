#include "core/design/bill_of_works.h"

#include <set>

#include "core/common/new_findings.h"
#include "core/common/units.h"
#include "core/design/works.h"
#include "core/system/consumption.h"

namespace nascente {
namespace {

class WorksBiller {
public:
    WorksBiller(const System& system, const Parameters& parameters, Bill& bill)
        : system_(system), parameters_(parameters), bill_(bill) {}

    void run() {
        Findings refusals;
        try {
            works_ = design_works(system_, parameters_);
            refusals = works_.refusals;
        } catch (const InputError& error) {
            refusals = error.findings();
        }
        for (const Source& source : system_.sources) {
            if (!system_.nodes[source.node].existing)
                bill_.add({BillItem::source, 1, source_price(prices_, source.type), source.node});
        }
        for (std::size_t i = 0; i < system_.tanks.size(); ++i) add_tank(i);
        for (const auto& [leg, design] : works_.legs) add_leg(works_.graph.legs[leg], design);
        for (const ZoneBooster& booster : works_.boosters)
            add_station(StationKind::booster, booster.link, booster.link, booster.station);
        for (std::size_t i = 0; i < system_.links.size(); ++i) {
            if (system_.network.links[i].kind == LinkKind::pump && !system_.links[i].existing &&
                !billed_.contains(i))
                bill_.add({BillItem::drawn_pump, 1, prices_.pump, i});
        }
        add_what_is_missing(refusals);
    }

private:
    void add_undesigned(BillItem item, std::size_t subject) {
        bill_.add({.item = item, .quantity = 1, .subject = subject, .to_be_designed = true});
    }

    /// A ready-made tank of that volume, if the list has one, leaves only its base to be built.
    void add_volume(BillItem item, double volume_m3, std::size_t subject) {
        const Itemised& itemised = prices_.itemised;
        const auto litres = static_cast<std::size_t>(std::lround(volume_m3 * litres_per_m3));
        const std::string vessel = "tank " + std::to_string(litres);
        const BillLine whole{item, volume_m3, prices_.tank_per_m3, subject};
        if (!itemised.tanks || itemised.find(vessel) == nullptr) return bill_.add(whole);
        bill_.add(whole, itemised, "tank_base");
        bill_.add({BillItem::vessel, 1, {}, subject, litres}, itemised, vessel);
    }

    void add_tank(std::size_t place) {
        const StorageTank& tank = system_.tanks[place];
        if (system_.nodes[tank.node].existing) return;
        const bool is_sized = !works_.tanks.empty() && works_.tanks[place].storage.mean_m3s > 0;
        const double volume_m3 =
            tank.volume_m3.value_or(is_sized ? works_.tanks[place].storage.commercial_m3 : 0);
        volume_m3 > 0 ? add_volume(BillItem::tank, volume_m3, tank.node)
                      : add_undesigned(BillItem::tank, tank.node);
        const double height_m = system_.nodes[tank.node].level_m.value_or(0);
        bill_.add({BillItem::tower, tank.has_range || !is_tower(height_m) ? 0 : height_m,
                   volume_m3 > 0 ? std::optional(tower_cost(prices_, 1, volume_m3)) : std::nullopt,
                   tank.node});
        bill_.add({BillItem::tank_fittings, 1, prices_.tank_fittings, tank.node});
    }

    void add_station(StationKind kind, std::size_t subject, std::optional<std::size_t> link,
                     const std::optional<Station>& station) {
        if (link) billed_.insert(*link);
        if (!station || station->total_head_m <= 0) return;
        const double flow_m3s = station->input.flow_m3s;
        const PumpChoice pump =
            station->best() != nullptr
                ? *station->best()
                : put_to_work(*station, {},
                              {flow_m3s, station->total_head_m, usual_pump_efficiency(flow_m3s)});
        if (station->best() == nullptr || station->input.installed)
            append_new(bill_.findings, {{.code = "pump_efficiency_assumed",
                                         .severity = Severity::assumption,
                                         .values = {{"percent", 100 * pump.duty.efficiency}}}});
        bill_.add({BillItem::energy, pump.kwh_a_year, prices_.energy_per_kwh, subject,
                   static_cast<std::size_t>(kind)});
        bill_.kwh_a_year += pump.kwh_a_year;
        if (link && system_.links[*link].existing) return;
        const auto add = [&](BillItem item, double price) {
            bill_.add({item, 1, price, subject, static_cast<std::size_t>(kind), pump});
        };
        add(BillItem::station, station_cost(prices_, prices_.itemised.list ? 0 : pump.motor_cv));
        for (const BillItem item : {BillItem::duty_pump, BillItem::standby_pump}) {
            if (prices_.itemised.list) add(item, prices_.pump_per_cv * pump.motor_cv);
        }
        const PipeSize& riser = station->catalog[station->suction_size];
        if (station->input.submersible)
            bill_.add({.item = BillItem::well_riser,
                       .quantity = station->suction.length_m,
                       .unit_price = riser.cost_per_m,
                       .subject = subject,
                       .size = riser},
                      prices_.itemised,
                      is_push_fit(riser) ? "riser " + std::to_string(std::lround(riser.nominal_mm)) : "");
    }

    void add_plant(const TreatmentPlant& plant, bool existing) {
        constexpr double kg_a_year_per_g_a_day = 0.365;
        const std::size_t subject = plant.sources.front();
        Findings findings = plant.findings;
        std::erase_if(findings, [](const Finding& finding) { return finding.severity > Severity::warning; });
        append_new(bill_.findings, findings);
        plant.chlorination
            ? bill_.add({BillItem::hypochlorite, plant.chlorination->product_g_day * kg_a_year_per_g_a_day,
                         prices_.hypochlorite_per_kg, subject})
            : bill_.add({BillItem::unknown_hypochlorite, 12, {}, subject});
        if (existing) return;
        bill_.add({BillItem::prefilter, plant.prefilter_m2, prices_.filter_per_m2, subject});
        if (plant.filter)
            bill_.add({BillItem::filters, plant.filter->units * plant.filter->unit_area_m2,
                       prices_.filter_per_m2, subject});
        if (plant.suitability == Suitability::unsuitable) add_undesigned(BillItem::coagulation, subject);
        if (plant.corrects_ph) add_undesigned(BillItem::ph_correction, subject);
        if (!plant.chlorination) return add_undesigned(BillItem::chlorination, subject);
        bill_.add({BillItem::chlorinator, 1, prices_.chlorinator, subject});
        add_volume(BillItem::contact_tank, plant.chlorination->commercial_m3, subject);
    }

    void add_leg(const SupplyLeg& leg, const LegDesign& design) {
        const Source* source = system_.source_at(leg.from);
        if (source == nullptr)
            add_station(StationKind::booster, leg.reaches.front().link, design.pump, design.station);
        if (source != nullptr)
            add_station(source->type == SourceType::well ? StationKind::well : StationKind::intake, leg.from,
                        design.pump, design.station);
        if (!design.plant) return;
        const std::optional<std::size_t> to_plant = reach_to_plant(system_, leg);
        const bool existing = to_plant && system_.nodes[leg.reaches[*to_plant].node].existing;
        add_plant(*design.plant, existing);
        if (!existing) {
            add_volume(BillItem::raw_tank, design.raw_tank_m3, design.plant->sources.front());
            add_volume(BillItem::sump, design.sump_m3, design.plant->sources.front());
        }
        add_station(StationKind::second_lift, leg.to(),
                    to_plant ? std::optional(leg.reaches[*to_plant + 1].link) : std::nullopt,
                    design.second_lift);
    }

    /// A source whose main cannot be sized still needs its treatment, and may need pumps.
    void add_what_is_missing(Findings refusals) {
        const auto is_raw = [](const Source& source) { return source.type != SourceType::connection; };
        if (system_.sources.empty() ||
            (system_.tanks.empty() && std::ranges::any_of(system_.sources, is_raw)))
            bill_.findings.push_back({.code = "bill_without_treatment", .severity = Severity::warning});
        if (system_.tanks.empty()) return;
        for (const Source& source : system_.sources) {
            const auto starts_there = [&](const auto& leg) {
                return works_.graph.legs[leg.first].from == source.node;
            };
            if (std::ranges::any_of(works_.legs, starts_there) || !is_raw(source) ||
                system_.nodes[source.node].existing)
                continue;
            if (refusals.empty()) refusals.push_back({.code = "no_supply_route"});
            try {
                add_plant(design_treatment(system_, {&source},
                                           design_flows(system_).treatment_m3s /
                                               static_cast<double>(system_.sources.size())),
                          false);
            } catch (const InputError& error) {
                bill_.add({BillItem::treatment, 1, {}, source.node});
                append_new(refusals, error.findings());
            }
        }
        if (refusals.empty()) return;
        if (!system_.sources.empty()) bill_.add({BillItem::pumps, 1});
        append_new(bill_.findings, {{.code = "cost_without_works", .severity = Severity::warning}});
        append_new(bill_.findings, InputError(refusals).findings_as(Severity::warning));
    }

    const System& system_;
    const Parameters& parameters_;
    const Prices& prices_ = parameters_.prices;
    Bill& bill_;
    WorksDesign works_;
    std::set<std::size_t> billed_;  ///< The links of the stations.
};

}  // namespace

void add_works(const System& system, const Parameters& parameters, Bill& bill) {
    WorksBiller(system, parameters, bill).run();
}

}  // namespace nascente
