#include <QTemporaryDir>

#include <qgsapplication.h>
#include <qgsprocessingregistry.h>

#include <gtest/gtest.h>

#include "plugin/processing/provider.h"

int main(int argc, char** argv) {
    testing::InitGoogleTest(&argc, argv);
    const QTemporaryDir profile;
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qputenv("PROJ_NETWORK", "OFF");
    qputenv("XDG_RUNTIME_DIR", profile.path().toUtf8());
    qputenv("QGIS_CUSTOM_CONFIG_PATH", profile.path().toUtf8());
    QSettings::setDefaultFormat(QSettings::IniFormat);
    QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, profile.path());
    const QgsApplication application(argc, argv, true, profile.path());
    QgsApplication::init(profile.path());
    QgsApplication::initQgis();
    QLocale::setDefault(QLocale::c());
    QgsApplication::processingRegistry()->addProvider(new nascente::Provider);
    const int status = RUN_ALL_TESTS();
    QgsApplication::exitQgis();
    return status;
}
