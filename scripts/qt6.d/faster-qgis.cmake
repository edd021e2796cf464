# Included in QGIS's own project, whose sources stay as they are. It precompiles the commonest headers of
# the four large libraries, and compiles their sources in batches.
function(build_qgis_faster)
    set(launcher ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/split_unit.py)
    set(headers qgis.h qgsapplication.h qgsproject.h qgsvectorlayer.h qgsrasterlayer.h qgssymbollayerutils.h
        qgslayout.h qgsprocessingalgorithm.h)
    foreach(target qgis_core qgis_analysis qgis_gui qgis_app)
        if(target STREQUAL qgis_gui)
            list(APPEND headers QtWidgets qgsmapcanvas.h)
        elseif(target STREQUAL qgis_app)
            list(APPEND headers qgisapp.h)
        endif()
        list(TRANSFORM headers REPLACE ".+" "$<$<COMPILE_LANGUAGE:CXX>:<\\0$<ANGLE-R>>" OUTPUT_VARIABLE for_cxx)
        target_precompile_headers(${target} PRIVATE ${for_cxx})
        set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 32
            C_COMPILER_LAUNCHER ${launcher} CXX_COMPILER_LAUNCHER ${launcher})
    endforeach()
    # Each of these must be the first to include some header.
    set_source_files_properties(src/core/pointcloud/qgspointcloudrequest.cpp src/core/tiledscene/qgsgltfutils.cpp
        TARGET_DIRECTORY qgis_core PROPERTIES SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()
cmake_language(DEFER CALL build_qgis_faster)
