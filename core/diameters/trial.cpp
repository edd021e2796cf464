#include "core/diameters/trial.h"

#include <cmath>

#include "core/hydraulics/branches.h"
#include "core/hydraulics/head_loss.h"

namespace nascente {
namespace {

/// Velocities closer than this differ by the solver's rounding alone.
constexpr double same_velocity_ms = 1e-6;

LinkSizes sizes_at(const SizeChoices& choices, const SizeTrial::Steps& steps) {
    LinkSizes sizes(choices.size());
    for (std::size_t i = 0; i < sizes.size(); ++i) {
        if (!choices[i].empty()) sizes[i] = choices[i][steps[i]];
    }
    return sizes;
}

}  // namespace

SizeTrial::SizeTrial(const SizingProblem& problem, const SizeChoices& choices)
    : problem_(problem),
      choices_(choices),
      steps_(choices.size()),
      solver_(with_sizes(problem, sizes_at(choices, steps_)).network),
      on_branch_(choices.size()),
      capacity_m3s_(choices.size(), no_limit),
      area_m2_(choices.size()) {
    for (const Branch& branch : fixed_flow_branches(network())) on_branch_[branch.link] = true;
    for (const PipeSize& size : problem.catalog)
        size_capacity_m3s_.push_back(capacity_m3s(size, problem.limits, network().options));
    for (std::size_t i = 0; i < choices.size(); ++i) {
        if (!choices[i].empty()) note_size(i);
    }
}

SizeTrial::Steps SizeTrial::widest_steps() const {
    Steps steps;
    for (const auto& sizes : choices_) steps.push_back(sizes.empty() ? 0 : sizes.size() - 1);
    return steps;
}

LinkSizes SizeTrial::sizes() const {
    return sizes_at(choices_, steps_);
}

double SizeTrial::step_cost(std::size_t link, std::size_t step) const {
    return network().links[link].length_m *
           (size_at(link, step + 1).cost_per_m - size_at(link, step).cost_per_m);
}

void SizeTrial::note_size(std::size_t link) {
    capacity_m3s_[link] = size_capacity_m3s_[choices_[link][steps_[link]]];
    area_m2_[link] = bore_area_m2(network().links[link].bore_m);
}

void SizeTrial::set_step(std::size_t link, std::size_t step) {
    if (step == steps_[link]) return;
    const PipeSize& size = size_at(link, step);
    solver_.set_pipe(link, size.bore_m, size.roughness);
    steps_[link] = step;
    note_size(link);
    heads_current_ = false;
    flows_current_ = flows_current_ && on_branch_[link];
}

void SizeTrial::set_steps(const Steps& steps) {
    for (std::size_t i = 0; i < steps.size(); ++i) set_step(i, steps[i]);
}

const Solution& SizeTrial::solution() {
    if (!heads_current_) solution_ = &solver_.solve();
    heads_current_ = flows_current_ = true;
    return *solution_;
}

const std::vector<double>& SizeTrial::flows() {
    return flows_current_ ? solution_->flow_m3s : solution().flow_m3s;
}

std::vector<double> SizeTrial::flows_with(const std::vector<double>& extra_m3s) {
    const auto draw = [&](double times) {
        for (std::size_t i = 0; i < extra_m3s.size(); ++i) {
            if (extra_m3s[i] != 0)
                solver_.set_demand(i, problem_.network.nodes[i].demand_m3s + times * extra_m3s[i]);
        }
    };
    heads_current_ = flows_current_ = false;
    draw(1);
    std::vector<double> flow_m3s = solver_.solve().flow_m3s;
    draw(0);
    return flow_m3s;
}

std::vector<std::size_t> SizeTrial::overloaded() {
    const std::vector<double>& flow_m3s = flows();
    std::vector<std::size_t> links;
    for (std::size_t i = 0; i < flow_m3s.size(); ++i) {
        if (std::abs(flow_m3s[i]) > capacity_m3s_[i]) links.push_back(i);
    }
    return links;
}

void SizeTrial::widen_overloaded(const Progress& progress) {
    if (excused_) return;
    // The number of steps is not known ahead; about one a pipe is usual.
    const auto usual_steps = static_cast<double>(steps_.size());
    for (std::size_t done = 0;; ++done) {
        progress.report(static_cast<double>(done) / (static_cast<double>(done) + usual_steps + 1));
        std::optional<std::size_t> fastest;
        double fastest_ms = -1;
        for (const std::size_t link : overloaded()) {
            const double speed_ms = std::abs(solution_->flow_m3s[link]) / area_m2_[link];
            if (speed_ms <= fastest_ms + same_velocity_ms || !can_widen(link)) continue;
            fastest = link;
            fastest_ms = speed_ms;
        }
        if (!fastest) return;
        set_step(*fastest, steps_[*fastest] + 1);
    }
}

}  // namespace nascente
