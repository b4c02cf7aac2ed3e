"""Finite fields, on which the algebraic designs and the symmetries are built.

An element is a polynomial, written as the integer whose digits in the base of the field's prime are its coefficients.
"""

from functools import cache
from typing import TypeVar

import numpy as np

Elements = TypeVar("Elements", int, np.ndarray)


def prime_powers(number: int) -> list[tuple[int, int]]:
    """Return each prime that divides the number, with the highest power of it that does."""
    factors, prime = [], 2
    while number > 1:
        power = 1
        while number % prime == 0:
            number, power = number // prime, power * prime
        if power > 1:
            factors.append((prime, power))
        prime += 1
    return factors


class Field:
    """The Galois field with `order` elements, where `order` is a power of `prime`."""

    def __init__(self, prime: int, order: int) -> None:
        self.prime, self.order = prime, order
        self.powers = next(powers for rest in range(1, order) if len(powers := self._powers(rest)) == order - 1)
        """The successive powers of a primitive element, which are all the elements but zero."""
        self._logarithm = {element: exponent for exponent, element in enumerate(self.powers)}

    def _powers(self, rest: int) -> list[int]:
        """Return the powers of x until they come back to 1, or none if they do not.

        `rest` is what x to the field's degree reduces to. The polynomial that it defines is primitive if the powers run
        through all elements but zero.
        """
        powers, element = [], 1
        for _ in range(self.order - 1):
            powers.append(element)
            carry, element = divmod(element * self.prime, self.order)
            element = self.add(element, rest, carry)
            if element == 1:
                return powers
        return []

    def add(self, elements: Elements, other: int, times: int = 1) -> Elements:
        """Return `elements` plus `times` copies of `other`, digit by digit."""
        total, place = elements * 0, 1
        while place < self.order:
            total += (elements // place + other // place * times) % self.prime * place
            place *= self.prime
        return total

    def multiply(self, a: int, b: int) -> int:
        return a and b and self.powers[(self._logarithm[a] + self._logarithm[b]) % (self.order - 1)]


@cache
def fields(order: int) -> tuple[Field, ...]:
    """Return the fields, one for each prime factor, whose direct product has `order` elements."""
    return tuple(Field(prime, power) for prime, power in prime_powers(order))
