# Uses spih as another project would, outside the checkout: one function for each way in. Sourced by ./dev.
# shellcheck shell=bash disable=SC2154

# Builds packaging/consumer with the compiler alone, and runs it.
compile_consumer() {
    "${CXX:-c++}" -std=c++20 "${strict[@]}" "$work/consumer/main.cpp" "$@" -o "$here/consumer"
    "$here/consumer"
}

# Builds packaging/consumer with CMake, and runs it.
cmake_consumer() {
    cmake -S "$work/consumer" -B "$here/build" -DCMAKE_EXPORT_COMPILE_COMMANDS=ON "$@" >/dev/null
    cmake --build "$here/build" >/dev/null
    "$here/build/consumer"
}

# spih::compiled links spih::spih, so a way that tries the first covers both.
compiled_consumer() {
    cmake_consumer -DSPIH_TARGET=spih::compiled -DCMAKE_BUILD_TYPE=Debug "$@"
    find "$here/build" -name 'main.cpp.o' -exec nm -C {} + >"$here/symbols"
    grep -q ' U .*spih::detail::solve_any' "$here/symbols" || fail "with spih::compiled, the caller compiled the solver"
}

check_that_embedding_left_no_trace() {
    local commands=$here/build/compile_commands.json
    ! grep -E ' -(W|O|f|DNDEBUG).*main.cpp' "$commands" || fail "embedded, spih sets flags in its parent"
    ! find "$here/build" -name '*-subbuild' ! -name spih-subbuild | grep . || fail "embedded, spih downloads"
    cmake --install "$here/build" --prefix "$here/prefix" >/dev/null
    [[ ! -e $here/prefix ]] || fail "embedded, spih installs itself"
}

# Installs the library in one place, and moves it to $here/moved.
install_and_move() {
    cmake -S "$work/spih" -B "$here/spih" -DSPIH_BUILD_COMMAND=OFF >/dev/null
    cmake --install "$here/spih" --prefix "$here/installed" >/dev/null
    mv "$here/installed" "$here/moved"
    ! grep -r "$work" "$here/moved" || fail "the install names a folder that it was made in"
}

way_include() {
    cp -r include "$here"
    compile_consumer -I"$here/include" -pthread
}

way_single-header() {
    cmake -DOUTPUT="$here/spih.hpp" -P cmake/single_header.cmake
    compile_consumer -I"$here" -DSPIH_SINGLE_HEADER -pthread
}

way_fetchcontent() {
    need git
    cp -r "$work/spih" "$here"
    git -C "$here/spih" init --quiet --initial-branch main
    git -C "$here/spih" add .
    git -C "$here/spih" -c user.name=spih -c user.email= commit --quiet --no-gpg-sign --message spih
    compiled_consumer -DSPIH_GIT_URL="file://$here/spih" -DSPIH_OPTIMISE=OFF  # An optimised solver takes minutes.
    cmake "$here/build" -USPIH_OPTIMISE >/dev/null
    grep -q ' -O2 .*implementation.cpp' "$here/build/compile_commands.json" || fail "spih::compiled is not optimised"
    check_that_embedding_left_no_trace
}

way_subdirectory() {
    cmake_consumer -DSPIH_FOLDER="$work/spih"
    ! find "$here/build" -name 'implementation.cpp.o' | grep . || fail "embedded, spih compiles what nobody links"
    check_that_embedding_left_no_trace
}

way_install() {
    install_and_move
    compiled_consumer -DCMAKE_PREFIX_PATH="$here/moved" -DSPIH_OPTIMISE=OFF
}

way_pkg-config() {
    local flags
    need pkg-config
    install_and_move
    read -ra flags <<<"$(PKG_CONFIG_PATH=$here/moved/share/pkgconfig pkg-config --cflags --libs spih)"
    compile_consumer "${flags[@]}"
}

way_conan() {
    need make
    need_python conan
    export CONAN_HOME=$here
    conan profile detect &>/dev/null
    conan create "$work/spih/packaging/conan" --no-remote -s compiler.cppstd=20 -s build_type=Debug -vwarning
}

# The recipe as Conan's registry has it, which downloads an archive of the last commit.
way_conan-center() {
    need make git
    need_python conan
    write_recipes "$here"
    export CONAN_HOME=$here/home
    conan profile detect &>/dev/null
    conan create "$here/conan/recipes/spih/all" --version "$(version)" --no-remote -s compiler.cppstd=20 \
        -s build_type=Debug -vwarning
}

# With the vcpkg in VCPKG_ROOT, or else with conda-forge's.
way_vcpkg() {
    local program=${VCPKG_ROOT:-}/vcpkg
    need git pkg-config curl zip unzip
    if [[ ! -x $program ]]; then
        has_program micromamba || fail "install micromamba, or set VCPKG_ROOT to a folder where vcpkg has been bootstrapped"
        micromamba create --quiet --yes --prefix "$here/conda" --override-channels --channel conda-forge vcpkg
        program=$here/conda/bin/vcpkg
        export VCPKG_ROOT=$here/conda/share/vcpkg
    fi
    export VCPKG_DISABLE_METRICS=1 VCPKG_BINARY_SOURCES=clear VCPKG_FORCE_SYSTEM_BINARIES=1
    write_recipes "$here"
    # The registry's port downloads an archive of the last commit, and the checkout's takes the files beside it.
    "$program" install spih --overlay-ports="$here/vcpkg/ports" --enforce-port-checks --x-install-root="$here/registry"
    "$program" install spih --overlay-ports="$work/spih/packaging/vcpkg" --enforce-port-checks --x-install-root="$here/installed"
    compiled_consumer --toolchain "$VCPKG_ROOT/scripts/buildsystems/vcpkg.cmake" -DVCPKG_INSTALLED_DIR="$here/installed" \
        -DSPIH_OPTIMISE=OFF
}

# Unpacks each of CPack's packages, and solves a problem with its command in an empty folder.
way_packages() {
    local command
    want dpkg-dev file
    build_command
    cpack --config build/CPackConfig.cmake -B "$here" >/dev/null
    tar -xf "$here"/spih*.tar.gz -C "$here"
    if has dpkg-dev; then dpkg-deb --extract "$here"/spih*.deb "$here"; fi
    mkdir "$here/empty"
    cd "$here/empty" || return
    printf 'from,to,length,upgraded_length,cost\na,b,10,4,1\nb,c,10,4,2\na,c,30,8,5\n' >edges.csv
    printf 'source,target,bound\na,c,8\n' >pairs.csv
    for command in "$here"/*/bin/spih; do
        "$command" solve edges.csv pairs.csv --json >plan.json
        grep -Eq '"cost": ?3(\.0)?,' plan.json || fail "$command found the wrong plan"
        echo "${command#"$here"/}: cost 3"
    done
}

try_consumers() {
    local way here
    (($#)) || set -- include single-header fetchcontent subdirectory install pkg-config conan conan-center packages
    need_build_tools

    work=$(mktemp -d)
    trap 'rm -rf "$work"' EXIT
    mkdir "$work/spih"
    tar -c --exclude ./.git --exclude './build*' --exclude ./.venv --exclude '.*_cache' . | tar -x -C "$work/spih"
    cp -r packaging/consumer "$work"

    for way in "$@"; do
        declare -F "way_$way" >/dev/null || fail "there is no way called $way: see docs/install.md"
        say "Consumer: $way"
        here=$work/$way
        mkdir "$here"
        ("way_$way")
    done
}
