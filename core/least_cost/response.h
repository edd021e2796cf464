#pragma once

#include <span>

#include "core/hydraulics/conductance_matrix.h"
#include "core/least_cost/model.h"

namespace nascente {

struct SizeChange {
    std::size_t link = 0;
    std::uint16_t step = 0;
};

/// Foretells what new sizes would do to a solved design, at a small share of a solve's cost: the changed
/// pipe keeps its square law, and the rest of the network answers it linearly. It only picks what is worth
/// solving, so its errors reach no result.
class SizeResponse {
public:
    explicit SizeResponse(const CostModel& model);

    void linearise(const SizeSteps& steps, const Solution& solution);

    /// `shortfall_m` after those changes, each of another pipe.
    double shortfall_after_m(std::span<const SizeChange> changes);

private:
    using Index = ConductanceMatrix::Index;

    struct Arc {
        Index from = 0;
        Index to = 0;
        Index slot = 0;
        double flow_m3s = 0;
        double conductance = 0;
    };

    /// Adds the change's effect to `trial_head_m_`, and returns the pipe's new flow.
    double apply(const SizeChange& change);

    const CostModel& model_;
    ConductanceMatrix matrix_;
    std::vector<Index> all_rows_;
    std::vector<Arc> arcs_;
    SizeSteps steps_;
    // By row.
    std::vector<bool> is_source_;
    std::vector<double> need_m_;
    std::vector<double> head_m_;
    std::vector<double> trial_head_m_;
    std::vector<double> rise_m_;
    // Only what is near its limit is followed.
    std::vector<std::size_t> loaded_links_;
    std::vector<const HeadNeed*> near_summits_;
};

}  // namespace nascente
