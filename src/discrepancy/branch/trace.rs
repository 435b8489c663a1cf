//! A record of every range in one search, for teaching.

use super::search::Branch;
pub use super::visit::Visit;
use crate::discrepancy::ranked::{Corner, Ranked};
use crate::points::PointSet;

/// The ranges in the order of the search. It climbs from no box, so every find is a range's own.
pub fn trace(points: &PointSet) -> Vec<Visit> {
    let (ranked, mut finds) = (Ranked::new(points), Vec::<Corner>::new());
    let mut branch = Branch::default();
    branch.visits = Some(Vec::new());
    let mut keep = |corner: Corner| {
        finds.push(corner);
        finds[finds.len() - 1].value
    };
    branch.search_all(&ranked, 0.0, &mut keep, &|| false);
    let (mut visits, mut finds) = (branch.visits.unwrap_or_default(), finds.iter().peekable());
    for visit in &mut visits {
        let found = finds.next_if(|corner| corner.value <= visit.cutoff);
        visit.found = found.map(|corner| ranked.witness(points, corner));
    }
    visits
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::discrepancy::Witness;
    use crate::points::AnchoredBox;
    use crate::sources::{Generate, Source};

    #[test]
    fn no_box_of_a_range_is_past_its_bound_and_the_last_find_is_the_worst() {
        for seed in 0..30 {
            let points =
                Generate { seed, ..Generate::new(Source::Random, 2, 16) }.points().unwrap();
            let sides =
                |axis: usize| Vec::from_iter(points.iter().map(|point| point[axis]).chain([1.0]));
            let corners = Vec::from_iter(
                sides(0).into_iter().flat_map(|x| sides(1).into_iter().map(move |y| vec![x, y])),
            );
            let value = |corner: &Vec<f64>, closed| {
                Witness::recount(&points, AnchoredBox { corner: corner.clone(), closed }).value
            };
            let mut worst = 0.0;
            for visit in trace(&points) {
                worst = visit.found.map_or(worst, |found| found.value);
                let is_within = |corner: &&Vec<f64>| {
                    (0..2).all(|at| (visit.low[at]..=visit.high[at]).contains(&corner[at]))
                };
                let most = visit.bound.unwrap_or(visit.cutoff);
                assert!(
                    corners
                        .iter()
                        .filter(is_within)
                        .all(|corner| value(corner, visit.closed) <= most + 1e-12)
                );
            }
            let all = corners.iter().map(|corner| value(corner, true).max(value(corner, false)));
            assert_eq!(worst, all.fold(0.0, f64::max));
        }
    }
}
