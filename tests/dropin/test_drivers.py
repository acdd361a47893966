"""Programs reach fixpipe, and fixpipe finds the right driver. harness.py names the arguments."""
import os
import sys
import unittest

from harness import CLIENTS, CORE_ONLY, MOCK, InFolder, run, system_library

HOST = f"{CLIENTS}/module_host"
MODULE = f"{CLIENTS}/client_module.so"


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


if __name__ == "__main__":
    unittest.main(argv=[sys.argv[0], *sys.argv[3:]])
