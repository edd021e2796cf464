# PyQGIS belongs to the system's Python, which may not be the first on the path.
find_program(NASCENTE_PYTHON python3 HINTS /usr/bin REQUIRED)

if(NASCENTE_NATIVE_DESKTOP)
    add_subdirectory(native)
    return()
endif()

file(GLOB scenarios CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/tests/desktop/*_scenario.py)
foreach(scenario IN LISTS scenarios)
    get_filename_component(name ${scenario} NAME_WE)
    add_test(NAME desktop.${name} COMMAND ${NASCENTE_PYTHON} ${PROJECT_SOURCE_DIR}/tests/desktop/run.py
             ${NASCENTE_ZIP} ${scenario} ${PROJECT_BINARY_DIR}/screenshots)
    set_tests_properties(desktop.${name} PROPERTIES TIMEOUT 600)
endforeach()

add_test(NAME installed COMMAND ${NASCENTE_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/installed.py
         ${CMAKE_COMMAND} ${PROJECT_BINARY_DIR})
