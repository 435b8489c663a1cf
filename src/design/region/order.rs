//! An order of the runs in which the first ones stand for all of them, since people stop early.

use super::exchange::Exchange;
use super::metric::Metric;
use super::target::{Domain, Target};
use crate::design::levels::Quotas;
use crate::discrepancy::Stop;
use crate::points::PointSet;

/// The target's fixed runs, and then the new ones in that order.
pub(super) fn ordered(
    target: &Target,
    domain: &dyn Domain,
    runs: &[Vec<f64>],
    stop: Stop,
) -> PointSet {
    let new = || runs.iter().map(Vec::as_slice);
    let whole = Target { sample: target.with_fixed(new()), is_for_model: false, ..target.clone() };
    let metric = Metric::new(&whole, Some(domain));
    let (kernel, cloud) = (&metric.kernel, metric.cloud(new()));
    let attractions = kernel.means(&cloud, whole.sample.iter().map(|it| metric.scaled(it)), stop);
    let mut exchange = Exchange::new(kernel, &cloud, &attractions, Quotas::default());
    target.fixed().take_while(|_| !stop()).for_each(|point| exchange.fix(&metric.scaled(point)));
    exchange.fill(target.n, 0.0, stop);
    target.with_fixed(exchange.taken.iter().map(|&place| &runs[place][..]))
}
