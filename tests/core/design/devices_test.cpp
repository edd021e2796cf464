#include "core/design/devices.h"

#include <gmock/gmock.h>

#include "core/design/analysis.h"
#include "tests/support/systems.h"

namespace nascente {
namespace {

TEST(Devices, AStreetThatFallsAHundredMetresTakesTwoValves) {
    // From 12 m of pressure at the top, each zone takes 40 m of the fall at most.
    test::Drawing drawn([](Point at) { return 200 - 0.1 * at.x; });
    const std::size_t tank = drawn.tank({0, 0}, 12).node;
    drawn.pipe(tank, drawn.junction({1000, 0}), true);
    const AddedDevices added = add_devices(drawn.system, drawn.terrain, {});
    EXPECT_EQ(added.valves.size(), 2);
    EXPECT_EQ(count_failures(analyse(drawn.system).findings), 0);
    EXPECT_EQ(add_devices(drawn.system, drawn.terrain, {}).size(), 0);
}

}  // namespace
}  // namespace nascente
