# One test for the whole program: QGIS takes a second to start.
add_executable(plugin_tests)
nascente_sources(plugin_tests)
nascente_unoptimised(plugin_tests)
target_link_libraries(plugin_tests PRIVATE nascente_plugin GTest::gmock rapidcheck)
target_compile_definitions(plugin_tests PRIVATE NASCENTE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_precompile_headers(plugin_tests PRIVATE ${PROJECT_SOURCE_DIR}/plugin/common/precompiled.h <gmock/gmock.h>)
add_test(NAME plugin COMMAND plugin_tests)
set_tests_properties(plugin PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1 max_success=30" TIMEOUT 600)
