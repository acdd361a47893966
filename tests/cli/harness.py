"""What the tests of the fixpipe command share. The one argument of each is the command's path."""
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Union

FIXPIPE = sys.argv[1]
SCENES = Path(__file__).resolve().parents[2] / "demos/scenes"
WIKI = (SCENES / "wiki.scene").read_text()
CAMERA = """glViewport(0, 0, 800, 600); glMatrixMode(GL_PROJECTION); gluPerspective(60, 4. / 3, 0.1, 1000);
glMatrixMode(GL_MODELVIEW);"""


def run(*words: str, scene: Union[str, bytes] = "", **environment: str) -> tuple[int, str, str]:
    data = scene.encode() if isinstance(scene, str) else scene
    done = subprocess.run([FIXPIPE, *words], input=data, capture_output=True, env=os.environ | environment)
    return done.returncode, done.stdout.decode(), done.stderr.decode()


def primitive(mode: str, *vertices: str) -> str:
    return f"glBegin(GL_{mode});" + "".join(f"glVertex3d({vertex});" for vertex in vertices) + "glEnd();"


class WithFolder(unittest.TestCase):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
