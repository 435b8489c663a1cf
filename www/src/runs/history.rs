//! The results that Undo and Redo lead to. A tab keeps them over a reload.

use std::cell::OnceCell;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::saved;
use crate::platform::storage::Packed;

const MOST_UNDOS: usize = 20;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Way {
    Undo,
    Redo,
}

/// Rebuilding a result can take long, so a stored one waits until it is needed.
struct Entry<R> {
    packed: Packed,
    result: OnceCell<Option<R>>,
}

/// By [`Way`], each with the nearest result last.
#[derive(Serialize, Deserialize)]
struct Stored<P>([Vec<P>; 2]);

pub(super) struct History<R> {
    /// What it is stored under.
    name: String,
    ways: [Vec<Entry<R>>; 2],
    is_unsaved: bool,
    /// What [`save`](Self::save) was last told.
    was_blank: bool,
}

impl<R: Serialize + DeserializeOwned> History<R> {
    pub(super) fn new(run: &str) -> Self {
        let (ways, is_unsaved, was_blank) = Default::default();
        Self { name: format!("{run} history"), ways, is_unsaved, was_blank }
    }

    /// Takes up what this tab had before a reload. Only the first call finds anything.
    pub(super) fn recall(&mut self) {
        let own = saved::take::<Stored<Packed>>(&self.name, |_| None).filter(|it| it.1.is_own);
        if let Some((Stored(ways), _)) = own {
            let entry = |packed| Entry { packed, result: OnceCell::new() };
            self.ways = ways.map(|way| way.into_iter().map(entry).collect());
            // A duplicated tab has yet to store it under its own name.
            self.is_unsaved = true;
        }
    }

    pub(super) fn leads(&self, way: Way) -> bool {
        !self.ways[way as usize].is_empty()
    }

    pub(super) fn push(&mut self, way: Way, result: R) {
        let entries = &mut self.ways[way as usize];
        entries.push(Entry { packed: Packed::new(&result), result: Some(result).into() });
        entries.drain(..entries.len().saturating_sub(MOST_UNDOS));
        self.is_unsaved = true;
    }

    /// Passes over any that cannot be read.
    pub(super) fn pop(&mut self, way: Way) -> Option<R> {
        self.is_unsaved = true;
        let mut entries = std::iter::from_fn(|| self.ways[way as usize].pop());
        entries.find_map(|it| it.result.into_inner().unwrap_or_else(|| it.packed.read()))
    }

    pub(super) fn clear_redo(&mut self) {
        self.is_unsaved |= self.leads(Way::Redo);
        self.ways[Way::Redo as usize].clear();
    }

    /// The latest of the results that gave way which is `wanted`.
    pub(super) fn find(&self, wanted: impl Fn(&R) -> bool) -> Option<&R> {
        let entries = self.ways[Way::Undo as usize].iter().rev();
        entries
            .filter_map(|it| it.result.get_or_init(|| it.packed.read()).as_ref())
            .find(|it| wanted(it))
    }

    /// While the screen is blank, the last result to give way is still stored as the screen's own.
    pub(super) fn save(&mut self, is_blank: bool) {
        let has_changed = std::mem::replace(&mut self.was_blank, is_blank) != is_blank;
        if std::mem::take(&mut self.is_unsaved) || has_changed && self.leads(Way::Undo) {
            let mut ways =
                self.ways.each_ref().map(|way| Vec::from_iter(way.iter().map(|it| &it.packed)));
            ways[Way::Undo as usize].pop_if(|_| is_blank);
            saved::keep(&self.name, &Stored(ways));
        }
    }
}
