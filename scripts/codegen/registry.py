"""The facts in Khronos's gl.xml: signatures, enum values, and what each version or extension holds."""
import xml.etree.ElementTree as ElementTree
from dataclasses import dataclass
from pathlib import Path

VERSIONS = [f"GL_VERSION_1_{minor}" for minor in range(6)]


@dataclass(frozen=True)
class Parameter:
    name: str
    type: str  # as C writes it: "const GLfloat *"
    base: str  # without const and stars: "GLfloat"
    length: str  # gl.xml's len: a number, another parameter, "COMPSIZE(...)" or ""

    @property
    def is_pointer(self) -> bool:
        return "*" in self.type


@dataclass(frozen=True)
class Function:
    name: str
    result: str
    parameters: tuple[Parameter, ...]
    alias: str

    @property
    def parameter_list(self) -> str:
        return ", ".join(declare(p.type, p.name) for p in self.parameters) or "void"


@dataclass(frozen=True)
class Feature:
    """A GL version or an extension."""

    name: str
    enums: tuple[str, ...]
    functions: tuple[str, ...]
    is_desktop: bool = True


@dataclass(frozen=True)
class Registry:
    functions: dict[str, Function]
    enums: dict[str, str]
    features: dict[str, Feature]


def declare(c_type: str, name: str) -> str:
    return c_type + name if c_type.endswith("*") else f"{c_type} {name}"


def _name_and_type(element: ElementTree.Element) -> tuple[str, str]:
    name = element.findtext("name", "")
    return name, "".join(element.itertext()).removesuffix(name).strip()


def _parameter(element: ElementTree.Element) -> Parameter:
    return Parameter(*_name_and_type(element), element.findtext("ptype", "void"), element.get("len", ""))


def _function(element: ElementTree.Element) -> Function:
    name, result = _name_and_type(element.findall("proto")[0])
    alias = "".join(found.attrib["name"] for found in element.findall("alias"))
    return Function(name, result, tuple(map(_parameter, element.findall("param"))), alias)


def _feature(element: ElementTree.Element) -> Feature:
    def names(tag: str) -> tuple[str, ...]:
        blocks = [block for block in element.findall("require") if block.get("api", "gl") == "gl"]
        return tuple(dict.fromkeys(item.attrib["name"] for block in blocks for item in block.findall(tag)))

    apis = element.get("supported", element.get("api", "")).split("|")
    return Feature(element.attrib["name"], names("enum"), names("command"), "gl" in apis)


def read_registry(path: Path) -> Registry:
    root = ElementTree.parse(path).getroot()
    functions = map(_function, root.findall("commands/command"))
    features = map(_feature, root.findall("feature") + root.findall("extensions/extension"))
    enums = [enum for enum in root.findall("enums/enum") if enum.get("api", "gl") == "gl"]
    return Registry(
        {function.name: function for function in functions},
        {enum.attrib["name"]: enum.attrib["value"] for enum in enums},
        {feature.name: feature for feature in features},
    )
