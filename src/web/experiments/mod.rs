//! The experiments.

use super::dom::{Node, text};
use super::fragment::Fragment;
use super::page::{Page, Screen};
use super::runtime::Part;

#[derive(Default)]
pub(crate) struct Experiments {}

impl Part for Experiments {
    fn of(page: &mut Page) -> Option<&mut Self> {
        Some(&mut page.experiments)
    }
}

impl Screen for Experiments {
    fn title(&self) -> String {
        "Experiments".into()
    }

    fn open(&mut self, _: &Fragment) -> Result<(), String> {
        Ok(())
    }

    fn fragment(&self) -> Fragment {
        Fragment::default().with("experiment", "size")
    }

    fn view(&self) -> Node {
        text("h1", self.title())
    }
}
