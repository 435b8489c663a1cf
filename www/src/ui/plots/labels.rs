//! What a scene's axes and rows stand for.

use std::rc::Rc;

use stardisc::plan::Factor;

use super::colouring::Colouring;
use super::forbidden::Forbidden;
use super::highlight::Highlight;

/// The default is for plain points in the unit cube. Cheap to clone.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Labels {
    /// Empty, or one for each axis.
    pub(crate) factors: Rc<[Factor]>,
    /// For runs: what the legend calls them, and the earlier ones.
    pub(crate) nouns: Option<[&'static str; 2]>,
    /// The rows that were there before.
    pub(crate) earlier: Rc<[usize]>,
    /// Empty, or one for each row.
    pub(crate) row_names: Rc<[String]>,
    /// A box that holds no candidates.
    pub(crate) empty_box: Option<Highlight>,
    pub(crate) forbidden: Option<Forbidden>,
    pub(crate) colouring: Option<Colouring>,
}
