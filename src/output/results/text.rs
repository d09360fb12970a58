//! Results for reading.

use super::tree;
use crate::diagnostic::printable;
use crate::kb::{Implication, Logic, LogicReason};
use crate::ontology::export::Relation;
use crate::output::styles::Styles;
use crate::output::table::write_table;
use crate::services::results::{Request, Results, Row};
use crate::services::rounded::{Rounded, degree_text};
use anstyle::AnsiColor;
use std::borrow::Cow;
use std::io::{self, Write};

/// The first line of a command's text.
pub(crate) fn logic_line((logic, reason): (Logic, LogicReason)) -> String {
    let reason = match reason {
        LogicReason::Requested => "as requested",
        LogicReason::Declared => "declared by the ontology",
        LogicReason::FuzzyDefault => "the default for a fuzzy ontology that declares none",
        LogicReason::Plain => "the ontology declares none, and has nothing fuzzy",
    };
    format!("Logic: {logic} ({reason})")
}

pub(crate) fn implication_name(implication: Implication) -> &'static str {
    match implication {
        Implication::Inclusion => "inclusion",
        Implication::KleeneDienes => "Kleene-Dienes",
        Implication::Lukasiewicz => "Łukasiewicz",
        Implication::Goedel => "Gödel",
    }
}

struct Text<'a> {
    results: &'a Results<'a>,
    names: &'a [String],
    styles: Styles,
    out: &'a mut dyn Write,
}

type Cell<'a> = Cow<'a, str>;

pub(super) fn write(results: &Results, out: &mut dyn Write) -> io::Result<()> {
    let styles = Styles(results.colour);
    writeln!(out, "{}\n", styles.dim(&results.logic_line()))?;
    if results.status.consistent == Some(false) {
        return writeln!(out, "The ontology is inconsistent: no model satisfies all its axioms.");
    }
    Text { results, names: &results.names(), styles, out }.body()?;

    if let Some(omission) = results.omission() {
        writeln!(out, "\n{}", styles.dim(&omission))?;
    }
    let mut notes = results.caveats();
    let degrees = results.rows.iter().flat_map(|row| [Some(row.degree), row.max_degree]).flatten();
    if degrees.into_iter().any(|degree| !degree.is_exact()) {
        notes.insert(
            0,
            "A degree with ≥, ≤, \"to\" or \"unknown\" is not exact: only that bound is proven.",
        );
    }
    if !notes.is_empty() {
        writeln!(out, "\n{}", styles.paint(AnsiColor::Yellow.on_default(), &notes.join("\n")))?;
    }
    Ok(())
}

fn degree(row: &Row) -> Cell<'static> {
    if row.degree.lower == 1.0 { "1".into() } else { degree_text(row.degree).into() }
}

fn at_most(row: &Row) -> Cell<'static> {
    let max_degree = row.max_degree.unwrap_or(row.degree);
    let mark = if max_degree.is_exact() { "" } else { "≤ " };
    format!("{mark}{}", Rounded::upper(max_degree)).into()
}

impl<'a> Text<'a> {
    fn name(&self, operand: usize) -> Cell<'a> {
        self.names[operand].as_str().into()
    }

    fn table<const N: usize>(&mut self, header: [&str; N], rows: &[[Cell; N]]) -> io::Result<()> {
        write_table(self.out, self.styles.heading(), header, rows)
    }

    fn heading(&mut self, text: &str) -> io::Result<()> {
        writeln!(self.out, "{style}{text}{style:#}", style = self.styles.heading())
    }

    fn body(&mut self) -> io::Result<()> {
        let rows = &self.results.rows[..];
        match (&self.results.request, rows.first()) {
            (Request::Hierarchy | Request::Classification, _) => self.classification(),
            (Request::Classes(_), None) => self.nothing("is known to be in no class"),
            (Request::Instances(_), None) => self.nothing("has no known individual"),
            (Request::Instances(_), _) => self.ranking(),
            (Request::Each(_), None) => writeln!(self.out, "No membership is known."),
            (Request::Each(_), Some(row)) if row.max_degree.is_none() => {
                let cells =
                    |row: &Row| [self.name(row.object), self.name(row.subject), degree(row)];
                self.table(
                    ["Class", "Individual", "Degree"],
                    &Vec::from_iter(rows.iter().map(cells)),
                )
            }
            (_, Some(row)) => match row.relation {
                Relation::Instance => self.memberships_with_maximum(),
                Relation::Subsumption(_) => self.subsumption(row),
                Relation::Satisfiability => self
                    .table(["Class", "Greatest degree"], &[[self.name(row.subject), degree(row)]]),
                Relation::Related(role) => {
                    let property = printable(&self.results.ontology.render_role(role)).into_owned();
                    let (subject, object) = (self.name(row.subject), self.name(row.object));
                    let cells = [subject, property.into(), object, degree(row), at_most(row)];
                    self.table(["Individual", "Property", "Object", "Degree", "At most"], &[cells])
                }
                Relation::Quantified(by) => {
                    let share = self.results.share.map_or("none".into(), degree_text);
                    let [by, sub, sup] = [by, row.subject, row.object].map(|it| self.name(it));
                    let cells = [by, sub, sup, share.into(), degree(row)];
                    self.table(
                        ["Quantifier", "Subclass", "Superclass", "Share", "Degree"],
                        &[cells],
                    )
                }
                Relation::Same => self.relations(rows),
                Relation::Defuzzification(feature) => {
                    self.defuzzification(row, &self.results.ontology.short_name(feature))
                }
            },
            (_, None) => Ok(()),
        }
    }

    /// Says that the list about the first operand is empty.
    fn nothing(&mut self, predicate: &str) -> io::Result<()> {
        let least = Rounded(self.results.selection.min_degree);
        let degree = if least.0 > 0.0 { format!("of at least {least}") } else { "above 0".into() };
        writeln!(self.out, "{} {predicate} with a degree {degree}.", self.names[0])
    }

    fn classification(&mut self) -> io::Result<()> {
        let results = self.results;
        let split =
            results.rows.partition_point(|row| matches!(row.relation, Relation::Subsumption(_)));
        let (subsumptions, rest) = results.rows.split_at(split);
        let (memberships, relations) =
            rest.split_at(rest.partition_point(|row| row.relation == Relation::Instance));
        if results.selection.all {
            self.subsumptions(subsumptions)?;
        } else {
            self.hierarchy()?;
        }
        if !results.unsatisfiable.is_empty() {
            writeln!(self.out)?;
            self.heading("Unsatisfiable classes")?;
            for &class in &results.unsatisfiable {
                writeln!(self.out, "{}", self.names[class])?;
            }
        }
        if !memberships.is_empty() {
            writeln!(self.out)?;
            let cells = |row: &Row| [self.name(row.subject), self.name(row.object), degree(row)];
            let rows: Vec<_> = memberships.iter().map(cells).collect();
            self.table(["Individual", "Class", "Degree"], &rows)?;
        }
        if !relations.is_empty() {
            writeln!(self.out)?;
            self.relations(relations)?;
        }
        Ok(())
    }

    fn relations(&mut self, rows: &[Row]) -> io::Result<()> {
        let cells = |row: &Row| {
            let property = self.results.link_name(row.relation).unwrap_or_default();
            [self.name(row.subject), property.into(), self.name(row.object), degree(row)]
        };
        let rows: Vec<_> = rows.iter().map(cells).collect();
        self.table(["Individual", "Property", "Object", "Degree"], &rows)
    }

    /// The tree of full and stated inclusions, and then the degrees that follow.
    fn hierarchy(&mut self) -> io::Result<()> {
        let (taxonomy, derived) = tree::split(self.results);
        let by = implication_name(self.results.status.logic.0.query_implication());
        if taxonomy.edges.iter().all(Row::is_inclusion) {
            self.heading("Classes")?;
        } else {
            self.heading("Classes (── is a subclass; ╌╌ is stated to be one to a degree)")?;
        }
        let name = |node| Cell::from(taxonomy.name(node, self.names));
        let rows: Vec<_> =
            derived.iter().map(|it| [name(it.subject), name(it.object), degree(it)]).collect();
        tree::write(self.results, taxonomy, self.names, self.out)?;
        if rows.is_empty() {
            return Ok(());
        }
        writeln!(self.out)?;
        self.table(
            ["Subclass", "Superclass", &format!("Derived degree, by {by} implication")],
            &rows,
        )
    }

    fn subsumption(&mut self, row: &Row) -> io::Result<()> {
        self.subsumptions(std::slice::from_ref(row))?;
        if !self.results.is_full_inclusion {
            return Ok(());
        }
        let (sub, sup) = (self.name(row.subject), self.name(row.object));
        writeln!(
            self.out,
            "\nThe full inclusion holds: nothing is in {sub} to a higher degree than in {sup}."
        )
    }

    fn subsumptions(&mut self, rows: &[Row]) -> io::Result<()> {
        let cells = |row: &Row| {
            let by = if let Relation::Subsumption(by) = row.relation {
                implication_name(by)
            } else {
                ""
            };
            [self.name(row.subject), self.name(row.object), degree(row), by.into()]
        };
        let rows: Vec<_> = rows.iter().map(cells).collect();
        self.table(["Subclass", "Superclass", "Degree", "Implication"], &rows)
    }

    fn memberships_with_maximum(&mut self) -> io::Result<()> {
        let cells =
            |row: &Row| [self.name(row.subject), self.name(row.object), degree(row), at_most(row)];
        let rows: Vec<_> = self.results.rows.iter().map(cells).collect();
        self.table(["Individual", "Class", "Degree", "At most"], &rows)
    }

    /// Individuals with one degree share a rank.
    fn ranking(&mut self) -> io::Result<()> {
        let mut rows = Vec::new();
        let tied = |a: &Row, b: &Row| Rounded::lower(a.degree) == Rounded::lower(b.degree);
        for tie in self.results.rows.chunk_by(tied) {
            let rank = (rows.len() + 1).to_string();
            rows.extend(
                tie.iter().map(|row| [rank.clone().into(), self.name(row.subject), degree(row)]),
            );
        }
        self.table(["Rank", "Individual", &format!("Degree in {}", self.names[0])], &rows)
    }

    fn defuzzification(&mut self, row: &Row, feature: &str) -> io::Result<()> {
        let (individual, class) = (self.name(row.subject), self.name(row.object));
        let (feature, degree) = (printable(feature), degree(row));
        writeln!(self.out, "The greatest degree of {individual} in {class} is {degree}.")?;
        let Some(extremes) = self.results.extremes else {
            return writeln!(self.out, "There it has no numeric value of {feature}.");
        };
        let methods = ["smallest of maxima", "middle of maxima", "largest of maxima"];
        let marks = if extremes.exact { [""; 3] } else { ["≥ ", "about ", "≤ "] };
        let rows: [[Cell; 2]; 3] = std::array::from_fn(|at| {
            let value = self.results.maxima()[at].map(|value| format!("{}{value}", marks[at]));
            [methods[at].into(), value.map_or("unbounded".into(), Cell::from)]
        });
        writeln!(self.out)?;
        self.table(["Method", &feature], &rows)
    }
}
