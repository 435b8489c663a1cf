//! Links that carry a result. Later releases must open what this one writes.
//!
//! Besides the settings, version 1 has `rows`, one bit for each row of the ground set, and `points`,
//! little-endian doubles point by point. Both are in URL-safe base64. A link carries no value.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64;

use super::chain::{Chain, Kept, Kind, Origin};
use super::form::Form;
use crate::PointSet;
use crate::web::platform::fragment::Fragment;
use crate::web::runs::link::{VERSION, to_points, with_points, with_rows};
use crate::web::runs::own::OwnSet;
use crate::web::ui::format;

/// Browsers take longer ones, but mail and chat programs cut them.
const MOST_CHARACTERS: usize = 32_000;
/// What a link can hold besides settings.
pub(super) const EXTRAS: [&str; 6] = ["v", "name", "points", "rows", "run", "view"];

/// A link to exactly the points at the chain's end, or `None` if they are too many for one.
pub(super) fn to_result(form: &Form, chain: &Chain) -> Option<Fragment> {
    let mut form = form.clone();
    form.adopt(&chain.origin);
    let mut settings = form.write(Fragment::default()).with("v", VERSION);
    if let Origin::Generated(generate) = &chain.origin {
        // Named even where it is the default, or the form has no such setting.
        settings = settings.with("source", generate.source);
    }
    let fits = |points: &PointSet| points.coords().len() * 11 <= MOST_CHARACTERS;
    let ground = match &chain.origin {
        Origin::Generated(_) => Some(settings.clone()),
        Origin::Own(own) => {
            fits(&own.points).then(|| with_points(settings, &own.name, &own.points))
        }
    };
    match (ground, &chain.steps[..]) {
        (Some(ground), []) => Some(ground),
        (Some(ground), [step]) if step.kind == Kind::Measure => Some(ground.with("run", "measure")),
        (Some(ground), [step]) if step.rows.is_some() => {
            Some(with_rows(ground, step.rows.as_deref()?, chain.ground.len()))
        }
        _ => fits(chain.points()).then(|| to_points("Shared result", chain.points(), None)),
    }
}

/// What a link holds besides settings.
pub(super) struct Cargo {
    pub(super) own: Option<OwnSet>,
    /// The step to recall, if the link has points or rows.
    pub(super) step: Option<Kept>,
}

pub(super) fn read(link: &Fragment) -> Result<Cargo, String> {
    if let Some(version) = link.parse::<u32>("v")?.filter(|&version| version != VERSION) {
        return Err(format!("it has format {version}, and this release reads format {VERSION}"));
    }
    let decode = |name| {
        let bytes = link.get(name).map(|text| BASE64.decode(text));
        bytes.transpose().map_err(|_| format!("its {name} are garbled"))
    };
    let own = decode("points")?.map(|bytes| read_points(link, &bytes)).transpose()?;
    let step = match decode("rows")? {
        Some(bits) => {
            let rows: Vec<usize> =
                (0..8 * bits.len()).filter(|row| bits[row / 8] >> (row % 8) & 1 == 1).collect();
            let is_whole = link.parse::<usize>("n")?.is_none_or(|n| n.div_ceil(8) == bits.len());
            if !is_whole {
                return Err("its rows are cut short".into());
            }
            Some(Kept::new(Kind::Select(link.parse("variant")?), Some(rows)))
        }
        None => own.is_some().then(|| Kept::new(Kind::Measure, None)),
    };
    Ok(Cargo { own, step })
}

fn read_points(link: &Fragment, bytes: &[u8]) -> Result<OwnSet, String> {
    let (doubles, rest) = bytes.as_chunks();
    let coords = doubles.iter().map(|&x| f64::from_le_bytes(x)).collect();
    let points =
        PointSet::new(link.parse("d")?.unwrap_or(0), coords).map_err(|error| error.to_string())?;
    if !rest.is_empty() || link.parse::<usize>("n")?.is_some_and(|n| n != points.len()) {
        return Err("its points are cut short".into());
    }
    Ok(OwnSet {
        name: format::shortened(link.get("name").unwrap_or("Linked points")),
        points,
        units: None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read_text(link: &str) -> Result<Cargo, String> {
        read(&Fragment::read(link))
    }

    #[test]
    fn points_and_rows_come_back_exactly() {
        let points = PointSet::new(2, vec![0.1, 1e-300, 1.0, 1.0 / 3.0, 0.0, 0.7]).unwrap();
        let cargo = read_text(&to_points("a & b", &points, Some(&[0, 2])).to_string()).unwrap();
        let own = cargo.own.unwrap();
        assert_eq!((own.points, &*own.name), (points, "a & b"));
        assert_eq!(cargo.step.unwrap().rows, Some(vec![0, 2]));
    }

    #[test]
    fn a_link_cut_anywhere_in_its_points_is_refused() {
        let link = to_points("cut", &PointSet::new(1, vec![0.25; 6]).unwrap(), None).to_string();
        for end in link.find("points=").unwrap() + "points".len()..link.len() {
            assert!(read_text(&link[..end]).is_err(), "{}", &link[..end]);
        }
    }

    #[test]
    fn a_newer_format_is_refused() {
        assert!(read_text("#v=2&rows=AQ").is_err_and(|fault| fault.contains("format 2")));
    }
}
