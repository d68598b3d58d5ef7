# The library's tests with other compilers and for other machines: one function for each, which gets what its preset
# needs. What is not installed as a Debian package goes into build/toolchains. Sourced by ./dev.
# shellcheck shell=bash disable=SC2154

# Debian's versions of libc++ cannot be installed side by side, so each is only unpacked.
unpack_libcxx() {
    local root=build/toolchains/libcxx$1 package
    [[ ! -d $root ]] || return 0
    say "Unpacking libc++ $1 into $root"
    local packages=(libc++{,abi}-"$1"-dev libc++{,abi}1-"$1" libunwind-"$1"{,-dev})
    mkdir -p "$root.partial"
    apt_get update || true
    (cd "$root.partial" && apt-get -qq download "${packages[@]}")
    for package in "$root".partial/*.deb; do dpkg-deb --extract "$package" "$root.partial"; done
    mv "$root.partial" "$root"
}

provide_libcxx14() { need clang-14 && one_at_a_time unpack_libcxx 14; }
provide_libcxx19() { need clang-19 && one_at_a_time unpack_libcxx 19; }

provide_gcc16() {
    [[ ! -x build/toolchains/gcc16/bin/x86_64-conda-linux-gnu-g++ ]] || return 0
    has_program micromamba || fail "please install micromamba, which gets this compiler from conda-forge"
    say "Installing gcc 16 into build/toolchains/gcc16"
    micromamba create --quiet --yes --prefix "$PWD/build/toolchains/gcc16" --override-channels --channel conda-forge \
        gxx_impl_linux-64=16.2.0
}

provide_i686() { need g++-i686-linux-gnu; }
provide_aarch64() { need g++-aarch64-linux-gnu qemu-user; }

provide_windows() {
    need g++-mingw-w64-x86-64-posix wine wine64
    export WINEPREFIX=$PWD/build/windows/wine WINEDEBUG=-all
}

# CMake wants each tool to be one program.
provide_macos() {
    local tool
    need_python ziglang
    mkdir -p build/toolchains/zig
    for tool in c++ ar ranlib; do
        printf '#!/bin/sh\nexec "%s" -m ziglang %s "$@"\n' "$PWD/.venv/bin/python" "$tool" >"build/toolchains/zig/$tool"
        chmod +x "build/toolchains/zig/$tool"
    done
}

# Another compiler must not see the rest of /usr/include, so the test libraries get a prefix of their own.
isolate_test_libraries() {
    need g++ "${test_libraries[@]}"
    mkdir -p "$1/include" "$1/lib/cmake"
    ln -sf /usr/include/doctest /usr/include/boost "$1/include"
    cp -r /usr/lib/cmake/doctest "$1/lib/cmake"
    sed -i "s|\"/usr\"|\"$1\"|" "$1/lib/cmake/doctest/doctestTargets.cmake"
}

try_toolchain() {
    local prefix=$PWD/build/$1/prefix
    declare -F "provide_$1" >/dev/null || fail "there is no toolchain called $1: see docs/install.md"
    "provide_$1"
    isolate_test_libraries "$prefix"
    if [[ $1 == macos ]]; then # Nothing here can run it.
        need_build_tools
        build "$1" -DCMAKE_PREFIX_PATH="$prefix"
    else
        run_library_tests "$1" -DCMAKE_PREFIX_PATH="$prefix"
    fi
}
