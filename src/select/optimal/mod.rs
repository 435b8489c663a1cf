//! Exact subset selection.
//!
//! `pool` finds a good subset and the boxes that matter. A [`Proof`] then shows that no subset is
//! within a target just under the best value, or finds one that is. It has two provers: a branch and
//! bound on the linear relaxation of the paper's integer programme, and for the square an
//! [`enumeration`]. Each is far the quicker on some instances, so there both run.

mod enumeration;
mod proof;
mod relaxation;
mod simplex;
mod subproblem;
#[cfg(test)]
mod tests;
mod tree;

use serde::{Deserialize, Serialize};

use self::enumeration::Enumeration;
pub(crate) use self::proof::{Proof, least_possible};
pub(crate) use self::subproblem::Knowledge;
use self::subproblem::Subproblem;
use self::tree::Tree;
use super::ground::{Candidate, Ground};
use super::judge::Judge;
use crate::discrepancy::{Method, Stop};
use crate::rng::Rng;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
enum Prover {
    Relaxation,
    Enumeration,
}

/// A part of a proof that a lane can work on alone: is any of these subsets within the target?
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Portion {
    prover: Prover,
    target: f64,
    open: Vec<Subproblem>,
    /// Roughly the nanoseconds after which to hand the rest back.
    effort: u64,
}

/// What came of a portion.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Findings {
    /// A subset within the target, measured.
    pub(crate) found: Option<Candidate>,
    pub(crate) nodes: u64,
    /// Any other such subset is in one of these subproblems.
    rest: Portion,
    effort: u64,
    learned: Knowledge,
}

impl Portion {
    /// Searches until it finds a subset, has used its effort, or is stopped.
    pub(crate) fn search(mut self, ground: &Ground, known: &Knowledge, stop: Stop) -> Findings {
        match self.prover {
            Prover::Relaxation => {
                let mut tree = Tree::new(ground, known, self.target, stop);
                let found = tree.search(&mut self.open, self.effort);
                let (nodes, effort) = (tree.nodes, tree.effort());
                Findings { found, nodes, rest: self, effort, learned: tree.learned }
            }
            Prover::Enumeration => {
                let mut enumeration = Enumeration::new(ground, self.target, stop);
                let found = enumeration.search(&mut self.open, self.effort).map(|rows| {
                    let subset = ground.subset(&ground.mask(rows));
                    let mut judge = Judge::new(Method::Branch, Rng::new(0, 0));
                    let worst = judge.measure(&subset, 0.0, f64::INFINITY, &|| false).worst;
                    ground.candidate(&subset, &worst, true)
                });
                let (nodes, learned) = (enumeration.nodes, Knowledge::default());
                let effort = nodes * enumeration.node_effort();
                Findings { found, nodes, rest: self, effort, learned }
            }
        }
    }
}
