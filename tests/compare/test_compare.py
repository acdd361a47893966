"""Tests `fixpipe compare --run`. Usage: test_compare.py PATH_OF_FIXPIPE PATH_OF_CLIENT [TEST...]"""
import json
import os
import re
import shutil
import signal
import struct
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

FIXPIPE, CLIENT = sys.argv[1:3]
WITH_DISPLAY = Path(__file__).parent.parent / "support" / "with-display"
# It stands in for glretrace, and on fixpipe's side alone replays a trace with one enum changed.
WRONG_REPLAYER = """#!/bin/bash
trace=${{!#}}
if [ "$__GLX_VENDOR_LIBRARY_NAME" = fixpipe ] && [[ $* = *-S* ]]; then
    [ -e "$trace.wrong" ] || apitrace sed -e s/GL_DITHER/GL_COLOR_LOGIC_OP/ -o "$trace.wrong" "$trace" >&2
    trace=$trace.wrong
fi
exec {real} "${{@:1:$#-1}}" "$trace"
"""


class Case(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory(prefix="with space ")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)
        for name in "bin", "tmp":
            (self.folder / name).mkdir()
        self.environment = {
            name: value for name, value in os.environ.items() if not name.startswith("FIXPIPE_")
        }
        self.environment |= {
            "TMPDIR": str(self.folder / "tmp"),
            "PATH": f"{self.folder}/bin:{os.environ['PATH']}",
        }
        self.environment.pop("DISPLAY", None)

    def script(self, name, text):
        path = self.folder / "bin" / name
        path.write_text(text)
        path.chmod(0o755)

    def assert_nothing_is_left(self):
        self.assertEqual(list((self.folder / "tmp").iterdir()), [])
        for process in Path("/proc").glob("[0-9]*"):
            try:
                environment = (process / "environ").read_bytes()
            except OSError:
                continue
            self.assertNotIn(f"TMPDIR={self.folder}/tmp".encode(), environment.split(b"\0"), process)

    def run_tool(self, *words):
        return subprocess.run(words, cwd=self.folder, env=self.environment, capture_output=True, text=True)

    def compare(self, status, *words):
        done = self.run_tool(FIXPIPE, "compare", *words)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        self.assert_nothing_is_left()
        return done

    def report(self, status, *words):
        report = json.loads(self.compare(status, "--json", *words).stdout)
        self.assertEqual(report["agree"], status == 0)
        return report

    def agree(self, count, *words):
        report = self.report(0, *words)
        self.assertEqual([frame["agree"] for frame in report["frames"]], [True] * count)
        self.assertIn("fixpipe on", report["fixpipe"])
        self.assertRegex(report["mesa"], r"^\d\.\d (\(Compatibility Profile\) )?Mesa [^,]*, llvmpipe")
        return report

    def trouble(self, message, *words):
        done = self.compare(2, *words)
        self.assertIn(message, done.stderr)
        self.assertNotIn("agree", done.stdout)

    def calls(self, trace):
        dump = self.run_tool(
            "apitrace", "dump", "--multiline=no", "--grep=Enable|List|Begin|End|Swap", trace
        ).stdout
        return [(int(number), text) for number, text in re.findall(r"^(\d+) (.*)", dump, re.M)]

    def compare_with_wrong_side(self, function, *words):
        """Returns the report, and the calls of that function after GL_DITHER is enabled."""
        self.script("glretrace", WRONG_REPLAYER.format(real=shutil.which("glretrace")))
        options = "--frames", "2", "--trace", "kept.trace", "--pictures", "seen"
        report = self.report(1, *options, "--run", CLIENT, *words)
        calls = self.calls("kept.trace")
        marker = next(number for number, text in calls if text == "glEnable(cap = GL_DITHER)")
        return report, [call for call in calls if call[0] > marker and call[1].startswith(function + "(")]

    def catch(self, function, *words, frame=2):
        report, (culprit, *_) = self.compare_with_wrong_side(function, *words)
        found = report["difference"]
        self.assertEqual((found["frame"], found["call"], found["text"]), (frame, *culprit))
        self.assertEqual([each["agree"] for each in report["frames"]], [frame != 1, frame != 2])
        self.assertEqual(found["wrong_pixels"], 12 * 12)
        self.assertNotIn("onset", found)
        self.assertEqual(report["notes"], [])
        pictures = [(self.folder / path).read_bytes() for path in found["pictures"].values()]
        self.assertEqual([struct.unpack(">II", picture[16:24]) for picture in pictures], [(96, 96)] * 3)
        self.assertEqual(len(set(pictures)), 3)
        return found


class Mistakes(Case):
    def test_command_line(self):
        for message, *words in [
            ("--run needs a program", "--run"),
            ("--frames takes a whole number", "--frames", "0", "--run", "true"),
            ("--host takes core or gles", "--host", "web", "--run", "true"),
            ("--api takes glx or egl", "--api", "wgl", "--run", "true"),
            ("go with --run or a trace", "--frames", "2", "a.scene"),
            ("go with --run", "--trace", "b.trace", "a.trace"),
            ("are for scenes", "--image", "a.trace"),
            ("a trace by itself", "a.trace", "b.trace"),
            ("no such program", "--run", "no-such-program", "--frames", "0"),
            ("cannot write missing/a.trace", "--trace", "missing/a.trace", "--run", "true"),
            ("cannot read a.trace", "a.trace"),
        ]:
            with self.subTest(words):
                self.trouble(message, *words)

    def test_files_that_are_no_traces(self):
        def packed(data):
            chunk = bytes([len(data), len(data) - 1 << 2]) + data
            return b"at" + struct.pack("<I", len(chunk)) + chunk

        call = b"\4" + b"\0\0\0\7glFlush\0\0" + b"\1\0\0"
        for message, content in [
            ("not a trace", b""),
            ("not a trace", b"at"),
            ("not a trace", b"\0\1\2\3" * 20),
            ("not a trace", b"at\xff\xff\xff\xff\0"),
            ("not a trace", b"at\3\0\0\0\x08\1\5"),
            ("not a trace", packed(b"\4\0\0\0\1f\0\1\0" + b"\x0e" * 50)),
            ("draws nothing in its 1 calls", packed(call)),
            ("damaged after 1 calls", packed(call + b"\x09")),
        ]:
            with self.subTest(content):
                (self.folder / "a.trace").write_bytes(content)
                self.trouble(message, "a.trace")
        self.assertIn("damaged", self.report(2, "a.trace")["error"])

    def test_a_scene_may_have_the_ending(self):
        (self.folder / "a.trace").write_text("glBegin(;\n")
        self.trouble("a.trace:1:", "a.trace")

    def test_missing_tools(self):
        self.environment["PATH"] = str(self.folder / "bin")
        self.trouble("Debian's package apitrace", "--run", CLIENT)
        for tool in "apitrace", "glretrace":
            (self.folder / "bin" / tool).symlink_to(shutil.which(tool))
        self.trouble("no display: set DISPLAY, or install Xvfb", "--run", CLIENT)


class Basics(Case):
    def test_a_wrong_side_is_caught_at_its_call(self):
        found = self.catch("glEnd", "first", frame=1)
        self.assertEqual(found["origin"], {"call": found["call"] - 9, "text": "glBegin(mode = GL_QUADS)"})


class Programs(Case):
    def test_a_kept_trace_is_whole_and_compares_again(self):
        done = self.compare(0, "--frames", "3", "--trace", "kept.trace", "--run", CLIENT)
        self.assertRegex(done.stdout, r"(?s): 3 frames.*the pictures agree\n$")
        self.assertIn("comparing 3 frames", done.stderr)
        self.assertIn("version 2.1 fixpipe", done.stderr)
        self.assertIn(" GL_ARB_multitexture ", done.stderr)
        self.assertNotRegex(done.stderr, "GL_ARB_compute_shader|apitrace:")
        swaps = [number for number, text in self.calls("kept.trace") if "SwapBuffers(" in text]
        report = self.agree(3, "--host", "gles", "kept.trace")
        self.assertEqual([frame["call"] for frame in report["frames"]], swaps[1:])  # GLFW swaps a new window
        self.assertIn("GLES", report["fixpipe"])
        self.run_tool("apitrace", "repack", "--zlib", "kept.trace", "zipped.trace")
        self.agree(2, "zipped.trace", "--frames", "2")

    def test_egl(self):
        done = self.compare(0, "--run", CLIENT, "egl", "shader", "idle")
        self.assertRegex(done.stdout, r"(?s): 1 frame,.*stood idle")
        self.assertEqual(re.findall(r"^(?!fixpipe: |version |extensions |error: ).+", done.stderr, re.M), [])

    def test_two_single_buffered_windows(self):
        report = self.agree(3, "--frames", "3", "--run", CLIENT, "two", "single")
        self.assertEqual([frame["size"][0] for frame in report["frames"]], [112, 96, 112])

    def test_a_program_that_waits_for_input(self):
        notes = " ".join(self.agree(1, "--run", CLIENT, "single", "idle", "font")["notes"])
        self.assertRegex(notes, "stood idle.*glXUseXFont")

    def test_a_wrapper_with_other_programs_and_a_daemon(self):
        self.script(
            "game", f"#!/bin/sh\ncd /\n'{CLIENT}' nothing\nsetsid sleep 600 &\n'{CLIENT}' stubborn &\n"
        )
        self.agree(4, "--frames", "4", "--run", "game")

    def test_a_program_that_ends_early_on_the_users_display(self):
        done = self.run_tool(WITH_DISPLAY, FIXPIPE, "compare", "--run", CLIENT, "short")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn("exited with status 0 after 2 frames", done.stdout)

    def test_a_widget_that_is_drawn_off_screen(self):
        report = self.agree(3, "--frames", "3", "--run", CLIENT, "widget")
        self.assertEqual(report["notes"], [])

    def test_the_private_displays_replace_no_socket(self):
        check = "[[ $1 = :* && ! -e /tmp/.X11-unix/X${1#:} ]] || exit"
        self.script("Xvfb", f'#!/bin/bash\n{check}\nexec {shutil.which("Xvfb")} "$@"\n')
        self.agree(1, "--frames", "1", "--run", CLIENT)

    def test_accumulation(self):
        self.agree(1, "--frames", "1", "--run", CLIENT, "accum")

    def test_glxgears(self):
        self.agree(10, "--frames", "10", "--run", "glxgears", "-geometry", "120x120")


class WrongSide(Case):
    def test_in_a_display_list(self):
        self.assertRegex(self.catch("glCallList", "list")["origin"]["text"], r"glNewList.*GL_COMPILE\)")

    def test_in_a_list_that_is_executed_as_it_is_compiled(self):
        self.catch("glEndList", "execute", "single")

    def test_in_a_framebuffer_object(self):
        self.assertTrue(self.catch("glEnd", "texture")["framebuffer_object"])

    def test_that_grows_by_a_pixel_at_a_time(self):
        report, specks = self.compare_with_wrong_side("glEnd", "specks")
        found, allowed = report["difference"], (96 + 96) // 10
        self.assertEqual((found["call"], found["wrong_pixels"]), (specks[allowed][0], allowed + 1))
        self.assertEqual((found["onset"]["call"], found["onset"]["text"]), specks[0])
        self.assertIn(f"the first after call {specks[0][0]}: glEnd()", self.compare(1, "kept.trace").stdout)

    def test_the_error_behind_a_difference_is_noted_once(self):
        (note,) = self.report(1, "--frames", "1", "--run", CLIENT, "far_unit")["notes"]
        self.assertIn("glActiveTexture: the unit is GL_TEXTURE30", note)

    def test_among_a_million_calls(self):
        found = self.catch("glEnd", "crowd", "first", frame=1)
        self.assertGreater(found["call"], 500000)
        self.assertLessEqual(found["replays"], 3)


class Trouble(Case):
    def test_a_crash(self):
        self.trouble("signal 11 (Segmentation fault) after 2 frames", "--run", CLIENT, "crash")

    def test_no_drawing(self):
        self.trouble("exited with status 0. It drew nothing", "--run", CLIENT, "quit")
        self.trouble("finished no frame for 1 s", "--timeout", "1", "--run", "sleep", "600")
        self.trouble("all one colour", "--frames", "2", "--run", CLIENT, "blank")

    def test_a_side_that_escapes_fixpipe(self):
        escape = "export __GLX_VENDOR_LIBRARY_NAME=mesa __GLX_FORCE_VENDOR_LIBRARY_0=mesa"
        self.script("glretrace", f'#!/bin/sh\n{escape}\nexec {shutil.which("glretrace")} "$@"\n')
        self.trouble("not on fixpipe", "--frames", "1", "--run", CLIENT)

    def test_a_reference_that_is_fixpipe(self):
        self.script("glretrace", f'#!/bin/sh\nexec "{FIXPIPE}" run {shutil.which("glretrace")} "$@"\n')
        self.trouble("not plain Mesa", "--frames", "1", "--run", CLIENT)

    def test_a_replay_that_crashes(self):
        crash = 'case "$__GLX_VENDOR_LIBRARY_NAME $*" in fixpipe*" -S "*) kill -SEGV $$;; esac'
        self.script("glretrace", f'#!/bin/sh\n{crash}\nexec {shutil.which("glretrace")} "$@"\n')
        self.trouble("the replay on fixpipe was ended by signal 11", "--frames", "1", "--run", CLIENT)

    def test_an_interrupt_leaves_nothing(self):
        for frames, moment in ("1000000", "version"), ("300", "comparing"):
            with self.subTest(moment), subprocess.Popen(
                [FIXPIPE, "compare", "--frames", frames, "--run", CLIENT, "stubborn"],
                env=self.environment,
                stderr=subprocess.PIPE,
                text=True,
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
            ) as command:
                next(line for line in command.stderr if moment in line)
                command.send_signal(signal.SIGINT)
                self.assertEqual(command.wait(), -signal.SIGINT)
                self.assert_nothing_is_left()


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1] + sys.argv[3:])
