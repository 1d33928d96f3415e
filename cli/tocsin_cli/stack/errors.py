"""What can go wrong with a local stack. Each message is written for the user."""


class StackError(RuntimeError):
    """The stack, or a part of it, cannot do what was asked."""


class NotRunningError(StackError):
    """No stack is running in the data folder."""


class AlreadyRunningError(StackError):
    """A stack is running in the data folder already."""
