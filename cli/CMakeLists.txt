# The spih command: the arguments, the terminal and the signals, over planner/.
option(SPIH_WITH_MPI "Let spih study run under mpirun, if MPI is installed" ON)

spih_require(CLI11 nlohmann_json)

file(GLOB sources CONFIGURE_DEPENDS commands/*.cpp runs/*.cpp)
list(FILTER sources EXCLUDE REGEX "/ranks_[a-z]+.cpp$")
add_executable(spih_command main.cpp ${sources})
set_target_properties(spih_command PROPERTIES OUTPUT_NAME spih)
target_include_directories(spih_command PRIVATE .)
target_link_libraries(spih_command PRIVATE spih_planner spih::warnings CLI11::CLI11 nlohmann_json::nlohmann_json)

if(SPIH_WITH_MPI)
    set(MPI_CXX_SKIP_MPICXX ON)
    find_package(MPI QUIET COMPONENTS CXX)
endif()
if(SPIH_WITH_MPI AND MPI_FOUND)
    target_sources(spih_command PRIVATE runs/ranks_mpi.cpp)
    target_link_libraries(spih_command PRIVATE MPI::MPI_CXX)
else()
    target_sources(spih_command PRIVATE runs/ranks_alone.cpp)
    message(STATUS "spih: without MPI, a study runs on one machine")
endif()
