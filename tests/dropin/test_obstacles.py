"""`fixpipe run` says why it cannot take effect in a program. harness.py names the arguments."""
import os
import shutil
import struct
import subprocess
import sys
import unittest
from pathlib import Path

from harness import FIXPIPE, LINKED, InFolder, run

NOBODY = 65534
# Only root can give a file capabilities, and many containers forbid user namespaces. With this library
# preloaded, a file called "capable" has some, and the user's ID is MOCK_UID.
MOCK_CAPABILITIES = """#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/types.h>
uid_t getuid(void) { return atoi(getenv("MOCK_UID")); }
uid_t geteuid(void) { return getuid(); }
ssize_t getxattr(const char *path, const char *name, void *value, size_t size) {
    errno = ENODATA;
    return strstr(path, "/capable") && strcmp(name, "security.capability") == 0 ? 20 : -1;
}
"""


class Obstacles(InFolder):
    def said(self, *words: str, **environment: str) -> str:
        lines = run(*words, **environment).stderr.splitlines()
        return "\n".join(line for line in lines if "take effect" in line)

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
        self.assertEqual(self.said(LINKED), "")

    def test_set_id(self) -> None:
        for kind, mode, program in ("user", 0o4755, "/usr/bin/passwd"), ("group", 0o2755, "/usr/bin/chage"):
            # The system's set-ID programs belong to root, so root needs a copy that another user owns.
            if os.getuid() == 0:
                program = self.copy("/bin/true", kind)
                os.chown(program, NOBODY, NOBODY)
                os.chmod(program, mode)
            self.assertIn(
                f"cannot take effect in '{program}': it is set-{kind}-ID", self.said(program, "--help")
            )

    def test_file_capabilities(self) -> None:
        capable, plain = self.copy("/bin/true", "capable"), self.copy("/bin/true", "plain")
        library = self.compile("mock.so", MOCK_CAPABILITIES, "-shared", "-fPIC")
        # A sanitizer would insist on being loaded first.
        mock = {"LD_PRELOAD": library, "ASAN_OPTIONS": "detect_leaks=0:verify_asan_link_order=0"}
        self.assertIn("it has file capabilities", self.said(capable, MOCK_UID=str(NOBODY), **mock))
        self.assertEqual(self.said(plain, MOCK_UID=str(NOBODY), **mock), "")
        self.assertEqual(self.said(capable, MOCK_UID="0", **mock), "")
        if os.getuid() == 0:
            self.check_real_capabilities(capable)

    def check_real_capabilities(self, program: str) -> None:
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
