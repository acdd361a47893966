"""Writes the lists of names: commands, enums and extensions."""
from .commands import Api
from .features import bit_name, feature_bits
from .registry import Function
from .tables import c_header


def _macro(head: str, items: list[str]) -> str:
    return " \\\n    ".join([f"#define {head}", *items])


def _command_rows(functions: list[Function]) -> list[str]:
    return [f"X({f.result}, {f.name[2:]}, ({f.parameter_list}))" for f in functions]


def command_list_header(api: Api) -> str:
    extensions = [
        f'X("{name}", {extension.year}, {bit_name(name) if extension.is_gl21 else 0})'
        for name, extension in sorted(api.extensions.items(), key=lambda row: row[1].year)
    ]
    return c_header(
        "FP_GL_COMMAND_LIST_H",
        [
            *feature_bits(api.extensions),
            "/* X(result, name without gl, (parameters)), sorted by name. */",
            _macro("FP_EACH_COMMAND(X)", _command_rows(api.functions)),
            _macro("FP_EACH_GL21_COMMAND(X)", _command_rows(api.gl21_functions)),
            "/* X(name, year, its bit or 0), oldest first. */",
            _macro("FP_EACH_EXTENSION(X)", extensions),
            "/* Those that every context shows. */",
            _macro("FP_EACH_PLAIN_EXTENSION(X)", [row for row in extensions if row.endswith(" 0)")]),
        ],
    )


def _enum_names(enums: dict[str, str]) -> dict[int, str]:
    names: dict[int, str] = {}
    for name, value in enums.items():
        # Bits and the smallest values have too many meanings for a name to help.
        if not name.endswith(("_BIT", "_BIT_ARB", "ATTRIB_BITS")) and int(value, 0) >= 0x100:
            names.setdefault(int(value, 0), name)
    return dict(sorted(names.items()))


def enum_list_header(api: Api) -> str:
    rows = [f'X({value:#06x}, "{name}")' for value, name in _enum_names(api.enums).items()]
    later = [
        f'X({value:#06x}, "{name}", {api.enum_needs[value]})'
        for value, name in _enum_names(api.gl21_enums).items()
        if value in api.enum_needs
    ]
    return c_header(
        "FP_GL_ENUM_LIST_H",
        [
            "/* X(value, name), sorted by value. */",
            _macro("FP_EACH_ENUM(X)", rows),
            "/* X(value, name, the features that have it), sorted by value. */",
            _macro("FP_EACH_GL21_ENUM(X)", later),
        ],
    )
