# `spih study` and `spih sample`. These sources join the command, whose writers and solver they use.
option(SPIH_WITH_MPI "Let spih study run under mpirun, if MPI is installed" ON)

target_sources(spih_command PRIVATE each_scenario.cpp ensemble.cpp folder.cpp identity.cpp one_plan.cpp
               results.cpp sample.cpp study.cpp tables.cpp)
spih_embed(spih_command report/study.html report/study.js)

if(SPIH_WITH_MPI)
    set(MPI_CXX_SKIP_MPICXX ON)
    find_package(MPI QUIET COMPONENTS CXX)
endif()
if(SPIH_WITH_MPI AND MPI_FOUND)
    target_sources(spih_command PRIVATE ranks_mpi.cpp)
    target_link_libraries(spih_command PRIVATE MPI::MPI_CXX)
else()
    target_sources(spih_command PRIVATE ranks_alone.cpp)
    message(STATUS "spih: without MPI, a study runs on one machine")
endif()
