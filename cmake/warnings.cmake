# spih::warnings: linked privately by the project's own programs, and never passed on to a user of the library.
add_library(spih_warnings INTERFACE)
add_library(spih::warnings ALIAS spih_warnings)
if(MSVC)
    target_compile_options(spih_warnings INTERFACE /W4 /permissive- /utf-8)
else()
    target_compile_options(spih_warnings INTERFACE -Wall -Wextra -Wconversion -Wshadow -Wpedantic)
endif()

# At -O3, gcc 12 sees an overlapping copy in `"text" + std::string()`, where there is none.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
    target_compile_options(spih_warnings INTERFACE -Wno-restrict)
endif()

# clang 22 calls doctest's __COUNTER__ an extension.
if(CMAKE_CXX_COMPILER_ID STREQUAL Clang AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 22)
    target_compile_options(spih_warnings INTERFACE -Wno-c2y-extensions)
endif()
