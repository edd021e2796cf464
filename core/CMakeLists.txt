find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(Threads REQUIRED)
find_path(BOOST_INCLUDE_DIR boost/geometry.hpp REQUIRED)

add_library(nascente_core STATIC)
nascente_sources(nascente_core)
target_include_directories(nascente_core SYSTEM PRIVATE ${BOOST_INCLUDE_DIR})
target_link_libraries(nascente_core PRIVATE Eigen3::Eigen Threads::Threads)

# libc++ reads no double with from_chars.
include(CheckCXXSymbolExists)
check_cxx_symbol_exists(__cpp_lib_to_chars charconv NASCENTE_HAS_FROM_CHARS)
if(NOT NASCENTE_HAS_FROM_CHARS)
    find_package(FastFloat REQUIRED)
    target_link_libraries(nascente_core PUBLIC FastFloat::fast_float)
endif()

# The profile of defaults is compiled in, so that the library needs no file beside it.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS common/brazil.csv)
file(READ common/brazil.csv profile)
file(CONFIGURE OUTPUT generated/default_profile.inc CONTENT "R\"csv(@profile@)csv\"\n" @ONLY)
target_include_directories(nascente_core PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
