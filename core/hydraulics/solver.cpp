#include "core/hydraulics/solver.h"

#include <cmath>
#include <stdexcept>
#include <utility>

#include "core/hydraulics/engine.h"
#include "core/network/validation.h"

namespace nascente {
namespace {

Network validated(Network network) {
    Findings faults = validate(network);
    if (!faults.empty()) throw InputError(std::move(faults));
    return network;
}

}  // namespace

Solver::Solver(Network network, const SolverOptions& options)
    : engine_(std::make_unique<Engine>(validated(std::move(network)), options)) {}
Solver::Solver(Solver&& other) noexcept = default;
Solver& Solver::operator=(Solver&& other) noexcept = default;
Solver::~Solver() = default;

const Network& Solver::network() const {
    return engine_->given();
}

void Solver::set_pipe(std::size_t link, double bore_m, const Roughness& roughness) {
    const Link& pipe = network().links.at(link);
    if (pipe.kind == LinkKind::pump) throw std::invalid_argument("A pump has no bore");
    if (!std::isfinite(bore_m) || bore_m <= 0)
        throw InputError(Finding{.code = "bad_bore", .links = {pipe.id}});
    if (!is_valid_roughness(roughness, bore_m, network().options))
        throw InputError(Finding{.code = code::bad_roughness, .links = {pipe.id}});
    engine_->change([&](Network& kept) {
        std::tie(kept.links[link].bore_m, kept.links[link].roughness) = std::tie(bore_m, roughness);
    });
    engine_->update_link(link);
}

void Solver::set_link(std::size_t link, LinkStatus status, double setting) {
    const Link& target = network().links.at(link);
    if (!engine_->is_switched(link)) throw std::invalid_argument("The link is not among the switched");
    if (!is_valid_setting(target, setting, network().options))
        throw InputError(Finding{.code = "bad_valve_setting", .links = {target.id}});
    engine_->change([&](Network& kept) {
        std::tie(kept.links[link].status, kept.links[link].*target.setting()) = std::tie(status, setting);
    });
    engine_->update_link(link);
}

void Solver::set_demand(std::size_t node, double demand_m3s) {
    const Node& target = network().nodes.at(node);
    if (!std::isfinite(demand_m3s)) throw InputError(Finding{.code = "bad_demand", .nodes = {target.id}});
    engine_->set_demand(node, demand_m3s);
}

void Solver::set_demands(std::span<const double> demand_m3s) {
    if (demand_m3s.size() != network().nodes.size()) throw std::invalid_argument("Each node needs a demand");
    for (std::size_t node = 0; node < demand_m3s.size(); ++node) {
        if (!std::isfinite(demand_m3s[node])) set_demand(node, demand_m3s[node]);
    }
    engine_->set_demands(demand_m3s);
}

void Solver::set_fixed_head(std::size_t node, double head_m) {
    const Node& target = network().nodes.at(node);
    if (!target.has_fixed_head()) throw std::invalid_argument("A junction has no fixed head");
    if (!std::isfinite(head_m))
        throw InputError(Finding{.code = "missing_water_level", .nodes = {target.id}});
    engine_->change([&](Network& kept) { kept.nodes[node].head_m = head_m; });
}

void Solver::set_tank_state(std::size_t node, bool full, bool empty) {
    const Node& tank = network().nodes.at(node);
    if (tank.full == full && tank.empty == empty) return;
    engine_->change([&](Network& kept) {
        std::tie(kept.nodes[node].full, kept.nodes[node].empty) = std::tie(full, empty);
    });
    engine_->update_links_at(node);
}

void Solver::set_elevation(std::size_t node, double elevation_m) {
    const Node& target = network().nodes.at(node);
    if (!std::isfinite(elevation_m))
        throw InputError(Finding{.code = "missing_elevation", .nodes = {target.id}});
    engine_->change([&](Network& kept) { kept.nodes[node].elevation_m = elevation_m; });
    engine_->update_elevation(node);
}

const Solution& Solver::solve() {
    return engine_->solve();
}

Solution solve(const Network& network) {
    return Solver(network).solve();
}

std::vector<double> static_heads_m(const Network& network) {
    Solver solver(network);
    for (std::size_t i = 0; i < network.nodes.size(); ++i) {
        const Node& node = network.nodes[i];
        solver.set_demand(i, 0);
        if (node.has_fixed_head()) solver.set_fixed_head(i, node.head_m + node.depth_m);
    }
    return solver.solve().head_m;
}

}  // namespace nascente
