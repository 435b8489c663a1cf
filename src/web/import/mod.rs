//! Taking the user's own points, by file picker, drop or paste.

mod view;

use js_sys::Array;
use wasm_bindgen::{JsCast, UnwrapThrowExt};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, ClipboardEvent, DragEvent, Event, File};

pub(crate) use view::{report, view};

use crate::io::{self, Imported, ReadOptions, Remark};
use crate::web::platform::workers::Workers;
use crate::web::runs::job::Job;
use crate::web::runs::sets::origin::OwnSet;
use crate::web::ui::dom::control;
use crate::web::ui::runtime::Part;

const PASTED: &str = "Pasted points";

/// A file, or text, that the user has picked, dropped or pasted.
#[derive(Clone)]
pub(crate) struct Offered {
    name: String,
    content: Blob,
    pub(crate) is_file: bool,
}

impl Offered {
    fn file(file: File) -> Self {
        Self { name: file.name(), content: file.into(), is_file: true }
    }

    fn text(text: &str) -> Self {
        let content = Blob::new_with_str_sequence(&Array::of1(&text.into())).unwrap_throw();
        Self { name: PASTED.into(), content, is_file: false }
    }
}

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
pub(crate) struct Import {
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
                message: format!(
                    "“{}” is not a whole number",
                    crate::web::ui::format::shortened(text)
                ),
                setting: Some(setting),
            })
        };
        let given = |setting| Some(self.choice(setting)).filter(|text| !text.is_empty());
        Ok(ReadOptions {
            encoding: self.choice(Encoding).parse().ok(),
            delimiter: self.choice(Delimiter).parse().ok(),
            decimal: self.choice(Decimal).parse().ok(),
            skip: given(Skip).map(|text| whole(Skip, text)).transpose()?,
            header: given(Header).map(|text| text == "yes"),
            column_list: given(Columns).map(String::from),
            transpose: self.choice(io::Setting::Transpose) == "yes",
            set: given(Set).map(|text| whole(Set, text)).transpose()?,
            rescale: self.choice(Rescale) == "yes",
            ..ReadOptions::default()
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

/// A screen that takes the user's points.
pub(crate) trait Importer: Part + Sized {
    fn import(&mut self) -> &mut Import;

    /// The points have been read, or read again in another way.
    fn imported(&mut self, own: OwnSet);

    fn offer(&mut self, Offered { name, content, .. }: Offered) {
        self.import().offer = Some(Offer { name, content, choices: Vec::new(), verdict: None });
        read_offer(self);
    }
}

fn overrule(screen: &mut impl Importer, setting: io::Setting, choice: String) {
    let Some(offer) = &mut screen.import().offer else { return };
    offer.choices.retain(|(of, _)| *of != setting);
    offer.choices.push((setting, choice));
    read_offer(screen);
}

fn read_offer<S: Importer>(screen: &mut S) {
    let Some(offer) = &screen.import().offer else { return };
    let (content, options) = (offer.content.clone(), offer.options());
    screen.import().job = Some(Job::spawn(1, async move |crew, line| {
        let result = async { read(&content, options?, crew).await }.await;
        line.update(|screen: &mut S| finish(screen, result));
    }));
}

/// On a refusal, the set on screen stays.
fn finish(screen: &mut impl Importer, result: Result<Imported, Remark>) {
    screen.import().job = None;
    let Some(offer) = &mut screen.import().offer else { return };
    match result {
        Ok(Imported { points, notes, units }) => {
            let count = crate::web::ui::format::points(points.len());
            let summary = format!("{count} in dimension {}", points.dimension());
            offer.verdict = Some(Verdict::Read { summary, notes });
            let own = OwnSet { name: offer.name.clone(), points, units };
            screen.imported(own);
        }
        Err(remark) => offer.verdict = Some(Verdict::Refused(remark)),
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
