"""Builds a CP-SAT model and its objective.

Wherever a literal is expected, True or False may be passed. Such constants are folded away, so callers need no special
case for what is already decided.
"""

from collections.abc import Iterable
from typing import Any

from scheduling.common.budgets import Abandoned
from scheduling.common.cpsat_import import cp_model
from scheduling.common.prices import FORBIDDEN
from scheduling.control import Control

Lit = Any
"""A Boolean variable, its negation, True or False."""
Sum = Any
"""A linear expression or a number."""

_STEPS_BETWEEN_CHECKS = 4000
"""How many variables and constraints are added between two checks of the deadline."""
_BYTES_PER_STEP = 1000
"""The memory of one variable or constraint, in Python and in presolve."""
_WORKER_BYTES_PER_STEP = 700
"""What each of CP-SAT's threads adds to that, since each loads the model for itself."""


def neg(literal: Lit) -> Lit:
    """Return the negation of a literal."""
    return not literal if isinstance(literal, bool) else ~literal


def total(terms: Iterable[Sum]) -> Sum:
    """Return the sum of the terms, which is a plain number if they all are."""
    items = list(terms)
    varying = [term for term in items if not isinstance(term, int)]
    constant = sum(term for term in items if isinstance(term, int))
    return cp_model.LinearExpr.sum(varying) + constant if varying else constant


class Builder:
    """A CP-SAT model under construction, with the terms of an objective to minimise.

    The `pay` methods add soft constraints, and turn them into hard ones when the price is `FORBIDDEN`. Any method may
    raise `Abandoned`, once the deadline has passed, the solve is cancelled or the memory is used up.
    """

    def __init__(self, control: Control) -> None:
        self.model = cp_model.CpModel()
        self.terms: list[Sum] = []
        self.ceiling = 0
        """An upper bound on the objective."""
        self._control = control
        self._steps = 0

    def _step(self) -> None:
        self._steps += 1
        if self._steps % _STEPS_BETWEEN_CHECKS == 0 and (self._control.should_stop() or self.most_workers < 1):
            raise Abandoned

    @property
    def most_workers(self) -> float:
        """How many of CP-SAT's threads can solve the model, as it is so far, within the control's memory."""
        return (self._control.megabytes * 1e6 / max(1, self._steps) - _BYTES_PER_STEP) / _WORKER_BYTES_PER_STEP

    def flag(self) -> Lit:
        """Return a new Boolean variable."""
        self._step()
        return self.model.new_bool_var("")

    def number(self, most: int) -> Sum:
        """Return a new integer variable from 0 to `most`."""
        self._step()
        return self.model.new_int_var(0, int(most), "")

    def clause(self, *literals: Lit) -> None:
        """Require that at least one of the literals is true."""
        self._step()
        if not any(literal is True for literal in literals):
            self.model.add_bool_or([literal for literal in literals if literal is not False])

    def require(self, constraint: Any, *conditions: Lit) -> None:
        """Require that the linear constraint holds whenever all the conditions do."""
        self._step()
        if constraint is False:
            self.clause(*map(neg, conditions))
        elif constraint is not True and not any(condition is False for condition in conditions):
            added = self.model.add(constraint)
            if varying := [condition for condition in conditions if condition is not True]:
                added.only_enforce_if(varying)

    def at_most(self, most: int, literals: list[Lit]) -> None:
        """Require that no more than `most` of the literals are true."""
        if len(literals) > most:
            self.require(total(literals) <= most)

    def one_of(self, literals: list[Lit]) -> Lit:
        """Return a literal that is true exactly when one of these is. No two of them may be true at once."""
        literals = [literal for literal in literals if literal is not False]
        if len(literals) <= 1:
            return literals[0] if literals else False
        result = self.flag()
        self.model.add_exactly_one([*literals, ~result])
        return result

    def any_of(self, literals: list[Lit]) -> Lit:
        """Return a literal that is true exactly when at least one of these is."""
        literals = [literal for literal in literals if literal is not False]
        if any(literal is True for literal in literals):
            return True
        if len(literals) <= 1:
            return literals[0] if literals else False
        result = self.flag()
        self.clause(*literals, ~result)
        self.model.add_bool_and([~literal for literal in literals]).only_enforce_if(~result)
        return result

    def all_of(self, literals: list[Lit]) -> Lit:
        """Return a literal that is true exactly when all of these are."""
        return neg(self.any_of([neg(literal) for literal in literals]))

    def implied_by(self, cases: Iterable[Iterable[Lit]]) -> Lit:
        """Return a literal that must be true when all the literals of some case are, and is otherwise free.

        This is a half-reification. Use it only where being true can never help a solution.
        """
        live = [[lit for lit in case if lit is not True] for case in cases]
        live = [case for case in live if not any(literal is False for literal in case)]
        if not live or not all(live):
            return bool(live)
        if len(live) == len(live[0]) == 1:
            return live[0][0]
        result = self.flag()
        for case in live:
            self.clause(*map(neg, case), result)
        return result

    def pay(self, price: int, amount: Sum, most: int = 1) -> None:
        """Add price × amount to the objective, for an amount from 0 to `most`."""
        if price >= FORBIDDEN:
            self.require(total([amount]) <= 0)
        elif price and amount is not False:
            self.terms.append(int(price) * amount)
            self.ceiling += int(price) * most

    def pay_if(self, price: int, cases: Iterable[Iterable[Lit]]) -> None:
        """Add the price to the objective, once, if all the literals of any case are true."""
        if price >= FORBIDDEN:
            for case in cases:
                self.clause(*map(neg, case))
        elif price:
            self.pay(price, self.implied_by(cases))

    def pay_excess(self, price: int, amount: Sum, most: int, *conditions: Lit) -> None:
        """Add price × max(amount, 0) to the objective if the conditions hold.

        `most` is an upper bound on the amount.
        """
        if price and most > 0:
            excess = 0 if price >= FORBIDDEN else self.number(most)
            self.require(amount <= excess, *conditions)
            self.pay(price, excess, most)

    def breach(self, price: int) -> Lit:
        """Return a literal that costs the price when true. A constraint that is waived on it becomes a soft one."""
        flag = False if price >= FORBIDDEN else self.flag()
        self.pay(price, flag)
        return flag
