//! Taking a result away, as a file or by the clipboard, and the line that says how that went.

use stardisc::Error;
use wasm_bindgen::JsValue;

use super::job::Job;
use crate::platform::browser;
use crate::platform::workers::Workers;
use crate::ui::dom::{Node, el, text};
use crate::ui::format;
use crate::ui::runtime::Part;

pub(crate) struct Export {
    /// Unique among the page's exports. Its jobs find it by this.
    name: &'static str,
    writing: Option<Job>,
    copying: Option<Job>,
    words: String,
    /// What the browser would not put on the clipboard, for copying by hand.
    uncopied: Option<String>,
}

impl Part for Export {
    fn name(&self) -> &str {
        self.name
    }
}

impl Export {
    pub(crate) fn new(name: &'static str) -> Self {
        Self { name, writing: None, copying: None, words: String::new(), uncopied: None }
    }

    pub(crate) fn say(&mut self, words: impl Into<String>) {
        (self.words, self.uncopied, self.copying) = (words.into(), None, None);
    }

    /// The result is about to change, so what was said is no longer of it. A file is still saved.
    pub(crate) fn clear(&mut self) {
        self.say("");
    }

    /// Saves what a worker writes, and then says the words that come with it.
    pub(crate) fn save(
        &mut self,
        file_name: String,
        media_type: &'static str,
        write: impl AsyncFnOnce(&mut Workers) -> Result<(JsValue, String), Error> + 'static,
    ) {
        self.writing = Some(Job::spawn_for(self.name, 1, async move |crew, line| {
            let saved = write(crew).await.map(|(file, words)| {
                browser::download(&file_name, media_type, file);
                words
            });
            line.update(|this: &mut Self| {
                this.writing = None;
                this.say(saved.unwrap_or_else(|error| format::sentence(&error.to_string())));
            });
        }));
    }

    /// Says the `words` once the content is on the clipboard.
    pub(crate) fn copy(&mut self, content: String, words: &'static str) {
        let copying = browser::copy(&content);
        self.copying = Some(Job::spawn_for(self.name, 1, async move |_, line| {
            let is_copied = copying.await;
            line.update(|this: &mut Self| {
                this.say(if is_copied {
                    words
                } else {
                    "The browser would not copy this, so copy it by hand:"
                });
                this.uncopied = (!is_copied).then_some(content);
            });
        }));
    }

    /// The `usual` words stand in while there are no others.
    pub(crate) fn view(&self, usual: &str) -> [Node; 2] {
        let words = match &*self.words {
            _ if self.writing.is_some() => "Writing the file…",
            "" => usual,
            words => words,
        };
        let uncopied = self.uncopied.as_ref().map(|content| {
            let area = el("textarea").attr("aria-label", "Text to copy");
            area.attr("value", content).flag("readonly", true)
        });
        [text("p", words).class("hint").attr("role", "status"), uncopied.into()]
    }
}
