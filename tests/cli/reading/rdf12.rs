//! Turtle 1.2, TriG, N-Quads and sophia's graphs.

use super::{PREFIXES, assert_reads, read, said, try_read, turtle};
use fzowl::sophia_api::term::Term;
use fzowl::write::{Export, ExportOptions};
use fzowl::{Cause, Ontology, Syntax};

#[test]
fn a_reifier_grades_its_triple() {
    for body in [
        ":tom a :Tall {| fz:degree 0.8 |} .",
        ":tom a :Tall ~ :claim {| fz:degree 0.8 |} .",
        ":tom a :Tall . << :tom a :Tall >> fz:degree 0.8 .",
        ":tom a :Tall . [] rdf:reifies <<( :tom a :Tall )>> ; fz:degree 0.8 .",
        ":tom a :Tall {| fz:degree 0.8 ; rdfs:comment 'measured' {| rdfs:label 'x' |} |} .",
    ] {
        assert_reads(&turtle(body), &["tom Type Tall @ 0.8"], &[]);
    }
    let shared = turtle(":a a :A ~ _:r . :b a :B ~ _:r . _:r fz:degree 0.5 .");
    assert_reads(&shared, &["a Type A @ 0.5", "b Type B @ 0.5"], &[]);
    let unstated = turtle("<< :tom a :Tall >> fz:degree 0.8 .");
    assert_reads(&unstated, &["tom Type Tall @ 0.8"], &["missing-triple"]);
}

#[test]
fn a_remark_neither_asserts_a_triple_nor_raises_its_degree() {
    let about_tom = |body| {
        Vec::from_iter(said(&turtle(body)).into_iter().filter(|it| it.starts_with("tom Type")))
    };
    assert_eq!(about_tom("<< :tom a :Tall >> rdfs:comment 'doubtful' ."), [""; 0]);
    assert_eq!(about_tom(":ann :says <<( :tom a :Tall )>> ."), [""; 0]);
    let both = ":tom a :Tall {| fz:degree 0.8 |} {| rdfs:comment 'measured' |} .";
    assert_eq!(about_tom(both), ["tom Type Tall @ 0.8"]);
    assert_reads(&turtle(":tom a :Tall {| rdfs:comment 'seen' |} ."), &["tom Type Tall"], &[]);
}

#[test]
fn graphs_are_merged_and_lines_and_prefixes_are_kept() {
    let trig = turtle("\n:g { :a a :A }\nGRAPH :h { :b a :A {| fz:degree 0.5 |} }\n{ :c a :A }");
    assert_reads(&trig, &["a Type A", "b Type A @ 0.5", "c Type A"], &[]);
    assert_eq!(trig.syntax(), Some(Syntax::TriG));
    let mut lines =
        Vec::from_iter(trig.knowledge_base().statements().iter().map(|it| it.source.line));
    lines.sort_unstable();
    assert_eq!(lines, [2, 3, 4]);
    assert_eq!(trig.prefixes(), turtle("").prefixes());

    let link = "<urn:t:a> <urn:t:r> <urn:t:b>";
    for (text, syntax) in [
        (format!("{link} <urn:t:g> .\n{link} _:g ."), Syntax::NQuads),
        (format!("{{ {link} }}"), Syntax::Turtle),
        (format!("graph <urn:t:g> {{ {link} }}"), Syntax::TriG),
        (format!("VERSION \"1.2\"\n{link} ."), Syntax::Turtle),
    ] {
        let ontology = read(&text);
        assert_eq!(
            (said(&ontology), ontology.syntax()),
            (vec!["a r b".into()], Some(syntax)),
            "{text}"
        );
    }
}

#[test]
fn turtle_may_start_with_a_list() {
    for list in ["(<urn:t:a>)", "(1 2)", "()", "( \")\" )", "((_:a) [])"] {
        let syntax = read(format!("{list} <urn:t:p> <urn:t:b> .")).syntax();
        assert_ne!(syntax, Some(Syntax::FuzzyDl), "{list}");
    }
}

#[test]
fn an_error_is_placed_by_the_syntax_that_fits() {
    let error =
        try_read(format!("{PREFIXES}\n:a a :A {{| fz:degree 1 |}} .\n:b a nope:B .")).unwrap_err();
    assert_eq!(error.line, Some(3), "{error}");
    let deep = ["<urn:a> <urn:p> ", &"<<( <urn:a> <urn:p> ".repeat(100_000)].concat();
    assert!(matches!(try_read(deep).unwrap_err().cause, Cause::Limit(_)));
}

#[test]
fn a_carriage_return_ends_a_comment() {
    let ontology = turtle("\n:a a :A {| fz:degree 1 |} . # why\r:b a :A .\n");
    assert_reads(&ontology, &["a Type A", "b Type A"], &[]);
}

#[test]
fn a_repair_in_turtle_has_its_line() {
    let ontology = turtle(":a a :A .\n\n:b a <urn:t:B C> .");
    assert_eq!(ontology.diagnostics()[0].line, Some(3));
}

#[test]
fn a_sophia_graph_goes_out_and_comes_back() {
    let original = turtle(":A rdfs:subClassOf :B . :tom a :A {| fz:degree 0.8 |} .");
    let graph = Export::new(&original, &ExportOptions::new(Syntax::Turtle)).to_graph().unwrap();
    assert!(graph.iter().any(|[.., object]| object.lexical_form().is_some_and(|it| &*it == "0.8")));
    let back = Ontology::from_graph("graph", &graph, &Default::default()).unwrap();
    assert_reads(&back, &["A SubClassOf B", "tom Type A @ 0.8"], &[]);
    let empty = Ontology::from_graph("empty", &graph[..0].to_vec(), &Default::default()).unwrap();
    assert_reads(&empty, &[], &[]);
    assert!(Export::new(&original, &ExportOptions::new(Syntax::Functional)).to_graph().is_err());
}

#[test]
fn a_file_that_is_cut_off_or_has_a_broken_escape_is_refused_on_its_line() {
    let quad = r#"<urn:a> <urn:p> <<( _:b <urn:q> "x\u00e9"^^<urn:d> )>> <urn:g>"#;
    let cut = (1..=quad.len()).map(|end| &quad[..end]);
    let escapes = [
        r"<urn:a> <\urn:é> 1 .",
        r"<urn:a> <urn:p> '\U0000000é' .",
        r#"<urn:a> <urn:p> "\u00€" ."#,
    ];
    for line in cut.chain(escapes) {
        let error = super::try_read(format!("<urn:a> <urn:p> <urn:b> <urn:g> .\n{line}")).err();
        assert_eq!(error.and_then(|it| it.line), Some(2), "{line}");
    }
    let valid = "<urn:a> <urn:p> \"\\\\u00€\" <urn:g> . # \\u00€";
    assert_eq!(super::said(&super::read(valid)), [r#"a p "\\u00€""#]);
}

#[test]
fn a_quote_in_a_long_string_may_stand_before_anything() {
    let texts = [(r#"a "é" ""≤"#, r#"a \"é\" \"\"≤"#), (r#"a "\\" \"."#, r#"a \"\\\" \"."#)];
    for (long, short) in texts {
        let read =
            |literal: String| super::said(&super::turtle(&format!(":g {{ :a :p {literal} }}")));
        assert_eq!(read(format!("\"\"\"{long}\"\"\"")), read(format!("\"{short}\"")), "{long}");
    }
}

#[test]
fn a_statement_cannot_end_inside_brackets() {
    let read =
        |body: &str| super::try_read(format!("{}:g {{ :a :p :b }}\n{body}", super::PREFIXES));
    for body in ["[ :p :b .\n:a :p :c .", "[ :p :b .", ":a :p :b {| :q :c .", ":a :p \"\"\"x \"é"]
    {
        let error = read(body).unwrap_err();
        assert!(error.line == Some(2) && !error.to_string().contains("cannot read"), "{error}");
    }
    read("[ :p :b.c, 1.5, .5, '[' ] :q :d . # [\n:a :p :e .").unwrap();
}
