// QGIS loads this as a plugin. It runs the scenario, leaves its verdict for run.py, and quits.

#include <qgisplugin.h>
#include <qgsproject.h>
#include <qgsvectorlayer.h>

#include "tests/desktop/native/driver.h"

namespace {

const QString plugin_name = "Scenario";

void run_scenario(QgisInterface& iface) {
    const nascente::test::Driver driver(iface);
    QByteArray verdict = "QGIS " + Qgis::version().toUtf8() + " on Qt " + qVersion() + "\n";
    try {
        nascente::test::trace_solve_and_print(driver);
        verdict += "passed";
    } catch (const std::exception& failure) {
        verdict += failure.what();
        iface.mainWindow()->grab().save(driver.pictures.filePath("failure.png"));
    }
    if (QFile file(driver.work.filePath("verdict.txt")); file.open(QFile::WriteOnly)) file.write(verdict);
    QgsProject& project = *QgsProject::instance();
    for (const QString& id : project.mapLayers().keys()) {
        if (auto* layer = project.mapLayer<QgsVectorLayer*>(id)) layer->rollBack();
    }
    project.clear();
    project.setDirty(false);
    QTimer::singleShot(0, iface.actionExit(), &QAction::trigger);
}

class ScenarioPlugin final : public QgisPlugin {
public:
    explicit ScenarioPlugin(QgisInterface& iface) : iface_(iface) {}
    void initGui() override {
        QObject::connect(&iface_, &QgisInterface::initializationCompleted,
                         [this] { QTimer::singleShot(1000, [this] { run_scenario(iface_); }); });
    }
    void unload() override {}

private:
    QgisInterface& iface_;
};

}  // namespace

#define EXPORT_TEXT(function)                            \
    extern "C" Q_DECL_EXPORT const QString* function() { \
        return &plugin_name;                             \
    }
EXPORT_TEXT(name)
EXPORT_TEXT(description)
EXPORT_TEXT(category)
EXPORT_TEXT(version)

extern "C" Q_DECL_EXPORT int type() {
    return QgisPlugin::UI;
}

extern "C" Q_DECL_EXPORT QgisPlugin* classFactory(QgisInterface* iface) {
    return new ScenarioPlugin(*iface);
}
