use std::f64::consts::{PI, TAU};

use jlandxml_model::design::section::Section;
use jlandxml_model::design::{Alignment, AngleUnit, Figure, Position};

use super::support::sections;
use crate::rules::prelude::*;
use crate::rules::station::support::with_related;
use crate::rules::station::{centre_line, is_doubted};

pub(super) const RULE: Rule = Rule {
    id: "section/skew",
    severity: Severity::Error,
    source: "J-LandXML 1.7 §4-3-40",
    summary: Phrase::new(
        "A cross section runs along its alignment, or its angle and its target point disagree.",
        "横断面が中心線形と平行になっているか、方向角と目標座標が一致しません。",
    ),
    why: Phrase::new(
        "`angleSkew` is the clockwise angle from the alignment to the section, so 90° is square; 0 is taken as square too. A section within 1° of the alignment cannot be drawn, nor can one aimed at its own centre. If both an angle and `targetPntID` are given the target prevails, so a difference between them is information. Without `angularUnit`, angles are radians; if all look like degrees, that is one finding.",
        "`angleSkew` は中心線形から横断面への時計回りの角度で、90° が直交です（0 も直交として扱います）。中心線形との角度が 1° 未満の横断面や、自身の中心を目標とする横断面は作図できません。方向角と `targetPntID` の両方がある場合は目標座標が優先されるため、両者の食い違いは情報として示します。`angularUnit` がなければ角度はラジアンです。すべての方向角が度に見える場合は 1 件にまとめます。",
    ),
    example: Example {
        fixture: "river.xml",
        good: r#"<CrossSect name="No.9" sta="180.000000" angleSkew="84.3000">"#,
        bad: r#"<CrossSect name="No.9" sta="180.000000" angleSkew="180.0000">"#,
    },
    check: Check::JLandXml(check),
};

const FLATTEST: f64 = PI / 180.0;

fn check(cx: &Context, report: &mut Report) {
    if let Some(finding) = in_degrees(cx) {
        return report.push(finding);
    }
    for alignment in &cx.design.alignments {
        for section in &alignment.sections.list {
            let finding = match &section.target {
                Some(_) => aimed(cx, alignment, section),
                None => angled(section),
            };
            finding.into_iter().for_each(|finding| report.push(finding));
        }
    }
}

/// LandXML reads angles as radians unless Units says otherwise, which is one mistake for them all.
fn in_degrees(cx: &Context) -> Option<Finding> {
    cx.design
        .units
        .angle
        .filter(|&it| it == AngleUnit::Radians)?;
    let skews = sections(cx).filter_map(|section| section.skew);
    let skews: Vec<_> = skews.filter(|skew| skew.value != 0.0).collect();
    let is_in_degrees = |skew: &Figure| TAU < skew.value.abs() && skew.value.abs() <= 360.0;
    if skews.len() < 2 || !skews.iter().all(is_in_degrees) {
        return None;
    }
    let count = skews.len();
    let message = message!(
        "Units has angles read as `radians`, but all {count} values of angleSkew look like degrees",
        "角度の単位（`angularUnit`）は `radians` として扱われますが、{count} 個の angleSkew はすべて度で書かれているようです"
    );
    let system = cx.xml.root()?.child("Units")?.children().next()?;
    let span = (system.value("angularUnit")).map_or(skews[0].span, |value| value.span());
    let declare = |unit: &str| {
        let title = message!("Declare `{unit}`", "`angularUnit` を `{unit}` にする");
        Fix::new(
            Safety::Choice,
            title,
            [system.set_attribute("angularUnit", unit)],
        )
    };
    let choices = ["decimal dd.mm.ss", "decimal degrees"].map(declare);
    Some(with_related(
        choices
            .into_iter()
            .fold(Finding::new(span, message), Finding::fix),
        skews.iter().map(|skew| skew.span).filter(|&it| it != span),
        message!(
            "more than a full turn in radians",
            "ラジアンでは 1 回転を超えます"
        ),
    ))
}

pub(super) fn target(cx: &Context, name: &str) -> Option<Position> {
    cx.design.points.named(name)?.position
}

fn is_flat(angle: f64) -> bool {
    angle.sin().abs() < FLATTEST.sin()
}

fn angled(section: &Section) -> Option<Finding> {
    let (skew, angle) = (
        section.skew.filter(|it| it.value != 0.0)?,
        section.skew_radians?,
    );
    let degrees = number(angle.to_degrees(), 4);
    let message = if angle.abs() > TAU {
        message!(
            "angleSkew is {degrees}°, more than a full turn; its unit is the angularUnit of Units",
            "angleSkew が {degrees}° で、1 回転を超えています。単位は Units の angularUnit に従います"
        )
    } else if is_flat(angle) {
        message!(
            "at {degrees}° the section runs along the alignment; a square one has 90°",
            "方向角 {degrees}° では横断面が中心線形と平行になります。直交する場合は 90° です"
        )
    } else {
        return None;
    };
    Some(Finding::new(skew.span, message))
}

fn aimed(cx: &Context, alignment: &Alignment, section: &Section) -> Option<Finding> {
    let name = section.target.as_ref()?;
    let (target, shown) = (target(cx, &name.text)?, quoted(&name.text));
    let station = section.sta.filter(|&sta| !is_doubted(cx, sta))?.value;
    let line = centre_line(cx, alignment)?;
    let pose = line.trusted_at(station)?;
    let reach = target.plan().distance(pose.point);
    let angle = pose
        .azimuth
        .turn_to(pose.point.azimuth_to(target.plan()))
        .rem_euclid(PI);
    let slack = cx.tolerance.length + target.rounding() + line.slack(station).at_offset(reach);
    let the_target = message!("the target point", "目標座標点");
    if reach <= slack || is_flat(angle) {
        let message = message!(
            "the target point {shown} lies on the alignment or its tangent, so it gives the section no direction across it",
            "目標座標点 {shown} が中心線形またはその接線の上にあるため、横断方向が定まりません"
        );
        return Some(Finding::new(name.span, message).related(target.plan_span(), the_target));
    }
    let (skew, unit) = (
        section.skew.filter(|it| it.value != 0.0)?,
        cx.design.units.angle?,
    );
    let stated = section.skew_radians?;
    if stated.abs() > TAU {
        return angled(section).map(|finding| finding.at_most(Severity::Info));
    }
    let miss = (stated - angle).sin().abs().asin();
    if miss <= cx.tolerance.angle + unit.rounding(skew.decimals) + slack / reach {
        return None;
    }
    let [found, expected, by] = [stated, angle, miss].map(|it| number(it.to_degrees(), 4));
    let message = message!(
        "angleSkew is {found}°, but the target point {shown}, which prevails, lies at {expected}° (difference {by}°)",
        "angleSkew は {found}° ですが、優先される目標座標点 {shown} の方向は {expected}° です（差 {by}°）"
    );
    let fix = Fix::change(
        Safety::Unsafe,
        skew.span,
        unit.print(angle, skew.decimals.max(4)),
    );
    Some(
        Finding::new(skew.span, message)
            .at_most(Severity::Info)
            .related(target.plan_span(), the_target)
            .fix(fix),
    )
}
