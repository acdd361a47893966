"""test_headers.py FOLDER|... DEFINE|... compiles the toolkits' headers in several orders."""
import shlex
import subprocess
import sys
import unittest

FLAGS = [flag + item for flag, items in zip(("-I", "-D"), sys.argv[1:]) for item in items.split("|") if item]
HEADERS = """GL/gl.h GL/glext.h GL/glu.h GL/glew.h GL/glut.h GL/freeglut.h GLFW/glfw3.h GL/glfw.h
    SDL/SDL_opengl.h""".split()
OLD = "void old(void) { glBegin(GL_QUADS); glActiveTexture(GL_TEXTURE1); glEnable(GL_FRAGMENT_PROGRAM_ARB); }"
# The types exist both for functions that fixpipe has and for those that it lacks.
TYPES = "PFNGLCREATESHADERPROC has; PFNGLDRAWARRAYSINSTANCEDARBPROC lacks; GLint64 wide; GLhandleARB handle;"
GLEW = """void with_glew(void) {
    glewExperimental = GL_TRUE;
    if (glewInit() == GLEW_OK && GLEW_VERSION_2_0 && GLEW_ARB_vertex_buffer_object)
        glUseProgram(glCreateProgram()), glBindBufferARB(0, 0), glGenerateMipmapEXT(0), gluNewQuadric();
}"""
DECLARING = {"GL/glew.h", "SDL/SDL_opengl.h"}
# The headers in DECLARING declare every function. Without them, a program's pointers may have GL's names.
POINTERS = "PFNGLGENBUFFERSPROC glGenBuffers; PFNGLUSEPROGRAMPROC glUseProgram;"


def compiler(language: str) -> list[str]:
    """Clang as emcc would run it, which saves a start of Python for each file."""
    said = subprocess.run(
        ["emcc", "-v", "-fsyntax-only", "-x", language, "-"], input="", capture_output=True, text=True
    )
    words = shlex.split(next(line for line in said.stderr.splitlines() if " -target " in line))
    return [word for word in words if word != "-v"]


def orders(language: str) -> list[tuple[str, ...]]:
    """Each header alone, and before all the rest (reversed for C++). GLFW 2 and 3 exclude each other."""
    rest = HEADERS if language == "c" else HEADERS[::-1]
    found: list[tuple[str, ...]] = []
    for first in HEADERS:
        unwanted = "GLFW/glfw3.h" if first == "GL/glfw.h" else "GL/glfw.h"
        found += [(first,), (first, *(header for header in rest if header != unwanted))]
    return found


def source(headers: tuple[str, ...]) -> str:
    lines = [*(f"#include <{header}>" for header in headers), OLD, TYPES]
    return "\n".join(
        [*lines, GLEW if "GL/glew.h" in headers else "", "" if DECLARING & {*headers} else POINTERS]
    )


class Headers(unittest.TestCase):
    def test_each_may_come_first(self) -> None:
        for language in ("c", "c++"):
            command = [*compiler(language), *FLAGS, "-Wall", "-Wextra", "-Werror"]
            for headers in orders(language):
                with self.subTest(language=language, headers=headers):
                    done = subprocess.run(command, input=source(headers), capture_output=True, text=True)
                    self.assertEqual(done.returncode, 0, done.stderr[:1500])


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
