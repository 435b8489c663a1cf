//! A column of results, shown as the colour of each point.

use std::rc::Rc;

use crate::ui::figure::Ink;

#[derive(Clone, PartialEq)]
pub(crate) struct Colouring {
    pub(crate) name: String,
    /// For each point that has a result, the number and its text.
    pub(crate) results: Rc<[Option<(f64, String)>]>,
    /// The column's least and greatest result, each with its text.
    pub(crate) ends: [(f64, String); 2],
}

impl Colouring {
    /// Where the point's result lies between the ends, from 0 to 1.
    pub(super) fn share(&self, row: usize) -> Option<f64> {
        let [low, high] = [self.ends[0].0, self.ends[1].0].map(|end| end / 2.0);
        let (result, _) = self.results.get(row)?.as_ref()?;
        Some(if high > low { (result / 2.0 - low) / (high - low) } else { 0.5 })
    }

    pub(super) fn ink(share: f64) -> Ink {
        Ink::UNDER.towards(Ink::OVER, share)
    }

    /// A factor for the radius, since size backs up the colour.
    pub(super) fn size(share: f64) -> f64 {
        0.8 + 0.9 * share
    }
}
