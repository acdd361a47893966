"""Reads GLU's functions from include/GL/glu.h, since gl.xml lacks them."""

import re
from typing import NamedTuple


class GluFunction(NamedTuple):
    result: str  # ends with a space or a star
    name: str
    parameter_list: str

    def call(self, target: str) -> str:
        """The body of a function with this signature that hands its arguments on to `target`."""
        parameters = [] if self.parameter_list == "void" else re.split(r",(?![^(]*\))", self.parameter_list)
        # The name is the last word before any brackets, or in those of a pointer to a function.
        names = [re.findall(r"(\w+)\s*(?:$|\[|\)\s*\()", parameter)[0] for parameter in parameters]
        return f"{{ {'' if self.result.strip() == 'void' else 'return '}{target}({', '.join(names)}); }}"


def read_glu(header: str) -> list[GluFunction]:
    found = re.findall(r"FIXPIPE_API ([^;(]+)GLAPIENTRY\s+(glu\w+)\(([^;]*)\);", header)
    return [GluFunction(*parts) for parts in found]
