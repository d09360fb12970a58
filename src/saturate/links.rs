//! Links between contexts, and what passes along them in either direction.

use super::context::{ContextId, Core, Mode, Origin, Postponed, Saturation, Universal, core_of};
use super::loss::{Cap, Loss};
use super::role_set::{Base, RoleSet};
use crate::normalise::{Form, RoleId, Term};
use smallvec::SmallVec;
use std::rc::Rc;

/// The one successor for some existentials that share functional roles.
pub(super) struct Link {
    /// Empty once another link has taken them over.
    pub existentials: SmallVec<[Term; 2]>,
    /// Roles that the successor demands back, and their loss.
    returned: Vec<(RoleId, Loss)>,
    pub roles: Rc<RoleSet>,
    pub child: Option<ContextId>,
    merged_into: Option<usize>,
    stale: bool,
}

/// A link as its far end knows it.
#[derive(Clone)]
pub(super) struct Parent {
    pub context: ContextId,
    pub link: usize,
    pub roles: Rc<RoleSet>,
    /// The loss of link ⊗ filler.
    loss: Loss,
    /// The loss of the rest of the core before the link, if there is a rest.
    rest: Option<Loss>,
}

impl Parent {
    /// The loss at the parent of what the child passes back with a loss.
    ///
    /// Link and filler share one shortfall, but the rest of the core has crossed the link once
    /// already.
    fn back(&self, loss: Loss) -> Loss {
        let crossing = match self.rest {
            None => self.loss.times(loss.rate.max(1.0)),
            Some(rest) => self.loss.times(loss.rate + 1.0) + rest.times(loss.rate),
        };
        crossing + Loss::fixed(loss.fixed)
    }
}

fn base_of(role: RoleId) -> Base {
    Base::from_slice(&[(role, Cap::default())])
}

impl Saturation<'_> {
    /// Starts a link, which [`Self::connect`] completes.
    ///
    /// ```text
    /// X: ∃R.C
    /// ────────
    /// X →R {C}
    /// ```
    pub fn add_existential(&mut self, id: ContextId, term: Term, role: RoleId) {
        let may_be_known = self.logic.grades_inclusions();
        let known = may_be_known
            .then(|| self[id].links.iter_mut().find(|link| link.existentials.contains(&term)));
        if let Some(link) = known.flatten() {
            link.stale = true;
        } else {
            let (roles, existentials) =
                (self.role_set(base_of(role)), SmallVec::from_slice(&[term]));
            self[id].links.push(Link {
                existentials,
                returned: Vec::new(),
                roles,
                child: None,
                merged_into: None,
                stale: true,
            });
        }
        self.relink_later(id);
    }

    /// Records a universal, and applies the rules for the links that it can cross.
    pub fn add_universal(&mut self, id: ContextId, universal: Universal) {
        self[id].universals.push(universal);
        let mut affected = false;
        for link in self[id]
            .links
            .iter_mut()
            .filter(|link| !link.stale && link.roles.slack(universal.role).is_some())
        {
            (link.stale, affected) = (true, true);
        }
        if affected {
            self.relink_later(id);
        }
        for index in 0..self[id].parents.len() {
            if self[id].parents[index].roles.slack(universal.role.inverse()).is_some() {
                self.pass_back(&self[id].parents[index].clone(), universal);
            }
        }
    }

    /// Passes a universal from a child to its parent.
    ///
    /// ```text
    /// X →R Y   Y: ∀S.C   [R⁻ ⊑ S]
    /// ───────────────────────────
    /// X: C
    /// ```
    fn pass_back(&mut self, parent: &Parent, universal: Universal) {
        if let Some(slack) = parent.roles.slack(universal.role.inverse()) {
            let origin = if self.choosing { Origin::Told } else { universal.origin };
            let loss = if universal.ignores_link {
                universal.loss
            } else {
                self.back(parent, universal.loss).with(slack, self.logic)
            };
            self.derive(parent.context, universal.target, loss, origin);
        }
    }

    fn back(&self, parent: &Parent, loss: Loss) -> Loss {
        if self.counts_premises() {
            parent.back(loss)
        } else {
            Loss::fixed(parent.loss.fixed).with(loss.fixed, self.logic)
        }
    }

    /// An element has no successor that is ⊥.
    ///
    /// ```text
    /// X →R Y   Y: ⊥
    /// ─────────────
    /// X: ⊥
    /// ```
    pub fn refute(&mut self, id: ContextId, loss: Loss) {
        self[id].insufficient = true;
        if self.mode == Mode::Model {
            return;
        }
        for index in 0..self[id].parents.len() {
            let parent = self[id].parents[index].clone();
            self.derive(parent.context, Term::BOTTOM, self.back(&parent, loss), Origin::Told);
        }
    }

    /// Brings the stale links of a context up to date.
    pub fn relink(&mut self, id: ContextId) {
        for index in 0..self[id].links.len() {
            if self[id].links[index].stale && self[id].links[index].merged_into.is_none() {
                self.merge_functional(id, index);
                self[id].links[index].stale = false;
                self.connect(id, index);
            }
        }
    }

    fn parts(&self, existential: Term) -> Option<(RoleId, Term)> {
        if let Form::Some(role, filler) = *self.terms.form(existential) {
            Some((role, filler))
        } else {
            None
        }
    }

    /// Merges a link with those that share a functional role with it.
    ///
    /// ```text
    /// X →R {C}   X →S {D}   [R ⊑ F, S ⊑ F, F functional]
    /// ──────────────────────────────────────────────────
    /// X →R,S {C, D}
    /// ```
    fn merge_functional(&mut self, id: ContextId, index: usize) {
        loop {
            let link = &self[id].links[index];
            if link.existentials.len() + link.returned.len() > 1 {
                self[id].links[index].roles = self.role_set(self.base(id, link, 1.0));
            }
            let links = &mut self[id].links;
            let functional = links[index].roles.functional.clone();
            if functional.is_empty() {
                return;
            }
            let shares_functional_role = |&other: &usize| {
                other != index
                    && links[other].merged_into.is_none()
                    && links[other].roles.functional.iter().any(|role| functional.contains(role))
            };
            let Some(other) = (0..links.len()).find(shares_functional_role) else {
                return;
            };
            let (existentials, returned) = (
                std::mem::take(&mut links[other].existentials),
                std::mem::take(&mut links[other].returned),
            );
            (links[other].merged_into, links[other].child) = (Some(index), None);
            links[index].existentials.extend(existentials);
            links[index].returned.extend(returned);
        }
    }

    /// What a loss is beyond a link of this loss, where cores keep their losses.
    fn cap(&self, loss: f64, level: f64) -> Cap {
        if self.logic.caps_inclusions() { Cap::beyond(loss, level) } else { Cap::default() }
    }

    /// The roles that a link is made for, beyond a loss that they all have.
    fn base(&self, id: ContextId, link: &Link, level: f64) -> Base {
        let own = (link.existentials.iter())
            .filter_map(|term| Some((self.parts(*term)?.0, self[id].facts[term])));
        let all = own.chain(link.returned.iter().copied());
        all.map(|(role, loss)| (role, self.cap(loss.fixed, level))).collect()
    }

    /// A proof needs every existential of a link to be above 0; a model meets the highest. Under
    /// Gödel logic both take the highest, and the others have caps. Links of all degrees then share
    /// a successor, unless it can raise them.
    fn loss_of(&self, id: ContextId, link: &Link) -> Loss {
        let losses = link.existentials.iter().map(|term| self[id].facts[term]);
        let is_raised = link.roles.crisp || link.roles.inverse_functional;
        match self.mode {
            _ if self.logic.caps_inclusions() && is_raised => Loss::NONE,
            _ if self.logic.caps_inclusions() => {
                Loss::fixed(losses.map(|loss| loss.fixed).fold(1.0, f64::min))
            }
            Mode::Proof => losses
                .chain(link.returned.iter().map(|&(_, loss)| loss))
                .fold(Loss::NONE, |sum, loss| sum + loss),
            Mode::Model if link.roles.crisp || !link.returned.is_empty() => Loss::NONE,
            Mode::Model => Loss::fixed(losses.map(|loss| loss.fixed).fold(1.0, f64::min)),
        }
    }

    /// Finds the context for the far end of a link, and exchanges what the two owe each other.
    ///
    /// ```text
    /// X →R Y   [R ⊑ S, C is the domain of S]
    /// ──────────────────────────────────────
    /// X: C
    /// ```
    fn connect(&mut self, id: ContextId, index: usize) {
        let link = &self[id].links[index];
        let (loss, existentials) = (self.loss_of(id, link), link.existentials.clone());
        if self.logic.caps_inclusions()
            && (existentials.len() > 1 || link.roles.crisp || link.roles.inverse_functional)
        {
            self[id].links[index].roles = self.role_set(self.base(id, link, loss.fixed));
        }
        let roles = Rc::clone(&self[id].links[index].roles);
        let cap_of = |term| self.cap(self[id].facts[term].fixed, loss.fixed);
        let mut core: Core = existentials
            .iter()
            .filter_map(|term| Some((self.parts(*term)?.1, cap_of(term), Origin::Told)))
            .collect();
        for &(term, slack, origin) in &roles.ends[0] {
            self.derive(id, term, loss.with(slack, self.logic), origin);
        }
        self.postponed.extend(roles.absorbed.iter().map(|&term| (id, Postponed::Absorbed(term))));
        self[id].insufficient |= roles.too_complex;
        if roles.roles.iter().any(|&(role, _)| self.rules.roles.is_data(role)) {
            return;
        }
        let rest = self.complete_core(id, &roles, loss, &mut core);
        if self.counts_premises() && (rest.is_some() || existentials.len() > 1) {
            // What follows from one filler alone loses less on the way back.
            for (term, (role, filler)) in existentials
                .iter()
                .filter_map(|&term| Some((term, self.parts(term)?)))
                .collect::<Vec<_>>()
            {
                let child = self.context(core_of(filler));
                let roles = self.role_set(base_of(role));
                let loss = self[id].facts[&term];
                roles.ends[0].iter().for_each(|&(end, slack, origin)| {
                    self.derive(id, end, loss + Loss::fixed(slack), origin)
                });
                self.add_parent(
                    child,
                    Parent { context: id, link: index, roles, loss, rest: None },
                );
            }
        }
        let child = self.context(core);
        self[id].links[index].child = Some(child);
        self.add_parent(
            child,
            Parent { context: id, link: index, roles: Rc::clone(&roles), loss, rest },
        );
        if roles.functional.is_empty() {
            return;
        }
        for parent in 0..self[id].parents.len() {
            if self[id].parents[parent].roles.inverse_functional {
                self.merge_with_parent(&self[id].parents[parent].clone(), id, index);
            }
        }
    }

    /// Adds what ranges and universals give the far end, and returns the worst of their losses.
    ///
    /// ```text
    /// X →R {C}   X: ∀S.D   [R ⊑ S]    X →R {C}   [R ⊑ S, D is the range of S]
    /// ────────────────────────────    ───────────────────────────────────────
    /// X →R {C, D}                     X →R {C, D}
    /// ```
    fn complete_core(
        &self,
        id: ContextId,
        roles: &RoleSet,
        link: Loss,
        core: &mut Core,
    ) -> Option<Loss> {
        debug_assert!(!core.is_empty(), "a link has an existential");
        let alone = self.by_core.get(&Core::from_slice(&core[..1])).filter(|_| !self.choosing);
        let ranges =
            roles.ends[1].iter().map(|&(term, slack, origin)| (term, Loss::fixed(slack), origin));
        let universals = self[id].universals.iter().filter_map(|universal| {
            let slack = roles.slack(universal.role)?;
            let slack = if universal.ignores_link { 0.0 } else { slack };
            Some((universal.target, universal.loss.with(slack, self.logic), universal.origin))
        });
        let mut rest = None;
        for (term, loss, origin) in ranges.chain(universals) {
            // What the filler implies anyway would only make one more context of the same kind.
            let (cap, across) =
                (self.cap(loss.fixed, link.fixed), link.with(loss.fixed, self.logic).fixed);
            let implied = alone
                .and_then(|&alone| self[alone].facts.get(&term))
                .is_some_and(|known| known.subsumption() >= 1.0 - cap.loss());
            if term != Term::TOP && !implied && !Loss::fixed(across).is_void() {
                // In a model the core may be more than a weak link has made true.
                let is_model = self.mode == Mode::Model || self.logic.caps_inclusions();
                let raised = is_model && across > cap.loss();
                core.push((term, cap, if raised { Origin::Told } else { origin }));
                rest = Some(loss.max(rest.unwrap_or_default()));
            }
        }
        core.sort();
        core.dedup_by_key(|&mut (term, ..)| term);
        rest
    }

    /// Records a link at its far end, and applies the rules that lead back along it.
    fn add_parent(&mut self, child: ContextId, parent: Parent) {
        for index in 0..self[child].universals.len() {
            self.pass_back(&parent, self[child].universals[index]);
        }
        if let Some(&loss) =
            self[child].facts.get(&Term::BOTTOM).filter(|_| self.mode == Mode::Proof)
        {
            self.derive(parent.context, Term::BOTTOM, self.back(&parent, loss), Origin::Told);
        }
        if parent.roles.inverse_functional {
            for index in 0..self[child].links.len() {
                self.merge_with_parent(&parent, child, index);
            }
        }
        self[child].parents.push(parent);
    }

    /// If the parent is the child's one neighbour by a functional role, it is the witness.
    ///
    /// ```text
    /// X →R Y   Y: ∃S.C   [R⁻ ⊑ F, S ⊑ F, F functional]
    /// ────────────────────────────────────────────────
    /// X: C   X →R,S⁻ Y
    /// ```
    fn merge_with_parent(&mut self, parent: &Parent, child: ContextId, index: usize) {
        let link = &self[child].links[index];
        let leads_to_parent = |role: &RoleId| {
            parent.roles.slack(role.inverse()).is_some_and(|it| self.rules.roles.keeps_positive(it))
        };
        if link.existentials.is_empty() || !link.roles.functional.iter().any(leads_to_parent) {
            return;
        }
        let loss = self.loss_of(child, link);
        let loss = if self.mode == Mode::Proof { self.back(parent, loss) } else { loss };
        let has_caps = self.logic.caps_inclusions();
        debug_assert!(!has_caps || parent.loss == Loss::NONE, "the child has its true degrees");
        let loss_for = |own: Loss| if has_caps { own } else { loss };
        let part_of = |term: &Term| Some((self.parts(*term)?, loss_for(self[child].facts[term])));
        let parts: Vec<((RoleId, Term), Loss)> =
            link.existentials.iter().filter_map(part_of).collect();
        let returned: Vec<(RoleId, Loss)> = (parts.iter().map(|&((role, _), loss)| (role, loss)))
            .chain(link.returned.iter().map(|&(role, own)| (role, loss_for(own))))
            .collect();
        for ((_, filler), loss) in parts {
            self.derive(parent.context, filler, loss, Origin::Told);
        }
        let (is_model, mut own) = (self.mode == Mode::Model, parent.link);
        let links = &mut self[parent.context].links;
        while let Some(merged_into) = links[own].merged_into {
            own = merged_into;
        }
        let link = &mut links[own];
        for (role, loss) in returned.into_iter().map(|(role, loss)| (role.inverse(), loss)) {
            let allowed = if has_caps { loss.fixed } else { 0.0 };
            // A model also raises a weak link to what the child needs.
            let needed = link.roles.slack(role).is_none_or(|slack| slack > allowed)
                || (is_model && parent.loss.fixed > 0.0);
            let is_known = |&(known, old): &(RoleId, Loss)| {
                known == role && (!has_caps || old.fixed <= allowed)
            };
            if needed && !link.returned.iter().any(is_known) {
                link.returned.push((role, loss));
                link.stale = true;
            }
        }
        if link.stale {
            self.relink_later(parent.context);
        }
    }
}
