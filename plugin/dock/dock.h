#pragma once

#include <qgsdockwidget.h>

#include "plugin/dock/step.h"

class QLabel;
class QTabWidget;

namespace nascente {

/// The steps of the work, with the Solve button and the findings under them.
class Dock : public QgsDockWidget {
public:
    Dock(const Workspace& workspace, QAction* solve);

private:
    QTabWidget* make_steps();
    QWidget* make_results(QAction* solve);
    void refresh_status();

    Workspace workspace_;
    QLabel* status_ = nullptr;
};

}  // namespace nascente
