#include "raster/proposal/options.h"

#include <algorithm>

#include "core/design/tanks.h"
#include "core/design/treatment_plant.h"
#include "core/system/consumption.h"

namespace nascente {

double plant_cost(const System& system, const Source& source, double flow_m3s, const Prices& prices) {
    try {
        const TreatmentPlant plant = design_treatment(system, {&source}, flow_m3s);
        const double area_m2 =
            plant.prefilter_m2 + (plant.filter ? plant.filter->units * plant.filter->unit_area_m2 : 0);
        return area_m2 * prices.filter_per_m2 +
               (plant.chlorination ? plant.chlorination->commercial_m3 : 0) * prices.tank_per_m3;
    } catch (const InputError&) {
        return 0;  // The design of the works tells why.
    }
}

OwnSource fixed_source(const System& system, const Source& source, const ProposalOptions& options) {
    const NodeDetails& node = system.nodes[source.node];
    OwnSource fixed{node.position.value(),
                    node.name.empty() ? system.network.nodes[source.node].id : node.name, source.yield_m3s,
                    source};
    const auto own = std::ranges::find(options.own_sources, fixed.position, &OwnSource::position);
    if (own == options.own_sources.end()) return fixed;
    if (own->source) fixed.source = own->source;
    if (own->yield_m3s) fixed.yield_m3s = own->yield_m3s;
    return fixed;
}

SitingOptions siting_options(const System& system, const ProposalOptions& options) {
    const Parameters& works = options.works;
    SitingOptions siting{.flows = design_flows(system),
                         .limits = system.limits,
                         .catalog = system.catalog,
                         .prices = works.prices,
                         .route_costs = options.layout.route_costs,
                         .hydraulics = system.network.options,
                         .usable_m3s_per_km2 = available_flow_m3s(1, works.yield),
                         .tank_m3 = storage_volume(system, works).commercial_m3,
                         .highest_tower_m = works.highest_tower_m,
                         .water_depth_m = works.tank.depth_m,
                         .treatment_head_m = works.source.treatment.head_m,
                         .loss_allowance_m_per_km = options.layout.loss_allowance_m_per_km,
                         .own_sources = options.own_sources,
                         .motor_efficiency = works.source.pump.motor_efficiency,
                         .stream_intakes = options.stream_intakes};
    siting.filters_cost = plant_cost(system, works.source, siting.flows.treatment_m3s, works.prices);
    for (const Source& source : system.sources) {
        if (system.nodes[source.node].position && !siting.fixed_intake)
            siting.fixed_intake = fixed_source(system, source, options);
    }
    for (const StorageTank& tank : system.tanks) {
        if (siting.fixed_reservoir || !system.nodes[tank.node].position) continue;
        siting.fixed_reservoir = system.nodes[tank.node].position;
        siting.fixed_tower_m = system.nodes[tank.node].level_m;
    }
    return siting;
}

}  // namespace nascente
