# The spih command: input/ reads, commands/ decides, output/ writes.
option(SPIH_WITH_PROJ "Read and convert coordinate systems with PROJ, if it is installed" ON)

if(SPIH_WITH_PROJ)
    find_package(PROJ CONFIG QUIET)
    if(PROJ_FOUND)
        get_target_property(proj_type PROJ::proj TYPE)
    endif()
endif()

include(embed.cmake)
add_subdirectory(input)

file(GLOB sources CONFIGURE_DEPENDS commands/*.cpp output/*.cpp)
add_executable(spih_command main.cpp ${sources})
set_target_properties(spih_command PROPERTIES OUTPUT_NAME spih)
target_include_directories(spih_command PRIVATE .)
target_link_libraries(spih_command PRIVATE spih_cli_input spih::compiled spih::warnings CLI11::CLI11
                      nlohmann_json::nlohmann_json)

file(GLOB report_files CONFIGURE_DEPENDS output/report/*)
spih_embed(spih_command ${report_files})
add_subdirectory(maps)
add_subdirectory(study)

if(proj_type STREQUAL "SHARED_LIBRARY")
    # Not linked: input/proj.hpp loads it when it is needed.
    target_include_directories(spih_cli_input SYSTEM PUBLIC $<TARGET_PROPERTY:PROJ::proj,INTERFACE_INCLUDE_DIRECTORIES>)
    target_compile_definitions(spih_cli_input PUBLIC SPIH_PROJ_LIBRARY="$<TARGET_SONAME_FILE:PROJ::proj>")
    target_link_libraries(spih_cli_input PUBLIC ${CMAKE_DL_LIBS})
else()
    message(STATUS "spih: without PROJ, GeoJSON is written only from longitude and latitude")
endif()
