//! A box in which a set's share is far from a sample's, by coordinate ascent. It proves nothing.

use super::stop::Stop;
use crate::points::{AnchoredBox, PointSet};
use crate::rng::Rng;

/// Rows to visit over all climbs, which take about a quarter of a second.
const EFFORT: usize = 80_000_000;
const MOST_CLIMBS: usize = 400;
const SWEEPS: usize = 4;

/// The sides that a box can have on one axis, and for each row the first of them that takes it in.
struct Cuts {
    sides: Vec<f64>,
    firsts: Vec<u32>,
}

/// Its sides lie on the set's coordinates, or are infinite where they take in the whole axis.
pub(crate) fn against_sample(points: &PointSet, sample: &PointSet, stop: Stop) -> AnchoredBox {
    let (d, n, rows) = (points.dimension(), points.len(), points.len() + sample.len());
    let climbs = (EFFORT / (2 * (SWEEPS + 1) * d * rows)).clamp(2, MOST_CLIMBS);
    let mut worst = (0.0, AnchoredBox { corner: vec![f64::INFINITY; d], closed: true });
    let mut rng = Rng::new(0, 0);
    for closed in [false, true] {
        let cuts = |axis: usize| {
            let mut sides: Vec<f64> =
                points.iter().map(|point| point[axis]).chain([f64::INFINITY]).collect();
            sides.sort_unstable_by(f64::total_cmp);
            sides.dedup();
            let first = |row: &[f64]| {
                sides.partition_point(|&side| side < row[axis] || side == row[axis] && !closed)
                    as u32
            };
            Cuts { firsts: points.iter().chain(sample.iter()).map(first).collect(), sides }
        };
        let cuts: Vec<Cuts> = (0..d).map(cuts).collect();
        let sign = if closed { 1.0 } else { -1.0 };
        let weight =
            |row: usize| if row < n { sign / n as f64 } else { -sign / sample.len() as f64 };
        let weights: Vec<f64> = (0..rows).map(weight).collect();
        for climb in (0..climbs).take_while(|&climb| climb == 0 || !stop()) {
            // The box starts with about half of the rows, or fewer.
            let power = (1 + climb % 3) as f64 / d as f64;
            let start =
                |cuts: &Cuts| (libm::pow(rng.unit(), power) * cuts.sides.len() as f64) as u32;
            let mut places: Vec<u32> = cuts.iter().map(start).collect();
            let value = ascend(&cuts, &weights, &mut places);
            if value > worst.0 + 1e-12 {
                let corner =
                    cuts.iter().zip(places).map(|(cuts, place)| cuts.sides[place as usize]);
                worst = (value, AnchoredBox { corner: corner.collect(), closed });
            }
        }
    }
    worst.1
}

/// Moves each side in turn to where the weight inside is greatest, and gives that weight.
fn ascend(cuts: &[Cuts], weights: &[f64], places: &mut [u32]) -> f64 {
    let mut misses = vec![0_u8; weights.len()];
    for (cuts, &place) in cuts.iter().zip(&*places) {
        misses
            .iter_mut()
            .zip(&cuts.firsts)
            .for_each(|(misses, &first)| *misses += u8::from(first > place));
    }
    let mut value = 0.0;
    for axis in (0..cuts.len()).cycle().take(SWEEPS * cuts.len()) {
        let (firsts, old) = (&cuts[axis].firsts, places[axis]);
        let mut gains = vec![0.0; cuts[axis].sides.len()];
        for ((&first, &misses), weight) in firsts.iter().zip(&misses).zip(weights) {
            if misses == u8::from(first > old) {
                gains[first as usize] += weight;
            }
        }
        let mut sum = 0.0;
        value = f64::MIN;
        for (place, gain) in gains.iter().enumerate() {
            sum += gain;
            // Of equal boxes the widest has the fewest words.
            if sum >= value - 1e-12 {
                (value, places[axis]) = (sum, place as u32);
            }
        }
        for (misses, &first) in misses.iter_mut().zip(firsts) {
            *misses = *misses + u8::from(first > places[axis]) - u8::from(first > old);
        }
    }
    value
}
