"""The header-only library as a Conan package."""

from pathlib import Path
from typing import Any

from conan import ConanFile
from conan.tools.build import check_min_cppstd
from conan.tools.files import copy, get
from conan.tools.layout import basic_layout

required_conan_version = ">=2.0"

# spih::compiled is built by the project that links it, so the package holds its sources and no binary.
PACKAGED = ("include/*.hpp", "cmake/spih-compiled.cmake", "cmake/compiled/*")


class SpihConan(ConanFile):
    name = "spih"
    description = "The cheapest network upgrades that bring every trip within its bound"
    license = "MIT"
    topics = ("graph", "shortest-path", "network-design", "optimization", "header-only")
    package_type = "header-library"
    settings: Any = "os", "arch", "compiler", "build_type"  # Conan replaces the names with their values.
    no_copy_source = True

    # The checkout: from here. `./dev recipes` leaves this out, and names an archive in conandata.yml.
    @property
    def _checkout(self) -> Path:
        return Path(self.recipe_folder).parents[1]

    def set_version(self) -> None:
        lines = (self._checkout / "include/spih/version.hpp").read_text().splitlines()
        self.version = ".".join(line.split()[-1] for line in lines if line.startswith("#define SPIH_VERSION_"))

    def export_sources(self) -> None:
        for pattern in ("LICENSE", *PACKAGED):
            copy(self, pattern, self._checkout, Path(self.export_sources_folder) / "src")

    # The checkout: to here.
    def layout(self) -> None:
        basic_layout(self, src_folder="src")

    def package_id(self) -> None:
        self.info.clear()

    def validate(self) -> None:
        check_min_cppstd(self, 20)

    def source(self) -> None:
        if self.conan_data:
            get(self, **self.conan_data["sources"][self.version], strip_root=True)

    def package(self) -> None:
        copy(self, "LICENSE", self.source_folder, Path(self.package_folder) / "licenses")
        for pattern in PACKAGED:
            copy(self, pattern, self.source_folder, self.package_folder)

    def package_info(self) -> None:
        self.cpp_info.bindirs = []
        self.cpp_info.libdirs = []
        self.cpp_info.set_property("cmake_file_name", "spih")
        self.cpp_info.set_property("cmake_target_name", "spih::spih")
        self.cpp_info.set_property("cmake_build_modules", ["cmake/spih-compiled.cmake"])
        self.cpp_info.set_property("pkg_config_name", "spih")
        if self.settings.os in ("Linux", "FreeBSD"):
            self.cpp_info.system_libs = ["m", "pthread"]
        if self.settings.compiler == "msvc":
            self.cpp_info.cxxflags = ["/bigobj"]
        elif self.settings.os == "Windows" and self.settings.compiler == "gcc":
            self.cpp_info.cxxflags = ["-Wa,-mbig-obj"]
