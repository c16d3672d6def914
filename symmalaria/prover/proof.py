"""A finished proof."""

from dataclasses import dataclass

from sympy import Symbol

from symmalaria.algebra.relation import Relation


@dataclass(frozen=True)
class Proof:
    """The `goal` holds wherever the relations `given` do. With no goal, they never all hold."""

    goal: Relation | None = None
    given: tuple[Relation, ...] = ()
    nonnegative: frozenset[Symbol] = frozenset()

    @property
    def text(self) -> str:
        """The proof in words, from which a reader can repeat it in any algebra system."""
        # Most derivations word no proof, and are spared the time that these imports take.
        from symmalaria.prover.sign_certificates import as_condition, sign_proof
        from symmalaria.prover.wording import proof_in_words

        proof = sign_proof(as_condition(self.goal), tuple(map(as_condition, self.given)), self.nonnegative)
        return proof_in_words(proof) if proof else ""
