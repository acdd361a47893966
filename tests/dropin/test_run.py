"""Runs programs under `fixpipe run`. harness.py names the arguments."""
import re
import signal
import subprocess
import sys
import unittest

from harness import CLIENTS, CORE_ONLY, FIXPIPE, LINKED, LOADING, Case, run

# Mesa then has no core profile that is new enough.
NO_CORE = {"MESA_GL_VERSION_OVERRIDE": "2.1"}


class Core(Case):
    environment = CORE_ONLY | {"EXPECTED_HOST": "GL core"}

    def check_window_system(self, name: str) -> None:
        lines = [line for line in self.messages(LINKED, name, **self.environment) if "beyond" in line]
        self.assertEqual([line.split()[1] for line in lines], ["glCreateShaderProgramv", "glGetStringi"])

    def test_glx(self) -> None:
        self.check_window_system("glx")

    def test_egl(self) -> None:
        self.check_window_system("egl")

    def test_textures_stay_on_hosts_that_share(self) -> None:
        spy = {
            "LD_LIBRARY_PATH": f"{CLIENTS}/spy",
            "__GLX_VENDOR_LIBRARY_NAME": "spy",
            "FIXPIPE_EGL_VENDOR": f"{CLIENTS}/spy/vendor.json",
        }
        for system in "glx", "egl":
            self.assertEqual(self.messages("--debug", LINKED, system, "spied", **self.environment, **spy), [])

    def test_freeglut_glew_and_glu(self) -> None:
        self.assertEqual(self.messages(LINKED, "toolkits", **self.environment), [])

    def test_glfw_and_sdl(self) -> None:
        self.messages(LOADING, **self.environment)


class Gles(Core):
    environment = CORE_ONLY | {
        "EXPECTED_HOST": "GLES",
        "FIXPIPE_HOST": "gles",
        "MESA_GLES_VERSION_OVERRIDE": "3.0",
    }


class Command(Case):
    def test_the_default_host_is_core_and_the_run_is_silent(self) -> None:
        lines = self.messages(LINKED, "exit", EXPECTED_HOST="GL core", MESA_SHADER_CACHE_DISABLE="true")
        self.assertEqual(lines, [])

    def test_gles_stands_in_for_a_missing_core(self) -> None:
        self.messages(LINKED, "exit", EXPECTED_HOST="GLES", **NO_CORE)

    def test_the_option_beats_the_variable(self) -> None:
        self.messages("--host", "gles", LINKED, "exit", EXPECTED_HOST="GLES", FIXPIPE_HOST="core")

    def test_gl_1_5_leaves_out_what_is_later(self) -> None:
        # Debian's program can load a sanitized library only after the sanitizer's own.
        runtime = re.findall(r"/\S*libasan\S*", subprocess.check_output(["ldd", LINKED], text=True))
        glxinfo = ["env", f"LD_PRELOAD={' '.join(runtime)}", "glxinfo"]
        self.assertIn("GL_ARB_depth_clamp", run(*glxinfo).stdout.rpartition("OpenGL extensions:")[2])
        plain = run("--gl", "1.5", *glxinfo).stdout.partition("OpenGL version string:")[2]
        self.assertRegex(plain, r"^ 1\.5 fixpipe")
        extensions = plain.partition("OpenGL extensions:")[2].partition("\n\n")[0]
        self.assertEqual(extensions.count("GL_"), 54)
        self.assertEqual(run("--gl", "3.0", "true").returncode, 2)

    def test_debug_and_stats(self) -> None:
        text = "\n".join(self.messages("--debug", "--stats", LINKED, "exit", EXPECTED_HOST="GL core"))
        self.assertRegex(text, r"glEnable.*0x1234")
        self.assertIn("frames 1 to 1, each: 4 vertices", text)
        self.assertIn(" to 3, each: 4 vertices", text)

    def test_the_statistics_name_the_route(self) -> None:
        for options, route in ([], "software"), (["--vertices", "host"], "host"):
            lines = self.messages("--stats", *options, LINKED, "exit", EXPECTED_HOST="GL core")
            self.assertIn(f"; {route} route", lines[-1])
        done = run("--vertices", "gpu", LINKED, "exit")
        self.assertEqual(done.returncode, 2)
        self.assertIn("--vertices", done.stderr)

    def test_a_second_flush_is_no_frame(self) -> None:
        lines = self.messages("--stats", LINKED, "flush", EXPECTED_HOST="GL core")
        self.assertIn(" to 3, each: 4 vertices", lines[-1])

    def test_the_host_is_never_a_compatibility_context(self) -> None:
        done = run("--host", "core", LINKED, "exit", **NO_CORE)
        self.assertNotEqual(done.returncode, 0)
        self.assertIn("no usable driver: it gives no OpenGL 3.3 core context", done.stderr)

    def test_a_missing_driver_leaves_no_other_to_fall_to(self) -> None:
        for system, variable in ("glx", "__GLX_VENDOR_LIBRARY_NAME"), ("egl", "FIXPIPE_EGL_VENDOR"):
            done = run(LINKED, system, **{variable: "missing"})
            self.assertEqual(done.returncode, 1)
            self.assertRegex(done.stderr, rf"no usable driver: no {system.upper()} vendor.*\nno config")

    def test_arguments(self) -> None:
        self.assertEqual(run("--", "printf", "[%s]", "a b", "", "--host").stdout, "[a b][][--host]")
        self.assertEqual(run(FIXPIPE, "run", "echo", "--help", "x").stdout, "--help x\n")

    def test_exit_status(self) -> None:
        self.assertEqual(run("sh", "-c", "exit 42").returncode, 42)

    def test_signals(self) -> None:
        self.assertEqual(run("sh", "-c", "kill -KILL $$").returncode, -signal.SIGKILL)
        script = "trap 'exit 7' TERM; echo ready; read line"
        pipe = subprocess.PIPE
        with subprocess.Popen([FIXPIPE, "run", "sh", "-c", script], stdin=pipe, stdout=pipe) as child:
            assert child.stdout
            child.stdout.readline()
            child.terminate()
            self.assertEqual(child.wait(), 7)

    def test_mistakes(self) -> None:
        for words, status, text in [
            (["no-such-program"], 127, "'no-such-program': no such program"),
            (["/"], 126, "cannot run '/'"),
            ([], 2, "needs a program"),
            (["--host", "compat", "true"], 2, "core or gles, not compat"),
            (["--host"], 2, "a value must follow --host"),
            (["--fast", "true"], 2, "unknown option --fast"),
        ]:
            done = run(*words)
            self.assertEqual(done.returncode, status, words)
            self.assertIn(text, done.stderr)


if __name__ == "__main__":
    unittest.main(argv=[sys.argv[0], *sys.argv[3:]])
