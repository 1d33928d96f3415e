"""`tocsin map import`: a centre's GIS files into the one file that its services share."""

from pathlib import Path
from typing import Annotated

import typer

from tocsin_cli.commands.run import settings_and_centres
from tocsin_cli.maps import describe, import_map, map_cautions, summary
from tocsin_cli.output import REFUSED, JsonFlag, plain, print_json, say
from tocsin_common.centre.kept import maps_folder

maps = typer.Typer(no_args_is_help=True, help="The centre's map.")


@maps.command("import")
def import_maps(
    centre: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="A centre file; may be repeated.")
    ] = None,
    as_json: JsonFlag = False,
) -> None:
    """Import each centre's map into TOCSIN_MAP_DIR. Services use it from their next start."""
    settings, centres = settings_and_centres(centre)
    folder, refused = settings.map_dir or maps_folder(), False
    for each in centres.values():
        state = import_map(each, folder)
        trouble = state.trouble
        if state.map and not state.map.path.is_relative_to(folder.resolve()):
            trouble = f"{folder} cannot be written; set TOCSIN_MAP_DIR to a folder that can"
        if as_json:
            print_json({"centre": each.id, "fault": trouble, "map": summary(state)})
        elif trouble:
            say(f"{each.id}: {trouble}.", "red")
        elif state.map is None:
            say(f"{each.id} has no `map` to import.")
        else:
            print("\n".join(map(plain, describe(state))))
            for _, warning in map_cautions(state.map.report):
                say(f"{warning} (warning)", "yellow")
        refused |= bool(trouble)
    if refused:
        raise typer.Exit(REFUSED)
