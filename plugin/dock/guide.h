#pragma once

#include <QWidget>
#include <array>

#include "plugin/dock/step.h"

class QLabel;
class QPushButton;
class QTabWidget;

namespace nascente {

class DoneMarks;

/// Says what comes next, with a button that does it or goes there, and marks the steps that are done.
class Guide : public QWidget {
public:
    Guide(const Workspace& workspace, QTabWidget& steps);

private:
    struct Next {
        Panel::Step step = Panel::terrain;
        QString text;
        QString action;  ///< If empty, there is nothing to press.
        QString button;  ///< Of the step's own, which it presses. If empty, it only shows the step.
    };

    [[nodiscard]] std::array<bool, 6> steps_done() const;
    [[nodiscard]] Next what_is_next(const std::array<bool, 6>& done) const;
    void refresh();

    Workspace workspace_;
    QTabWidget& steps_;
    DoneMarks* marks_;
    QLabel* text_;
    QPushButton* go_;
    Next next_;
};

}  // namespace nascente
