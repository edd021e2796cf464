#include "core/least_cost/response.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/least_cost/walk.h"

namespace nascente {
namespace {

/// In m³/s for each metre. The least keeps a part behind a shut link solvable.
constexpr double least_conductance = 1e-12;
constexpr double most_conductance = 1e3;

constexpr double loaded_share = 0.6;
constexpr double near_summit_m = 10;

}  // namespace

SizeResponse::SizeResponse(const CostModel& model) : model_(model), all_rows_(model.need_m.size()) {
    const Network& network = model.network();
    const auto joins_junctions = [&](const Link& link) {
        return !network.nodes[link.from].has_fixed_head() && !network.nodes[link.to].has_fixed_head();
    };
    std::vector<ConductanceMatrix::Edge> edges;
    for (const Link& link : network.links) {
        if (joins_junctions(link)) edges.emplace_back(link.from, link.to);
    }
    matrix_ = ConductanceMatrix(all_rows_.size(), edges);
    std::iota(all_rows_.begin(), all_rows_.end(), 0);
    for (const Link& link : network.links) {
        Arc arc{matrix_.row_of(link.from), matrix_.row_of(link.to)};
        arc.slot = joins_junctions(link)
                       ? matrix_.slot_of(arc.from, arc.to)
                       : matrix_.ground_slot(network.nodes[link.from].has_fixed_head() ? arc.to : arc.from);
        arcs_.push_back(arc);
    }
    is_source_.resize(all_rows_.size());
    for (auto* values : {&need_m_, &head_m_, &trial_head_m_, &rise_m_}) values->resize(all_rows_.size());
    for (std::size_t node = 0; node < all_rows_.size(); ++node) {
        is_source_[matrix_.row_of(node)] = network.nodes[node].has_fixed_head();
        need_m_[matrix_.row_of(node)] = model.need_m[node];
    }
}

void SizeResponse::linearise(const SizeSteps& steps, const Solution& solution) {
    steps_ = steps;
    matrix_.clear();
    for (std::size_t node = 0; node < head_m_.size(); ++node) {
        head_m_[matrix_.row_of(node)] = std::isnan(solution.head_m[node]) ? 0 : solution.head_m[node];
        matrix_.add(matrix_.ground_slot(static_cast<Index>(node)), least_conductance);
    }
    for (std::size_t i = 0; i < arcs_.size(); ++i) {
        Arc& arc = arcs_[i];
        arc.flow_m3s = solution.flow_m3s[i];
        if (solution.state[i] != LinkState::open) {
            arc.conductance = 0;
            if (solution.state[i] == LinkState::active &&
                model_.elements.gate(i).holds == Gate::Holds::outlet)
                matrix_.add(matrix_.ground_slot(arc.to), most_conductance);
            continue;
        }
        const double fall_m = head_m_[arc.from] - head_m_[arc.to];
        const double conductance = model_.options[i].empty()
                                       ? 1 / model_.elements.at(i, arc.flow_m3s).gradient_sm2
                                       : arc.flow_m3s / (2 * fall_m);
        arc.conductance = conductance > 0 && conductance < most_conductance ? conductance : most_conductance;
        matrix_.add(arc.slot, arc.conductance);
    }
    std::ranges::fill(rise_m_, 0.0);
    matrix_.factorise(rise_m_);

    loaded_links_.clear();
    for (const std::size_t link : model_.limited) {
        if (std::abs(arcs_[link].flow_m3s) > loaded_share * model_.capacity_m3s(link, steps[link]))
            loaded_links_.push_back(link);
    }
    near_summits_.clear();
    for (const HeadNeed& summit : model_.summits) {
        if (summit.lack_m(solution) > -near_summit_m) near_summits_.push_back(&summit);
    }
}

double SizeResponse::apply(const SizeChange& change) {
    const Arc& arc = arcs_[change.link];
    std::ranges::fill(rise_m_, 0.0);
    rise_m_[arc.from] = is_source_[arc.from] ? 0 : 1;
    rise_m_[arc.to] = is_source_[arc.to] ? 0 : -1;
    matrix_.carry(all_rows_, rise_m_);
    matrix_.finish(rise_m_);
    const double resistance = rise_m_[arc.from] - rise_m_[arc.to];
    const std::vector<CostModel::Option>& options = model_.options[change.link];
    const double ratio = options[change.step].resistance / options[steps_[change.link]].resistance;
    if (arc.conductance == 0) return 0;
    if (!(resistance > 0)) return arc.flow_m3s / std::sqrt(ratio);

    // The rest of the network passes `bypass` times the pipe's flow for a doubling of its loss.
    const double bypass = std::max(0.0, 1 / (resistance * arc.conductance) - 1) / 2;
    const double kept = 2 * (1 + bypass) / (1 + std::sqrt(1 + 4 * bypass * ratio * (1 + bypass)));
    const double scale = (ratio * kept * kept - 1) * (head_m_[arc.from] - head_m_[arc.to]) / resistance;
    for (std::size_t row = 0; row < rise_m_.size(); ++row) trial_head_m_[row] += scale * rise_m_[row];
    return kept * arc.flow_m3s;
}

double SizeResponse::shortfall_after_m(std::span<const SizeChange> changes) {
    trial_head_m_ = head_m_;
    double total_m = 0;
    for (const SizeChange& change : changes)
        total_m += overload_m(apply(change), model_.capacity_m3s(change.link, change.step));
    for (std::size_t row = 0; row < need_m_.size(); ++row) {
        if (need_m_[row] > trial_head_m_[row]) total_m += need_m_[row] - trial_head_m_[row];
    }
    for (const std::size_t link : loaded_links_) {
        if (std::ranges::find(changes, link, &SizeChange::link) != changes.end()) continue;
        const Arc& arc = arcs_[link];
        const double steeper_m =
            trial_head_m_[arc.from] - trial_head_m_[arc.to] - (head_m_[arc.from] - head_m_[arc.to]);
        total_m +=
            overload_m(arc.flow_m3s + arc.conductance * steeper_m, model_.capacity_m3s(link, steps_[link]));
    }
    for (const HeadNeed* summit : near_summits_) {
        total_m += std::max(
            0.0, summit->head_m - std::lerp(trial_head_m_[matrix_.row_of(summit->from)],
                                            trial_head_m_[matrix_.row_of(summit->to)], summit->fraction));
    }
    return total_m;
}

}  // namespace nascente
