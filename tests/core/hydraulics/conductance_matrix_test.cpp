#include "core/hydraulics/conductance_matrix.h"

#include <gtest/gtest.h>

#include "tests/support/networks.h"

namespace nascente::test {
namespace {

// From sparse, where every column is thin, to nearly full, where panels fill them all.
TEST(ConductanceMatrix, GivesHeadsAtWhichEveryRowBalances) {
    for (std::uint32_t seed = 0; seed < 40; ++seed) {
        Dice dice(seed);
        const std::size_t size = 15 + dice.below(150);
        std::vector<ConductanceMatrix::Edge> edges;
        for (std::size_t i = 0; i < size * (1 + seed % 6); ++i) {
            const std::size_t node = dice.below(size);
            edges.emplace_back(node, (node + 1 + dice.below(seed % 2 == 0 ? size - 1 : 14)) % size);
        }
        ConductanceMatrix matrix(size, edges);
        const auto randoms = [&](std::size_t count) {
            std::vector<double> values(count);
            for (double& value : values) value = dice.between(0.01, 1);
            return values;
        };
        // Twice, since nothing may be left over from the first time.
        for (int round = 0; round < 2; ++round) {
            const std::vector<double> conductances = randoms(edges.size());
            const std::vector<double> to_ground = randoms(size);
            std::vector<double> flows = randoms(size);
            matrix.clear();
            for (std::size_t i = 0; i < edges.size(); ++i)
                matrix.add(matrix.slot_of(matrix.row_of(edges[i].first), matrix.row_of(edges[i].second)),
                           conductances[i]);
            for (ConductanceMatrix::Index row = 0; row < size; ++row)
                matrix.add(matrix.ground_slot(row), to_ground[row]);
            std::vector<double> heads = flows;
            matrix.factorise(heads);
            matrix.finish(heads);
            for (std::size_t i = 0; i < edges.size(); ++i) {
                const std::size_t from = matrix.row_of(edges[i].first);
                const std::size_t to = matrix.row_of(edges[i].second);
                flows[from] -= conductances[i] * (heads[from] - heads[to]);
                flows[to] += conductances[i] * (heads[from] - heads[to]);
            }
            for (std::size_t row = 0; row < size; ++row)
                ASSERT_NEAR(flows[row], to_ground[row] * heads[row], 1e-12) << seed;
        }
    }
}

}  // namespace
}  // namespace nascente::test
