//! Numbers of a cross section.

use roxmltree::Node;

use super::road::is_outside;
use super::{CLEARLY, Change, all, descends, figures, inside, number, property};

/// Ground is levelled to the centimetre, so its relations must be upset by five of those.
const CLEARLY_ON_THE_GROUND: f64 = 0.05;

pub(super) fn is_detectable(change: &Change) -> bool {
    let element = change.element;
    let section = inside(element, "CrossSect").unwrap();
    let part = inside(element, "DesignCrossSectSurf");
    let is_closed = part.is_some_and(is_closed);
    let runs_to_the_next = part.is_some_and(|part| property(part, "accountingLength").is_some());
    let is_material = is_material(change.old, change.new);
    match change.slot {
        // Its name is its label.
        "CrossSect@sta" => change.size() > 0.5,
        "CrossSect@angleSkew" => {
            property(section, "targetPntID").is_some() || change.new.abs() > 360.0
        }
        "CrossSectPnt" => upsets_a_part(change, section, part.unwrap()),
        "PntList2D" => upsets_the_ground(change, section),
        "DesignCrossSectSurf@typicalThickness" => is_closed || change.new < 0.0,
        "DesignCrossSectSurf@area" => is_material && (is_closed || runs_to_the_next),
        "DesignCrossSectSurf@volume" | "#accountingLength" => is_material,
        "#length" => !is_rounded(change.old, change.new),
        "#clOffset" | "#fhOffset" => {
            let centre = property(section, "clOffset").and_then(|it| it.parse().ok());
            all(section, "CrossSectPnt")
                .iter()
                .any(|point| Some(figures(*point)[0]) == centre)
        }
        "#startSta" | "#endSta" => is_outside(inside(element, "Alignment").unwrap(), change.new),
        "#clearance" | "#rounding" | "#bulkingFactorL" | "#bulkingFactorC" => change.new < 0.0,
        _ => false,
    }
}

/// A quantity changes by 1%, and by more than the rounding of a small one.
fn is_material(old: f64, new: f64) -> bool {
    (new - old).abs() > (0.01 * old.abs()).max(0.02) && !is_rounded(old, new)
}

/// `3.700` for `3.750` is the same quantity, rounded to one place and padded.
fn is_rounded(old: f64, new: f64) -> bool {
    let tenths = 10.0 * new;
    (tenths - tenths.round()).abs() < 1e-9 && (new - old).abs() < 0.05 + 1e-9
}

fn is_closed(part: Node) -> bool {
    part.attribute("closedArea") == Some("true")
}

fn upsets_a_part(change: &Change, section: Node, part: Node) -> bool {
    let (point, points) = (change.element, all(part, "CrossSectPnt"));
    let is_an_end = point == points[0] || point == points[points.len() - 1];
    if point.attribute("dataFormat") == Some("Slope Distance") {
        let moves = if change.index == 0 {
            change.size() / 100.0 * figures(point)[1].abs()
        } else {
            change.size()
        };
        return moves > CLEARLY && is_a_joint(point, section, part);
    }
    let crosses_the_centre = change.index == 0
        && change.old * change.new < 0.0
        && change.new.abs() > 1.0
        && part.attribute("side") != Some("both");
    let [before, after] = [false, true].map(|is_changed| {
        let figures = |&point: &Node| {
            if is_changed {
                change.figures(point)
            } else {
                figures(point)
            }
        };
        points.iter().map(figures).collect::<Vec<_>>()
    });
    if is_closed(part) {
        let upsets_the_area =
            number(part, "area").is_some() && is_material(area(&before), area(&after));
        return is_an_end || crosses_the_centre || upsets_the_area;
    }
    // A pavement's width may be measured level.
    let upsets_the_length = property(part, "length").is_some()
        && (change.index == 0 || part.attribute("name") != Some("Pavement"))
        && (length(&before) - length(&after)).abs() > CLEARLY;
    crosses_the_centre || upsets_the_length || (is_an_end && is_a_joint(point, section, part))
}

/// Whether another part of the same line begins or ends at this point.
fn is_a_joint(point: Node, section: Node, part: Node) -> bool {
    let line = part.attribute("desc").filter(|desc| *desc != "数量");
    let mut others = all(section, "DesignCrossSectSurf").into_iter();
    others.any(|other| {
        let points = all(other, "CrossSectPnt");
        let is_it = |end: Node| {
            end.attribute("code") == point.attribute("code") || figures(end) == figures(point)
        };
        line.is_some()
            && other != part
            && other.attribute("desc") == line
            && (is_it(points[0]) || is_it(points[points.len() - 1]))
    })
}

fn area(ring: &[Vec<f64>]) -> f64 {
    let strips = ring
        .windows(2)
        .map(|it| (it[1][0] - it[0][0]) * (it[0][1] + it[1][1]) / 2.0);
    strips.sum::<f64>().abs()
}

fn length(line: &[Vec<f64>]) -> f64 {
    line.windows(2)
        .map(|it| (it[1][0] - it[0][0]).hypot(it[1][1] - it[0][1]))
        .sum()
}

/// It turns back, or leaves the stratum line that is its copy.
fn upsets_the_ground(change: &Change, section: Node) -> bool {
    let list = change.element;
    if change.index.is_multiple_of(2) {
        return descends(change.figures(list).into_iter().step_by(2), CLEARLY);
    }
    let has_copy = all(section, "PntList2D")
        .iter()
        .any(|other| *other != list && other.text() == list.text());
    has_copy && change.size() > CLEARLY_ON_THE_GROUND
}
