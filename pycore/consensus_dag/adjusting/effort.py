"""A bound on work that is counted, not timed, so that one input has one answer everywhere."""


class OutOfEffort(Exception):
    """A search has used all its steps. What it has found so far still holds."""


class Effort:
    """The steps that are left. One step handles one variable or one edge of one graph."""

    def __init__(self, steps: int) -> None:
        self.left = steps

    def spend(self, steps: int) -> None:
        self.left -= steps
        if self.left < 0:
            raise OutOfEffort
