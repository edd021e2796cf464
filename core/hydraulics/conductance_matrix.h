#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace nascente {

/// The sparse matrix of a network of conductances, and its LDLᵀ factors. Only the constructor and `reach`
/// allocate.
///
/// A pivot is formed as the sum of its row's conductances and never by subtraction (as Grassmann,
/// Taksar and Heyman do), so a wide valve beside a long thin pipe costs no accuracy.
class ConductanceMatrix {
public:
    using Index = std::uint32_t;
    using Edge = std::pair<std::size_t, std::size_t>;

    ConductanceMatrix() = default;
    /// Orders the nodes by approximate minimum degree and finds the fill. Edges may repeat.
    ConductanceMatrix(std::size_t node_count, const std::vector<Edge>& edges);

    /// The row that a node was given. Everything below counts in rows.
    [[nodiscard]] Index row_of(std::size_t node) const { return row_of_[node]; }
    /// Where the edge between two rows is stored.
    [[nodiscard]] Index slot_of(Index row, Index other_row) const;
    /// Where a row is joined to a head that does not change.
    [[nodiscard]] Index ground_slot(Index row) const { return static_cast<Index>(rows_.size()) + row; }

    void clear();
    void add(Index slot, double conductance) { values_[slot] += conductance; }

    /// Also takes the flows put in at each row through L. Every row needs a path to ground.
    void factorise(std::span<double> flows);
    /// Turns flows that went through L into the heads that they raise.
    void finish(std::span<double> flows) const;

    /// The rows, in rising order, that a flow put in at any of `rows` reaches on its way through L.
    [[nodiscard]] std::vector<Index> reach(const std::vector<Index>& rows) const;
    /// Takes flows that are zero outside `reach` through L.
    void carry(std::span<const Index> reach, std::span<double> flows) const;
    [[nodiscard]] double inverse_pivot(Index row) const { return inverse_pivots_[row]; }

private:
    static constexpr Index group_size = 4;
    /// A value for each of that many neighbouring columns.
    struct alignas(group_size * sizeof(double)) Group {
        std::array<double, group_size> of{};
    };

    /// Neighbouring columns with the same rows below them, as a later group sees them.
    struct Panel {
        Index column;  ///< The first.
        Index width;
        Index offset;  ///< Within that column, of the first of the group's rows.
        Index count;   ///< Of the group's rows that it has.
    };
    struct PanelKernel;

    void list_updates();
    void list_panels();
    void eliminate_thin_columns(std::span<double> flows);

    std::vector<Index> row_of_;
    std::vector<Index> column_start_;
    std::vector<Index> rows_;  ///< Of each slot; they rise within a column.
    /// The first columns are short, and lie in an order in which neighbours are alike and independent. Each
    /// pair of a column's entries adds to the next slot in `updates_`.
    Index thin_columns_ = 0;
    std::vector<Index> updates_;
    /// The rest are filled in from panels, a group at a time.
    std::vector<Index> panel_start_;
    std::vector<Panel> panels_;
    std::vector<double>
        values_;  ///< Conductances, and after factorising the entries of -L; then the ground's.
    std::vector<double> pivots_;  ///< Only of the columns that are not thin.
    std::vector<double> inverse_pivots_;
    std::vector<Group> work_;
    std::vector<Group> weights_;
};

}  // namespace nascente
