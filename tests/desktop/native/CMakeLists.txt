find_package(QgisHost 3.22 REQUIRED)
find_package(GDAL 3.6 REQUIRED)

# A second plugin, which drives the first.
add_library(scenario MODULE)
nascente_sources(scenario)
nascente_unoptimised(scenario)
target_link_libraries(scenario PRIVATE QgisHost::QgisHost GDAL::GDAL)
target_compile_definitions(scenario PRIVATE NASCENTE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
add_test(NAME desktop.native COMMAND ${NASCENTE_PYTHON} ${PROJECT_SOURCE_DIR}/tests/desktop/run.py
         $<TARGET_FILE:nascente> $<TARGET_FILE:scenario> ${PROJECT_BINARY_DIR}/screenshots)
