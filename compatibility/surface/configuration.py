"""What an installation is set up with: environment variables and the centre file."""

from collections.abc import Iterator

from compatibility.surface.fields import Fields, fields_of, input_breaks
from tocsin_cli.settings_page import groups
from tocsin_common.centre import Centre


def describe_settings() -> Fields:
    fields = fields_of({"type": "object"})
    for group in groups():
        prefix = group.model_config["env_prefix"]
        for path, field in fields_of(group.model_json_schema(by_alias=False)).items():
            if path:
                fields[f".{prefix}{path[1:]}".upper()] = field
    return fields


def settings_breaks(released: Fields) -> Iterator[str]:
    return input_breaks("environment", released, describe_settings())


def describe_centre() -> Fields:
    return fields_of(Centre.model_json_schema())


def centre_breaks(released: Fields) -> Iterator[str]:
    return input_breaks("centre", released, describe_centre())
