# One libFuzzer program for all the parsers that we wrote. It needs clang.
set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)

add_executable(spih_fuzz fuzz.cpp)
target_compile_options(spih_fuzz PRIVATE ${sanitizers} -O1 -g1)
target_compile_definitions(spih_fuzz PRIVATE _GLIBCXX_ASSERTIONS)
target_link_options(spih_fuzz PRIVATE ${sanitizers})
target_link_libraries(spih_fuzz PRIVATE spih::spih spih::warnings)
