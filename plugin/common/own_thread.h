#pragma once

#include <QThread>
#include <functional>
#include <future>
#include <memory>

namespace nascente {

/// Work on a new thread of Qt's kind, which text and networking need. Its end waits for the work's.
template <class Result>
class OwnThread {
public:
    explicit OwnThread(std::function<Result()> work) : work_(std::move(work)) { thread_->start(); }
    ~OwnThread() { thread_->wait(); }
    OwnThread(const OwnThread&) = delete;
    OwnThread& operator=(const OwnThread&) = delete;
    OwnThread(OwnThread&&) = delete;
    OwnThread& operator=(OwnThread&&) = delete;

    [[nodiscard]] bool ends_within(unsigned long ms) const { return thread_->wait(ms); }
    /// Waits for it, and throws what the work threw. Once only.
    Result result() { return result_.get(); }

private:
    std::packaged_task<Result()> work_;
    std::future<Result> result_ = work_.get_future();
    std::unique_ptr<QThread> thread_{QThread::create([this] { work_(); })};
};

}  // namespace nascente
