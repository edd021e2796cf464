#include "core/least_cost/annealing.h"

#include <algorithm>
#include <array>

#include "core/least_cost/response.h"

namespace nascente {
namespace {

// Found by trial on the published problems. Temperatures and penalties are multiples of the usual
// cost of one size more.
constexpr int annealing_stages = 64;
constexpr double last_temperature = 0.03;
/// In the second half, the price of a shortfall follows whether a stage met the limits.
constexpr double price_easing = 0.9;
constexpr double price_rise = 1.3;
constexpr double longer_stride_chance = 0.25;
constexpr double farther_link_chance = 0.7;
/// Of a move that narrows one pipe and widens another.
constexpr double pair_chance = 0.5;
/// How much of a foretold worsening is believed, before a solve.
constexpr double estimate_trust = 0.9;

/// The median cost of a pipe's next size, which makes the search's constants free of the currency.
double usual_step_cost(const CostModel& model, const SizeSteps& steps) {
    std::vector<double> costs;
    for (const std::size_t link : model.sizable) {
        const std::vector<CostModel::Option>& options = model.options[link];
        if (options.size() < 2) continue;
        const std::size_t step = std::min<std::size_t>(steps[link], options.size() - 2);
        const double cost = std::abs(options[step + 1].cost - options[step].cost);
        if (cost > 0) costs.push_back(cost);
    }
    if (costs.empty()) return 1;
    std::ranges::sort(costs);
    return costs[costs.size() / 2];
}

class Annealing {
public:
    Annealing(SizeWalk& walk, SizeSteps steps, SearchDice& random)
        : walk_(walk), steps_(std::move(steps)), random_(random) {}

    void run(double start_temperature, std::uint64_t evaluations) {
        const SizeWalk::Solved first = walk_.solve(steps_);
        if (first.solution == nullptr) return;
        settle(first);
        const double step_cost = usual_step_cost(model_, steps_);
        const double cooling =
            std::pow(std::min(1.0, last_temperature / start_temperature), 1.0 / annealing_stages);
        temperature_ = start_temperature * step_cost;
        price_ = step_cost;
        const std::uint64_t start = walk_.work();
        for (int stage = 1; stage <= annealing_stages; ++stage) {
            const std::uint64_t end =
                start + evaluations * SizeWalk::estimates_a_solve * stage / annealing_stages;
            bool met_limits = false;
            while (walk_.work() < end) {
                try_move();
                met_limits = met_limits || shortfall_m_ == 0;
            }
            temperature_ *= cooling;
            if (stage > annealing_stages / 2) price_ *= met_limits ? price_easing : price_rise;
        }
    }

private:
    void settle(const SizeWalk::Solved& solved) {
        shortfall_m_ = solved.shortfall_m;
        response_.linearise(steps_, *solved.solution);
    }

    /// Adds a change of one size, or now and then of more, if the pipe has such a size.
    bool add_change(std::size_t link, bool wider) {
        std::size_t stride = 1;
        while (random_.share() < longer_stride_chance) ++stride;
        const std::size_t step = wider ? steps_[link] + stride : steps_[link] - stride;
        const std::vector<CostModel::Option>& options = model_.options[link];
        if (step >= options.size() || (count_ > 0 && changes_[0].link == link)) return false;
        changes_[count_++] = {link, static_cast<std::uint16_t>(step)};
        extra_cost_ += options[step].cost - options[steps_[link]].cost;
        return true;
    }

    /// Where a short random walk from the link ends.
    std::size_t link_near(std::size_t link) {
        const Link& first = model_.network().links[link];
        std::size_t node = random_.below(2) == 0 ? first.from : first.to;
        do {
            const std::span<const Neighbour> around = model_.adjacency.at(node);
            std::size_t place = random_.below(around.size());
            if (around[place].link == link) place = (place + 1) % around.size();
            link = around[place].link;
            node = around[place].node;
        } while (random_.share() < farther_link_chance);
        return link;
    }

    bool propose() {
        count_ = 0;
        extra_cost_ = 0;
        const std::size_t link = model_.sizable[random_.below(model_.sizable.size())];
        if (random_.share() > pair_chance) return add_change(link, random_.below(2) == 0);
        return add_change(link, false) && add_change(link_near(link), true);
    }

    void try_move() {
        // Most draws lead nowhere in a network of least sizes, and cost next to nothing.
        constexpr int draws_an_estimate = 8;
        walk_.spend(1);
        double allowed_m = -1;
        for (int draw = 0; draw < draws_an_estimate && allowed_m < 0; ++draw) {
            if (propose())
                allowed_m = shortfall_m_ - (extra_cost_ + temperature_ * std::log(random_.share())) / price_;
        }
        if (allowed_m < 0) return;
        const std::span<SizeChange> changes(changes_.data(), count_);
        const double foretold_m = response_.shortfall_after_m(changes);
        if (std::lerp(shortfall_m_, foretold_m, foretold_m > shortfall_m_ ? estimate_trust : 1) > allowed_m)
            return;
        const auto exchange = [&] {
            for (SizeChange& change : changes) std::swap(steps_[change.link], change.step);
        };
        exchange();
        const SizeWalk::Solved solved = walk_.solve(steps_);
        if (solved.shortfall_m <= allowed_m) return settle(solved);
        exchange();
    }

    SizeWalk& walk_;
    const CostModel& model_ = walk_.model();
    SizeSteps steps_;
    SearchDice& random_;
    SizeResponse response_{model_};
    double shortfall_m_ = 0;
    double temperature_ = 0;
    double price_ = 0;  ///< Of a metre of shortfall.
    std::array<SizeChange, 2> changes_;
    std::size_t count_ = 0;
    double extra_cost_ = 0;
};

}  // namespace

void anneal(SizeWalk& walk, SizeSteps steps, double start_temperature, std::uint64_t evaluations,
            SearchDice& random) {
    Annealing(walk, std::move(steps), random).run(start_temperature, evaluations);
}

}  // namespace nascente
