//! A large Turtle text is parsed in chunks, wherever its statements end.

use super::{PREFIXES, read, try_read, warnings};
use fzowl::kb::{Axiom, IndividualId};

const COUNT: usize = 3000;

/// Over a megabyte, with `each(i)` for the statements of individual i and a long comment after them.
fn large(each: impl Fn(usize) -> String) -> String {
    let comment = "padding ".repeat(50);
    let statements: String = (0..COUNT).map(|i| format!("# {comment}\n{}\n", each(i))).collect();
    format!("{PREFIXES} :A a owl:Class . :B a owl:Class .\n{statements}")
}

/// The IRI and the line of each class assertion.
fn members(text: &str) -> Vec<(String, u32)> {
    let ontology = read(text);
    assert_eq!(warnings(&ontology), [""; 0]);
    let kb = ontology.knowledge_base();
    let member = |statement: &fzowl::kb::Statement| match statement.axiom {
        Axiom::Instance(individual, _) => Some((kb.iri(individual).into(), statement.source.line)),
        _ => None,
    };
    kb.statements().iter().filter_map(member).collect()
}

fn on_lines(line: impl Fn(usize) -> usize) -> Vec<(String, u32)> {
    (0..COUNT).map(|i| (format!("http://example.org/t#i{i}"), line(i) as u32)).collect()
}

#[test]
fn every_statement_keeps_its_line() {
    let text = large(|i| format!(":i{i} a :A ."));
    assert_eq!(members(&text), on_lines(|i| 3 + 2 * i));
    assert_eq!(members(&text.replace('\n', "\r\n")), on_lines(|i| 3 + 2 * i));
}

#[test]
fn a_full_stop_in_a_comment_or_a_string_ends_no_statement() {
    let in_comment = large(|i| format!(":i{i} a :A ; rdfs:label 'a' # No end.\n, 'b' . "));
    assert_eq!(members(&in_comment), on_lines(|i| 3 + 3 * i));
    let in_string = large(|i| format!(":i{i} a :A ; rdfs:comment '''So.\n:j a :B .\n''' ."));
    assert_eq!(members(&in_string), on_lines(|i| 3 + 4 * i));
}

#[test]
fn a_directive_holds_from_where_it_stands() {
    let text = large(|i| match (i % 700, i / 700) {
        (0, n) => format!("@prefix p: <p:{n}/> . @base <b:/{n}/> . p:i{i} a :A ."),
        _ if i % 2 == 0 => format!("p:i{i} a :A ."),
        _ => format!("<i{i}> a :A ."),
    });
    let expected = (0..COUNT).map(|i| format!("{}{}/i{i}", ["p:", "b:/"][i % 2], i / 700));
    assert_eq!(Vec::from_iter(members(&text).into_iter().map(|it| it.0)), Vec::from_iter(expected));
}

#[test]
fn a_label_is_one_blank_node_throughout_and_brackets_are_many() {
    let ontology = read(large(|_| "_:same a :A . [] a :B .".into()));
    assert_eq!(ontology.knowledge_base().entities::<IndividualId>().len(), 1 + COUNT);
}

#[test]
fn an_error_keeps_its_place() {
    let text = large(|i| if i == 2000 { ":i a a .".into() } else { format!(":i{i} a :A .") });
    let error = try_read(text).unwrap_err();
    assert_eq!((error.line, error.column), (Some(4003), Some(6)), "{error}");
}
