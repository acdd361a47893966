"""`fixpipe explain` on scene files. Usage: test_explain_scene.py PATH_OF_FIXPIPE"""
import json
import os
import resource
import signal
import subprocess
import sys
import unittest
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from harness import CAMERA, FIXPIPE, SCENES, WIKI, WithFolder, primitive, run

WITH_COMMA_LOCALE = Path(__file__).parent.parent / "support" / "with-comma-locale"


class Explain(WithFolder):
    def report(self, scene: str) -> Any:
        status, output, errors = run("explain", "--json", "-", scene=scene)
        self.assertEqual(status, 0, errors)
        return json.loads(output)

    def test_wiki(self) -> None:
        status, output, errors = run("explain", str(SCENES / "wiki.scene"))
        self.assertEqual((status, errors), (0, ""))
        self.assertRegex(output, r"window +503\.519\d +74\.87\d\d +0\.990638\d\n")
        self.assertRegex(output, r"stored +166201[56]\d in 24 bits; one step spans 0.000556 .*\n  visible\n")
        self.assertIn("not visible: behind the eye (clip w = -8)", output)
        self.assertIn("beyond the far plane (it is 1007 in front of the eye, and the plane 1000)", output)
        vertices = self.report(WIKI)["vertices"]
        self.assertEqual([vertex["visible"] for vertex in vertices], [True, False, False])
        self.assertEqual((vertices[1]["eye"], vertices[2]["clipped_by"]), ([2.5, 3.6, 8, 1], ["far"]))

    def test_each_reason_for_not_being_visible(self) -> None:
        scene = (SCENES / "invisible.scene").read_text() + primitive("POINTS", "NAN, 0, 0", "1, 1, 0")
        scene += "glViewport(0, 0, 0, 0);" + primitive("POINTS", "0, 1, -5")
        reasons = ["near plane", "left of", *["culled"] * 3, "incomplete", "PLANE0", "NaN", "w = 0", "empty"]
        vertices = self.report(scene)["vertices"]
        self.assertEqual(len(vertices), len(reasons))
        for vertex, reason in zip(vertices, reasons):
            self.assertRegex(vertex["verdict"], f"^not visible: .*{reason}")

    def test_the_last_clip_plane_is_named(self) -> None:
        scene = "glClipPlane(GL_CLIP_PLANE0 + 7, {1, 0, 0, 0}); glEnable(GL_CLIP_PLANE0 + 7);"
        vertex = self.report(scene + primitive("POINTS", "-0.5, 0, 0"))["vertices"][0]
        self.assertRegex(vertex["verdict"], "^not visible: .*GL_CLIP_PLANE7")

    def test_bare_vertex_and_default_viewport(self) -> None:
        report = self.report("glVertex2f(0.5, 0)")
        self.assertEqual(report["vertices"][0]["window"], [600, 300, 0.5])
        self.assertTrue(report["vertices"][0]["visible"])
        self.assertEqual([message["kind"] for message in report["messages"]], ["note", "note"])

    def test_a_misleading_order_is_warned_of(self) -> None:
        point = primitive("POINTS", "0, 0, -5")
        display, init = f"void display(void) {{ {point} }}\n", f"void init(void) {{ {CAMERA} }}\n"

        def warnings(scene: str) -> list[str]:
            return [m["text"] for m in self.report(scene)["messages"] if "file's order" in m["text"]]

        self.assertFalse(self.report(display + init)["vertices"][0]["visible"])
        (text,) = warnings(display + init)
        self.assertRegex(text, r"^init\(\) calls glViewport only after display\(\) .*fixpipe run --explain")
        self.assertRegex(run("explain", "-", scene=display + init)[2], r"<stdin>:2:19: warning: init")
        self.assertEqual(len(warnings(display + CAMERA) + warnings(point + init)), 2)
        reader = "float z; void display(void) { glVertex3f(0, 0, z); }"
        self.assertIn("init() gives 'z' a value", warnings(reader + "void init(void) { z = -5; }")[0])
        for harmless in (
            init + display,
            point + CAMERA,
            display + f"void overlay(void) {{ {CAMERA} {point} }}",
            display + "void quit(void) { glDeleteLists(1, 1); glFinish(); }",
            reader + "void idle(void) { z += 1; z = z + 1; }",
        ):
            self.assertEqual(warnings(harmless), [], harmless)

    def test_glu_projections_are_printed(self) -> None:
        scene = (
            CAMERA
            + """GLdouble m[16], p[16], none[16], x, y, z; GLint v[4]; glGetIntegerv(GL_VIEWPORT, v);
        glGetDoublev(GL_MODELVIEW_MATRIX, m); glGetDoublev(GL_PROJECTION_MATRIX, p);
        gluProject(0, tan(M_PI / 6), -2, m, p, v, &x, &y, &z);
        gluUnProject(x, y, z, m, p, v, &x, &y, &z); glVertex2f(0, 0);
        gluProject(0, 0, 3, m, p, v, &x, &y, &z); gluUnProject(0, 0, 0, none, p, v, &x, &y, &z);"""
        )
        there, back, behind, singular = self.report(scene)["projections"]
        self.assertEqual((there["call"], there["line"], there["note"]), ("gluProject", 4, None))
        for got, wanted in zip(there["window"][:2] + back["object"], [400, 450, 0, 3**-0.5, -2]):
            self.assertAlmostEqual(got, wanted)
        self.assertIn("behind the eye", behind["note"])
        self.assertEqual((singular["succeeded"], singular["object"]), (False, [None] * 3))
        in_order = r"gluProject on line 4\n.*\n  window +400.0000 +450.0000 [^$]*vertex 1[^$]*GL_FALSE"
        self.assertRegex(run("explain", "-", scene=scene)[1], in_order)

    def test_gl_errors_have_a_place(self) -> None:
        status, _, errors = run("explain", "-", scene="\n glFrustum(-1, 1, -1, 1, 0, 9);\nglBegin(GL_LINES)")
        self.assertEqual(status, 0)
        self.assertRegex(errors, r"^<stdin>:2:2: GL_INVALID_VALUE: .*glFrustum.*\n<stdin>:3:1: .*glEnd.*\n$")

    def comma_locale(self) -> dict[str, str]:
        """The environment of a German locale. Making one is slow, so a copy serves all the runs."""
        keep = ["sh", "-c", 'cp -R "$LOCPATH"/. "$0" && printf %s "$LC_ALL"', str(self.folder)]
        made = subprocess.run([WITH_COMMA_LOCALE, *keep], capture_output=True, text=True)
        self.assertEqual(made.returncode, 0, made.stderr)
        variables = {"LOCPATH": str(self.folder), "LC_ALL": made.stdout}
        self.assertEqual(
            subprocess.check_output(["locale", "decimal_point"], env=os.environ | variables), b",\n"
        )
        return variables

    def test_encodings_and_locales_change_nothing(self) -> None:
        german = self.comma_locale()
        expected = run("explain", "-", scene=WIKI, LC_ALL="C")
        self.assertIn(" 503.519", expected[1])
        text = WIKI.replace("// in view", "// größer, 視錐台 🙂")
        forms = [text.replace("\n", end).encode() for end in ("\r\n", "\r")]
        forms.append(text.encode("cp1252", "replace"))
        for name in "utf-8", "utf-16-le", "utf-16-be", "utf-32-le":
            forms += [text.encode(name), ("\ufeff" + text).encode(name)]
        for form in forms:
            self.assertEqual(run("explain", "-", scene=form, **german), expected)

    def test_a_camera_in_the_projection_has_the_same_distances(self) -> None:
        points = primitive("POINTS", "0, 0, 0", "1, 0.5, 1", "-200, -60, -200")
        for lens in "gluPerspective(60, 1.3, 0.00001, 100);", "glFrustum(0, 2, -1, 3, 1, 100);":
            for eye in "0, 0, 5", "0, 0, -5", "10, 3, 0.001", "10, 0, 0":
                start, camera = f"glMatrixMode(GL_PROJECTION); {lens}", f"gluLookAt({eye}, 0, 0, 0, 0, 1, 0);"
                switch = "glMatrixMode(GL_MODELVIEW);"
                usual, odd = (self.report(start + way + points) for way in (switch + camera, camera + switch))
                with self.subTest(lens=lens, eye=eye):
                    for expected, actual in zip(usual["vertices"], odd["vertices"], strict=True):
                        self.assertAlmostEqual(actual["distance"], expected["distance"], delta=1e-4)
                    warnings = [[m["text"][:20] for m in each["messages"]] for each in (usual, odd)]
                    self.assertEqual(*warnings)
        scene = "glMatrixMode(GL_PROJECTION); gluPerspective(60, 1, 1, 100); glTranslatef(0, 0, -5);"
        near, far = self.report(scene + primitive("POINTS", "0, 0, 0", "0, 0, -195"))["vertices"]
        self.assertAlmostEqual(near["depth_step"] * 2**24, 5**2 * (1 / 1 - 1 / 100), places=4)
        self.assertIn("it is 200 in front of the eye, and the plane 100", far["verdict"])

    def test_clip_control(self) -> None:
        scene = CAMERA + "glClipControl(GL_UPPER_LEFT, GL_ZERO_TO_ONE);"
        report = self.report(scene + primitive("POINTS", "0, tan(M_PI / 6), -2", "0, 0, -0.15", "0, 9, -2"))
        self.assertEqual(report["views"][0]["clip_depth_mode"], "GL_ZERO_TO_ONE")
        seen, close, high = report["vertices"]
        self.assertAlmostEqual(seen["window"][1], 150, 3)
        self.assertEqual(seen["window"][2], seen["ndc"][2])
        self.assertRegex(close["verdict"], "closer than the near plane .* plane 0.19998.*GL_ZERO_TO_ONE")
        self.assertIn("below the viewport, outside the top plane", high["verdict"])

    def test_reversed_depth_and_left_handed(self) -> None:
        scene = """glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE); glMatrixMode(GL_PROJECTION);
        glLoadMatrixd({1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 2, 0});"""
        seen, close = self.report(scene + primitive("POINTS", "0, 0, 8", "0, 0, 1"))["vertices"]
        self.assertEqual((seen["distance"], seen["stored_depth"]), (8, 2**22))
        self.assertAlmostEqual(seen["depth_step"] * (2**24 - 1), 32)
        self.assertIn("the near plane (it is 1 in front of the eye, and the plane 2)", close["verdict"])

    def test_stored_depth(self) -> None:
        for bits in 16, 24, 32:
            report = json.loads(run("explain", "--json", f"--depth-bits={bits}", "-", scene=WIKI)[1])
            seen, behind, _ = report["vertices"]
            scale = 2**bits - 1
            self.assertAlmostEqual(seen["stored_depth"] / scale, 0.9906387, delta=0.5 / scale + 2e-7)
            self.assertAlmostEqual(seen["depth_step"] * scale, 96.6**2 * 999 / 1000, 2)
            self.assertEqual((behind["stored_depth"], behind["depth_step"]), (None, None))

    def test_z_fighting(self) -> None:
        def warnings(projection: str, distance: float) -> str:
            scene = f"glViewport(0, 0, 9, 9); glMatrixMode(GL_PROJECTION); {projection};\n"
            return run("explain", "-", scene=scene + primitive("POINTS", *[f"0, 0, {-distance}"] * 2))[2]

        text = warnings("gluPerspective(60, 1, 0.0001, 1000)", 50)
        self.assertRegex(text, r"^<stdin>:2:.*near 0.0001 and far 1000 invite z-fighting.* 1.49 apart.*\n$")
        advice = text.split()[-3]
        self.assertAlmostEqual(float(advice), 0.003, 4)
        self.assertEqual(warnings(f"gluPerspective(60, 1, {advice}, 1000)", 50), "")
        self.assertIn("at distance 100000,", warnings("gluPerspective(60, 1, 0.001, 1e5)", 1))
        self.assertIn("closer together", warnings("glOrtho(-1, 1, -1, 1, -1e6, 1e6)", 0))
        self.assertEqual(warnings("gluPerspective(60, 1, 0.1, 1000)", 999), "")
        self.assertEqual(warnings("gluOrtho2D(0, 800, 0, 600)", 0), "")

    def test_needs_no_mesa(self) -> None:
        no_mesa = {"__EGL_VENDOR_LIBRARY_FILENAMES": os.devnull}
        self.assertEqual(run("explain", "-", scene=WIKI, **no_mesa)[0], 0)
        status, _, errors = run("compare", "-", scene=WIKI, **no_mesa)
        self.assertEqual(status, 2)
        self.assertIn("libegl-mesa0", errors)


class Diagram(WithFolder):
    def draw(self, scene: str) -> ElementTree.Element:
        status, _, errors = run("explain", "--svg", str(self.folder / "view.svg"), "-", scene=scene)
        self.assertEqual(status, 0, errors)
        root = ElementTree.parse(self.folder / "view.svg").getroot()
        self.assertNotRegex(" ".join(" ".join(e.attrib.values()) for e in root.iter()), "nan|inf")
        return root

    def test_wiki(self) -> None:
        root = self.draw(WIKI)
        texts = [element.text for element in root.iterfind(".//{*}text")]
        for title in "From above", "From the side", "Viewport", "Depth":
            self.assertIn(title, texts)
        self.assertIn("3 vertices under a perspective projection, near 1 and far 1000", texts)
        seen = root.findall("{*}circle[@class='seen']")
        self.assertEqual((len(seen), len(root.findall("{*}circle[@class='unseen']"))), (4, 5))
        outline = root.findall("{*}polyline[@class='edge']")[-1].attrib["points"].replace(",", " ")
        left, bottom, right, _, _, top = map(float, outline.split()[:6])
        self.assertAlmostEqual((float(seen[2].attrib["cx"]) - left) / (right - left) * 800, 503.5, delta=1)
        self.assertAlmostEqual((float(seen[2].attrib["cy"]) - bottom) / (top - bottom) * 600, 74.9, delta=1)

    def test_odd_scenes(self) -> None:
        points = primitive("POINTS", "0, 0, -5", "NAN, 0, 0", "1e38, 0, -1e38") + "glVertex4f(1, 1, -1, 0);"
        lenses = "", "glScaled(0, 0, 0);", "glScaled(1e-300, 1e300, 1);", "glScaled(NAN, 1, 1);"
        for scene in CAMERA, "glViewport(0, 0, 0, 0); glDepthRange(1, 1);" + points, CAMERA + points * 600:
            self.draw(scene)
        for lens in lenses:
            self.draw("glMatrixMode(GL_PROJECTION);" + lens + points)
        many = self.draw("".join(f"glViewport(0, 0, {width}, 9); glVertex2f(0, 0);" for width in range(20)))
        self.assertIn("Only the first 8", "".join(many.itertext()))

    def test_failed_write_keeps_the_old_file(self) -> None:
        def limit_file_size() -> None:
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (5000, 5000))

        old = self.folder / "old.svg"
        old.write_text("old")
        for path in old, self.folder / "new.svg", self.folder / "no/folder.svg", Path("/dev/full"):
            words = [FIXPIPE, "explain", "--svg", str(path), str(SCENES / "wiki.scene")]
            done = subprocess.run(words, capture_output=True, text=True, preexec_fn=limit_file_size)
            self.assertEqual((done.returncode, done.stdout), (2, ""))
            self.assertRegex(done.stderr, f"cannot write {path}: (File too large|No s)")
        self.assertEqual((list(self.folder.iterdir()), old.read_text()), ([old], "old"))


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
