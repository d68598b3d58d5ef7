# The planner: files or tables in, results and reports out. The command and the Python package are thin layers over it.
# Each folder includes only those before it: support, proj, maps, formats, input, prepare, request, report, study.

spih_require(nlohmann_json pugixml)
include(embed.cmake)

file(GLOB_RECURSE reading CONFIGURE_DEPENDS support/*.cpp formats/*.cpp input/*.cpp)
file(GLOB_RECURSE answering CONFIGURE_DEPENDS request/*.cpp report/*.cpp study/*.cpp)
list(FILTER reading EXCLUDE REGEX "/map_symbol.cpp$")  # It alone differs in the Python package: see modules.cmake.
add_library(spih_reading OBJECT ${reading})
add_library(spih_planner STATIC ${answering} $<TARGET_OBJECTS:spih_reading>)
foreach(target spih_reading spih_planner)
    set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
    target_include_directories(${target} PUBLIC .)
    target_link_libraries(${target} PUBLIC spih::compiled PRIVATE spih::warnings nlohmann_json::nlohmann_json pugixml::pugixml)
endforeach()
# Only reading gains from optimisation. The rest spends its time in the solver, so more would only slow the build.
target_compile_options(spih_reading PRIVATE $<$<CONFIG:Release>:-O2>)
target_compile_options(spih_planner PRIVATE $<$<CONFIG:Release>:-O1>)

file(GLOB pages CONFIGURE_DEPENDS report/page/* study/page/*)
spih_embed(spih_planner ${pages})
include(modules.cmake)
add_subdirectory(proj)
add_subdirectory(maps)
