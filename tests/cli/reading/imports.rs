//! Imports, which are found on disk or reported.

use super::{PREFIXES, assert_reads};
use crate::support::Scratch;
use fzowl::{Ontology, ReadOptions};

const MAIN: &str = "<http://example.org/main> a owl:Ontology ;\nowl:imports <http://example.org/base/1> . :a a :A .";
const BASE: &str = "Prefix(:=<http://example.org/t#>) Ontology(<http://example.org/base> <http://example.org/base/1>
    Import(<http://example.org/main>) SubClassOf(:A :B))";
const BOTH: &[&str] = &["a Type A", "A SubClassOf B"];

fn catalog(target: &str) -> String {
    format!(
        r#"<catalog><group xml:base=""><uri name="http://example.org/base/1" uri="{target}"/></group></catalog>"#
    )
}

fn load(scratch: &Scratch, main: &str, catalog: Option<String>) -> Ontology {
    let mut options = ReadOptions::default();
    options.catalog = catalog.map(Into::into);
    Ontology::from_path(scratch.file("main.ttl", format!("{PREFIXES}{main}")), &options).unwrap()
}

#[test]
fn a_neighbour_is_found_by_its_version_iri_and_a_cycle_ends() {
    let scratch = Scratch::new();
    scratch.file("broken.owl", "Ontology((");
    let base = scratch.file("any name.txt", BASE);
    let ontology = load(&scratch, MAIN, None);
    assert_reads(&ontology, BOTH, &[]);
    assert_eq!(ontology.imports(), [base]);
    let source = ontology.knowledge_base().statements()[1].source;
    assert_eq!((source.file, source.line), (1, 2));
}

#[test]
fn a_catalog_maps_an_import() {
    let scratch = Scratch::new();
    let base = scratch.file("sub dir/base.ofn", BASE);
    for target in ["sub%20dir/base.ofn".into(), format!("file:{}", base.replace(' ', "%20"))] {
        scratch.file("catalog-v001.xml", catalog(&target));
        assert_reads(&load(&scratch, MAIN, None), BOTH, &[]);
    }
}

#[test]
fn the_given_catalog_comes_first() {
    let scratch = Scratch::new();
    scratch.file("base.ofn", BASE);
    scratch.file("other/base.ofn", BASE.replace(":B", ":C"));
    let given = scratch.file("other/catalog.xml", catalog("base.ofn"));
    assert_reads(&load(&scratch, MAIN, Some(given)), &["a Type A", "A SubClassOf C"], &[]);
}

#[test]
fn a_missing_import_is_named_with_a_way_to_map_it() {
    let ontology = load(&Scratch::new(), MAIN, None);
    assert_reads(
        &ontology,
        &["a Type A", "Unsupported: Import: <http://example.org/base/1>"],
        &["missing-import"],
    );
    let missing = &ontology.diagnostics()[0];
    assert_eq!(missing.line, Some(2));
    assert!(missing.hint.as_ref().unwrap().contains(r#"<uri name="http://example.org/base/1""#));
}

#[test]
fn the_vocabulary_is_built_in() {
    assert_reads(
        &load(&Scratch::new(), "[] a owl:Ontology ; owl:imports <https://w3id.org/fzowl> .", None),
        &[],
        &[],
    );
}

#[test]
fn an_import_lends_its_declarations_but_not_its_blank_nodes() {
    let scratch = Scratch::new();
    scratch.file("base.ttl", format!("{PREFIXES}:note a owl:AnnotationProperty . _:x a :B ."));
    let ontology = load(
        &scratch,
        "[] a owl:Ontology ; owl:imports <base.ttl> . _:x a :A ; :note 'hi' .",
        None,
    );
    assert_reads(&ontology, &["_:b2 Type A", "_:import1-b1 Type B"], &[]);
}
