find_package(QgisHost 3.22 REQUIRED)
find_package(GDAL 3.6 REQUIRED)
set(QGIS_VERSION ${QGIS_VERSION} PARENT_SCOPE)

# Objects rather than an archive: algorithms, settings and wordings register themselves, and a linker
# would drop what nothing names.
add_library(nascente_plugin OBJECT)
nascente_sources(nascente_plugin)
target_link_libraries(nascente_plugin PUBLIC nascente_raster QgisHost::QgisHost GDAL::GDAL)
target_compile_definitions(nascente_plugin PUBLIC NASCENTE_VERSION="${PROJECT_VERSION}")
# The hot loops are in core/ and raster/. Here more optimisation only doubles the build's time.
target_compile_options(nascente_plugin PRIVATE $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang,AppleClang>>:-O1>)
target_precompile_headers(nascente_plugin PRIVATE common/precompiled.h)
set_target_properties(nascente_plugin PROPERTIES AUTOMOC ON)

# Everything under resources/ is compiled in, as :/nascente/...
file(GLOB_RECURSE resources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/resources resources/*)
list(TRANSFORM resources REPLACE "(.+)" "<file alias=\"\\1\">${CMAKE_CURRENT_SOURCE_DIR}/resources/\\1</file>")

# So is each catalogue of translations. A .qm file serves Qt 5 and 6 alike.
find_program(NASCENTE_LRELEASE NAMES lrelease lrelease-qt5 HINTS /usr/lib/qt5/bin /usr/lib/qt6/bin REQUIRED)
file(GLOB catalogues CONFIGURE_DEPENDS i18n/*.po)
foreach(catalogue IN LISTS catalogues)
    get_filename_component(language ${catalogue} NAME_WE)
    set(compiled ${CMAKE_CURRENT_BINARY_DIR}/${language}.qm)
    add_custom_command(OUTPUT ${compiled} DEPENDS ${catalogue}
        COMMAND ${NASCENTE_LRELEASE} -silent ${catalogue} -qm ${compiled})
    list(APPEND resources "<file alias=\"i18n/${language}.qm\">${compiled}</file>")
endforeach()
list(JOIN resources "\n" resources)
file(CONFIGURE OUTPUT nascente.qrc CONTENT "<RCC><qresource prefix=\"/nascente\">\n${resources}\n</qresource></RCC>\n")
qt_add_resources(resource_source ${CMAKE_CURRENT_BINARY_DIR}/nascente.qrc)
set_source_files_properties(${resource_source} PROPERTIES SKIP_PRECOMPILE_HEADERS ON)
target_sources(nascente_plugin PRIVATE ${resource_source})

# The folder that QGIS installs. The loader refuses another QGIS than the one in host.txt.
set(stage ${PROJECT_BINARY_DIR}/stage/nascente)
string(REGEX MATCH "^[0-9]+\\.[0-9]+" qgis_series ${QGIS_VERSION})
add_library(nascente MODULE)
target_link_libraries(nascente PRIVATE nascente_plugin)
set_target_properties(nascente PROPERTIES LIBRARY_OUTPUT_DIRECTORY $<1:${stage}> SKIP_BUILD_RPATH ON)
if(WIN32)
    # The loader looks for nascente.dll, whichever compiler made it.
    set_target_properties(nascente PROPERTIES PREFIX "")
endif()
file(CONFIGURE OUTPUT ${stage}/host.txt CONTENT "QGIS ${QGIS_VERSION} on Qt ${QGIS_QT_MAJOR}\n")
configure_file(loader/__init__.py ${stage}/__init__.py COPYONLY)
configure_file(resources/icons/nascente.svg ${stage}/icon.svg COPYONLY)
configure_file(${PROJECT_SOURCE_DIR}/metadata.txt ${stage}/metadata.txt COPYONLY)
configure_file(${PROJECT_SOURCE_DIR}/LICENSE ${stage}/LICENSE COPYONLY)

string(TOLOWER "${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}" platform)
set(zip ${PROJECT_BINARY_DIR}/nascente-${PROJECT_VERSION}-qgis${qgis_series}-${platform}.zip)
set(NASCENTE_ZIP ${zip} PARENT_SCOPE)
set(staged __init__.py metadata.txt host.txt icon.svg LICENSE $<TARGET_FILE_NAME:nascente>)
list(TRANSFORM staged PREPEND nascente/)
add_custom_command(OUTPUT ${zip}
    COMMAND ${CMAKE_COMMAND} -E tar cf ${zip} --format=zip ${staged}
    WORKING_DIRECTORY ${PROJECT_BINARY_DIR}/stage
    DEPENDS nascente ${stage}/__init__.py ${stage}/metadata.txt ${stage}/host.txt)
add_custom_target(package_zip ALL DEPENDS ${zip})

include(Install)
