#include "raster/proposal/task.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "raster/proposal/source_sites.h"
#include "raster/proposal/tank_sites.h"

namespace nascente {
namespace {

LayoutOptions layout_options(const System& system, LayoutOptions options) {
    options.limits = system.limits;
    options.strongest_class_m = std::ranges::max(system.catalog, {}, &PipeSize::rating_m).rating_m;
    return options;
}

}  // namespace

ProposalTask::ProposalTask(const System& start, const Place& place, const ProposalOptions& chosen,
                           const Progress& progress)
    : options(chosen),
      costs(siting_options(start, options)),
      layout(place, layout_options(start, options.layout)) {
    std::vector<double> residents;
    for (const Dwelling& house : place.input.houses)
        residents.push_back(std::isnan(house.elevation_m) ? 0 : std::max(house.residents, 1e-3));
    if (std::ranges::count(residents, 0) == std::ssize(residents))
        throw InputError(Finding{.code = "sites_without_houses"});
    house_m3s = share_out(costs.options().flows.treatment_m3s, residents);
    usual_house_m3s = costs.options().flows.treatment_m3s / static_cast<double>(house_m3s.size());
    for (std::size_t i = 0; i < house_m3s.size(); ++i)
        peak_m3s.push_back(std::max(start.demand.factors.peak_hour_factor * house_m3s[i],
                                    place.input.houses[i].taps * start.demand.standposts.tap_m3s));
    std::vector<Spot> spots;
    kept = take_kept(start, layout, spots);
    sources = source_sites(*this, spots, findings, progress.part(0, 0.15));
    layout.make_graph(spots, progress.part(0.15, 0.85));
    tanks = tank_sites(*this, progress.part(0.85, 1));
}

}  // namespace nascente
