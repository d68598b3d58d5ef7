# The version, and the recipes for the registries. Sourced by ./dev.
# shellcheck shell=bash

version() { sed -n 's/^#define SPIH_VERSION_[A-Z]* //p' include/spih/version.hpp | paste -sd .; }

# CMake, Conan and the wheel read version.hpp. These two files cannot, so they are rewritten from it.
set_version() {
    [[ $1 =~ ^([0-9]+)\.([0-9]+)\.([0-9]+)$ ]] || fail "a version is three numbers, such as 1.2.0"
    sed -i "s/_MAJOR .*/_MAJOR ${BASH_REMATCH[1]}/; s/_MINOR .*/_MINOR ${BASH_REMATCH[2]}/; s/_PATCH .*/_PATCH ${BASH_REMATCH[3]}/" \
        include/spih/version.hpp
    sed -i "s/^version: .*/version: $(version)/" CITATION.cff
    sed -i "s/\"version\": \"[^\"]*\"/\"version\": \"$(version)\"/" packaging/vcpkg/spih/vcpkg.json
}

# write_recipes FOLDER [ARCHIVE_URL [HOMEPAGE]]: a source archive, and both recipes laid out as their registries have
# them, which download it. With no address they take it from FOLDER.
write_recipes() {
    local folder=$1 name archive url homepage conan port
    name=spih-$(version)
    archive=$folder/$name.tar.gz
    url=${2:-file://$archive}
    homepage=${3:-$url}
    conan=$folder/conan/recipes/spih
    port=$folder/vcpkg/ports/spih
    rm -rf "$folder/conan" "$folder/vcpkg"
    mkdir -p "$conan/all" "$port"
    git archive --prefix "$name/" --output "$archive" HEAD

    cp -r packaging/conan/test_package "$conan/all"
    sed "/# The checkout: from here/,/# The checkout: to here/d; s|^    license = .*|&\n    url = \"https://github.com/conan-io/conan-center-index\"\n    homepage = \"$homepage\"|" \
        packaging/conan/conanfile.py >"$conan/all/conanfile.py"
    printf 'versions:\n  "%s":\n    folder: all\n' "$(version)" >"$conan/config.yml"
    printf 'sources:\n  "%s":\n    url: "%s"\n    sha256: "%s"\n' "$(version)" "$url" "$(sha256sum <"$archive" | cut -d ' ' -f 1)" \
        >"$conan/all/conandata.yml"

    cp packaging/vcpkg/spih/usage "$port"
    sed "s|^  \"license\"|  \"homepage\": \"$homepage\",\n&|" packaging/vcpkg/spih/vcpkg.json >"$port/vcpkg.json"
    {
        printf 'vcpkg_download_distfile(ARCHIVE\n    URLS "%s"\n    FILENAME "%s"\n    SHA512 %s\n)\n' \
            "$url" "$name.tar.gz" "$(sha512sum <"$archive" | cut -d ' ' -f 1)"
        echo "vcpkg_extract_source_archive(SOURCE_PATH ARCHIVE \"\${ARCHIVE}\")"
        sed "/# The checkout: from here/,/# The checkout: to here/d" packaging/vcpkg/spih/portfile.cmake
    } >"$port/portfile.cmake"
}
