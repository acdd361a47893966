"""Reads the extension tables, and writes what tells one context's features from another's."""
import re
from dataclasses import dataclass
from pathlib import Path

from .tables import TableError, rows

# What GL_VERSION says under FIXPIPE_GL21.
GL21_VERSION = "2.1"
GL21_VERSIONS = ["GL_VERSION_2_0", "GL_VERSION_2_1"]
MOST_BITS = 64


@dataclass(frozen=True)
class Extension:
    year: int
    is_gl21: bool  # only contexts with FIXPIPE_GL21 have it
    needs: tuple[str, ...]  # members of fp_device_limits


def read_extensions(tables: Path) -> dict[str, Extension]:
    """Sorted by name."""
    extensions = {}
    for position, text in rows(tables, "*.extensions"):
        if not (match := re.fullmatch(r"(GL_\w+)\s+(\d{4})(\s+gl21(?:\s+needs=([\w,]+))?)?", text)):
            raise TableError(f"{position}: expected: name year [gl21 [needs=member,...]]")
        needs = tuple(match[4].split(",")) if match[4] else ()
        extensions[match[1]] = Extension(int(match[2]), bool(match[3]), needs)
    if sum(extension.is_gl21 for extension in extensions.values()) >= MOST_BITS:
        raise TableError("fp_features has too few bits for the gl21 extensions")
    return dict(sorted(extensions.items()))


def bit_name(feature: str) -> str:
    return "FP_GL21" if feature in GL21_VERSIONS else "FP_" + feature.removeprefix("GL_")


def any_of(features: list[str]) -> str:
    return " | ".join(dict.fromkeys(map(bit_name, features)))


def feature_bits(extensions: dict[str, Extension]) -> list[str]:
    later = [name for name, extension in extensions.items() if extension.is_gl21]
    dependent = [name for name in later if extensions[name].needs]
    tests = [
        " && ".join(f"(limits)->{member}" for member in extensions[name].needs) + f" ? {bit_name(name)} : 0"
        for name in dependent
    ]
    return [
        f'#define FP_GL21_VERSION "{GL21_VERSION}"',
        "#define FP_GL21 1ULL",
        *(f"#define {bit_name(name)} (1ULL << {bit})" for bit, name in enumerate(later, 1)),
        f"#define FP_HOST_DEPENDENT ({any_of(dependent) or '0ULL'})",
        "#define FP_FEATURES_OF_HOST(limits) (FP_GL21" + "".join(f" | ({test})" for test in tests) + ")",
    ]
