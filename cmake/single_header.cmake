# Joins every header that needs only the standard library into one file:
#
#     cmake -DOUTPUT=spih.hpp -P cmake/single_header.cmake
cmake_minimum_required(VERSION 3.21)
if(NOT OUTPUT)
    message(FATAL_ERROR "Name the file to write: cmake -DOUTPUT=spih.hpp -P cmake/single_header.cmake")
endif()
cmake_path(GET CMAKE_CURRENT_LIST_DIR PARENT_PATH root)

# Appends a header once, after the headers that it includes.
function(append header)
    get_property(seen GLOBAL PROPERTY seen_${header})
    if(seen)
        return()
    endif()
    set_property(GLOBAL PROPERTY seen_${header} TRUE)

    set(own_include "#include \"([^\"]+)\"[^\n]*")
    file(STRINGS "${root}/include/${header}" lines REGEX "^${own_include}")
    foreach(line IN LISTS lines)
        string(REGEX REPLACE "${own_include}" "\\1" included "${line}")
        append("${included}")
    endforeach()

    file(READ "${root}/include/${header}" text)
    string(REGEX REPLACE "\n(#pragma once|${own_include})" "" text "${text}")
    file(APPEND "${OUTPUT}" "\n// ---- ${header}\n${text}")
endfunction()

file(READ "${root}/LICENSE" licence)
file(WRITE "${OUTPUT}" "/* spih in one header, generated from include/spih.\n\n${licence}*/\n#pragma once\n")
file(GLOB_RECURSE headers RELATIVE "${root}/include" "${root}/include/*.hpp")
list(FILTER headers EXCLUDE REGEX "/adapters/|/implementation.hpp")
foreach(header IN LISTS headers)
    append("${header}")
endforeach()
