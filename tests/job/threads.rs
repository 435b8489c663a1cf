use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use stardisc::job::{self, Request, Select, Threads};
use stardisc::{Error, Method};

use crate::support::*;

#[test]
fn one_call_gives_what_one_lane_does() {
    let points = sobol(5, 40);
    assert_eq!(
        stardisc::measure(&points).unwrap().measurement.upper,
        value_by(&points, Method::Dem)
    );
    let points = sobol(2, 14);
    let on_one_lane = run(Request::Select(Select::new(points.clone(), 9)));
    assert_eq!(stardisc::select(&points, 9).unwrap().selection, on_one_lane.selection);
    assert!(matches!(stardisc::select(&points, 15), Err(Error::Input(_))));
    assert!(matches!(stardisc::design(65, 10), Err(Error::Input(_))));
}

#[test]
fn the_callers_flag_stops_the_threads_for_good() {
    let stop = Arc::new(AtomicBool::new(false));
    drop(Threads::new(None, stop.clone()));
    assert!(!stop.load(Ordering::Relaxed));

    let mut crew = Threads::new(Some(2), stop.clone());
    let endless = Request::Measure(measuring(&sobol(30, 1000), Method::Branch));
    let mut press_stop = |_: job::Progress| stop.store(true, Ordering::Relaxed);
    let outcome = pollster::block_on(job::run(&endless, &mut crew, &mut press_stop)).unwrap();
    assert_recounts(&outcome);
    assert!(outcome.stopped && !outcome.measurement.is_exact());

    // Replies to the stopped job must not pass for those of a later one.
    stop.store(false, Ordering::Relaxed);
    let later = Request::Select(Select::new(sobol(2, 10), 8));
    assert_eq!(pollster::block_on(job::run(&later, &mut crew, &mut |_| {})), Err(Error::Stopped));
}
