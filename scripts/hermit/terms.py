"""Ontologies as terms over a fixed signature: their text, and smaller variants of them."""

from collections.abc import Iterator
from typing import TypeAlias

# A name, or a constructor with its operands.
Term: TypeAlias = "str | tuple[Term, ...]"

NAMESPACE = "http://example.org/case#"
CLASSES = [f":A{index}" for index in range(5)]
INDIVIDUALS = [f":a{index}" for index in range(4)]
SIMPLE = [":r0", ":r1", ":r2"]
# In the order that makes the chains regular.
COMPOSITE = [":c0", ":c1"]
DATA = [":t", ":u"]


def text(term: Term) -> str:
    if isinstance(term, str):
        return term
    return f"{text(term[0])}({' '.join(map(text, term[1:]))})"


def document(axioms: list[Term]) -> str:
    """The ontology in functional syntax."""
    kinds = {
        "Class": CLASSES,
        "NamedIndividual": INDIVIDUALS,
        "ObjectProperty": SIMPLE + COMPOSITE,
        "DataProperty": DATA,
    }
    lines = [
        f"Prefix(:=<{NAMESPACE}>)",
        "Prefix(owl:=<http://www.w3.org/2002/07/owl#>)",
        "Prefix(rdf:=<http://www.w3.org/1999/02/22-rdf-syntax-ns#>)",
        "Prefix(rdfs:=<http://www.w3.org/2000/01/rdf-schema#>)",
        "Prefix(xsd:=<http://www.w3.org/2001/XMLSchema#>)",
        "Ontology(<http://example.org/case>",
        *(
            " ".join(f"Declaration({kind}({name}))" for name in names)
            for kind, names in kinds.items()
        ),
        *map(text, axioms),
        ")\n",
    ]
    return "\n".join(lines)


def simpler(term: Term) -> Iterator[Term]:
    """The term with one expression replaced by an operand, or one inverse dropped."""
    if isinstance(term, str):
        return
    kind = str(term[0])
    if kind.endswith(("IntersectionOf", "UnionOf")):
        yield from term[1:]
    elif kind in ("DataComplementOf", "DatatypeRestriction"):
        yield term[1]
    elif kind in ("ObjectComplementOf", "ObjectSomeValuesFrom", "ObjectAllValuesFrom"):
        yield term[-1]
    elif kind.endswith("Cardinality") and len(term) == 4:
        if kind.startswith("Object"):
            yield term[-1]
        yield term[:-1]
    elif kind == "ObjectInverseOf":
        yield term[1]
    for index, operand in enumerate(term):
        for replacement in simpler(operand):
            yield (*term[:index], replacement, *term[index + 1 :])


def smaller(axioms: list[Term]) -> Iterator[list[Term]]:
    """The ontologies that are one step simpler, the boldest steps first."""
    for index in range(len(axioms)):
        yield axioms[:index] + axioms[index + 1 :]
    for index, axiom in enumerate(axioms):
        for replacement in simpler(axiom):
            # OWL wants two different operands in an equivalence or a disjointness.
            if len(set(replacement)) == len(replacement):
                yield [*axioms[:index], replacement, *axioms[index + 1 :]]
