# Finds the QGIS to build for, and the Qt that it was built with: a plugin must use its host's.
# Defines the target QgisHost::QgisHost, QGIS_VERSION, QGIS_PREFIX and QGIS_QT_MAJOR. For a QGIS outside
# the system's folders, set CMAKE_PREFIX_PATH.
find_library(QGIS_CORE_LIBRARY qgis_core)
find_library(QGIS_GUI_LIBRARY qgis_gui)
# Each of macOS's frameworks has its own headers.
find_path(QGIS_INCLUDE_DIR qgsconfig.h HINTS ${QGIS_CORE_LIBRARY}/Headers PATH_SUFFIXES qgis)
find_path(QGIS_GUI_INCLUDE_DIR qgisinterface.h HINTS ${QGIS_GUI_LIBRARY}/Headers ${QGIS_INCLUDE_DIR} PATH_SUFFIXES qgis)

if(QGIS_INCLUDE_DIR)
    file(STRINGS ${QGIS_INCLUDE_DIR}/qgsconfig.h version_line REGEX "^#define _QGIS_VERSION \"")
    string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" QGIS_VERSION "${version_line}")
endif()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(QgisHost
    REQUIRED_VARS QGIS_CORE_LIBRARY QGIS_GUI_LIBRARY QGIS_INCLUDE_DIR QGIS_GUI_INCLUDE_DIR VERSION_VAR QGIS_VERSION)

if(NOT QGIS_QT_MAJOR)
    # What is linked may be an import library, or a framework's folder. Only the library itself names its Qt.
    get_filename_component(library_folder ${QGIS_CORE_LIBRARY} DIRECTORY)
    set(qgis_binary ${QGIS_CORE_LIBRARY})
    if(IS_DIRECTORY ${QGIS_CORE_LIBRARY})
        set(qgis_binary ${QGIS_CORE_LIBRARY}/qgis_core)
    elseif(EXISTS ${library_folder}/../bin/qgis_core.dll)
        set(qgis_binary ${library_folder}/../bin/qgis_core.dll)
    endif()
    set(qt_mark "Qt[56]Core|QtCore\\.framework/Versions/[5A]")
    file(STRINGS ${qgis_binary} qt_library REGEX ${qt_mark} LIMIT_COUNT 1)
    string(REPLACE "QtCore.framework/Versions/5" Qt5Core qt_library "${qt_library}")
    string(REPLACE "QtCore.framework/Versions/A" Qt6Core qt_library "${qt_library}")
    if(qt_library MATCHES "Qt([56])Core")
        set(QGIS_QT_MAJOR ${CMAKE_MATCH_1} CACHE STRING "The Qt that QGIS was built with")
    else()
        message(FATAL_ERROR "Cannot tell which Qt ${QGIS_CORE_LIBRARY} uses. Pass -DQGIS_QT_MAJOR=5 or 6.")
    endif()
endif()

get_filename_component(QGIS_PREFIX ${QGIS_INCLUDE_DIR} DIRECTORY)
string(REGEX REPLACE "/include$" "" QGIS_PREFIX ${QGIS_PREFIX})

set(qt_modules Core Gui Widgets Xml Svg Network Sql PrintSupport Concurrent)
if(QGIS_QT_MAJOR EQUAL 6)
    list(APPEND qt_modules Core5Compat)
endif()
find_package(Qt${QGIS_QT_MAJOR} REQUIRED COMPONENTS ${qt_modules})
list(TRANSFORM qt_modules PREPEND Qt${QGIS_QT_MAJOR}::)

add_library(QgisHost::QgisHost INTERFACE IMPORTED)
target_include_directories(QgisHost::QgisHost INTERFACE ${QGIS_INCLUDE_DIR} ${QGIS_GUI_INCLUDE_DIR})
target_link_libraries(QgisHost::QgisHost INTERFACE ${QGIS_CORE_LIBRARY} ${QGIS_GUI_LIBRARY} ${qt_modules})

# QGIS 3.22 installs its headers in one folder, yet one of them includes another by its source path.
set(shims ${CMAKE_BINARY_DIR}/qgis_shims)
file(CONFIGURE OUTPUT ${shims}/scalebar/qgsscalebarsettings.h CONTENT "#include <qgsscalebarsettings.h>\n")
file(CONFIGURE OUTPUT ${shims}/scalebar/qgsscalebarrenderer.h CONTENT "#include <qgsscalebarrenderer.h>\n")
target_include_directories(QgisHost::QgisHost INTERFACE ${shims})
