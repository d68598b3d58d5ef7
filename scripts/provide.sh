# Gets what a ./dev command lacks: what is installed comes first, then Debian's packages. Sourced by ./dev.
# shellcheck shell=bash

say() { printf '\n== %s\n' "$*" >&2; }
fail() { printf 'dev: %s\n' "$*" >&2 && exit 1; }

has_program() { command -v "$1" >/dev/null; }
has_header() { printf '#if !__has_include(<%s>)\n#error\n#endif\n' "$1" | "${CXX:-c++}" -E -x c++ - &>/dev/null; }
python_include_dir() { python3 -c 'import sysconfig; print(sysconfig.get_path("include"))' 2>/dev/null; }

# Whether this machine has what the Debian package of that name would bring, however it got there.
has() {
    case $1 in
        g++) has_program "${CXX:-c++}" ;;
        ninja-build) has_program ninja || has_program make ;;
        python3-venv) python3 -c 'import ensurepip' &>/dev/null ;;
        python3-dev) [[ -f $(python_include_dir)/Python.h ]] ;;
        glpk-utils) has_program glpsol ;;
        libclang-rt-dev) echo 'int main() {}' | clang++ -fsanitize=address -x c++ -o /dev/null - &>/dev/null ;;
        libcli11-dev) has_header CLI/CLI.hpp ;;
        nlohmann-json3-dev) has_header nlohmann/json.hpp ;;
        libpugixml-dev) has_header pugixml.hpp ;;
        doctest-dev) has_header doctest/doctest.h ;;
        libbenchmark-dev) has_header benchmark/benchmark.h ;;
        libboost-dev) has_header boost/graph/adjacency_list.hpp ;;
        libproj-dev) has_header proj.h ;;
        libgdal-dev) has_program gdal-config ;;
        libosmium2-dev) has_header osmium/version.hpp ;;
        libopenmpi-dev) has_program mpicxx && mpicxx -E -include mpi.h -x c++ /dev/null &>/dev/null ;;
        openmpi-bin) has_program mpirun ;;
        gdal-bin) has_program ogrinfo ;;
        dpkg-dev) has_program dpkg-shlibdeps ;;
        g++-mingw-w64-x86-64-posix) has_program x86_64-w64-mingw32-g++-posix ;;
        g++-aarch64-linux-gnu) has_program aarch64-linux-gnu-g++ ;;
        g++-i686-linux-gnu) has_program i686-linux-gnu-g++ ;;
        wine64) has_program wine ;;
        qemu-user) has_program qemu-aarch64 ;;
        *) has_program "$1" ;;
    esac
}

# Prints the packages that this machine lacks, on one line.
lacking() {
    local package
    for package in "$@"; do has "$package" || echo "$package"; done | xargs
}

apt_get() {
    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
    if ((EUID != 0)); then
        has_program sudo || return
        apt=(sudo "${apt[@]}")
    fi
    "${apt[@]}" "$@"
}

apt_install() {
    has_program apt-get || return
    say "Installing Debian packages: $*"
    apt_get update || true
    apt_get install -y --no-install-recommends "$@" >/dev/null
}

install_lacking() {
    local missing
    read -ra missing <<<"$(lacking "$@")"
    ((${#missing[@]} == 0)) || apt_install "${missing[@]}" || say "Not installed: ${missing[*]}"
}

pip_install() {
    if [[ ! -x .venv/bin/pip ]]; then
        say "Making .venv for the Python tools"
        python3 -m venv .venv
    fi
    .venv/bin/pip install --disable-pip-version-check --constraint scripts/python-pins.txt "$@" |
        sed -n '/^Successfully installed/p'
}

# Two ./dev commands may run at once, but must not install at once.
one_at_a_time() (
    exec 9<scripts/provide.sh
    if has_program flock; then flock 9; fi
    "$@"
)

# want PACKAGE...: get these if we can. CMake downloads the libraries that it must have, and does without the rest.
want() { one_at_a_time install_lacking "$@"; }

# need PACKAGE...: get these, or stop.
need() {
    local missing
    want "$@"
    missing=$(lacking "$@")
    [[ -z $missing ]] || fail "please install what Debian calls: $missing"
}

# need_python PIP_ARGUMENT...: installs into .venv at the pinned versions, and puts .venv first on the path.
need_python() {
    need python3-venv
    one_at_a_time pip_install "$@"
    PATH=$PWD/.venv/bin:$PATH
}
