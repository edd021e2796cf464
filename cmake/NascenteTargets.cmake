# Gives a target every source under the current folder (or under the folders named), and the
# project's warnings. In a unity build each folder is one unit, so the names in a folder's anonymous
# namespaces must differ. If the caller sets `one_unit`, or under a sanitizer, the whole target is one:
# there most of the time would go on the same headers again.
function(nascente_sources target)
    set(folders ${ARGN})
    if(NOT folders)
        set(folders .)
    endif()
    foreach(folder IN LISTS folders)
        file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
             ${folder}/*.cpp ${folder}/*.h)
        target_sources(${target} PRIVATE ${sources})
        foreach(source IN LISTS sources)
            get_filename_component(group ${source} DIRECTORY)
            string(MAKE_C_IDENTIFIER "in_${group}" group)
            if(one_unit OR NASCENTE_SANITIZE)
                set(group in_all)
            endif()
            set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
        endforeach()
    endforeach()
    set_target_properties(${target} PROPERTIES
        UNITY_BUILD ${NASCENTE_UNITY} UNITY_BUILD_MODE GROUP
        COMPILE_WARNING_AS_ERROR ${NASCENTE_WERROR})
    target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR})
    if(WIN32)
        # QGIS's headers use M_PI, and Qt's bring in windows.h with its macros min, max and small.
        target_compile_definitions(${target} PRIVATE _USE_MATH_DEFINES NOMINMAX WIN32_LEAN_AND_MEAN)
    endif()
    if(MINGW)
        target_compile_options(${target} PRIVATE -Wa,-mbig-obj)
    endif()
    if(MSVC)
        target_compile_options(${target} PRIVATE /W4 /utf-8 /bigobj /permissive- /Zc:__cplusplus /Zc:preprocessor)
        # QGIS may have loaded an older msvcp140.dll, in which the newer std::mutex crashes.
        target_compile_definitions(${target} PRIVATE _DISABLE_CONSTEXPR_MUTEX_CONSTRUCTOR)
    else()
        # Designated initialisers leave members at their defaults on purpose.
        target_compile_options(${target} PRIVATE -Wall -Wextra -Wno-missing-field-initializers)
    endif()
endfunction()
