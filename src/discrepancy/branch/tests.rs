//! Single nodes against brute force, and whole searches against the work that they are known to take.

use super::arena::{Arena, Node, Span};
use super::bound::{Scale, Scores};
use super::cell::{Cell, Volumes};
use super::search::Branch;
use crate::discrepancy::ascent;
use crate::discrepancy::ranked::Ranked;
use crate::points::PointSet;
use crate::rng::Rng;
use crate::sources::{Generate, Source};

/// Points that leave boxes of any volume in any dimension. Some tie, and some are all but 0.
fn awkward_set(d: usize, rng: &mut Rng) -> Ranked {
    let (n, kind) = (4 + rng.below(60), rng.below(4));
    let coordinate = |_| match (kind, rng.unit()) {
        (0, x) => x,
        (1, x) => libm::pow((x * 6.0).ceil() / 6.0, 2.0 / d as f64),
        (2, x) if x < 0.1 => x * 1e-25,
        (_, x) => libm::pow(x, 2.0 / d as f64),
    };
    Ranked::new(&PointSet::new(d, (0..n * d).map(coordinate).collect()).unwrap())
}

/// Its largest box just holds most of the points, and up to four of its sides can move down.
fn cell_with_few_free_axes(ranked: &Ranked, closed: bool, rng: &mut Rng) -> Cell {
    let (n, d, first) = (ranked.len(), ranked.dimension(), usize::from(closed));
    let held = Vec::from_iter((0..n).filter(|&point| point == 0 || rng.below(8) > 0));
    let top = |axis: usize| held.iter().map(|&point| ranked.axes[axis].slots[point]).min().unwrap();
    let mut slots: Vec<(u32, u32)> =
        (0..d).map(|it| [top(it) - u32::from(!closed); 2].into()).collect();
    let free = 1 + rng.below(4);
    for _ in 0..free {
        let (top, bottom) = &mut slots[rng.below(d)];
        *bottom = (*top as usize + rng.below([64, 64, 16, 8][free - 1])).min(n) as u32;
    }
    Cell { slots, ..Cell::everything(d, n).swap_remove(first) }
}

/// Each box of the spans: its entries, its volume, and how far off it is, both in points.
fn boxes(
    ranked: &Ranked,
    arena: &Arena,
    spans: &[Span],
    closed: bool,
) -> Vec<(Vec<usize>, f64, f64)> {
    let mut corners = vec![Vec::new()];
    for span in spans {
        let longer =
            |old: Vec<usize>| (span.start..span.end).map(move |at| [&old[..], &[at]].concat());
        corners = corners.into_iter().flat_map(longer).collect();
    }
    let judged = |entries: Vec<usize>| {
        let slots = entries.iter().enumerate().map(|(axis, &at)| arena.slot(ranked, axis, at));
        let slots: Vec<u32> = slots.collect();
        let is_inside = |&point: &usize| {
            let mut sides = ranked.axes.iter().zip(&slots);
            sides.all(|(axis, &slot)| axis.slots[point] >= slot + u32::from(!closed))
        };
        let count = (0..ranked.len()).filter(is_inside).count() as f64;
        let volume = ranked.volume(&slots) * ranked.len() as f64;
        (entries, volume, if closed { count - volume } else { volume - count })
    };
    corners.into_iter().map(judged).collect()
}

/// Bounds and trims a node and its descendants, whose multipliers it improves. Gives how many nodes
/// had a bound within a point of their worst box, and how many there were.
fn check_nodes<const CLOSED: bool>(ranked: &Ranked, rng: &mut Rng) -> [usize; 2] {
    let (d, mut arena, mut scores) = (ranked.dimension(), Arena::default(), Scores::default());
    let cell = cell_with_few_free_axes(ranked, CLOSED, rng);
    let (mut next, mut tally): (Option<Node>, _) = (arena.open::<CLOSED>(ranked, &cell), [0; 2]);
    while let Some(node) = next.filter(|_| tally[1] < 4) {
        let spans = arena.spans[node.spans..][..d].to_vec();
        let all = boxes(ranked, &arena, &spans, CLOSED);
        let (largest, smallest) = (all[0].1, all[all.len() - 1].1);
        let worst = all.iter().map(|it| it.2).fold(f64::MIN, f64::max);
        // An open search cuts the volumes too, and those under a quarter of a point are of no interest.
        let least = if CLOSED { 0.0 } else { smallest.max(0.25) };
        if largest <= least {
            break;
        }
        let least =
            least + (largest - least) * rng.unit() * rng.below(2) as f64 * f64::from(!CLOSED);
        let most =
            largest - (largest - least) * rng.unit() * rng.below(2) as f64 * f64::from(!CLOSED);
        let cutoff = worst - [1e-9, 0.5, 3.0][rng.below(3)];
        let depths = spans.iter().map(|it| arena.depths[it.end - 1] - arena.depths[it.start]);
        let (depth, volumes) = (depths.map(f64::from).sum(), Volumes { least, most });
        let scale = Scale { smallest, largest, depth, cutoff, volumes };
        let bound = scores.bound::<CLOSED>(&mut arena, d, node, &scale);
        tally = [tally[0] + usize::from(bound < worst + 1.0), tally[1] + 1];

        let searched = || all.iter().filter(|it| (least..=most).contains(&it.1));
        assert!(searched().all(|it| it.2 <= bound), "{bound} is under a box of {cell:?}");
        if bound <= cutoff {
            break;
        }
        scores.trim::<CLOSED>(&mut arena, d, node, bound - cutoff);
        let kept = &arena.spans[node.spans + d..][..d];
        assert!(kept.iter().zip(&spans).all(|(kept, whole)| kept.end <= whole.end));
        for (entries, ..) in searched().filter(|it| it.2 > cutoff) {
            assert!(entries.iter().zip(kept).all(|(at, it)| (it.start..it.end).contains(at)));
        }
        next = arena.narrow::<CLOSED>(d, node);
    }
    tally
}

#[test]
fn no_box_of_a_node_is_past_its_bound_or_trimmed_away_if_it_beats_the_cutoff() {
    for d in [2, 3, 5, 12, 26, 40, 64] {
        for check in [check_nodes::<true>, check_nodes::<false>] {
            let mut rng = Rng::new(d as u64, 0);
            let tallies = (0..300).map(|_| check(&awkward_set(d, &mut rng), &mut rng));
            let [tight, all] = tallies.fold([0; 2], |sum, it| [sum[0] + it[0], sum[1] + it[1]]);
            // A bound that is always far too high would pass all else.
            assert!(all > 100 && 3 * tight > all, "d = {d}: {tight} of {all}");
        }
    }
}

/// A source, d, n, the level to prove or 0 for the exact value, and thousands of entries in all nodes.
const WORK: [(Source, usize, usize, f64, u64); 24] = [
    (Source::Sobol, 2, 10_000, 0.0, 2623),
    (Source::Fibonacci, 2, 2584, 0.0, 582),
    (Source::Random, 3, 3000, 0.0, 800),
    (Source::Sobol, 4, 1000, 0.0, 3039),
    (Source::Halton, 5, 600, 0.0, 1836),
    (Source::Kronecker, 6, 300, 0.0, 881),
    (Source::Sobol, 8, 250, 0.0, 3725),
    (Source::Lhs, 10, 150, 0.0, 1788),
    (Source::Random, 12, 200, 0.0, 4188),
    (Source::Sobol, 15, 100, 0.0, 1908),
    (Source::Sobol, 20, 80, 0.0, 2390),
    (Source::Faure, 20, 60, 0.0, 104),
    (Source::Sobol, 25, 100, 0.0, 26_909),
    (Source::Random, 25, 80, 0.0, 1713),
    (Source::Kronecker, 30, 60, 0.0, 5019),
    (Source::Lhs, 32, 50, 0.0, 3991),
    (Source::Sobol, 40, 60, 0.0, 3736),
    (Source::Random, 40, 50, 0.0, 599),
    (Source::SobolJoeKuo, 52, 50, 0.0, 1278),
    (Source::Random, 64, 55, 0.0, 2381),
    (Source::Sobol, 10, 2000, 0.1, 59_372),
    (Source::Sobol, 20, 400, 0.25, 47_636),
    (Source::Random, 30, 300, 0.43, 9223),
    (Source::Lhs, 64, 400, 0.62, 25_181),
];

/// Tuning for one kind of set can slow another tenfold. A gain fails too, so that it gets recorded.
#[test]
fn searches_take_the_recorded_work() {
    let mut changes = String::new();
    for (source, d, n, level, recorded) in WORK {
        let ranked = Ranked::new(&Generate::new(source, d, n).points().unwrap());
        let mut branch = Branch::default();
        branch.search_all(&ranked, level, &mut |it| ascent::polish(&ranked, it).value, &|| false);
        let work = branch.work.div_ceil(1000);
        if !(0.8..1.1).contains(&(work as f64 / recorded as f64)) {
            changes +=
                &format!("(Source::{source:?}, {d}, {n}, {level:?}, {work}), was {recorded}\n");
        }
    }
    assert!(changes.is_empty(), "{changes}");
}
