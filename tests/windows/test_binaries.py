"""Inspects the zip of a build for Windows, and builds programs against it.

Usage: test_binaries.py BUILD_DIRECTORY x86_64|i686. For x86_64 it also runs them, under with-wine.
"""
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import unittest
import zipfile
from pathlib import Path

BUILD, PROCESSOR = Path(sys.argv.pop(1)), sys.argv.pop(1)
IS_32_BIT = PROCESSOR == "i686"
HERE = Path(__file__).resolve().parent
TOOLS = f"{PROCESSOR}-w64-mingw32"
SYSTEM_DLLS = {"kernel32.dll", "msvcrt.dll", "gdi32.dll", "user32.dll", "shell32.dll"}


def run(*command, **options):
    done = subprocess.run(command, text=True, capture_output=True, timeout=100, **options)
    if done.returncode:
        raise AssertionError(f"{command} gave {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stdout


def exports_of(dll):
    return set(re.findall(r"^\t\[ *\d+\] ([\w@]+)$", run(f"{TOOLS}-objdump", "-p", dll), re.M))


def imports_of(file):
    return {name.lower() for name in re.findall(r"DLL Name: (\S+)", run(f"{TOOLS}-objdump", "-p", file))}


def functions_in(file):
    """On 32 bits, a __stdcall function's name ends in the size of its arguments."""
    prefix = "_" if IS_32_BIT else ""
    return set(re.findall(rf" [Tt] {prefix}(\w[\w@]*)$", run(f"{TOOLS}-nm", file), re.M))


def system_functions(library):
    return functions_in(run(f"{TOOLS}-gcc", f"-print-file-name=lib{library}.a").strip())


def plain(names):
    return {name.split("@")[0] for name in names}


class Binaries(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, cls.folder)
        run("cpack", "-B", cls.folder, cwd=BUILD)
        (archive,) = cls.folder.glob("fixpipe-*-win32.zip" if IS_32_BIT else "fixpipe-*-win64.zip")
        zipfile.ZipFile(archive).extractall(cls.folder)
        cls.top = cls.folder / archive.stem
        cls.include = f"-I{cls.top}/include/fixpipe"

    def execute(self, program):
        if not IS_32_BIT:
            run("wine", program, env=os.environ | {"WINEPATH": str(self.top / "bin")})

    def test_nothing_needs_a_dll_that_windows_lacks(self):
        for name in ("fixpipe.dll", "fixpipe.exe", "dropin/opengl32.dll"):
            self.assertLessEqual(imports_of(self.top / "bin" / name), SYSTEM_DLLS, name)
        self.assertEqual(exports_of(self.top / "bin/fixpipe.exe"), set())

    def test_the_library_exports_what_its_headers_declare(self):
        headers = "".join(path.read_text() for path in (self.top / "include/fixpipe/GL").glob("*.h"))
        declared = set(re.findall(r"^FIXPIPE_API [^;]*?\b((?:gl|fixpipe_)\w+)\(", headers, re.M))
        self.assertGreater(len(declared), 900)
        self.assertEqual(exports_of(self.top / "bin/fixpipe.dll"), declared)

    def test_the_dropin_exports_all_that_the_system_does(self):
        system = system_functions("opengl32") | system_functions("glu32")
        self.assertGreater(len(system), 400)
        exported = exports_of(self.top / "bin/dropin/opengl32.dll")
        self.assertEqual(plain(system) - exported, set())
        self.assertEqual({name for name in exported - plain(system) if not name.startswith("glu")}, set())
        self.assertEqual(system - functions_in(self.top / "lib/libfixpipe-dropin.dll.a"), set())

    def test_the_calling_conventions_are_windows_own(self):
        own = functions_in(self.top / "lib/libfixpipe.dll.a")
        system = {name for name in system_functions("opengl32") if name.startswith("gl")}
        self.assertEqual(plain(system - own), {"glDebugEntry"})
        self.assertEqual(plain(system_functions("glu32") - own), {"gluErrorUnicodeStringEXT"})
        # With those that only wglGetProcAddress and the mixed loader give.
        inner = functions_in(BUILD / "bin/dropin/opengl32.dll")
        handed_out = {name for name in inner if re.match(r"(forward_gl|mixed_gl|fp_wgl)[A-Z]", name)}
        self.assertGreater(len(handed_out), 1000)
        for name in own | handed_out:
            self.assertEqual("@" in name, IS_32_BIT and not name.startswith("fixpipe_"), name)

    def test_the_headers_work_before_after_and_without_those_of_windows(self):
        ours = ["GL/fixpipe.h", "GL/glu.h"]
        system_gl = f"/usr/{TOOLS}/include/GL/gl.h"
        orders = [
            ours,
            ["windows.h", *ours],
            [*ours, "windows.h", "GL/wglext.h"],
            ["windows.h", system_gl, *ours],
        ]
        for i, order in enumerate(orders):
            source = self.folder / f"order{i}.c"
            source.write_text(
                "".join(f"#include <{name}>\n" for name in order)
                + "void (__stdcall *begin)(GLenum);\nvoid use(void) { begin = glBegin; fixpipe_flush(); }\n"
                + "#include <KHR/khrplatform.h>\nGLsizeiptr size; khronos_ssize_t *same = &size;\n"
                * (system_gl not in order)
            )
            run(f"{TOOLS}-gcc", "-c", "-Wall", "-Werror", self.include, source, cwd=self.folder)
            symbols = run(f"{TOOLS}-nm", source.with_suffix(".o"))
            self.assertRegex(symbols, r"U __imp__?fixpipe_flush\n")
            self.assertRegex(symbols, r"U __imp__glBegin@4\n" if IS_32_BIT else r"U __imp_glBegin\n")

    def test_a_compiler_like_msvc_links_the_dll(self):
        source = HERE / "consumer/without_runtime.c"
        clang = ["clang", f"--target={PROCESSOR}-pc-windows-msvc", "-Wall", "-Werror", self.include, source]
        self.assertNotRegex(run(*clang, "-E"), r"__attribute__|__asm|__typeof|__builtin|redefine_extname|GCC")
        run(*clang, "-fsyntax-only", "-xc++", "-Wno-main", HERE / "consumer/without_runtime.c")
        run(*clang, "-c", "-o", self.folder / "msvc.obj")
        options = ["/nodefaultlib", "/entry:start", "/subsystem:console", "/safeseh:no", "/out:msvc.exe"]
        run("lld-link", *options, "msvc.obj", f"/libpath:{self.top}/lib", "fixpipe.lib", cwd=self.folder)
        self.assertEqual(imports_of(self.folder / "msvc.exe"), {"fixpipe.dll"})
        self.execute(self.folder / "msvc.exe")

    def test_pkg_config_links_the_dropin_from_the_zip_and_from_the_build(self):
        sources = [HERE / "plain.c", HERE / "window.c"]
        program = self.folder / "with_pkg_config.exe"
        for folder in (self.top / "lib/pkgconfig", BUILD):
            environment = os.environ | {"PKG_CONFIG_LIBDIR": str(folder), "PKG_CONFIG_PATH": ""}
            flags = shlex.split(run("pkg-config", "--cflags", "--libs", "fixpipe-dropin", env=environment))
            run(f"{TOOLS}-gcc", *sources, *flags, "-lgdi32", "-o", program)
            self.assertEqual(imports_of(program) - SYSTEM_DLLS, {"opengl32.dll"})

    def test_an_outside_project_finds_the_three_targets(self):
        toolchain = HERE.parents[1] / f"cmake/toolchains/Windows{'32' * IS_32_BIT}.cmake"
        build = self.folder / "consumer"
        run(
            "cmake",
            HERE / "consumer",
            "-B",
            build,
            "--toolchain",
            toolchain,
            f"-DCMAKE_FIND_ROOT_PATH={self.top}",
        )
        run("cmake", "--build", build)
        for name, dlls in {"fixpipe": {"fixpipe.dll"}, "static": set(), "dropin": {"opengl32.dll"}}.items():
            self.assertEqual(imports_of(build / f"with_{name}.exe") - SYSTEM_DLLS, dlls)
        self.execute(build / "with_fixpipe.exe")
        self.execute(build / "with_static.exe")


if __name__ == "__main__":
    unittest.main()
