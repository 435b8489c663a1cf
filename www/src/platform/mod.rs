//! What the browser provides. Nothing here knows a screen, or draws.

pub(crate) mod address;
pub(crate) mod browser;
pub(crate) mod fragment;
pub(crate) mod storage;
pub(crate) mod workers;
