# What depends on the compiler of the project that uses spih. It is read once spih::spih exists: in spih's own build,
# in its installed package, and in Conan's.
if(CMAKE_SIZEOF_VOID_P EQUAL 4 AND NOT MSVC)
    include(CheckCXXSymbolExists)
    check_cxx_symbol_exists(__i386__ "" SPIH_X86_32)
    if(SPIH_X86_32)  # The default there is the x87 unit, which the headers refuse.
        get_target_property(spih_headers_target spih::spih ALIASED_TARGET)
        if(NOT spih_headers_target)
            set(spih_headers_target spih::spih)
        endif()
        target_compile_options(${spih_headers_target} INTERFACE "$<BUILD_INTERFACE:-msse2;-mfpmath=sse>")
    endif()
endif()

if(NOT TARGET spih::compiled)
    add_subdirectory("${CMAKE_CURRENT_LIST_DIR}/compiled" "${CMAKE_CURRENT_BINARY_DIR}/spih-compiled")

    # Imported, so that a project can export targets of its own that link it.
    add_library(spih::compiled INTERFACE IMPORTED GLOBAL)
    target_link_libraries(spih::compiled INTERFACE spih_solver spih::spih)
    target_compile_definitions(spih::compiled INTERFACE SPIH_SEPARATE_COMPILATION)
endif()
