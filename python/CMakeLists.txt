# The Python package's extension module. pip builds it, through scikit-build-core: see pyproject.toml.
cmake_minimum_required(VERSION 3.21...3.31)
project(spih_python LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)
add_subdirectory(.. spih)

# NOMINSIZE, since the searches behind check, order and why are compiled here.
nanobind_add_module(_core NOMINSIZE NB_SUPPRESS_WARNINGS core.cpp)
target_link_libraries(_core PRIVATE spih::compiled spih::warnings)
install(TARGETS _core LIBRARY DESTINATION spih)
