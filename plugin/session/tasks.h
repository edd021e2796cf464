#pragma once

#include <QObject>
#include <QPointer>
#include <functional>
#include <vector>

#include "core/common/finding.h"
#include "core/common/progress.h"

namespace nascente {

/// Runs work in QGIS's task manager. Destroying it cancels the work and waits, and then nothing is
/// handed back.
class Tasks : public QObject {
public:
    /// Runs on a worker thread, touching only what it owns. Returns what to do next on the main one.
    using Work = std::function<std::function<void()>(const Progress&)>;
    /// Takes no findings if the work was cancelled.
    using OnFailure = std::function<void(const Findings&)>;

    Tasks() = default;
    Tasks(const Tasks&) = delete;
    Tasks& operator=(const Tasks&) = delete;
    ~Tasks() override { cancel_all(); }

    void run(const QString& description, Work work, OnFailure on_failure);
    void cancel_all();

private:
    class Task;
    std::vector<QPointer<Task>> running_;
};

/// What to tell of work that the planner cancelled.
Findings cancellation(const QString& description);

}  // namespace nascente
