//! The integer program behind number restrictions: how many elements of each type meet some lower
//! and some upper bounds.

use super::milp::Solvers;

/// The bounds that an element counts towards.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct ElementType {
    pub lower: Vec<bool>,
    pub upper: Vec<bool>,
}

impl ElementType {
    /// Whether it counts towards every lower bound that `other` does, and towards no further upper one.
    pub fn dominates(&self, other: &Self) -> bool {
        let includes = |big: &[bool], small: &[bool]| big.iter().zip(small).all(|(a, b)| a >= b);
        includes(&self.lower, &other.lower) && includes(&other.upper, &self.upper)
    }
}

/// A covering problem with capacities. Any number of elements of each type may be taken.
#[derive(Clone, Debug)]
pub(crate) struct Covering {
    /// One that is 0 or less asks for nothing.
    pub lower: Vec<i64>,
    /// `None` for one that is left out.
    pub upper: Vec<Option<i64>>,
    pub types: Vec<ElementType>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Covered {
    /// The number of elements of each type.
    By(Vec<u32>),
    Infeasible,
    Unknown,
}

impl Covering {
    /// A solution, if taking the most useful type again and again finds one.
    pub fn greedy(&self) -> Option<Vec<u32>> {
        let (mut lower, mut upper) = (self.lower.clone(), self.upper.clone());
        let mut taken = vec![0; self.types.len()];
        while lower.iter().any(|&missing| missing > 0) {
            let offer = |(index, it): (usize, &ElementType)| {
                let served = || selected(&lower, &it.lower).filter(|&missing| missing > 0);
                let room = || selected(&upper, &it.upper).flatten();
                let number = served().min()?.min(room().min().unwrap_or(i64::MAX));
                let cost = room().count();
                (number > 0)
                    .then(|| ((cost > 0, std::cmp::Reverse(served().count()), cost, index), number))
            };
            let ((.., index), number) = self.types.iter().enumerate().filter_map(offer).min()?;
            taken[index] += number as u32;
            let it = &self.types[index];
            lower.iter_mut().zip(&it.lower).filter(|(_, on)| **on).for_each(|(n, _)| *n -= number);
            for (room, _) in upper.iter_mut().zip(&it.upper).filter(|(_, on)| **on) {
                *room = room.map(|room| room - number);
            }
        }
        upper.iter().flatten().all(|&room| room >= 0).then_some(taken)
    }

    pub fn solve(&self, solvers: &Solvers) -> Covered {
        if let Some(taken) = self.greedy() {
            Covered::By(taken)
        } else if self.is_refuted_by_a_clique() {
            Covered::Infeasible
        } else {
            solvers.cover(self)
        }
    }

    /// An infeasible problem with as few of its bounds as keep it so.
    pub fn core(mut self, solvers: &Solvers) -> Self {
        for row in (0..self.lower.len()).rev() {
            let bound = std::mem::replace(&mut self.lower[row], 0);
            if bound > 0 && self.solve(solvers) != Covered::Infeasible {
                self.lower[row] = bound;
            }
        }
        for row in (0..self.upper.len()).rev() {
            let bound = self.upper[row].take();
            if bound.is_some() && self.solve(solvers) != Covered::Infeasible {
                self.upper[row] = bound;
            }
        }
        self
    }

    pub(super) fn is_solved_by(&self, taken: &[u32]) -> bool {
        let total = |counts: &dyn Fn(&ElementType) -> bool| -> i64 {
            self.types
                .iter()
                .zip(taken)
                .filter(|(it, _)| counts(it))
                .map(|(_, &n)| i64::from(n))
                .sum()
        };
        let mut upper = self.upper.iter().enumerate();
        self.lower.iter().enumerate().all(|(row, &bound)| total(&|it| it.lower[row]) >= bound)
            && upper
                .all(|(row, bound)| bound.is_none_or(|bound| total(&|it| it.upper[row]) <= bound))
    }

    /// Whether some lower bounds that share no type add up to more than an upper one allows.
    fn is_refuted_by_a_clique(&self) -> bool {
        let has_room =
            |it: &&ElementType| selected(&self.upper, &it.upper).flatten().all(|n| n > 0);
        let usable: Vec<&ElementType> = self.types.iter().filter(has_room).collect();
        let servers = |row: usize| usable.iter().filter(move |it| it.lower[row]);
        let mut rows: Vec<usize> =
            (0..self.lower.len()).filter(|&row| self.lower[row] > 0).collect();
        rows.sort_by_key(|&row| std::cmp::Reverse(self.lower[row]));
        let overflows = |(upper, room): (usize, &Option<i64>)| {
            let mut clique: Vec<usize> = Vec::new();
            for &row in &rows {
                if servers(row)
                    .all(|it| it.upper[upper] && clique.iter().all(|&old| !it.lower[old]))
                {
                    clique.push(row);
                }
            }
            room.is_some_and(|room| clique.iter().map(|&row| self.lower[row]).sum::<i64>() > room)
        };
        rows.iter().any(|&row| servers(row).next().is_none())
            || self.upper.iter().enumerate().any(overflows)
    }
}

fn selected<'a, T: Copy>(bounds: &'a [T], on: &'a [bool]) -> impl Iterator<Item = T> + 'a {
    bounds.iter().zip(on).filter(|(_, on)| **on).map(|(&bound, _)| bound)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Three lower bounds of `each`, of which a type serves any two, under one upper bound.
    fn pairs(each: i64, most: i64) -> Covering {
        let without =
            |row| ElementType { lower: (0..3).map(|it| it != row).collect(), upper: vec![true] };
        Covering {
            lower: vec![each; 3],
            upper: vec![Some(most)],
            types: (0..3).map(without).collect(),
        }
    }

    #[test]
    fn types_that_overlap_need_half_as_many_elements() {
        let solvers = Solvers::default();
        assert_eq!(pairs(1000, 1500).solve(&solvers), Covered::By(vec![500; 3]));
        assert_eq!(pairs(1000, 1499).solve(&solvers), Covered::Infeasible);
    }

    #[test]
    fn a_core_keeps_only_the_bounds_that_clash() {
        let core = Covering { lower: vec![1, 9, 1], ..pairs(0, 8) }.core(&Solvers::default());
        assert_eq!((core.lower, core.upper), (vec![0, 9, 0], vec![Some(8)]));
    }
}
