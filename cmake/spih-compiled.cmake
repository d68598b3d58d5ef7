# Defines spih::compiled, once spih::spih exists: in spih's own build, in its installed package, and in Conan's.
if(NOT TARGET spih::compiled)
    add_subdirectory("${CMAKE_CURRENT_LIST_DIR}/compiled" "${CMAKE_CURRENT_BINARY_DIR}/spih-compiled")

    # Imported, so that a project can export targets of its own that link it.
    add_library(spih::compiled INTERFACE IMPORTED GLOBAL)
    target_link_libraries(spih::compiled INTERFACE spih_solver spih::spih)
    target_compile_definitions(spih::compiled INTERFACE SPIH_SEPARATE_COMPILATION)
endif()
