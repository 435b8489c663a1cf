//! A message across the top of the page.

use super::dom::Node;
use super::runtime::{Part, update_next};
use super::widgets::{Tone, button, notice};

#[derive(Default)]
pub(crate) struct Notice(pub(crate) Option<String>);

impl Part for Notice {}

impl Notice {
    pub(crate) fn view(&self) -> Option<Node> {
        let dismiss = button("Dismiss").class("quiet").on_click(|this: &mut Self| this.0 = None);
        Some(notice(Tone::Caution, self.0.as_ref()?).attr("id", "notice").child(dismiss))
    }
}

/// Shows the message until it is dismissed or a link is followed.
pub(crate) fn notify(message: impl Into<String>) {
    let message = message.into();
    update_next(|notice: &mut Notice| notice.0 = Some(message));
}
