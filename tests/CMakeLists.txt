# The library's tests: every tests/<area>/test_*.cpp, in one program.
set(SPIH_TEST_AREAS "*" CACHE STRING "The folders of tests/ to build, such as graph;solver")

spih_require(doctest)

set(patterns ${SPIH_TEST_AREAS})
list(TRANSFORM patterns APPEND "/test_*.cpp")
file(GLOB sources CONFIGURE_DEPENDS ${patterns})

find_path(SPIH_BOOST_INCLUDE_DIR boost/graph/adjacency_list.hpp)
if(NOT SPIH_BOOST_INCLUDE_DIR)
    message(STATUS "spih: Boost Graph is not installed: its adapter will not be tested")
    list(FILTER sources EXCLUDE REGEX "test_boost_graph")
endif()
if(NOT sources)
    message(FATAL_ERROR "There are no tests in the folders SPIH_TEST_AREAS=${SPIH_TEST_AREAS}")
endif()

add_executable(spih_tests main.cpp ${sources})
# Optimising the test runner takes far longer than it saves.
set_source_files_properties(main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                            COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU,Clang>:-O0>)
target_include_directories(spih_tests PRIVATE .)
if(SPIH_BOOST_INCLUDE_DIR)
    target_include_directories(spih_tests SYSTEM PRIVATE "${SPIH_BOOST_INCLUDE_DIR}")
    # Older versions of Boost do not know that libc++ has dropped std::unary_function.
    target_compile_definitions(spih_tests PRIVATE BOOST_NO_CXX98_FUNCTION_BASE=)
endif()
target_compile_definitions(spih_tests PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS
                           SPIH_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# As one translation unit the tests compile the solver anyway, so the library pays only if the examples share it.
if(CMAKE_UNITY_BUILD AND NOT SPIH_BUILD_EXAMPLES)
    target_link_libraries(spih_tests PRIVATE spih::spih)
else()
    target_link_libraries(spih_tests PRIVATE spih::compiled)
endif()
target_link_libraries(spih_tests PRIVATE spih::warnings doctest::doctest)
add_test(NAME library COMMAND spih_tests)

if(PROJECT_IS_TOP_LEVEL AND SPIH_TEST_AREAS STREQUAL "*")
    target_sources(spih_tests PRIVATE portability.cpp)
    set_source_files_properties(portability.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                                INCLUDE_DIRECTORIES "${PROJECT_BINARY_DIR}")
    add_dependencies(spih_tests spih_single_header)
endif()

# The programs that every release must compile and run unchanged. They are never edited, formatted or linted.
# The first alone takes the solver from the headers.
if(SPIH_BUILD_EXAMPLES)
    add_executable(spih_released released/api.cpp)
    target_compile_options(spih_released PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-O0>)
    target_compile_definitions(spih_released PRIVATE SPIH_NO_VECTORS)  # As MSVC compiles it.
    target_link_libraries(spih_released PRIVATE spih::spih)
    add_test(NAME released COMMAND spih_released)

    add_executable(spih_released_second released/second/api.cpp)
    target_compile_options(spih_released_second PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-O0>)
    target_link_libraries(spih_released_second PRIVATE spih::compiled)
    add_test(NAME released_second COMMAND spih_released_second)
endif()
