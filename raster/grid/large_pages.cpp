#include "raster/grid/large_pages.h"

#include <memory>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace nascente {

void prefer_large_pages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#ifdef __linux__
    constexpr std::size_t large_page_bytes = std::size_t{2} << 20U;
    // It is only advice, so a refusal does not matter.
    if (std::align(large_page_bytes, large_page_bytes, start, bytes) != nullptr)
        madvise(start, bytes - bytes % large_page_bytes, MADV_HUGEPAGE);
#endif
}

}  // namespace nascente
