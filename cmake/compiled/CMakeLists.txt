# The static library behind spih::compiled. This folder is installed as it is, and built by the project that links the
# target. So the solver always has that project's compiler and standard library, and no package holds a binary.
option(SPIH_OPTIMISE "Optimise spih::compiled even in a debug build" ON)

add_library(spih_solver STATIC EXCLUDE_FROM_ALL implementation.cpp)
target_link_libraries(spih_solver PRIVATE spih::spih)
target_compile_features(spih_solver PRIVATE cxx_std_20)
set_target_properties(spih_solver PROPERTIES POSITION_INDEPENDENT_CODE ON UNITY_BUILD OFF)

set(optimise "$<AND:$<BOOL:${SPIH_OPTIMISE}>,$<OR:$<CONFIG:Debug>,$<CONFIG:>>>")
if(MSVC)
    if(SPIH_OPTIMISE)  # The run-time checks of a debug build cannot be combined with /O2.
        string(REGEX REPLACE "[-/](RTC1|Od|Ob0)" "" CMAKE_CXX_FLAGS_DEBUG "${CMAKE_CXX_FLAGS_DEBUG}")
        set_target_properties(spih_solver PROPERTIES MSVC_RUNTIME_CHECKS "")
    endif()
    target_compile_options(spih_solver PRIVATE /fp:precise "$<${optimise}:/O2>")
else()
    target_compile_options(spih_solver PRIVATE "$<${optimise}:-O2>" -fno-fast-math)
endif()
