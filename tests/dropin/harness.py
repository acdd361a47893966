"""What the tests of `fixpipe run` share. Their arguments: PATH_OF_FIXPIPE FOLDER_OF_CLIENTS [TEST...]"""
import ctypes
import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

FIXPIPE, CLIENTS = sys.argv[1:3]
LINKED = f"{CLIENTS}/linked_client"
LOADING = f"{CLIENTS}/loading_client"
MOCK = f"{CLIENTS}/mock_vendor.so"
# Mesa then has no fixed function of its own.
CORE_ONLY = {"MESA_GL_VERSION_OVERRIDE": "3.3FC"}


def run(*words: str, **environment: str) -> "subprocess.CompletedProcess[str]":
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("FIXPIPE_")}
    return subprocess.run(
        [FIXPIPE, "run", *words],
        env=inherited | environment,
        capture_output=True,
        text=True,
        errors="replace",
    )


def system_library(name: str) -> str:
    ctypes.CDLL(name)
    return next(word for word in Path("/proc/self/maps").read_text().split() if f"/{name}" in word)


class Case(unittest.TestCase):
    def messages(self, *words: str, **environment: str) -> list[str]:
        """What fixpipe says in a run that must succeed."""
        done = run(*words, **environment)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return [line for line in done.stderr.splitlines() if line.startswith("fixpipe")]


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
