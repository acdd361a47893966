"""Includes point one way, down the layers of docs/architecture.md."""
import graphlib
import re
import unittest
from pathlib import Path

SOURCES = Path(__file__).resolve().parents[2] / "src"
# Each may include itself and those before it.
LAYERS = """util math image sort state resource pipeline svg glsl device/device.h device/host device/program
    device/texture device/draw device/meta device gl glu glut dropin cli""".split()
SYSTEM = re.compile(r"pthread\.h|unistd\.h|dlfcn\.h|time\.h|sys/|windows\.h")


def layer_of(path):
    return next(i for i, layer in enumerate(LAYERS) if f"{path}/".startswith(f"{layer}/"))


def faults_of(path, text):
    layer = layer_of(path)
    for name in re.findall(r'#\s*include "(.+?)"', text):
        if "/" not in name or ".." in name:
            yield f"{path}: {name} is not named from src"
        elif layer_of(name) > layer:
            yield f"{path}: {name} is in a higher layer"
        elif name.startswith("device/") and name != "device/device.h" and not path.startswith("device/"):
            yield f"{path}: {name} is private to the device"
    for name in re.findall(r"#\s*include <(.+?)>", text):
        if SYSTEM.match(name) and LAYERS[layer] not in ("util", "dropin", "cli"):
            yield f"{path}: only util knows the system's {name}"


class Layers(unittest.TestCase):
    texts = {path.relative_to(SOURCES).as_posix(): path.read_text() for path in SOURCES.rglob("*.[ch]")}

    def test_no_include_points_the_wrong_way(self):
        self.assertGreater(len(self.texts), 100)
        self.assertEqual([fault for item in self.texts.items() for fault in faults_of(*item)], [])

    def test_the_modules_of_the_device_form_no_circle(self):
        uses = {}
        for path, text in self.texts.items():
            # device.c implements the header that lies below all the rest.
            if path.startswith("device/") and path != "device/device.c":
                names = re.findall(r'#include "(device/.+?)\.h"', text)
                uses.setdefault(path[:-2], set()).update(name for name in names if name != path[:-2])
        self.assertGreater(len(list(graphlib.TopologicalSorter(uses).static_order())), 20)

    def test_each_kind_of_wrong_include_is_found(self):
        for path, name in [
            ("pipeline/clip.c", '"gl/context/context.h"'),
            ("device/host/host.c", '"device/draw/stream.h"'),
            ("gl/vertex/draw.c", '"device/host/host.h"'),
            ("dropin/glx.c", '"device/meta/meta.h"'),
            ("gl/vertex/draw.c", '"../../cli/run.h"'),
            ("resource/texture.c", "<pthread.h>"),
        ]:
            self.assertEqual(len(list(faults_of(path, f"#include {name}"))), 1, name)


if __name__ == "__main__":
    unittest.main()
