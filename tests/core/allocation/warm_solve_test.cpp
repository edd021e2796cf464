// Replaces the test program's operator new, to count its calls.
#include <atomic>
#include <cstdlib>
#include <new>

#include <gtest/gtest.h>

#include "core/hydraulics/solver.h"
#include "tests/support/networks.h"

namespace {
std::atomic<std::size_t> allocations = 0;
}

#ifdef NASCENTE_SANITIZED

// A sanitizer has its own operator new, and calls this at each allocation.
extern "C" [[gnu::visibility("default")]] void __sanitizer_malloc_hook(const volatile void* /*memory*/,
                                                                       std::size_t /*size*/) {
    ++allocations;
}

#else

// Not inlined, or g++ would see free() take what new returned.
[[gnu::noinline]] void* operator new(std::size_t size) {
    ++allocations;
    if (void* memory = std::malloc(size == 0 ? 1 : size)) return memory;
    throw std::bad_alloc();
}

[[gnu::noinline]] void operator delete(void* memory) noexcept {
    std::free(memory);
}

[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept {
    std::free(memory);
}

#endif

namespace nascente::test {
namespace {

TEST(WarmSolve, AllocatesNothingUnlessItsWarningsChange) {
    const std::size_t at_start = allocations;
    Solver solver(random_network(3, {.junctions = 200, .loops = 60, .device_share = 0.2}));
    ASSERT_GT(allocations, at_start);
    Dice dice(1);
    int changes_of_state = 0;
    for (int i = 0; i < 300; ++i) {
        const Solution last = solver.solve();
        const std::size_t link = dice.below(last.state.size());

        const std::size_t before = allocations;
        if (solver.network().links[link].kind == LinkKind::pipe)
            solver.set_pipe(link, dice.between(0.02, 0.2), {});
        solver.set_demand(dice.below(last.head_m.size()), dice.between(0, 0.0003));
        solver.set_fixed_head(0, dice.between(890, 892));
        const Solution& solution = solver.solve();
        const std::size_t made = allocations - before;

        if (solution.findings != last.findings) continue;
        ASSERT_EQ(made, 0U) << "in solve " << i;
        if (solution.state != last.state) ++changes_of_state;
    }
    EXPECT_GT(changes_of_state, 0);
}

}  // namespace
}  // namespace nascente::test
