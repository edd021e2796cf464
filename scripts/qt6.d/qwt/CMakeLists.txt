# Builds the Qwt in QWT_SOURCES in batches, without OpenGL, which this QGIS does not use.
cmake_minimum_required(VERSION 3.27)
project(qwt LANGUAGES CXX)
find_package(Qt6 REQUIRED COMPONENTS Concurrent PrintSupport Svg Widgets)

file(GLOB sources ${QWT_SOURCES}/*.cpp)
list(FILTER sources EXCLUDE REGEX "/qwt_(plot_glcanvas|plot_opengl)")
add_library(qwt SHARED ${sources})
target_compile_definitions(qwt PRIVATE QWT_NO_OPENGL QWT_MOC_INCLUDE=1)
target_link_libraries(qwt PRIVATE Qt6::Concurrent Qt6::PrintSupport Qt6::Svg Qt6::Widgets)
target_precompile_headers(qwt PRIVATE <QtWidgets>)
set_target_properties(qwt PROPERTIES AUTOMOC ON UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 32
    CXX_COMPILER_LAUNCHER ${CMAKE_CURRENT_SOURCE_DIR}/../split_unit.py)
