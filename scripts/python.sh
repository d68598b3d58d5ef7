# Builds and tests the Python package. Sourced by ./dev.
# shellcheck shell=bash disable=SC2034,SC2154

python_libraries=(pandas networkx geopandas matplotlib osmnx joblib tqdm nbclient ipykernel)
python_stubs=(pandas-stubs types-networkx types-tqdm)
# The Debian packages whose code is inside the wheel.
carried_libraries=(libcli11-dev nlohmann-json3-dev libpugixml-dev libosmium2-dev libprotozero-dev libbz2-dev libexpat1-dev)

# compile_wheel [CMAKE DEFINITION...] leaves a wheel in build-wheel/made. Beside build/, ccache finds the same objects.
compile_wheel() {
    local definition options=(-Cbuild-dir=build-wheel -Ccmake.define.CMAKE_COMPILE_WARNING_AS_ERROR="${CI:-OFF}")
    for definition in "$@"; do options+=("-Ccmake.define.$definition"); done
    say "Building the Python package"
    rm -rf build-wheel/made dist/spih-*.whl
    # Left alone, the build would call the compiler by another name than CMake does, and so miss the cache.
    CXX=${CXX:-c++} pip wheel --quiet --no-build-isolation --no-deps "${options[@]}" -w build-wheel/made .
}

need_wheel_tools() {
    need_build_tools python3-dev
    want "${command_libraries[@]}" "${map_libraries[@]}"
    need_python nanobind scikit-build-core "$@"
}

# The wheel's map module uses the GDAL inside pyogrio's wheel, so that ours carries none. That one has no headers.
build_wheel() {
    local gdal library headers package unpacked
    has_program micromamba || fail "please install micromamba, which gets GDAL's headers from conda-forge"
    need_wheel_tools pyogrio auditwheel patchelf wheel
    need "${map_libraries[@]}"
    gdal=$(python -c 'import pyogrio; print("%d.%d" % pyogrio.__gdal_version__[:2])')
    library=$(echo "$PWD"/.venv/lib/*/site-packages/pyogrio.libs/libgdal*)
    headers=$PWD/build/gdal-$gdal
    [[ -d $headers/include ]] ||
        micromamba create --quiet --yes --prefix "$headers" --override-channels --channel conda-forge --no-deps "libgdal-core=$gdal"
    compile_wheel SPIH_PYOGRIO=ON GDAL_INCLUDE_DIR="$headers/include" GDAL_LIBRARY="$library"

    wheel unpack --dest build-wheel/made build-wheel/made/*.whl >/dev/null
    rm build-wheel/made/*.whl
    unpacked=$(echo build-wheel/made/spih-*)
    sed -i "/^Requires-Dist: pandas/a Requires-Dist: $(grep ^pyogrio== scripts/python-pins.txt)" "$unpacked"/*.dist-info/METADATA
    for package in "${carried_libraries[@]}"; do
        install -D -m 644 "/usr/share/doc/$package/copyright" "$(echo "$unpacked"/*.dist-info)/licenses/${package%-dev}/copyright"
    done
    wheel pack --dest-dir build-wheel/made "$unpacked" >/dev/null
    auditwheel repair --exclude 'libgdal-*' --wheel-dir dist build-wheel/made/*.whl 2>build-wheel/auditwheel.log ||
        fail "$(cat build-wheel/auditwheel.log)"
    say "The wheel is $(echo dist/spih-*.whl)"
}

# Without micromamba, it tests what a source install would give.
test_python() {
    local wheels=dist
    build_command "${map_libraries[@]}"
    if has_program micromamba; then
        build_wheel
    else
        need_wheel_tools
        compile_wheel
        wheels=build-wheel/made
    fi
    need_python pytest build "${python_libraries[@]}"
    need_python --force-reinstall --no-deps "$wheels"/spih-*.whl
    pytest -q -rs python/tests "$@"
}

# Each way in of docs/python.md, in a new environment outside the checkout. All but the wheel compile everything.
test_python_installs() {
    local way source options root=$PWD
    build_command python3-dev git
    need_python build
    work=$(mktemp -d)
    trap 'rm -rf "$work"' EXIT
    (($# > 0)) || set -- wheel archive checkout git no-gdal
    for way in "$@"; do
        options=()
        case $way in
            wheel) build_wheel && source=$(echo "$root"/dist/spih-*.whl) ;;
            archive) python -m build --sdist --outdir "$work" >/dev/null && source=$(echo "$work"/spih-*.tar.gz) ;;
            checkout) source=$root ;;
            git) source=git+file://$root ;;
            no-gdal) source=$root options=(-Ccmake.define.SPIH_WITH_GDAL=OFF) ;;
            *) fail "install from what: wheel, archive, checkout, git or no-gdal?" ;;
        esac
        say "Installing the Python package from: $way"
        python3 -m venv "$work/$way"
        "$work/$way/bin/pip" install --quiet --disable-pip-version-check -c scripts/python-pins.txt "${options[@]}" "$source" pytest
        (cd "$work" && "$way/bin/pytest" -q -rs -p no:cacheprovider "$root"/python/tests/test_{same_as_command,installed}.py)
    done
}
