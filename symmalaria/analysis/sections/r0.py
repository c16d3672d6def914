"""The section on R0: the next-generation method set out in full, with F V^-1 and the type numbers."""

from sympy import Expr, ImmutableMatrix, S, Symbol

from symmalaria.algebra.determinants import characteristic_coefficients
from symmalaria.algebra.evaluation import Evaluator, as_sympy
from symmalaria.algebra.names import Names
from symmalaria.algebra.sparse import dense
from symmalaria.analysis.numeric_model import NumericModel
from symmalaria.analysis.r0.conditions_a1_to_a5 import conditions_A1_to_A5
from symmalaria.analysis.r0.reproduction_number import IrreducibleBlock
from symmalaria.analysis.r0.type_numbers import MAX_STATES_TO_INVERT, matrices, type_numbers
from symmalaria.analysis.results import Reproduction, unless_vacuous
from symmalaria.analysis.sections.definition import Chapter, Section, SectionNumbers, SectionWriter
from symmalaria.analysis.stability.jacobian import polynomial, unknown
from symmalaria.analysis.stability.local_dfe import is_unstable_without_disease
from symmalaria.analysis.study import Study

_NO_INVERSE = (
    f"With over {MAX_STATES_TO_INVERT} infected states, the inverse of V and the product are not written out."
)
_NO_CLOSED_FORM = "R0 has no closed form. Its numbers come from the Perron root of the numeric matrix."
_NOT_A5 = "At this set the DFE is unstable even without disease, so A5 fails and R0 is no threshold."
_TYPES = "A type number has a meaning only where the other types alone cannot sustain the infection."


def reproduction(study: Study) -> Reproduction:
    infected, entries, R0 = study.infected, tuple(study.next_generation.entries), study.R0
    names, inverse, K = matrices(study) or (study.names, None, None)
    names = names.fork()
    numbers = {} if K is None else type_numbers(K, entries)
    types = {x: names.tidy(value) for x, (value, _) in numbers.items()}
    variable = unknown(names)
    poly, threshold = _implicit(study, names, variable) if R0 is None else (None, ())
    notes = {_NO_INVERSE: K is None, _NO_CLOSED_FORM: R0 is None, _TYPES: bool(types)}
    gains, losses = (
        {x: names.recognised(study.system.folded(v)) for x, v in flows.items()}
        for flows in (study.new_infections, study.transfers)
    )
    tables = filter(None, [study.F, study.V, inverse, K, types, gains, losses])
    shown = [*threshold, *filter(None, [R0, poly]), *(value for table in tables for value in table.values())]
    return Reproduction(
        infected=infected,
        new_infections=gains,
        transfers=losses,
        F=dense(study.F, infected),
        V=dense(study.V, infected),
        V_inverse=None if inverse is None else dense(inverse, infected),
        large=None if K is None else dense(K, infected),
        entries=entries,
        small=dense(K, entries) if K and entries else None,
        R0=R0,
        variable=variable,
        polynomial=poly,
        threshold=threshold,
        type_numbers=types,
        checks=tuple(unless_vacuous(study, check) for check in conditions_A1_to_A5(study)),
        conditions=study.shown_conditions,
        notes=tuple(note for note, applies in notes.items() if applies),
        where=names.where(*shown),
    )


def _implicit(study: Study, names: Names, variable: Symbol) -> tuple[Expr | None, tuple[Expr, ...]]:
    """Return the polynomial whose largest root is R0, and the minors that are positive when R0 < 1."""
    product, minors = S.One, []
    for block in study.next_generation.blocks:
        if block.matrix is None:
            return None, ()
        named = [[names.name(entry, "K") for entry in row] for row in block.matrix]
        product *= polynomial(characteristic_coefficients(named), variable**block.period)
        minors += IrreducibleBlock(block.classes, named).minors(leading=True)
    return product, tuple(minors)


def _write(found: Reproduction, out: SectionWriter) -> None:
    out.explained([out.R0])
    if found.R0 is not None:
        out.line(out.text(found.R0), f"{out.R0} = ")
    else:
        out.line("R0 is the spectral radius of F V^-1. No closed form was found.")
        if found.polynomial is not None:
            polynomial = out.polynomial(found.polynomial, found.variable)
            out.line(polynomial, f"It is the largest root {found.variable} of ")
        if found.threshold:
            out.line("R0 < 1 exactly when all of these are positive:")
            for quantity in found.threshold:
                out.line(out.text(quantity), depth=1)
    out.provided(found.conditions)
    out.where()
    out.notes(found.notes)
    out.line()
    out.line("New infections:")
    out.definitions({x: rate for x, rate in found.new_infections.items() if rate != 0}, "into {}", depth=1)
    for name, matrix in {"F": found.F, "V": found.V, "V^-1": found.V_inverse, "F V^-1": found.large}.items():
        if matrix is not None:
            out.matrix(name, matrix, found.infected)
    out.definitions(found.type_numbers, "type reproduction number of {}")
    out.findings(found.checks)


def _compute(model: NumericModel) -> dict:
    study, types = model.study, {}
    model.cross_check()
    if (written := matrices(study)) is not None:
        value = Evaluator(model.point, written[0].meanings)
        for x, (number, minors) in type_numbers(written[2], list(study.next_generation.entries)).items():
            if not model.unsized and all(value(minor) > 0 for minor in minors):
                types[x] = as_sympy(value(number))
    F, V = (
        ImmutableMatrix([list(map(as_sympy, row)) for row in model.matrix(matrix, study.infected).tolist()])
        for matrix in (study.F, study.V)
    )
    note = _NOT_A5 if is_unstable_without_disease(study, model.value) else ""
    return {"R0": as_sympy(model.R0), "F": F, "V": V, "type_numbers": types, "note": note}


SECTION = Section(
    title="Basic reproduction number",
    needs_R0=True,
    derive=reproduction,
    write=_write,
    # The terminal opens every parameter set with R0, whichever section computed it.
    numbers=SectionNumbers(("R0", "F", "V", "type_numbers"), "R0 was", _compute, write=None, macro=None),
    json={"F": "F", "V": "V", "R0": "R0", "next_generation": "*"},
    json_left_out={"F": None, "V": None, "R0": None},
    chapter=Chapter(20, "The basic reproduction number", "threshold.j2", "reproduction"),
)
