//! What screens are drawn with. Nothing here knows a screen, or what the page's state holds.

pub(crate) mod dom;
pub(crate) mod figure;
pub(crate) mod format;
pub(crate) mod notice;
pub(crate) mod plots;
pub(crate) mod runtime;
pub(crate) mod widgets;
