include(CMakeFindDependencyMacro)
find_dependency(Threads)
include("${CMAKE_CURRENT_LIST_DIR}/spih-targets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/spih-compiled.cmake")
