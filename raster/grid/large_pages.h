#pragma once

#include <cstddef>
#include <vector>

namespace nascente {

/// Asks the system, where it can be asked, to hold that memory in large pages.
void prefer_large_pages(void* start, std::size_t bytes);

/// A value for each cell of a grid. In large pages, a search that jumps about it waits far less for
/// addresses.
template <class Value>
std::vector<Value> cell_values(std::size_t count, Value initial = {}) {
    std::vector<Value> values;
    values.reserve(count);
    prefer_large_pages(values.data(), count * sizeof(Value));
    values.assign(count, initial);
    return values;
}

}  // namespace nascente
