//! Faces thinner in plan than the tolerance.
//!
//! One that is well joined is no fault: triangulation makes them along every straight edge of a
//! survey. One that is not comes from a mistyped id, which also cracks the mesh and may turn the
//! face over.

use rustc_hash::FxHashMap;

use super::tin::Tin;

/// A triangle's height over its longest side, in plan.
pub(super) fn plan_width(tin: &Tin, corners: [u32; 3]) -> Option<f64> {
    let [a, b, c] = corners.map(|point| tin.mesh.point(point));
    let (a, b, c) = (a?, b?, c?);
    let side = |p: [f64; 3], q: [f64; 3]| (p[0] - q[0]).hypot(p[1] - q[1]);
    let doubled_area = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
    Some(doubled_area.abs() / side(a, b).max(side(b, c)).max(side(c, a)))
}

pub(super) fn is_needle(tin: &Tin, corners: [u32; 3]) -> bool {
    plan_width(tin, corners).is_some_and(|width| width <= tin.tolerance)
}

/// The needles that leave a gap beside them or hang by a corner, ascending.
pub(super) fn loose(tin: &Tin) -> Vec<u32> {
    let open = tin.faults.outline.iter().map(|edge| edge.face);
    let mut needles: Vec<_> = open
        .filter(|&face| is_needle(tin, tin.mesh.faces[face as usize]))
        .collect();
    if needles.is_empty() || !tin.is_whole() {
        return Vec::new();
    }
    needles.sort_unstable();
    needles.dedup();
    let outline = tin.outline();
    let uses = count_faces(tin, needles.iter().flat_map(|&face| outline.tips(face)));
    needles.retain(|&face| {
        let hangs = outline.tips(face).any(|tip| uses[&tip] > 1);
        let mut corners = tin.mesh.faces[face as usize].into_iter();
        corners.all(|point| outline.edges_at(point).next().is_some())
            && (hangs || !tin.refills(face, &[0, 1, 2]).is_empty())
    });
    needles
}

/// The number of visible faces at each of these points.
fn count_faces(tin: &Tin, points: impl Iterator<Item = u32>) -> FxHashMap<u32, usize> {
    let mut counts: FxHashMap<_, _> = points.map(|point| (point, 0)).collect();
    if !counts.is_empty() {
        for (face, corners) in (0..).zip(&tin.mesh.faces) {
            for corner in corners {
                if let Some(count) = counts.get_mut(corner) {
                    *count += usize::from(!tin.mesh.is_hidden(face));
                }
            }
        }
    }
    counts
}
