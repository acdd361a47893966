"""Reads the state table, and writes its rows, defaults and attribute-group copies as C."""
import re
from dataclasses import dataclass, field, replace
from pathlib import Path

from .commands import Api
from .tables import TableError, c_file, c_header, rows

KIND_TYPES = {
    "flag": "GLboolean",
    "bool": "GLboolean",
    "enum": "GLenum",
    "int": "GLint",
    "uint": "GLuint",
    "float": "GLfloat",
    "unit": "GLfloat",
    "double": "GLdouble",
    "unit_double": "GLdouble",
}
UNIT_INDEX = re.compile(r"\b(unit|image_unit|client_unit)(?=\])")
TEXTURE_UNITS = 8
GENERIC_ATTRIBUTES = 16
IMAGE_UNITS = 16


@dataclass(frozen=True)
class Row:
    name: str  # "-" for state that only attribute groups touch
    source: str  # a field, "@function", or "=" for a constant
    kind: str
    count: int
    default: str
    options: dict[str, str]
    needs: str = ""  # the features of which a context needs one, in C
    has_gl21_choices: bool = False

    @property
    def is_field(self) -> bool:
        return self.source[0] not in "@="

    @property
    def fields(self) -> list[str]:
        """The field, once for each texture unit if it is indexed by one, or for each generic attribute."""
        if "generic]" in self.source:
            return [self.source.replace("generic]", f"{i}]") for i in range(GENERIC_ATTRIBUTES)]
        count = IMAGE_UNITS if "image_unit]" in self.source else TEXTURE_UNITS
        units = range(count if UNIT_INDEX.search(self.source) else 1)
        return [UNIT_INDEX.sub(str(unit), self.source) for unit in units]

    def bits(self, option: str, template: str) -> str:
        return (
            " | ".join(template.format(bit) for bit in self.options.get(option, "").split(",") if bit) or "0"
        )


@dataclass
class Table:
    name: str
    struct: str
    rows: list[Row] = field(default_factory=list)


def _options(words: list[str]) -> dict[str, str]:
    return {key: value for key, _, value in (word.partition("=") for word in words)}


def _row(words: list[str], section: dict[str, str]) -> Row:
    name, source, shape, default = words[:4]
    kind, _, count = shape.partition("*")
    options = section | _options(words[4:])
    if kind == "flag" and "groups" in options:
        options["groups"] += ",ENABLE"
    if kind not in KIND_TYPES and name != "-":
        raise ValueError(f"unknown kind {kind}")
    return Row(name, source, kind, int(count or 1), default, options)


def read_state(folder: Path) -> list[Table]:
    tables: dict[str, Table] = {}
    section: dict[str, str] = {}
    for position, text in rows(folder, "*.state"):
        try:
            if text.startswith("["):
                name, struct, *words = text.strip("[]").split()
                table, section = tables.setdefault(name, Table(name, struct)), _options(words)
            else:
                table.rows.append(_row(text.split(), section))
        except ValueError as error:
            raise TableError(f"{position}: {error}") from None
    return list(tables.values())


def _choices(row: Row) -> list[str]:
    choices = row.options["accepts"].split(",") if "accepts" in row.options else []
    return [choice if choice.isdigit() else f"GL_{choice}" for choice in choices]


def _with_needs(api: Api, row: Row) -> Row:
    """A row, or a choice, whose enum is beyond GL 1.5 exists only where that enum does."""

    def needs(name: str) -> str:
        return api.enum_needs.get(int(api.registry.enums.get(name.partition("+")[0], "0"), 0), "")

    own = row.bits("needs", "FP_{}") if "needs" in row.options else needs(row.name)
    return replace(row, needs=own, has_gl21_choices=any(map(needs, _choices(row))))


def _rule(row: Row) -> list[str]:
    if choices := _choices(row):
        return [
            f".choices = (const GLenum[]){{{', '.join(choices)}}}",
            f".choice_count = {len(choices)}",
            f".has_gl21_choices = {int(row.has_gl21_choices)}",
        ]
    for rule in ("clamp", "range", "above"):
        if rule in row.options:
            low, _, high = row.options[rule].partition("..")
            return [f".rule = FP_RULE_{rule.upper()}", f".low = {low}", f".high = {high or 'INFINITY'}"]
    return []


def _row_initializer(table: Table, row: Row) -> str:
    parts = [f".name = {row.name}", f".kind = FP_KIND_{row.kind.upper()}", f".count = {row.count}"]
    if row.is_field:
        offsets = [f"offsetof({table.struct}, {name})" for name in row.fields]
        parts += [f".offset = {offsets[0]}", f".dirty = {row.bits('dirty', 'FP_DIRTY_{}')}"]
        if index := UNIT_INDEX.search(row.source):
            parts.append(f".{index[1]}_stride = {offsets[1]} - {offsets[0]}")
    elif row.source == "=":
        parts.append(f".constant = (const {KIND_TYPES[row.kind]}[]){{{row.default}}}")
    else:
        parts.append(f".compute = fp_get_{row.source[1:]}")
    if "set" in row.options:
        parts.append(f".setter = FP_SETTER_{row.options['set']}")
    return f"    {{{', '.join(parts + _rule(row))}}},"


def _case(row: Row, address: str) -> str:
    found = f"fp_thread_has({row.needs}) ? {address} : NULL" if row.needs else address
    return f"    case {row.name}: return {found};"


def _lookup(api: Api, table: Table) -> list[str]:
    named = [_with_needs(api, row) for row in table.rows if row.name != "-"]
    return [
        *(
            f"_Static_assert(sizeof(({table.struct} *)0)->{row.fields[0]} >= "
            f'{row.count} * sizeof({KIND_TYPES[row.kind]}), "{row.name}");'
            for row in named
            if row.is_field
        ),
        f"static const fp_state_row {table.name}_rows[] = {{",
        *(_row_initializer(table, row) for row in named),
        "};",
        f"const fp_state_row *fp_find_{table.name}_row(GLenum name)",
        "{",
        "    switch (name) {",
        *(_case(row, f"&{table.name}_rows[{i}]") for i, row in enumerate(named)),
        "    default: return NULL;",
        "    }",
        "}",
    ]


def _defaults(table: Table) -> list[str]:
    values = {
        name: f"{{{row.default}}}" if "," in row.default else row.default
        for row in table.rows
        if row.is_field and row.default != "-"
        for name in row.fields
    }
    fields = (f"    .{name} = {value}," for name, value in values.items())
    return [f"const {table.struct} fp_initial_{table.name} = {{", *fields, "};"]


def _copy_signature(option: str) -> str:
    return f"unsigned fp_copy_{option}(fp_state *to, const fp_state *from, GLbitfield mask)"


def _copier(table: Table, option: str, template: str) -> list[str]:
    by_mask: dict[str, list[Row]] = {}
    for row in table.rows:
        if row.is_field and row.options.get(option):
            by_mask.setdefault(row.bits(option, template), []).append(row)
    lines = [_copy_signature(option), "{", "    unsigned dirty = 0;"]
    for mask, members in by_mask.items():
        names = dict.fromkeys(name for row in members for name in row.fields)
        dirty = dict.fromkeys(row.bits("dirty", "FP_DIRTY_{}") for row in members)
        lines.append(f"    if (mask & ({mask})) {{")
        lines += [f"        memcpy(&to->{name}, &from->{name}, sizeof to->{name});" for name in names]
        lines += [f"        dirty |= {' | '.join(dirty)};", "    }"]
    return [*lines, "    return dirty;", "}"]


def state_source(api: Api, tables: list[Table]) -> str:
    lines = [
        '#include "gl/context/context.h"',
        '#include "gl/state_rows.h"',
        "#include <math.h>",
        "#include <string.h>",
    ]
    lines.append(f'_Static_assert(FP_TEXTURE_UNITS == {TEXTURE_UNITS}, "see scripts/codegen/state.py");')
    lines.append(f'_Static_assert(FP_TEXTURE_IMAGE_UNITS == {IMAGE_UNITS}, "see scripts/codegen/state.py");')
    for table in tables:
        lines += _lookup(api, table) + _defaults(table)
        if table.struct == "fp_state":
            lines += _copier(table, "groups", "GL_{}_BIT") + _copier(
                table, "client_groups", "GL_CLIENT_{}_BIT"
            )
    return c_file(lines)


def state_header(tables: list[Table]) -> str:
    lines = ['#include "gl/state/state.h"', '#include "gl/state/state_table.h"', ""]
    for table in tables:
        lines.append(f"const fp_state_row *fp_find_{table.name}_row(GLenum name);")
        lines.append(f"extern const {table.struct} fp_initial_{table.name};")
    queries = dict.fromkeys(row.source[1:] for table in tables for row in table.rows if row.source[0] == "@")
    lines += [f"void fp_get_{name}(fixpipe_context *ctx, GLenum name, fp_result result);" for name in queries]
    lines.append("/* These copy the attribute groups in the mask, and return their FP_DIRTY_* bits. */")
    lines += [f"{_copy_signature(option)};" for option in ("groups", "client_groups")]
    return c_header("FP_GL_STATE_ROWS_H", lines)
