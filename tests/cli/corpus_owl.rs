//! The corpus's OWL files: their known answers, and writing them back.

use crate::answers::classification;
use crate::recorded::count_and_digest;
use crate::support::{Scratch, corpus, files_in, fzowl, tsv_rows};
use std::fs;
use std::path::Path;

/// Makes a failure of what would be a hang.
const LIMIT: [&str; 2] = ["--timeout", "120"];

fn owl_files(folder: &Path) -> Vec<String> {
    let paths = files_in(folder).into_iter().map(|path| path.to_str().unwrap().to_owned());
    let files: Vec<_> = paths.filter(|path| path.ends_with(".owl")).collect();
    assert!(!files.is_empty(), "{} has no OWL files", folder.display());
    files
}

#[test]
#[ignore = "needs FZOWL_CORPUS"]
fn fuzzy_ontologies_give_the_expected_degrees() {
    let folder = corpus("owl");
    let expected = tsv_rows(&folder.join("expected.tsv"));
    for row in expected {
        let file = folder.join(&row[0]);
        let question =
            [["--individual", &row[1]], ["--class", &row[2]], ["--format", "json"], LIMIT];
        let run =
            fzowl(&[&["query", file.to_str().unwrap()], question.as_flattened()].concat()).exits(0);
        let result = &run.json()["results"][0];
        let error = result["degree"].as_f64().unwrap() - row[3].parse::<f64>().unwrap();
        assert!(error.abs() < 1e-4 && result["exact"] == true, "{row:?}: {result}");
    }
}

#[test]
#[ignore = "needs FZOWL_CORPUS"]
fn written_back_ontologies_give_the_same_answers() {
    let folder = corpus("owl");
    let scratch = Scratch::new();
    // What a file imports must lie beside its copy too.
    for file in owl_files(&folder) {
        fs::write(
            Path::new(&scratch.path("")).join(Path::new(&file).file_name().unwrap()),
            fs::read(&file).unwrap(),
        )
        .unwrap();
    }
    for file in owl_files(Path::new(&scratch.path(""))) {
        let original = fs::read(&file).unwrap();
        for syntax in ["ttl", "owx"] {
            let expected =
                classification(&file, &[["-o", &file], ["--syntax", syntax], LIMIT].concat());
            assert!(classification(&file, &LIMIT) == expected, "{file} as {syntax}");
            fs::write(&file, &original).unwrap();
        }
    }
}

#[test]
#[ignore = "needs FZOWL_CORPUS"]
fn crisp_ontologies_have_the_hierarchy_of_a_crisp_reasoner() {
    let folder = corpus("crisp");
    let expected = tsv_rows(&folder.join("expected.tsv"));
    let found = |file: &String| {
        let path = folder.join(file);
        let flags = [["--all", "--no-individuals"], ["--format", "tsv"], LIMIT].concat();
        let run = fzowl(&[&["classify", path.to_str().unwrap()], &flags[..]].concat());
        // A run that fails prints no pairs, which is the right number for some files.
        let run = run.exits(0);
        let rows: Vec<Vec<_>> = run.stdout.lines().map(|line| line.split('\t').collect()).collect();
        let of_kind = |kind| rows.iter().filter(move |row| row[0] == kind);
        let pairs = of_kind("subsumption").map(|row| (row[1].to_owned(), row[2].to_owned()));
        let [count, digest] = count_and_digest(&pairs.collect());
        [count, of_kind("unsatisfiable").count().to_string(), digest]
    };
    let outcomes = expected.iter().map(|row| (row, found(&row[0])));
    let wrong: Vec<_> = outcomes.filter(|(row, found)| row[2..5] != *found).collect();
    assert!(wrong.is_empty(), "{wrong:?}");
}
