#include "core/least_cost/tree.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "core/least_cost/front.h"
#include "core/least_cost/head_prices.h"

namespace nascente {
namespace {

/// With a price on each link's balance of head, the tree falls apart into a term for each node and link,
/// whose sum no design undercuts. Each finished front then replaces the terms beneath it by its least
/// worth, so the bound rises as the fronts grow, and a pair that would lift it over the best cost goes.
class TreeProgramme {
public:
    explicit TreeProgramme(const Tree& tree) : tree_(tree) {
        find_least_heads();
        prices_ = head_prices(tree, least_m_);
        std::vector<double> own_price = prices_;
        std::vector<std::size_t> beneath(tree.size(), 1);
        for (std::size_t i = tree.size(); i-- > 0;) {
            node_term_[i] = own_price[i] * (own_price[i] > 0 ? least_m_[i] : tree[i].top_m);
            first_bound_ += node_term_[i];
            if (tree[i].is_root()) continue;
            own_price[tree[i].parent] -= prices_[i];
            beneath[tree[i].parent] += beneath[i];
            for (const TreeOption& option : tree[i].options)
                link_term_[i] = std::min(link_term_[i], option.cost + prices_[i] * option.loss_m);
            first_bound_ += link_term_[i];
            order_.push_back(i);
        }
        std::ranges::stable_sort(order_, {}, [&](std::size_t node) { return beneath[node]; });
    }

    struct Pass {
        std::optional<TreeSizing> sizing;  ///< None if nothing that was kept costs under the ceiling.
        bool complete = true;
        double bound = 0;  ///< As it stood when the first front was thinned.
    };

    Pass run(std::size_t most_pairs, double ceiling, const Progress& progress) {
        Pass pass{.bound = first_bound_};
        double bound = first_bound_;
        std::vector<double> replaced = node_term_;
        std::vector<Front> fronts(tree_.size());
        for (std::size_t i = 0; i < fronts.size(); ++i) fronts[i] = {{.head_m = least_m_[i]}};
        for (const std::size_t i : order_) {
            const Front beyond = std::move(fronts[i]);
            if (beyond.size() > reported_pairs) progress.report(0);
            const double beyond_worth = least_worth(beyond, prices_[i]);
            bound += beyond_worth - replaced[i];
            Front front = through_link(i, beyond, beyond_worth + link_term_[i] + (ceiling - bound));
            if (front.empty()) return pass;
            const double worth = least_worth(front, prices_[i]);
            bound += worth - beyond_worth - link_term_[i];
            if (pass.complete) pass.bound = bound;
            if (front.size() > most_pairs) {
                thin_out(front, prices_[i], most_pairs);
                pass.complete = false;
            }
            note_options(i, front);
            const std::size_t parent = tree_[i].parent;
            replaced[parent] += worth;
            fronts[parent] = joined(fronts[parent], front);
        }
        pass.sizing = read_back();
        return pass;
    }

private:
    static constexpr std::size_t reported_pairs = 1000;

    /// From this head at its inlet up, a link takes that option.
    struct Turn {
        double head_m;
        std::uint16_t option;
    };

    void find_least_heads() {
        for (const TreeNode& node : tree_) {
            double least_m = node.top_m;
            for (const TreeOption& option : node.options)
                least_m = std::min(least_m, least_m_[node.parent] - option.loss_m);
            least_m_.push_back(std::min(std::max(least_m, node.need_m), node.top_m));
        }
    }

    [[nodiscard]] Front through_link(std::size_t node, const Front& beyond, double most_worth) const {
        const std::size_t parent = tree_[node].parent;
        const double top_m = tree_[parent].top_m;
        const double price = prices_[node];
        const double beyond_worth = least_worth(beyond, price);
        Front front;
        Front shifted;
        for (std::size_t place = 0; place < tree_[node].options.size(); ++place) {
            const TreeOption& option = tree_[node].options[place];
            if (beyond_worth + option.cost + price * option.loss_m > most_worth) continue;
            const double floor_m = std::max(option.floor_m, least_m_[parent]);
            shifted.clear();
            for (const FrontPair& pair : beyond) {
                const double head_m = std::max(pair.head_m + option.loss_m, floor_m);
                if (head_m > top_m + same_head_m) break;
                const FrontPair longer{std::min(head_m, top_m), pair.cost + option.cost,
                                       static_cast<std::uint16_t>(place)};
                if (longer.worth(price) <= most_worth) shifted.push_back(longer);
            }
            if (!shifted.empty()) front = best_of(front, shifted);
        }
        return front;
    }

    void note_options(std::size_t node, const Front& front) {
        std::vector<Turn>& turns = turns_[node];
        turns.clear();
        for (const FrontPair& pair : front) {
            if (turns.empty() || turns.back().option != pair.option)
                turns.push_back({pair.head_m, pair.option});
        }
    }

    [[nodiscard]] TreeSizing read_back() const {
        TreeSizing sizing{.names = std::vector<std::uint16_t>(tree_.size())};
        std::vector<double> head_m(tree_.size());
        for (std::size_t i = 0; i < tree_.size(); ++i) {
            head_m[i] = tree_[i].top_m;
            if (tree_[i].is_root()) continue;
            const double inlet_m = head_m[tree_[i].parent];
            const auto after = std::ranges::upper_bound(turns_[i].begin() + 1, turns_[i].end(),
                                                        inlet_m + 2 * same_head_m, {}, &Turn::head_m);
            const TreeOption& option = tree_[i].options[std::prev(after)->option];
            head_m[i] = std::min(head_m[i], inlet_m - option.loss_m);
            sizing.names[i] = option.name;
            sizing.cost += option.cost;
        }
        return sizing;
    }

    const Tree& tree_;
    std::vector<double> least_m_;
    std::vector<double> prices_;
    std::vector<double> node_term_ = std::vector<double>(tree_.size());
    std::vector<double> link_term_ = std::vector<double>(tree_.size(), HUGE_VAL);
    double first_bound_ = 0;
    std::vector<std::size_t> order_;  ///< Small branches first, so that the large meet a tight bound.
    std::vector<std::vector<Turn>> turns_{tree_.size()};
};

}  // namespace

TreeSizing size_tree(const Tree& tree, std::size_t most_pairs, const Progress& progress) {
    constexpr std::size_t first_pairs = 24;
    constexpr std::size_t growth = 8;
    TreeProgramme programme(tree);
    std::optional<TreeSizing> best;
    for (std::size_t pairs = std::min(first_pairs, most_pairs);;
         pairs = std::min(pairs * growth, most_pairs)) {
        TreeProgramme::Pass pass;
        try {
            pass = best ? programme.run(pairs, best->cost * (1 - proof_tolerance), progress)
                        : programme.run(pairs, HUGE_VAL, {});
        } catch (const Cancelled&) {
            return *best;
        }
        // Without a ceiling a pass always ends in a design, since every need is within reach.
        if (!best || (pass.sizing && pass.sizing->cost < best->cost)) best = std::move(pass.sizing.value());
        best->lower_bound = pass.complete ? best->cost : std::min(pass.bound, best->cost);
        if (pass.complete || pairs == most_pairs) return *best;
    }
}

}  // namespace nascente
