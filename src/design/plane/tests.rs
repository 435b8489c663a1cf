use super::order::Order;
use super::placement::Placement;
use super::walk::Walk;
use super::*;
use crate::discrepancy::grid;
use crate::rng::Rng;

fn by_grid(points: &PointSet) -> f64 {
    let mut worst = 0.0;
    grid::search(points, &mut |witness| worst = witness.value, &|| false);
    worst
}

fn random_order(n: usize, rng: &mut Rng) -> Order {
    Order::of_heights(&(0..n).map(|_| rng.unit()).collect::<Vec<_>>())
}

fn placed(order: Order) -> Placement {
    let sides = order.even_sides();
    Placement::best(order, sides, f64::INFINITY, &|| false).unwrap()
}

fn all_orders(n: usize) -> impl Iterator<Item = Order> {
    let digits = move |code: usize| (0..n as u32).map(move |place| code / n.pow(place) % n);
    (0..n.pow(n as u32))
        .filter(move |&code| digits(code).fold(0, |seen, digit| seen | 1 << digit) == (1 << n) - 1)
        .map(move |code| Order::of_heights(&digits(code).map(|y| y as f64).collect::<Vec<_>>()))
}

/// Whether any coordinates keep the order within `value`, by Floyd and Warshall's method on the
/// logarithms, with every box of the grid counted afresh.
fn is_possible(order: &Order, value: f64) -> bool {
    let n = order.len();
    let share = |i: usize, j: usize| {
        order.partners[0].iter().take(i).filter(|&&y| (y as usize) < j).count() as f64 / n as f64
    };
    // Node i is log x_i and node n + 1 + j is −log y_j. `most[a][b]` bounds a − b.
    let (nodes, y) = (2 * n + 2, |j: usize| n + 1 + j);
    let mut most = vec![vec![f64::INFINITY; nodes]; nodes];
    for (i, j) in (0..=n).flat_map(|i| (0..=n).map(move |j| (i, j))) {
        most[i][y(j)] = (share(i, j) + value).ln();
        most[y(j)][i] = -(share(i + 1, j + 1) - value).max(0.0).ln();
    }
    (most[n][y(n)], most[y(n)][n]) = (0.0, 0.0);
    (0..n).for_each(|rank| (most[rank][rank + 1], most[y(rank + 1)][y(rank)]) = (0.0, 0.0));
    for via in 0..nodes {
        for (a, b) in (0..nodes).flat_map(|a| (0..nodes).map(move |b| (a, b))) {
            most[a][b] = most[a][b].min(most[a][via] + most[via][b]);
        }
    }
    (0..nodes).all(|node| most[node][node] >= -1e-12)
}

#[test]
fn no_set_on_a_fine_mesh_beats_the_optimum_of_its_order() {
    const MESH: usize = 8;
    let triples =
        (0..=MESH).flat_map(|c| (0..=c).flat_map(move |b| (0..=b).map(move |a| [a, b, c])));
    let triples: Vec<_> =
        triples.map(|sides| sides.map(|side| side as f64 / MESH as f64)).collect();
    for order in all_orders(3) {
        let mut least = f64::INFINITY;
        for (x, y) in triples.iter().flat_map(|x| triples.iter().map(move |y| (x, y))) {
            let coords = (0..3).flat_map(|rank| [x[rank], y[order.partners[0][rank] as usize]]);
            least = least.min(by_grid(&PointSet::new(2, coords.collect()).unwrap()));
        }
        let value = by_grid(&placed(order).into_points());
        assert!(value <= least + 1e-12 && least <= value + 1.0 / MESH as f64, "{value}, {least}");
    }
}

#[test]
fn an_orders_optimum_is_reached_and_nothing_lower_is_possible() {
    let rng = &mut Rng::new(1, 0);
    let larger = (0..100).map(|turn| random_order(6 + turn / 3, rng));
    for order in (1..=5).flat_map(all_orders).chain(larger) {
        let best = placed(order.clone());
        let value = best.tolerance / order.len() as f64;
        assert!((by_grid(&best.into_points()) - value).abs() < 1e-12, "{order:?}");
        assert!(is_possible(&order, value + 1e-9), "{order:?}");
        assert!(!is_possible(&order, value - 1e-9), "{order:?}");
    }
}

#[test]
fn the_best_of_all_orders_is_the_published_optimum() {
    let optima = [0.618_033_99, 0.366_025_4, 0.284_700_66, 0.25, 0.2, 0.166_666_67, 0.15];
    for (n, optimum) in (1..).zip(optima) {
        let least = all_orders(n).map(|order| placed(order).tolerance).fold(f64::MAX, f64::min);
        assert!((least / n as f64 - optimum).abs() < 1e-6, "{n}: {least}");
    }
}

#[test]
fn a_walk_keeps_exactly_the_swaps_that_the_tolerance_allows() {
    let (mut rng, mut walk, mut kept) = (Rng::new(2, 0), Walk::default(), 0);
    let mut current = placed(lattice::Lattice::random(&mut rng).order(12));
    current.tolerance += 0.01;
    for _ in 0..400 {
        let (mut swapped, axis, rank) = (current.order.clone(), rng.below(2), rng.below(11));
        swapped.swap(axis, rank);
        walk.try_swap(&mut current, axis, rank);
        assert_eq!(current.order == swapped, is_possible(&swapped, current.tolerance / 12.0));
        assert!(by_grid(&current.clone().into_points()) < current.tolerance / 12.0 + 1e-12);
        kept += usize::from(current.order == swapped);
    }
    assert!((40..360).contains(&kept), "{kept}");
}

#[test]
fn best_coordinates_keep_each_row_in_its_place_in_the_order() {
    let rng = &mut Rng::new(3, 0);
    for n in 1..=20 {
        // Quarters give ties, and points on the edges.
        let draw = |_| if n % 2 == 0 { rng.below(5) as f64 / 4.0 } else { rng.unit() };
        let points = PointSet::new(2, (0..2 * n).map(draw).collect()).unwrap();
        let moved = best_coordinates(&points);
        assert!(by_grid(&moved) <= by_grid(&points) + 1e-12);
        let rows = || points.iter().zip(moved.iter());
        for ((a, moved_a), (b, moved_b)) in rows().flat_map(|a| rows().map(move |b| (a, b))) {
            assert!((0..2).all(|axis| a[axis] >= b[axis] || moved_a[axis] <= moved_b[axis]));
        }
    }
}

#[test]
fn the_search_reaches_every_proven_optimum() {
    let optima = [
        0.618_033_99,
        0.366_025_4,
        0.284_700_66,
        0.25,
        0.2,
        0.166_666_67,
        0.15,
        0.132_812_5,
        0.123_456_79,
        0.111_111_13,
        0.103_027_96,
        0.095_238_26,
        0.088_896_65,
        0.083_743_85,
        0.078_160_92,
        0.073_863_65,
        0.069_960_2,
        0.066_666_67,
        0.063_372_73,
        0.060_363_07,
        0.057_954_98,
    ];
    for (n, optimum) in (1..).zip(optima) {
        let value = by_grid(&set_within(n, optimum + 1e-6));
        assert!((value - optimum).abs() < 1e-6, "{n}: {value}");
    }
}
