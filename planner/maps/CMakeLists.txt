# The map module: `spih prepare`, coordinate systems, and the formats that need GDAL. It is loaded on first use, by a path
# relative to the program, so the build tree and an install are laid out alike and either can be moved.
option(SPIH_WITH_GDAL "Build the map module, if GDAL and libosmium are installed" ON)

if(SKBUILD)
    set(module_folder .)
else()
    set(module_folder ../lib/spih)
endif()
set(program_folder $<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>)
target_sources(spih_planner PRIVATE ../support/map_symbol.cpp)
set_source_files_properties(../support/map_symbol.cpp TARGET_DIRECTORY spih_planner PROPERTIES
                            SKIP_UNITY_BUILD_INCLUSION ON COMPILE_DEFINITIONS SPIH_MAP_MODULE="${program_folder}/${module_folder}/maps.so")
target_link_libraries(spih_planner PRIVATE ${CMAKE_DL_LIBS})

if(NOT SPIH_WITH_GDAL)
    return()
endif()
find_package(GDAL 3.4 MODULE QUIET)
find_package(GEOS CONFIG QUIET)
find_package(PROJ CONFIG QUIET)
find_path(SPIH_OSMIUM_INCLUDE_DIR osmium/version.hpp)
foreach(package EXPAT ZLIB BZip2)
    find_package(${package} QUIET)
endforeach()
if(NOT (GDAL_FOUND AND GEOS_FOUND AND PROJ_FOUND AND SPIH_OSMIUM_INCLUDE_DIR AND EXPAT_FOUND AND ZLIB_FOUND AND BZIP2_FOUND))
    message(STATUS "spih: without GDAL and libosmium, there is no spih prepare, GeoPackage, shapefile or .xlsx")
    return()
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp ../prepare/*.cpp)
add_library(spih_maps MODULE ${sources} ../support/text.cpp)
set_target_properties(spih_maps PROPERTIES OUTPUT_NAME maps PREFIX "" SUFFIX .so CXX_VISIBILITY_PRESET hidden
                      LIBRARY_OUTPUT_DIRECTORY "$<TARGET_FILE_DIR:spih_command>/${module_folder}")
target_include_directories(spih_maps PRIVATE ..)
target_include_directories(spih_maps SYSTEM PRIVATE "${SPIH_OSMIUM_INCLUDE_DIR}")
target_link_libraries(spih_maps PRIVATE spih::spih spih::warnings EXPAT::EXPAT ZLIB::ZLIB BZip2::BZip2 GDAL::GDAL)
if(NOT SPIH_PYOGRIO)  # Its GDAL has these two inside.
    target_link_libraries(spih_maps PRIVATE GEOS::geos_c PROJ::proj)
endif()
# The time goes into GDAL and PROJ, so more optimisation only slows the build.
target_compile_options(spih_maps PRIVATE $<$<CONFIG:Release>:-O1>)

if(SPIH_INSTALL)
    include(GNUInstallDirs)
    cmake_path(SET destination NORMALIZE "${CMAKE_INSTALL_BINDIR}/${module_folder}")
    install(TARGETS spih_maps LIBRARY DESTINATION "${destination}")
endif()
