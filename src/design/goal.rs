//! What a set is made for, and what follows from that.

use crate::named::named_enum;

named_enum! {
    /// What a set should be good for.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Goal("goal") {
        /// The lowest star discrepancy: for worst-case guarantees, records and the paper. Such a set
        /// leans on one corner of the cube, and integrates ordinary functions poorly.
        #[default]
        Star = "star",
        /// A low star discrepancy, even axes and low errors on integrals: for integration and experiments.
        Balanced = "balanced",
        /// For fitting a model: runs keep apart, and reach towards the edges. A subset covers where
        /// the candidates are, whatever their density.
        Model = "model",
        /// For subsets only: rows that stand for all the candidates, with their density.
        Represent = "represent",
    }
}

/// All that differs from goal to goal. Code elsewhere asks this, and never compares goals.
pub struct Behaviour {
    /// Sets are searched for and compared by their star discrepancy, which only the cube has.
    pub minimises_discrepancy: bool,
    /// A subset should be even in the whole cube, wherever the candidates lie.
    pub aims_at_cube: bool,
    /// Runs keep apart and reach for the edges, whatever the density.
    pub spreads_to_edges: bool,
    /// It applies only to rows that are chosen from a table, whose results count as columns too.
    pub needs_table: bool,
    /// Its name on a button.
    pub title: &'static str,
    /// What runs with it are for, as a menu's entry.
    pub purpose: &'static str,
    /// What it does to a plan's runs.
    pub effect_on_runs: &'static str,
    /// What it does to points in the cube.
    pub effect_on_points: &'static str,
    /// The clause of a recipe for annealing a hypercube.
    pub swaps: &'static str,
}

impl Goal {
    pub(crate) fn behaviour(self) -> Behaviour {
        const BALANCED_SWAPS: &str = "swapped coordinates between points, to lower the star and \
            centred discrepancies and the error on integrals";
        match self {
            Self::Star => Behaviour {
                minimises_discrepancy: true,
                aims_at_cube: true,
                spreads_to_edges: false,
                needs_table: false,
                title: "Star",
                purpose: "A worst-case bound",
                effect_on_runs: "The star discrepancy comes first, as for guarantees and records.",
                effect_on_points: "Star is for worst-case guarantees, records and the paper. For \
                    integration and experiments, choose balanced.",
                swaps: "swapped coordinates between points, to lower the star discrepancy",
            },
            Self::Balanced => Behaviour {
                minimises_discrepancy: false,
                aims_at_cube: true,
                spreads_to_edges: false,
                needs_table: false,
                title: "Balanced",
                purpose: "Exploring evenly",
                effect_on_runs: "Every factor and every pair is covered evenly. Also best for averages.",
                effect_on_points: "Balanced is for integration and experiments: even on every axis, \
                    and still low in star discrepancy.",
                swaps: BALANCED_SWAPS,
            },
            Self::Model => Behaviour {
                minimises_discrepancy: false,
                aims_at_cube: false,
                spreads_to_edges: true,
                needs_table: false,
                title: "Model",
                purpose: "Fitting a model",
                effect_on_runs: "Runs keep apart and reach towards the edges, where a model is least sure.",
                effect_on_points: "Model takes points that keep apart and reach the edges, for \
                    fitting a model.",
                swaps: "swapped coordinates between points to spread them, and stretched each axis \
                    towards its ends",
            },
            Self::Represent => Behaviour {
                minimises_discrepancy: false,
                aims_at_cube: false,
                spreads_to_edges: false,
                needs_table: true,
                title: "Represent",
                purpose: "Standing for the table",
                effect_on_runs: "More rows are taken where the table has more, so that their \
                    averages match its own.",
                effect_on_points: "Represent takes more points where the set has more, so that they \
                    stand for it.",
                swaps: BALANCED_SWAPS,
            },
        }
    }

    /// The advice for a goal that aims at the cube, where the candidates do not fill it.
    pub(crate) fn misfit(self) -> String {
        format!(
            "the candidates do not fill their ranges evenly, so the {self} goal favours rows on their \
             rim: the goal represent gives rows that stand for them all, and model rows to fit a model to"
        )
    }
}
