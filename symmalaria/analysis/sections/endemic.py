"""The section on the endemic equilibria: their polynomial, its roots, and how many there are."""

from sympy import Expr, Mul, S

from symmalaria.algebra.budget import TooLarge
from symmalaria.algebra.evaluation import as_sympy
from symmalaria.algebra.expressions import Undefined, size, symbols_of
from symmalaria.algebra.names import MAX_UNNAMED_SIZE
from symmalaria.algebra.polynomials import plainly_positive
from symmalaria.algebra.relation import Relation
from symmalaria.algebra.short_forms import factored_out
from symmalaria.algebra.spectra import is_stable
from symmalaria.algebra.text import quoted
from symmalaria.analysis.equilibria.endemic_count import count_proof, persists
from symmalaria.analysis.equilibria.endemic_equations import at_endemic_point
from symmalaria.analysis.equilibria.endemic_faces import (
    INTERIOR,
    described,
    endemic_faces,
    face_without,
    has_one_face,
)
from symmalaria.analysis.equilibria.endemic_numbers import equilibria, infected_total, jacobian_at
from symmalaria.analysis.equilibria.endemic_polynomial import Reduction, reduction
from symmalaria.analysis.numeric_model import NumericModel, specialised
from symmalaria.analysis.r0.threshold import assuming_R0
from symmalaria.analysis.results import Endemic, Equilibrium, Finding, LeftOut, Values, finding
from symmalaria.analysis.sections.definition import Chapter, Section, SectionNumbers, SectionWriter
from symmalaria.analysis.sections.jacobian import check_jacobian_size
from symmalaria.analysis.stability.jacobian import polynomial, with_threshold
from symmalaria.analysis.study import Study
from symmalaria.errors import SymmalariaError
from symmalaria.prover.solving import quadratic_roots

MAX_FACES_TO_RULE_OUT = 4
_FORCED = "Otherwise some state, or some total of states, could not be at rest."


def endemic(study: Study) -> Endemic | LeftOut:
    found, names = reduction(study, INTERIOR), study.fork()
    if not isinstance(found, Reduction):
        return LeftOut(found)
    x, family = found.unknown, names.family("c", "b", "p", "C", "B", "P", "coef")
    coefficients = [with_threshold(study, names, c) for c in reversed(found.coefficients)]
    factors = Mul.make_args(factored_out(polynomial(coefficients, x)))
    common = Mul(*(f for f in factors if plainly_positive(f) and x not in symbols_of(f)))
    coefficients = [c / common for c in coefficients]
    if len(coefficients) > 2 or max(map(size, coefficients)) > MAX_UNNAMED_SIZE:
        coefficients = [names.name(c, family) for c in coefficients]
    roots: list[Expr] = []
    if len(coefficients) == 3:
        roots = quadratic_roots(*reversed(coefficients))
    elif len(coefficients) == 2:
        roots = [_quotient(-coefficients[1], coefficients[0])]
    point = {y: names.tidy(value) for y, value in found.point.items()}
    equation, meaning = polynomial(coefficients, x), names.tidy(found.meaning)
    where = names.where(equation, meaning, *point.values(), *roots)
    return Endemic(x, meaning, equation, point, tuple(roots), _findings(study), where)


def _quotient(above: Expr, below: Expr) -> Expr:
    """Return above/below, with a minus sign taken into the bracket that holds R0."""
    number, rest = (above / below).as_coeff_Mul()
    bracket = next((f for f in Mul.make_args(rest) if f.is_Add and S.One in f.args), None)
    return -number * (rest / bracket) * -bracket if number < 0 and bracket is not None else number * rest


def _findings(study: Study) -> tuple[Finding, ...]:
    above, below, R0 = assuming_R0(study, ">"), assuming_R0(study, "<="), study.R0_symbol
    face = face_without(study, INTERIOR)
    which = "endemic equilibrium" if has_one_face(study) else f"equilibrium {described(study, face)}"
    one = _theorem(
        study, f"There is exactly one {which} if `{R0} > 1`.", count_proof(study, above, 1, INTERIOR), ">"
    )
    none = _theorem(
        study, f"There is no {which} if `{R0} <= 1`.", count_proof(study, below, 0, INTERIOR), "<="
    )
    if none.holds and not has_one_face(study) and (everywhere := _none_on_any_face(study)) is not None:
        none = _theorem(study, f"There is no endemic equilibrium if `{R0} <= 1`.", everywhere, "<=")
    witness = None if none.holds else next(at_endemic_point(study, below.assumptions).samples(), None)
    if witness is not None:
        values = ", ".join(f"`{x} = {value}`" for x, value in witness.items())
        none = Finding(none.statement, False, (f"One exists at {values}.",))
    found = [one, none]
    if not one.holds and (steps := persists(study, above)) is not None:
        some = "an endemic equilibrium" if has_one_face(study) else "an equilibrium with infection"
        found.insert(0, _theorem(study, f"There is {some} if `{R0} > 1`.", steps, ">"))
    if face:
        zeros = [Relation(x, "=") for x in study.network.in_order(face)]
        statement = f"At every equilibrium with infection, {quoted(*zeros)}."
        found.append(_theorem(study, statement, [_FORCED], ""))
    return tuple(found)


def _none_on_any_face(study: Study) -> list[str] | None:
    """Prove that no equilibrium has any infection if R0 <= 1, whichever states are zero there."""
    faces, steps = endemic_faces(study), []
    if not faces.complete or len(faces.found) > MAX_FACES_TO_RULE_OUT:
        return None
    for face in faces.found:
        if (proof := count_proof(study, assuming_R0(study, "<="), 0, face)) is None:
            return None
        steps += [f"Take an equilibrium {described(study, face)}.", *proof]
    return steps


def _theorem(study: Study, statement: str, steps: list[str] | None, R0_op: str) -> Finding:
    return finding(study, statement, steps, "The signs of the coefficients do not settle this.", R0_op)


def _write(found: Endemic, out: SectionWriter) -> None:
    meaning = "" if found.meaning == found.unknown else f" = {out.text(found.meaning)}"
    out.line(f"At an endemic equilibrium, {found.unknown}{meaning} is a positive root of")
    out.line(out.polynomial(found.polynomial, found.unknown), depth=1)
    for root in found.roots:
        out.line(out.text(root), "root: ")
    out.definitions(found.point)
    out.findings(found.findings)


def _compute(model: NumericModel) -> dict:
    """Return the equilibria on every face, from the least infected, each with its local stability."""
    if model.unsized:
        raise TooLarge("a population has no size")
    check_jacobian_size(model)
    try:
        model = specialised(model)
        found = equilibria(model.study, model.point)
    except SymmalariaError as error:
        raise Undefined(error.cause) from None
    listed = []
    for state in sorted(found.found, key=lambda state: infected_total(model.study, state)):
        stable = bool(is_stable(jacobian_at(model.study, model.point, state)))
        listed.append(Equilibrium({x: as_sympy(value) for x, value in state.items()}, stable))
    searched = "The endemic equilibria were found by a numerical search, which may miss some."
    return {"endemic": tuple(listed), "note": "" if found.certain else searched}


def _write_numbers(found: Values, out: SectionWriter) -> None:
    if found.endemic == ():
        out.line("no endemic equilibrium")
    for each in found.endemic or ():
        out.line(out.point(each.point), f"endemic equilibrium, {'stable' if each.stable else 'not stable'}: ")


SECTION = Section(
    title="Endemic equilibria",
    needs_R0=True,
    derive=endemic,
    write=_write,
    numbers=SectionNumbers(("endemic",), "The endemic equilibria were", _compute, _write_numbers, macro=None),
    json={"endemic": "*"},
    json_left_out={"endemic": None},
    chapter=Chapter(70, "Endemic equilibria", "dynamics.j2", "endemic"),
)
