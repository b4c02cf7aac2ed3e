"""Finite fields. An element is a number whose digits, in the base of the field's prime, are its coefficients."""

from functools import cache
from typing import TypeVar

import numpy as np

Elements = TypeVar("Elements", int, np.ndarray)


def prime_powers(number: int) -> list[tuple[int, int]]:
    """Each prime that divides the number, with the highest power of it that does."""
    found, prime = [], 2
    while number > 1:
        power = 1
        while number % prime == 0:
            number, power = number // prime, power * prime
        if power > 1:
            found.append((prime, power))
        prime += 1
    return found


class Field:
    def __init__(self, prime: int, order: int) -> None:
        self.prime, self.order = prime, order
        self.powers = next(powers for rest in range(1, order) if len(powers := self._powers(rest)) == order - 1)
        """Those of a generator: every element but zero."""
        self._logarithm = {element: exponent for exponent, element in enumerate(self.powers)}

    def _powers(self, rest: int) -> list[int]:
        """The powers of x until they return to 1, if the first power that does not fit in the digits equals `rest`."""
        powers, element = [], 1
        for _ in range(self.order - 1):
            powers.append(element)
            carry, element = divmod(element * self.prime, self.order)
            element = self.add(element, rest, carry)
            if element == 1:
                return powers
        return []

    def add(self, elements: Elements, other: int, times: int = 1) -> Elements:
        total, place = elements * 0, 1
        while place < self.order:
            total += (elements // place + other // place * times) % self.prime * place
            place *= self.prime
        return total

    def multiply(self, a: int, b: int) -> int:
        return a and b and self.powers[(self._logarithm[a] + self._logarithm[b]) % (self.order - 1)]


@cache
def fields(order: int) -> tuple[Field, ...]:
    """The fields whose product has that many elements."""
    return tuple(Field(prime, power) for prime, power in prime_powers(order))
