# What needs GDAL or PROJ is in modules. Each is loaded on first use, by a path relative to the program, so the build tree
# and an install are laid out alike and either can be moved.
if(SKBUILD)
    set(module_folder .)
else()
    set(module_folder ../lib/spih)
endif()
set(program_folder $<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>)
target_sources(spih_planner PRIVATE support/map_symbol.cpp)
set_source_files_properties(support/map_symbol.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                            COMPILE_DEFINITIONS SPIH_MODULE_FOLDER="${program_folder}/${module_folder}")
target_link_libraries(spih_planner PRIVATE ${CMAKE_DL_LIBS})

# spih_add_module(NAME SOURCE...) adds the target spih_NAME, which is built as NAME.so.
function(spih_add_module name)
    set(target spih_${name})
    add_library(${target} MODULE ${ARGN})
    set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} PREFIX "" SUFFIX .so CXX_VISIBILITY_PRESET hidden
                          LIBRARY_OUTPUT_DIRECTORY "$<TARGET_FILE_DIR:spih_command>/${module_folder}")
    target_include_directories(${target} PRIVATE "${CMAKE_CURRENT_FUNCTION_LIST_DIR}")
    target_link_libraries(${target} PRIVATE spih::spih spih::warnings)
    # The time goes into GDAL and PROJ, so more optimisation only slows the build.
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
    if(SPIH_INSTALL)
        include(GNUInstallDirs)
        cmake_path(SET destination NORMALIZE "${CMAKE_INSTALL_BINDIR}/${module_folder}")
        install(TARGETS ${target} LIBRARY DESTINATION "${destination}")
    endif()
endfunction()
