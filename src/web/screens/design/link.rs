//! Links that carry a plan's factors and runs. A table's other columns stay with its owner.

use super::plan::Plan;
use super::settings::{FACTORS, RUNS, write_factors};
use crate::PointSet;
use crate::plan::{Factor, Spec};
use crate::web::platform::fragment::Fragment;
use crate::web::runs::link::{MOST_CHARACTERS, decode_points, encode_points};

/// What a link can hold besides settings.
pub(super) const EXTRAS: [&str; 4] = ["view", "v", "task", "points"];

/// The error says why there can be none.
pub(super) fn to_plan(plan: &Plan) -> Result<Fragment, &'static str> {
    let settings = match &plan.inputs.source {
        None => plan.settings.given(),
        Some(_) => {
            // Old runs need not follow the rounding of the new, so the link has none.
            let specs: Option<Vec<Spec>> =
                plan.inputs.labels.factors.iter().map(Factor::unrounded).collect();
            let specs = specs.ok_or("Ranks need their table, so share the file instead.")?;
            let factors = write_factors(&specs);
            Fragment::default().and(FACTORS, factors).and(RUNS, plan.outcome.points.len())
        }
    };
    let link: Fragment =
        [("view", "design"), ("v", "1")].into_iter().chain(settings.pairs()).collect();
    let link = link.with("points", encode_points(&plan.outcome.points));
    let fits = link.to_string().len() <= MOST_CHARACTERS;
    fits.then_some(link).ok_or("These runs are too many for a link. Share the file instead.")
}

/// The link's runs, if it has any.
pub(super) fn points(link: &Fragment, dimension: usize) -> Result<Option<PointSet>, String> {
    if let Some(version) = link.parse::<u32>("v")?.filter(|&version| version != 1) {
        return Err(format!("it has format {version}, and this release reads format 1"));
    }
    link.get("points").map(|text| decode_points(text, dimension, link.parse("n")?)).transpose()
}
