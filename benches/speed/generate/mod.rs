//! Seeded inputs: graded versions of crisp terminologies, and large sets of individuals.

pub mod graded;
pub mod travel;

use crate::{Result, Settings};
use std::fs;
use std::path::Path;

/// The files of the corpus's `crisp` folder that are also measured with degrees.
pub const LARGE_TERMINOLOGIES: [&str; 3] =
    ["gene_ontology_edit.obo.ofn", "teleost_taxonomy.obo.ofn", "galen-ians-full-doctored.ofn"];

/// Writes the individuals and, given a corpus, three graded versions of each crisp ontology.
pub fn all(settings: &Settings, folder: &Path) -> Result<()> {
    fs::create_dir_all(folder)?;
    for &size in &settings.individuals {
        println!("{}", travel::Travel::new(size, settings.seed).write(folder)?.display());
    }
    let Some(corpus) = &settings.corpus else {
        eprintln!("No graded terminologies without a corpus: pass --corpus or set FZOWL_CORPUS");
        return Ok(());
    };
    for entry in fs::read_dir(corpus.join("crisp"))? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if name.ends_with(".ofn") && settings.includes(&name) {
            for thirds in 1..=3 {
                println!(
                    "{}",
                    graded::write(&entry.path(), thirds, settings.seed, folder)?.path.display()
                );
            }
        }
    }
    Ok(())
}
