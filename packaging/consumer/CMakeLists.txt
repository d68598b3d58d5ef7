# A project that uses spih: from a git URL, from a folder, or else as an installed package.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

if(SPIH_GIT_URL)
    include(FetchContent)
    FetchContent_Declare(spih GIT_REPOSITORY "${SPIH_GIT_URL}" GIT_TAG main)
    FetchContent_MakeAvailable(spih)
elseif(SPIH_FOLDER)
    add_subdirectory("${SPIH_FOLDER}" spih)
else()
    find_package(spih 1.1 CONFIG REQUIRED)
endif()

set(SPIH_TARGET spih::spih CACHE STRING "spih::spih or spih::compiled")
add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE ${SPIH_TARGET})
