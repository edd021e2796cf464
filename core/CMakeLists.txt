find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(Threads REQUIRED)

add_library(nascente_core STATIC)
nascente_sources(nascente_core)
target_link_libraries(nascente_core PRIVATE Eigen3::Eigen Threads::Threads)
