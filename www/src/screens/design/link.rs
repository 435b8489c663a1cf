//! Links that carry a plan's factors and runs. A table's other columns stay with its owner.

use stardisc::PointSet;
use stardisc::internal::{FactorExt, GoalExt};
use stardisc::plan::Factor;

use super::plan::Plan;
use super::settings::{FACTORS, PARTS, RUNS, Task, WHERE};
use super::typed::Typed;
use crate::platform::fragment::Fragment;
use crate::runs::link::{MOST_CHARACTERS, decode_points, encode_points};
use crate::runs::settings::GOAL;

/// What a link can hold besides settings.
pub(super) const EXTRAS: [&str; 5] = ["view", "v", "task", "points", "run"];

/// The factors with nothing left to a table, and no rounding, which earlier runs need not follow.
pub(super) fn standalone(factors: &[Factor]) -> Option<String> {
    let specs = factors.iter().map(Factor::unrounded).collect::<Option<_>>()?;
    Some(Typed { specs, conditions: Vec::new() }.factor_lines())
}

/// The error says why there can be none.
pub(super) fn to_plan(plan: &Plan) -> Result<Fragment, &'static str> {
    let (given, setup, points) = (&plan.inputs.given, &plan.inputs.setup, plan.runs());
    let settings = match &given.source {
        None => given.settings.clone(),
        Some(_) => {
            let factors = standalone(setup.factors());
            let factors = factors.ok_or("Ranks need their table, so share the file instead.")?;
            let space =
                Fragment::default().and(FACTORS, factors).and(WHERE, given.typed.condition_lines());
            space
                .and(RUNS, points.len())
                // Earlier runs have parts of their own, which a link's list of shares could not say.
                .and(
                    PARTS,
                    given
                        .settings
                        .get(PARTS.0.name)
                        .filter(|_| given.task == Task::Choose)
                        .unwrap_or_default()
                        .to_string(),
                )
                .and(GOAL, Some(setup.goal()).filter(|goal| !goal.behaviour().needs_table))
        }
    }
    .given();
    let link: Fragment =
        [("view", "design"), ("v", "1")].into_iter().chain(settings.pairs()).collect();
    // Without this, a plan that is all one mixture would open with the example's factors.
    let link = link.with(FACTORS.0.name, settings.get(FACTORS.0.name).unwrap_or_default());
    let link = link.with("points", encode_points(&points));
    let fits = link.to_string().len() <= MOST_CHARACTERS;
    fits.then_some(link).ok_or("These runs are too many for a link. Share the file instead.")
}

/// The link's runs, if it has any. The dimension is unknown if its factors are faulty.
pub(super) fn points(
    link: &Fragment,
    dimension: Option<usize>,
) -> Result<Option<PointSet>, String> {
    if let Some(version) = link.parse::<u32>("v")?.filter(|&version| version != 1) {
        return Err(format!("it has format {version}, and this release reads format 1"));
    }
    let decode =
        |text| decode_points(text, dimension.ok_or("its factors are faulty")?, link.parse("n")?);
    link.get("points").map(decode).transpose()
}
