"""`tocsin model`: the second reader's model."""

from pathlib import Path
from typing import Annotated

import typer
from pydantic import ValidationError

from tocsin_cli.output import WRONG_USAGE, JsonFlag, fail, print_json, say
from tocsin_cli.second_reader import announce_fetch
from tocsin_common.centre import CentreFileError, load_centres
from tocsin_common.environment import explain
from tocsin_common.settings import Settings
from tocsin_language import model_files
from tocsin_language.meaning import SecondReader
from tocsin_language.meaning.encoder import ModelError

model = typer.Typer(no_args_is_help=True, help="Fetch or check the second reader's model.")

Folder = Annotated[
    Path | None, typer.Argument(help="Without it, TOCSIN_MODEL_DIR, or else the user's cache.")
]


@model.command()
def fetch(folder: Folder = None, as_json: JsonFlag = False) -> None:
    """Fetch what is missing or damaged, and try it. Running services take it up by themselves."""
    folder = folder or model_files.model_folder(_settings())
    if model_files.fault_in(folder):
        announce_fetch(folder)
        try:
            model_files.fetch_model(folder)
        except model_files.FetchError as error:
            fail(str(error))
    try:
        # It keeps its examples' vectors in the folder, which services may only be able to read.
        for centre in load_centres(_settings().centres).values():
            SecondReader(folder, centre)
    except (CentreFileError, ModelError) as error:
        fail(str(error))
    check(folder, as_json)


@model.command()
def check(folder: Folder = None, as_json: JsonFlag = False) -> None:
    """Check each file against its pinned SHA-256. It needs no network."""
    folder = folder or model_files.model_folder(_settings())
    if fault := model_files.fault_in(folder):
        fail(f"{fault}; run `tocsin model fetch`")
    if as_json:
        pins = {"model": model_files.REPOSITORY, "revision": model_files.REVISION}
        print_json(pins | {"folder": str(folder)})
    say(f"The model is in {folder}, and is sound.")


def _settings() -> Settings:
    try:
        return Settings()
    except ValidationError as error:
        fail(explain(error), WRONG_USAGE)
