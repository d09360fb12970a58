//! Small real files on which most questions need a solver.

use super::Bench;
use crate::Result;
use crate::generate::LARGE_TERMINOLOGIES;
use crate::report::{Outcome, Table, cost, duration, listed};

const FILES: [&str; 4] =
    ["bench/heart.fdl", "bench/GRO.fdl", "owl/matchmaking.owl", "slow/activities.fdl"];

impl Bench<'_> {
    /// No degrees are recorded for these, so they are held against those of another solver.
    pub(super) fn small(&self, table: &mut Table) -> Result<Outcome> {
        let corpus = self.settings.corpus()?;
        let peer = self.konclude(
            &self.timer,
            &["classification"],
            &corpus.join("crisp").join(LARGE_TERMINOLOGIES[0]),
        )?;
        table.header(&["File", "`classify`", "`check`", "`report`", "Exact"]);
        let mut slower = Vec::new();
        for name in FILES.into_iter().filter(|name| self.settings.includes(name)) {
            let path = corpus.join(name);
            let (run, check) = (self.fzowl("classify --all", &path)?, self.fzowl("check", &path)?);
            let report =
                self.collect(self.timer.measure(&super::command("report -o -", &path))?)?;
            let other = self.ask("classify --all --solver highs", &path)?;
            let (exact, verdict) = run.check(|answers| {
                check.succeeded().and(report.succeeded())?;
                answers.agree_with(&other.answers()?)
            });
            let costs = [("classify", run.cost), ("check", check.cost), ("report", report.cost)];
            let late =
                costs.iter().filter(|it| peer.is_some_and(|peer| it.1.seconds > peer.seconds));
            slower.extend(
                late.map(|it| format!("`{}` on {name} ({})", it.0, duration(it.1.seconds))),
            );
            let [classify, check, report] = costs.map(|it| cost(it.1));
            table.line(&[name.into(), classify, check, report, exact], verdict);
        }
        let measured = format!("Konclude: {}; slower: {}", cost(peer), listed(&slower));
        Ok(Outcome { measured, met: peer.map(|_| slower.is_empty()) })
    }
}
