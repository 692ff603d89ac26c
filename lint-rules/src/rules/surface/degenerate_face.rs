use jlandxml_model::geometry::mesh::FaceKind;

use super::needles;
use super::numbering::counts_from_zero;
use super::tin::Tin;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "surface/degenerate-face",
    severity: Severity::Warning,
    source: "J-LandXML 1.7 §4-3-54",
    summary: Phrase::new("A face has no area.", "面の面積が 0 です。"),
    why: Phrase::new(
        "A face that names a point twice, or whose three points lie on one line, has no slope, and can break interpolation and machine guidance. Where it holds two sides of the mesh together, the fix splits its neighbour so that no crack opens. A face thinner than the tolerance counts only if it leaves a gap or hangs by a corner, as a mistyped id makes it do.",
        "同じ点を 2 回参照する面や、3 点が一直線上に並ぶ面は勾配を持たず、標高の補間やマシンガイダンスの不具合の原因になります。その面がメッシュをつないでいる場合は、隙間ができないよう隣の面を分割して修正します。許容差より細い面は、点番号の誤記のように、隙間を残す場合や頂点だけで接する場合に限って指摘します。",
    ),
    example: Example {
        fixture: "river.xml",
        good: "<F>4 5 8</F>",
        bad: "<F>4 5 5</F>",
    },
    check: Check::LandXml(check),
};

fn check(cx: &Context, report: &mut Report) {
    for tin in Tin::all(cx).filter(|tin| !counts_from_zero(tin)) {
        tin.report(
            report,
            tin.faults.faces_of(FaceKind::RepeatedCorner),
            |face| repeated(&tin, face),
        );
        tin.report(report, tin.faults.faces_of(FaceKind::Collinear), |face| {
            collinear(&tin, face)
        });
        tin.report(report, needles::loose(&tin).into_iter(), |face| {
            needle(cx, &tin, face)
        });
    }
}

fn needle(cx: &Context, tin: &Tin, face: u32) -> Option<Finding> {
    let refills = tin.refills(face, &[0, 1, 2]).into_iter();
    let mut fixes: Vec<_> = refills.map(|(fix, _)| fix).collect();
    let width = needles::plan_width(tin, tin.mesh.faces[face as usize])?;
    let (shown, width) = (tin.shown(face)?, cx.length(width));
    let message = if fixes.is_empty() {
        fixes.extend(tin.removal(face, Safety::Choice));
        message!(
            "face {shown} is only {width} wide in plan, and hangs from the mesh by a corner",
            "面 {shown} の平面上の幅は {width} しかなく、頂点だけでメッシュに接しています"
        )
    } else {
        message!(
            "face {shown} is only {width} wide in plan, and leaves a gap in the mesh",
            "面 {shown} の平面上の幅は {width} しかなく、メッシュに隙間が残っています"
        )
    };
    let finding = Finding::new(tin.corners(face)?, message);
    Some(fixes.into_iter().fold(finding, Finding::fix))
}

fn repeated(tin: &Tin, face: u32) -> Option<Finding> {
    let [a, b, c] = tin.mesh.faces[face as usize];
    let slot = if a == b && b != c { 1 } else { 2 };
    let id = *tin.face(face)?.corners.ids.get(slot)?;
    let value = id.value?;
    let message = message!(
        "the face names point {value} twice, so it has no area",
        "点 {value} を 2 回参照しているため、面の面積が 0 です"
    );
    let mut finding = Finding::new(id.span, message);
    // A point that no face uses may be the corner that was meant, and then the face is needed.
    let may_be_needed =
        (1..=tin.faults.count(FaceKind::RepeatedCorner)).contains(&tin.faults.unused.len());
    let removal = if may_be_needed {
        Safety::Choice
    } else {
        Safety::Safe
    };
    finding.fixes = tin.refill_or_remove(face, &[slot], removal);
    Some(finding)
}

fn collinear(tin: &Tin, face: u32) -> Option<Finding> {
    let shown = tin.shown(face)?;
    let message = message!(
        "the points of face {shown} lie on one line, so it has no area",
        "面 {shown} の 3 点が一直線上にあり、面積が 0 です"
    );
    let mut finding = Finding::new(tin.corners(face)?, message);
    let (points, at) = (tin.mesh.faces[face as usize], tin.mesh.triangle(face)?);
    let opposite = |corner: usize| {
        let (from, to) = (at[(corner + 1) % 3], at[(corner + 2) % 3]);
        (to[0] - from[0]).hypot(to[1] - from[1])
    };
    let middle = (0..3).max_by(|&a, &b| opposite(a).total_cmp(&opposite(b)))?;
    let across = tin
        .outline()
        .between(points[(middle + 1) % 3], points[(middle + 2) % 3]);
    finding.fixes =
        match across.filter(|_| (0..3).all(|corner| opposite(corner) > 0.0)) {
            None => tin.refill_or_remove(face, &[0, 1, 2], Safety::Safe),
            Some(edge) => {
                let edits = tin
                    .split(edge, points[middle])
                    .zip(tin.remove_faces(face..face + 1));
                let title = message!(
                    "Remove the face and split its neighbour",
                    "この面を削除し、隣の面を分割する"
                );
                Vec::from_iter(edits.map(|(split, removal)| {
                    Fix::new(Safety::Unsafe, title, [split, removal].concat())
                }))
            }
        };
    Some(finding)
}
