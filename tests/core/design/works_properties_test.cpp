#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "core/design/analysis.h"
#include "core/design/day.h"
#include "core/design/works.h"
#include "core/design/works_model.h"
#include "core/system/consumption.h"
#include "tests/support/systems.h"

namespace nascente {
namespace {

double drawn_between(int least, int most) {
    return *rc::gen::resize(100, rc::gen::inRange(least, most + 1));
}

/// One to three tanks on a slope, each filled by one before it or by sources of its own.
void draw_any_supply(test::Drawing& drawn) {
    std::vector<std::size_t> tanks;
    for (int count = static_cast<int>(drawn_between(1, 3)); count > 0; --count) {
        const Point place{600.0 * count, 100 * drawn_between(-4, 4)};
        const std::size_t tank = drawn.tank(place).node;
        drawn.pipe(tank, drawn.junction({place.x + 50, place.y - drawn_between(100, 400)}), true);
        const int sources = static_cast<int>(drawn_between(tanks.empty() ? 1 : 0, 2));
        if (sources == 0) drawn.pipe(*rc::gen::elementOf(tanks), tank, false);
        for (int i = 0; i < sources; ++i) {
            Source& source = drawn.source({place.x - 150 + 400 * i, place.y + 100 * drawn_between(-4, 4)});
            source.type = *rc::gen::element(SourceType::stream, SourceType::spring, SourceType::well);
            source.yield_m3s = drawn_between(3, 9) / 1000;
            source.water = {1, 5, 7};
            source.dynamic_depth_m = 20;
            if (source.type == SourceType::well) drawn.system.set_level(source.node, -20);
            if (drawn_between(0, 2) == 0) source.pump.hours = drawn_between(10, 22);
            drawn.pipe(source.node, tank, false);
        }
        tanks.push_back(tank);
    }
}

RC_GTEST_PROP(AnySupply, ConservesWaterAndNoTankThatItSizedEmpties, ()) {
    test::Drawing drawn([](Point point) { return 200 + 0.05 * point.y; }, drawn_between(100, 500));
    drawn.system.demand.factors.treatment_factor = 1;
    draw_any_supply(drawn);
    const Parameters parameters;
    System& system = drawn.system;
    // Two tanks at one level only share their water.
    RC_PRE(trace_supply(system).areas.size() == system.tanks.size());
    lay_works(system, parameters, drawn.terrain);

    const WorksDesign works = design_works(system, parameters);
    RC_ASSERT(works.refusals.empty());
    double taken_m3s = 0;
    for (const Source& source : system.sources) taken_m3s += works.taken_m3s(source.node);
    RC_ASSERT(std::abs(taken_m3s / design_flows(system).treatment_m3s - 1) < 1e-9);

    Findings findings = check_works(analyse(system), parameters);
    append(findings, follow_day(system, parameters).findings);
    for (const Finding& finding : findings) {
        RC_LOG() << finding.code << ' ';
        // No generic pump suits the least flows and heads, and then a finding specifies one.
        RC_ASSERT(finding.code != "nodes_without_water");
        RC_ASSERT(finding.severity > Severity::failure || finding.values.contains("npsh_m"));
    }
    const std::size_t links = system.links.size();
    lay_works(system, parameters, drawn.terrain);
    RC_ASSERT(system.links.size() == links);
}

}  // namespace
}  // namespace nascente
