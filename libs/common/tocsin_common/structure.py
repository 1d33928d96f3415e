"""A message in its structured form: who tells whom what, and the things that it names."""

from typing import Literal

from pydantic import Field

from tocsin_common.value import Value

ElementKind = Literal["responder", "agency", "resource", "task", "information"]
Relation = Literal["Controls", "EmployedBy", "AffiliatedWith", "InvolvedIn"]
Access = Literal["dispatch", "responders", "all"]


class Element(Value):
    kind: ElementKind
    name: str = Field(description="Its one name, however the message spelt it.")


class Association(Value):
    relation: Relation
    source: str = Field(description="An element's name.")
    target: str = Field(description="An element's name.")


class Structure(Value):
    source: str
    target: str
    access: Access = Field(description="Who reads it besides its source, target and dispatchers.")
    keyword: str | None = None
    attributes: dict[str, str] = {}
    elements: tuple[Element, ...] = ()
    associations: tuple[Association, ...] = ()
