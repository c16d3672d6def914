"""What a verdict rests on that the equations leave open, and that a flag has not been given to suit it."""

from sympy import Add, Expr, S, Symbol

from symmalaria.checker.formulas import BeyondLimits, Formulas, names_in, parts_of, put, quote, read, write
from symmalaria.checker.matrices import characteristic, diagonal_blocks, jacobian_of
from symmalaria.checker.setting import Setting
from symmalaria.checker.translation import vanishes

MAX_CHARACTERS_NAMED = 200


def closed_populations(setting: Setting, dfe: Formulas) -> list[list[Symbol]]:
    """Return the groups of uninfected states whose size the equations leave open: the singular blocks."""
    model = setting.model
    rates = {x: put(f, dict.fromkeys(model.infected, S.Zero)) for x, f in model.rates.items()}
    matrix = jacobian_of(rates, present := [x for x in model.states if dfe[x] != 0], dfe)
    return [
        block for block in diagonal_blocks(matrix, present) if vanishes(characteristic(matrix, block)[-1])
    ]


def has_size_meant(setting: Setting, dfe: Formulas, block: list[Symbol]) -> bool:
    """Say whether a closed population has its total under `initial`, or else 1, or one that has a name.

    With no `initial`, any size will do if the claim prints it, or if the incidence divides by it.
    """
    model, file = setting.model, setting.model.file
    groups = map(model.states_named, setting.certificate.get("initial_totals", []))
    group = next((group for group in groups if set(block) <= set(group)), block)
    total, start = (
        Add(*(dfe[x] for x in group)),
        Add(*(read(file["initial"].get(x.name, "0")) for x in group)),
    )
    parts = parts_of(map(read, [*file["equations"].values(), *file["define"].values()]))
    divisors = [put(part.base, model.shorthands) for part in parts if part.is_Pow and part.exp.is_negative]
    pinned = {*map(Symbol, file["dfe"])}.union(*(names_in(c.expr) for c in setting.assumed if c.op == "="))
    own, row = {Symbol(f"{x}_dfe") for x in block}, file["values"].get(setting.claim["at"], {})
    is_free = own & setting.names or any(names_in(divisor) >= set(block) for divisor in divisors)
    if pinned & {*block, *own} or own & {*map(Symbol, row), *map(Symbol, setting.claim["set"])}:
        return True
    if setting.scope.value(total) is None or (is_free and not start):
        return True
    sizes: list[Expr] = [start or S.One, *divisors, *(setting.names - model.parameters - own)]
    return any((gap := setting.scope.value(total - size)) and 0 in gap.signs for size in sizes)


def check_dfe_of_flag(setting: Setting) -> None:
    """Let no flag rest on a DFE with nobody to infect, or on a size that nothing in the file gives."""
    model = setting.model
    for block in closed_populations(setting, model.dfe):
        if not has_size_meant(setting, model.dfe, block):
            raise BeyondLimits(f"nothing in the file gives {quote(*block)} the size on which the flag rests")
    gains = {x: model.new_infections[x] for x in model.infected}
    possible = jacobian_of(gains, model.infected, dict.fromkeys(model.infected, S.Zero))
    is_chosen = model.file["dfe"] or setting.claim["set"] or setting.certificate.get("fixed")
    is_emptied = possible.keys() - model.split[0].keys() or not any(gains.values())
    if is_emptied and not is_chosen and not model.polynomials:
        raise BeyondLimits("the flag rests on a disease-free equilibrium at which there is nobody to infect")


def _named(values: Formulas, pattern: str) -> str:
    text = ", ".join(pattern.format(x, write(value)) for x, value in values.items() if value != 0)
    return (text or "all zero") if len(text) <= MAX_CHARACTERS_NAMED else "as the certificate has it"


def choices_in_words(setting: Setting) -> str:
    """Return sentences that name the DFE and the split, as far as the verdict rests on them."""
    model, words = setting.model, ""
    if "dfe" in setting.uses:
        sizes = {Symbol(name): read(text) for name, text in setting.certificate.get("sizes", {}).items()}
        point = {x: put(value, sizes) for x, value in model.dfe.items()}
        words += f" The disease-free equilibrium taken is {_named(point, '`{} = {}`')}."
    if "split" in setting.uses and model.file["new_infections"] is None:
        words += f" The new infections are {_named(model.new_infections, '`{1}` in `{0}`')}."
    if "classes" in setting.uses:
        words += f" As a class of hosts, {quote(*map(read, setting.certificate['classes']))} is not negative."
    if setting.is_flag and "dfe" not in model.choices:
        words += " No disease-free equilibrium is given, so no standing condition is tested."
    return words
