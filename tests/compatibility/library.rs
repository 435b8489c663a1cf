//! A program that uses every public item of release 0.1.0, with its types spelled out.

use std::collections::VecDeque;
use std::fmt::{Debug, Display};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use serde::Serialize;
use serde::de::DeserializeOwned;
use stardisc::io::{self, Decimal, Delimiter, Encoding, Imported, ReadOptions, Remark};
use stardisc::io::{Setting, Units};
use stardisc::job::{self, Clock, Crew, Design, Experiment, Lane, Measure, Outcome, Progress};
use stardisc::job::{Refine, Refinement, Reply, Request, Select, Selection, Solo, Sweep};
use stardisc::job::{SweepRow, Task};
use stardisc::{AnchoredBox, Error, Evaluator, Generate, Measurement, Method, Objective};
use stardisc::{PointSet, Source, Variant, Witness, limits};

trait Shareable: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static {}
impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static> Shareable for T {}

const fn is_shareable<T: Shareable>() {}
const fn is_message<T: Shareable + Debug + Serialize + DeserializeOwned>() {}
const fn is_data<T: Shareable + Debug + Serialize + DeserializeOwned + Clone + PartialEq>() {}
const fn is_error<T: std::error::Error + Eq>() {}
const fn is_eq<T: Eq>() {}
const fn is_copy<T: Copy + Debug>() {}

macro_rules! each {
    ($check:ident: $($type:ty),+) => { $(const _: () = $check::<$type>();)+ };
}
each!(is_shareable: Lane, Sweep);
each!(is_message: Task, Reply);
each!(is_data: PointSet, AnchoredBox, Witness, Measurement, Generate, Error, Request, Measure);
each!(is_data: Select, Refine, Design, Outcome, Selection, Refinement, SweepRow);
each!(is_data: Imported, ReadOptions, Remark, Units);
each!(is_error: Error, Remark);
each!(is_eq: ReadOptions, Units);
each!(is_copy: Progress<'static>);

fn assert_named<T>(all: &[T], name: fn(T) -> &'static str, members: &[T], names: &str)
where
    T: Copy + Eq + Debug + Display + FromStr<Err = Error> + Serialize + DeserializeOwned,
{
    assert_eq!(members.len(), names.split(' ').count());
    for (&member, text) in members.iter().zip(names.split(' ')) {
        assert!(all.contains(&member));
        assert_eq!((name(member), &*member.to_string(), text.parse()), (text, text, Ok(member)));
        assert_eq!(serde_json::to_value(member).unwrap(), text);
    }
}

macro_rules! assert_named {
    ($type:ident: $($member:ident)+, $names:literal) => {
        assert_named($type::ALL, $type::name, &[$($type::$member),+], $names)
    };
}

#[test]
fn choices_keep_their_names_and_defaults() {
    assert_named!(Method: Auto Branch Dem Grid Ta, "auto branch dem grid ta");
    assert_named!(Variant: Pool DemBf DemNbf TaBf TaNbf Optimal Random,
        "pool dem-bf dem-nbf ta-bf ta-nbf optimal random");
    assert_named!(Evaluator: Branch Dem, "branch dem");
    assert_named!(Objective: Energy L2, "energy l2");
    assert_named!(Source: Sobol SobolJoeKuo Halton Hammersley Faure Fibonacci Kronecker Lhs Random,
        "sobol sobol-joe-kuo halton hammersley faure fibonacci kronecker lhs random");
    assert_named!(Experiment: Size FixedK FixedN Starts Inverse Dimension,
        "size fixed-k fixed-n starts inverse dimension");
    assert_named!(Setting: Encoding Delimiter Decimal Skip Header Columns Set Rescale,
        "encoding delimiter decimal skip header columns set rescale");
    assert_named!(Delimiter: Comma Semicolon Tab Pipe Space, "comma semicolon tab pipe space");
    assert_named!(Decimal: Point Comma, "point comma");
    assert_named!(Encoding: Utf8 Utf16Le Utf16Be Windows874 Windows1250 Windows1251 Windows1252,
        "utf-8 utf-16le utf-16be windows-874 windows-1250 windows-1251 windows-1252");
    assert_named!(Encoding: Windows1253 Windows1254 Windows1255 Windows1256 Windows1257 Windows1258,
        "windows-1253 windows-1254 windows-1255 windows-1256 windows-1257 windows-1258");
    assert_eq!(
        (Method::Auto, Variant::Pool, Evaluator::Branch, Source::Sobol, Experiment::Size),
        Default::default()
    );
}

const _: () = assert!(limits::MAX_DIMENSION >= 64_usize && limits::MAX_POINTS >= 100_000_usize);
const _: () = assert!(limits::MAX_POINTS_TO_IMPROVE >= 10_000_usize);
const _: () = assert!(limits::MAX_FILE_BYTES >= 64_000_000_usize);

fn sobol(n: usize) -> PointSet {
    Generate::new(Source::Sobol, 2, n).points().unwrap()
}

#[test]
fn points_boxes_and_sources() {
    let points = PointSet::new(2, vec![0.5, 0.5, 0.75, 0.25]).unwrap();
    let rows: Vec<&[f64]> = points.iter().collect();
    assert_eq!((points.dimension(), points.len(), points.iter().clone().len()), (2, 2, 2));
    let region = AnchoredBox { corner: vec![0.5, 1.0], closed: true };
    assert_eq!((region.contains(rows[0]), region.volume(), region.count(&points)), (true, 0.5, 1));
    let centre = PointSet::new(1, vec![0.5]).unwrap();
    assert!((stardisc::l2_star(&centre) - (1.0_f64 / 12.0).sqrt()).abs() < 1e-15);
    assert!(stardisc::energy(&points) > 0.0_f64);
    assert!(matches!(PointSet::new(1, vec![2.0]), Err(Error::Input(cause)) if cause.contains('2')));
    assert_ne!(Error::Worker(String::new()), Error::Stopped);

    let mut settings = Generate::new(Source::Halton, 1, 1);
    (settings.source, settings.d, settings.n, settings.seed) = (Source::Sobol, 2_usize, 2, 1_u64);
    (settings.start, settings.scramble, settings.lift) = (Some(1_u32), false, false);
    assert_eq!((settings.check(), settings.points()), (Ok(()), Ok(points)));
    assert_eq!((Source::Sobol.default_start(), Source::Sobol.can_scramble()), (Some(1), true));
    assert!(Source::Sobol.description().contains("origin"));
}

#[test]
fn files() {
    let mut options = ReadOptions::default();
    (options.encoding, options.delimiter) = (Some(Encoding::Utf8), Some(Delimiter::Semicolon));
    (options.decimal, options.skip, options.header) = (Some(Decimal::Comma), Some(0), Some(true));
    (options.columns, options.set, options.rescale) = (Some(vec![1_usize, 2]), Some(1), true);
    let Imported { points, notes, units, .. } = io::read(b"a;b\n2;0,5\n4;7\n", &options).unwrap();
    assert_eq!(io::csv(&points), "x1,x2\n0,0\n1,1\n");
    assert_eq!(units.map(|units: Units| units.csv(&points)).unwrap(), "a,b\n2,0.5\n4,7\n");
    let is_rescaled = |Remark { message, setting, .. }: &Remark| {
        *setting == Some(Setting::Rescale) && !String::is_empty(message)
    };
    assert!(notes.iter().any(is_rescaled));
    assert_eq!((io::check_size(1_u64), io::decimal(1e-7)), (Ok::<_, Remark>(()), "1e-7".into()));
}

/// A caller's own clock and crew. Its messages cross as text, as they would between processes.
#[derive(Default)]
struct Remote {
    lanes: [Lane; 2],
    replies: VecDeque<(usize, String)>,
}

#[derive(Default)]
struct Ticks(std::cell::Cell<f64>);

impl Clock for Ticks {
    fn now(&self) -> f64 {
        self.0.replace(self.0.get() + 1e-4)
    }

    fn stopped(&self) -> bool {
        false
    }
}

impl Crew for Remote {
    fn lanes(&self) -> usize {
        self.lanes.len()
    }

    fn now(&self) -> f64 {
        0.0
    }

    fn send(&mut self, lane: usize, task: Task) {
        let task = serde_json::from_str(&serde_json::to_string(&task).unwrap()).unwrap();
        self.lanes[lane].work(task, &Ticks::default(), &mut |reply: Reply| {
            self.replies.push_back((lane, serde_json::to_string(&reply).unwrap()));
        });
    }

    async fn receive(&mut self) -> Result<(usize, Reply), Error> {
        let (lane, text) = self.replies.pop_front().ok_or(Error::Stopped)?;
        Ok((lane, serde_json::from_str(&text).unwrap()))
    }
}

fn run(request: Request) -> Outcome {
    let mut reports = 0;
    let mut report = |Progress { best, current, fraction, .. }: Progress| {
        assert!(current.is_none_or(|set: &Outcome| set.points.dimension() == 2));
        assert!(best.points.dimension() == 2 && fraction.is_none_or(|share: f64| share <= 1.0));
        reports += 1;
    };
    let outcome = pollster::block_on(job::run(&request, &mut Remote::default(), &mut report));
    assert!(reports > 0);
    outcome.unwrap()
}

#[test]
fn measuring() {
    let mut request = Measure::new(sobol(1));
    (request.points, request.method) = (sobol(8), Method::Branch);
    (request.time, request.seed) = (Some(9.0_f64), 2_u64);
    assert_eq!(request.warning(), None::<String>);
    let Outcome {
        points,
        measurement,
        method,
        selection,
        refinement,
        recipe,
        seconds,
        stopped,
        ..
    } = job::run_here(&Request::Measure(request.clone()), &|| 0.0).unwrap();
    assert_eq!((method, selection, refinement), (Method::Branch, None, None));
    assert_eq!((recipe, seconds, stopped), (Vec::<String>::new(), 0.0, false));
    assert_eq!((measurement.value(), measurement.is_exact()), (0.3125, true));
    let Measurement { witness: Witness { region, count, volume, value, .. }, upper, .. } =
        measurement;
    assert_eq!((count, volume, value), (region.count(&points), region.volume(), upper));
    assert_eq!(run(Request::Measure(request)).measurement.upper, upper);

    let on_one_lane = pollster::block_on(job::l2_star(&points, &mut Solo::new(&|| 0.0)));
    assert!((on_one_lane.unwrap() - stardisc::l2_star(&points)).abs() < 1e-15);
}

#[test]
fn selecting() {
    let mut request = Select::new(sobol(1), 1);
    (request.points, request.k, request.variant) = (sobol(10), 8_usize, Variant::Optimal);
    (request.seed, request.restarts, request.steps) = (2_u64, None::<usize>, None::<u64>);
    (request.time, request.evaluator) = (None::<f64>, Evaluator::Branch);
    (request.depth_first, request.plateau) = (false, false);
    assert_eq!(request.warning(), None::<String>);
    let Selection { indices, optimal, lower_bound, evaluations, .. } =
        run(Request::Select(request)).selection.unwrap();
    assert_eq!((Vec::<usize>::len(&indices), optimal, lower_bound), (8, true, Some(0.203125)));
    assert!(evaluations > 0_u64);
}

#[test]
fn refining_and_designing() {
    let mut request = Refine::new(sobol(1), Objective::L2);
    (request.points, request.objective) = (sobol(8), Objective::Energy);
    (request.time, request.steps, request.seed) = (None::<f64>, Some(3_u64), 2_u64);
    assert_eq!(request.warning(), None::<String>);
    let Refinement { objective, value, initial, steps, converged, nudged, .. } =
        run(Request::Refine(request)).refinement.unwrap();
    assert_eq!((objective, steps, converged, nudged), (Objective::Energy, 3, false, 0_usize));
    assert!(f64::lt(&value, &initial));

    let mut request = Design::new(1, 1);
    (request.d, request.n, request.time, request.seed) = (2_usize, 8_usize, 0.2_f64, 2_u64);
    let outcome = job::run_here(&Request::Design(request), &Ticks::default()).unwrap();
    assert!(outcome.points.len() == 8 && !outcome.recipe.is_empty());
    assert!(outcome.measurement.upper < 0.203125);
}

#[test]
fn experiments() {
    assert_eq!(Experiment::Size.default("d"), Some("4"));
    let mut sweep = Sweep::new(Experiment::Size);
    for (name, text) in [("d", "2"), ("k", "8"), ("n", "+2"), ("recipes", "sobol")] {
        sweep.set(name, text).unwrap();
    }
    assert_eq!((sweep.count(), &sweep.clone()), (Ok(1), &sweep));
    let rows: Vec<SweepRow> =
        pollster::block_on(sweep.run(&mut Remote::default(), &mut |_: &SweepRow| {})).unwrap();
    let SweepRow { d, n, k, seed, recipe, value, upper, exact, seconds, epsilon, .. } = &rows[0];
    assert_eq!((*d, *n, *k, *seed, recipe.as_str()), (2_usize, 10_usize, 8_usize, 1_u64, "sobol"));
    assert_eq!((*value, *upper, *exact, *epsilon), (0.3125, 0.3125, true, None::<f64>));
    assert!(*seconds >= 0.0_f64 && !rows[0].is_reached());
    assert!(Sweep::csv(&rows).starts_with("d,n,k,seed,recipe,value,upper,exact,seconds\n2,10,8,"));
}
