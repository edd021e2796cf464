#include "core/design/supply.h"

#include <ranges>
#include <utility>

#include "core/common/units.h"
#include "core/design/stations.h"
#include "core/hydraulics/head_loss.h"

namespace nascente {
namespace {

/// Over the ground at a booster on a main, and at a fork or a meeting. Assumed.
constexpr double least_suction_m = 2;
constexpr double most_well_hours = 20;

/// The pump that is drawn at a leg's start, or the link that is laid there to be one.
std::optional<std::size_t> lift_of(const System& system, const SupplyLeg& leg) {
    const std::size_t first = leg.reaches.front().link;
    return system.links[first].role == Role::intake_pump || system.network.links[first].kind == LinkKind::pump
               ? std::optional(first)
               : std::nullopt;
}

class MainDesigner {
public:
    MainDesigner(const System& system, const Parameters& parameters, const SupplyGraph& graph,
                 const SupplyFlows& flows, std::size_t main, double start_m)
        : system_(system), parameters_(parameters), graph_(graph), flows_(flows), start_m_(start_m) {
        for (std::size_t i = main; i < graph.legs.size() && graph.legs[i].main == main; ++i)
            order_.push_back(i);
        for (const std::size_t i : order_) read_leg(i);
    }

    std::map<std::size_t, LegDesign> run() {
        // A stronger class has another bore, and so another surge, and a pump has another flow than gravity.
        // The pressures to bear only rise, and a leg that is once pumped stays so.
        while (size_legs()) {
        }
        lighten_classes();
        for (const std::size_t i : order_) conclude(i);
        return std::move(legs_);
    }

private:
    struct Choice {
        Main drawn;
        double borne_m = 0;
        bool pumped = false;
        bool settled = false;  ///< Its pipes keep the sizes that they have.
        double needs_m = 0;    ///< The head at its start.
    };

    [[nodiscard]] const Node& node(std::size_t index) const { return system_.network.nodes[index]; }
    [[nodiscard]] const Source* source_of(std::size_t leg) const {
        return system_.source_at(graph_.legs[leg].from);
    }
    [[nodiscard]] bool is_booster(std::size_t leg) const {
        const std::optional<std::size_t>& pump = legs_.at(leg).pump;
        return pump && system_.links[*pump].role != Role::intake_pump;
    }

    /// The works' own short links are left out: the station has its fittings.
    Main drawn_main(std::span<const Neighbour> reaches, LegDesign& design,
                    std::vector<Neighbour>& pipes) const {
        Main main{.cover_m = system_.limits.cover_m, .options = system_.network.options};
        for (const Neighbour& reach : reaches) {
            const Link& link = system_.network.links[reach.link];
            const PipeFacts& facts = system_.pipes[reach.link];
            if (link.kind == LinkKind::pump && !reach.outgoing)
                throw InputError(Finding{.code = "pump_faces_upstream", .links = {link.id}});
            if (system_.links[reach.link].role != Role::none || link.kind == LinkKind::pump) continue;
            if (link.kind != LinkKind::pipe || link.status == LinkStatus::closed)
                design.findings.push_back(
                    {.code = "main_has_device", .severity = Severity::warning, .links = {link.id}});
            if (link.kind != LinkKind::pipe) continue;
            if (!(link.length_m > 0) || (facts.locked && !(link.bore_m > 0)))
                throw InputError(Finding{.code = "main_pipe_incomplete", .links = {link.id}});
            pipes.push_back(reach);
            main.pipes.push_back({link, reach.outgoing ? facts.ground : reversed(facts.ground), facts.locked,
                                  facts.rating_m,
                                  wave_speed_ms({.material = system_.links[reach.link].material,
                                                 .nominal_mm = facts.nominal_mm.value_or(0),
                                                 .bore_m = link.bore_m,
                                                 .rating_m = facts.rating_m})});
        }
        return main;
    }

    void read_leg(std::size_t i) {
        const SupplyLeg& leg = graph_.legs[i];
        LegDesign& design = legs_[i] = {.mean_m3s = flows_.leg_m3s[i], .pump = lift_of(system_, leg)};
        const std::size_t last = reach_to_plant(system_, leg).value_or(leg.reaches.size() - 1);
        for (const std::size_t place : {leg.from, leg.reaches[last].node, leg.to()}) {
            if (std::isnan(node(place).elevation_m))
                throw InputError(Finding{.code = "works_without_elevation", .nodes = {node(place).id}});
        }
        if (!(design.mean_m3s > 0))
            throw InputError(
                Finding{.code = "main_carries_nothing", .nodes = {node(leg.from).id, node(leg.to()).id}});
        const Source* source = source_of(i);
        const bool is_well = source != nullptr && source->type == SourceType::well;
        if (is_well && !source->dynamic_depth_m)
            throw InputError(Finding{.code = "well_without_depth", .nodes = {node(leg.from).id}});
        Choice& choice =
            choices_[i] = {drawn_main(std::span(leg.reaches).first(last + 1), design, design.pipes)};
        // A booster that stands at its tank has no pipe but its own.
        if (choice.drawn.pipes.empty())
            choice.drawn.pipes.push_back(
                {.link = {.id = system_.network.links[leg.reaches[0].link].id, .length_m = 1}});
        for (const Neighbour& pipe : design.pipes)
            design.length_m += system_.network.links[pipe.link].length_m;
        const bool keeps_pump = design.pump && system_.pipes[*design.pump].locked &&
                                system_.network.links[*design.pump].kind == LinkKind::pump;
        choice.pumped = is_booster(i) || is_well || keeps_pump ||
                        (source != nullptr && source->supply == SupplyMode::pumped);
        if (leg.after.empty()) read_inlet(i, node(leg.reaches[last].node));
    }

    [[nodiscard]] std::vector<const Source*> raw_sources(std::size_t i) const {
        std::vector<const Source*> sources;
        for (const std::size_t origin : graph_.origins_of(i)) {
            if (source_of(origin) != nullptr && source_of(origin)->type != SourceType::connection)
                sources.push_back(source_of(origin));
        }
        return sources;
    }

    void read_inlet(std::size_t i, const Node& site) {
        LegDesign& design = legs_[i];
        const Node& tank = node(graph_.legs[i].to());
        design.top_water_m = tank.head_m + system_.tank_at(graph_.legs[i].to())->depth_m;
        design.end_head_m = design.top_water_m;
        const std::vector<const Source*> sources = raw_sources(i);
        if (sources.empty()) return;
        const double wash_factor =
            carries_unfiltered(system_, graph_, i) ? system_.demand.factors.treatment_factor : 1;
        design.plant = design_treatment(system_, sources, design.mean_m3s / wash_factor);
        if (!design.plant->filter) return;
        // Beside a tower the filters stand on the ground, and a second pump lifts the treated water. Beside a
        // tank on the ground they stand above it.
        design.end_head_m =
            is_tower(tank.head_m - tank.elevation_m)
                ? site.elevation_m
                : std::max(design.top_water_m + design.plant->source.treatment.head_m, site.elevation_m);
    }

    /// Whether a booster, or the leg's own pump, lifts all that it carries.
    [[nodiscard]] bool is_pumped_onward(std::size_t i) const {
        const SupplyLeg& leg = graph_.legs[i];
        return choices_.at(i).pumped || (leg.after.size() == 1 && is_booster(leg.after.front()));
    }

    void share_running_flows() {
        double running_m3s = 0;
        double mean_m3s = 0;
        std::size_t origins = 0;
        for (const std::size_t i : order_) {
            if (!graph_.legs[i].before.empty()) continue;
            running_m3s += legs_[i].needed_m3s =
                running_flow_m3s(system_, parameters_, graph_, flows_, i, is_pumped_onward(i));
            mean_m3s += legs_[i].mean_m3s;
            ++origins;
        }
        for (const std::size_t i : order_) {
            LegDesign& design = legs_[i];
            const std::vector<std::size_t> own = graph_.origins_of(i);
            if (!graph_.legs[i].before.empty()) {
                design.needed_m3s = own.size() == origins ? running_m3s * design.mean_m3s / mean_m3s : 0;
                for (const std::size_t origin : own)
                    design.needed_m3s += own.size() == origins ? 0 : legs_[origin].needed_m3s;
            }
            design.flow_m3s = design.needed_m3s;
        }
    }

    [[nodiscard]] double origin_head_m(std::size_t origin) const {
        const Node& start = node(graph_.legs[origin].from);
        return start.has_fixed_head() ? start.head_m : start_m_;
    }

    /// The least size that carries it by gravity. Behind a fork, each leg first gets its share of the fall.
    [[nodiscard]] std::optional<std::size_t> size_by_gravity(std::size_t i, Main main,
                                                             const Catalog& catalog) const {
        double highest_m = no_limit;
        double above_m = 0;
        for (const std::size_t origin : graph_.origins_of(i))
            highest_m = std::min(highest_m, origin_head_m(origin));
        for (std::size_t up = i; !graph_.legs[up].before.empty(); above_m += legs_.at(up).length_m) {
            up = graph_.legs[up].before.front();
            if (choices_.at(up).pumped) return std::nullopt;
        }
        const double length_m = legs_.at(i).length_m;
        for (const double share :
             {above_m > 0 ? length_m / (length_m + above_m) : 1, above_m > 0 ? 0.9 : 1}) {
            main.source_level_m = share == 1 ? highest_m : std::lerp(main.outlet_level_m, highest_m, share);
            if (const auto size = gravity_size(main, legs_.at(i).needed_m3s, catalog)) return size;
        }
        return std::nullopt;
    }

    /// From the tanks up: the size of a leg, and the head that it needs at its start. @returns whether it has
    /// turned out to need a pump.
    bool size_leg(std::size_t i) {
        const SupplyLeg& leg = graph_.legs[i];
        LegDesign& design = legs_[i];
        Choice& choice = choices_[i];
        if (!leg.after.empty()) design.end_head_m = node(leg.to()).elevation_m + least_suction_m;
        for (const std::size_t next : leg.after)
            design.end_head_m = std::max(design.end_head_m, choices_[next].needs_m);
        choice.drawn.outlet_level_m = design.end_head_m;
        const Catalog catalog = sizes_bearing(system_.catalog, choice.borne_m);
        const auto by_gravity = choice.pumped ? std::nullopt : size_by_gravity(i, choice.drawn, catalog);
        if (!choice.settled)
            design.size =
                catalog[by_gravity ? *by_gravity
                                   : size_for_bore(catalog, forchheimer_diameter_m(design.needed_m3s,
                                                                                   running_hours(design)))];
        if (!choice.settled && choice.pumped && parameters_.economic_mains)
            design.size = economic_size(choice.drawn, design, catalog);
        design.main = with_size(choice.drawn, design.size);
        choice.needs_m = is_booster(i) ? -no_limit : needed_head_m(design.main, design.needed_m3s);
        // A booster just after a source or a tank is the pump of that main, and may draw its water up.
        constexpr double beside_m = 30;
        const bool feeds_booster = is_pumped_onward(i) && design.length_m < beside_m;
        return leg.before.empty() && !by_gravity && !feeds_booster && !std::exchange(choice.pumped, true);
    }

    /// The one whose pipes and pumping cost least.
    [[nodiscard]] PipeSize economic_size(const Main& main, const LegDesign& design, Catalog catalog) const {
        const double per_m =
            lifting_cost_per_m(parameters_.prices, design.mean_m3s, parameters_.source.pump.motor_efficiency);
        const double least_m =
            narrowest_main_share * forchheimer_diameter_m(design.needed_m3s, running_hours(design));
        std::erase_if(catalog, [&](const PipeSize& size) { return size.bore_m < least_m; });
        return std::ranges::min(catalog, {}, [&](const PipeSize& size) {
            return size.cost_per_m * design.length_m +
                   per_m * needed_head_m(with_size(main, size), design.needed_m3s);
        });
    }

    static double running_hours(const LegDesign& design) {
        return std::min(24 * design.mean_m3s / design.needed_m3s, 24.0);
    }

    [[nodiscard]] Station station_of(std::size_t i) const {
        const LegDesign& design = legs_.at(i);
        const Source* source = source_of(i);
        const bool at_source = source != nullptr && source->type != SourceType::connection;
        StationInput input = at_source ? intake_station(*source, parameters_, design.needed_m3s, design.main)
                                       : booster_station(parameters_, design.needed_m3s, design.main,
                                                         node(graph_.legs[i].from).elevation_m);
        input.hours = running_hours(design);
        input.may_throttle = true;
        if (parameters_.economic_mains) input.delivery_bore_m = design.size.bore_m;
        // Where it shares its pipes with other flows, it must give just its own.
        const bool alone = order_.size() == 1 && node(graph_.legs[i].from).has_fixed_head();
        input.most_m3s = !alone              ? design.needed_m3s
                         : source != nullptr ? capacity_m3s(*source, parameters_)
                                             : no_limit;
        const Catalog catalog = sizes_bearing(system_.catalog, choices_.at(i).borne_m);
        if (auto installed = installed_station(system_, design.pump, input, catalog)) return *installed;
        return at_source ? design_intake_pump(input, catalog, parameters_)
                         : design_station(input, catalog, parameters_.pumps);
    }

    /// From the sources down: its pump, its heads and its surge.
    void lift_leg(std::size_t i) {
        const SupplyLeg& leg = graph_.legs[i];
        LegDesign& design = legs_[i];
        design.main.source_level_m =
            leg.before.empty() ? origin_head_m(i) : legs_[leg.before.front()].end_head_m;
        design.rest_m = leg.before.empty() ? resting_head_m(leg.from) : -no_limit;
        for (const std::size_t up : leg.before) design.rest_m = std::max(design.rest_m, legs_[up].rest_m);
        design.station.reset();
        double head_m = design.main.source_level_m;
        if (choices_[i].pumped) {
            const Station& station = design.station.emplace(station_of(i));
            design.main = station.input.main;
            design.flow_m3s = station.duty_m3s();
            design.rest_m = std::max(design.rest_m, needed_head_m(design.main, 0));
            head_m += station.duty_head_m() -
                      pipe_head_loss(station.suction, design.flow_m3s, design.main.options).loss_m;
        }
        // No valve ends a leg that alone feeds those after it.
        if (!leg.after.empty() && graph_.legs[leg.after.front()].before.size() == 1)
            design.end_head_m = head_m - main_loss_m(design.main, design.flow_m3s);
        design.surge = check_surge(design.main, design.flow_m3s, design.rest_m, design.greatest_head_m(),
                                   parameters_.wave_ms);
    }

    [[nodiscard]] double resting_head_m(std::size_t start) const {
        if (const StorageTank* tank = system_.tank_at(start)) return node(start).head_m + tank->depth_m;
        const ServiceArea* area = area_at(graph_, start);
        if (area == nullptr) return node(start).head_m;
        double head_m = start_m_;
        for (const std::size_t feeder : area->feeders) head_m = std::max(head_m, resting_head_m(feeder));
        return head_m;
    }

    /// @returns whether they must be sized again.
    bool size_legs() {
        share_running_flows();
        bool again = false;
        for (const std::size_t i : std::views::reverse(order_)) again = size_leg(i) || again;
        if (again) return true;
        for (const std::size_t i : order_) {
            lift_leg(i);
            const SurgeCheck& surge = legs_[i].surge;
            if (surge.greatest_m <= std::max(surge.rating_m, choices_[i].borne_m)) continue;
            choices_[i].borne_m = surge.greatest_m;
            again = true;
        }
        return again;
    }

    /// Each pipe takes the cheapest class that bears its own pressure, in a bore that is no less.
    void lighten_classes() {
        for (auto& [i, design] : legs_) design.sizes.assign(design.pipes.size(), design.size);
        const std::pair uniform(legs_, choices_);
        bool any = false;
        for (auto& [i, design] : legs_) {
            const std::vector<Profile> pressures = pressure_envelope(
                design.main, design.flow_m3s, design.rest_m + design.surge.surge_m, design.greatest_head_m());
            for (std::size_t k = 0; k < design.pipes.size(); ++k) {
                MainPipe& pipe = choices_[i].drawn.pipes[k];
                if (pipe.locked || pressures[k].empty()) continue;
                const Catalog bearing =
                    sizes_bearing(system_.catalog,
                                  std::ranges::max(pressures[k], {}, &ProfilePoint::elevation_m).elevation_m);
                const auto size =
                    std::ranges::lower_bound(bearing, design.size.bore_m, {}, &PipeSize::bore_m);
                if (size == bearing.end() || size->cost_per_m >= design.size.cost_per_m) continue;
                design.sizes[k] = *size;
                pipe = with_size({{pipe}}, *size).pipes.front();
                pipe.locked = any = true;
            }
            choices_[i].settled = true;
        }
        // The pump may give more through the wider pipes, and so raise the surge.
        if (any && size_legs()) std::tie(legs_, choices_) = uniform;
    }

    void add_second_lift(std::size_t i) {
        constexpr double level_run_m = 1.8;  // Carvalho's, besides the rise.
        constexpr double most_starts = 6;    // An hour. Assumed.
        const SupplyLeg& leg = graph_.legs[i];
        LegDesign& design = legs_[i];
        const TreatmentPlant& plant = design.plant.value();
        const double contact_m = design.end_head_m - plant.source.treatment.head_m;
        if (contact_m >= design.top_water_m - 1e-6) return;
        const auto onward =
            std::span(leg.reaches).subspan(reach_to_plant(system_, leg).value_or(leg.reaches.size() - 1) + 1);
        std::vector<Neighbour> pipes;
        Main main = drawn_main(onward, design, pipes);
        main.source_level_m = contact_m;
        main.outlet_level_m = design.top_water_m;
        double apart_m = 0;
        for (const Neighbour& reach : onward)
            apart_m += system_.links[reach.link].role != Role::none
                           ? std::fmax(system_.network.links[reach.link].length_m, 0)
                           : 0;
        main.pipes.push_back({.link = {.length_m = design.top_water_m - node(leg.to()).elevation_m +
                                                   std::max(level_run_m, apart_m)}});
        StationInput input =
            second_lift_station(plant.source, plant.flow_m3s * system_.demand.factors.peak_hour_factor, main);
        input.daily_m3 = plant.flow_m3s * seconds_per_day;
        input.may_throttle = true;
        const Catalog light = sizes_bearing(system_.catalog, 0);
        design.second_lift = installed_station(
            system_, onward.empty() ? std::nullopt : std::optional(onward.front().link), input, light);
        if (!design.second_lift) design.second_lift = design_station(input, light, parameters_.pumps);
        design.sump_m3 = parameters_.tanks_m3.round_up(
            most_starts_an_hour(design.second_lift->duty_m3s(), 1) / most_starts);
    }

    void set_timer(std::size_t i) {
        LegDesign& design = legs_[i];
        const Source* source = source_of(i);
        const double needed_h = 24 * design.mean_m3s / design.flow_m3s;
        const auto tell = [&](Finding finding) {
            finding.severity = Severity::warning;
            finding.nodes = {node(graph_.legs[i].from).id};
            finding.values = {{"hours", needed_h},
                              {"flow_lps", design.flow_m3s * litres_per_m3},
                              {"most_hours", most_well_hours}};
            design.findings.push_back(finding);
        };
        if (source != nullptr && source->type == SourceType::well && needed_h > most_well_hours + 0.05)
            tell({.code = "well_rests_little"});
        const double hours = timer_hours(system_, graph_, graph_.origins_of(i).front()).value_or(24);
        if (hours >= 24) return;
        if (needed_h > hours + 0.05) tell({.code = "timer_lengthened"});
        if (needed_h < 24)
            design.timer =
                PumpStation{.hours = std::max(hours, needed_h), .start_h = parameters_.source.pump.start_h};
    }

    void conclude(std::size_t i) {
        LegDesign& design = legs_[i];
        const SurgeCheck& surge = design.surge;
        if (surge.greatest_m > surge.rating_m) {
            design.findings.push_back(
                {.code = "surge_over_class",
                 .severity = Severity::failure,
                 .links = {surge.pipe},
                 .values = {{"pressure_m", surge.greatest_m},
                            {"surge_m", surge.surge_m},
                            {"rating_m", surge.rating_m},
                            {"needed_mpa", std::ceil(10 * surge.greatest_m / head_of_mpa(1)) / 10}}});
        }
        Finding serving{.code = "main_serves_houses", .severity = Severity::warning};
        for (const Neighbour& pipe : design.pipes) {
            if (system_.pipes[pipe.link].draw_m3s > 0)
                serving.links.push_back(system_.network.links[pipe.link].id);
        }
        if (!serving.links.empty()) design.findings.push_back(serving);
        if (design.station) set_timer(i);
        if (!design.plant) return;
        if (!design.plant->filter) {
            design.plant = design_treatment(system_, raw_sources(i), design.plant->flow_m3s, design.flow_m3s);
            return;
        }
        add_second_lift(i);
        double stopped_h = 0;
        for (const auto& [other, leg] : legs_)
            stopped_h = std::max(stopped_h, leg.timer ? 24 - leg.timer->hours.value() : 0);
        if (stopped_h > 0)
            design.raw_tank_m3 = parameters_.tanks_m3.round_up(design.mean_m3s * stopped_h *
                                                               seconds_per_hour / raw_tank_start_share);
    }

    const System& system_;
    const Parameters& parameters_;
    const SupplyGraph& graph_;
    const SupplyFlows& flows_;
    double start_m_;
    std::vector<std::size_t> order_;
    std::map<std::size_t, LegDesign> legs_;
    std::map<std::size_t, Choice> choices_;
};

}  // namespace

std::optional<std::size_t> reach_to_plant(const System& system, const SupplyLeg& leg) {
    const auto found = std::ranges::find(
        leg.reaches, Role::treatment, [&](const Neighbour& reach) { return system.nodes[reach.node].role; });
    return found == leg.reaches.end() ? std::nullopt
                                      : std::optional<std::size_t>(found - leg.reaches.begin());
}

std::map<std::size_t, LegDesign> design_main(const System& system, const Parameters& parameters,
                                             const SupplyGraph& graph, const SupplyFlows& flows,
                                             std::size_t main, double start_m) {
    return MainDesigner(system, parameters, graph, flows, main, start_m).run();
}

}  // namespace nascente
