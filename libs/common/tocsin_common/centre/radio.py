"""The `radio` section: the channel plan."""

from tocsin_common.centre.section import Section


class Radio(Section):
    pass
