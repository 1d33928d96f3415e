"""What a line says about the radio itself: orders for channels, and COPY."""

from typing import Literal

from pydantic import Field

from tocsin_common.value import Value

OrderAction = Literal["operations", "function", "join-police", "part-police"]


class ChannelOrder(Value):
    """A commander's order. `operations` and `function` need a channel."""

    action: OrderAction = "operations"
    channel: int | None = None
    function: str | None = Field(None, max_length=40, description="Such as `staging`.")


class RadioTalk(Value):
    orders: tuple[ChannelOrder, ...] = ()
    functions: tuple[str, ...] = Field((), description="The functions that the line is about.")
    copies: bool = Field(False, description="Whether it acknowledges an earlier message.")
    done: bool = Field(False, description="Whether it reports that someone has been told.")
