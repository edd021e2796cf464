find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

# A test's own code needs no speed, and its macros take minutes to optimise.
function(nascente_unoptimised target)
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0>)
endfunction()

# A GoogleTest program made of the current folder's sources.
function(nascente_test_program name)
    add_executable(${name})
    if(NOT MINGW)  # Its assembler takes time by the square of a unit's size.
        set(one_unit ON)
    endif()
    nascente_sources(${name})
    nascente_unoptimised(${name})
    target_link_libraries(${name} PRIVATE GTest::gmock rapidcheck ${ARGN})
    target_compile_definitions(${name} PRIVATE NASCENTE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
    gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
        PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1")
endfunction()

add_subdirectory(core)
if(TARGET nascente_raster)
    add_subdirectory(raster)
    add_subdirectory(bench)
endif()
if(NASCENTE_PLUGIN)
    add_subdirectory(plugin)
    add_subdirectory(desktop)
endif()
