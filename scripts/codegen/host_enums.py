"""Lists the enums of fixpipe's API that a core-profile or a GLES host does not have."""
import xml.etree.ElementTree as ElementTree
from pathlib import Path

from .commands import Api
from .tables import c_header

HOSTS = {"CORE": ("gl", 3.3), "GLES": ("gles2", 3.0)}


def _host_names(root: ElementTree.Element, api: str, version: float) -> set[str]:
    names: set[str] = set()
    for feature in root.findall(f"feature[@api='{api}']"):
        if float(feature.attrib["number"]) > version:
            continue
        for block in feature:
            listed = {enum.attrib["name"] for enum in block.findall("enum")}
            if block.tag == "remove":
                names -= listed
            elif block.get("profile") != "compatibility":
                names |= listed
    return names


def host_enums_header(api: Api, gl_xml: Path) -> str:
    root = ElementTree.parse(gl_xml).getroot()
    values = {enum.attrib["name"]: int(enum.attrib["value"], 0) for enum in root.findall("enums/enum")}
    ours = {int(value, 0) for value in api.enums.values()}
    lines = []
    for host, (name, version) in HOSTS.items():
        lacking = ours - {values[enum] for enum in _host_names(root, name, version)}
        listed = ", ".join(f"{value:#06x}" for value in sorted(lacking) if value <= 0xFFFF)
        lines.append(f"#define FP_ENUMS_NOT_IN_{host} {listed}")
    return c_header("FP_GL_HOST_ENUMS_H", ["/* Each list is sorted. */", *lines])
