"""How a solver states the cost terms that it knows, so that none is ever ignored by oversight."""

from scheduling.timetable.model.cost_model import TERMS, CostModel


class UnsupportedTermError(NotImplementedError):
    """A general solver was given a cost term that it does not implement."""


class TermSupport:
    """The cost terms that one solver or reduced model can be given.

    A general solver calls `require`, and so fails on any other term. A specialised one asks `covers`, and steps aside.
    `terms` holds names of `CostModel`'s terms, separated by white space. Write them out: a list that was derived from
    `TERMS` would claim each new term too.
    """

    def __init__(self, solver: str, terms: str) -> None:
        self.solver = solver
        self.terms = frozenset(terms.split())
        if undeclared := self.terms - TERMS.keys():
            raise ValueError(f"{solver} lists terms that CostModel does not declare: {', '.join(sorted(undeclared))}.")

    def unsupported(self, cost_model: CostModel) -> list[str]:
        """Return the terms that the cost model uses and the solver does not know."""
        return [name for name in TERMS if name not in self.terms and cost_model.uses(name)]

    def covers(self, cost_model: CostModel) -> bool:
        """Return whether the solver knows every term that the cost model uses."""
        return not self.unsupported(cost_model)

    def require(self, cost_model: CostModel) -> None:
        """Raise `UnsupportedTermError` unless the solver knows every term that the cost model uses."""
        if unsupported := self.unsupported(cost_model):
            raise UnsupportedTermError(
                f"{self.solver} does not implement these cost terms: {', '.join(unsupported)}. See docs/extending.md."
            )
