#include "core/least_cost/head_prices.h"

#include <algorithm>
#include <cmath>

namespace nascente {
namespace {

/// A stretch of head over which each metre saves the same.
struct Saving {
    double length_m = 0;
    double price = 0;
};

/// A convex cost against head: from the least head that will do, stretches of falling price, and then none.
struct SavingCurve {
    double start_m = 0;
    std::vector<Saving> stretches;
};

/// The lower hull of the options' cost against their loss.
SavingCurve hull_of(std::vector<TreeOption> options) {
    std::ranges::sort(options, {}, [](const TreeOption& way) { return std::pair(way.loss_m, way.cost); });
    SavingCurve hull{.start_m = options.front().loss_m};
    const TreeOption* last = &options.front();
    for (const TreeOption& option : options) {
        if (option.cost >= last->cost) continue;
        double length_m = option.loss_m - last->loss_m;
        double saved = last->cost - option.cost;
        for (; !hull.stretches.empty() && hull.stretches.back().price * length_m <= saved;
             hull.stretches.pop_back()) {
            length_m += hull.stretches.back().length_m;
            saved += hull.stretches.back().length_m * hull.stretches.back().price;
        }
        hull.stretches.push_back({length_m, saved / length_m});
        last = &option;
    }
    return hull;
}

/// Of a link and what lies beyond it, which share the head: each metre goes where it saves most.
SavingCurve in_series(const SavingCurve& link, const SavingCurve& beyond) {
    SavingCurve both{link.start_m + beyond.start_m,
                     std::vector<Saving>(link.stretches.size() + beyond.stretches.size())};
    std::ranges::merge(link.stretches, beyond.stretches, both.stretches.begin(), std::greater{},
                       &Saving::price, &Saving::price);
    return both;
}

/// Reads a curve towards rising heads.
class CurveReader {
public:
    explicit CurveReader(const SavingCurve& curve) : curve_(curve), end_m_(curve.start_m) {}

    /// Just above that head, and infinite under the start.
    double price_at(double head_m) {
        for (; end_m_ <= head_m; ++next_) {
            const Saving stretch =
                next_ < curve_.stretches.size() ? curve_.stretches[next_] : Saving{HUGE_VAL, 0};
            end_m_ += stretch.length_m;
            price_ = stretch.price;
        }
        return price_;
    }
    /// Where the last price ends.
    [[nodiscard]] double end_m() const { return end_m_; }

private:
    const SavingCurve& curve_;
    std::size_t next_ = 0;
    double end_m_;
    double price_ = HUGE_VAL;
};

/// Of two branches that have the same head, up to `top_m`. Stretches under `finest_m` are joined.
SavingCurve side_by_side(const SavingCurve& one, const SavingCurve& other, double top_m, double finest_m) {
    SavingCurve sum{.start_m = std::max(one.start_m, other.start_m)};
    sum.stretches.reserve(one.stretches.size() + other.stretches.size());
    CurveReader first(one);
    CurveReader second(other);
    for (double head_m = sum.start_m; head_m < top_m;) {
        const double price = first.price_at(head_m) + second.price_at(head_m);
        if (price == 0) break;
        const double end_m = std::min({first.end_m(), second.end_m(), top_m});
        const double length_m = end_m - head_m;
        head_m = end_m;
        if (sum.stretches.empty() || sum.stretches.back().length_m + length_m >= finest_m) {
            sum.stretches.push_back({length_m, price});
            continue;
        }
        Saving& last = sum.stretches.back();
        last.length_m += length_m;
        last.price += (price - last.price) * length_m / last.length_m;
    }
    return sum;
}

/// How much of `head_m` at a link's inlet is best left to what lies beyond it.
double head_beyond_m(const SavingCurve& link, const SavingCurve& beyond, double head_m) {
    double spare_m = head_m - link.start_m - beyond.start_m;
    double left_m = beyond.start_m;
    auto own = link.stretches.begin();
    for (const Saving& stretch : beyond.stretches) {
        for (; own != link.stretches.end() && own->price >= stretch.price; ++own) spare_m -= own->length_m;
        if (spare_m <= 0) break;
        left_m += std::min(spare_m, stretch.length_m);
        spare_m -= stretch.length_m;
    }
    return left_m;
}

}  // namespace

std::vector<double> head_prices(const Tree& tree, const std::vector<double>& least_m) {
    // A long chain would keep stretches by the square of its length. Rougher prices only loosen the bound.
    const std::size_t most_stretches = std::max<std::size_t>(64, 8'000'000 / (tree.size() + 1));
    std::vector<SavingCurve> hulls(tree.size());
    std::vector<SavingCurve> beyond(tree.size());
    std::vector<std::vector<std::size_t>> children(tree.size());
    for (std::size_t i = 0; i < tree.size(); ++i) beyond[i].start_m = least_m[i];
    for (std::size_t i = tree.size(); i-- > 0;) {
        if (tree[i].is_root()) continue;
        const std::size_t parent = tree[i].parent;
        children[parent].push_back(i);
        hulls[i] = hull_of(tree[i].options);
        const SavingCurve branch = in_series(hulls[i], beyond[i]);
        const double span_m = tree[parent].top_m - least_m[parent];
        const bool crowded = branch.stretches.size() + beyond[parent].stretches.size() > most_stretches;
        beyond[parent] = side_by_side(beyond[parent], branch, tree[parent].top_m,
                                      crowded ? span_m / static_cast<double>(most_stretches) : 0);
    }

    std::vector<double> prices(tree.size());
    std::vector<double> head_m(tree.size());
    std::vector<double> room(tree.size());
    for (std::size_t i = 0; i < tree.size(); ++i) {
        if (tree[i].is_root()) head_m[i] = tree[i].top_m;
        double unshared = prices[i];
        for (const std::size_t child : children[i]) {
            const SavingCurve branch = in_series(hulls[child], beyond[child]);
            CurveReader reader(branch);
            const double below = reader.price_at(head_m[i] - same_head_m);
            prices[child] = reader.price_at(std::max(head_m[i] + same_head_m, branch.start_m));
            room[child] = below - prices[child];
            unshared -= prices[child];
            head_m[child] = head_beyond_m(hulls[child], beyond[child], head_m[i]);
        }
        // At a corner of its curve a branch may take any price between those of the two sides.
        for (const std::size_t child : children[i]) {
            const double share = std::max(0.0, std::min(unshared, room[child]));
            prices[child] += share;
            unshared -= share;
        }
    }
    return prices;
}

}  // namespace nascente
