#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "raster/proposal/kept.h"
#include "raster/proposal/options.h"
#include "raster/siting/site_costs.h"

namespace nascente {

struct SourceSite {
    IntakeSite site;
    Source source;
    std::uint32_t spot = 0;
    double level_m = 0;       ///< Of its water.
    double capacity_m3s = 0;  ///< After any filters; infinite if it is taken to suffice.
    double plant_cost_per_m3s = 0;
    std::optional<std::size_t> node;        ///< Among what is kept, if the planner has fixed it.
    std::optional<std::size_t> downstream;  ///< The next candidate on its stream.
};

struct TankSite {
    std::uint32_t spot = 0;
    double ground_m = 0;
    double tower_m = 0;  ///< Of its floor. If the height is free, it is the most that is built.
    double depth_m = 0;
    bool height_is_free = true;
    bool is_first_choice = true;  ///< The others are tried only in place of one like them.
    double slope = 0;
    double to_road_m = 0;
    std::optional<std::size_t> node;  ///< Among what is kept. Several heights may be tried for it.
    double supplied_m3s = 0;          ///< By the mains that are kept.

    [[nodiscard]] double floor_m() const { return ground_m + tower_m; }
};

/// What the search for a system's structure chooses among. Any thread may read it.
struct ProposalTask {
    /// The place and the options must outlive it. @throws InputError if there is no demand, or a fixed site
    /// has no ground.
    ProposalTask(const System& start, const Place& place, const ProposalOptions& chosen,
                 const Progress& progress);

    [[nodiscard]] const Prices& prices() const { return options.works.prices; }
    /// What a broken rule weighs against money.
    [[nodiscard]] double fault_cost() const { return 20 * prices().unserved_house; }
    [[nodiscard]] bool has_standposts() const { return layout.place.input.houses.front().taps > 0; }
    [[nodiscard]] bool is_built(const std::optional<std::size_t>& node) const {
        return node && kept.system.nodes[*node].existing;
    }

    const ProposalOptions& options;
    SiteCosts costs;
    LayoutTask layout;
    Kept kept;
    std::vector<double> house_m3s;  ///< Each house's mean on the peak day.
    double usual_house_m3s = 0;
    std::vector<double> peak_m3s;  ///< That each draws from the pipes.
    std::vector<SourceSite> sources;
    std::vector<TankSite> tanks;
    Findings findings;  ///< Of the own sources that cannot be used.
};

}  // namespace nascente
