//! The two other reasoners, run as black boxes.

use crate::Result;
use crate::process::{Measurement, Timer};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// With a later highspy the peer calls everything inconsistent.
const PACKAGES: [&str; 3] = ["fuzzy-dl-owl2==1.0.35", "pulp==3.2.1", "highspy==1.10.0"];
const CONFIGURATION: &str = "[DEFAULT]
milpProvider = pulp_highs
epsilon = 0.001
maxIndividuals = -1
debugPrint = False
owlAnnotationLabel = fuzzyLabel
";
const DRIVER: &str = "import sys
from fuzzy_dl_owl2.fuzzydl.parser import DLParserFast
from fuzzy_dl_owl2.fuzzydl.util.constants import MILPProvider
print(*DLParserFast.main(sys.argv[1], milpProvider=MILPProvider.PULP_HIGHS).values())
";

/// Does a task with two workers. `None` if it crashes, as it now and then does.
pub fn konclude(timer: &Timer, task: &[&str], file: &Path) -> Result<Option<Measurement>> {
    let words = [&["Konclude"], task, &["-w", "2", "-o", "konclude.out", "-i"]].concat();
    let arguments: Vec<_> = words.into_iter().map(Into::into).chain([file.into()]).collect();
    let measurement = timer.measure(&arguments)?;
    match measurement.exit {
        None | Some(0) => Ok(Some(measurement)),
        Some(129..) => Ok(None),
        Some(127) => Err("Konclude is missing: apt install konclude, or pass --no-peers".into()),
        Some(code) => Err(format!("Konclude exited with {code}: {}", timer.complaint()).into()),
    }
}

pub struct FuzzyDlOwl2 {
    python: PathBuf,
}

impl FuzzyDlOwl2 {
    /// Installs it into a virtual environment in the scratch folder, unless it is there.
    pub fn install(timer: &Timer) -> Result<Self> {
        let environment = timer.scratch.join("fuzzy-dl-owl2");
        let (python, stamp) = (environment.join("bin/python"), environment.join("installed"));
        let wanted = PACKAGES.join(" ");
        if !fs::read_to_string(&stamp).is_ok_and(|installed| installed == wanted) {
            eprintln!("Installing {wanted} into {}", environment.display());
            let succeeds = |command: &mut Command| command.status().is_ok_and(|s| s.success());
            let installed =
                succeeds(Command::new("python3").args(["-m", "venv"]).arg(&environment))
                    && succeeds(
                        Command::new(&python).args(["-m", "pip", "install", "-q"]).args(PACKAGES),
                    );
            if !installed {
                return Err(
                    "fuzzy-dl-owl2 needs python3 with venv and pip; or pass --no-peers".into()
                );
            }
            fs::write(stamp, wanted)?;
        }
        fs::write(timer.scratch.join("CONFIG.ini"), CONFIGURATION)?;
        Ok(Self { python })
    }

    /// Runs a file that asks `(sat?)`, and gives the verdict if there is one.
    pub fn consistency(&self, timer: &Timer, file: &Path) -> Result<(Measurement, Option<bool>)> {
        let arguments = [self.python.clone().into(), "-c".into(), DRIVER.into(), file.into()];
        let measurement = timer.measure(&arguments)?;
        let verdict = match timer.output()?.lines().last() {
            Some("1.0") => Some(true),
            Some("0.0" | "Inconsistent KB") => Some(false),
            _ => None,
        };
        Ok((measurement, verdict))
    }
}
