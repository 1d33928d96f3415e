"""The `tocsin` command. Only the module of the command that runs is imported."""

import sys
from importlib import import_module

import typer

#: Each command, and its function or group in `tocsin_cli.commands`.
COMMANDS = {
    "demo": "demo:demo",
    "up": "stack:up",
    "down": "stack:down",
    "status": "stack:status",
    "run": "run:run",
    "check": "check:check",
    "map": "map:maps",
    "model": "model:model",
    "send": "send:send",
    "backtest": "backtest:backtest",
    "learn": "learn:learn",
    "read": "read:read",
    "locate": "locate:locate",
    "classify": "classify:classify",
    "incidents": "incidents:incidents",
    "attention": "attention:attention",
    "timeline": "incidents:timeline",
    "close": "incidents:close",
    "merge": "incidents:merge",
    "unmerge": "undoing:unmerge",
    "split": "incidents:split",
    "move-line": "undoing:move_line",
    "transfer": "transfer:transfer",
    "accept": "transfer:accept",
    "change": "corrections:change",
    "correct": "corrections:correct",
    "corrections": "corrections:corrections",
    "units": "units:units",
    "dispatch": "units:dispatch",
    "propose": "units:propose",
    "confirm": "units:confirm",
    "waiting": "waiting:waiting",
    "way-out": "waiting:way_out",
    "no-more-units": "waiting:no_more_units",
    "unit": "units:unit",
    "coverage": "coverage:coverage",
    "responders": "units:responders",
    "responder": "units:responder",
    "command": "scene:command",
    "task": "scene:task",
    "aid": "scene:aid",
    "relations": "scene:relations",
    "roll-call": "scene:roll_call",
    "negotiations": "negotiations:negotiations",
    "settle": "negotiations:settle",
    "road": "roads:road",
    "export": "export:export",
    "radio": "radio:radio",
    "channel": "radio:channel",
    "answered": "radio:answered",
    "notify": "notify:notify",
    "chains": "notify:chains",
    "release": "notify:release",
    "stop": "notify:stop",
    "contacts": "contacts:contacts",
    "directory": "directory:directory",
    "duty": "duty:duty",
    "warn": "warn:warn",
    "relay": "relay:relay",
    "dead-letters": "dead_letters:dead_letters",
    "user": "user:user",
    "token": "token:token",
    "schemas": "schemas:schemas",
    "settings": "settings:settings",
    "metrics": "metrics:metrics",
    "topics": "servers:topics",
    "acls": "servers:acls",
    "backup": "backup:backup",
    "restore": "backup:restore",
}


def build_app(only: str | None = None) -> typer.Typer:
    app = typer.Typer(no_args_is_help=True, pretty_exceptions_enable=False, add_completion=False)
    app.callback(help="An open backend for an emergency dispatch centre.")(lambda: None)
    for name in [only] if only in COMMANDS else COMMANDS:
        module, attribute = COMMANDS[name].split(":")
        command = getattr(import_module(f"tocsin_cli.commands.{module}"), attribute)
        if isinstance(command, typer.Typer):
            app.add_typer(command, name=name)
        else:
            app.command(name)(command)
    return app


def main() -> None:
    arguments = sys.argv[1:]
    if arguments[:1] == ["--json"]:
        arguments = [*arguments[1:], "--json"]
    build_app(arguments[0] if arguments else None)(arguments, prog_name="tocsin")
