"""Types of C that are passed as those of GL, GLX and EGL are, so that no header has to define those."""

PLAIN_TYPES = {
    "void": "void",
    "int8_t": "GLbyte GLchar GLcharARB",
    "uint8_t": "GLubyte GLboolean",
    "int16_t": "GLshort",
    "uint16_t": "GLushort GLhalfNV",
    "int32_t": "int GLint GLsizei GLfixed GLclampx Bool Status EGLint EGLNativeFileDescriptorKHR",
    "uint32_t": "GLuint GLenum GLbitfield GLhandleARB GLXVideoDeviceNV EGLBoolean EGLenum",
    "int64_t": "int64_t GLint64 GLint64EXT EGLnsecsANDROID",
    "uint64_t": "GLuint64 GLuint64EXT EGLTime EGLTimeKHR EGLTimeNV EGLuint64KHR EGLuint64NV",
    "intptr_t": "GLintptr GLintptrARB GLsizeiptr GLsizeiptrARB GLvdpauSurfaceNV",
    "float": "float GLfloat GLclampf",
    "double": "GLdouble GLclampd",
}
_PLAIN_TYPE_OF = {name: plain for plain, names in PLAIN_TYPES.items() for name in names.split()}
_PLAIN_TYPE_OF["unsigned int"] = "uint32_t"


def passed_like(c_type: str) -> str:
    """Any type that is not listed is a pointer, or an XID, which is as wide."""
    return _PLAIN_TYPE_OF.get(c_type.removeprefix("const "), "void *")
