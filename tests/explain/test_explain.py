"""Tests `fixpipe run --explain`. Usage: test_explain.py PATH_OF_FIXPIPE PATH_OF_CLIENT [TEST...]"""
import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

FIXPIPE, CLIENT = sys.argv[1:3]
SOURCE = Path(__file__).with_name("client.c")
ENVIRONMENT = {name: value for name, value in os.environ.items() if not name.startswith("FIXPIPE_")}
ENVIRONMENT |= {"MESA_GL_VERSION_OVERRIDE": "3.3FC", "MESA_GLES_VERSION_OVERRIDE": "3.0"}
MODULE = """#include <GL/gl.h>
namespace shapes { __attribute__((noinline)) void paint(float size) {
    glRectf(0, 0, size, size);
    glLoadIdentity();
} }
extern "C" void draw() { shapes::paint(1); }
"""
SCRIPT = """from ctypes import *
from ctypes.util import find_library
gl, glut = CDLL("libGL.so.1"), CDLL(find_library("glut"))
def square():
    gl.glRecti(0, 0, 1, 1)
glut.glutInit(byref(c_int(0)), None)
glut.glutCreateWindow(b"explained")
square()
square()
glut.glutWireCube(c_double(1))
gl.glFinish()
"""
# For each drawing function of client.c: the cause, and a part of the verdict.
CAUSES = {
    "cleared": ("cleared", "cleared later, by glClear in causes"),
    "shown": (None, "visible"),
    "behind": ("clipped", "not visible: behind the eye (clip w = -5)"),
    "too_far": ("clipped", "beyond the far plane (it is 500 in front of the eye, and the plane 100)"),
    "to_the_left": ("clipped", "left of the viewport"),
    "not_a_number": ("clipped", "a coordinate is NaN"),
    "culled": ("culled", "its polygon is culled"),
    "no_viewport": ("no_fragment", "the viewport is empty"),
    "off_window": ("no_fragment", "covers no pixel of the window"),
    "scissored": ("scissor_test", "the box is 0, 0, 2, 2"),
    "fails_alpha": ("alpha_test", "(GL_LESS, 0.5)"),
    "fails_stencil": ("stencil_test", "GL_EQUAL, reference 1"),
    "fails_depth": ("depth_test", "earlier draws hide it"),
    "masked": ("color_mask", "colour mask"),
    "transparent": ("blending", "its alpha is 0"),
    "lit": (None, "visible"),
    "no_light": ("lighting", "black from lighting: GL_LIGHTING is enabled, but no light is"),
    "black_light": ("lighting", "GL_LIGHT1 is black"),
    "turned_away": ("lighting", "faces away from GL_LIGHT0"),
    "zero_normal": ("lighting", "its normal is (0, 0, 0)"),
    "short_normal": ("lighting", "enable GL_NORMALIZE"),
    "black_material": ("lighting", "(0, 0, 0), from glColor"),
    "no_mipmaps": (None, "visible"),
    "wrong_mipmap": (None, "visible"),
    "shader_moves_in": (None, "visible"),
    "shader_moves_out": ("clipped", "beyond the far plane (NDC z = 4.5)"),
    "shader_fails_depth": ("depth_test", "GL_LESS"),
    "shader_discards": ("no_fragment", "discards"),
    "shader_samples": (None, "visible"),
    "object_shown": (None, "visible"),
    "object_fails_depth": ("depth_test", "earlier draws hide it"),
}


def run(*words, **environment):
    command = [FIXPIPE, "run", *words]
    return subprocess.run(command, env=ENVIRONMENT | environment, capture_output=True, text=True, timeout=120)


def line_of(marker):
    return next(i for i, line in enumerate(SOURCE.read_text().splitlines(), 1) if marker in line)


class Case(unittest.TestCase):
    def output(self, *words, **environment):
        done = run("--explain", *words, **environment)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout

    def report(self, *words, **environment):
        return json.loads(self.output("--json", *words, **environment))


class Hosts(Case):
    def check_causes(self, *options):
        report = self.report(*options, CLIENT, "causes")
        draws = {draw["site"]["callers"][0]["function"]: draw for draw in report["draws"]}
        self.assertEqual(list(draws), list(CAUSES))
        for name, (cause, words) in CAUSES.items():
            self.assertEqual((draws[name]["cause"], draws[name]["visible"]), (cause, cause is None), name)
            self.assertIn(words, draws[name]["verdict"])
        self.assertIn("needs mipmaps, but level 1 is missing", draws["no_mipmaps"]["incomplete_texture"])
        self.assertIn("3 x 1 in GL_RGBA, but must be 2 x 2", draws["wrong_mipmap"]["incomplete_texture"])
        self.assertIn("The shader reads black", draws["shader_samples"]["incomplete_texture"])
        self.assertEqual([message["topic"] for message in report["messages"]], ["texture"] * 3)
        self.assertEqual((draws["shown"]["framebuffer"], draws["object_shown"]["framebuffer"]), (0, 1))

    def check_calls(self, *options):
        draws = self.report(*options, CLIENT, "calls")["draws"]
        self.assertEqual(
            [(draw["call"], draw["cause"], draw["drawn"], draw["clipped"]) for draw in draws],
            [
                ("glCallList", None, 1, 1),
                ("glCallList", "no_list", 0, 0),
                ("glDrawArrays", "no_vertex_array", 0, 0),
                ("glDrawArrays", "too_few_vertices", 0, 0),
                ("glDrawElements", None, 2, 0),
                ("glVertex2f", "stray_vertex", 0, 0),
                ("glRectf", "clipped", 0, 2),
                ("glEvalMesh2", None, 18, 0),
                ("glBitmap", "clipped", 0, 1),
                ("glBitmap", None, 1, 0),
                ("glDrawPixels", None, 1, 0),
                ("glBitmap", "depth_test", 1, 0),
                ("glDrawPixels", "depth_test", 1, 0),
            ],
        )
        self.assertIn("the raster position is invalid: behind the eye", draws[8]["verdict"])

    def check_own_query(self, *options):
        done = run("--explain", "--json", *options, CLIENT, "own_query")
        self.assertIn("4096 samples of 255\n", done.stderr)
        self.assertEqual([draw["cause"] for draw in json.loads(done.stdout)["draws"]], [None, None])

    def test_fixpipes_own_libgl(self):
        self.check_causes("--libgl", "fixpipe")

    def test_each_host_and_route(self):
        for host in "core", "gles":
            for route in "software", "host":
                for check in self.check_causes, self.check_calls, self.check_own_query:
                    with self.subTest(host=host, route=route, check=check.__name__):
                        check("--host", host, "--vertices", route)


class Report(Case):
    def test_a_black_window_is_explained_first(self):
        lines = self.output(CLIENT, "behind").splitlines()
        self.assertEqual(lines[0], "Frame 1: nothing shows of its 1 draw. The picture is all black.")
        self.assertRegex(lines[3], rf"in triangle at \S*client.c:{line_of('the triangle')}, from behind at")
        self.assertIn("behind the eye", lines[4])

    def test_a_draw_in_the_colour_of_the_background(self):
        report = self.report(CLIENT, "camouflage")
        self.assertEqual(report["blank_color"], [0, 0, 0])
        self.assertIn("(0, 0, 0) is that of the background", report["draws"][0]["verdict"])

    def test_sites_in_libraries_and_modules(self):
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "module.cpp").write_text(MODULE)
            compiler = ["c++", "-g", "-O2", "-shared", "-fPIC", "module.cpp", "-o"]
            subprocess.run([*compiler, "module.so"], cwd=folder, check=True)
            subprocess.run(["strip", "module.so", "-o", "stripped.so"], cwd=folder, check=True)
            disk, cube, square = (
                draw["site"] for draw in self.report(CLIENT, "libraries", f"{folder}/module.so")["draws"]
            )
            stripped = self.report(CLIENT, "libraries", f"{folder}/stripped.so")["draws"][2]["site"]
        self.assertEqual((disk["function"], disk["line"]), ("libraries", line_of("the disk's line")))
        self.assertIn("libGLU", disk["through"]["module"])
        self.assertEqual(cube["line"], line_of("the cube's line"))
        self.assertIn("libglut", cube["through"]["module"])
        self.assertEqual((square["function"], square["line"]), ("shapes::paint(float)", 3))
        self.assertEqual(Path(square["file"]).name, "module.cpp")
        self.assertEqual((Path(stripped["module"]).name, stripped["file"]), ("stripped.so", None))
        self.assertEqual(stripped["offset"], square["offset"])

    def test_a_cpp_library_is_named_as_in_its_source(self):
        with tempfile.TemporaryDirectory() as folder:
            library, module = MODULE.split('extern "C"')
            module = 'namespace shapes { void paint(float); } extern "C"' + module
            compiler = ["c++", "-shared", "-fPIC", "-s", "-xc++", "-", "-xnone", "-o"]
            # This name makes it count as one of the system's.
            paths = [f"{folder}/module.so", f"{folder}/libfreeglut_shapes.so"]
            subprocess.run([*compiler, paths[1]], input=library, text=True, check=True)
            subprocess.run([*compiler, *paths], input=module, text=True, check=True)
            self.assertIn("through shapes::paint in ", self.output("--all", CLIENT, "libraries", paths[0]))

    def test_empty_draws_come_last(self):
        self.assertRegex(self.output(CLIENT, "empty_batches"), r"(?s)behind the eye.*it has no vertices")

    def test_enums_of_a_later_gl(self):
        inquiry, use, typo = self.report(CLIENT, "asks_for_later_gl")["messages"]
        self.assertEqual([m["kind"] for m in (inquiry, use, typo)], ["note"] + ["GL_INVALID_ENUM"] * 2)
        self.assertIn("GL_MAJOR_VERSION of OpenGL 3.0, which fixpipe lacks", inquiry["text"])
        self.assertIn("GL_PRIMITIVE_RESTART of OpenGL 3.1", use["text"])
        self.assertNotIn("lacks", typo["text"])

    def test_a_camera_in_the_projection_matrix(self):
        self.assertEqual(self.report(CLIENT, "camera_in_projection", "1")["messages"], [])
        (lens,) = self.report(CLIENT, "camera_in_projection", "1e-4")["messages"]
        self.assertIn("near 0.0001 and far 100 invite z-fighting: at distance 6.02", lens["text"])

    def test_errors_and_stacks(self):
        messages = self.report("--frame", "2", CLIENT, "mistakes")["messages"]
        error, push = line_of("the error's line"), line_of("the push's line")
        self.assertEqual(
            [(m["kind"], m["site"]["line"], m["count"], m["before_frame"]) for m in messages],
            [
                ("GL_INVALID_VALUE", error, 3, True),
                ("GL_INVALID_VALUE", error, 3, False),
                ("warning", push, 1, False),
                ("warning", push + 1, 1, False),
            ],
        )
        self.assertIn("GL_MODELVIEW matrix stack is unbalanced", messages[2]["text"])
        self.assertIn("1 glPushAttrib has no glPopAttrib", messages[3]["text"])

    def test_z_fighting(self):
        (fight,) = self.report(CLIENT, "coplanar")["messages"]
        self.assertEqual((fight["topic"], fight["draw"]), ("z_fighting", 2))
        self.assertIn("with draw 1", fight["text"])
        (lens,) = self.report(CLIENT, "coarse", "1e-5")["messages"]
        self.assertIn("near 1e-05 and far 100 invite z-fighting", lens["text"])
        (milder,) = self.report(CLIENT, "coarse", "1e-4")["messages"]
        self.assertEqual((lens["kind"], milder["kind"]), ("warning", "note"))
        for harmless in "offset", "crossing", "again", "alike":
            self.assertEqual(self.report(CLIENT, "coplanar", harmless)["messages"], [], harmless)

    def test_ten_thousand_draws_fit_on_a_screen(self):
        summary = self.output(CLIENT, "many")
        self.assertLessEqual(len(summary.splitlines()), 24)
        self.assertIn("10000 draws, of which 200 show", summary)
        self.assertIn("draw 2 and 9799 like it", summary)
        self.assertEqual(self.output("--all", CLIENT, "many").count("  modelview "), 10000)

    def test_the_vertices_of_one_draw(self):
        vertices = self.report("--draw", "1", CLIENT, "calls")["vertices"]
        self.assertEqual([vertex["eye"][2] for vertex in vertices], [5] * 3 + [-6] * 3)
        self.assertEqual([vertex["visible"] for vertex in vertices], [False] * 3 + [True] * 3)
        self.assertEqual((vertices[5]["window"][0], vertices[5]["color"]), (64, [0, 1, 0, 1]))
        number = str(list(CAUSES).index("shader_moves_in") + 1)
        self.assertEqual(
            self.report("--draw", number, CLIENT, "causes")["vertices"][0]["clip"], [-1, -1, 0, 2]
        )
        self.assertRegex(
            self.output("--draw", "1", CLIENT, "behind"), r"vertex 3\n  object +0 +1 +5 +1\n  eye"
        )

    def test_a_missing_glend_and_glendlist(self):
        messages = self.report(CLIENT, "forgets_to_end")["messages"]
        primitive, open_list = (message for message in messages if message["kind"] == "warning")
        self.assertIn("glBegin has no glEnd", primitive["text"])
        self.assertEqual(primitive["site"]["line"], line_of("the open primitive's line"))
        self.assertIn("glNewList(4) has no glEndList", open_list["text"])

    def test_hints_at_the_root_of_a_cause(self):
        depth, flat = self.report(CLIENT, "forgets_depth")["draws"]
        self.assertIn("the depth buffer was cleared to 0", depth["verdict"])
        self.assertIn("the modelview matrix is singular", flat["verdict"])

    def test_a_draw_that_is_covered_later(self):
        draws = self.report(CLIENT, "wall")["draws"]
        self.assertEqual([draw["cause"] for draw in draws], ["covered", None, None])
        self.assertIn("wholly covered later, by draw 3 in wall", draws[0]["verdict"])

    def test_two_contexts(self):
        draws = self.report(CLIENT, "two_contexts")["draws"]
        self.assertEqual([(d["context"], d["cause"]) for d in draws], [(1, None), (2, "clipped"), (1, None)])


class Command(Case):
    def assert_refused(self, words, message, status=2):
        done = run(*words)
        self.assertEqual((done.returncode, done.stdout), (status, ""))
        self.assertIn(message, done.stderr)

    def test_mistakes(self):
        self.assert_refused(["--json", "true"], "go with --explain")
        self.assert_refused(["--explain", "--svg", "a.svg", "true"], "do not go together")
        self.assert_refused(["--explain", "--frame", "0", "true"], "--frame takes a whole number")
        self.assert_refused(["--explain", "--draw", "x", "true"], "--draw takes a whole number")
        self.assert_refused(["--explain", "--draw", "2", CLIENT, "behind"], "there is no draw 2")
        self.assert_refused(["--explain", "no-such-program"], "no such program", 127)
        self.assert_refused(["--explain", "--frame", "9", CLIENT, "behind"], "frame 9 never came")
        self.assert_refused(["--explain", CLIENT, "misspelt"], "no program called 'misspelt'")

    def test_the_default_is_the_first_frame_that_draws(self):
        for words, frame, draws in [
            ([CLIENT, "starts_late"], 2, 1),
            (["--frame", "1", CLIENT, "starts_late"], 1, 0),
            ([CLIENT, "nothing"], 3, 0),
        ]:
            report = self.report(*words)
            self.assertEqual(
                (report["frame"], len(report["draws"]), report["finished"]), (frame, draws, True)
            )

    def test_a_program_that_leaves_within_the_frame(self):
        done = run("--explain", "--json", CLIENT, "leaves")
        report = json.loads(done.stdout)
        self.assertEqual((done.returncode, report["finished"], len(report["draws"])), (3, False, 1))

    def test_a_program_that_never_swaps(self):
        words = [FIXPIPE, "run", "--explain", CLIENT, "never_swaps"]
        with subprocess.Popen(words, env=ENVIRONMENT, stdout=subprocess.PIPE, text=True) as command:
            self.assertEqual(command.stdout.readline(), "drawn\n")
            command.send_signal(signal.SIGTERM)
            self.assertIn("nothing is shown until the program swaps", command.stdout.read())
        self.assertEqual(command.returncode, 128 + signal.SIGTERM)

    def test_a_script_that_runs_several_programs(self):
        report = self.report("sh", "-c", '"$0" leaves; "$0" camouflage; "$0" behind', CLIENT)
        self.assertEqual([draw["cause"] for draw in report["draws"]], ["blank_picture"])

    def test_without_addr2line(self):
        done = run("--explain", CLIENT, "behind", PATH="/nonexistent")
        self.assertEqual(done.returncode, 0)
        self.assertIn("binutils", done.stderr)
        self.assertRegex(done.stdout, r"explained_client\+0x[0-9a-f]+")


class Patience(Case):
    def test_only_an_idle_program_is_ended(self):
        """They run at once, since each takes ten seconds. The script's child holds the output open."""
        programs = "never_swaps", "swaps_nothing_and_waits", "loads_a_level"
        with ThreadPoolExecutor(len(programs)) as pool:
            unswapped, empty, loading = pool.map(
                lambda name: run("--explain", "sh", "-c", '"$0" "$1"; sleep 0', CLIENT, name), programs
            )
        self.assertEqual([each.returncode for each in (unswapped, empty, loading)], [2, 0, 0])
        self.assertIn("nothing is shown until the program swaps", unswapped.stdout)
        self.assertIn("stood idle in the middle of frame 1", unswapped.stderr)
        self.assertIn("Frame 1: the program draws nothing", empty.stdout)
        self.assertIn("Frame 2: 1 draw, which shows", loading.stdout)


class RealPrograms(Case):
    """Correct programs raise no alarm."""

    def test_gears_and_screen_savers(self):
        savers = "gears", "moebius", "sierpinski3d", "glplanet"
        for program in shutil.which("glxgears"), *(f"/usr/libexec/xscreensaver/{name}" for name in savers):
            report = self.report("--frame", "3", program)
            self.assertEqual([m for m in report["messages"] if m["kind"] != "note"], [], program)
            self.assertTrue(any(draw["visible"] for draw in report["draws"]), program)

    def test_places_in_python(self):
        first, second, cube, *_ = (d["site"] for d in self.report(sys.executable, "-c", SCRIPT)["draws"])
        self.assertEqual((first["function"], first["file"], first["line"]), ("square", "<string>", 5))
        self.assertEqual([site["callers"][0]["line"] for site in (first, second)], [8, 9])
        self.assertEqual(cube["line"], 10)
        self.assertIn("libglut", cube["through"]["module"])


if __name__ == "__main__":
    unittest.main(argv=[sys.argv[0], *sys.argv[3:]])
