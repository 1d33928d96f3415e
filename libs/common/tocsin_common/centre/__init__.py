"""The centre file: one module for each group of sections."""

from tocsin_common.centre.loading import EXAMPLE, CentreFileError, load_centre, load_centres
from tocsin_common.centre.model import Centre

__all__ = ["EXAMPLE", "Centre", "CentreFileError", "load_centre", "load_centres"]
