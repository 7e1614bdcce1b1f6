"""The Conan 2 recipe: `conan create .`. Cargo is the user's own, and is found as by CMake. See docs/installing.md."""

import re
from pathlib import Path

from conan import ConanFile
from conan.tools.cmake import CMake, cmake_layout
from conan.tools.files import rm, rmdir

required_conan_version = ">=2.12"


class Abak(ConanFile):
    name = "abak"
    description = "Exact arithmetic that never aborts: big integers, fractions, ordered maps and a logger"
    license = "MIT OR Apache-2.0"
    package_type = "library"
    languages = "C"
    settings = "os", "arch", "compiler", "build_type"
    options = {"shared": [False, True]}
    default_options = {"shared": False}
    generators = "CMakeToolchain"
    # Cargo reads the whole workspace, tests too.
    exports_sources = (
        "CMakeLists.txt", "Cargo.*", "build.rs", "LICENSE-*", ".cargo/*", "mk/library.mk", "packaging/*", "include/*",
        "src/*", "ffi/*", "gmp/*", "calc/*", "c_tests/*", "serde_tests/*",
    )

    def set_version(self) -> None:
        manifest = (Path(self.recipe_folder) / "Cargo.toml").read_text()
        self.version = re.findall(r'^version = "(.*)"', manifest, re.MULTILINE)[0]

    def package_id(self) -> None:
        """The library is optimized in every kind of build."""
        del self.info.settings.build_type

    def layout(self) -> None:
        cmake_layout(self)

    def build(self) -> None:
        cmake = CMake(self)
        cmake.configure()
        cmake.build()

    def package(self) -> None:
        CMake(self).install()
        folder = Path(self.package_folder)
        (folder / "share/doc/abak").rename(folder / "licenses")
        rmdir(self, folder / "share")
        rmdir(self, folder / "lib/cmake")
        unwanted = ["libabak.a", "abak.lib"] if self.options.shared else ["*.so*", "*.dylib", "*.dll*"]
        for pattern in unwanted:
            rm(self, pattern, folder, recursive=True)

    def package_info(self) -> None:
        system_libraries = {
            "Linux": ["pthread", "dl", "m"],
            "Windows": ["kernel32", "ntdll", "userenv", "ws2_32", "dbghelp"],
        }.get(str(self.settings.os), [])
        is_msvc = self.settings.compiler == "msvc" or self.settings.get_safe("compiler.runtime") is not None
        # Without these a program gets the whole of a static library.
        pruning = [] if is_msvc else ["-Wl,-dead_strip" if self.settings.os in ("Macos", "iOS") else "-Wl,--gc-sections"]

        # Linking the adapter is always a choice, so the package's own name stands for the library alone.
        self.cpp_info.default_components = ["abak"]
        self.cpp_info.set_property("cmake_target_name", "abak::everything")
        self.cpp_info.components["abak"].set_property("cmake_target_name", "abak::abak")
        self.cpp_info.components["abak"].libs = ["abak.dll" if is_msvc and self.options.shared else "abak"]
        self.cpp_info.components["abak"].set_property("pkg_config_name", "abak")
        if (Path(self.package_folder) / "lib/abak/gmp").is_dir():
            gmp = self.cpp_info.components["gmp"]
            gmp.libs, gmp.libdirs, gmp.includedirs = ["gmp"], ["lib/abak/gmp"], ["include/abak/gmp"]
        for component in self.cpp_info.components.values():
            component.system_libs = system_libraries
            component.exelinkflags = component.sharedlinkflags = pruning
