#include "core/hydraulics/newton.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <numeric>
#include <utility>

namespace nascente {
namespace {

constexpr double converged_surplus_m3s = 1e-13;
/// What rounding may leave, as a share of the heads or flows concerned.
constexpr double rounding_share = 16 * std::numeric_limits<double>::epsilon();

constexpr int most_iterations = 100;
/// Full steps are fastest, but can circle round the corner of a pump's curve; later ones are cut back.
constexpr int undamped_iterations = 8;
constexpr int most_halvings = 20;

/// Solves `size` equations, each stored with its right-hand side last, and leaves the answers there.
/// The columns are diagonally dominant, so no pivoting is needed. `filled` is room to work in.
void eliminate(std::span<double> system, std::size_t size, std::vector<std::size_t>& filled) {
    const auto at = [&](std::size_t row, std::size_t column) -> double& {
        return system[row * (size + 1) + column];
    };
    // Where nearly all of a valve's flow comes straight back to its inlet, the pivot is lost in rounding.
    constexpr double least_pivot = 1e-15;
    for (std::size_t pivot = 0; pivot < size; ++pivot) {
        at(pivot, pivot) = std::max(at(pivot, pivot), least_pivot);
        filled.clear();
        for (std::size_t column = pivot + 1; column <= size; ++column) {
            if (at(pivot, column) != 0) filled.push_back(column);
        }
        for (std::size_t row = 0; row < size; ++row) {
            if (row == pivot || at(row, pivot) == 0) continue;
            const double factor = at(row, pivot) / at(pivot, pivot);
            for (const std::size_t column : filled) at(row, column) -= factor * at(pivot, column);
        }
    }
    for (std::size_t row = 0; row < size; ++row) at(row, size) /= at(row, row);
}

}  // namespace

Newton::Newton(const Network& network, const Elements& elements, const Partition& partition,
               Precision precision)
    : network_(network),
      elements_(elements),
      links_(partition.core_links),
      // A link has converged when its gap is under the first figure and is worth less flow than the second.
      converged_gap_m_(precision == Precision::full ? 1e-8 : 0.9 * energy_tolerance_m),
      converged_flow_m3s_(precision == Precision::full ? 1e-9 : 1e-6),
      bank_(elements, partition.core_links),
      gap_m_(links_.size()),
      step_m3s_(links_.size()) {
    const std::size_t size = partition.core_nodes.size();
    std::vector<std::size_t> place(network.nodes.size());
    for (std::size_t i = 0; i < size; ++i) place[partition.core_nodes[i]] = i;
    const auto joins_junctions = [&](const Link& link) {
        return !network.nodes[link.from].has_fixed_head() && !network.nodes[link.to].has_fixed_head();
    };

    std::vector<ConductanceMatrix::Edge> edges;
    for (const std::size_t i : links_) {
        const Link& link = network.links[i];
        if (joins_junctions(link)) edges.emplace_back(place[link.from], place[link.to]);
    }
    matrix_ = ConductanceMatrix(size, edges);

    arcs_.reserve(links_.size());
    for (const std::size_t i : links_) {
        const Link& link = network.links[i];
        if (link.kind == LinkKind::pump && link.pump_curve.empty())
            powered_arcs_.push_back(static_cast<Index>(arcs_.size()));
        Arc& arc = arcs_.emplace_back(Arc{matrix_.row_of(place[link.from]), matrix_.row_of(place[link.to])});
        if (joins_junctions(link)) arc.slot = matrix_.slot_of(arc.from, arc.to);
    }
    node_of_.resize(size);
    for (std::size_t i = 0; i < size; ++i)
        node_of_[matrix_.row_of(i)] = static_cast<Index>(partition.core_nodes[i]);
    for (auto* values : {&head_m_, &demand_m3s_, &step_m_, &scratch_}) values->resize(size);
    for (auto* rows : {&held_rows_, &given_rows_, &dry_rows_}) rows->reserve(size);
    is_held_.resize(size);
    idle_arcs_.reserve(arcs_.size());
    find_holders();
}

void Newton::find_holders() {
    std::multimap<Index, std::size_t> holder_at;
    for (std::size_t i = 0; i < arcs_.size(); ++i) {
        const Link& link = network_.links[links_[i]];
        if (link.kind != LinkKind::valve || link.valve_kind > ValveKind::pressure_sustaining) continue;
        const Arc& arc = arcs_[i];
        holders_.push_back(held_node(link) == link.to ? Holder{i, arc.to, arc.from, 1}
                                                      : Holder{i, arc.from, arc.to, -1});
        holder_at.emplace(holders_.back().held, holders_.size() - 1);
    }
    for (std::size_t i = 0; !holders_.empty() && i < arcs_.size(); ++i) {
        for (const auto& [row, far_row] :
             {std::pair(arcs_[i].from, arcs_[i].to), std::pair(arcs_[i].to, arcs_[i].from)}) {
            for (auto [entry, end] = holder_at.equal_range(row); entry != end; ++entry) {
                Holder& holder = holders_[entry->second];
                if (holder.arc == i) continue;
                holder.arcs.push_back(i);
                holder.of_neighbours.rows.push_back(far_row);
            }
        }
    }
    for (Holder& holder : holders_) {
        holder.of_free.rows = {holder.free};
        for (SparseColumn* column : {&holder.of_free, &holder.of_neighbours}) {
            column->rows = matrix_.reach(column->rows);
            column->values.resize(column->rows.size());
        }
    }
    active_.reserve(holders_.size());
    filled_columns_.reserve(holders_.size() + 1);
    valve_system_.reserve(holders_.size() * (holders_.size() + 1));
}

void Newton::take_states(const Solution& solution) {
    given_rows_.clear();
    dry_rows_.clear();
    for (Index row = 0; row < node_of_.size(); ++row) {
        const bool is_dry = std::isnan(solution.head_m[node_of_[row]]);
        is_held_[row] = is_dry || network_.nodes[node_of_[row]].has_fixed_head();
        if (is_dry) dry_rows_.push_back(row);
        if (is_held_[row]) given_rows_.push_back(row);
    }
    held_rows_ = given_rows_;
    active_.clear();
    for (Holder& holder : holders_) {
        if (solution.state[links_[holder.arc]] != LinkState::active) continue;
        active_.push_back(&holder);
        held_rows_.push_back(holder.held);
        is_held_[holder.held] = true;
    }
    // A valve's flow depends on those below it. With the lowest first, their equations are nearly triangular.
    std::ranges::sort(active_, {}, [&](const Holder* holder) {
        return std::pair(held_head_m(network_, network_.links[links_[holder->arc]]), holder->arc);
    });
    idle_arcs_.clear();
    for (Index i = 0; i < arcs_.size(); ++i) {
        Arc& arc = arcs_[i];
        if (solution.state[links_[i]] != LinkState::open || std::isnan(solution.head_m[node_of_[arc.from]]))
            idle_arcs_.push_back(i);
        arc.target = is_held_[arc.from] ? matrix_.ground_slot(arc.to)
                     : is_held_[arc.to] ? matrix_.ground_slot(arc.from)
                                        : arc.slot;
    }
}

void Newton::load(std::span<const double> demand_m3s, const Solution& solution) {
    for (std::size_t row = 0; row < node_of_.size(); ++row) {
        head_m_[row] = solution.head_m[node_of_[row]];
        demand_m3s_[row] = demand_m3s[node_of_[row]];
    }
    for (const Index row : dry_rows_) head_m_[row] = 0;
    for (std::size_t i = 0; i < arcs_.size(); ++i) bank_.flow_m3s[i] = solution.flow_m3s[links_[i]];
    for (const Index i : powered_arcs_) {
        if (bank_.flow_m3s[i] <= 0) bank_.flow_m3s[i] = elements_.typical_flow_m3s(links_[i]);
    }
    for (const Index i : idle_arcs_) {
        const std::size_t link = links_[i];
        if (solution.state[link] != LinkState::active) {
            bank_.flow_m3s[i] = 0;
        } else if (elements_.gate(link).holds == Gate::Holds::flow) {
            bank_.flow_m3s[i] = network_.links[link].valve_setting;
        }
    }
    for (const Holder* holder : active_)
        head_m_[holder->held] = held_head_m(network_, network_.links[links_[holder->arc]]);
}

void Newton::store(Solution& solution) const {
    for (std::size_t row = 0; row < node_of_.size(); ++row) solution.head_m[node_of_[row]] = head_m_[row];
    for (const Index row : dry_rows_)
        solution.head_m[node_of_[row]] = std::numeric_limits<double>::quiet_NaN();
    for (std::size_t i = 0; i < arcs_.size(); ++i) {
        // What rounding leaves of no flow would otherwise be drawn with an arrow.
        solution.flow_m3s[links_[i]] =
            std::abs(bank_.flow_m3s[i]) < converged_surplus_m3s ? 0 : bank_.flow_m3s[i];
    }
}

Newton::Misfit Newton::evaluate_laws() {
    bank_.evaluate();
    for (std::size_t i = 0; i < arcs_.size(); ++i)
        gap_m_[i] = head_m_[arcs_[i].from] - head_m_[arcs_[i].to] - bank_.loss_m[i];
    for (const Index i : idle_arcs_) gap_m_[i] = bank_.conductance[i] = 0;
    const auto is_met = [&](std::size_t i) {
        const double gap_m = std::abs(gap_m_[i]);
        if (gap_m <= converged_gap_m_ && gap_m * bank_.conductance[i] <= converged_flow_m3s_) return true;
        const double over_m =
            gap_m - rounding_share * (1 + std::abs(head_m_[arcs_[i].from]) + std::abs(head_m_[arcs_[i].to]));
        return over_m <= converged_gap_m_ && over_m * bank_.conductance[i] <= converged_flow_m3s_;
    };
    Misfit misfit;
    for (std::size_t i = 0; misfit.is_met && i < arcs_.size(); ++i) misfit.is_met = is_met(i);
    if (!misfit.is_met)
        misfit.squares_m2 = std::transform_reduce(gap_m_.begin(), gap_m_.end(), gap_m_.begin(), 0.0);
    return misfit;
}

bool Newton::is_mass_balanced() {
    step_m_ = demand_m3s_;
    for (std::size_t i = 0; i < arcs_.size(); ++i) {
        step_m_[arcs_[i].from] += bank_.flow_m3s[i];
        step_m_[arcs_[i].to] -= bank_.flow_m3s[i];
    }
    for (const Index row : given_rows_) step_m_[row] = 0;
    const auto is_within = [&](double allowed_m3s) {
        return std::ranges::all_of(step_m_,
                                   [=](double lack_m3s) { return std::abs(lack_m3s) <= allowed_m3s; });
    };
    if (is_within(converged_flow_m3s_ * 1e-4)) return true;
    const auto size = [](double flow_m3s) { return std::abs(flow_m3s); };
    return !arcs_.empty() && is_within(converged_surplus_m3s +
                                       rounding_share * size(std::ranges::max(bank_.flow_m3s, {}, size)));
}

/// The tangent at rest is nearly flat and would overshoot, so the first step follows a chord. Unlike
/// a guessed flow it favours no direction, and leaves still water still.
void Newton::start_resting_links() {
    for (std::size_t i = 0; i < arcs_.size(); ++i) {
        if (bank_.flow_m3s[i] != 0 || bank_.conductance[i] == 0) continue;
        const double flow_m3s = elements_.typical_flow_m3s(links_[i]);
        const double chord = (elements_.at(links_[i], flow_m3s).loss_m - bank_.loss_m[i]) / flow_m3s;
        bank_.conductance[i] = 1 / std::max(chord, LinkBank::least_gradient_sm2);
    }
}

/// Fills the matrix, and puts into `step_m_` the surplus that each row would have if no head moved.
void Newton::assemble() {
    matrix_.clear();
    std::transform(demand_m3s_.begin(), demand_m3s_.end(), step_m_.begin(), std::negate());
    for (std::size_t i = 0; i < arcs_.size(); ++i) {
        const Arc arc = arcs_[i];
        const double conductance = bank_.conductance[i];
        const double flow_m3s = bank_.flow_m3s[i] + conductance * gap_m_[i];
        step_m_[arc.from] -= flow_m3s;
        step_m_[arc.to] += flow_m3s;
        matrix_.add(arc.target, conductance);
    }
    const std::size_t count = active_.size();
    valve_system_.assign(count * (count + 1), 0);
    for (std::size_t valve = 0; valve < count; ++valve)
        valve_system_[valve * (count + 1) + count] = -step_m_[active_[valve]->held];
    for (const Index row : held_rows_) {
        matrix_.add(matrix_.ground_slot(row), 1);
        step_m_[row] = 0;
    }
}

void Newton::lay_trails(Holder& holder) {
    const auto lay = [&](SparseColumn& column) {
        matrix_.carry(column.rows, scratch_);
        column.last = 0;
        for (std::size_t i = 0; i < column.rows.size(); ++i) {
            column.values[i] = std::exchange(scratch_[column.rows[i]], 0);
            if (column.values[i] != 0) column.last = column.rows[i];
        }
    };
    scratch_[holder.free] = is_held_[holder.free] ? 0 : 1;
    lay(holder.of_free);
    for (const std::size_t arc : holder.arcs) {
        const Index far_row = arcs_[arc].from == holder.held ? arcs_[arc].to : arcs_[arc].from;
        if (!is_held_[far_row]) scratch_[far_row] += bank_.conductance[arc];
    }
    lay(holder.of_neighbours);
}

/// An active valve passes whatever balances the row that it holds, and takes that from its other end, which
/// may in turn move the flows at any held row. Solving for all the valves at once (a Schur complement) keeps
/// the convergence quadratic where a valve has a bypass; lagging their flows by a step would not.
void Newton::solve_valve_flows() {
    const std::size_t count = active_.size();
    const auto at = [&](std::size_t valve, std::size_t column) -> double& {
        return valve_system_[valve * (count + 1) + column];
    };
    for (Holder* holder : active_) lay_trails(*holder);
    for (std::size_t valve = 0; valve < count; ++valve) {
        const SparseColumn& around = active_[valve]->of_neighbours;
        for (std::size_t i = 0; i < around.rows.size(); ++i) {
            scratch_[around.rows[i]] = around.values[i] * matrix_.inverse_pivot(around.rows[i]);
            at(valve, count) -= scratch_[around.rows[i]] * step_m_[around.rows[i]];
        }
        at(valve, valve) = 1;
        for (std::size_t other = 0; other < count; ++other) {
            const SparseColumn& drawn = active_[other]->of_free;
            double returned = active_[other]->free == active_[valve]->held ? 1 : 0;
            // Every column in a zone ends at its last row, and one from another zone never gets there.
            const bool may_meet = scratch_[drawn.last] != 0;
            for (std::size_t i = 0; may_meet && i < drawn.rows.size(); ++i)
                returned += scratch_[drawn.rows[i]] * drawn.values[i];
            at(valve, other) -= returned;
        }
        for (const Index row : around.rows) scratch_[row] = 0;
    }
    eliminate(valve_system_, count, filled_columns_);
    for (std::size_t valve = 0; valve < count; ++valve) {
        const SparseColumn& drawn = active_[valve]->of_free;
        for (std::size_t i = 0; i < drawn.rows.size(); ++i)
            step_m_[drawn.rows[i]] -= at(valve, count) * drawn.values[i];
    }
}

void Newton::find_step() {
    assemble();
    matrix_.factorise(step_m_);
    solve_valve_flows();
    matrix_.finish(step_m_);
    for (std::size_t i = 0; i < arcs_.size(); ++i)
        step_m3s_[i] = bank_.conductance[i] * (gap_m_[i] + (step_m_[arcs_[i].from] - step_m_[arcs_[i].to]));
    for (std::size_t valve = 0; valve < active_.size(); ++valve)
        step_m3s_[active_[valve]->arc] =
            active_[valve]->sign * valve_system_[(valve + 1) * (active_.size() + 1) - 1];
    // From above, the tangent of power over flow overshoots through zero.
    constexpr double greatest_fall = 0.75;
    for (const Index i : powered_arcs_) {
        if (elements_.pump(links_[i]).covers(bank_.flow_m3s[i]))
            step_m3s_[i] = std::max(step_m3s_[i], -greatest_fall * bank_.flow_m3s[i]);
    }
}

void Newton::move(double share) {
    for (std::size_t row = 0; row < head_m_.size(); ++row) head_m_[row] += share * step_m_[row];
    for (std::size_t i = 0; i < arcs_.size(); ++i) bank_.flow_m3s[i] += share * step_m3s_[i];
}

bool Newton::balance(std::span<const double> demand_m3s, Solution& solution, bool restated) {
    if (restated) take_states(solution);
    load(demand_m3s, solution);
    Misfit misfit = evaluate_laws();
    bool converged = misfit.is_met && is_mass_balanced();
    if (!converged) start_resting_links();
    for (int iteration = 0; !converged && iteration < most_iterations; ++iteration) {
        ++solution.iterations;
        const double before_m2 = misfit.squares_m2;
        find_step();
        move(1);
        misfit = evaluate_laws();
        double share = 1;
        for (int halving = 0; iteration >= undamped_iterations && halving < most_halvings; ++halving) {
            if (misfit.is_met || misfit.squares_m2 < std::max(before_m2 * (1 - share / 2),
                                                              converged_gap_m_ * converged_gap_m_))
                break;
            share /= 2;
            move(-share);
            misfit = evaluate_laws();
        }
        if (!std::isfinite(misfit.squares_m2)) break;
        converged = misfit.is_met && is_mass_balanced();
    }
    store(solution);
    return converged;
}

}  // namespace nascente
