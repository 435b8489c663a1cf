//! The lessons.

use super::dom::{Node, text};
use super::fragment::Fragment;
use super::page::{Page, Screen};
use super::runtime::Part;

#[derive(Default)]
pub(crate) struct Lessons {}

impl Part for Lessons {
    fn of(page: &mut Page) -> Option<&mut Self> {
        Some(&mut page.lessons)
    }
}

impl Screen for Lessons {
    fn title(&self) -> String {
        "Lessons".into()
    }

    fn open(&mut self, _: &Fragment) -> Result<(), String> {
        Ok(())
    }

    fn fragment(&self) -> Fragment {
        Fragment::default().with("lesson", "box")
    }

    fn view(&self) -> Node {
        text("h1", self.title())
    }
}
