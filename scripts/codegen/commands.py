"""Reads the command table, and joins it with gl.xml."""
import re
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from .arguments import Argument, convert, split_arguments
from .features import GL21_VERSIONS, Extension, any_of, read_extensions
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
    features: list[Feature]  # GL 1.0 to 1.5, then the extensions that every context shows
    gl21_features: list[Feature]  # GL 2.0 and 2.1, then the extensions that FIXPIPE_GL21 adds
    extensions: dict[str, Extension]  # sorted by name
    commands: list[Command]
    aliases: list[Function]  # extensions' names for commands
    handlers: list[Handler]

    @cached_property
    def function_needs(self) -> dict[str, str]:
        """For each function that FIXPIPE_GL21 adds, the bits of which a context needs one, in C."""
        plain = {name for feature in self.features for name in feature.functions}
        sources: dict[str, list[str]] = {}
        for feature in self.gl21_features:
            for name in set(feature.functions) - plain:
                sources.setdefault(name, []).append(feature.name)
        for alias in self.aliases:
            if alias.alias in sources:
                sources[alias.alias] += sources.get(alias.name, [])
        return {name: any_of(features) for name, features in sources.items()}

    @cached_property
    def enum_needs(self) -> dict[int, str]:
        """The same for the values that it adds. Bits and the smallest values have too many meanings."""
        plain = {int(value, 0) for value in self.enums.values()}
        sources: dict[int, list[str]] = {}
        for feature in self.gl21_features:
            for name in feature.enums:
                value = int(self.registry.enums[name], 0)
                if value >= 0x100 and value not in plain:
                    sources.setdefault(value, []).append(feature.name)
        return {value: any_of(features) for value, features in sorted(sources.items())}

    def _functions(self, is_gl21: bool) -> list[Function]:
        every = [command.function for command in self.commands] + self.aliases
        return sorted((f for f in every if (f.name in self.function_needs) == is_gl21), key=lambda f: f.name)

    @property
    def functions(self) -> list[Function]:
        """Every exported gl* function, sorted by name."""
        return self._functions(is_gl21=False)

    @property
    def gl21_functions(self) -> list[Function]:
        """Those that are exported only as fixpipe_gl*, sorted by name."""
        return self._functions(is_gl21=True)

    @property
    def enums(self) -> dict[str, str]:
        """Every enum of gl.h and glext.h, oldest first."""
        return {name: self.registry.enums[name] for feature in self.features for name in feature.enums}

    @property
    def gl21_enums(self) -> dict[str, str]:
        """Those that FIXPIPE_GL21 adds."""
        plain = self.enums
        names = [name for feature in self.gl21_features for name in feature.enums]
        return {name: self.registry.enums[name] for name in names if name not in plain}


def _common(known: Argument, other: Argument) -> Argument:
    """The handler's parameter that can take both arguments."""
    named = replace(known, name=known.name or other.name)
    core_type = other.type.replace("GLhandleARB", "GLuint").replace("GLcharARB", "GLchar")
    if not known.type or not other.type or known.type in (other.type, core_type):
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
        arguments = [replace(a, type="GLuint") if a.type == "GLhandleARB" else a for a in arguments]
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


def read_api(registry: Registry, tables: Path) -> Api:
    extensions = read_extensions(tables)

    def features_of(versions: list[str], is_gl21: bool) -> list[Feature]:
        names = versions + [name for name, extension in extensions.items() if extension.is_gl21 == is_gl21]
        return [registry.features[name] for name in names if name in registry.features]

    features, later = features_of(VERSIONS, False), features_of(GL21_VERSIONS, True)
    offered = {name: registry.functions[name] for feature in features + later for name in feature.functions}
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
    return Api(registry, features, later, extensions, commands, aliases, list(handlers.values()))
