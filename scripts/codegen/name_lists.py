"""Writes the lists of names: commands, enums and extensions."""
from .commands import Api
from .tables import c_header


def _macro(head: str, items: list[str]) -> str:
    return " \\\n    ".join([f"#define {head}", *items])


def command_list_header(api: Api) -> str:
    rows = [f"X({f.result}, {f.name[2:]}, ({f.parameter_list}))" for f in api.functions]
    extensions = sorted(api.extension_years.items(), key=lambda row: row[1])
    return c_header(
        "FP_GL_COMMAND_LIST_H",
        [
            "/* X(result, name without gl, (parameters)), sorted by name. */",
            _macro("FP_EACH_COMMAND(X)", rows),
            "/* X(name, year), oldest first. */",
            _macro("FP_EACH_EXTENSION(X)", [f'X("{name}", {year})' for name, year in extensions]),
        ],
    )


def enum_list_header(api: Api) -> str:
    names: dict[int, str] = {}
    for name, value in api.enums.items():
        # Bits and the smallest values have too many meanings for a name to help.
        if not name.endswith(("_BIT", "_BIT_ARB", "ATTRIB_BITS")) and int(value, 0) >= 0x100:
            names.setdefault(int(value, 0), name)
    rows = [f'X({value:#06x}, "{name}")' for value, name in sorted(names.items())]
    return c_header(
        "FP_GL_ENUM_LIST_H", ["/* X(value, name), sorted by value. */", _macro("FP_EACH_ENUM(X)", rows)]
    )
