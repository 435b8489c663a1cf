//! The file that was offered last, and reading it.

use super::choices::Choices;
use crate::platform::address;
use crate::platform::browser::document;
use crate::platform::fragment::Fragment;
use crate::platform::workers::Workers;
use crate::runs::job::Job;
use crate::runs::origin::OwnSet;
use crate::ui::dom::control;
use crate::ui::format;
use crate::ui::runtime::{Part, update_next};
use crate::ui::widgets::bring_into_view_next;
use js_sys::Array;
use stardisc::internal::preview::{Content, Preview, Reading};
use stardisc::internal::{RemarkExt, updated};
use stardisc::io::{self, Imported, ReadOptions, Remark, Table};
use std::cell::Cell;
use std::rc::Rc;
use wasm_bindgen::{JsCast, UnwrapThrowExt};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, ClipboardEvent, DragEvent, Event, File};

pub(super) const PASTED: &str = "Pasted points";

/// A file, or text, that the user has picked, dropped or pasted.
#[derive(Clone)]
pub(crate) struct Offered {
    pub(super) name: String,
    pub(super) content: Blob,
    pub(crate) is_file: bool,
}

impl Offered {
    pub(super) fn file(file: File) -> Self {
        Self { name: file.name(), content: file.into(), is_file: true }
    }

    pub(super) fn text(text: &str) -> Self {
        let content = Blob::new_with_str_sequence(&Array::of1(&text.into())).unwrap_throw();
        Self { name: PASTED.into(), content, is_file: false }
    }
}

/// The file that was offered last, whether or not it could be read.
pub(super) struct Offer {
    pub(super) source: Offered,
    pub(super) choices: Choices,
    pub(super) is_reading: bool,
    /// These two are of the last reading, and stay during the next so that nothing jumps.
    pub(super) verdict: Option<Verdict>,
    pub(super) preview: Option<Preview>,
    pub(super) shows_more: bool,
    pub(super) is_wide: bool,
    /// The preview has been scrolled to its coordinates, and is now the user's to scroll.
    pub(super) is_placed: Rc<Cell<bool>>,
    /// Once the user is overruling, the controls must not fold away under their hands.
    pub(super) shows_settings: bool,
}

pub(super) enum Verdict {
    Read { summary: String, notes: Vec<Remark> },
    Refused(Remark),
}

#[derive(Default)]
pub(crate) struct Import {
    pub(super) offer: Option<Offer>,
    pub(super) job: Option<Job>,
    pub(super) typed: String,
}

impl Import {
    pub(crate) fn is_refused(&self) -> bool {
        self.offer.as_ref().is_some_and(|offer| matches!(offer.verdict, Some(Verdict::Refused(_))))
    }

    /// Whether the file that was offered last has this name, and could be read.
    pub(crate) fn has_read(&self, name: &str) -> bool {
        !self.is_refused() && self.offer.as_ref().is_some_and(|offer| offer.source.name == name)
    }
}

/// A table in other units, on its way to the screen where its factors are chosen.
#[derive(Default)]
pub(crate) struct Forwarded(Option<Offer>);

impl Part for Forwarded {}

pub(super) fn forward<S: Importer>(screen: &mut S) {
    let offer = screen.import().offer.take();
    update_next(|forwarded: &mut Forwarded| forwarded.0 = offer);
    address::follow(&Fragment::default().with("view", "design").with("task", "choose"));
}

/// A screen that takes the user's points, or whole tables.
pub(crate) trait Importer: Part + Sized {
    /// Whether files go to [`imported_table`](Self::imported_table), in any units and with all
    /// their columns, instead of to [`imported`](Self::imported).
    const TAKES_TABLES: bool = false;

    fn import(&mut self) -> &mut Import;

    /// The points have been read, or read again in another way.
    fn imported(&mut self, _own: OwnSet) {}

    /// The table has been read, or read again in another way.
    fn imported_table(&mut self, _name: &str, _table: &Table) {}

    /// The names that the factors' columns are expected to have, which help to find a table's runs.
    fn factor_names(&self) -> Vec<String> {
        Vec::new()
    }

    /// Reads the table that another screen has passed on, and says whether there was one.
    fn take_forwarded(&mut self, place: fn(&mut Self) -> &mut Forwarded) -> bool {
        let Some(offer) = place(self).0.take() else { return false };
        self.import().offer = Some(offer);
        revise(self, |offer| offer.verdict = None);
        true
    }

    fn offer(&mut self, source: Offered) {
        self.import().offer = Some(Offer {
            source,
            choices: Choices::default(),
            is_reading: false,
            verdict: None,
            preview: None,
            shows_more: false,
            is_wide: false,
            is_placed: Rc::default(),
            shows_settings: false,
        });
        revise(self, |_| {});
    }
}

/// Changes the user's choices, and reads the file with them.
pub(super) fn revise<S: Importer>(screen: &mut S, change: impl FnOnce(&mut Offer)) {
    let factors = S::TAKES_TABLES.then(|| screen.factor_names());
    let Some(offer) = &mut screen.import().offer else { return };
    change(offer);
    offer.is_reading = true;
    let (content, options) = (offer.source.content.clone(), offer.choices.options());
    let options = options.map(|options| updated!(ReadOptions { factors, ..options }));
    screen.import().job = Some(Job::spawn(1, async move |crew, line| {
        let reading = async { read(&content, options?, S::TAKES_TABLES, crew).await }.await;
        line.update(|screen: &mut S| finish(screen, reading.unwrap_or_else(Reading::refused)));
    }));
}

pub(super) async fn read(
    content: &Blob,
    options: ReadOptions,
    wants_table: bool,
    crew: &mut Workers,
) -> Result<Reading, Remark> {
    let remark = |message: String| Remark::new(message, None);
    io::check_size(content.size() as u64)?;
    let bytes = JsFuture::from(content.array_buffer()).await;
    let bytes = bytes.map_err(|_| {
        remark("the browser could not open it; it may be a folder, or have changed".into())
    })?;
    crew.read(&bytes, options, wants_table).await.map_err(|error| remark(error.to_string()))
}

/// Scrolls to what came of reading, unless the user is correcting how the file is read.
pub(crate) fn reveal(selector: &'static str) {
    let in_use = document().query_selector("#report:is(:hover, :focus-within)");
    if !in_use.is_ok_and(|report| report.is_some()) {
        bring_into_view_next(selector);
    }
}

/// On a refusal, the set on screen stays.
pub(super) fn finish(screen: &mut impl Importer, Reading { preview, content }: Reading) {
    screen.import().job = None;
    let Some(offer) = &mut screen.import().offer else { return };
    let name = offer.source.name.clone();
    (offer.is_reading, offer.preview) = (false, preview);
    match content {
        Ok(Content::Points(Imported { points, notes, units, .. }, table)) => {
            let count = format::points(points.len());
            let summary = format!("{count} in dimension {}", points.dimension());
            offer.verdict = Some(Verdict::Read { summary, notes });
            screen.imported(OwnSet { table, ..OwnSet::new(name, points, units) });
        }
        Ok(Content::Table(table)) => {
            let rows = if table.len() == 1 { "row" } else { "rows" };
            let summary = format!("{} {rows}", format::count(table.len() as u64));
            offer.verdict = Some(Verdict::Read { summary, notes: table.notes().to_vec() });
            screen.imported_table(&name, &table);
        }
        Err(remark) => {
            // The preview and the buttons above it are the way past the others.
            offer.shows_settings |= offer.preview.is_none() && remark.setting.is_some();
            offer.verdict = Some(Verdict::Refused(remark));
            reveal("#report");
        }
    }
}

/// What a `drop` or a `paste` brings, unless it is text for a control.
pub(crate) fn offered_by(event: &Event) -> Option<Offered> {
    if event.type_() == "drop" {
        let files = event.unchecked_ref::<DragEvent>().data_transfer()?.files()?;
        return files.get(0).map(Offered::file);
    } else if matches!(&*control(event).tag_name(), "INPUT" | "TEXTAREA") {
        return None;
    }
    let pasted = event.unchecked_ref::<ClipboardEvent>().clipboard_data()?;
    // A spreadsheet puts a picture of its cells on the clipboard, beside their text.
    match pasted.get_data("text/plain").unwrap_or_default() {
        text if text.is_empty() => pasted.files()?.get(0).map(Offered::file),
        text => Some(Offered::text(&text)),
    }
}
