use jlandxml_model::geometry::mesh::Crack;

use super::needles;
use super::numbering::counts_from_zero;
use super::section_height::layers_of;
use super::tin::Tin;
use crate::rules::prelude::*;

pub(super) const RULE: Rule = Rule {
    id: "surface/crack",
    severity: Severity::Warning,
    source: "J-LandXML 1.7 §2-3-5",
    summary: Phrase::new(
        "A point lies on the edge of a face without being its corner.",
        "面の辺の上に、その面の頂点でない点があります。",
    ),
    why: Phrase::new(
        "The faces on the two sides look joined and are not. A step in height can hide there, and a program that follows neighbouring faces stops at it. A point counts as on an edge when it is within the tolerance in plan. On a surface made from cross sections it is information, since two sections at one station leave such points.",
        "両側の面はつながって見えますが、実際にはつながっていません。段差が隠れていることがあり、隣接する面をたどる処理もそこで止まります。平面上で辺から許容差以内にある点を対象とします。横断面から作る計画面では、同じ測点の二つの横断面によってこの形が生じるため、情報にとどめます。",
    ),
    example: Example {
        fixture: "surfaces.xml",
        good: "<F>1 4 2</F>\n          <F>2 4 3</F>",
        bad: "<F>1 4 3</F>",
    },
    check: Check::LandXml(check),
};

fn check(cx: &Context, report: &mut Report) {
    for tin in Tin::all(cx).filter(|tin| !tin.faults.cracks.is_empty() && !counts_from_zero(tin)) {
        let severity = match layers_of(&tin) {
            Some(_) => Severity::Info,
            None => Severity::Warning,
        };
        let needles = needles::loose(&tin);
        let cracks = tin.faults.cracks.iter();
        let own = cracks.filter(|crack| needles.binary_search(&crack.edge.face).is_err());
        tin.report(report, own, |crack| {
            Some(describe(cx, &tin, crack)?.at_most(severity))
        });
    }
}

fn describe(cx: &Context, tin: &Tin, crack: &Crack) -> Option<Finding> {
    let Crack { point, edge, .. } = *crack;
    let (id, from, to) = (tin.name(point)?, tin.name(edge.from)?, tin.name(edge.to)?);
    let (gap, step) = (cx.length(crack.gap), cx.length(crack.step.abs()));
    let message = message!(
        "point {id} lies on the edge from point {from} to point {to} but is not joined to it: {gap} away in plan and {step} in height",
        "点 {id} は点 {from} と点 {to} を結ぶ辺の上にありますが、つながっていません（平面で {gap}、標高で {step} の差）"
    );
    let at = tin.mesh.point(point)?;
    let is_clear_of = |end: u32| {
        let end = tin.mesh.points[end as usize];
        (end[0] - at[0]).hypot(end[1] - at[1]) > 2.0 * cx.tolerance.length
    };
    let edits = tin
        .split(edge, point)
        .filter(|_| is_clear_of(edge.from) && is_clear_of(edge.to));
    let title = message!("Split the face at point {id}", "面を点 {id} で分割する");
    let finding = Finding::new(tin.corners(edge.face)?, message).related(
        tin.surface.point_text(cx.xml, point)?.text,
        message!("the point", "辺の上の点"),
    );
    Some(finding.fix(edits.map(|edits| Fix::new(Safety::Unsafe, title, edits))))
}
