"""The centre file: one module for each group of sections, and those that read and check it."""

from tocsin_common.centre.faults import CentreFileError
from tocsin_common.centre.loading import EXAMPLE, load_centre, load_centres
from tocsin_common.centre.model import Centre

__all__ = ["EXAMPLE", "Centre", "CentreFileError", "load_centre", "load_centres"]
