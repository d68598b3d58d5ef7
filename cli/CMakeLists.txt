# The spih command: the arguments, the terminal and the signals, over planner/.
option(SPIH_WITH_MPI "Let spih study run under mpirun, if MPI is installed" ON)

spih_require(CLI11 nlohmann_json)

file(GLOB sources CONFIGURE_DEPENDS commands/*.cpp runs/*.cpp)
list(FILTER sources EXCLUDE REGEX "/ranks_[a-z]+.cpp$")
add_executable(spih_command main.cpp ${sources})
set_target_properties(spih_command PROPERTIES OUTPUT_NAME spih)
target_include_directories(spih_command PRIVATE .)
target_link_libraries(spih_command PRIVATE spih_planner spih::warnings CLI11::CLI11 nlohmann_json::nlohmann_json)
target_compile_options(spih_command PRIVATE $<$<CONFIG:Release>:-O1>)  # As for the planner.

if(SPIH_WITH_MPI)
    set(MPI_CXX_SKIP_MPICXX ON)
    find_package(MPI QUIET COMPONENTS CXX)
endif()
# Apart, so that the rest compiles alike with and without MPI.
if(SPIH_WITH_MPI AND MPI_FOUND)
    add_library(spih_ranks OBJECT runs/ranks_mpi.cpp)
    target_link_libraries(spih_ranks PRIVATE MPI::MPI_CXX)
else()
    add_library(spih_ranks OBJECT runs/ranks_alone.cpp)
    message(STATUS "spih: without MPI, a study runs on one machine")
endif()
target_include_directories(spih_ranks PRIVATE .)
target_link_libraries(spih_ranks PRIVATE spih::spih spih::warnings)
target_link_libraries(spih_command PRIVATE spih_ranks)
