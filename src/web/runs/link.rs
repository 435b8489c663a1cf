//! Links that carry points.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64;

use crate::PointSet;
use crate::web::platform::fragment::Fragment;

pub(crate) const VERSION: u32 = 1;

/// A link that opens these points, and measures them or the `chosen` rows of them.
///
/// Add `.with("k", …)` and the like to fill the controls too.
pub(crate) fn to_points(name: &str, points: &PointSet, chosen: Option<&[usize]>) -> Fragment {
    let link = with_points(Fragment::default(), name, points);
    chosen.map_or(link.clone(), |rows| with_rows(link, rows, points.len()))
}

pub(crate) fn with_points(link: Fragment, name: &str, points: &PointSet) -> Fragment {
    let bytes: Vec<u8> = points.coords().iter().flat_map(|x| x.to_le_bytes()).collect();
    let link = link.without("source").with("d", points.dimension()).with("n", points.len());
    link.with("v", VERSION).with("name", name).with("points", BASE64.encode(bytes))
}

pub(crate) fn with_rows(link: Fragment, rows: &[usize], count: usize) -> Fragment {
    let mut bits = vec![0_u8; count.div_ceil(8)];
    rows.iter().for_each(|row| bits[row / 8] |= 1 << (row % 8));
    link.with("k", rows.len()).with("v", VERSION).with("rows", BASE64.encode(bits))
}
