# Each examples/NAME.cpp becomes the program example_NAME, and a test that runs it.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_custom_target(spih_examples)
foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    add_executable(example_${name} "${source}")
    target_link_libraries(example_${name} PRIVATE spih::compiled spih::warnings)
    # An example solves a tiny problem, so optimising it would only slow the build.
    target_compile_options(example_${name} PRIVATE $<$<AND:$<CONFIG:Debug>,$<CXX_COMPILER_ID:GNU,Clang>>:-O0>)
    add_dependencies(spih_examples example_${name})
    add_test(NAME example_${name} COMMAND example_${name} WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
endforeach()
