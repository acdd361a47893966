"""Programs reach fixpipe and the right driver, or hear why not. The arguments are those of test_run.py."""
import ctypes
import json
import os
import shutil
import struct
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from test_run import CORE_ONLY, FIXPIPE, Case, run

HOST = f"{sys.argv[2]}/module_host"
MODULE = f"{sys.argv[2]}/client_module.so"
MOCK = f"{sys.argv[2]}/mock_vendor.so"
NOBODY = 65534


def system_library(name: str) -> str:
    ctypes.CDLL(name)
    return next(word for word in Path("/proc/self/maps").read_text().split() if f"/{name}" in word)


class InFolder(Case):
    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp()).resolve()
        self.addCleanup(shutil.rmtree, self.folder)

    def write(self, name: str, content: bytes) -> str:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
        path.chmod(0o755)
        return str(path)

    def copy(self, source: str, name: str) -> str:
        return self.write(name, Path(source).read_bytes())

    def vendor_file(self, name: str, library: str, version: str = "1.0.0") -> str:
        text = json.dumps({"file_format_version": version, "ICD": {"library_path": library}}, indent=4)
        return self.write(name, text.replace("/", "\\/").encode())


class Drivers(InFolder):
    def started(self, *steps: str, **environment: str) -> list[str]:
        """The mock vendors that start in a run which succeeds in silence."""
        done = run(HOST, MODULE, *steps, **environment)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertNotIn("fixpipe", done.stderr)
        return done.stdout.split()

    def glx_vendors(self, *names: str) -> dict[str, str]:
        folders = [os.path.dirname(self.copy(MOCK, name)) for name in names]
        return {"LD_LIBRARY_PATH": ":".join(folders), "MOCK_GLX": system_library("libGLX_mesa.so.0")}

    def egl_vendors(self) -> dict[str, str]:
        """A second driver that works, ahead of Mesa."""
        self.vendor_file("d/10.json", self.copy(MOCK, "second.so"))
        self.vendor_file("d/50.json", "libEGL_mesa.so.0")
        mesa = self.copy(system_library("libEGL_mesa.so.0"), "mesa.so")
        return {"__EGL_VENDOR_LIBRARY_DIRS": f"{self.folder}/d", "MOCK_EGL": mesa}

    def test_a_later_module_reaches_fixpipe(self) -> None:
        later = self.copy(MODULE, "later.so")
        for start in "start_glx", "start_egl":
            self.started(start, later, "draw", **CORE_ONLY)

    def test_the_server_of_the_programs_own_display_names_the_glx_vendor(self) -> None:
        vendors = self.glx_vendors("libGLX_mesa.so.0", "libGLX_nvidia.so.0", "libGLX_indirect.so.0")
        started = self.started(
            "start_glx", "draw", DISPLAY="", CLIENT_DISPLAY=os.environ["DISPLAY"], **vendors
        )
        self.assertEqual(started, ["libGLX_mesa.so.0"])

    def test_a_glx_vendor_may_decline_the_screen(self) -> None:
        vendors = self.glx_vendors("declines/libGLX_mesa.so.0", "libGLX_indirect.so.0")
        self.assertEqual(
            self.started("start_glx", "draw", **vendors), ["libGLX_mesa.so.0", "libGLX_indirect.so.0"]
        )

    def test_the_user_names_the_glx_vendor(self) -> None:
        vendors = self.glx_vendors("libGLX_other.so.0")
        for variable in "FIXPIPE_GLX_VENDOR", "__GLX_VENDOR_LIBRARY_NAME", "__GLX_FORCE_VENDOR_LIBRARY_0":
            started = self.started("start_glx", "draw", **vendors, **{variable: "other"})
            self.assertEqual(started, ["libGLX_other.so.0"])
        done = run(
            "printenv",
            "__GLX_FORCE_VENDOR_LIBRARY_1",
            "FIXPIPE_GLX_VENDOR_1",
            **{"__GLX_FORCE_VENDOR_LIBRARY_1": "a"},
        )
        self.assertEqual(done.stdout.split(), ["fixpipe", "a"])

    def test_a_vendor_that_libglvnd_has_taken_is_named(self) -> None:
        lines = self.messages("env", "__GLX_VENDOR_LIBRARY_NAME=mesa", HOST, MODULE, "start_glx")
        self.assertRegex(
            "\n".join(lines), "^fixpipe: cannot take effect: __GLX_VENDOR_LIBRARY_NAME .*'mesa'.*$"
        )

    def test_a_missing_vendor_that_a_script_names_is_passed_over(self) -> None:
        self.assertEqual(
            self.messages("env", "__GLX_VENDOR_LIBRARY_NAME=absent", HOST, MODULE, "start_glx", "draw"), []
        )

    def test_a_function_may_be_looked_up_before_there_is_a_display(self) -> None:
        self.started("look_up_first", "draw")

    def test_egl_vendors_that_decline_or_are_broken_are_passed_over(self) -> None:
        for i in range(3):
            self.vendor_file(f"d/1{i}.json", self.copy(MOCK, f"declines{i}.so"))
        self.vendor_file("d/20.json", f"{self.folder}/declines0.so")
        self.vendor_file("d/21.json", self.copy(MOCK, "too_new.so"), "1.1.0")
        self.vendor_file("d/22.json", "libEGL_absent.so.0")
        self.vendor_file("d/23.json", "libGLX_fixpipe.so.0")
        self.write("d/24.json", b'{"file_format_version": "1.0.0", "ICD": {"library_path": "')
        self.vendor_file("d/50.json", "libEGL_mesa.so.0")
        started = self.started("start_egl", "draw", **{"__EGL_VENDOR_LIBRARY_DIRS": f"{self.folder}/d"})
        self.assertEqual(started, ["declines0.so", "declines1.so", "declines2.so"])

    def test_each_egl_display_has_its_own_vendor(self) -> None:
        self.assertEqual(self.started("use_two_displays", **self.egl_vendors()), ["second.so"])

    def test_a_library_path_is_relative_to_the_real_file(self) -> None:
        self.copy(system_library("libEGL_mesa.so.0"), "driver/lib/mesa.so")
        link = self.folder / "link.json"
        link.symlink_to(self.vendor_file("driver/share/mesa.json", "../lib/mesa.so"))
        self.started("start_egl", "draw", **{"__EGL_VENDOR_LIBRARY_FILENAMES": str(link)})

    def test_the_drivers_context_attributes_are_accepted(self) -> None:
        glx = self.glx_vendors("libGLX_mesa.so.0")
        egl = self.egl_vendors() | {"CLIENT_SURFACELESS": "1"}
        for start, purge, vendors in ("start_glx", "0x20F7", glx), ("start_egl", "0x334C", egl):
            for attribute in purge, "0x7777":
                self.started(start, "draw", CLIENT_ATTRIBUTE=attribute, **vendors)
                self.assertEqual(run(HOST, MODULE, start, CLIENT_ATTRIBUTE=attribute).returncode, 1)

    def test_each_missing_enum_is_named_once(self) -> None:
        expected = [
            ("glEnable: GL_RASTERIZER_DISCARD (0x8C89)", "OpenGL 3.0 and GL_EXT_transform_feedback"),
            ("glGetIntegerv: GL_MAX_PATCH_VERTICES (0x8E7D)", "OpenGL 4.0 and GL_ARB_tessellation_shader"),
            ("glTexImage2D: GL_RGB9_E5 (0x8C3D)", "OpenGL 3.0 and GL_EXT_texture_shared_exponent"),
            ("glTexImage2D: GL_YCBCR_MESA (0x8757)", "GL_MESA_ycbcr_texture"),
            (
                "glCompressedTexImage2D: GL_COMPRESSED_RGB_FXT1_3DFX (0x86B0)",
                "GL_3DFX_texture_compression_FXT1",
            ),
            ("glTexParameteri: GL_MIRROR_CLAMP_TO_BORDER_EXT (0x8912)", "GL_EXT_texture_mirror_clamp"),
        ]
        line = "fixpipe: {} is missing, so the call does nothing. It belongs to {}"
        lines = self.messages(HOST, MODULE, "start_glx", "use_missing_enums")
        self.assertEqual(lines, [line.format(*pair) for pair in expected])

    def test_the_heap_is_tuned_for_llvmpipe(self) -> None:
        self.started("start_egl", "has_tuned_heap")


class Obstacles(InFolder):
    def said(self, *words: str) -> str:
        return "\n".join(line for line in run(*words).stderr.splitlines() if "take effect" in line)

    def compile(self, name: str, source: str, *options: str) -> str:
        path = str(self.folder / name)
        subprocess.run(
            [os.environ["CC"], self.write("source.c", source.encode()), "-o", path, *options], check=True
        )
        return path

    def test_ordinary_programs_are_met_with_silence(self) -> None:
        own = self.copy("/bin/true", "own")
        os.chmod(own, 0o6755)
        adds = b'#!/bin/sh\n# LD_LIBRARY_PATH=x\nLD_LIBRARY_PATH="lib:$LD_LIBRARY_PATH"\n'
        loop = self.write("loop", f"#!{self.folder}/loop\n".encode())
        for words in (
            [own],
            [self.write("adds", adds)],
            [loop],
            [self.write("empty", b"")],
            ["env", "-u", "A", "B=1", "true"],
        ):
            self.assertEqual(self.said(*words), "", words)
        self.assertEqual(self.said(f"{sys.argv[2]}/linked_client"), "")

    def test_set_id(self) -> None:
        for kind, mode, program in ("user", 0o4755, "/usr/bin/passwd"), ("group", 0o2755, "/usr/bin/chage"):
            # Only root can give a file away, and for root the system's own programs change nothing.
            if os.getuid() == 0:
                program = self.copy("/bin/true", kind)
                os.chown(program, NOBODY, NOBODY)
                os.chmod(program, mode)
            self.assertIn(
                f"cannot take effect in '{program}': it is set-{kind}-ID", self.said(program, "--help")
            )

    @unittest.skipUnless(os.getuid() == 0, "only root can give a file capabilities")
    def test_file_capabilities(self) -> None:
        program = self.copy("/bin/true", "capable")
        version_2, bind_service = 0x02000000, 1 << 10
        os.setxattr(program, "security.capability", struct.pack("<5I", version_2, bind_service, 0, 0, 0))
        self.assertEqual(self.said(program), "")
        self.folder.chmod(0o755)
        shutil.copytree(Path(FIXPIPE).parent.parent / "lib/fixpipe", self.folder / "lib/fixpipe")
        words = [self.copy(FIXPIPE, "bin/fixpipe"), "run", program]
        done = subprocess.run(words, user=NOBODY, cwd="/", capture_output=True, text=True)
        self.assertIn("it has file capabilities", done.stderr)

    def test_another_architecture(self) -> None:
        header = Path("/bin/true").read_bytes()[:64]
        for at, value in (4, 1), (5, 2), (18, 2):
            program = self.write("foreign", header[:at] + bytes([value]) + header[at:][1:])
            self.assertIn("it is for another architecture", self.said(program))

    def test_another_c_library(self) -> None:
        program = self.compile("musl", "int main(void) {}", "-Wl,--dynamic-linker=/absent/ld-musl.so.1")
        self.assertIn("another C library", self.said(program))

    def test_a_static_program_and_its_scripts(self) -> None:
        program = self.compile("static", "int main(void) { return 5; }", "-static")
        script = self.write("script", f"#! {program} -x\n".encode())
        through_env = self.write("through_env", f"#!/usr/bin/env -S {script} -x\n".encode())
        for words in [program], [script], [through_env], ["env", "A=1", script]:
            self.assertEqual(
                self.said(*words), f"fixpipe: cannot take effect in '{program}': it is statically linked"
            )
        done = run("static", PATH=f"/absent:{self.folder}")
        self.assertEqual((done.returncode, done.stderr.count("statically linked")), (5, 1))

    def test_a_program_with_its_own_gl(self) -> None:
        library = self.compile(
            "libGL.so.1", "void glFlush(void) {}", "-shared", "-fPIC", "-Wl,-soname,libGL.so.1"
        )
        source = "void glFlush(void); int main(void) { glFlush(); }"
        program = self.compile("game", source, library, "-Wl,-rpath,$ORIGIN")
        text = f"its GL is {library}, which is not libglvnd's"
        self.assertIn(text, self.said(program))
        self.assertIn(text, run("true", LD_LIBRARY_PATH=str(self.folder)).stderr)

    def test_a_lost_library_path(self) -> None:
        script = self.write("launcher", b"#!/bin/sh\nexport LD_LIBRARY_PATH=lib\n")
        for words in (
            [script],
            ["env", "LD_LIBRARY_PATH=lib", "true"],
            ["env", "-u", "LD_LIBRARY_PATH", "true"],
        ):
            self.assertIn("it replaces LD_LIBRARY_PATH", self.said(*words))
        self.assertIn("it clears the environment", self.said("env", "-i", "true"))

    def test_a_sandbox(self) -> None:
        self.assertIn("in a sandbox", self.said(self.copy("/bin/true", "flatpak")))


if __name__ == "__main__":
    unittest.main(argv=[sys.argv[0], *sys.argv[3:]])
