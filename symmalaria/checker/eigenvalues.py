"""The real factors of a polynomial in numbers, each with coefficients that are sure to hold the true ones.

Smith (1970, J. ACM 17): let p be monic of degree n, and z_1, ..., z_n be any distinct numbers. The discs
about each z_i of radius n |p(z_i)| / prod |z_i - z_j| hold the roots, and a connected group of k discs holds
k. So the roots can be numbered to lie within twice the sum of the radii of their z_i. A root that is so near
the real axis counts as real, since no printed digits could tell otherwise.
"""

from collections.abc import Sequence
from fractions import Fraction

from mpmath import MPContext
from mpmath.libmp import NoConvergence, to_rational
from sympy import Poly, Rational, Symbol

from symmalaria.checker.formulas import BeyondLimits
from symmalaria.checker.intervals import Interval


def _near_the_roots(a: Sequence[Interval]) -> list[list[Interval]]:
    """Return the real and imaginary parts of the z_i. The constant is nudged, to part any repeated root."""
    mp = MPContext()
    mp.prec = 300
    *higher, constant = (mp.mpf(c.low.numerator) / c.low.denominator for c in a)
    try:
        roots = mp.polyroots([*higher, constant + abs(constant) / 2**200 + 2**-280], 1000, extraprec=400)
    except NoConvergence:
        raise BeyondLimits("the eigenvalues were not found") from None
    return [[Interval(Fraction(*map(int, to_rational(x._mpf_)))) for x in (z.real, z.imag)] for z in roots]


def _enclosed_factors(a: Sequence[Interval]) -> list[list[Interval]]:
    points, one, error = _near_the_roots(a), Interval(1), Fraction(0)
    for k, (x, y) in enumerate(points):
        real, imaginary, distances = Interval(0), Interval(0), one
        for c in a:  # Horner's rule
            real, imaginary = real * x - imaginary * y + c, real * y + imaginary * x
        for u, v in points[:k] + points[k + 1 :]:
            distances *= Interval(max(abs((x - u).low), abs((y - v).low)))
        height = sum(max(-part.low, part.high) for part in (real, imaginary))
        error += 2 * len(points) * (Interval(0, height) * distances**-1).high
    near = [(x + Interval(-error, error), y + Interval(-error, error)) for x, y in points]
    found = [[one, -x] for x, y in near if 0 in y.signs]
    found += [[one, -x - x, x**2 + y**2] for x, y in near if y.low > 0]
    if error > Fraction(1, 10**12) or sum(len(factor) - 1 for factor in found) != len(points):
        raise BeyondLimits("the eigenvalues lie too close together")
    return found


def real_factors_of(a: Sequence[Interval], in_full: bool) -> list[list[Interval]]:
    """Return monic factors, from the leading 1 down: exact ones, or else `in_full` of degrees 1 and 2."""
    factors = [list(a)]
    if all(c.low == c.high for c in a):
        _, powers = Poly([Rational(c.low) for c in a], Symbol("x")).factor_list()
        monic = [poly.monic().all_coeffs() for poly, n in powers for _ in range(n)]
        factors = [[Interval(Fraction(int(c.p), int(c.q))) for c in factor] for factor in monic]
    return [part for f in factors for part in (_enclosed_factors(f) if in_full and f[2:] else [f])]
