//! Findings for faces that lie on others, which three rules share.

use jlandxml_model::geometry::mesh::{Clash, ClashKind};

use super::numbering::counts_from_zero;
use super::tin::Tin;
use crate::rules::prelude::*;

pub(super) fn report(cx: &Context, report: &mut Report, is_own: impl Fn(ClashKind) -> bool) {
    for tin in Tin::all(cx).filter(|tin| !counts_from_zero(tin)) {
        let is_natural = tin.is_of_kind("ExistingGround") || tin.is_of_kind("SoilLayer");
        let severity = if is_natural {
            Severity::Error
        } else {
            Severity::Warning
        };
        let clashes = tin.faults.clashes.iter();
        let own = clashes.filter(|clash| is_own(clash.kind) && !has_outlier(&tin, clash));
        tin.report(report, own, |clash| {
            Some(describe(cx, &tin, clash)?.at_most(severity))
        });
    }
}

/// An outlier drags its faces over others, and is reported itself.
fn has_outlier(tin: &Tin, clash: &Clash) -> bool {
    let outliers = tin.surface.outliers();
    let mut corners = [clash.face, clash.other]
        .into_iter()
        .flat_map(|face| tin.mesh.faces[face as usize]);
    !outliers.is_empty() && corners.any(|point| outliers.binary_search(&point).is_ok())
}

fn describe(cx: &Context, tin: &Tin, clash: &Clash) -> Option<Finding> {
    // A face that would fill a hole with one other id is the mistyped one.
    let refills = [clash.face, clash.other].map(|face| tin.refills(face, &[0, 1, 2]));
    let merit = |fixes: &[(Fix, bool)]| fixes.first().map(|&(_, sure)| (sure, fixes.len() == 1));
    let culprit = usize::from(merit(&refills[1]) > merit(&refills[0]));
    let [face, other] = [culprit, 1 - culprit].map(|which| [clash.face, clash.other][which]);

    let (own, second, depth) = (tin.shown(face)?, tin.shown(other)?, cx.length(clash.depth));
    let mut message = match clash.kind {
        ClashKind::CrowdedEdge([a, b]) => {
            let (a, b) = (tin.name(a)?, tin.name(b)?);
            message!(
                "the edge from point {a} to point {b} has more than two faces: {own} overlaps {second} by {depth}",
                "点 {a} と点 {b} を結ぶ辺に 3 つ以上の面があり、面 {own} が面 {second} と {depth} 重なっています"
            )
        }
        ClashKind::Fold([a, b]) => {
            let (a, b) = (tin.name(a)?, tin.name(b)?);
            message!(
                "the surface folds at the edge from point {a} to point {b}: face {own} overlaps {second} by {depth}",
                "点 {a} と点 {b} を結ぶ辺で折り返し、面 {own} が面 {second} と {depth} 重なっています"
            )
        }
        ClashKind::Overlap => message!(
            "face {own} overlaps face {second} by {depth} in plan",
            "面 {own} が面 {second} と平面上で {depth} 重なっています"
        ),
    };
    if let count @ 2.. = clash.faces {
        message = message.and(message!(
            " ({count} faces here lie on others)",
            "（この付近で {count} 面が重複）"
        ));
    }
    let overlapped = message!("the face that it overlaps", "重なっている面");
    if let Some(point) = clash.stray.filter(|_| is_well_joined(tin, clash)) {
        let id = tin.name(point)?;
        let cause = message!(
            "point {id} seems out of place: ",
            "点 {id} の位置が誤っているようです。"
        );
        let [north, east, _] = tin.surface.point_text(cx.xml, point)?.figures?;
        let finding = Finding::new(north.span.cover(east.span), cause.and(message))
            .related(tin.corners(face)?, message!("the face", "対象の面"));
        return Some(finding.related(tin.corners(other)?, overlapped));
    }
    let mut finding =
        Finding::new(tin.corners(face)?, message).related(tin.corners(other)?, overlapped);
    // Where either face could be the mistyped one, the choice is the user's.
    let is_open = merit(&refills[0]) == merit(&refills[1])
        || refills
            .iter()
            .all(|it| it.first().is_some_and(|&(_, sure)| !sure));
    for (mut fix, _) in refills.into_iter().nth(culprit)? {
        fix.safety = if is_open { Safety::Choice } else { fix.safety };
        finding.fixes.push(fix);
    }
    let removal = tin.removal(face, Safety::Choice);
    Some(finding.fix(removal.filter(|_| clash.faces == 1)))
}

/// A moved point leaves the faces joined as they were, while a wrong id makes the outline fork.
fn is_well_joined(tin: &Tin, clash: &Clash) -> bool {
    let mut corners = [clash.face, clash.other]
        .into_iter()
        .flat_map(|face| tin.mesh.faces[face as usize]);
    !matches!(clash.kind, ClashKind::CrowdedEdge(_))
        && corners.all(|point| tin.outline().edges_at(point).count() <= 2)
}
