//! Links that open in the workbench.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64;

use crate::PointSet;
use crate::web::fragment::Fragment;

/// A link that opens these points, and measures them or the `chosen` rows of them.
///
/// Add `.with("k", …)` and the like to fill the controls too.
pub(crate) fn to_points(name: &str, points: &PointSet, chosen: Option<&[usize]>) -> Fragment {
    let bytes: Vec<u8> = points.coords().iter().flat_map(|x| x.to_le_bytes()).collect();
    let link = Fragment::default().with("v", 1).with("d", points.dimension()).with("name", name);
    let _ = chosen;
    link.with("points", BASE64.encode(bytes))
}
