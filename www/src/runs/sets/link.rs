//! Links that carry a result, and never a value. docs/using/page.md has their format, which later releases
//! must read.

use std::collections::HashSet;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64;
use stardisc::internal::UnitsExt;
use stardisc::io::Units;
use stardisc::{Goal, PointSet};

use super::Chain;
use super::step::{Kind, Step};
use crate::platform::fragment::Fragment;
use crate::runs::RunResult;
use crate::runs::origin::{Origin, OwnSet};
use crate::runs::settings::GOAL;
use crate::ui::format;

const VERSION: u32 = 1;
/// Browsers take longer ones, but mail and chat programs cut them.
pub(crate) const MOST_CHARACTERS: usize = 32_000;
/// What a link can hold besides settings.
pub(crate) const EXTRAS: [&str; 8] =
    ["v", "name", "factors", "points", "units", "rows", "run", "view"];

/// A link that opens these points, and measures them or the `chosen` rows of them.
///
/// Add `.with("k", …)` and the like to fill the controls too.
pub(crate) fn to_points(name: &str, points: &PointSet, chosen: Option<&[usize]>) -> Fragment {
    let link = with_points(Fragment::default(), name, points);
    chosen.map_or(link.clone(), |rows| with_rows(link, rows, points.len()))
}

pub(crate) fn encode_points(points: &PointSet) -> String {
    BASE64.encode(points.coords().iter().flat_map(|x| x.to_le_bytes()).collect::<Vec<u8>>())
}

/// The points must be as many as `count`, if the link gives one.
pub(crate) fn decode_points(
    text: &str,
    dimension: usize,
    count: Option<usize>,
) -> Result<PointSet, String> {
    let bytes = BASE64.decode(text).map_err(|_| "its points are garbled")?;
    let (doubles, rest) = bytes.as_chunks();
    let coords = doubles.iter().map(|&x| f64::from_le_bytes(x)).collect();
    let points = PointSet::new(dimension, coords).map_err(|error| error.to_string())?;
    if !rest.is_empty() || count.is_some_and(|n| n != points.len()) {
        return Err("its points are cut short".into());
    }
    Ok(points)
}

fn with_points(link: Fragment, name: &str, points: &PointSet) -> Fragment {
    let link =
        link.without("source").without("set").with("d", points.dimension()).with("n", points.len());
    link.with("v", VERSION).with("name", name).with("points", encode_points(points))
}

fn with_rows(link: Fragment, rows: &[usize], count: usize) -> Fragment {
    let mut bits = vec![0_u8; count.div_ceil(8)];
    rows.iter().for_each(|row| bits[row / 8] |= 1 << (row % 8));
    link.with("k", rows.len()).with("v", VERSION).with("rows", BASE64.encode(bits))
}

/// `None` if they are too many for a link.
fn with_set(
    link: Fragment,
    name: &str,
    points: &PointSet,
    units: Option<&Units>,
) -> Option<Fragment> {
    let room = MOST_CHARACTERS.checked_sub(11 * points.coords().len())?;
    // The units come first, so that a link that is cut short cannot lose only them.
    let link = match units {
        Some(units) => link.with(
            "units",
            BASE64.encode(postcard::to_slice(units, &mut vec![0; room * 3 / 4]).ok()?),
        ),
        None => link,
    };
    Some(with_points(link, name, points))
}

/// A link to exactly the points at the chain's end, in their units, or `None` if they are too many.
pub(super) fn to_result(chain: &Chain) -> Option<Fragment> {
    let link = to_end(chain)?;
    Some(match &chain.origin {
        // They come first, so that a link that is cut short cannot lose only them.
        Origin::Own(own) if !own.factors.is_empty() => {
            [("factors", &*own.factors)].into_iter().chain(link.pairs()).collect()
        }
        _ => link,
    })
}

fn to_end(chain: &Chain) -> Option<Fragment> {
    let settings = chain.settings().given().with("v", VERSION);
    let ground = match &chain.origin {
        Origin::Generated(_) => Some(settings),
        Origin::Own(own) => with_set(settings, &own.name, &own.points, own.units.as_ref()),
    };
    match (ground, &chain.steps[..]) {
        (Some(ground), []) => Some(ground),
        (Some(ground), [Step { kind: Kind::Measure, .. }]) => Some(ground.with("run", "measure")),
        (Some(ground), [Step { rows: Some(rows), .. }]) => {
            Some(with_rows(ground, rows, chain.ground.len()))
        }
        _ => {
            let points = chain.points();
            let link = |units| with_set(Fragment::default(), "Shared result", &points, units);
            link(chain.origin.units()).or_else(|| {
                let bits = |point: &[f64]| point.iter().map(|x| x.to_bits()).collect::<Vec<_>>();
                let shown: HashSet<_> =
                    points.iter().take(MOST_CHARACTERS / 11).map(bits).collect();
                let rows = chain.ground.iter().map(|point| shown.contains(&bits(point)));
                let units = chain.origin.units()?.reduced(rows);
                with_set(Fragment::default(), "Shared result", &points, Some(&units))
            })
        }
    }
}

/// What a link holds besides settings.
pub(crate) struct Contents {
    pub(crate) own: Option<OwnSet>,
    /// The step to show, if the link has points or rows.
    pub(crate) step: Option<Step>,
}

pub(crate) fn read(link: &Fragment) -> Result<Contents, String> {
    if let Some(version) = link.parse::<u32>("v")?.filter(|&version| version != VERSION) {
        return Err(format!("it has format {version}, and this release reads format {VERSION}"));
    }
    let decode = |name| {
        let bytes = link.get(name).map(|text| BASE64.decode(text));
        bytes.transpose().map_err(|_| format!("its {name} are garbled"))
    };
    let units = decode("units")?.map(|bytes| postcard::from_bytes(&bytes));
    let units: Option<Units> = units.transpose().map_err(|_| "its units are garbled")?;
    let own = match link.get("points") {
        None if units.is_some() => return Err("its points are cut off".into()),
        text => text.map(|text| read_points(link, text, units)).transpose()?,
    };
    let step = match decode("rows")? {
        Some(bits) => {
            let rows = (0..8 * bits.len()).filter(|row| bits[row / 8] >> (row % 8) & 1 == 1);
            let is_whole = link.parse::<usize>("n")?.is_none_or(|n| n.div_ceil(8) == bits.len());
            if !is_whole {
                return Err("its rows are cut short".into());
            }
            let step = Step::chosen(rows.collect(), link.parse("variant")?);
            let goal = link.parse(GOAL.0.name)?.unwrap_or(Goal::Star);
            Some(Step { settings: step.settings.and(GOAL, goal), ..step })
        }
        None => own.is_some().then(Step::default),
    };
    Ok(Contents { own, step })
}

fn read_points(link: &Fragment, text: &str, units: Option<Units>) -> Result<OwnSet, String> {
    let points = decode_points(text, link.parse("d")?.unwrap_or(0), link.parse("n")?)?;
    Ok(OwnSet {
        name: format::shortened(link.get("name").unwrap_or("Linked points")),
        points,
        units,
        factors: link.get("factors").unwrap_or_default().into(),
        table: None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read_text(link: &str) -> Result<Contents, String> {
        read(&Fragment::read(link))
    }

    #[test]
    fn points_and_rows_come_back_exactly() {
        let points = PointSet::new(2, vec![0.1, 1e-300, 1.0, 1.0 / 3.0, 0.0, 0.7]).unwrap();
        let contents = read_text(&to_points("a & b", &points, Some(&[0, 2])).to_string()).unwrap();
        let own = contents.own.unwrap();
        assert_eq!((own.points, &*own.name), (points, "a & b"));
        assert_eq!(contents.step.unwrap().rows, Some(vec![0, 2]));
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
