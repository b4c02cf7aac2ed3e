"""Made-up people."""

from itertools import product
from random import Random

from scheduling.programme import Person

_GIVEN = """Amara Bruno Chiara Dev Elif Farid Greta Hiro Ines Jonas Keiko Luis Maya Nikhil Oona Pavel Rania Sam
Tove Umar Vera Wen Yusuf Zofia"""
_FAMILY = """Alderbrook Birchwell Cloverdale Dunmarsh Elmsworth Fernhollow Gorsefield Hazelmere Ivybridge Juniperhill
Larchmont Mossgrove Nettlebed Oakhurst Reedwater Sedgemoor Thornbury Willowby"""


def made_up_people(count: int, seed: int) -> list[Person]:
    """Return up to 432 people, all with different names."""
    names = Random(seed).sample(list(product(_GIVEN.split(), _FAMILY.split())), count)
    return [Person(f"{a}-{b}".lower(), f"{a} {b}", f"{a}.{b}@example.org".lower()) for a, b in names]
