# `cmake --install` and the Debian package. Included from plugin/, which defines `stage`.

# QGIS looks for plugins only under its own prefix.
if(CMAKE_INSTALL_PREFIX_INITIALIZED_TO_DEFAULT)
    set(CMAKE_INSTALL_PREFIX ${QGIS_PREFIX} CACHE PATH "The prefix of the QGIS to install into" FORCE)
endif()

if(WIN32)
    set(python_plugins python/plugins)
    set(native_plugins plugins)
else()
    set(python_plugins share/qgis/python/plugins)
    set(native_plugins lib/qgis/plugins)
endif()
set(NASCENTE_INSTALL_PLUGINS ${python_plugins} CACHE STRING "QGIS's folder of Python plugins, from the prefix")
set(folder ${NASCENTE_INSTALL_PLUGINS}/nascente)

install(FILES ${stage}/__init__.py ${stage}/metadata.txt ${stage}/host.txt ${stage}/icon.svg ${stage}/LICENSE
    DESTINATION ${folder} COMPONENT plugin)
if(folder MATCHES "^share/")
    # share/ is for what suits every processor, so it gets only a link.
    install(TARGETS nascente LIBRARY DESTINATION lib/nascente COMPONENT plugin)
    file(RELATIVE_PATH library /${folder} /lib/nascente/libnascente.so)
    file(CREATE_LINK ${library} ${CMAKE_CURRENT_BINARY_DIR}/libnascente.so SYMBOLIC)
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/libnascente.so DESTINATION ${folder} COMPONENT plugin)
else()
    install(TARGETS nascente LIBRARY DESTINATION ${folder} COMPONENT plugin)
endif()
# Only on request: a QGIS with Python would list Nascente twice.
install(TARGETS nascente LIBRARY DESTINATION ${native_plugins} COMPONENT native EXCLUDE_FROM_ALL)

# A Debian package makes sense only for a QGIS that is one too.
find_program(NASCENTE_DPKG_QUERY dpkg-query)
if(NOT NASCENTE_DPKG_QUERY OR NOT QGIS_PREFIX STREQUAL /usr)
    return()
endif()
execute_process(COMMAND ${NASCENTE_DPKG_QUERY} --show --showformat=\${Version} libqgis-dev
    OUTPUT_VARIABLE packaged_qgis ERROR_QUIET)
# The QGIS project's own packages have an epoch, and Debian's have none.
string(REGEX MATCH "^[0-9]+:" epoch "${packaged_qgis}")
string(REGEX MATCH "^(.+)\\.([0-9]+)$" _ ${QGIS_VERSION})
math(EXPR next_patch "${CMAKE_MATCH_2} + 1")
set(next_qgis ${CMAKE_MATCH_1}.${next_patch})

install(FILES ${PROJECT_SOURCE_DIR}/LICENSE DESTINATION share/doc/qgis-plugin-nascente RENAME copyright
    COMPONENT plugin)
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME qgis-plugin-nascente)
set(CPACK_PACKAGE_CONTACT "The Nascente maintainers")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "QGIS plugin that designs drinking-water systems for villages")
set(CPACK_PACKAGE_DESCRIPTION "Trace a water network over an elevation model, solve it, check it and print it.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_RELEASE 1+qgis${QGIS_VERSION})
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "qgis (>= ${epoch}${QGIS_VERSION}), qgis (<< ${epoch}${next_qgis}), qgis-providers, python3-qgis")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS fonts-dejavu-core)
include(CPack)
