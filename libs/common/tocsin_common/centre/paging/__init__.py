"""The `paging` section: how contacts are reached. One module for each channel."""

from tocsin_common.centre.paging.model import Paging
from tocsin_common.centre.paging.secret import Secret, SecretError

__all__ = ["Paging", "Secret", "SecretError"]
