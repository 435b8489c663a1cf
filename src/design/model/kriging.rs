//! How uncertain kriging is between the runs, and how that changes as they move.
//!
//! The kernel `k` is Matérn's 5/2. With `K` its matrix on the runs, a place `z` has the weights
//! `a = K⁻¹k(z)` and the variance `1 - a·k(z)`, which changes by `a·dK·a - 2a·dk(z)`.

/// The places over which one estimate is averaged.
pub(super) const PLACES: usize = 64;
/// Keeps the matrix positive definite, even if runs coincide.
const NUGGET: f64 = 1e-10;

/// The logarithm of the mean variance at the places, and its gradient in the runs' coordinates.
/// Runs and places are rows of `d` coordinates, in units of the kernel's lengths.
pub(super) fn log_variance(runs: &[f64], places: &[f64], d: usize) -> (f64, Vec<f64>) {
    let [runs, places] = [runs, places].map(|coords| Vec::from_iter(coords.chunks(d)));
    let (mut factor, mut run_slopes) = (Vec::<Vec<f64>>::new(), Vec::<Vec<f64>>::new());
    let (mut weights, mut place_slopes) = (Vec::<[f64; PLACES]>::new(), Vec::new());
    // A row of Cholesky's factor, and of the forward substitution, for each run.
    for (i, run) in runs.iter().enumerate() {
        let (mut row, slopes): (Vec<_>, _) = runs[..i].iter().map(|it| kernel(run, it)).unzip();
        for (j, above) in factor.iter().enumerate() {
            row[j] = (row[j] - dot(&row[..j], &above[..j])) / above[j];
        }
        let pivot = (1.0 + NUGGET - dot(&row, &row)).max(NUGGET).sqrt();
        let kernels: [_; PLACES] = std::array::from_fn(|at| kernel(run, places[at]));
        let mut own = kernels.map(|it| it.0);
        row.iter().zip(&weights).for_each(|(&part, other)| subtract(&mut own, part, other));
        weights.push(own.map(|it| it / pivot));
        row.push(pivot);
        factor.push(row);
        run_slopes.push(slopes);
        place_slopes.push(kernels.map(|it| it.1));
    }
    let explained: f64 = weights.iter().map(|row| dot(row, row)).sum();
    let total = (PLACES as f64 - explained).max(NUGGET);
    for (i, row) in factor.iter().enumerate().rev() {
        let own = weights[i].map(|it| it / row[i]);
        weights[..i].iter_mut().zip(row).for_each(|(other, &part)| subtract(other, part, &own));
        weights[i] = own;
    }

    let mut gradient = vec![0.0; runs.len() * d];
    let mut add = |i: usize, other: &[f64], rate: f64| {
        for ((sum, x), y) in gradient[i * d..].iter_mut().zip(runs[i]).zip(other) {
            *sum += rate * (x - y);
        }
    };
    for (i, own) in weights.iter().enumerate() {
        for ((place, weight), slope) in places.iter().zip(own).zip(place_slopes[i]) {
            add(i, place, -2.0 * weight * slope / total);
        }
        for (j, slope) in run_slopes[i].iter().enumerate() {
            let rate = 2.0 * dot(own, &weights[j]) * slope / total;
            add(i, runs[j], rate);
            add(j, runs[i], rate);
        }
    }
    (libm::log(total / PLACES as f64), gradient)
}

/// The kernel, and the multiple of `a - b` that is its gradient in `a`.
fn kernel(a: &[f64], b: &[f64]) -> (f64, f64) {
    let q = (5.0 * a.iter().zip(b).map(|(x, y)| (x - y) * (x - y)).sum::<f64>()).sqrt();
    let decay = libm::exp(-q);
    ((1.0 + q + q * q / 3.0) * decay, -5.0 / 3.0 * (1.0 + q) * decay)
}

fn subtract(from: &mut [f64; PLACES], times: f64, other: &[f64; PLACES]) {
    from.iter_mut().zip(other).for_each(|(x, y)| *x -= times * y);
}

/// In four sums, which do not wait for each other.
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let add = |sums: [f64; 4], (x, y): (&[f64; 4], &[f64; 4])| {
        std::array::from_fn(|at| sums[at] + x[at] * y[at])
    };
    let rest = a_rest.iter().zip(b_rest).map(|(x, y)| x * y);
    a.iter().zip(b).fold([0.0; 4], add).into_iter().chain(rest).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rng::Rng;

    #[test]
    fn two_runs_have_the_variance_of_the_closed_form() {
        let k = |r: f64| {
            let q = 5.0_f64.sqrt() * r;
            (1.0 + q + q * q / 3.0) * (-q).exp()
        };
        let (a, b, c) = (k(0.3), k(0.7), k(1.0));
        let wanted = 1.0 - (a * a + b * b - 2.0 * a * b * c) / (1.0 - c * c);
        let (value, _) = log_variance(&[0.0, 1.0], &[0.3; PLACES], 1);
        assert!((value - wanted.ln()).abs() < 1e-7, "{value}");
    }

    #[test]
    fn the_gradient_matches_central_differences() {
        let mut rng = Rng::new(1, 0);
        let [runs, places] =
            [11, PLACES].map(|count| Vec::from_iter((0..3 * count).map(|_| rng.unit())));
        for (at, slope) in log_variance(&runs, &places, 3).1.into_iter().enumerate() {
            let [below, above] = [-1e-5, 1e-5].map(|step| {
                let mut moved = runs.clone();
                moved[at] += step;
                log_variance(&moved, &places, 3).0
            });
            assert!((slope - (above - below) / 2e-5).abs() < 1e-6, "{at}: {slope}");
        }
    }
}
