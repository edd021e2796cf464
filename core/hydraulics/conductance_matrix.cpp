#include "core/hydraulics/conductance_matrix.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <tuple>

#include <Eigen/OrderingMethods>
#include <Eigen/SparseCore>

#include "core/hydraulics/vector_unit.h"

namespace nascente {
namespace {

/// The nodes in the order of their elimination.
Eigen::VectorXi minimum_degree_order(std::size_t node_count,
                                     const std::vector<ConductanceMatrix::Edge>& edges) {
    const int size = static_cast<int>(node_count);
    if (size <= 0) return {};
    std::vector<Eigen::Triplet<float>> entries;
    entries.reserve(node_count + edges.size());
    for (int i = 0; i < size; ++i) entries.emplace_back(i, i, 1.0F);
    for (const auto& [a, b] : edges) entries.emplace_back(static_cast<int>(a), static_cast<int>(b), 1.0F);
    Eigen::SparseMatrix<float> pattern(size, size);
    pattern.setFromTriplets(entries.begin(), entries.end());
    Eigen::AMDOrdering<int>::PermutationType order;
    Eigen::AMDOrdering<int>()(pattern, order);
    return order.indices();
}

using MatrixIndex = ConductanceMatrix::Index;
constexpr MatrixIndex no_row = UINT32_MAX;

/// Calls `visit(row, column)` for each entry of L, row by row, by climbing the elimination tree (Liu, 1986).
/// @returns each column's parent in that tree.
template <class Visit>
std::vector<MatrixIndex> visit_fill(const std::vector<MatrixIndex>& row_of,
                                    const std::vector<ConductanceMatrix::Edge>& edges, Visit visit) {
    const auto size = static_cast<MatrixIndex>(row_of.size());
    std::vector<MatrixIndex> start(size + std::size_t{1});
    for (const auto& [a, b] : edges) ++start[std::max(row_of[a], row_of[b])];
    std::partial_sum(start.begin(), start.end(), start.begin());
    std::vector<MatrixIndex> earlier(edges.size());
    for (const auto& [a, b] : edges)
        earlier[--start[std::max(row_of[a], row_of[b])]] = std::min(row_of[a], row_of[b]);
    std::vector<MatrixIndex> parent(size, no_row);
    std::vector<MatrixIndex> seen_by(size, no_row);
    for (MatrixIndex row = 0; row < size; ++row) {
        seen_by[row] = row;
        for (MatrixIndex edge = start[row]; edge < start[row + 1]; ++edge) {
            for (MatrixIndex column = earlier[edge]; seen_by[column] != row; column = parent[column]) {
                if (parent[column] == no_row) parent[column] = row;
                seen_by[column] = row;
                visit(row, column);
            }
        }
    }
    return parent;
}

}  // namespace

ConductanceMatrix::ConductanceMatrix(std::size_t node_count, const std::vector<Edge>& edges)
    : row_of_(node_count), pivots_(node_count), inverse_pivots_(node_count), work_(node_count) {
    constexpr Index most_thin_entries = 12;
    Index next_row = 0;
    for (const int node : minimum_degree_order(node_count, edges)) row_of_[node] = next_row++;
    std::vector<Index> count(node_count);
    const std::vector<Index> parent =
        visit_fill(row_of_, edges, [&](Index /*row*/, Index column) { ++count[column]; });

    // Any order that keeps each column before its parent has the same fill.
    std::vector<Index> height(node_count);
    for (Index column = 0; column < node_count; ++column) {
        if (count[column] > most_thin_entries) height[column] = no_row;
        if (height[column] != no_row) ++thin_columns_;
        if (parent[column] != no_row)
            height[parent[column]] =
                std::max(height[parent[column]], height[column] == no_row ? no_row : height[column] + 1);
    }
    std::vector<Index> order(node_count);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](Index column) {
        return std::tuple(height[column], height[column] == no_row ? 0 : count[column], column);
    });
    std::vector<Index> moved(node_count);
    column_start_.push_back(0);
    for (Index column = 0; column < node_count; ++column) {
        moved[order[column]] = column;
        column_start_.push_back(column_start_.back() + count[order[column]]);
    }
    for (Index& row : row_of_) row = moved[row];

    rows_.resize(column_start_.back());
    std::vector<Index> next = column_start_;
    visit_fill(row_of_, edges, [&](Index row, Index column) { rows_[next[column]++] = row; });
    values_.resize(rows_.size() + node_count);
    list_updates();
    list_panels();
}

void ConductanceMatrix::list_updates() {
    for (Index column = 0; column < thin_columns_; ++column) {
        for (Index a = column_start_[column]; a < column_start_[column + 1]; ++a) {
            for (Index b = a + 1; b < column_start_[column + 1]; ++b)
                updates_.push_back(slot_of(rows_[a], rows_[b]));
        }
    }
}

void ConductanceMatrix::list_panels() {
    const auto size = static_cast<Index>(row_of_.size());
    const auto length = [&](Index column) { return column_start_[column + 1] - column_start_[column]; };
    std::vector<std::vector<Panel>> of_group((size - thin_columns_ + group_size - 1) / group_size);
    for (Index first = thin_columns_, end = first; first < size; first = end) {
        do {
            ++end;
        } while (end < size && length(end - 1) == length(end) + 1 && rows_[column_start_[end - 1]] == end);
        for (Index offset = 0; offset < length(first); ++offset) {
            const Index group = (rows_[column_start_[first] + offset] - thin_columns_) / group_size;
            const Index group_start = thin_columns_ + group * group_size;
            if (group_start <= first) continue;
            std::vector<Panel>& panels = of_group[group];
            if (panels.empty() || panels.back().column != first)
                panels.push_back({first, std::min(end, group_start) - first, offset, 0});
            ++panels.back().count;
        }
        weights_.resize(std::max<std::size_t>(weights_.size(), end - first));
    }
    panel_start_.push_back(0);
    for (const std::vector<Panel>& panels : of_group) {
        panels_.insert(panels_.end(), panels.begin(), panels.end());
        panel_start_.push_back(static_cast<Index>(panels_.size()));
    }
}

ConductanceMatrix::Index ConductanceMatrix::slot_of(Index row, Index other_row) const {
    const auto [column, below] = std::minmax(row, other_row);
    const auto slot = std::lower_bound(rows_.begin() + column_start_[column],
                                       rows_.begin() + column_start_[column + 1], below);
    return static_cast<Index>(slot - rows_.begin());
}

void ConductanceMatrix::clear() {
    std::fill(values_.begin(), values_.end(), 0.0);
}

void ConductanceMatrix::eliminate_thin_columns(std::span<double> flows) {
    double* const values = values_.data();
    double* const ground = values + rows_.size();
    const Index* update = updates_.data();
    for (Index j = 0; j < thin_columns_; ++j) {
        const Index begin = column_start_[j];
        const Index end = column_start_[j + 1];
        const double to_ground = ground[j];
        const double flow = flows[j];
        const auto pass_on = [&](Index slot, double share) {
            values[slot] = share;
            ground[rows_[slot]] += share * to_ground;
            flows[rows_[slot]] += share * flow;
        };
        if (end - begin == 2) {  // A node along a pipe, which most are.
            const double first = values[begin];
            const double second = values[begin + 1];
            const double inverse = inverse_pivots_[j] = 1 / (to_ground + first + second);
            values[*update++] += first * inverse * second;
            pass_on(begin, first * inverse);
            pass_on(begin + 1, second * inverse);
            continue;
        }
        const double inverse = inverse_pivots_[j] =
            1 / std::accumulate(values + begin, values + end, to_ground);
        for (Index a = begin; a < end; ++a) {
            const double share = values[a] * inverse;
            for (Index b = a + 1; b < end; ++b) values[*update++] += share * values[b];
            pass_on(a, share);
        }
    }
}

/// Fills in a group of columns at once, side by side in `work_`, so that each entry of a panel is read once
/// for all of them. What it adds there outside a column's own rows is never read.
struct ConductanceMatrix::PanelKernel {
    NASCENTE_INLINE static void add_scaled(Group& sum, double factor, const Group& group) {
#if defined(__GNUC__)
        using Vector [[gnu::vector_size(sizeof(Group)), gnu::may_alias]] = double;
        reinterpret_cast<Vector&>(sum) += factor * reinterpret_cast<const Vector&>(group);
#else
        for (Index i = 0; i < group_size; ++i) sum.of[i] += factor * group.of[i];
#endif
    }

    /// `slot` is in the panel's first column.
    template <std::size_t Rows>
    NASCENTE_INLINE static void add_rows(ConductanceMatrix& m, const Panel& panel, Index slot) {
        std::array<Group, Rows> sums;
        for (std::size_t i = 0; i < Rows; ++i) sums[i] = m.work_[m.rows_[slot + i]];
        const double* const entries = m.values_.data() + slot;
        std::size_t stride = m.column_start_[panel.column + 1] - m.column_start_[panel.column];
        for (std::size_t k = 0, at = 0; k < panel.width; ++k, at += --stride) {
            for (std::size_t i = 0; i < Rows; ++i) add_scaled(sums[i], entries[at + i], m.weights_[k]);
        }
        for (std::size_t i = 0; i < Rows; ++i) m.work_[m.rows_[slot + i]] = sums[i];
    }

    NASCENTE_INLINE static void add_panel(ConductanceMatrix& m, const Panel& panel, Index start,
                                          double* flows) {
        double* const ground = m.values_.data() + m.rows_.size();
        Index slot = m.column_start_[panel.column] + panel.offset;
        std::fill_n(m.weights_.begin(), panel.width, Group());
        for (Index i = 0; i < panel.count; ++i) {
            const Index j = m.rows_[slot + i];
            double to_ground = 0;
            double flow = 0;
            std::size_t stride = m.column_start_[panel.column + 1] - m.column_start_[panel.column];
            for (std::size_t step = 0, at = slot + i; step < panel.width; ++step, at += --stride) {
                const std::size_t k = panel.column + step;
                const double share = m.values_[at];
                m.weights_[step].of[j - start] = share * m.pivots_[k];
                to_ground += share * ground[k];
                flow += share * flows[k];
            }
            ground[j] += to_ground;
            flows[j] += flow;
        }
        constexpr Index together = 8;
        const Index end = m.column_start_[panel.column + 1];
        for (++slot; slot + together <= end; slot += together) add_rows<together>(m, panel, slot);
        for (; slot + 2 <= end; slot += 2) add_rows<2>(m, panel, slot);
        if (slot < end) add_rows<1>(m, panel, slot);
    }

    /// Takes column `j` out of `work_`, and passes it on to the later ones of its group.
    NASCENTE_INLINE static void close_column(ConductanceMatrix& m, Index j, Index start, double* flows) {
        double* const values = m.values_.data();
        double* const ground = values + m.rows_.size();
        const Index begin = m.column_start_[j];
        const Index end = m.column_start_[j + 1];
        double pivot = ground[j];
        for (Index slot = begin; slot < end; ++slot)
            pivot += values[slot] = m.work_[m.rows_[slot]].of[j - start];
        m.pivots_[j] = pivot;
        const double inverse = m.inverse_pivots_[j] = 1 / pivot;
        Group weights;
        for (Index slot = begin; slot < end && m.rows_[slot] < start + group_size; ++slot) {
            const Index row = m.rows_[slot];
            weights.of[row - start] = values[slot];
            ground[row] += values[slot] * inverse * ground[j];
            flows[row] += values[slot] * inverse * flows[j];
        }
        for (Index slot = begin; slot < end; ++slot)
            add_scaled(m.work_[m.rows_[slot]], values[slot] *= inverse, weights);
    }

    template <int Lanes>
    NASCENTE_INLINE static void run(ConductanceMatrix* matrix, double* flows) {
        ConductanceMatrix& m = *matrix;
        const auto size = static_cast<Index>(m.row_of_.size());
        for (Index start = m.thin_columns_, group = 0; start < size; start += group_size, ++group) {
            const Index end = std::min(start + group_size, size);
            for (Index j = start; j < end; ++j) {
                for (Index slot = m.column_start_[j]; slot < m.column_start_[j + 1]; ++slot)
                    m.work_[m.rows_[slot]].of[j - start] = m.values_[slot];
            }
            for (Index panel = m.panel_start_[group]; panel < m.panel_start_[group + 1]; ++panel)
                add_panel(m, m.panels_[panel], start, flows);
            for (Index j = start; j < end; ++j) close_column(m, j, start, flows);
        }
    }
};

void ConductanceMatrix::factorise(std::span<double> flows) {
    eliminate_thin_columns(flows);
    run_on_lanes<PanelKernel>(std::min(widest_lanes(), 4), this, flows.data());
}

void ConductanceMatrix::finish(std::span<double> flows) const {
    for (std::size_t j = inverse_pivots_.size(); j-- > 0;) {
        const Index begin = column_start_[j];
        const Index end = column_start_[j + 1];
        double head = flows[j] * inverse_pivots_[j];
        if (end - begin == 2) {
            head += values_[begin] * flows[rows_[begin]] + values_[begin + 1] * flows[rows_[begin + 1]];
        } else {
            for (Index slot = begin; slot < end; ++slot) head += values_[slot] * flows[rows_[slot]];
        }
        flows[j] = head;
    }
}

std::vector<ConductanceMatrix::Index> ConductanceMatrix::reach(const std::vector<Index>& rows) const {
    std::vector<Index> reached;
    for (Index row : rows) {
        for (reached.push_back(row); column_start_[row] < column_start_[row + 1]; reached.push_back(row))
            row = rows_[column_start_[row]];
    }
    std::ranges::sort(reached);
    reached.erase(std::unique(reached.begin(), reached.end()), reached.end());
    return reached;
}

void ConductanceMatrix::carry(std::span<const Index> reach, std::span<double> flows) const {
    for (const Index j : reach) {
        const double flow = flows[j];
        if (flow == 0) continue;
        for (Index slot = column_start_[j]; slot < column_start_[j + 1]; ++slot)
            flows[rows_[slot]] += values_[slot] * flow;
    }
}

}  // namespace nascente
