"""Writes the exported gl* functions, their handlers' prototypes, and display-list record and replay."""
import re

from .commands import Api, Command, Handler
from .registry import Function, declare
from .tables import c_file, c_header


def _parameters(handler: Handler, first: str = "fixpipe_context *ctx") -> str:
    return ", ".join([first, *(declare(p.type, p.name) for p in handler.parameters)])


def _arguments(handler: Handler, prefix: str = "") -> str:
    return ", ".join(["ctx", *(prefix + parameter.name for parameter in handler.parameters)])


def _is_recorded(handler: Handler) -> bool:
    """Whether a generated recorder can copy every argument."""
    copyable = all(p.keep or "*" not in p.type for p in handler.parameters)
    return "list" in handler.flags or ("compile" in handler.flags and copyable)


def _keeps_call(handler: Handler) -> bool:
    """Whether a list keeps the command's name for messages. Vertices raise no errors, and are many."""
    return handler.name not in ("vertex", "attribute", "rare_attribute")


def _execution_gate(handler: Handler) -> str:
    bits = [("inside", "FP_GATE_PRIMITIVE"), ("lazy", "FP_GATE_VERTICES")]
    return " | ".join(bit for flag, bit in bits if flag not in handler.flags) or "0"


def _leave(result: str) -> str:
    return "return;" if result == "void" else "return 0;"


def _tail_call(result: str, call: str) -> str:
    return f"{{ {call}; return; }}" if result == "void" else f"{{ return {call}; }}"


def _handlers(api: Api, is_gl21: bool) -> list[Handler]:
    """Those of the commands that every context has, or those of the ones that FIXPIPE_GL21 adds."""
    names = {c.handler.name for c in api.commands if (c.function.name in api.function_needs) == is_gl21}
    return [handler for handler in api.handlers if handler.name in names]


def _operations(api: Api) -> list[Handler]:
    """Those in fp_replays. Every program links that table, so FIXPIPE_GL21's handlers stay out of it."""
    return list(filter(_is_recorded, _handlers(api, is_gl21=False)))


def _recorder(handler: Handler) -> list[str]:
    name, kept = handler.name, [p for p in handler.parameters if p.keep]
    call = ["ctx->call"] * _keeps_call(handler)
    values = ", ".join([p.keep or p.name for p in handler.parameters] + call)
    return [
        f"static void replay_{name}(fixpipe_context *ctx, const void *recorded)",
        "{",
        f"    const fp_{name}_arguments *a = recorded;",
        *(f"    {field} = a->call;" for field in call),
        f"    if (fp_admit(ctx, {_execution_gate(handler)}))",
        f"        fp_{name}({_arguments(handler, 'a->')});",
        "}",
        f"void fp_record_{name}({_parameters(handler)})",
        "{",
        f"    const fp_{name}_arguments arguments = {{{values}}};",
        *(f"    if ({p.name} && !arguments.{p.name}) return;" for p in kept),
        f"    fp_list_append_call(ctx, replay_{name}, &arguments, sizeof arguments);",
        "}",
    ]


def _gated(handler: Handler) -> list[str]:
    """Everything unusual happens out of line, so that an entry point needs no stack frame."""
    leave, arguments = _leave(handler.result), _arguments(handler)
    parameters = _parameters(handler, "const char *call")
    lines = [
        f"static FP_NOINLINE {handler.result} gated_{handler.name}({parameters})",
        "{",
        "    fixpipe_context *ctx = fp_enter(call);",
        f"    if (!ctx) {leave}",
    ]
    if handler.flags & {"list", "compile"}:
        lines += [
            "    if (ctx->gate & FP_GATE_COMPILING) {",
            f"        fp_{'record' if 'list' in handler.flags else 'compile'}_{handler.name}({arguments});",
            "        if (ctx->state.list.mode == GL_COMPILE) return;",
            "    }",
        ]
    return lines + [
        f"    if (!fp_admit(ctx, {_execution_gate(handler)})) {leave}",
        f"    {_tail_call(handler.result, f'fp_{handler.name}({arguments})')}",
        "}",
    ]


def _opening(function: Function) -> list[str]:
    return [f"{function.result} GLAPIENTRY {function.name}({function.parameter_list})", "{"]


def _as_name(function: Function, value: str) -> str:
    """A GLhandleARB holds an object's name, but is a pointer on macOS."""
    is_handle = any(p.name == value and p.type == "GLhandleARB" for p in function.parameters)
    return f"(GLuint)(uintptr_t){value}" if is_handle else value


def _entry_point(command: Command, needs: str) -> list[str]:
    function, handler = command.function, command.handler
    gate = _execution_gate(handler) + " | FP_GATE_COMPILING" * bool(handler.flags & {"list", "compile"})
    values = "".join(f", {_as_name(function, argument.value)}" for argument in command.arguments)
    call = f'"{function.name}"'
    used = re.findall(r"\w+", " ".join(f"{a.value} {a.before}" for a in command.arguments))
    return [
        *_opening(function),
        *([f"    if (!fp_check_feature({call}, {needs})) {_leave(function.result)}"] if needs else []),
        *(f"    (void){parameter.name};" for parameter in function.parameters if parameter.name not in used),
        *(
            f'    if (FP_UNLIKELY(!{name})) {{ fp_warn({call}, "{name} is NULL"); '
            f"{_leave(function.result)} }}"
            for name in dict.fromkeys(argument.reads for argument in command.arguments if argument.reads)
        ),
        *(f"    {argument.before}" for argument in command.arguments if argument.before),
        "    fixpipe_context *ctx = fp_thread_context;",
        f"    if (FP_UNLIKELY(!ctx || (ctx->gate & ({gate}))))",
        f"        {_tail_call(function.result, f'gated_{handler.name}({call}{values})')}",
        f"    ctx->call = {call};",
        f"    {_tail_call(function.result, f'fp_{handler.name}(ctx{values})')}",
        "}",
    ]


def _alias(function: Function) -> list[str]:
    call = f"{function.alias}({', '.join(_as_name(function, p.name) for p in function.parameters)})"
    if function.result == "GLhandleARB":
        call = f"(GLhandleARB)(uintptr_t){call}"
    return [*_opening(function), f"    {_tail_call(function.result, call)}", "}"]


def _entry_points(api: Api, is_gl21: bool) -> list[str]:
    lines = ['#include "gl/context/context.h"', ""]
    for handler in _handlers(api, is_gl21):
        lines += _gated(handler)
    for command in api.commands:
        if (command.function.name in api.function_needs) == is_gl21:
            lines += _entry_point(command, api.function_needs.get(command.function.name, ""))
    for function in api.aliases:
        if (function.name in api.function_needs) == is_gl21:
            lines += _alias(function)
    return lines


def entry_points_source(api: Api) -> str:
    return c_file(_entry_points(api, is_gl21=False))


def gl21_entry_points_source(api: Api) -> str:
    """With the recorders that only they use, so that a program without them links neither."""
    lines = _entry_points(api, is_gl21=True)
    for handler in filter(_is_recorded, api.handlers):
        if handler not in _operations(api):
            lines += _recorder(handler)
    return c_file(lines)


def recorders_source(api: Api) -> str:
    recorded = _operations(api)
    lines = ['#include "gl/context/context.h"', ""]
    for handler in recorded:
        lines += _recorder(handler)
    table = (f"    [FP_OP_{handler.name}] = replay_{handler.name}," for handler in recorded)
    return c_file([*lines, "const fp_replay fp_replays[FP_OP_COUNT] = {", *table, "};"])


def handlers_header(api: Api) -> str:
    recorded = list(filter(_is_recorded, api.handlers))
    lines = ['#include "gl/api/arguments.h"', ""]
    lines += [f"{h.result} fp_{h.name}({_parameters(h)});" for h in api.handlers]
    lines += [f"void fp_compile_{h.name}({_parameters(h)});" for h in api.handlers if "compile" in h.flags]
    for handler in recorded:
        fields = " ".join(f"{declare(p.type, p.name)};" for p in handler.parameters)
        fields += " const char *call;" * _keeps_call(handler)
        lines.append(f"typedef struct {{ {fields} }} fp_{handler.name}_arguments;")
        lines.append(f"void fp_record_{handler.name}({_parameters(handler)});")
    lines += [
        "typedef enum fp_op {",
        *(f"    FP_OP_{h.name}," for h in _operations(api)),
        "    FP_OP_COUNT",
        "} fp_op;",
    ]
    return c_header("FP_GL_HANDLERS_H", lines)
