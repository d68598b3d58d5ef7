# The planner: files or tables in, results and reports out. The command and the Python package are thin layers over it.
# Each folder includes only those before it: support, maps, formats, input, prepare, request, report, study.
option(SPIH_WITH_PROJ "Read and convert coordinate systems with PROJ, if it is installed" ON)

spih_require(nlohmann_json pugixml)
include(embed.cmake)

file(GLOB_RECURSE reading CONFIGURE_DEPENDS support/*.cpp formats/*.cpp input/*.cpp)
file(GLOB_RECURSE answering CONFIGURE_DEPENDS request/*.cpp report/*.cpp study/*.cpp)
add_library(spih_planner STATIC ${reading} ${answering})
set_target_properties(spih_planner PROPERTIES POSITION_INDEPENDENT_CODE ON UNITY_BUILD_MODE GROUP)
set_source_files_properties(${reading} PROPERTIES UNITY_GROUP reading)
set_source_files_properties(${answering} PROPERTIES UNITY_GROUP answering)
target_include_directories(spih_planner PUBLIC .)
target_link_libraries(spih_planner PUBLIC spih::compiled PRIVATE spih::warnings nlohmann_json::nlohmann_json pugixml::pugixml)

file(GLOB pages CONFIGURE_DEPENDS report/page/* study/page/*)
spih_embed(spih_planner ${pages})
add_subdirectory(maps)

if(SPIH_WITH_PROJ)
    find_package(PROJ CONFIG QUIET)
    if(PROJ_FOUND)
        get_target_property(proj_type PROJ::proj TYPE)
    endif()
endif()
if(proj_type STREQUAL "SHARED_LIBRARY")
    # Not linked: support/proj.hpp loads it when it is needed.
    target_include_directories(spih_planner SYSTEM PRIVATE $<TARGET_PROPERTY:PROJ::proj,INTERFACE_INCLUDE_DIRECTORIES>)
    target_compile_definitions(spih_planner PRIVATE SPIH_PROJ_LIBRARY="$<TARGET_SONAME_FILE:PROJ::proj>")
else()
    message(STATUS "spih: without PROJ, GeoJSON is written only from longitude and latitude")
endif()
