# macOS on 64-bit ARM, through the clang and libc++ of Zig, as ./dev provides them. It links, but cannot be run here.
get_filename_component(zig "${CMAKE_CURRENT_LIST_DIR}/../../build/toolchains/zig" ABSOLUTE)
set(CMAKE_SYSTEM_NAME Darwin)
set(CMAKE_SYSTEM_PROCESSOR arm64)
set(CMAKE_CXX_COMPILER "${zig}/c++")
set(CMAKE_CXX_COMPILER_TARGET aarch64-macos)
set(CMAKE_CXX_COMPILER_LAUNCHER "")
set(CMAKE_AR "${zig}/ar")
set(CMAKE_RANLIB "${zig}/ranlib")
set(CMAKE_INSTALL_NAME_TOOL false)  # Only shared libraries need it.
