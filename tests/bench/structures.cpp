// The search for a system's structure, against trying every choice of up to three tanks among the same sites.
// Exits with 1 if it is over 2% dearer on any of the invented villages.

#include <cstdio>

#include "raster/proposal/structure_search.h"
#include "tests/support/every_structure.h"
#include "tests/support/hills.h"

int main() {
    using namespace nascente;
    constexpr unsigned villages = 12;
    double worst_percent = 0;
    for (unsigned seed = 1; seed <= villages; ++seed) {
        test::Village village = test::random_village(seed, 12);
        village.options.most_tanks = 3;
        const ProposalTask task(village.start, village.place, village.options, {});
        const Planner planner(task);
        const Structure found = search_structures(planner, {}).overall.front();
        const double percent = 100 * (found.cost / test::least_of_every_structure(planner, 3) - 1);
        std::printf("village %2u: %3zu sites, %zu tanks, %.2f%% over the least\n", seed, task.tanks.size(),
                    found.tanks.size(), percent);
        worst_percent = std::max(worst_percent, percent);
    }
    return worst_percent <= 2 ? 0 : 1;
}
