"""`fixpipe compare` on scene files. Usage: test_compare_scene.py PATH_OF_FIXPIPE"""
import json
import struct
import sys
import tempfile
import unittest
from pathlib import Path

from harness import CAMERA, SCENES, WithFolder, primitive, run

FAR = (SCENES / "far-from-origin.scene").read_text()


class Compare(unittest.TestCase):
    def test_wiki(self) -> None:
        status, output, _ = run("compare", str(SCENES / "wiki.scene"))
        self.assertEqual(status, 0)
        for source in "fixpipe", "gluProject", "Mesa":
            self.assertRegex(output, source + r" +503\.519\d +74\.87\d\d +0\.990638\d\n")

    def test_every_clip_plane_reaches_mesa(self) -> None:
        triangle = primitive("TRIANGLES", "-0.5, 0, 0", "0.5, 0, 0", "0.5, 0.5, 0")
        for plane in (f"GL_CLIP_PLANE0 + {index}" for index in range(8)):
            scene = f"glClipPlane({plane}, {{1, 0, 0, 0}}); glEnable({plane});" + triangle
            status, output, _ = run("compare", "-", scene=scene)
            self.assertEqual(status, 0, output)
            self.assertIn("cut off by the user clip plane", output)

    def test_far_from_origin_disagrees(self) -> None:
        status, output, _ = run("compare", "--json", "-", str(SCENES / "wiki.scene"), scene=FAR)
        far, wiki = json.loads(output)["scenes"]
        self.assertEqual((status, far["agree"], wiki["agree"]), (1, False, True))
        vertex = far["vertices"][0]
        self.assertEqual(
            [round(vertex[name][0]) for name in ("fixpipe", "gluProject", "mesa")], [420, 420, 500]
        )
        self.assertIn("float", vertex["note"])

    def test_disagreement_inside_a_display_list(self) -> None:
        listed = "glNewList(1, GL_COMPILE);" + FAR + "glLoadIdentity(); glEndList(); glCallList(1);"
        status, output, _ = run("compare", "-", scene=listed)
        self.assertEqual(status, 1)
        self.assertRegex(output, r"DISAGREE: fixpipe .*\(420\.00, .*Mesa .*\(500\.00, ")

    def test_correct_scenes_agree(self) -> None:
        border = ["0, 0, 0", "777, 0, 0", "777, 333, 0", "0, 333, 0"]
        twisted = primitive("QUADS", "-1, -1, -3", "1, -1, -9", "-1, 1, -2", "2, 1, -4")
        scenes = [
            (SCENES / "pasted.scene").read_text(),
            (SCENES / "invisible.scene").read_text(),
            "gluOrtho2D(0, 777, 0, 333);"
            + "".join(primitive(m, *border) for m in ("POINTS", "LINE_LOOP", "QUADS")),
            CAMERA + primitive("QUADS", "-1e4, -1, 1e4", "1e4, -1, 1e4", "1e4, -1, -1e4", "-1e4, -1, -1e4"),
            CAMERA + primitive("LINES", "-1e12, 0.3, -5", "1e12, 0, -5", "0, 0, 0", "0, 1, -1000"),
            CAMERA
            + primitive(
                "TRIANGLES", "NAN, 0, -5", "1, 0, -5", "0, 1, -5", "1e38, 0, -1", "1, 0, -5", "0, 1, -5"
            ),
            CAMERA + "glScaled(1e300, 1e-300, 1);" + primitive("POINTS", "0, 0, -5", "1e-300, 1, -5"),
            CAMERA + "glTranslated(-6378137.2, 0, -5);" + primitive("POINTS", "6378137.3, 0, 0"),
            CAMERA + "glRotatef(0.7, 0, 0, 1);" * 500 + primitive("POINTS", "2, 1, -5"),
            CAMERA + "glVertex4f(0, 0, -1, 0); glVertex4f(0, 0, 5, -1); glVertex4f(0, 0, 0, 0);",
            CAMERA + "glRasterPos3f(0, 0, -2); glRasterPos3f(0, 0, 2);",
            CAMERA
            + "glNewList(1, GL_COMPILE); glTranslatef(0.3, 0, 0);"
            + twisted
            + "glEndList();"
            + "glCallList(1);" * 3,
            CAMERA
            + "GLuint hits[9]; glSelectBuffer(9, hits); glRenderMode(GL_SELECT); glPushName(1);"
            + twisted,
            "glBegin(GL_LINE_LOOP); glVertex2f(0, 0); glVertex2f(.5, 0); glVertex2f(.5, .5);"
            "glVertex3f(0, .5, 0); glVertex4f(-.5, .5, 0, 1); glEnd();",
            "glMatrixMode(GL_PROJECTION); gluOrtho2D(0, 800, 0, 600);"
            "glMatrixMode(GL_MODELVIEW); glRotatef(180, 0, 1, 0); glVertex2f(-700, 9);",
            "glNewList(1, GL_COMPILE);"
            + primitive("QUADS", "0, 0, 0", "1, 0, 0", "0, 1, 0")
            + "glEndList(); glCallList(1);",
            CAMERA
            + "glDepthRange(1, 0.25); glPopMatrix(); glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);"
            + twisted,
        ]
        with tempfile.TemporaryDirectory() as folder:
            paths = [Path(folder, f"{number}.scene") for number in range(len(scenes))]
            for path, scene in zip(paths, scenes):
                path.write_text(scene)
            status, output, errors = run("compare", *map(str, paths))
        self.assertEqual((status, output.count("all three agree")), (0, len(scenes)), output + errors)
        for words in "ill-conditioned", "no position to compare":
            self.assertIn(words, output)

    def test_random_scenes(self) -> None:
        first, again, other = (
            run("compare", "--json", "--random", "200", "--seed", s) for s in ("7", "7", "900")
        )
        totals = json.loads(first[1])["random"]
        self.assertEqual((first[0], totals["scenes"]), (0, 200), first[1])
        self.assertGreater(totals["vertices"], 2000)
        self.assertTrue(0 < totals["largest_difference"]["pixels"] < 0.002)
        self.assertEqual(first, again)
        self.assertNotEqual(first, other)

    def test_a_failing_random_scene_is_printed_as_a_scene(self) -> None:
        # Without the extension, Mesa ignores the first glClipControl that changes anything.
        mesa = {"MESA_EXTENSION_OVERRIDE": "-GL_ARB_clip_control"}
        status, scene, _ = run("compare", "--random", "50", **mesa)
        self.assertEqual(status, 1)
        self.assertRegex(scene, r"(?s)/\*\n.*DISAGREE: Mesa has not taken the glClipControl.*\*/\n$")
        self.assertEqual(run("explain", "-", scene=scene)[0], 0)
        self.assertEqual(run("compare", "-", scene=scene, **mesa)[0], 1)
        self.assertEqual(run("compare", "-", scene=scene)[0], 0)

        recipe = scene.splitlines()[0].split()[2:]
        self.assertEqual(run(*recipe, **mesa)[:2], (1, scene))
        report = json.loads(run("compare", "--json", "--random", "50", **mesa)[1])
        failure = report["random"]["failure"]
        self.assertEqual((report["agree"], failure["agree"]), (False, False))
        self.assertTrue(scene.startswith(failure["scene"] + "\n/*"))
        self.assertEqual(str(report["random"]["scenes"]), recipe[-1])


class CompareImage(WithFolder):
    def setUp(self) -> None:
        super().setUp()
        self.folder /= "pictures"

    def compare(self, *words: str, scene: str = "") -> tuple[int, str, str]:
        return run("compare", "--image", "--pictures", str(self.folder), *words, scene=scene)

    def test_textured_and_lit(self) -> None:
        # State for reading pixels, left by the scene, must not reach the pictures.
        scene = (SCENES / "textured.scene").read_text()
        scene += "glPixelStorei(GL_PACK_ROW_LENGTH, 9000); glPixelTransferf(GL_RED_BIAS, 0.5);"
        status, output, errors = self.compare("--json", "-", scene=scene)
        self.assertEqual((status, errors), (0, ""), output)
        report = json.loads(output)["scenes"][0]
        self.assertEqual((report["size"], report["blank"]), ([640, 480], False))
        self.assertEqual([(h["host"], h["agree"]) for h in report["hosts"]], [("core", True), ("gles", True)])
        self.assertFalse(self.folder.exists())

    def test_one_misplaced_point_disagrees(self) -> None:
        path = str(SCENES / "far-from-origin.scene")
        status, output, _ = self.compare(path, path)
        self.assertEqual(status, 1)
        self.assertRegex(output, r"GLES 3.0: 2 beyond it, 0 of them on edges.*\n +DISAGREE, first at \(4")
        sides = "mesa", "core", "gles", "core-difference", "gles-difference"
        names = {f"far-from-origin{number}.{side}.png" for side in sides for number in ("", ".2")}
        self.assertEqual({file.name for file in self.folder.iterdir()}, names)
        mesa, core = ((self.folder / f"far-from-origin.{side}.png").read_bytes() for side in sides[:2])
        self.assertEqual((mesa[1:4], mesa[16:24]), (b"PNG", struct.pack(">II", 800, 600)))
        self.assertNotEqual(mesa, core)

    def test_depth_alone_disagrees(self) -> None:
        scene = """glViewport(0, 0, 64, 64); glEnable(GL_DEPTH_TEST); glTranslated(0, 0, -6378137.2);
        glTranslated(0, 0, 6378137.3); glRectf(-0.5, -0.5, 0.5, 0.5);"""
        status, output, _ = self.compare("--json", "-", scene=scene)
        host = json.loads(output)["scenes"][0]["hosts"][0]
        self.assertEqual((status, host["differing_pixels"], host["largest_color"]), (1, 32 * 32, 0))
        self.assertAlmostEqual(host["largest_depth"], 0.2, 4)
        self.assertTrue(Path(host["pictures"]["difference"]).is_file())

    def test_trouble(self) -> None:
        self.folder.touch()
        status, output, errors = self.compare("-", scene=FAR)
        self.assertEqual((status, output), (2, ""))
        self.assertRegex(errors, "cannot write .*stdin.mesa.png: Not a directory")
        status, output, _ = self.compare("--json", "missing.scene", "-", scene="glViewport(0, 0, 9, 9)")
        missing, empty = json.loads(output)["scenes"]
        self.assertEqual((status, "error" in missing, empty["blank"]), (2, True, True))


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
