//! Data values: the lexical forms and patterns of XML Schema, and the cells of tables.

use super::{fuzz, lines_of};
use crate::reading::{functional, turtle, warnings};
use fzowl::{Reasoner, Table, TableOptions};

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

/// A literal that is read without a warning is a value of its datatype, also as it is rendered.
#[test]
fn lexical_forms() {
    #[rustfmt::skip]
    let forms = [
        ("xsd:integer", "-0012345678901234567890"), ("xsd:unsignedByte", "255"),
        ("xsd:long", "9223372036854775807"), ("xsd:decimal", "+100.000000000000000000001"),
        ("owl:rational", "-22/7"), ("xsd:float", "1.5E-45"), ("xsd:double", "-INF"),
        ("xsd:double", "1.7976931348623157e308"), ("xsd:boolean", "true"),
        ("xsd:dateTime", "2024-02-29T24:00:00.000+14:00"), ("xsd:date", "-0044-03-15Z"),
        ("xsd:dateTimeStamp", "12024-12-31T23:59:59.1234567890123456789012-05:30"),
        ("xsd:time", "12:00:00.5Z"), ("xsd:duration", "-P1Y2M3DT4H5M6.7S"),
        ("xsd:dayTimeDuration", "PT36H"), ("xsd:yearMonthDuration", "P14M"), ("xsd:gYear", "2024"),
        ("xsd:gYearMonth", "2024-03"), ("xsd:gMonthDay", "--02-29"), ("xsd:gDay", "---31+01:00"),
        ("xsd:hexBinary", "0fB7"), ("xsd:base64Binary", "AQID BA=="), ("xsd:anyURI", " urn:a b "),
        ("xsd:token", " a  b "), ("xsd:language", "en-GB"), ("xsd:NCName", "a.b-c"),
        ("rdf:PlainLiteral", "a@b@en-GB"),
        ("rdf:XMLLiteral", "<a xmlns:p='urn:p' p:b='&lt;'>c<!-- d --><p:e/><?f g?></a>"),
    ];
    let seeds = forms.map(|(datatype, form)| format!("{datatype} {form}"));
    fuzz("lexical forms", &seeds.each_ref().map(String::as_str), |input| {
        let input = String::from_utf8_lossy(input);
        let Some((datatype, form)) = input.split_once(' ') else { return false };
        if !forms.iter().any(|known| known.0 == datatype) {
            return false;
        }
        let literal = format!("{}^^{datatype}", quoted(form));
        functional(&format!(
            "DataPropertyRange(:p DatatypeRestriction({datatype} xsd:minExclusive {literal}))"
        ));
        let ontology = functional(&format!(
            "DataPropertyAssertion(:p :a {literal}) DataPropertyRange(:p {datatype})"
        ));
        if !warnings(&ontology).is_empty() {
            return false;
        }
        let is_consistent = Reasoner::new(&ontology, Default::default()).is_consistent();
        assert_eq!(is_consistent, Some(true), "{datatype} lacks its value");
        let stated = ontology.knowledge_base().statements().iter().find_map(|it| {
            let fzowl::kb::Axiom::HasValue(_, _, stated) = &it.axiom else { return None };
            Some(stated)
        });
        let stated = stated.unwrap();
        let rendered = format!("{{{}}}", ontology.render_literal(&stated.value.clone().into()));
        let again = ontology.parse_data_range(&rendered).unwrap();
        assert_eq!(ontology.render_data_range(&again), rendered, "{datatype} is rendered anew");
        true
    });
}

/// A string that a pattern matches is also in its automaton: matching and counting agree.
#[test]
fn patterns() {
    let seeds = [
        r"(ab|c){1,3}[0-9]?",
        r"[a-z-[aeiou]]+\.?[^\s\-]*",
        r"\p{Ll}\P{IsGreek}|\d{2,}",
        r"\i\c*|(.(b|))+",
        r"a[+--b]{0}\S\n?",
    ];
    fuzz("patterns", &seeds, |input| {
        let pattern = quoted(&String::from_utf8_lossy(input));
        let range = format!("DatatypeRestriction(xsd:string xsd:pattern {pattern})");
        let matched = functional(&format!(
            "DataPropertyRange(:p {range}) DataPropertyAssertion(:p :a \"ab\")"
        ));
        if !warnings(&matched).is_empty() {
            return false;
        }
        let found = functional(&format!(
            "DataPropertyRange(:p {range}) ClassAssertion(DataSomeValuesFrom(:p
            DatatypeRestriction(xsd:string xsd:pattern \"ab\")) :a)"
        ));
        let [matched, found] =
            [matched, found].map(|it| Reasoner::new(&it, Default::default()).is_consistent());
        assert!(found.is_none() || found == matched, "{matched:?} by matching, but {found:?}");
        true
    });
}

#[test]
fn tables() {
    let properties = ":price a owl:DatatypeProperty ; rdfs:range xsd:decimal .
        :count a owl:DatatypeProperty ; rdfs:range xsd:int .
        :day a owl:DatatypeProperty ; rdfs:range xsd:date .
        :seen a owl:DatatypeProperty ; rdfs:range xsd:dateTime .
        :open a owl:DatatypeProperty ; rdfs:range xsd:boolean .
        :note a owl:DatatypeProperty . :near a owl:ObjectProperty . :Good a owl:Class .";
    let seeds = [
        "id,price,count,Good\na,\"($1,200.50)\",1'234,80%\nb,−1.5e+03,\"12,34,567\",yes\n",
        "sep=;\r\nprice;note;open\r\n1.234,5 €;\"a\r\n\"\"b\";wahr\r\n1 234,567;7;NA\r\n",
        "day\tseen\n15.03.2024\t3/15/2024 2:30 PM\nFriday, March 15th, 2024\t20240315T14:30:05,5Z\n",
        "Title||\n\nid|near|seen\na|b|15 Mar 2024 at 12:05 am +0100\nb|a|2024-03-15\n",
    ];
    fuzz("tables", &seeds, |input| {
        let mut ontology = turtle(properties);
        let table = Table::from_reader("fuzz.csv", input);
        let added = table.and_then(|table| ontology.add_table(&table, &TableOptions::default()));
        let Err(error) = added else { return true };
        assert!(error.line.is_none_or(|line| lines_of(input).contains(&line)), "{error}");
        false
    });
}
