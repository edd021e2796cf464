#include "core/least_cost/forest.h"

#include <algorithm>
#include <cmath>
#include <queue>

#include "core/hydraulics/branches.h"

namespace nascente {
namespace {

/// Takes in the node of least key next. `key(that of the feeding node, link)` makes it Dijkstra's or Prim's.
template <class Key>
Forest grown_forest(const CostModel& model, Key key) {
    const Network& network = model.network();
    Forest forest{.feeder = std::vector(network.nodes.size(), Forest::no_link)};
    std::vector<double> keys(network.nodes.size(), HUGE_VAL);
    std::vector<bool> taken(keys.size());
    using Entry = std::pair<double, std::size_t>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    for (std::size_t node = 0; node < keys.size(); ++node) {
        if (network.nodes[node].has_fixed_head()) queue.emplace(keys[node] = -HUGE_VAL, node);
    }
    for (; !queue.empty();) {
        const std::size_t node = queue.top().second;
        queue.pop();
        if (taken[node]) continue;
        taken[node] = true;
        forest.order.push_back(node);
        for (const Neighbour& next : model.adjacency.at(node)) {
            const Gate gate = model.elements.gate(next.link);
            const double offered = key(keys[node], next.link);
            if (taken[next.node] || !(next.outgoing ? gate.forward : gate.backward) ||
                offered >= keys[next.node])
                continue;
            forest.feeder[next.node] = next.link;
            queue.emplace(keys[next.node] = offered, next.node);
        }
    }
    for (std::size_t node = 0; node < keys.size(); ++node) {
        if (!taken[node]) forest.order.push_back(node);
    }
    return forest;
}

/// Those that carry the flow, which is positive towards the node that the link feeds.
std::vector<TreeOption> tree_options(const CostModel& model, std::size_t link, double flow_m3s, double sign) {
    const std::vector<CostModel::Option>& sizes = model.options[link];
    if (sizes.empty()) return {{.loss_m = sign * model.elements.at(link, sign * flow_m3s).loss_m}};
    const std::uint16_t cheapest = model.cheapest_carrying(link, flow_m3s);
    std::vector<TreeOption> options;
    for (std::size_t step = 0; step < sizes.size(); ++step) {
        if (step != cheapest && std::abs(flow_m3s) > sizes[step].capacity_m3s) continue;
        options.push_back({.loss_m = sizes[step].law.at(flow_m3s).loss_m,
                           .cost = sizes[step].cost,
                           .name = static_cast<std::uint16_t>(step)});
    }
    return options;
}

/// Makes each option ask for the head at its inlet that clears the link's summits.
void clear_summits(const CostModel& model, std::size_t link, bool forward, double top_m,
                   BeyondReach beyond_reach, std::vector<TreeOption>& options) {
    const double least_loss_m = std::ranges::min(options, {}, &TreeOption::loss_m).loss_m;
    const auto link_of = [](const HeadNeed& summit) { return *summit.link; };
    for (const HeadNeed& summit : std::ranges::equal_range(model.summits, link, {}, link_of)) {
        const double along = forward ? summit.fraction : 1 - summit.fraction;
        const double reach_m = top_m - along * least_loss_m;
        if (summit.head_m > reach_m + head_slack_m && beyond_reach == BeyondReach::give_up) continue;
        for (TreeOption& option : options)
            option.floor_m =
                std::max(option.floor_m, std::min(summit.head_m, reach_m) + along * option.loss_m);
    }
}

}  // namespace

std::optional<Forest> branched_forest(const CostModel& model) {
    const std::vector<Branch> branches = fixed_flow_branches(model.network());
    Forest forest{.feeder = std::vector(model.need_m.size(), Forest::no_link)};
    std::vector<bool> on_branch(model.options.size());
    for (const Branch& branch : branches) {
        forest.feeder[branch.tip] = branch.link;
        on_branch[branch.link] = true;
    }
    for (const std::size_t link : model.sizable) {
        if (!on_branch[link] && !model.elements.gate(link).is_shut()) return std::nullopt;
    }
    for (std::size_t node = 0; node < forest.feeder.size(); ++node) {
        if (forest.feeder[node] == Forest::no_link) forest.order.push_back(node);
    }
    for (std::size_t i = branches.size(); i-- > 0;) forest.order.push_back(branches[i].tip);
    return forest;
}

Forest shortest_forest(const CostModel& model, const std::vector<double>& lengths) {
    return grown_forest(
        model, [&](double so_far, std::size_t link) { return std::max(so_far, 0.0) + lengths[link]; });
}

Forest heaviest_forest(const CostModel& model, const std::vector<double>& weights) {
    return grown_forest(model, [&](double /*so_far*/, std::size_t link) { return -weights[link]; });
}

void reroute(const CostModel& model, const Forest& forest, const std::vector<std::size_t>& chords,
             std::vector<double>& flow_m3s) {
    const std::vector<Link>& links = model.network().links;
    std::vector<double> lack_m3s(forest.feeder.size());
    for (const std::size_t chord : chords) {
        lack_m3s[links[chord].to] += flow_m3s[chord];
        lack_m3s[links[chord].from] -= flow_m3s[chord];
        flow_m3s[chord] = 0;
    }
    for (std::size_t i = forest.order.size(); i-- > 0;) {
        const std::size_t node = forest.order[i];
        const std::size_t link = forest.feeder[node];
        if (link == Forest::no_link) continue;
        flow_m3s[link] += links[link].to == node ? lack_m3s[node] : -lack_m3s[node];
        lack_m3s[far_end(links[link], node)] += lack_m3s[node];
    }
}

Tree tree_of(const CostModel& model, const Forest& forest, const ForestTask& task) {
    Tree tree;
    tree.reserve(forest.order.size());
    std::vector<std::size_t> place(forest.order.size());
    for (const std::size_t node : forest.order) {
        place[node] = tree.size();
        TreeNode& fed = tree.emplace_back();
        const std::size_t i = forest.feeder[node];
        if (i == Forest::no_link) {
            fed.top_m = std::isnan(task.head_m[node]) ? 0 : task.head_m[node];
            continue;
        }
        const Link& link = model.network().links[i];
        const double sign = link.to == node ? 1 : -1;
        fed.parent = place[far_end(link, node)];
        const double inlet_m = tree[fed.parent].top_m;
        fed.options = tree_options(model, i, sign * task.flow_m3s[i], sign);
        clear_summits(model, i, sign > 0, inlet_m, task.beyond_reach, fed.options);
        fed.top_m = inlet_m - std::ranges::min(fed.options, {}, &TreeOption::loss_m).loss_m;
        const Gate::Holds holds = sign > 0 ? model.elements.gate(i).holds : Gate::Holds::nothing;
        if (holds == Gate::Holds::outlet) fed.top_m = std::min(fed.top_m, held_head_m(model.network(), link));
        if (holds == Gate::Holds::inlet)
            fed.options.front().floor_m = std::min(inlet_m, held_head_m(model.network(), link));
        if (task.need_m[node] <= fed.top_m + head_slack_m || task.beyond_reach == BeyondReach::come_closest)
            fed.need_m = std::min(task.need_m[node], fed.top_m);
    }
    return tree;
}

void take_sizes(const Forest& forest, const TreeSizing& sizing, SizeSteps& steps) {
    for (std::size_t i = 0; i < forest.order.size(); ++i) {
        const std::size_t link = forest.feeder[forest.order[i]];
        if (link != Forest::no_link) steps[link] = sizing.names[i];
    }
}

}  // namespace nascente
