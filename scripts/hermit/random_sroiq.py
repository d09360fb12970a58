"""Seeded random ontologies within OWL 2 DL's global restrictions.

They keep to what HermiT decides: keys and the bodies of rules have only simple properties, and
rules have no data, no built-ins and no `differentFrom` in the body.
"""

import random
from collections.abc import Callable

from terms import CLASSES, COMPOSITE, DATA, INDIVIDUALS, SIMPLE, Term

VALUES = [f'"{number}"^^xsd:integer' for number in range(3)]


class Sroiq:
    """Signatures are tiny and numbers small, so that axioms meet."""

    def __init__(self, seed: int) -> None:
        self.rng = random.Random(seed)
        self.classes = CLASSES[: self.rng.randint(3, 5)]
        self.individuals = INDIVIDUALS[: self.rng.choice([2, 3, 3, 4, 4])]
        self.simple = SIMPLE[: self.rng.choice([1, 2, 2, 3, 3])]
        self.composite = COMPOSITE[: self.rng.choice([0, 0, 1, 2])]
        self.has_data = self.chance(0.2)
        self.has_top = self.chance(0.1)

    def axioms(self) -> list[Term]:
        amounts: list[tuple[Callable[[], Term], int, int]] = [
            (self.class_axiom, 3, 6),
            (self.property_axiom, 0, 3),
            (self.chain, len(self.composite), 2 * len(self.composite)),
            (self.assertion, 3, 6),
            (self.key, 0, 1),
            (self.rule, 0, 3),
        ]
        return [
            make()
            for make, least, most in amounts
            for _ in range(self.rng.randint(least, most))
        ]

    def chance(self, probability: float) -> bool:
        return self.rng.random() < probability

    def pick(self, *terms: Term) -> Term:
        return self.rng.choice(terms)

    def role(self, names: list[str]) -> Term:
        name = self.rng.choice(names)
        return ("ObjectInverseOf", name) if self.chance(0.3) else name

    def any_role(self) -> Term:
        return self.role(self.simple + self.composite)

    def named(self) -> Term:
        return self.pick(*self.classes)

    def individual(self) -> Term:
        return self.pick(*self.individuals)

    def count(self, kind: str, *operands: Term) -> Term:
        bound = self.rng.choice(["Min", "Min", "Max", "Max", "Max", "Exact"])
        numbers = "1223" if bound == "Min" else "0111112222"
        return (f"{kind}{bound}Cardinality", self.pick(*numbers), *operands)

    def atomic(self) -> Term:
        if self.has_data and self.chance(0.25):
            values = ("DataOneOf", *self.rng.sample(VALUES, self.rng.randint(1, 3)))
            quantifier = self.pick("DataSomeValuesFrom", "DataAllValuesFrom")
            return self.pick(
                (quantifier, DATA[0], values), self.count("Data", DATA[0], values)
            )
        if self.chance(0.75):
            return self.named()
        return self.pick(
            ("ObjectComplementOf", self.named()),
            ("ObjectOneOf", *self.rng.sample(self.individuals, self.rng.randint(1, 2))),
            ("ObjectHasValue", self.any_role(), self.individual()),
            self.pick("owl:Thing", ("ObjectHasSelf", self.role(self.simple))),
        )

    def concept(self, depth: int) -> Term:
        if depth == 0 or self.chance(0.2):
            return self.atomic()
        first, second = self.concept(depth - 1), self.concept(depth - 1)
        everywhere = self.has_top and self.chance(0.3)
        role = "owl:topObjectProperty" if everywhere else self.any_role()
        junction = self.pick("ObjectIntersectionOf", "ObjectUnionOf")
        return self.pick(
            (junction, first, second) if first != second else first,
            ("ObjectComplementOf", first) if self.chance(0.4) else first,
            ("ObjectSomeValuesFrom", role, first),
            ("ObjectAllValuesFrom", role, first),
            self.count("Object", self.role(self.simple), first),
            self.count("Object", self.role(self.simple)),
        )

    def class_axiom(self) -> Term:
        name, concept = self.named(), self.concept(self.rng.choice([1, 1, 2]))
        if self.chance(0.75) and name != concept:
            return self.pick(
                ("SubClassOf", name, concept),
                ("SubClassOf", name, concept),
                ("SubClassOf", concept, name),
                ("EquivalentClasses", name, concept),
            )
        end = self.pick("ObjectPropertyDomain", "ObjectPropertyRange")
        return self.pick(
            ("SubClassOf", self.concept(1), concept),
            ("DisjointClasses", *self.rng.sample(self.classes, 2)),
            (end, self.any_role(), self.concept(0)),
            (end, self.any_role(), self.concept(1)),
        )

    def property_axiom(self) -> Term:
        first, second = self.role(self.simple), self.role(self.simple)
        if first != second and self.chance(0.6):
            kinds = ["SubObjectPropertyOf"] * 3
            kinds += ["DisjointObjectProperties", "InverseObjectProperties"]
            return (self.pick(*kinds), first, second)
        if self.chance(0.25):
            kind = self.rng.choice(["Symmetric", "Symmetric", "Reflexive"])
            return (f"{kind}ObjectProperty", self.any_role())
        kinds = ["Functional", "InverseFunctional", "Asymmetric", "Irreflexive"]
        return (f"{self.rng.choice(kinds)}ObjectProperty", first)

    def chain(self) -> Term:
        rank = self.rng.randrange(len(self.composite))
        sup, lower = self.composite[rank], self.simple + self.composite[:rank]
        first, second = self.role(lower), self.role(lower)
        links = self.rng.choice(
            [(first, second), (sup, first), (first, sup), (first, second, first)]
        )
        if self.chance(0.5):
            return ("SubObjectPropertyOf", ("ObjectPropertyChain", *links), sup)
        return self.pick(
            ("TransitiveObjectProperty", sup), ("SubObjectPropertyOf", first, sup)
        )

    def assertion(self) -> Term:
        a, b = self.rng.sample(self.individuals, 2)
        b = a if self.chance(0.08) else b
        if self.has_data and self.chance(0.25):
            return ("DataPropertyAssertion", DATA[0], a, self.pick(*VALUES))
        if self.chance(0.85):
            return self.pick(
                ("ClassAssertion", self.concept(self.rng.randint(0, 2)), a),
                ("ObjectPropertyAssertion", self.any_role(), a, b),
            )
        pair = self.rng.sample(self.individuals, 2)
        return self.pick(
            ("SameIndividual", *pair),
            ("DifferentIndividuals", *pair),
            ("DifferentIndividuals", *self.individuals),
            ("NegativeObjectPropertyAssertion", self.role(self.simple), a, b),
        )

    def key(self) -> Term:
        data = DATA[:1] if self.has_data and self.chance(0.7) else []
        roles = [] if data and self.chance(0.7) else [self.role(self.simple)]
        concept = self.pick("owl:Thing", self.named(), self.concept(1))
        return ("HasKey", concept, ("", *roles), ("", *data))

    def rule(self) -> Term:
        count = self.rng.choice([1, 2, 2, 3])
        variables = [("Variable", f"<urn:rule#{name}>") for name in "xyz"[:count]]

        def argument() -> Term:
            return self.individual() if self.chance(0.1) else self.pick(*variables)

        def member(who: Term) -> Term:
            concept = self.concept(1) if self.chance(0.2) else self.named()
            return ("ClassAtom", concept, who)

        def link(names: list[str], *ends: Term) -> Term:
            return ("ObjectPropertyAtom", self.pick(*names), *ends)

        body = [
            link(self.simple, *self.rng.sample(variables[index : index + 2], 2))
            for index in range(count - 1)
        ]
        if not body or self.chance(0.4):
            body.append(member(self.pick(*variables)))
        if self.chance(0.15):
            body.append(link(self.simple, argument(), argument()))
        equality = self.pick("SameIndividualAtom", "DifferentIndividualsAtom")
        head = self.pick(
            member(argument()),
            member(argument()),
            link(self.simple + self.composite, argument(), argument()),
            (equality, variables[0], variables[-1] if count > 1 else self.individual()),
        )
        return ("DLSafeRule", ("Body", *body), ("Head", head))
