#include "core/diameters/head_needs.h"

#include <algorithm>

namespace nascente {

HeadNeeds head_needs(const SizingProblem& problem) {
    const Network& network = problem.network;
    const std::vector<bool> service = service_nodes(network, problem.pipes);
    HeadNeeds needs;
    for (std::size_t i = 0; i < network.nodes.size(); ++i) {
        const Node& node = network.nodes[i];
        const double least_m =
            problem.limits.min_pressure_m - (problem.relief_m.empty() ? 0 : problem.relief_m[i]);
        if (!node.has_fixed_head())
            needs.push_back({i, i, 0, node.elevation_m + (service[i] ? least_m : 0), {}});
    }
    for (std::size_t i = 0; i < network.links.size(); ++i) {
        const Link& link = network.links[i];
        const Profile& ground = problem.pipes[i].ground;
        for (std::size_t k = 1; k + 1 < ground.size(); ++k) {
            const double fraction = ground[k].chainage_m / ground.back().chainage_m;
            // The grade line is straight, so ground under the chord is safe while the ends are.
            if (ground[k].elevation_m >
                std::lerp(ground.front().elevation_m, ground.back().elevation_m, fraction))
                needs.push_back({link.from, link.to, fraction, ground[k].elevation_m, i});
        }
    }
    return needs;
}

Findings unserved_places(const Network& network, const HeadNeeds& needs, const Solution& sized,
                         const Solution& widest) {
    constexpr double least_shown_m = 0.005;
    HeadNeeds unmet = needs;
    std::erase_if(unmet, [&](const HeadNeed& need) { return !(need.lack_m(sized) > least_shown_m); });
    std::ranges::stable_sort(unmet, std::greater{}, [&](const HeadNeed& need) { return need.lack_m(sized); });
    std::vector<bool> named(network.links.size());
    Findings findings;
    for (const HeadNeed& need : unmet) {
        Finding finding{.code = code::no_size_serves_node, .nodes = {network.nodes[need.from].id}};
        if (need.link) {
            if (named[*need.link]) continue;
            named[*need.link] = true;
            finding = {.code = code::no_size_clears_summit,
                       .links = {network.links[*need.link].id},
                       .values = {{"fraction", need.fraction}}};
        }
        finding.severity = Severity::failure;
        finding.values["lack_m"] = need.lack_m(sized);
        finding.values["least_lack_m"] = std::clamp(need.lack_m(widest), 0.0, need.lack_m(sized));
        findings.push_back(finding);
    }
    return findings;
}

}  // namespace nascente
