#include "core/least_cost/annealing.h"

#include <algorithm>
#include <array>

#include "core/least_cost/knob.h"
#include "core/least_cost/response.h"

namespace nascente {
namespace {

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
    Annealing(SizeWalk& walk, SizeSteps steps, Dice& dice) : walk_(walk), steps_(std::move(steps)), dice_(dice) {}

    void run(double heat, std::uint64_t evaluations) {
        const SizeWalk::Solved first = walk_.solve(steps_);
        if (first.solution == nullptr) return;
        settle(first);
        const int stages = 64;
        const double step_cost = usual_step_cost(model_, steps_);
        const double cooling = std::pow(std::min(1.0, K(COLD, 0.03) / heat), 1.0 / stages);
        temperature_ = heat * step_cost;
        price_ = K(PRICE, 1) * step_cost;
        const std::uint64_t start = walk_.work();
        for (int stage = 1; stage <= stages; ++stage) {
            const std::uint64_t end = start + evaluations * SizeWalk::estimates_a_solve * stage / stages;
            bool met_limits = false;
            while (walk_.work() < end) {
                try_move();
                met_limits = met_limits || shortfall_m_ == 0;
            }
            temperature_ *= cooling;
            if (stage > K(RISE_AT, 32)) price_ *= met_limits ? K(EASE, 0.9) : K(RISE, 1.3);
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
        while (dice_.share() < K(STRIDE, 0.25)) ++stride;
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
        std::size_t node = dice_.below(2) == 0 ? first.from : first.to;
        do {
            const std::span<const Neighbour> around = model_.adjacency.at(node);
            std::size_t place = dice_.below(around.size());
            if (around[place].link == link) place = (place + 1) % around.size();
            link = around[place].link;
            node = around[place].node;
        } while (dice_.share() < K(FAR, 0.7));
        return link;
    }

    bool propose() {
        count_ = 0;
        extra_cost_ = 0;
        const std::size_t link = model_.sizable[dice_.below(model_.sizable.size())];
        if (dice_.share() > K(PAIR, 0.5)) return add_change(link, dice_.below(2) == 0);
        return add_change(link, false) && add_change(link_near(link), true);
    }

    void try_move() {
        // Most draws lead nowhere in a network of least sizes, and cost next to nothing.
        constexpr int draws_an_estimate = 8;
        walk_.spend(1);
        double allowed_m = -1;
        for (int draw = 0; draw < draws_an_estimate && allowed_m < 0; ++draw) {
            if (propose()) allowed_m = shortfall_m_ - (extra_cost_ + temperature_ * std::log(dice_.share())) / price_;
        }
        if (allowed_m < 0) return;
        const std::span<SizeChange> changes(changes_.data(), count_);
        const double foretold_m = response_.shortfall_after_m(changes);
        if (std::lerp(shortfall_m_, foretold_m, foretold_m > shortfall_m_ ? K(TRUST, 0.9) : 1) > allowed_m) return;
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
    Dice& dice_;
    SizeResponse response_{model_};
    double shortfall_m_ = 0;
    double temperature_ = 0;
    double price_ = 0;  ///< Of a metre of shortfall.
    std::array<SizeChange, 2> changes_;
    std::size_t count_ = 0;
    double extra_cost_ = 0;
};

}  // namespace

void anneal(SizeWalk& walk, SizeSteps steps, double heat, std::uint64_t evaluations, Dice& dice) {
    Annealing(walk, std::move(steps), dice).run(heat, evaluations);
}

}  // namespace nascente
