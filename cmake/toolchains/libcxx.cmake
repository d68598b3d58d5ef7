# Debian's clang of the version SPIH_LLVM, with the libc++ that ./dev unpacks for it.
list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES SPIH_LLVM)
get_filename_component(llvm "${CMAKE_CURRENT_LIST_DIR}/../../build/toolchains/libcxx${SPIH_LLVM}/usr/lib/llvm-${SPIH_LLVM}" ABSOLUTE)

set(CMAKE_CXX_COMPILER clang++-${SPIH_LLVM})
set(CMAKE_CXX_FLAGS_INIT "-nostdinc++ -isystem \"${llvm}/include/c++/v1\"")
set(CMAKE_EXE_LINKER_FLAGS_INIT "-nostdlib++ -Wno-unused-command-line-argument")
set(CMAKE_CXX_STANDARD_LIBRARIES "\"${llvm}/lib/libc++.a\" \"${llvm}/lib/libc++abi.a\" -pthread")
