//! Links between individuals, and the restrictions and counts over them.

use super::agenda::{Agenda, Draft, Goal, Known, Object};
use super::formula::{Formula, denoised};
use super::operands::implication;
use super::sources::PropertyOrigin;
use super::{Inference, Side};
use crate::kb::{
    Atom, Axiom, Comparison, Concept, Connective, DataRange, Entity, IndividualId, Role,
};

/// Whether a restriction is existential, and the side of the bound that is sought.
pub(super) type Sought = (bool, Side);

impl Agenda<'_> {
    pub(super) fn find_links(&mut self, a: IndividualId, role: Role) {
        let sources = self.sources;
        for &(position, b) in sources.links.of((a, role)) {
            let draft = Draft::new(Inference::Assertion, self.degree(position), &[]);
            self.offer(draft.by([position]).to(Object::Individual(b)));
        }
        for &origin in sources.properties.of(role.property.into()) {
            match origin {
                PropertyOrigin::Axiom(position, axiom) => self.links_by(a, role, position, axiom),
                PropertyOrigin::Rule(position, rule, Atom::Related(head, x, y)) => {
                    let (own, other) = if *head == role { (x, y) } else { (y, x) };
                    self.apply_rule(position, rule, (own, a), Some(other));
                }
                PropertyOrigin::Rule(..) => {}
                PropertyOrigin::Restriction(concept) => self.links_in(a, role, concept),
            }
        }
        self.offer_of_same(a, |other| Goal::Links(other, role));
    }

    fn links_by(&mut self, a: IndividualId, role: Role, position: usize, axiom: &Axiom) {
        // An axiom about the inverse of the role is read backwards.
        let mut include = |inference, path: &[Role], sup: Role| {
            let backwards = path.iter().rev().map(|it| it.inverse());
            let path = if sup == role { path.to_vec() } else { backwards.collect() };
            for (b, links) in self.paths(a, &path) {
                let draft = if axiom.is_graded() {
                    self.included(inference, position, &links)
                } else {
                    Draft::new(inference, self.and(&links), &links).by([position])
                };
                self.offer(draft.to(Object::Individual(b)));
            }
        };
        if let Axiom::RoleInclusion(sub, sup) = *axiom {
            include(Inference::Inclusion, &[sub], sup);
        } else if let Axiom::RoleEquivalence(all) = axiom {
            for &sup in all.iter().filter(|it| it.property == role.property) {
                let others = all.iter().filter(|&&sub| sub != sup);
                others.for_each(|&sub| include(Inference::Inclusion, &[sub], sup));
            }
        } else if let Axiom::Chain(path, sup) = axiom {
            include(Inference::Chain, path, *sup);
        } else if let Axiom::Transitive(_) = axiom {
            include(Inference::Chain, &[role, role], role);
        } else if let Axiom::Reflexive(_) = axiom {
            let draft = Draft::new(Inference::Assertion, self.degree(position), &[]);
            self.offer(draft.by([position]).to(Object::Individual(a)));
        } else if let Axiom::ModifiedRole(_, modifier, property) = *axiom {
            for (b, link) in self.links(a, Role { property, ..role }) {
                let any = Known { degree: 1.0, step: None };
                let bound = |_: &mut Self, side| if side == Side::Lower { link } else { any };
                if let Some((formula, premises)) = self.modified(modifier, Side::Lower, bound) {
                    let draft = Draft::new(Inference::Inclusion, formula, &premises);
                    self.offer(draft.by([position]).to(Object::Individual(b)));
                }
            }
        }
    }

    /// The strongest path along the roles to each individual that it reaches.
    fn paths(&mut self, a: IndividualId, roles: &[Role]) -> Vec<(IndividualId, Vec<Known>)> {
        let mut paths = vec![(a, Vec::new())];
        for &role in roles {
            let mut longer = Vec::new();
            for (end, path) in paths.iter().take(self.budget) {
                let links = self.links(*end, role).into_iter();
                longer.extend(links.map(|(b, link)| (b, [path, &[link][..]].concat())));
            }
            let strength = |path: &[Known]| self.and(path).value();
            longer.sort_by(|x, y| x.0.cmp(&y.0).then(strength(&y.1).total_cmp(&strength(&x.1))));
            longer.dedup_by_key(|it| it.0);
            paths = longer;
        }
        paths
    }

    /// The links that `R value b` and `R Self` state.
    fn links_in(&mut self, a: IndividualId, role: Role, concept: &Concept) {
        let mut pairs = Vec::new();
        if let Concept::HasSelf(_) = concept {
            pairs.push((a, a));
        } else if let Concept::Some(stated, filler) = concept
            && let Concept::Nominal(b) = **filler
        {
            if *stated == role {
                pairs.push((a, b));
            } else if a == b {
                pairs.extend(self.sources.individuals.iter().take(self.budget).map(|&x| (x, x)));
            }
        }
        for (member, other) in pairs {
            let premise = self.member(member, concept, Side::Lower);
            let draft = Draft::new(Inference::Decomposition, premise, &[premise]);
            self.offer(draft.to(Object::Individual(other)));
        }
    }

    /// The statement that says so, if this axiom about the property is stated.
    pub(super) fn stated(&self, property: impl Into<Entity>, wanted: &Axiom) -> Option<usize> {
        self.sources.properties.of(property.into()).iter().find_map(|origin| match *origin {
            PropertyOrigin::Axiom(position, axiom) if axiom == wanted => Some(position),
            _ => None,
        })
    }

    /// The bound that one neighbour gives a restriction. It raises `some` and lowers `only`; for
    /// the opposite bounds it must be the only one, by the statement that is given.
    pub(super) fn offer_witness(
        &mut self,
        sought: Sought,
        (link, filler): (Known, Known),
        (degree, functional): (Formula, Option<usize>),
    ) {
        let (formula, statement) = match sought {
            (true, Side::Lower) => {
                let t_norm = self.logic.conjunction(Connective::Logic);
                (Formula::and(t_norm, [link.into(), degree]), None)
            }
            (false, Side::Upper) if link.degree == 1.0 => (degree, None),
            (false, Side::Upper) if !self.logic.has_dual_quantifiers() => {
                (implication(self.logic.universal_implication(), link.degree, degree.value()), None)
            }
            (false, Side::Upper) => {
                let absent = Formula::from(link).negated(self.logic.negation());
                (Formula::or(self.logic.conjunction(Connective::Logic), [absent, degree]), None)
            }
            _ if functional.is_some() => (degree, functional),
            _ => return,
        };
        self.offer(Draft::new(Inference::Evaluation, formula, &[link, filler]).by(statement));
    }

    pub(super) fn quantify(
        &mut self,
        a: IndividualId,
        role: Role,
        filler: &Concept,
        sought: Sought,
    ) {
        let functional = self.stated(role.property, &Axiom::Functional(role));
        if functional.is_none() && sought.0 != (sought.1 == Side::Lower) {
            return;
        }
        for (b, link) in self.links(a, role) {
            let known = self.member(b, filler, sought.1);
            self.offer_witness(sought, (link, known), (known.into(), functional));
        }
    }

    pub(super) fn count(&mut self, a: IndividualId, count: usize, role: Role, filler: &Concept) {
        let links = self.links(a, role).into_iter();
        let all = links.map(|(b, link)| (b, [link, self.member(b, filler, Side::Lower)])).collect();
        self.offer_count(count, all, |agenda, &b, &c| agenda.difference(b, c));
    }

    /// Takes the strongest neighbours that are known to differ, and offers the least of them.
    pub(super) fn offer_count<T>(
        &mut self,
        count: usize,
        mut all: Vec<(T, [Known; 2])>,
        difference: impl Fn(&Self, &T, &T) -> Option<Option<usize>>,
    ) {
        all.sort_by(|x, y| self.and(&y.1).value().total_cmp(&self.and(&x.1).value()));
        let (mut taken, mut statements) = (Vec::<(T, [Known; 2])>::new(), Vec::new());
        for next in all {
            if taken.len() == count {
                break;
            }
            let differences: Option<Vec<_>> =
                taken.iter().map(|it| difference(self, &it.0, &next.0)).collect();
            if let Some(differences) = differences {
                statements.extend(differences.into_iter().flatten());
                taken.push(next);
            }
        }
        if taken.len() == count {
            statements.sort_unstable();
            statements.dedup();
            let least = Formula::Minimum(taken.iter().map(|it| self.and(&it.1)).collect());
            let premises: Vec<_> = taken.iter().flat_map(|it| it.1).collect();
            self.offer(Draft::new(Inference::Evaluation, least, &premises).by(statements));
        }
    }

    /// The least degree of the quantifier from the known sum up to the greatest possible one.
    pub(super) fn sigma_count(
        &mut self,
        a: IndividualId,
        role: Role,
        filler: &Concept,
        individuals: &[IndividualId],
        quantifier: &DataRange,
    ) {
        let (mut premises, mut sum) = (Vec::new(), 0.0);
        for &b in individuals {
            let pair = [self.link(a, role, b), self.member(b, filler, Side::Lower)];
            sum += self.and(&pair).value();
            premises.extend(pair);
        }
        let sum = denoised(sum);
        let ends = [(Comparison::AtLeast, sum), (Comparison::AtMost, individuals.len() as f64)];
        let sums = DataRange::And(ends.map(|(op, end)| DataRange::Compare(op, end.into())).into());
        let least = self.inclusion(&sums, quantifier);
        premises.push(least);
        self.offer(Draft::new(Inference::Evaluation, least, &premises));
    }
}
