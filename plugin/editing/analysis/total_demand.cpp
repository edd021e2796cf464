#include "plugin/editing/analysis/total_demand.h"

#include "core/common/units.h"
#include "plugin/editing/analysis/model.h"
#include "plugin/editing/demand.h"
#include "plugin/store/own_operation.h"

namespace nascente {

DemandCourse total_demand(const Design& design) {
    if (design.settings[setting::own_operation]) {
        const Model model = to_model(design);
        return demand_course(model.base, model.operation);
    }
    double total_m3s = 0;
    for (const NodeRecord& node : design.nodes)
        total_m3s += node.is_source() ? 0 : node.demand_lps.value_or(0) / litres_per_m3;
    return {.start_m3s = total_m3s, .peak_m3s = total_m3s, .greatest_day_m3s = total_m3s};
}

DemandCourse total_point_demand(const Design& design) {
    double drawn_m3s = 0;
    for (const double drawn_lps : drawn_at_nodes_lps(design)) drawn_m3s += drawn_lps / litres_per_m3;
    if (design.settings[setting::own_operation]) drawn_m3s *= design.settings[setting::demand_multiplier];
    DemandCourse course = total_demand(design);
    for (double* flow_m3s : {&course.start_m3s, &course.peak_m3s, &course.greatest_day_m3s})
        *flow_m3s -= drawn_m3s;
    return course;
}

DesignFlows design_flows(const Design& design) {
    if (design.settings[setting::own_operation])
        return with_demand_course(population_flows(design), total_point_demand(design),
                                  demand_options(design.settings));
    const QHash<QString, double> drawn = drawn_at_nodes_lps(design);
    double point_lps = 0;
    for (const NodeRecord& node : design.nodes) point_lps += node.demand_lps.value_or(0) - drawn[node.id];
    // A net inflow does not make the works any smaller.
    return with_point_demand(population_flows(design),
                             point_lps > demand_slack_lps ? point_lps / litres_per_m3 : 0,
                             demand_options(design.settings));
}

}  // namespace nascente
