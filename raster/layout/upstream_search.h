#pragma once

#include <cmath>
#include <cstdint>
#include <optional>
#include <queue>
#include <span>
#include <vector>

#include "raster/layout/way_graph.h"

namespace nascente {

inline constexpr std::uint32_t nowhere = UINT32_MAX;

/// What a second pipe in a trench costs, as a share of the first.
inline constexpr double shared_trench_cost = 0.35;

/// A pipe's way from a spot down to where its water is wanted.
struct Descent {
    std::uint32_t spot = 0;
    std::uint32_t onward = nowhere;  ///< The descent that it goes on by.
    const Way* way = nullptr;        ///< To there. Null at the end, and at a device.
    double cost_m = 0;
    double need_m = 0;    ///< The least head that it needs while the water flows.
    double most_m = 0;    ///< The greatest that it bears at rest.
    double held_m = NAN;  ///< The head after the device that stands here, if one does.
    double lift_m = 0;    ///< By its boosters.
    float length_m = 0;
    float ground_m2 = 0;  ///< The ground summed over that length.
    int devices = 0;
};

/// Searches against the flow for the cheapest ways, and keeps at each spot those that no cheaper one matches
/// in the head that it needs and bears.
class UpstreamSearch {
public:
    struct Rules {
        double loss = 0;         ///< Of head along each metre.
        double line_m = 0;       ///< The greatest pressure.
        double clearance_m = 0;  ///< Of the grade line over the ground.
        double head_cost = 0;    ///< Of each metre that is needed or lifted, in metres of pipe.
        double like_need_m = 0;  ///< Heads that differ by less count as the same, as for the next.
        double like_most_m = 0;
        std::span<const float> best_head_m;  ///< By spot, unless it is empty. What needs more is given up.
        const std::vector<bool>* dug = nullptr;  ///< By trench.
    };

    UpstreamSearch(const WayGraph& graph, const Rules& rules)
        : graph_(graph), rules_(rules), first_at_(graph.spots.size(), nowhere) {}

    void clear();
    void offer(const Descent& descent);
    /// Offers a copy of a descent with a device at its head, as `change` makes it.
    template <class Change>
    void offer_device(std::uint32_t onward, const Change& change) {
        Descent device = (*this)[onward];
        device.onward = onward;
        device.way = nullptr;
        ++device.devices;
        change(device);
        offer(device);
    }
    /// The cheapest that is not yet taken, once its ways up are offered. Empty at the end.
    std::optional<std::uint32_t> next();

    [[nodiscard]] const Descent& operator[](std::uint32_t number) const { return labels_[number].descent; }
    /// Its cost with that of its head.
    [[nodiscard]] double key(const Descent& descent) const {
        return descent.cost_m + rules_.head_cost * (descent.need_m + descent.lift_m);
    }
    /// From that one down to the end.
    [[nodiscard]] std::vector<Descent> way_down(std::uint32_t number) const;

private:
    struct Label {
        Descent descent;
        std::uint32_t next_here = nowhere;
        bool beaten = false;
    };
    [[nodiscard]] bool matches(const Descent& one, const Descent& other) const;
    void extend(std::uint32_t number);

    using Entry = std::pair<double, std::uint32_t>;
    const WayGraph& graph_;
    Rules rules_;
    std::vector<Label> labels_;
    std::vector<std::uint32_t> first_at_;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
};

}  // namespace nascente
