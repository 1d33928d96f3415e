"""Reads an address as people give it. It needs no map, and never guesses at a street's name."""

from tocsin_common.addresses.comparing import (
    Likeness,
    address_key,
    building_key,
    compare_addresses,
    normalise_address,
)
from tocsin_common.addresses.in_text import address_in_text
from tocsin_common.addresses.reading import Address, read_address

__all__ = [
    "Address",
    "Likeness",
    "address_in_text",
    "address_key",
    "building_key",
    "compare_addresses",
    "normalise_address",
    "read_address",
]
