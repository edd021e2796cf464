#include "core/zones/stations.h"

#include <algorithm>
#include <cmath>

#include "core/network/topology.h"

namespace nascente::zones {
namespace {

/// A setting of 0 m stands for a break-pressure tank, so a valve holds at least this.
constexpr double least_setting_m = 1;

/// `ground` with points added, so that none is over `spacing_m` from the next.
Profile densified(const Profile& ground, double spacing_m) {
    constexpr double most_parts = 1000;
    Profile dense{ground.front()};
    for (std::size_t i = 1; i < ground.size(); ++i) {
        const ProfilePoint& a = ground[i - 1];
        const ProfilePoint& b = ground[i];
        const double parts =
            std::clamp(std::ceil((b.chainage_m - a.chainage_m) / spacing_m), 1.0, most_parts);
        for (int part = 1; part <= static_cast<int>(parts); ++part) {
            dense.push_back({std::lerp(a.chainage_m, b.chainage_m, part / parts),
                             std::lerp(a.elevation_m, b.elevation_m, part / parts)});
        }
    }
    return dense;
}

class StationBuilder {
public:
    StationBuilder(const PipedNetwork& piped, const Feeding& feeding,
                   const std::vector<double>& static_head_m, const Limits& limits,
                   const ValveOptions& options, double loss_factor)
        : piped_(piped),
          network_(piped.network),
          feeding_(feeding),
          static_head_m_(static_head_m),
          limits_(limits),
          options_(options),
          loss_factor_(loss_factor),
          service_(service_nodes(piped.network, piped.pipes)) {}

    StationGraph run() {
        add_nodes();
        const Adjacency adjacency(network_);
        std::vector<bool> done(network_.nodes.size());
        for (std::size_t i = feeding_.order.size(); i-- > 0;) {
            const std::size_t node = feeding_.order[i];
            for (const Neighbour& next : adjacency.at(node)) {
                if (done[next.node]) add_link(node, next);
            }
            done[node] = true;
            graph_.order.push_back(node);
        }
        std::ranges::stable_sort(graph_.order, {}, [&](std::size_t i) { return graph_.stations[i].need_m; });
        return std::move(graph_);
    }

private:
    [[nodiscard]] Station station_at(double ground_m, bool serves, double most_m, double rating_m,
                                     double rest_m) const {
        const double need_m = ground_m + (serves ? limits_.min_pressure_m : 0);
        return {.rest_m = rest_m,
                .ceilings_m = {serves ? ground_m + most_m : no_limit, ground_m + rating_m},
                .own_need_m = need_m,
                .need_m = need_m,
                .neediest = graph_.stations.size()};
    }

    void add_nodes() {
        const std::vector<double> most_m = most_at_rest_m(network_, piped_.pipes, limits_);
        for (std::size_t i = 0; i < network_.nodes.size(); ++i) {
            Station station = station_at(network_.nodes[i].elevation_m, service_[i], most_m[i], no_limit,
                                         std::fmax(static_head_m_[i], feeding_.head_m[i]));
            station.anchored = network_.nodes[i].has_fixed_head();
            // A valve on the way to a reservoir would cut the flow that fills it.
            if (station.anchored) station.need_m = station.own_need_m = no_limit;
            graph_.stations.push_back(station);
        }
        for (std::size_t i = 0; i < network_.links.size(); ++i) {
            const Link& link = network_.links[i];
            if (link.kind != LinkKind::pipe && link.status != LinkStatus::closed)
                graph_.stations[link.to].anchored = true;
            if (link.kind == LinkKind::valve && link.status != LinkStatus::closed && !link.reduces_pressure())
                graph_.stations[link.from].anchored = true;
            if (link.kind != LinkKind::pipe) continue;
            for (const std::size_t end : {link.from, link.to}) {
                double& ceiling_m = graph_.stations[end].ceilings_m[1];
                ceiling_m = std::min(ceiling_m, network_.nodes[end].elevation_m + piped_.pipes[i].rating_m);
            }
        }
    }

    void raise_need(std::size_t station, double need_m, std::size_t neediest) {
        Station& raised = graph_.stations[station];
        if (need_m <= raised.need_m) return;
        raised.need_m = need_m;
        raised.neediest = neediest;
    }

    void add_link(std::size_t node, const Neighbour& next) {
        const Link& link = network_.links[next.link];
        if (link.status == LinkStatus::closed) return;
        if (link.kind == LinkKind::pipe) {
            if (next.outgoing || link.status != LinkStatus::check) add_pipe(node, next);
        } else if (next.outgoing && link.reduces_pressure()) {
            const Station& outlet = graph_.stations[next.node];
            const double held_m = network_.nodes[next.node].elevation_m + link.valve_setting_m;
            raise_need(node, std::min(outlet.need_m, held_m), outlet.neediest);
        } else if (next.outgoing || (link.kind == LinkKind::valve && !link.reduces_pressure())) {
            // A pump keeps its suction head, and any other valve the heads that it works between.
            graph_.stations[node].own_need_m = feeding_.head_m[node];
            raise_need(node, feeding_.head_m[node], node);
        }
    }

    /// Walks up the pipe from its lower end, `next.node`.
    void add_pipe(std::size_t node, const Neighbour& next) {
        const PipeFacts& facts = piped_.pipes[next.link];
        Profile ground = densified(ground_of(piped_, next.link), options_.site_spacing_m);
        const double length_m = ground.back().chainage_m;
        if (!next.outgoing) ground = reversed(ground);
        const auto along = [&](double upper, double lower, double chainage_m) {
            return std::lerp(upper, lower, chainage_m / length_m);
        };
        const double upper_peak_m = feeding_.head_m[node];
        const double lower_peak_m = feeding_.head_m[next.node];
        const double slope = loss_factor_ * std::max(0.0, upper_peak_m - lower_peak_m) / length_m;
        const bool short_anyway = lower_peak_m < graph_.stations[next.node].own_need_m;
        const double gap_m = options_.gap_m;

        std::size_t below = next.node;
        // Just below a break-pressure tank nobody can have the minimum pressure: the pipe need only be full.
        double tank_need_m = graph_.stations[below].need_m + options_.margin_m;
        for (std::size_t i = ground.size() - 1; i-- > 0;) {
            const ProfilePoint& a = ground[i];
            const ProfilePoint& b = ground[i + 1];
            const auto point_at = [&](double chainage_m, double ground_m) {
                return station_at(
                    ground_m, facts.serves_houses, limits_.most_at_rest_m(facts.has_own_valves),
                    facts.rating_m,
                    along(graph_.stations[node].rest_m, graph_.stations[next.node].rest_m, chainage_m));
            };
            Reach reach{.link = next.link, .from = i == 0 ? node : graph_.stations.size(), .to = below};
            if (const double inlet_m = std::max(a.chainage_m, gap_m); inlet_m + 2 * gap_m <= b.chainage_m) {
                const double inlet_ground_m = ground_at(ground, inlet_m);
                const double outlet_ground_m = ground_at(ground, inlet_m + gap_m);
                const Station inlet = point_at(inlet_m, inlet_ground_m);
                const double loss_m = slope * (b.chainage_m - inlet_m - gap_m);
                const double outlet_need_m = point_at(inlet_m + gap_m, outlet_ground_m).need_m;
                const bool tank = options_.device == PressureBreak::tank;
                const double head_m =
                    tank ? outlet_ground_m
                         : options_.margin_m + std::max({graph_.stations[below].need_m + loss_m,
                                                         outlet_need_m, outlet_ground_m + least_setting_m});
                const double peak_m = along(upper_peak_m, lower_peak_m, inlet_m);
                const bool fed = short_anyway || peak_m >= std::max(inlet.need_m, outlet_need_m);
                const double middle = (inlet_m + gap_m / 2) / length_m;
                if (fed && head_m < inlet.rest_m && (!tank || head_m >= tank_need_m + loss_m)) {
                    reach.site = {.valve = {.link = next.link,
                                            .fraction = next.outgoing ? middle : 1 - middle,
                                            .forward = next.outgoing,
                                            .inlet_elevation_m = inlet_ground_m,
                                            .outlet_elevation_m = outlet_ground_m,
                                            .setting_m = head_m - outlet_ground_m},
                                  .peak_m = peak_m,
                                  .inlet_ceilings_m = inlet.ceilings_m};
                }
            }
            if (i > 0) {
                graph_.stations.push_back(point_at(a.chainage_m, a.elevation_m));
                graph_.stations.back().link = next.link;
                graph_.order.push_back(reach.from);
            }
            const double loss_m = slope * (b.chainage_m - a.chainage_m);
            raise_need(reach.from, graph_.stations[below].need_m + loss_m, graph_.stations[below].neediest);
            tank_need_m = std::max(tank_need_m + loss_m, a.elevation_m);
            below = reach.from;
            graph_.reaches.push_back(reach);
        }
    }

    const PipedNetwork& piped_;
    const Network& network_;
    const Feeding& feeding_;
    const std::vector<double>& static_head_m_;
    const Limits& limits_;
    const ValveOptions& options_;
    double loss_factor_;
    std::vector<bool> service_;
    StationGraph graph_;
};

}  // namespace

StationGraph make_stations(const PipedNetwork& piped, const Feeding& feeding,
                           const std::vector<double>& static_head_m, const Limits& limits,
                           const ValveOptions& options, double loss_factor) {
    return StationBuilder(piped, feeding, static_head_m, limits, options, loss_factor).run();
}

}  // namespace nascente::zones
