#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <future>
#include <thread>
#include <vector>

#include "core/common/progress.h"

namespace nascente {

/// Calls `job` with each number under `count`, on every core. Only the caller's thread reports progress.
template <class Job>
void in_parallel(std::size_t count, const Job& job, const Progress& progress = {}) {
    std::atomic<std::size_t> next = 0;
    const auto work = [&](const Progress& own) {
        try {
            for (std::size_t i = next++; i < count; i = next++) {
                own.report(static_cast<double>(i) / static_cast<double>(count));
                job(i);
            }
        } catch (...) {
            next = count;
            throw;
        }
    };
    constexpr std::size_t most_threads = 8;
    const std::size_t threads =
        std::min({count, most_threads, std::size_t{std::thread::hardware_concurrency()}});
    std::vector<std::future<void>> helpers;
    for (std::size_t i = 1; i < threads; ++i)
        helpers.push_back(std::async(std::launch::async, work, Progress()));
    work(progress);
    for (std::future<void>& helper : helpers) helper.get();
}

}  // namespace nascente
