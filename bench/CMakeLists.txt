# Every bench/*.cpp goes into one Google Benchmark program.
spih_require(benchmark)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
if(sources)
    add_executable(spih_bench ${sources})
    target_include_directories(spih_bench PRIVATE ../tests)
    target_compile_definitions(spih_bench PRIVATE SPIH_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
    target_link_libraries(spih_bench PRIVATE spih::compiled spih::warnings benchmark::benchmark_main)
endif()

add_executable(spih_ablation EXCLUDE_FROM_ALL ablation/main.cpp)
target_link_libraries(spih_ablation PRIVATE spih::spih spih::warnings)
