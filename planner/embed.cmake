# spih_embed(TARGET FILE...): for a file map.js, the target may include "embedded/map_js.hpp", which holds its text as
# spih::planner::embedded::map_js. CMake runs again when one of the files changes.
function(spih_embed target)
    foreach(file IN LISTS ARGN)
        cmake_path(ABSOLUTE_PATH file)
        cmake_path(GET file FILENAME name)
        string(MAKE_C_IDENTIFIER "${name}" name)
        file(READ "${file}" text)
        file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/generated/embedded/${name}.hpp" @ONLY CONTENT [[
#pragma once
#include <string_view>
namespace spih::planner::embedded {
inline constexpr std::string_view @name@ = R"embedded(@text@)embedded";
}
]])
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")
    endforeach()
    target_include_directories(${target} PUBLIC "${PROJECT_BINARY_DIR}/generated")
endfunction()
