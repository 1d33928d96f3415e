"""The `vocabulary` section: the packs that a centre uses, and its own words."""

from tocsin_common.centre.section import Section


class Vocabulary(Section):
    pass
