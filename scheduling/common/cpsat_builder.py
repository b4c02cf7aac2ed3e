"""A CP-SAT model and its objective, with literals that may be plain constants and then cost nothing to state."""

from collections.abc import Iterable
from typing import Any

from ortools.sat.python import cp_model

from scheduling.common.prices import FORBIDDEN
from scheduling.control import Control

Lit = Any
"""A Boolean variable, its negation, True or False."""
Sum = Any
"""A linear expression or a number."""

_STEPS_BETWEEN_LOOKS = 4000


class OutOfTimeError(Exception):
    """The deadline passed, or the solve was cancelled, while the model was being built."""


def neg(literal: Lit) -> Lit:
    return not literal if isinstance(literal, bool) else ~literal


def total(terms: Iterable[Sum]) -> Sum:
    items = list(terms)
    varying = [term for term in items if not isinstance(term, int)]
    constant = sum(term for term in items if isinstance(term, int))
    return cp_model.LinearExpr.sum(varying) + constant if varying else constant


class Builder:
    def __init__(self, control: Control) -> None:
        self.model = cp_model.CpModel()
        self.terms: list[Sum] = []
        self.ceiling = 0
        """No answer pays more."""
        self._control = control
        self._steps = 0

    def _step(self) -> None:
        self._steps += 1
        if self._steps % _STEPS_BETWEEN_LOOKS == 0 and self._control.should_stop():
            raise OutOfTimeError

    def flag(self) -> Lit:
        self._step()
        return self.model.new_bool_var("")

    def number(self, most: int) -> Sum:
        self._step()
        return self.model.new_int_var(0, int(most), "")

    def clause(self, *literals: Lit) -> None:
        self._step()
        if not any(literal is True for literal in literals):
            self.model.add_bool_or([literal for literal in literals if literal is not False])

    def require(self, constraint: Any, *conditions: Lit) -> None:
        """The linear constraint holds whenever all the conditions do."""
        self._step()
        if constraint is False:
            self.clause(*map(neg, conditions))
        elif constraint is not True and not any(condition is False for condition in conditions):
            added = self.model.add(constraint)
            if varying := [condition for condition in conditions if condition is not True]:
                added.only_enforce_if(varying)

    def at_most(self, most: int, literals: list[Lit]) -> None:
        if len(literals) > most:
            self.require(total(literals) <= most)

    def one_of(self, literals: list[Lit]) -> Lit:
        """True when one of these is, of which no two can be."""
        literals = [literal for literal in literals if literal is not False]
        if len(literals) <= 1:
            return literals[0] if literals else False
        result = self.flag()
        self.model.add_exactly_one([*literals, ~result])
        return result

    def any_of(self, literals: list[Lit]) -> Lit:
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
        return neg(self.any_of([neg(literal) for literal in literals]))

    def implied_by(self, cases: Iterable[Iterable[Lit]]) -> Lit:
        """True at least when all the literals of some case are. Only for what an answer would rather have false."""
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
        """Adds price × amount, for an amount from 0 to `most`. A forbidding price keeps it at 0."""
        if price >= FORBIDDEN:
            self.require(total([amount]) <= 0)
        elif price and amount is not False:
            self.terms.append(int(price) * amount)
            self.ceiling += int(price) * most

    def pay_if(self, price: int, cases: Iterable[Iterable[Lit]]) -> None:
        """Pays once if all the literals of any case are true."""
        if price >= FORBIDDEN:
            for case in cases:
                self.clause(*map(neg, case))
        elif price:
            self.pay(price, self.implied_by(cases))

    def pay_excess(self, price: int, amount: Sum, most: int, *conditions: Lit) -> None:
        """Pays for what an amount of at most `most` has above 0, if the conditions hold."""
        if price and most > 0:
            excess = 0 if price >= FORBIDDEN else self.number(most)
            self.require(amount <= excess, *conditions)
            self.pay(price, excess, most)

    def breach(self, price: int) -> Lit:
        """A flag that costs the price, for a constraint to be waived on."""
        flag = False if price >= FORBIDDEN else self.flag()
        self.pay(price, flag)
        return flag
