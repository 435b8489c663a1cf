//! Taking the user's own points, by file picker, drop or paste.

mod view;

use js_sys::Array;
use wasm_bindgen::{JsCast, UnwrapThrowExt};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, ClipboardEvent, DataTransfer, DragEvent, Event};

pub(super) use view::{report, view};

use super::Workbench;
use super::chain::OwnSet;
use crate::io::{self, Imported, ReadOptions, Remark};
use crate::web::browser::window;
use crate::web::dom::control;
use crate::web::page::{Page, Route};
use crate::web::runtime::{listen, update};
use crate::web::workers::{Job, Workers};

const PASTED: &str = "Pasted points";

/// The file that was offered last, whether or not it could be read.
struct Offer {
    name: String,
    content: Blob,
    /// The user's overrulings as they were typed, by the reader's names for them.
    choices: Vec<(io::Setting, String)>,
    /// `None` while it is being read.
    verdict: Option<Verdict>,
}

enum Verdict {
    Read { summary: String, notes: Vec<Remark> },
    Refused(Remark),
}

#[derive(Default)]
pub(super) struct Import {
    offer: Option<Offer>,
    job: Option<Job>,
    typed: String,
}

impl Offer {
    fn choice(&self, setting: io::Setting) -> &str {
        self.choices.iter().rfind(|(of, _)| *of == setting).map_or("", |(_, text)| text.trim())
    }

    fn options(&self) -> Result<ReadOptions, Remark> {
        use io::Setting::{Columns, Decimal, Delimiter, Encoding, Header, Rescale, Set, Skip};
        let whole = |setting, text: &str| {
            text.parse::<usize>().map_err(|_| Remark {
                message: format!("“{}” is not a whole number", crate::web::format::shortened(text)),
                setting: Some(setting),
            })
        };
        let given = |setting| Some(self.choice(setting)).filter(|text| !text.is_empty());
        let columns = given(Columns).map(|list| {
            list.split([',', ' '])
                .filter(|text| !text.is_empty())
                .map(|text| whole(Columns, text))
                .collect()
        });
        Ok(ReadOptions {
            encoding: self.choice(Encoding).parse().ok(),
            delimiter: self.choice(Delimiter).parse().ok(),
            decimal: self.choice(Decimal).parse().ok(),
            skip: given(Skip).map(|text| whole(Skip, text)).transpose()?,
            header: given(Header).map(|text| text == "yes"),
            columns: columns.transpose()?,
            set: given(Set).map(|text| whole(Set, text)).transpose()?,
            rescale: self.choice(Rescale) == "yes",
        })
    }
}

async fn read(
    content: &Blob,
    options: ReadOptions,
    crew: &mut Workers,
) -> Result<Imported, Remark> {
    let remark = |message: String| Remark { message, setting: None };
    io::check_size(content.size() as u64)?;
    let bytes = JsFuture::from(content.array_buffer()).await;
    let bytes = bytes.map_err(|_| {
        remark("the browser could not open it; it may be a folder, or have changed".into())
    })?;
    crew.read(&bytes, options).await.map_err(|error| remark(error.to_string()))?
}

impl Workbench {
    fn offer(&mut self, name: String, content: Blob) {
        self.import.offer = Some(Offer { name, content, choices: Vec::new(), verdict: None });
        self.read_offer();
    }

    fn offer_text(&mut self, text: &str) {
        let content = Blob::new_with_str_sequence(&Array::of1(&text.into())).unwrap_throw();
        self.offer(PASTED.into(), content);
    }

    fn overrule(&mut self, setting: io::Setting, choice: String) {
        let Some(offer) = &mut self.import.offer else { return };
        offer.choices.retain(|(of, _)| *of != setting);
        offer.choices.push((setting, choice));
        self.read_offer();
    }

    fn read_offer(&mut self) {
        let Some(offer) = &self.import.offer else { return };
        let (content, options) = (offer.content.clone(), offer.options());
        self.import.job = Some(Job::spawn(1, async move |crew, line| {
            let result = async { read(&content, options?, crew).await }.await;
            line.update(|workbench: &mut Self| workbench.take(result));
        }));
    }

    /// On a refusal, the set on screen stays.
    fn take(&mut self, result: Result<Imported, Remark>) {
        self.import.job = None;
        let Some(offer) = &mut self.import.offer else { return };
        match result {
            Ok(Imported { points, notes, units }) => {
                let count = crate::web::format::points(points.len());
                let summary = format!("{count} in dimension {}", points.dimension());
                offer.verdict = Some(Verdict::Read { summary, notes });
                let own = OwnSet { name: offer.name.clone(), points, units };
                self.use_own(own);
                self.measure_briefly();
            }
            Err(remark) => offer.verdict = Some(Verdict::Refused(remark)),
        }
    }
}

/// Takes what was dropped or pasted, on whatever screen.
fn receive(transfer: Option<DataTransfer>, event: &Event) {
    let Some(transfer) = transfer else { return };
    let file = transfer.files().and_then(|files| files.get(0));
    let text = transfer.get_data("text/plain").unwrap_or_default();
    update(|page: &mut Page| {
        match file {
            // A spreadsheet puts a picture of its cells on the clipboard, beside their text.
            Some(file) if text.is_empty() || event.type_() == "drop" => {
                page.workbench.offer(file.name(), file.into())
            }
            _ if text.is_empty() || page.route != Route::Workbench || event.type_() == "drop" => {
                return;
            }
            _ => page.workbench.offer_text(&text),
        }
        event.prevent_default();
        page.workbench.has_opened = true;
        page.go_to(Route::Workbench);
    });
}

pub(super) fn listen_everywhere() {
    listen(&window(), "dragover", Event::prevent_default);
    listen(&window(), "drop", |event| {
        receive(event.unchecked_ref::<DragEvent>().data_transfer(), event)
    });
    listen(&window(), "paste", |event| {
        if !matches!(&*control(event).tag_name(), "INPUT" | "TEXTAREA") {
            receive(event.unchecked_ref::<ClipboardEvent>().clipboard_data(), event);
        }
    });
}
