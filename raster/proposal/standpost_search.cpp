#include "raster/proposal/standpost_search.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <random>
#include <span>

namespace nascente {
namespace {

constexpr float far_m = 1e6F;

class StandpostAnnealer {
public:
    StandpostAnnealer(const StandpostProblem& problem, std::optional<double> mean_walk_m, unsigned seed)
        : problem_(problem),
          mean_walk_m_(mean_walk_m),
          random_(seed),
          sites_(problem.fixed),
          others_m_(problem.houses),
          price_(mean_walk_m ? 0.05 : least_price) {
        for (std::uint32_t site = 0; site < problem.sites; ++site) {
            if (problem.allowed[site]) allowed_.push_back(site);
        }
    }

    StandpostChoice run(double effort, const Progress& progress) {
        constexpr double hottest_m = 120;
        constexpr double coldest_m = 3;
        const int rounds = static_cast<int>(
            effort * std::clamp(1.2e7 / static_cast<double>(problem_.houses), 6000.0, 16000.0));
        best_.cost_m = std::numeric_limits<double>::infinity();
        for (int round = 0; round < rounds && !allowed_.empty(); ++round) {
            const double done = static_cast<double>(round) / rounds;
            if (round % 256 == 0) progress.report(done);
            // A house just beyond the limit costs little at first, so that standposts can slide toward it.
            steepness_ = static_cast<float>(0.3 * std::pow(300.0, done));
            change_one(hottest_m * std::pow(coldest_m / hottest_m, done));
        }
        return best_;
    }

private:
    struct Walks {
        double sum_m = 0;
        double beyond_m = 0;  ///< The penalty as it now stands.
        int unserved = 0;
    };

    [[nodiscard]] std::span<const float> walks_from(std::uint32_t site) const {
        return std::span(problem_.walk_m).subspan(site * problem_.houses, problem_.houses);
    }
    std::size_t below(std::size_t count) { return random_() % count; }

    /// By Prim's method, with one more site if it is given.
    [[nodiscard]] double tree_m(std::optional<std::uint32_t> more) {
        open_.clear();
        for (const std::uint32_t site : sites_)
            open_.emplace_back(problem_.root_m.empty() ? far_m : problem_.root_m[site], site);
        if (more) open_.emplace_back(problem_.root_m.empty() ? far_m : problem_.root_m[*more], *more);
        if (problem_.root_m.empty() && !open_.empty()) open_.front().first = 0;
        double length_m = 0;
        while (!open_.empty()) {
            std::iter_swap(std::ranges::min_element(open_), open_.end() - 1);
            const auto [step_m, site] = open_.back();
            open_.pop_back();
            length_m += step_m;
            for (auto& [to_tree_m, other] : open_)
                to_tree_m = std::min(to_tree_m, problem_.pipe_m[site * problem_.sites + other]);
        }
        return length_m;
    }

    [[nodiscard]] Walks walks_with(std::span<const float> own_m) const {
        constexpr float step_m = 15;
        const auto most_m = static_cast<float>(problem_.max_walk_m);
        const auto unserved_m = static_cast<float>(problem_.unserved_m);
        Walks walks;
        for (std::size_t i = 0; i < own_m.size(); ++i) {
            const float walk_m = std::min(own_m[i], others_m_[i]);
            walks.sum_m += walk_m;
            if (walk_m <= most_m) continue;
            ++walks.unserved;
            walks.beyond_m += std::min(unserved_m, steepness_ * (walk_m - most_m + step_m));
        }
        return walks;
    }

    /// Takes one standpost away, or none, and puts one where it does best, or none, with some noise.
    void change_one(double temperature_m) {
        constexpr int tries = 7;
        const std::size_t free = sites_.size() - problem_.fixed.size();
        std::optional<std::uint32_t> was;
        if (free > 0 && below(8) > 0) {
            std::swap(sites_[problem_.fixed.size() + below(free)], sites_.back());
            was = sites_.back();
            sites_.pop_back();
        }
        std::ranges::fill(others_m_, far_m);
        for (const std::uint32_t site : sites_)
            std::ranges::transform(walks_from(site), others_m_, others_m_.begin(),
                                   [](float a, float b) { return std::min(a, b); });
        std::tuple<double, std::optional<std::uint32_t>, double> chosen{
            std::numeric_limits<double>::infinity(), was, 0};
        const auto offer = [&](std::optional<std::uint32_t> site) {
            if (site ? !problem_.allowed[*site] || std::ranges::count(sites_, *site) > 0 : sites_.empty())
                return;
            const Walks walks = walks_with(site ? walks_from(*site) : std::span<const float>(others_m_));
            const double pipe_m = tree_m(site);
            const double built_m =
                pipe_m + problem_.standpost_m * static_cast<double>(sites_.size() + (site ? 1 : 0));
            const double noise_m =
                temperature_m * std::log(-std::log((static_cast<double>(below(1 << 20)) + 0.5) / (1 << 20)));
            chosen = std::min(chosen,
                              {built_m + walks.beyond_m + price_ * walks.sum_m + noise_m, site, walks.sum_m});
            remember(site, pipe_m, built_m, walks);
        };
        offer({});
        if (was) offer(was);
        for (int i = 0; i < tries; ++i) {
            const std::vector<std::uint32_t>& near = problem_.nearby[was.value_or(0)];
            offer(was && i > 0 && !near.empty() ? near[below(near.size())]
                                                : allowed_[below(allowed_.size())]);
        }
        const auto [cost_m, site, sum_m] = chosen;
        if (site) sites_.push_back(*site);
        // The price of a walked metre follows the mean to its limit.
        if (mean_walk_m_)
            price_ = std::clamp(
                price_ * (sum_m > *mean_walk_m_ * static_cast<double>(problem_.houses) ? 1.004 : 0.996),
                least_price, 20.0);
    }

    void remember(std::optional<std::uint32_t> site, double pipe_m, double built_m, const Walks& walks) {
        constexpr double miss_price = 50;
        const auto houses = static_cast<double>(problem_.houses);
        const double over_m = mean_walk_m_ ? std::max(walks.sum_m - *mean_walk_m_ * houses, 0.0) : 0;
        const double cost_m = built_m + problem_.unserved_m * walks.unserved + least_price * walks.sum_m +
                              (over_m > 0 ? problem_.unserved_m + miss_price * over_m : 0);
        if (cost_m >= best_.cost_m) return;
        best_ = {sites_, pipe_m, walks.sum_m / houses, cost_m};
        if (site) best_.sites.push_back(*site);
    }

    /// Where the mean is free, a shorter walk still decides between equal trees.
    static constexpr double least_price = 0.002;
    const StandpostProblem& problem_;
    std::optional<double> mean_walk_m_;
    std::mt19937 random_;
    std::vector<std::uint32_t> allowed_;
    std::vector<std::uint32_t> sites_;
    std::vector<float> others_m_;
    std::vector<std::pair<float, std::uint32_t>> open_;
    double price_;
    float steepness_ = 0;
    StandpostChoice best_;
};

}  // namespace

StandpostChoice choose_standposts(const StandpostProblem& problem, std::optional<double> mean_walk_m,
                                  unsigned seed, double effort, const Progress& progress) {
    return StandpostAnnealer(problem, mean_walk_m, seed).run(effort, progress);
}

}  // namespace nascente
