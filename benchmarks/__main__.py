import sys
from importlib import import_module
from io import TextIOWrapper
from itertools import takewhile

#: Each is a module with a `main`.
BENCHMARKS = (
    "pipeline",
    "idle",
    "replicas",
    "growth",
    "backtest",
    "finding",
    "alarm_typing",
    "callers",
    "reader_designs",
    "opinions",
    "learning",
    "radio",
    "chains",
    "message_typing",
    "board",
    "drawing",
    "proposals",
    "coverage",
    "travel",
    "map_size",
    "zones",
    "warner",
    "endurance",
)
#: Their `main` takes options, which `python -m benchmarks NAME --help` lists.
WITH_OPTIONS = ("pipeline", "idle", "replicas", "growth", "callers", "reader_designs")

names = list(takewhile(lambda word: not word.startswith("-"), sys.argv[1:]))
options = sys.argv[1 + len(names) :]
for name in names:
    if name not in BENCHMARKS:
        sys.exit(f"there is no benchmark {name!r}; choose from {', '.join(BENCHMARKS)}")
if options and not (names and set(names) <= set(WITH_OPTIONS)):
    sys.exit(f"options must follow a benchmark that takes them: {', '.join(WITH_OPTIONS)}")
if isinstance(sys.stdout, TextIOWrapper):
    sys.stdout.reconfigure(line_buffering=True)
for name in names or BENCHMARKS:
    print(f"\n{name}")
    import_module(f"benchmarks.{name}").main(*([options] if options else []))
