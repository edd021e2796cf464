#include "core/risk/elevation_risk.h"

#include <algorithm>
#include <numeric>

#include "core/risk/error_field.h"
#include "core/risk/survey_plan.h"

namespace nascente {
namespace {

/// Every n-th, so that no more than `most` are left.
std::vector<std::size_t> thinned(const std::vector<std::size_t>& all, std::size_t most) {
    std::vector<std::size_t> kept(std::min(all.size(), most));
    for (std::size_t i = 0; i < kept.size(); ++i) kept[i] = all[i * all.size() / kept.size()];
    return kept;
}

Eigen::MatrixXf columns_of(const Eigen::MatrixXf& matrix, const std::vector<std::size_t>& columns,
                           Eigen::Index rows) {
    Eigen::MatrixXf part(rows, columns.size());
    for (Eigen::Index i = 0; i < part.cols(); ++i)
        part.col(i) = matrix.col(static_cast<Eigen::Index>(columns[static_cast<std::size_t>(i)])).head(rows);
    return part;
}

class ErrorStudy {
public:
    ErrorStudy(const Network& network, const std::vector<PipeFacts>& pipes, const Limits& limits,
               const std::vector<NodeGround>& ground, const RiskOptions& options)
        : network_(network),
          limits_(limits),
          ground_(ground),
          options_(options),
          service_(service_nodes(network, pipes)),
          peak_(network),
          rest_(network) {
        for (std::size_t i = 0; i < count_; ++i) rest_.set_demand(i, 0);
        peak_head_m_ = peak_.solve().head_m;
        // The plan holds its draws in memory, so a large network keeps only the first thousand.
        constexpr int most_values = 2'000'000;
        const Eigen::Index kept =
            std::min(options.draws, std::max(1000, most_values / static_cast<int>(count_)));
        errors_m_.resize(kept, static_cast<Eigen::Index>(count_));
        margins_m_.resize(kept, static_cast<Eigen::Index>(2 * count_));
    }

    ElevationRisk run(const Progress& progress) {
        ErrorField field(find_spots(), options_.error);
        for (int draw = 0; draw < options_.draws; ++draw) {
            progress.report(0.85 * draw / options_.draws);
            try {
                move_ground(field.draw_m());
                tally(peak_.solve().head_m, rest_.solve().head_m);
            } catch (const InputError&) {
                if (solved_ == 0 && draw + 1 == options_.draws) throw;
            }
        }
        const Eigen::VectorXd mean_m = field.mean_m();
        for (std::size_t i = 0; i < count_; ++i) {
            NodeRisk& node = risk_.nodes[i];
            for (double* sum : {&node.chance, &node.chance_low, &node.chance_high}) *sum /= solved_;
            node.pressure_sd_m =
                std::sqrt(std::max(squares_m2_[i] / solved_ - std::pow(sums_m_[i] / solved_, 2), 0.0));
            node.shift_m = shift_m(i, mean_m);
            risk_.mean_failures += node.chance;
        }
        risk_.chance_of_any /= solved_;
        if (solved_ < options_.draws) {
            risk_.findings.push_back(
                {.code = "risk_draws_unsolved",
                 .severity = Severity::warning,
                 .values = {{"count", options_.draws - solved_}, {"draws", options_.draws}}});
        }
        risk_.survey = plan(progress.part(0.85, 1));
        return risk_;
    }

private:
    std::vector<ErrorSpot> find_spots() {
        std::vector<ErrorSpot> spots;
        for (std::size_t i = 0; i < count_; ++i) {
            if (first_[i] == i) spots.push_back({.position = ground_[i].position});
            spot_[i] = first_[i] == i ? spots.size() - 1 : spot_[first_[i]];
            const double miss_m = network_.nodes[i].elevation_m - ground_[i].dem_m;
            if (ground_[i].surveyed) spots[spot_[i]].known_m = std::isnan(miss_m) ? 0 : miss_m;
        }
        return spots;
    }

    [[nodiscard]] double shift_m(std::size_t node, const Eigen::VectorXd& error_m) const {
        if (ground_[node].surveyed) return 0;
        return ground_[node].dem_m + error_m[static_cast<Eigen::Index>(spot_[node])] -
               network_.nodes[node].elevation_m;
    }

    void move_ground(const Eigen::VectorXd& error_m) {
        for (std::size_t i = 0; i < count_; ++i) {
            const Node& node = network_.nodes[i];
            const double rise_m = shift_m(i, error_m);
            for (Solver* solver : {&peak_, &rest_}) solver->set_elevation(i, node.elevation_m + rise_m);
            if (!node.has_fixed_head()) continue;
            peak_.set_fixed_head(i, node.head_m + rise_m);
            rest_.set_fixed_head(i, node.head_m + node.depth_m + rise_m);
        }
    }

    void tally(const std::vector<double>& peak_m, const std::vector<double>& rest_m) {
        constexpr double slack_m = 0.005;  // As in the checks.
        bool any = false;
        for (std::size_t i = 0; i < count_; ++i) {
            const Node& node = peak_.network().nodes[i];
            const double rise_m = node.elevation_m - network_.nodes[i].elevation_m;
            const double least_m = service_[i] ? limits_.min_pressure_m : -limits_.cover_m;
            const double low_m =
                node.has_fixed_head() ? no_limit : peak_m[i] - node.elevation_m - least_m + slack_m;
            const double high_m =
                service_[i] ? limits_.max_static_pressure_m + slack_m - (rest_m[i] - node.elevation_m)
                            : no_limit;
            const bool broken = low_m < 0 || high_m < 0;
            risk_.nodes[i].chance_low += low_m < 0 ? 1 : 0;
            risk_.nodes[i].chance_high += high_m < 0 ? 1 : 0;
            risk_.nodes[i].chance += broken ? 1 : 0;
            any = any || broken;
            const double change_m = peak_m[i] - peak_head_m_[i] - rise_m;
            sums_m_[i] += change_m;
            squares_m2_[i] += change_m * change_m;
            if (solved_ >= errors_m_.rows()) continue;
            const auto column = static_cast<Eigen::Index>(i);
            errors_m_(solved_, column) = static_cast<float>(rise_m);
            margins_m_(solved_, 2 * column) = static_cast<float>(low_m);
            margins_m_(solved_, 2 * column + 1) = static_cast<float>(high_m);
        }
        risk_.chance_of_any += any ? 1 : 0;
        ++solved_;
    }

    /// What sets a head is always a candidate. In a large network the rest are sampled.
    [[nodiscard]] std::vector<SurveyPoint> plan(const Progress& progress) const {
        constexpr std::size_t most_candidates = 400;
        constexpr std::size_t most_limits = 1500;
        const Eigen::Index rows = std::min<Eigen::Index>(solved_, errors_m_.rows());
        std::vector<std::size_t> in_doubt;
        for (std::size_t i = 0; i < 2 * count_; ++i) {
            const auto margin_m = margins_m_.col(static_cast<Eigen::Index>(i)).head(rows);
            if (margin_m.allFinite() && margin_m.minCoeff() < 0 && margin_m.maxCoeff() > 0)
                in_doubt.push_back(i);
        }
        std::vector<std::size_t> heads;
        for (std::size_t i = 0; i < count_; ++i) {
            if (network_.nodes[i].has_fixed_head()) heads.push_back(i);
        }
        for (const Link& link : network_.links) {
            if (link.reduces_pressure()) heads.push_back(link.to);
        }
        for (const std::size_t limit : thinned(in_doubt, most_candidates)) heads.push_back(limit / 2);
        std::vector<std::size_t> candidates;
        std::vector<bool> taken(count_);
        for (const std::size_t node : heads) {
            if (!taken[spot_[node]]) candidates.push_back(node);
            taken[spot_[node]] = true;
        }
        if (in_doubt.empty()) return {};
        return plan_survey(candidates, columns_of(errors_m_, candidates, rows),
                           columns_of(margins_m_, thinned(in_doubt, most_limits), rows),
                           options_.survey_points, progress);
    }

    const Network& network_;
    const Limits& limits_;
    const std::vector<NodeGround>& ground_;
    const RiskOptions& options_;
    std::vector<bool> service_;
    Solver peak_;
    Solver rest_;
    std::size_t count_ = network_.nodes.size();
    std::vector<std::size_t> first_ = shared_ground(network_);
    std::vector<std::size_t> spot_ = std::vector<std::size_t>(count_);
    std::vector<double> peak_head_m_;
    std::vector<double> sums_m_ = std::vector<double>(count_);  ///< Of the changes in pressure.
    std::vector<double> squares_m2_ = std::vector<double>(count_);
    Eigen::MatrixXf errors_m_;
    Eigen::MatrixXf margins_m_;  ///< For each node, over its minimum pressure and under its greatest.
    int solved_ = 0;
    ElevationRisk risk_{.nodes = std::vector<NodeRisk>(count_)};
};

}  // namespace

std::vector<std::size_t> shared_ground(const Network& network) {
    constexpr double same_spot_m = 5;
    std::vector<std::size_t> first(network.nodes.size());
    std::iota(first.begin(), first.end(), 0);
    const auto root = [&](std::size_t node) {
        while (first[node] != node) node = first[node];
        return node;
    };
    for (const Link& link : network.links) {
        if (link.kind == LinkKind::pipe && !(link.length_m < same_spot_m)) continue;
        const std::size_t a = root(link.from);
        const std::size_t b = root(link.to);
        first[std::max(a, b)] = std::min(a, b);
    }
    for (std::size_t& node : first) node = first[node];
    return first;
}

ElevationRisk simulate_elevation_error(const Network& network, const std::vector<PipeFacts>& pipes,
                                       const Limits& limits, const std::vector<NodeGround>& ground,
                                       const RiskOptions& options, const Progress& progress) {
    if (!(options.error.sigma_m >= 0 && options.error.range_m > 0 && options.draws > 0))
        throw InputError(Finding{.code = "risk_options_invalid"});
    return ErrorStudy(network, pipes, limits, ground, options).run(progress);
}

}  // namespace nascente
