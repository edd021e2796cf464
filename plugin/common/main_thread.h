#pragma once

#include <QCoreApplication>
#include <QScopeGuard>
#include <QThread>
#include <QThreadPool>
#include <atomic>
#include <functional>
#include <future>
#include <memory>

#include "core/common/progress.h"

namespace nascente {

inline bool is_main_thread() {
    return QThread::currentThread() == QCoreApplication::instance()->thread();
}

/// Has the main thread run a short step, waits for it, and throws what it throws. A step that has not
/// begun is withdrawn on cancelling, so the main thread may cancel a task and wait for it to stop.
inline void on_main_thread(const Progress& progress, const std::function<void()>& step) {
    progress.report(0);
    if (is_main_thread()) return step();
    struct Errand {
        std::packaged_task<void()> task;
        std::atomic<bool> claimed = false;
    };
    const auto errand = std::make_shared<Errand>();
    errand->task = std::packaged_task<void()>([&step] { step(); });
    std::future<void> done = errand->task.get_future();
    // Qt converts an image on the pool's threads. If tasks held them all, the step would wait for ever.
    QThreadPool::globalInstance()->releaseThread();
    const auto take_back = qScopeGuard([] { QThreadPool::globalInstance()->reserveThread(); });
    QMetaObject::invokeMethod(
        QCoreApplication::instance(),
        [errand] {
            if (!errand->claimed.exchange(true)) errand->task();
        },
        Qt::QueuedConnection);
    try {
        while (done.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready) progress.report(0);
    } catch (const Cancelled&) {
        if (errand->claimed.exchange(true)) done.wait();
        throw;
    }
    done.get();
    // Lets the window repaint and take clicks before the next step.
    QThread::msleep(5);
}

/// For an object that a task holds, but that the main thread made and must destroy.
struct MainThreadDeleter {
    template <class Object>
    void operator()(Object* object) const {
        if (is_main_thread()) {
            delete object;
        } else {
            QMetaObject::invokeMethod(
                QCoreApplication::instance(), [object] { delete object; }, Qt::QueuedConnection);
        }
    }
};

template <class Object>
using MainThreadPtr = std::unique_ptr<Object, MainThreadDeleter>;

}  // namespace nascente
