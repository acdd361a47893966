"""Writes the drop-in's list of the enums that fixpipe lacks, and where each comes from."""
import re

from .commands import Api
from .registry import Feature
from .tables import c_file


def _rank(feature: Feature, enum: str) -> tuple[bool, bool, bool, int, int]:
    """Lowest for the extension that a program most likely means. Many only mention another's enum."""
    author = feature.name.split("_")[1]
    words = set(feature.name.upper().split("_")[2:])
    is_others = not enum.endswith(f"_{author}")
    is_single_vendor = author not in ("ARB", "EXT", "KHR")
    is_unrelated = not words & set(enum.split("_"))
    return not feature.is_desktop, is_single_vendor, is_others and is_unrelated, is_others, len(feature.enums)


def _title(feature: str) -> str:
    if "VERSION_" not in feature:
        return feature
    family = "OpenGL" if feature.startswith("GL_VERSION_") and "_ES_" not in feature else "OpenGL ES"
    return f"{family} {feature[-3]}.{feature[-1]}"


def _describe(uses: list[tuple[Feature, str]]) -> tuple[str, str]:
    """The name and the origin of a value, from the features that have it and their names for it."""
    versions = [use for use in uses if "VERSION_" in use[0].name and use[0].is_desktop]
    # OpenGL 4.5 mentions the imaging subset, which is part of no version.
    if any(feature.name == "GL_ARB_imaging" for feature, _ in uses):
        versions = []
    extensions = sorted((use for use in uses if "VERSION_" not in use[0].name), key=lambda use: _rank(*use))
    chosen = versions[:1] + [use for use in extensions[:1] if use[0].is_desktop or not versions]
    chosen = chosen or uses[:1]
    return chosen[0][1], " and ".join(_title(feature.name) for feature, _ in chosen)


def missing_enums_source(api: Api) -> str:
    own = {int(value, 0) for value in api.enums.values()}
    uses: dict[int, list[tuple[Feature, str]]] = {}
    for feature in api.registry.features.values():
        for name in feature.enums:
            value = int(api.registry.enums.get(name, "0"), 0)
            # Bits and the smallest values have too many meanings for a name to help.
            if 0x100 <= value < 0x20000 and value not in own and not re.search(r"_BIT(_[A-Z]+)?$", name):
                uses.setdefault(value, []).append((feature, name))
    rows = ['    {{{:#06x}, "{}", "{}"}},'.format(value, *_describe(uses[value])) for value in sorted(uses)]
    return c_file(
        [
            '#include "dropin/missing.h"',
            "",
            "const fp_missing_enum fp_missing_enums[] = {",
            *rows,
            "};",
            f"const size_t fp_missing_enum_count = {len(rows)};",
            f'_Static_assert({len(rows)} <= FP_MAX_MISSING_ENUMS, "gl.xml has grown");',
        ]
    )
