"""Reads the command table, and joins it with gl.xml."""
import re
from dataclasses import dataclass, replace
from pathlib import Path

from .arguments import Argument, convert, split_arguments
from .registry import VERSIONS, Feature, Function, Registry
from .tables import TableError, rows

FLAGS = {"list", "compile", "inside", "lazy"}


@dataclass
class Handler:
    """A hand-written function, fp_<name>, that serves a family of commands."""

    name: str
    flags: frozenset[str]
    result: str
    parameters: list[Argument]


@dataclass(frozen=True)
class Command:
    function: Function
    handler: Handler
    arguments: list[Argument]


@dataclass(frozen=True)
class Api:
    registry: Registry
    features: list[Feature]  # GL 1.0 to 1.5, then the extensions that fixpipe shows
    extension_years: dict[str, int]  # sorted by name
    commands: list[Command]
    aliases: list[Function]  # extensions' names for commands
    handlers: list[Handler]

    @property
    def extension_names(self) -> list[str]:
        return list(self.extension_years)

    @property
    def functions(self) -> list[Function]:
        """Every exported gl* function, sorted by name."""
        return sorted([command.function for command in self.commands] + self.aliases, key=lambda f: f.name)

    @property
    def enums(self) -> dict[str, str]:
        """Every enum of the public headers, oldest first."""
        return {name: self.registry.enums[name] for feature in self.features for name in feature.enums}


def _common(known: Argument, other: Argument) -> Argument:
    """The handler's parameter that can take both arguments."""
    named = replace(known, name=known.name or other.name)
    if not known.type or not other.type or known.type == other.type:
        return replace(named, type=known.type or other.type)
    if "const void *" in (known.type, other.type) and "*" in known.type and "*" in other.type:
        return replace(named, type="const void *")
    if "*" in known.type + other.type:
        raise TableError(f"{known.name} is both {known.type} and {other.type}")
    return replace(named, type="GLdouble")


def _join(handlers: dict[str, Handler], new: Handler) -> Handler:
    handler = handlers.setdefault(new.name, new)
    if (handler.flags, handler.result, len(handler.parameters)) != (
        new.flags,
        new.result,
        len(new.parameters),
    ):
        raise TableError(f"the rows of {new.name} disagree")
    handler.parameters = list(map(_common, handler.parameters, new.parameters))
    return handler


def _read_row(text: str, unclaimed: dict[str, Function], handlers: dict[str, Handler]) -> list[Command]:
    row = re.fullmatch(r"(\S+)\s+(\S+)\s+(\w+)\((.*)\)", text)
    if not row:
        raise TableError("expected: names flags handler(arguments)")
    flags = frozenset(row[2].split(",")) - {"-"}
    if flags - FLAGS:
        raise TableError(f"unknown flag in {row[2]}")
    functions = [unclaimed.pop(name) for name in list(unclaimed) if re.fullmatch(row[1], name)]
    if not functions:
        raise TableError(f"{row[1]} matches no command that is still without a row")
    commands = []
    for function in functions:
        arguments = [argument for part in split_arguments(row[4]) for argument in convert(function, part)]
        handler = _join(handlers, Handler(row[3], flags, function.result, arguments))
        commands.append(Command(function, handler, arguments))
    return commands


def _type_constants(handler: Handler) -> None:
    """Gives a type to the parameters for which every row passes a constant."""
    for i, parameter in enumerate(handler.parameters):
        kind = "GLenum" if parameter.value.startswith("GL_") else "int"
        kind = "bool" if parameter.value in ("true", "false") else kind
        handler.parameters[i] = replace(parameter, type=parameter.type or kind)
        if not parameter.name:
            raise TableError(f"{handler.name}: write name={parameter.value}")


def _read_extensions(tables: Path) -> dict[str, int]:
    years = {}
    for position, text in rows(tables, "*.extensions"):
        if not (match := re.fullmatch(r"(GL_\w+)\s+(\d{4})", text)):
            raise TableError(f"{position}: write an extension's name and its year")
        years[match[1]] = int(match[2])
    return dict(sorted(years.items()))


def read_api(registry: Registry, tables: Path) -> Api:
    extensions = _read_extensions(tables)
    features = [registry.features[name] for name in [*VERSIONS, *extensions] if name in registry.features]
    offered = {name: registry.functions[name] for feature in features for name in feature.functions}
    unclaimed = {name: function for name, function in offered.items() if function.alias not in offered}
    handlers: dict[str, Handler] = {}
    commands = []
    for position, text in rows(tables, "*.commands"):
        try:
            commands += _read_row(text, unclaimed, handlers)
        except TableError as error:
            raise TableError(f"{position}: {error}") from None
    if unclaimed:
        raise TableError(f"no row of the command table has {', '.join(unclaimed)}")
    for handler in handlers.values():
        _type_constants(handler)
    names = {command.function.name for command in commands}
    aliases = [function for function in offered.values() if function.alias in names]
    return Api(registry, features, extensions, commands, aliases, list(handlers.values()))
