//! Finds the header of a table, and what each of its columns states.

use super::datatypes::{self, Spelling};
use super::source::{Layout, Row, Table, composed};
use super::{TableOptions, numbers};
use crate::diagnostic::{ReadError, excerpt, similar};
use crate::kb::{ClassId, DataPropertyId, Entity, PropertyId};
use crate::ontology::Ontology;
use crate::ontology::names::local_name;
use crate::owl::EntityKind;
use crate::owl::iri::Iri;
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::cmp::Reverse;
use std::ops::ControlFlow;

/// The header is among this many rows.
const SAMPLE: usize = 100;
pub(super) const KINDS: [EntityKind; 3] =
    [EntityKind::DataProperty, EntityKind::Property, EntityKind::Class];
/// The headers of a column of names, even where a name is repeated.
const ID_HEADERS: [&str; 4] = ["id", "iri", "uri", "individual"];

/// What the cells of a column are.
#[derive(Clone, Debug)]
pub(super) enum Column {
    /// They state nothing.
    Other,
    Degrees(ClassId),
    Links(PropertyId),
    Values(DataPropertyId, Spelling, Iri),
}

impl Column {
    pub fn of(ontology: &Ontology, entity: Option<Entity>) -> Self {
        match entity {
            Some(Entity::Class(class)) => Self::Degrees(class),
            Some(Entity::Property(property)) => Self::Links(property),
            Some(Entity::DataProperty(property)) => {
                let (spelling, datatype) = datatypes::of_property(&ontology.kb, property);
                Self::Values(property, spelling, datatype)
            }
            _ => Self::Other,
        }
    }
}

pub(super) struct Header {
    pub layout: Layout,
    /// The other sheets of a workbook.
    pub unread: Vec<String>,
    pub row: Row,
    pub columns: Vec<Column>,
    /// The column of names, and whether it is one even if a name is missing or repeated.
    pub id: Option<(usize, bool)>,
}

/// A name without its letter case, spaces and punctuation.
pub(super) fn loose(name: &str) -> String {
    composed(name).chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The local name and the labels.
pub(super) fn names_of(ontology: &Ontology, entity: Entity) -> impl Iterator<Item = Cow<'_, str>> {
    let iri = ontology.knowledge_base().iri(entity);
    let labels = ontology.labels.get(iri).into_iter().flatten();
    [local_name(iri)].into_iter().chain(labels.map(|label| label.1.trim().into()))
}

/// The properties and classes, by the headers that may name them.
pub(super) struct Headers<'a> {
    ontology: &'a Ontology,
    by_loose_name: FxHashMap<String, Vec<Entity>>,
}

impl<'a> Headers<'a> {
    pub fn new(ontology: &'a Ontology) -> Self {
        let kb = ontology.knowledge_base();
        let entities = (kb.entities::<DataPropertyId>().map(Entity::from))
            .chain(kb.entities::<PropertyId>().map(Entity::from))
            .chain(kb.entities::<ClassId>().map(Entity::from));
        let mut by_loose_name = FxHashMap::<_, Vec<_>>::default();
        for entity in entities {
            for name in names_of(ontology, entity).map(|it| loose(&it)).filter(|it| !it.is_empty())
            {
                let namesakes = by_loose_name.entry(name).or_default();
                if namesakes.last() != Some(&entity) {
                    namesakes.push(entity);
                }
            }
        }
        Self { ontology, by_loose_name }
    }

    /// What a header may name: as it is written, or else loosely.
    pub fn entities(&self, header: &str) -> Vec<Entity> {
        let namesakes = self.by_loose_name.get(&loose(header));
        if namesakes.is_none() && !header.contains(':') {
            return Vec::new();
        }
        let exact = self.ontology.entity(header, &KINDS);
        exact.map_or_else(|_| namesakes.cloned().unwrap_or_default(), |entity| vec![entity])
    }

    /// A hint at the names that are spelt like a header.
    pub fn suggestion(&self, header: &str) -> Option<String> {
        let header = loose(header);
        let names = || self.by_loose_name.keys().map(String::as_str);
        let within = || names().filter(|it| it.len() >= 3 && header.contains(it)).min();
        let name = similar(&header, names()).first().copied().or_else(within)?;
        Some(self.ontology.short_name(self.by_loose_name[name][0]).into())
    }
}

pub(super) struct Matcher<'a> {
    ontology: &'a Ontology,
    table: &'a Table,
    options: &'a TableOptions,
    pub headers: Headers<'a>,
}

impl<'a> Matcher<'a> {
    pub fn new(ontology: &'a Ontology, table: &'a Table, options: &'a TableOptions) -> Self {
        Self { ontology, table, options, headers: Headers::new(ontology) }
    }

    fn is_header_cell(&self, cell: &str) -> bool {
        let mut given = self.options.map.iter().map(|it| &it.0).chain(&self.options.id);
        !cell.is_empty()
            && (given.any(|name| name.trim().to_lowercase() == cell.to_lowercase())
                || !self.headers.entities(cell).is_empty())
    }

    /// The position of the header among some first rows, and how many of its cells are names. It is
    /// the first row that has a name, and is not much shorter than most, as a title is.
    fn find(&self, rows: &[Row]) -> Option<(usize, usize)> {
        fn cells(row: &Row) -> impl Iterator<Item = &str> {
            (0..row.cells.len()).map(|at| row.cell(at)).filter(|cell| !cell.is_empty())
        }
        let names = |row| cells(row).filter(|cell| self.is_header_cell(cell)).count();
        if self.table.is_exact() {
            return Some((0, names(rows.first()?))).filter(|&(_, names)| names > 0);
        }
        let mut filled: Vec<usize> = rows.iter().map(|row| cells(row).count()).collect();
        filled.sort_unstable();
        let usual = *filled.get(filled.len() / 2)?;
        let long = rows.iter().enumerate().filter(|(_, row)| 2 * cells(row).count() > usual);
        long.map(|(at, row)| (at, names(row))).find(|&(_, names)| names > 0)
    }

    pub fn header(&self) -> Result<Header, ReadError> {
        let layouts = self.table.layouts(self.options)?;
        let mut best: Option<(_, &Layout, Vec<Row>)> = None;
        let (mut fault, mut first_row) = (None, None);
        for layout in &layouts {
            let mut rows = Vec::new();
            let outcome = self.table.read(layout, self.options, &mut |row| {
                rows.push(row);
                if rows.len() < SAMPLE { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            });
            fault = fault.or(outcome.err());
            first_row = first_row.or_else(|| rows.first().cloned());
            let Some((at, names)) = self.find(&rows) else { continue };
            let width = rows[at].width();
            let overlong = rows[at..].iter().filter(|row| row.width() > width).count();
            let merit = (names, width, Reverse(overlong), Reverse(at));
            if best.as_ref().is_none_or(|(most, ..)| merit > *most) {
                best = Some((merit, layout, rows.split_off(at)));
            }
            if matches!(layout, Layout::Sheet(_)) {
                break;
            }
        }
        let Some((_, layout, rows)) = best else {
            return Err(fault.unwrap_or_else(|| self.no_header(first_row)));
        };
        let unread = layouts.iter().filter_map(|other| match (other, layout) {
            (Layout::Sheet(other), Layout::Sheet(read)) if *other != *read => Some(other.clone()),
            _ => None,
        });
        let columns = self.columns(&rows[0], &rows[1..])?;
        let id = self.id(&rows[0], &columns)?;
        Ok(Header {
            layout: layout.clone(),
            unread: unread.collect(),
            row: rows[0].clone(),
            columns,
            id,
        })
    }

    fn no_header(&self, first: Option<Row>) -> ReadError {
        let Some(row) = first else { return self.table.error(0, "the table is empty") };
        let cells = Vec::from_iter(&row.cells).join(",");
        let message = format!(
            "no header names a property or a class of the ontology (the first row is `{}`); say what a column states with --map COLUMN=PROPERTY",
            excerpt(&cells)
        );
        self.table.error(row.line, message)
    }

    fn position(&self, header: &Row, name: &str) -> Result<usize, ReadError> {
        let places = || 0..header.cells.len();
        let exact = places().find(|&at| header.cell(at) == name.trim());
        let caseless =
            || places().find(|&at| header.cell(at).to_lowercase() == name.trim().to_lowercase());
        exact.or_else(caseless).ok_or_else(|| {
            let all = Vec::from_iter(places().map(|at| header.cell(at))).join("`, `");
            let message = format!("there is no column `{}`; the table has `{all}`", excerpt(name));
            self.table.error(header.line, message)
        })
    }

    fn columns(&self, header: &Row, sample: &[Row]) -> Result<Vec<Column>, ReadError> {
        let mut given = FxHashMap::default();
        if let Some(id) = &self.options.id {
            given.insert(self.position(header, id)?, None);
        }
        for (column, name) in &self.options.map {
            let entity = match self.headers.entities(name)[..] {
                _ if name.is_empty() => None,
                [entity] => Some(entity),
                _ => Some(self.ontology.entity(name, &KINDS).map_err(|error| {
                    self.table.error(header.line, format!("column `{}`: {error}", excerpt(column)))
                })?),
            };
            given.insert(self.position(header, column)?, entity);
        }
        let column = |at| {
            let entity =
                given.get(&at).map_or_else(|| self.matched(header, sample, at), |it| Ok(*it));
            Ok(Column::of(self.ontology, entity?))
        };
        (0..header.cells.len()).map(column).collect()
    }

    fn matched(
        &self,
        header: &Row,
        sample: &[Row],
        at: usize,
    ) -> Result<Option<Entity>, ReadError> {
        let name = header.cell(at);
        let mut entities = self.headers.entities(name);
        // A column `hotel` holds the names of hotels, and no degrees.
        let cells = sample.iter().map(|row| row.cell(at));
        let mut cells = cells.filter(|cell| !super::records::is_unknown(cell)).peekable();
        let is_name =
            |cell| numbers::degree(cell).is_none() && numbers::read(cell, Some(false)).is_err();
        if cells.peek().is_some() && cells.all(is_name) {
            entities.retain(|entity| !matches!(entity, Entity::Class(_)));
        }
        if let [_, _, ..] = entities[..] {
            let kb = self.ontology.knowledge_base();
            let message = format!(
                "column `{}` may mean any of {}; choose one with --map",
                excerpt(name),
                Vec::from_iter(entities.iter().map(|&it| kb.iri(it))).join(", ")
            );
            return Err(self.table.error(header.line, message));
        }
        Ok(entities.pop())
    }

    fn id(&self, header: &Row, columns: &[Column]) -> Result<Option<(usize, bool)>, ReadError> {
        if let Some(id) = &self.options.id {
            return Ok(Some((self.position(header, id)?, true)));
        }
        let is_ignored = |at| {
            self.options.map.iter().any(|it| self.position(header, &it.0).is_ok_and(|it| it == at))
        };
        let free = || {
            (0..columns.len()).filter(|&at| matches!(columns[at], Column::Other) && !is_ignored(at))
        };
        let headed = |names: &[&str]| free().find(|&at| names.contains(&&*loose(header.cell(at))));
        let first = (0..columns.len()).find(|&at| !header.cell(at).is_empty());
        let likely = headed(&["name"]).or(free().find(|&at| Some(at) == first));
        Ok(headed(&ID_HEADERS).map(|at| (at, true)).or(likely.map(|at| (at, false))))
    }
}
