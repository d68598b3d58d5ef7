# Under each flag that breaks IEEE arithmetic, the library must be right, or refuse and name the cure. Sourced by ./dev.
# shellcheck shell=bash

# expect PATTERN COMPILER [FLAG...]: builds the odd file with these flags, and links and runs it with the program.
expect() {
    local outcome out=build/fast-math
    outcome=$("$2" -std=c++20 -O2 -Iinclude "${@:3}" tests/fast_math/odd_file.cpp $out/program.o -o $out/program 2>&1 &&
        $out/program) || true
    grep -Eq "$1" <<<"$outcome" || fail "with ${*:2}, expected $1, but got: $outcome"
    echo "ok: ${*:2}"
}

try_fast_math() {
    local compiler flag refused='error.*Add -fno-fast-math' stopped='^a file that includes spih.*-fno-fast-math'
    need g++ clang
    say "Trying the fast-math flags"
    mkdir -p build/fast-math
    g++ -std=c++20 -Iinclude -c tests/fast_math/program.cpp -o build/fast-math/program.o

    for compiler in g++ clang++; do
        for flag in -ffast-math -Ofast -ffinite-math-only; do expect "$refused" $compiler $flag; done
        expect "$refused|$stopped" $compiler -funsafe-math-optimizations
        expect "$refused|$stopped" $compiler -ffast-math -fno-finite-math-only
        expect '^right$' $compiler -ffast-math -fno-fast-math
        expect '^right$' $compiler -Ofast -fno-fast-math # This still links the code that flushes to zero.
    done
    expect "$refused|$stopped" clang++ -fno-honor-infinities
    expect "$refused|$stopped" clang++ -fno-honor-nans
    expect "$refused|$stopped" g++ -DWITH_PRAGMA
    if [[ $(uname -m) == x86_64 ]]; then expect 'error.*Add -msse2 -mfpmath=sse' g++ -mfpmath=387; fi
}
