# Builds and tests the Python package. Sourced by ./dev.
# shellcheck shell=bash disable=SC2034

python_libraries=(pandas networkx geopandas matplotlib osmnx joblib tqdm)
python_stubs=(pandas-stubs types-networkx types-tqdm)

# One build tries the source archive too, since the wheel is made from it. The folders keep their names, for ccache.
test_python() {
    local folder=$PWD/build/python options=(-Ccmake.define.CMAKE_COMPILE_WARNING_AS_ERROR="${CI:-OFF}")
    build_command python3-dev
    need_python build nanobind scikit-build-core pytest "${python_libraries[@]}"
    if has_program ccache; then options+=(-Ccmake.define.CMAKE_CXX_COMPILER_LAUNCHER=ccache); fi
    say "Building the Python package"
    rm -rf "$folder"
    python -m build --sdist --no-isolation --outdir "$folder" >/dev/null
    mkdir "$folder/source"
    tar -xzf "$folder"/spih-*.tar.gz --strip-components 1 -C "$folder/source"
    pip wheel --quiet --no-build-isolation --no-deps -Cbuild-dir="$folder/build" "${options[@]}" -w "$folder" "$folder/source"
    need_python --force-reinstall --no-deps "$folder"/spih-*.whl
    pytest -q -rs python/tests "$@"
}

# Each way in of docs/python.md, in a new environment outside the checkout. All but the wheel compile the solver.
test_python_installs() {
    local way source root=$PWD
    build_command python3-dev git
    need_python build
    work=$(mktemp -d)
    trap 'rm -rf "$work"' EXIT
    python -m build --outdir "$work" >/dev/null
    (($# > 0)) || set -- wheel archive checkout git
    for way in "$@"; do
        case $way in
            wheel) source=$(echo "$work"/spih-*.whl) ;;
            archive) source=$(echo "$work"/spih-*.tar.gz) ;;
            checkout) source=$root ;;
            git) source=git+file://$root ;;
            *) fail "install from what: wheel, archive, checkout or git?" ;;
        esac
        say "Installing the Python package from: $way"
        python3 -m venv "$work/$way"
        "$work/$way/bin/pip" install --quiet --disable-pip-version-check -c scripts/python-pins.txt "$source" pytest
        (cd "$work" && "$way/bin/pytest" -q -p no:cacheprovider "$root/python/tests/test_same_as_command.py")
    done
}
