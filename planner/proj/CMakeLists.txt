# The PROJ module: coordinate systems, with or without GDAL.
option(SPIH_WITH_PROJ "Build the PROJ module, if PROJ is installed" ON)

if(NOT SPIH_WITH_PROJ OR SPIH_PYOGRIO)
    return()
endif()
find_package(PROJ CONFIG QUIET)
if(PROJ_FOUND)
    get_target_property(proj_type PROJ::proj TYPE)
endif()
if(NOT proj_type STREQUAL "SHARED_LIBRARY")
    message(STATUS "spih: without PROJ, GeoJSON is written only from longitude and latitude")
    return()
endif()

spih_add_module(proj systems.cpp)
target_link_libraries(spih_proj PRIVATE PROJ::proj)
