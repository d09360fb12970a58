//! Runs properties on cases, survives their panics and hangs, and sums up.

use crate::case::Case;
use crate::generate::{PROFILES, Profile};
use crate::properties::{Failure, PROPERTIES, Property, Trial, Verdict};
use crate::settings::{chosen, number, setting, time_limit};
use crate::shrink::shrink;
use fzowl::kb::Logic;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::sync::{Once, mpsc};
use std::time::Instant;
use std::{panic, thread};

/// The cases of each logic in a run with no settings.
const QUICK_COUNT: u64 = 300;
const CASE_THREAD: &str = "case";

/// Runs the cases that the settings choose, and panics at the end if any failed.
pub fn run(logic: Logic) {
    let logics = chosen("LOGIC", Logic::ALL, |l| l.name());
    if !logics.contains(&&logic) {
        return;
    }
    let profiles = chosen("PROFILE", &PROFILES, |profile| profile.name);
    let usual = if setting("SEED").is_some() { profiles.len() as u64 } else { QUICK_COUNT };
    let (first, count) = (number("SEED", 0), number("COUNT", usual));
    assert!(count > 0, "COUNT must be above 0");
    let mut run = Run { logic, failures: BTreeMap::new(), decided: BTreeMap::new(), hung: false };
    for (index, profile) in profiles.iter().enumerate() {
        let share = (count + (profiles.len() - 1 - index) as u64) / profiles.len() as u64;
        run.profile(profile, first..first + share);
    }
    let summary: Vec<_> = (run.failures.iter())
        .map(|((profile, property, kind), seeds)| {
            format!(
                "{} × {kind} ({profile}, {property}), seeds {:?}",
                seeds.len(),
                &seeds[..seeds.len().min(8)]
            )
        })
        .collect();
    assert!(summary.is_empty(), "failures under {logic} logic:\n{}", summary.join("\n"));
    println!("{} decided: {:?}", logic.name(), run.decided);
    if count >= QUICK_COUNT && profiles.len() == PROFILES.len() {
        run.assert_enough_decided();
    }
}

fn properties() -> Vec<&'static Property> {
    chosen("PROPERTY", PROPERTIES, |property| property.name)
}

struct Run {
    logic: Logic,
    /// The seeds that failed, by profile, property and kind.
    failures: BTreeMap<(&'static str, &'static str, &'static str), Vec<u64>>,
    /// For each property, the cases that it decided and those that it was tried on.
    decided: BTreeMap<&'static str, (usize, usize)>,
    /// A thread that hangs cannot be stopped, so the run ends.
    hung: bool,
}

impl Run {
    fn profile(&mut self, profile: &Profile, seeds: std::ops::Range<u64>) {
        let properties = properties();
        let every_seed = setting("PROPERTY").is_some();
        let mut trial = Trial { effort: number("EFFORT", 1) as usize, ..Trial::default() };
        let (start, mut cases) = (Instant::now(), 0);
        for seed in seeds {
            if self.hung {
                break;
            }
            let case = profile.case(self.logic, seed);
            if setting("TRACE").is_some() {
                println!("{} seed {seed}\n{case}", profile.name);
            }
            for property in
                properties.iter().filter(|property| every_seed || seed % property.period == 0)
            {
                trial.decided = false;
                let verdict = self.attempt(property, &case, &mut trial);
                let (decided, tried) = self.decided.entry(property.name).or_default();
                (*decided, *tried) = (*decided + usize::from(trial.decided), *tried + 1);
                if let Err(failure) = verdict {
                    self.report(profile, property, &case, failure);
                    break;
                }
            }
            cases += 1;
        }
        let shares = trial.shares.iter().map(|(name, (yes, all))| format!(", {name} {yes}/{all}"));
        let (logic, shares) = (self.logic.name(), shares.collect::<String>());
        println!("{logic} {}: {cases} cases in {:.1?}{shares}", profile.name, start.elapsed());
    }

    fn assert_enough_decided(&self) {
        for Property { name, least_decided, .. } in properties() {
            let (decided, tried) = self.decided.get(name).copied().unwrap_or_default();
            assert!(
                tried > 0 && decided * 100 >= tried * least_decided,
                "under {} logic, `{name}` decided {decided} of {tried} cases, not {least_decided}%",
                self.logic
            );
        }
    }

    /// Checks on a thread of its own, so that a panic or a hang is a failure like any other.
    fn attempt(&mut self, property: &Property, case: &Case, trial: &mut Trial) -> Verdict {
        keep_panics_of_cases();
        let must_finish = case.promises_exactness();
        let (check, case, effort) = (property.check, case.clone(), trial.effort);
        let mut moved = std::mem::take(trial);
        let (sender, receiver) = mpsc::channel();
        let work = move || {
            let verdict = panic::catch_unwind(panic::AssertUnwindSafe(|| check(&case, &mut moved)));
            let verdict =
                verdict.unwrap_or_else(|_| Err(Failure { kind: "panic", detail: PANIC.take() }));
            // Nobody listens any more if this took too long.
            sender.send((verdict, moved)).ok();
        };
        thread::Builder::new().name(CASE_THREAD.into()).spawn(work).expect("a thread starts");
        let Ok((verdict, returned)) = receiver.recv_timeout(time_limit() * 12) else {
            (self.hung, trial.effort) = (true, effort);
            return Err(Failure { kind: "hang", detail: "the deadline was ignored".into() });
        };
        *trial = returned;
        // Where the logic is undecidable, running out of time is a fair outcome. The bounds
        // that were reached have been compared by then.
        verdict.or_else(
            |failure| if failure.kind == "slow" && !must_finish { Ok(()) } else { Err(failure) },
        )
    }

    /// Shrinks and prints the first few failures of each kind, and counts the rest.
    fn report(
        &mut self,
        profile: &Profile,
        property: &Property,
        case: &Case,
        mut failure: Failure,
    ) {
        let seeds = self.failures.entry((profile.name, property.name, failure.kind)).or_default();
        seeds.push(case.seed);
        if seeds.len() as u64 > number("SHOWN", 1) {
            return;
        }
        let mut trial = Trial { effort: 4 * number("EFFORT", 1) as usize, ..Trial::default() };
        let small = shrink(case.clone(), |smaller| {
            // Each try at a slow case would cost the whole deadline again.
            let outcome = if self.hung || failure.kind == "slow" {
                Ok(())
            } else {
                self.attempt(property, smaller, &mut trial)
            };
            outcome.err().filter(|new| new.kind == failure.kind).map(|new| failure = new).is_some()
        });
        let (logic, seed, Failure { kind, detail }) = (self.logic.name(), case.seed, failure);
        println!(
            "FAILED, {kind}: {detail}\n{small}  FZOWL_ORACLE_LOGIC={logic} FZOWL_ORACLE_PROFILE={} \
             FZOWL_ORACLE_PROPERTY={} FZOWL_ORACLE_SEED={seed}\n",
            profile.name, property.name
        );
    }
}

thread_local! {
    static PANIC: RefCell<String> = const { RefCell::new(String::new()) };
}

/// Shrinking repeats a panic many times, so its message is kept for the report and not printed.
fn keep_panics_of_cases() {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let print = panic::take_hook();
        panic::set_hook(Box::new(move |info| match thread::current().name() {
            Some(CASE_THREAD) => PANIC.set(info.to_string()),
            _ => print(info),
        }));
    });
}
