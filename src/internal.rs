//! What only the page, the command line and the Python extension need of the engine.
//!
//! None of this is public API, and any release may change it. The traits hand out private members of
//! public types, which stay private to everybody who does not import them from here.

pub use crate::design::Behaviour;
pub use crate::design::plane::{best_coordinates, set_within};
pub use crate::discrepancy::branch::trace::{Visit, trace as trace_search};
pub use crate::discrepancy::exact;
pub use crate::io::formats::{LatticeFile, needs_workbooks};
pub use crate::io::roles::{ColumnRole, proposed as proposed_roles};
pub use crate::job::measure::{check_level, longer as measure_longer, prove};
pub use crate::job::records::Published;
pub use crate::plan::factor::{Fault, Field, Kind, Values};
pub use crate::plan::note::NoteKind;
pub use crate::plan::parts::{Estimate, PART};
pub use crate::plan::region::Region;
pub use crate::plan::request::Faults;
pub use crate::points::level_of;
pub use crate::range::{magnitude, to_digits, to_place};
pub use crate::refine::Descent;
pub use crate::report::NO_WEAKNESS;
pub use crate::select::trace::{Trial, trace as trace_swaps};
pub use crate::table::csv::marked;
pub use crate::table::number::{typed as typed_number, typed_whole};
pub use crate::{__named_enum as named_enum, __updated as updated};

pub mod preview {
    pub use crate::io::preview::*;
}

use std::ops::Range;

use crate::io::{Remark, Setting, Units};
use crate::job::sweep::{Recipe, Run};
use crate::job::{
    Assess, Crew, Design, Experiment, FactorDesign, Outcome, Plan, RecordRow, Records, Sweep,
    SweepRow,
};
use crate::plan::{Condition, EmptyBox, Factor, Note, Request, Setup, Space, Spec, WorstBox};
use crate::table::{Cell, Format, Sheet};
use crate::{AnchoredBox, Error, Goal, Guarantee, PointSet, Report, Source, Witness};

/// Rust's `Type { field: value, ..base }`, which other crates cannot write for a non-exhaustive type.
#[doc(hidden)]
#[macro_export]
macro_rules! __updated {
    ($type:ident { $($field:ident $(: $value:expr)?,)+ ..$base:expr }) => {{
        let values = ($($crate::__updated!($field $(: $value)?),)+);
        let mut updated: $type = $base;
        ($(updated.$field,)+) = values;
        updated
    }};
    ($field:ident) => { $field };
    ($field:ident: $value:expr) => { $value };
}

/// Declares a trait with these methods and implements it, so that each signature stands once.
macro_rules! expose {
    ($(impl $trait:ident for $type:ty {
        $(fn $name:ident($($parameters:tt)*) $(-> $result:ty)? $body:block)+
    })+) => {$(
        pub trait $trait: Sized {
            $(fn $name($($parameters)*) $(-> $result)?;)+
        }

        impl $trait for $type {
            $(#[inline] fn $name($($parameters)*) $(-> $result)? $body)+
        }
    )+};
}

expose! {
    impl GoalExt for Goal {
        fn behaviour(self) -> Behaviour { self.behaviour() }
    }

    impl PointSetExt for PointSet {
        fn point(&self, row: usize) -> &[f64] { self.point(row) }
        fn subset(&self, rows: &[usize]) -> Self { self.subset(rows) }
    }

    impl WitnessExt for Witness {
        fn recount(points: &PointSet, region: AnchoredBox) -> Self { Self::recount(points, region) }
    }

    impl GuaranteeExt for Guarantee {
        fn chance_in_words(&self) -> String { self.chance_in_words() }
    }

    impl OutcomeExt for Outcome {
        fn restore(&mut self, state: &[u8], level: f64) -> Result<(), Error> { self.restore(state, level) }
        fn tried_no_subset(&self) -> bool { self.tried_no_subset() }
    }

    impl ReportExt for Report {
        fn uses(&self) -> &[String] { &self.uses }
    }

    impl RemarkExt for Remark {
        fn new(message: String, setting: Option<Setting>) -> Self { Self { message, setting } }
    }

    impl UnitsExt for Units {
        fn reduced(&self, needed: impl Iterator<Item = bool>) -> Self { self.reduced(needed) }
    }

    impl CellExt for Cell {
        fn label(text: &str) -> Self { Self::label(text) }
    }

    impl SheetExt for Sheet {
        fn width(&self) -> usize { self.width() }
        fn label(&self, column: usize) -> String { self.label(column) }
        fn column(&self, name: &str) -> Result<usize, String> { self.column(name) }
        fn factor_sheet(&self) -> Option<&Self> { self.factor_sheet() }
        fn as_ids(&self, list: &str) -> Option<String> { self.as_ids(list) }
        fn rename(&mut self, column: usize, name: &str) { self.rename(column, name) }
        fn with_column(&self, name: &str, cells: Vec<Cell>) -> Self { self.with_column(name, cells) }
        fn format_losses(&self, format: Format) -> Vec<String> { self.format_losses(format) }
        fn workbook_with_notes(&self) -> Result<(Vec<u8>, Vec<String>), Error> { self.workbook_with_notes() }
        fn delimited(&self, delimiter: char) -> String { self.delimited(delimiter) }
    }

    impl FactorExt for Factor {
        fn unit(axis: usize) -> Self { Self::unit(axis, None) }
        fn values(&self) -> &Values { &self.values }
        fn is_percent(&self) -> bool { self.is_percent }
        fn has_distribution(&self) -> bool { self.has_distribution() }
        fn levels(&self) -> Option<usize> { self.levels() }
        fn bounds(&self) -> [f64; 2] { self.bounds() }
        fn extent(&self) -> [f64; 2] { self.extent() }
        fn density(&self, x: f64) -> f64 { self.density(x) }
        fn coordinate(&self, x: f64) -> f64 { self.coordinate(x) }
        fn number(&self, coordinate: f64) -> f64 { self.number(coordinate) }
        fn rounded(&self, coordinate: f64) -> f64 { self.rounded(coordinate) }
        fn short(&self, coordinate: f64) -> String { self.short(coordinate) }
        fn text(&self, x: f64) -> String { self.text(x) }
        fn spec(&self) -> Spec { self.spec() }
        fn unrounded(&self) -> Option<Spec> { self.unrounded() }
    }

    impl SpecExt for Spec {
        fn named(name: &str) -> Self { Self::named(name) }
        fn stored(text: &str) -> Result<Self, Error> { Self::stored(text) }
        fn kind(&self) -> Kind { self.kind }
        fn is_percent(&self) -> bool { self.is_percent() }
        fn text(&self, field: Field) -> &str { self.text(field) }
        fn set(&mut self, field: Field, text: String) { self.set(field, text) }
    }

    impl ConditionExt for Condition {
        fn noun(&self) -> &'static str { self.noun() }
    }

    impl SpaceExt for Space {
        fn completed(self) -> Self { self.completed() }
        fn usual_roundings(&self, table: Option<&Sheet>, new_runs: usize) -> Vec<String> {
            self.usual_roundings(table, new_runs)
        }
    }

    impl NoteExt for Note {
        fn kind(&self) -> NoteKind { self.kind }
    }

    impl RequestExt for Request {
        fn checked(self) -> Result<Setup, Faults> { self.checked() }
    }

    impl SetupExt for Setup {
        fn request(&self) -> &Request { &self.request }
        fn region(&self) -> &Region { &self.region }
        fn empty_box(&self) -> Option<&EmptyBox> { self.empty_box.as_ref() }
        fn rows(&self) -> &[usize] { self.rows() }
        fn parts(&self) -> &[Range<usize>] { &self.parts }
        fn is_too_large_to_judge(&self) -> bool { self.is_too_large_to_judge() }
        fn kept(&self) -> Vec<usize> { self.kept() }
        fn plan(&self, outcome: Outcome) -> Result<Plan, Error> { self.plan(outcome) }
        fn assess(&self, outcome: &Outcome) -> Assess { self.assess(outcome) }
        fn worst_box(
            &self,
            outcome: &Outcome,
            crew: &mut impl Crew,
        ) -> impl Future<Output = Result<WorstBox, Error>> {
            self.worst_box(outcome, crew)
        }
    }

    impl AssessExt for Assess {
        fn in_words_of(self, names: Vec<Factor>) -> Self { Self { names, ..self } }
    }

    impl FactorDesignExt for FactorDesign {
        fn in_cube(design: &Design) -> Result<Self, Error> { Self::in_cube(design) }
    }

    impl ExperimentExt for Experiment {
        fn settings() -> [&'static str; 10] { Self::SETTINGS }
    }

    impl SweepExt for Sweep {
        fn experiment(&self) -> Experiment { self.experiment }
        fn recipes(&self) -> &[Recipe] { &self.recipes }
        fn source(&self) -> Source { self.source }
        fn lift(&self) -> bool { self.lift }
        fn time(&self) -> f64 { self.time }
        fn answer(rows: &[SweepRow]) -> Option<String> { Self::answer(rows) }
        fn runs(&self) -> Result<Vec<Run>, Error> { self.runs() }
        fn resume(
            &self,
            done: &[usize],
            crew: &mut impl Crew,
            report: &mut dyn FnMut(usize, &SweepRow, Option<Outcome>),
        ) -> impl Future<Output = Result<Vec<SweepRow>, Error>> {
            self.resume(done, crew, report)
        }
    }

    impl SweepRowExt for SweepRow {
        fn file_name(&self) -> String { self.file_name() }
    }

    impl RecordsExt for Records {
        fn defaults(&self) -> [(&'static str, &'static str); 4] { self.defaults() }
        fn published(&self) -> Result<Vec<Published>, Error> { self.published() }
        fn resume(
            &self,
            done: usize,
            crew: &mut impl Crew,
            report: &mut dyn FnMut(&RecordRow),
        ) -> impl Future<Output = Result<Vec<RecordRow>, Error>> {
            self.resume(done, crew, report)
        }
    }

    impl RecordRowExt for RecordRow {
        fn measured_again(&self, published: &Published, outcome: Outcome) -> Self {
            self.measured_again(published, outcome)
        }
    }
}
