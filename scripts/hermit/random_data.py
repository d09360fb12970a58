"""Seeded random ontologies about data values, in the datatypes of OWL 2's map."""

import random
from dataclasses import dataclass

from terms import CLASSES, DATA, INDIVIDUALS, Term


def typed(datatype: str, spellings: str) -> list[str]:
    return [f'"{it}"^^{datatype}' for it in spellings.split("|")]


def bounds(values: list[str]) -> list[str]:
    return [
        f"xsd:{end}{kind}clusive {value}"
        for end in ("min", "max")
        for kind in ("In", "Ex")
        for value in values
    ]


@dataclass
class Family:
    """Datatypes with the same facets, and values that are equal, or nearly so."""

    datatypes: list[str]
    values: list[str]
    facets: list[str]


LENGTHS = [
    f'xsd:{facet} "{length}"^^xsd:integer'
    for facet in ("length", "minLength", "maxLength")
    for length in range(3)
]
NUMBERS = [
    *typed("xsd:integer", "-1|0|1|+01|2|127|128|255"),
    *typed("xsd:decimal", "0.5|1.0|0.3333333333333333|1.00000000000000000001"),
    *typed("owl:rational", "1/2|1/3|4/2"),
    *typed("xsd:byte", "1|-128"),
]
LONGS = [
    *typed("xsd:long", "9007199254740992|9007199254740993|9223372036854775807"),
    *typed("xsd:integer", "9007199254740994|9223372036854775808"),
    *typed("xsd:unsignedLong", "9223372036854775807|18446744073709551615"),
]
FLOATS = typed("xsd:float", "1|1.0000001|1.00000001|1.0000002|16777216|16777217")
DOUBLES = typed("xsd:double", "1|1.0E0|1.0000000000000002|1.00000000000000001|0.1")
TIMES = typed(
    "xsd:dateTime",
    "2020-01-01T12:00:00Z|2020-01-01T13:00:00+01:00|2020-01-01T12:00:00.001Z"
    "|2020-01-01T12:00:00+00:00|2020-01-01T12:00:00|2020-01-03T00:00:00",
)
FAMILIES = [
    Family(
        ["owl:real", "owl:rational", "xsd:decimal", "xsd:integer", "xsd:byte"]
        + ["xsd:unsignedByte", "xsd:nonPositiveInteger", "xsd:positiveInteger"],
        NUMBERS,
        bounds(NUMBERS),
    ),
    Family(
        ["xsd:long", "xsd:unsignedLong", "xsd:integer", "xsd:decimal"],
        LONGS,
        bounds(LONGS),
    ),
    Family(["xsd:float"], FLOATS + typed("xsd:float", "0|-0|INF|NaN"), bounds(FLOATS)),
    Family(
        ["xsd:double"], DOUBLES + typed("xsd:double", "0|-0|INF|NaN"), bounds(DOUBLES)
    ),
    Family(["xsd:dateTime", "xsd:dateTimeStamp"], TIMES, bounds(TIMES)),
    Family(
        ["xsd:string", "xsd:token", "xsd:NCName", "rdf:PlainLiteral"],
        [*typed("xsd:string", "|a|b|ab|1| a"), '"a"^^xsd:token', '"a"@en', '"a"@de'],
        LENGTHS + [f'xsd:pattern "{it}"' for it in ("a|b", "a*", "[a-b]{2}", "a?")],
    ),
    Family(["xsd:anyURI"], typed("xsd:anyURI", "a|ab|urn:a"), LENGTHS),
    Family(["xsd:hexBinary"], typed("xsd:hexBinary", "|0a|0A|0B|0A0B"), LENGTHS),
    Family(["xsd:boolean"], typed("xsd:boolean", "true|1|false|0"), []),
]


class DataValues:
    """Each ontology draws on one family or two, so that its ranges meet."""

    def __init__(self, seed: int) -> None:
        self.rng = random.Random(seed)
        weights = [4, 2, 1, 1, 1, 3, 0.5, 0.5, 1]
        self.families = self.rng.choices(
            FAMILIES, weights, k=self.rng.choice([1, 1, 2])
        )
        self.properties = DATA[: self.rng.randint(1, 2)]

    def axioms(self) -> list[Term]:
        names = CLASSES[: self.rng.randint(3, 5)]
        definitions: list[Term] = [
            ("EquivalentClasses", name, self.concept()) for name in names
        ]
        return definitions + [self.axiom() for _ in range(self.rng.randint(2, 5))]

    def pick(self, *terms: Term) -> Term:
        return self.rng.choice(terms)

    def value(self) -> Term:
        return self.pick(*self.rng.choice(self.families).values)

    def data_range(self, depth: int) -> Term:
        if depth > 0 and self.rng.random() < 0.4:
            first, second = self.data_range(depth - 1), self.data_range(depth - 1)
            junction = self.pick("DataIntersectionOf", "DataUnionOf")
            return self.pick(
                ("DataComplementOf", first),
                (junction, first, second) if first != second else first,
            )
        family = self.rng.choice(self.families)
        datatype = self.pick(*family.datatypes)
        if family.facets and self.rng.random() < 0.5:
            facets = self.rng.sample(family.facets, self.rng.randint(1, 2))
            return ("DatatypeRestriction", datatype, *facets)
        values = self.rng.sample(family.values, self.rng.randint(1, 3))
        return self.pick(datatype, ("DataOneOf", *values))

    def restriction(self) -> Term:
        name, values = self.pick(*self.properties), self.data_range(2)
        count = self.pick("DataMinCardinality", "DataMaxCardinality")
        return self.pick(
            ("DataSomeValuesFrom", name, values),
            ("DataSomeValuesFrom", name, values),
            ("DataAllValuesFrom", name, values),
            ("DataHasValue", name, self.value()),
            (count, self.pick(*"1223"), name, values),
        )

    def concept(self) -> Term:
        first, second = self.restriction(), self.restriction()
        both = ("ObjectIntersectionOf", first, second) if first != second else first
        return self.pick(first, first, both)

    def axiom(self) -> Term:
        name, who = self.pick(*self.properties), self.pick(*INDIVIDUALS)
        if self.rng.random() < 0.7:
            return self.pick(
                ("DataPropertyAssertion", name, who, self.value()),
                ("DataPropertyAssertion", name, who, self.value()),
                ("ClassAssertion", self.concept(), who),
            )
        return self.pick(
            ("FunctionalDataProperty", name),
            ("DataPropertyRange", name, self.data_range(1)),
            ("NegativeDataPropertyAssertion", name, who, self.value()),
            (self.pick("SubDataPropertyOf", "DisjointDataProperties"), *DATA),
        )
