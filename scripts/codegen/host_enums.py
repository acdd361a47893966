"""Lists the enums that may name state in a core-profile host, and in a GLES one."""
import xml.etree.ElementTree as ElementTree
from pathlib import Path

from .tables import c_header

HOSTS = {"CORE": ("gl", 3.3), "GLES": ("gles2", 3.0)}
# A host has these only as targets, and cannot enable them.
TEXTURE_ENABLES = {"GL_TEXTURE_1D", "GL_TEXTURE_2D", "GL_TEXTURE_3D", "GL_TEXTURE_CUBE_MAP"}
# Extensions that bring state of GL 1.5 to a host, by their names in gl.xml. Others only borrow its enums.
STATE_EXTENSIONS = """GL_ARB_clip_control GL_EXT_clip_control GL_EXT_clip_cull_distance
    GL_EXT_multisampled_compatibility GL_NV_polygon_mode GL_QCOM_alpha_test""".split()
SHOWN_AS = {"GL_EXT_multisampled_compatibility": "GL_EXT_multisample_compatibility"}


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
    return {name for name in names - TEXTURE_ENABLES if not name.endswith("_BIT")}


def host_enums_header(gl_xml: Path) -> str:
    root = ElementTree.parse(gl_xml).getroot()
    values = {enum.attrib["name"]: int(enum.attrib["value"], 0) for enum in root.findall("enums/enum")}
    lines = []
    for host, (name, version) in HOSTS.items():
        known = {values[enum] for enum in _host_names(root, name, version)}
        listed = ", ".join(f"{value:#06x}" for value in sorted(known) if value <= 0xFFFF)
        lines.append(f"#define FP_ENUMS_IN_{host} {listed}")
    rows = [
        f'{{{values[enum.attrib["name"]]:#06x}, "{SHOWN_AS.get(name, name)}"}}'
        for name in STATE_EXTENSIONS
        for enum in root.findall(f"extensions/extension[@name='{name}']/require/enum")
    ]
    extensions = ["/* {enum, extension} */", f"#define FP_ENUMS_IN_EXTENSIONS {', '.join(rows)}"]
    return c_header("FP_GL_HOST_ENUMS_H", ["/* These two are sorted. */", *lines, *extensions])
