#include "plugin/session/tasks.h"

#include <mutex>

#include <qgsapplication.h>
#include <qgstaskmanager.h>

#include "plugin/common/crs.h"
#include "plugin/common/wording/wording.h"

namespace nascente {

class Tasks::Task final : public QgsTask {
public:
    Task(const QString& description, Work work, OnFailure on_failure)
        : QgsTask(description, CanCancel | CancelWithoutPrompt),
          work_(std::move(work)),
          on_failure_(std::move(on_failure)) {}

    /// Returns once the work has stopped, or is sure never to start.
    void abandon() {
        on_failure_ = nullptr;
        cancel();
        const std::scoped_lock wait(working_);
        work_ = nullptr;
        next_ = nullptr;
    }

private:
    bool run() override {
        const std::scoped_lock lock(working_);
        const OperationScope scope(operations_);
        try {
            if (!work_) return true;
            next_ = work_(Progress([this](double fraction) {
                setProgress(100 * fraction);
                return !isCanceled();
            }));
        } catch (...) {
            failure_ = findings_of_current_exception();
        }
        // Failure is ours to report; QGIS would add a notice with no cause.
        return true;
    }

    void finished(bool /*result*/) override {
        // Taken out first, because what comes next may cancel all tasks.
        const OnFailure on_failure = std::exchange(on_failure_, nullptr);
        const std::function<void()> next = std::exchange(next_, nullptr);
        if (!on_failure) return;
        try {
            next && !isCanceled() ? next() : on_failure(failure_);
        } catch (...) {
            on_failure(findings_of_current_exception());
        }
    }

    std::vector<ChosenOperation> operations_ = chosen_operations();  ///< Of the thread that starts it.
    Work work_;
    OnFailure on_failure_;
    std::function<void()> next_;
    Findings failure_;
    std::mutex working_;
};

void Tasks::run(const QString& description, Work work, OnFailure on_failure) {
    std::erase(running_, nullptr);
    running_.emplace_back(new Task(description, std::move(work), std::move(on_failure)));
    QgsApplication::taskManager()->addTask(running_.back());
}

void Tasks::cancel_all() {
    for (const QPointer<Task>& task : std::exchange(running_, {})) {
        if (task) task->abandon();
    }
}

Findings cancellation(const QString& description) {
    return {{.code = "job_cancelled",
             .severity = Severity::advice,
             .texts = {{"job", description.toStdString()}}}};
}

}  // namespace nascente
