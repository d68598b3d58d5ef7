# conda-forge's gcc, as ./dev installs it. Its C++ library is linked statically, since the system's is older.
get_filename_component(prefix "${CMAKE_CURRENT_LIST_DIR}/../../build/toolchains/gcc16" ABSOLUTE)
set(CMAKE_CXX_COMPILER "${prefix}/bin/x86_64-conda-linux-gnu-g++")
set(CMAKE_EXE_LINKER_FLAGS_INIT "-static-libstdc++ -static-libgcc")
