use jlandxml_model::geometry::mesh::FaceKind;

use super::needles::is_needle;
use super::tin::{Tin, affords, exchange};
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "surface/mixed-winding",
    severity: Severity::Info,
    source: "J-LandXML 1.7 §4-3-54",
    summary: Phrase::new(
        "The faces of a surface do not all wind the same way.",
        "面の頂点の回り順がそろっていません。",
    ),
    why: Phrase::new(
        "The standard sets no order for the corners, but viewers take it to tell a face's top from its back, and show the others dark or not at all. It is noted once a surface, on the first face of the smaller party. A face thinner than the tolerance does not count.",
        "本標準は頂点の順序を定めていませんが、ビューアは回り順で面の表裏を判断するため、逆向きの面は暗く表示されたり見えなくなったりします。サーフェスごとに 1 回、少ない側の最初の面に示します。許容差より細い面は対象外です。",
    ),
    example: Example {
        fixture: "river.xml",
        good: "<F>4 5 8</F>",
        bad: "<F>4 8 5</F>",
    },
    check: Check::LandXml(check),
};

fn check(cx: &Context, report: &mut Report) {
    for tin in Tin::all(cx) {
        let [left, right] =
            [FaceKind::Anticlockwise, FaceKind::Clockwise].map(|kind| tin.faults.count(kind));
        let fewer = if left < right {
            FaceKind::Anticlockwise
        } else {
            FaceKind::Clockwise
        };
        // A fold turns faces over, and is reported itself.
        if left.min(right) == 0
            || !tin.faults.clashes.is_empty()
            || !tin.surface.outliers().is_empty()
        {
            continue;
        }
        let turn = |face: u32| {
            let text = tin.face(face).filter(|text| tin.is_bare(text))?;
            Some(exchange(
                cx,
                text.corners.ids.get(1)?.span,
                text.corners.ids.get(2)?.span,
            ))
        };
        // Rounding alone can turn a needle over.
        let faces = || {
            (tin.faults.faces_of(fewer))
                .filter(|&face| !is_needle(&tin, tin.mesh.faces[face as usize]))
        };
        let edits: Option<Vec<_>> = affords(report, 2 * left.min(right))
            .then(|| faces().map(turn).collect())
            .flatten();
        let title = message!(
            "Wind all faces the same way",
            "すべての面の回り順をそろえる"
        );
        let fix = edits.map(|edits| Fix::new(Safety::Safe, title, edits.into_iter().flatten()));
        let message = message!(
            "the faces wind both ways: {left} anticlockwise and {right} clockwise",
            "面の回り順がそろっていません（左回り {left} 面、右回り {right} 面）"
        );
        if let Some(span) = faces().next().and_then(|face| tin.corners(face)) {
            report.push(Finding::new(span, message).fix(fix));
        }
    }
}
