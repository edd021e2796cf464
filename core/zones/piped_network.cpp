#include "core/zones/piped_network.h"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

namespace nascente {
namespace {

Profile stretch_of(const Profile& ground, double from_m, double to_m) {
    Profile stretch{{0, ground_at(ground, from_m)}};
    for (const auto [chainage_m, elevation_m] : ground) {
        if (chainage_m > from_m && chainage_m < to_m) stretch.push_back({chainage_m - from_m, elevation_m});
    }
    stretch.push_back({to_m - from_m, ground_at(ground, to_m)});
    return stretch;
}

/// Cuts the pipe at `middle_m` from its start.
void cut_in_valve(PipedNetwork& piped, const ValveProposal& valve, double middle_m, double gap_m,
                  const std::string& number) {
    Network& network = piped.network;
    const Profile ground = ground_of(piped, valve.link);
    const double share = middle_m / ground.back().chainage_m;
    const Link whole = network.links[valve.link];
    PipeFacts facts = piped.pipes[valve.link];

    const std::size_t near = network.nodes.size();
    const std::size_t far = near + 1;
    const double near_draw_m3s = facts.draw_m3s * share / 2;
    const double far_draw_m3s = facts.draw_m3s * (1 - share) / 2;
    network.nodes.push_back({.id = whole.id + (valve.forward ? "/in" : "/out") + number,
                             .elevation_m = ground_at(ground, middle_m - gap_m / 2),
                             .demand_m3s = near_draw_m3s});
    network.nodes.push_back({.id = whole.id + (valve.forward ? "/out" : "/in") + number,
                             .elevation_m = ground_at(ground, middle_m + gap_m / 2),
                             .demand_m3s = far_draw_m3s});
    for (const auto& [end, moved_m3s] :
         {std::pair(whole.from, far_draw_m3s), std::pair(whole.to, near_draw_m3s)}) {
        Node& node = network.nodes[end];
        if (!node.has_fixed_head()) node.demand_m3s -= moved_m3s;
    }

    // Nobody is connected at a break-pressure tank's outlet, which has no pressure.
    if (Node& lower = network.nodes[valve.forward ? whole.to : whole.from];
        valve.setting_m == 0 && !lower.has_fixed_head())
        lower.demand_m3s += std::exchange(network.nodes[valve.forward ? far : near].demand_m3s, 0);
    network.links[valve.link].to = near;
    network.links[valve.link].length_m *= share;
    piped.pipes[valve.link].ground = stretch_of(ground, 0, middle_m - gap_m / 2);
    piped.pipes[valve.link].draw_m3s *= share;

    network.links.push_back({.id = whole.id + "/valve" + number,
                             .kind = LinkKind::valve,
                             .from = valve.forward ? near : far,
                             .to = valve.forward ? far : near,
                             .bore_m = whole.bore_m,
                             .valve_setting_m = valve.setting_m});
    piped.pipes.push_back({.serves_houses = false});

    network.links.push_back({.id = whole.id + "/" + number,
                             .from = far,
                             .to = whole.to,
                             .length_m = whole.length_m * (1 - share),
                             .bore_m = whole.bore_m,
                             .roughness = whole.roughness});
    facts.ground = stretch_of(ground, middle_m + gap_m / 2, ground.back().chainage_m);
    facts.draw_m3s *= 1 - share;
    piped.pipes.push_back(facts);
}

}  // namespace

Profile ground_of(const PipedNetwork& piped, std::size_t link) {
    const Profile& ground = piped.pipes[link].ground;
    if (ground.size() >= 2 && ground.back().chainage_m > 0) return ground;
    const Link& pipe = piped.network.links[link];
    return {{0, piped.network.nodes[pipe.from].elevation_m},
            {pipe.length_m, piped.network.nodes[pipe.to].elevation_m}};
}

double ground_at(const Profile& ground, double chainage_m) {
    const auto after = std::ranges::upper_bound(ground, chainage_m, {}, &ProfilePoint::chainage_m);
    if (after == ground.begin()) return ground.front().elevation_m;
    if (after == ground.end()) return ground.back().elevation_m;
    const ProfilePoint& before = *(after - 1);
    return std::lerp(before.elevation_m, after->elevation_m,
                     (chainage_m - before.chainage_m) / (after->chainage_m - before.chainage_m));
}

PipedNetwork with_valves(PipedNetwork piped, std::vector<ValveProposal> valves, double gap_m) {
    // From the far end of each pipe, so that its start stays where chainages count from.
    std::ranges::sort(valves, {}, [](const ValveProposal& v) { return std::pair(v.link, -v.fraction); });
    double length_m = 0;
    int number = 0;
    for (std::size_t i = 0; i < valves.size(); ++i) {
        if (i == 0 || valves[i].link != valves[i - 1].link) {
            length_m = ground_of(piped, valves[i].link).back().chainage_m;
            number = 0;
        }
        cut_in_valve(piped, valves[i], valves[i].fraction * length_m, gap_m, std::to_string(++number));
    }
    return piped;
}

double unserved_length_m(const Profile& ground, double loss_m, double least_pressure_m) {
    const auto spare_m = [&](const ProfilePoint& point) {
        return ground.front().elevation_m - loss_m * point.chainage_m / ground.back().chainage_m -
               point.elevation_m - least_pressure_m;
    };
    if (!(spare_m(ground.back()) >= 0)) return ground.back().chainage_m;
    for (std::size_t i = ground.size() - 1; i > 0; --i) {
        const double before_m = spare_m(ground[i - 1]);
        if (before_m < 0)
            return std::lerp(ground[i - 1].chainage_m, ground[i].chainage_m,
                             before_m / (before_m - spare_m(ground[i])));
    }
    return 0;
}

}  // namespace nascente
