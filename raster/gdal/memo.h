#pragma once

#include <algorithm>
#include <list>
#include <mutex>
#include <string>
#include <utility>

namespace nascente {

/// Keeps the last few answers about files, for any thread. A DEM is opened anew at each edit.
template <class Value>
class Memo {
public:
    /// `key` must change when the answer would.
    template <class Work>
    Value get(const std::string& key, const Work& work) {
        {
            const std::scoped_lock lock(mutex_);
            const auto found = std::ranges::find(kept_, key, &Entry::first);
            if (found != kept_.end()) return found->second;
        }
        Value value = work();
        const std::scoped_lock lock(mutex_);
        kept_.emplace_front(key, value);
        if (kept_.size() > most_kept) kept_.pop_back();
        return value;
    }

private:
    using Entry = std::pair<std::string, Value>;
    static constexpr std::size_t most_kept = 32;

    std::mutex mutex_;
    std::list<Entry> kept_;
};

}  // namespace nascente
