"""Generates the library's sources, or writes or checks the generated files that are checked in."""
import argparse
import sys
from pathlib import Path

from .commands import Api, read_api
from .entry_points import entry_points_source, gl21_entry_points_source, handlers_header, recorders_source
from .files import ROOT, TABLES, stale, write
from .host_calls import host_calls_header, host_calls_source, host_functions
from .host_enums import host_enums_header
from .name_lists import command_list_header, enum_list_header
from .public_headers import public_headers
from .registry import read_registry
from .state import read_state, state_header, state_source
from .support_table import support_table
from .symbol_names import prefix_header
from .tables import TableError


def build_files(api: Api, gl_xml: Path) -> dict[str, str]:
    state = read_state(TABLES)
    host_calls = host_functions(api.registry, gl_xml)
    return {
        "gl/command_list.h": command_list_header(api),
        "gl/entry_points.c": entry_points_source(api),
        "gl/enum_list.h": enum_list_header(api),
        "gl/gl21_entry_points.c": gl21_entry_points_source(api),
        "gl/handlers.h": handlers_header(api),
        "gl/host_calls.c": host_calls_source(host_calls),
        "gl/host_calls.h": host_calls_header(host_calls),
        "gl/host_enums.h": host_enums_header(gl_xml),
        "gl/recorders.c": recorders_source(api),
        "gl/state_rows.c": state_source(api, state),
        "gl/state_rows.h": state_header(state),
    }


def checked_in_files(api: Api) -> dict[str, str]:
    headers = {f"include/GL/{name}": text for name, text in public_headers(api).items()}
    headers["include/GL/fixpipe_prefix.h"] = prefix_header(api, (ROOT / "include/GL/glu.h").read_text())
    return headers | {"docs/support.md": support_table(api)}


def main() -> int:
    parser = argparse.ArgumentParser(prog="codegen", description=__doc__)
    parser.add_argument("gl_xml", type=Path)
    action = parser.add_mutually_exclusive_group(required=True)
    action.add_argument("--output", type=Path, help="write the build's sources into this folder")
    action.add_argument("--update", action="store_true", help="rewrite the checked-in files")
    action.add_argument("--check", action="store_true", help="fail if a checked-in file is stale")
    args = parser.parse_args()
    try:
        api = read_api(read_registry(args.gl_xml), TABLES)
        if args.output:
            write(args.output, build_files(api, args.gl_xml))
        elif args.update:
            write(ROOT, checked_in_files(api))
        elif names := stale(ROOT, checked_in_files(api)):
            raise TableError(f"stale: {', '.join(names)}. Build the target update_generated.")
    except TableError as error:
        print(error, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
