cmake_minimum_required(VERSION 3.15)
project(test_package LANGUAGES CXX)

set(SPIH_OPTIMISE OFF CACHE BOOL "The problem is tiny, so optimising would only slow the build")
find_package(spih CONFIG REQUIRED)

add_executable(test_package test_package.cpp)
target_link_libraries(test_package PRIVATE spih::compiled)
target_compile_features(test_package PRIVATE cxx_std_20)
