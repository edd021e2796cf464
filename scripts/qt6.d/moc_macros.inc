// The macros that quick-moc needs to read a class of QGIS or Qwt.
#include "../qt/QtCore/qconfig.h"
#include "../qt/QtCore/qsystemdetection.h"
#include "../qt/QtCore/qtconfigmacros.h"
#include "../qt/QtCore/qtcore-config.h"
#include "../qt/QtCore/qtversionchecks.h"
#include "../qt/QtGui/qtgui-config.h"
#include "../qt/QtNetwork/qtnetwork-config.h"
#include "../build/qgsconfig.h"
#include "../qgis/src/core/qgis_sip.h"

#define ANALYSIS_EXPORT
#define APP_EXPORT
#define CORE_EXPORT
#define GUI_EXPORT
#define NATIVE_EXPORT
#define QWT_EXPORT
#define QWT_OVERRIDE override
#define FINAL final
#define Q_DECL_DEPRECATED
#define Q_NOWARN_DEPRECATED_POP
#define Q_NOWARN_DEPRECATED_PUSH
#define Q_DISABLE_COPY(Class)
