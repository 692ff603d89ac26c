//! The lines of the drawing: the open parts of one layer and side, joined from the centre outward.

use jlandxml_model::design::section::{Heights, Layer, Section, Side};
use jlandxml_model::geometry::ring::OffsetHeight;
use jlandxml_model::xml::NodeId;

use super::faults::{Fault, Kind, is_structure};
use super::sketch::{Corner, Outline, Sketch};

/// With more breaks than this in one line, the rest go unreported.
const MOST_BREAKS: usize = 8;

/// In per cent. Slopes are stated to two places.
const SLOPE_ROUNDING: f64 = 0.005;

pub(super) struct Lines<'s, 'a> {
    pub(super) sketch: &'s Sketch<'a>,
    /// Layer, side and index of each part that belongs to a line, sorted.
    members: Vec<(Layer, Side, usize)>,
    /// The offset from which the parts are seen to start.
    meeting: Option<f64>,
}

/// Where the finished surface starts from.
#[derive(Clone, Copy)]
pub(crate) struct Centre {
    pub(crate) part: usize,
    pub(crate) point: NodeId,
    pub(crate) offset: f64,
    /// Its height above the design height, where that is known and the part is meant to be at it.
    pub(crate) above_design: Option<f64>,
    pub(crate) slack: f64,
    pub(crate) height_slack: f64,
}

impl Centre {
    /// Whether the section is built on the alignment and at the design height, whatever it states.
    pub(crate) fn ignores_the_formation(&self, section: &Section) -> bool {
        section.centre().offset.abs() > self.slack
            && self.offset.abs() <= self.slack
            && self
                .above_design
                .is_none_or(|above| above.abs() <= self.height_slack)
    }
}

/// The slope of a carriageway in per cent, positive falling to the right.
#[derive(Clone, Copy)]
pub(crate) struct Fall {
    pub(crate) part: usize,
    pub(crate) side: Side,
    pub(crate) edge: NodeId,
    pub(crate) found: f64,
    pub(crate) expected: f64,
    /// How far the edge must rise to have the expected slope; zero where the two agree.
    pub(crate) rise: f64,
    /// No other part would have to move with the edge.
    pub(crate) is_free: bool,
}

impl<'a> Sketch<'a> {
    pub(super) fn lines(&self) -> Lines<'_, 'a> {
        let mut lines = Lines {
            sketch: self,
            members: Vec::new(),
            meeting: None,
        };
        if !self.setting.is_j_landxml {
            return lines;
        }
        let has_layers = self.outlines.iter().any(|it| is_surface(it.layer));
        let is_member = |outline: &Outline| match outline.layer {
            _ if outline.is_closed || outline.name == "Pavement" => false,
            Layer::Unnamed => !has_layers && outline.name != "Excavation",
            layer => is_surface(layer),
        };
        let members = self
            .outlines
            .iter()
            .enumerate()
            .filter(|(_, it)| is_member(it));
        let members = members.filter_map(|(part, it)| Some((it.layer, lines.side_of(part)?, part)));
        lines.members = members.collect();
        lines.members.sort_unstable();
        lines.meeting = lines.find_meeting();
        lines
    }
}

fn is_surface(layer: Layer) -> bool {
    use Layer::{ExtraFill, Levee, Road, SubBase, SubGrade};
    matches!(layer, Road | SubBase | SubGrade | Levee | ExtraFill)
}

impl Lines<'_, '_> {
    /// Where a left and a right part of the finished surface start together. Failing that, the
    /// alignment, if a part starts on it: one wrong figure must not move the centre.
    fn find_meeting(&self) -> Option<f64> {
        let sketch = self.sketch;
        let start = |part: usize| sketch.outlines[part].corners.clone().next();
        let finished = [Layer::Road, Layer::Levee, Layer::Unnamed].into_iter();
        let mut left = finished
            .flat_map(|layer| self.line(layer, Side::Left))
            .filter_map(|it| start(it.2));
        let met = left.find(|&corner| {
            sketch.twins(corner).any(|twin| {
                let member = (
                    sketch.outline_of(corner).layer,
                    Side::Right,
                    sketch.corners[twin].part,
                );
                start(member.2) == Some(twin) && self.members.binary_search(&member).is_ok()
            })
        });
        let mut starts = self.parts().filter_map(start);
        let on_the_alignment = || starts.find(|&it| sketch.at(it).offset.abs() <= sketch.slack(it));
        met.or_else(on_the_alignment)
            .map(|corner| sketch.at(corner).offset)
    }

    /// The centre as the parts show it, and as the section states it.
    fn centre_offsets(&self) -> impl Iterator<Item = f64> {
        self.meeting
            .into_iter()
            .chain(self.sketch.setting.centre.map(|centre| centre.offset))
    }

    pub(super) fn centre_offset(&self) -> Option<f64> {
        self.centre_offsets().next()
    }

    pub(super) fn is_central(&self, corner: usize) -> bool {
        let (offset, slack) = (self.sketch.at(corner).offset, self.sketch.slack(corner));
        self.centre_offsets()
            .any(|centre| (offset - centre).abs() <= slack)
    }

    /// Whether a corner lies clearly on this side of the centre.
    pub(super) fn lies_on(&self, side: Side, corner: usize) -> bool {
        let sign = if side == Side::Left { -1.0 } else { 1.0 };
        let (offset, slack) = (self.sketch.at(corner).offset, self.sketch.slack(corner));
        self.centre_offset().is_some()
            && self
                .centre_offsets()
                .all(|centre| sign * (offset - centre) > slack)
    }

    /// The side that a part lies on, if it lies on one only.
    pub(super) fn side_by_offsets(&self, part: usize) -> Option<Side> {
        let corners = &self.sketch.outlines[part].corners;
        match [Side::Left, Side::Right].map(|side| corners.clone().any(|it| self.lies_on(side, it)))
        {
            [true, false] => Some(Side::Left),
            [false, true] => Some(Side::Right),
            _ => None,
        }
    }

    /// Left or right: as stated, or else as it lies.
    pub(super) fn side_of(&self, part: usize) -> Option<Side> {
        let stated = self.sketch.outlines[part]
            .side
            .filter(|&side| side != Side::Both);
        stated.or_else(|| self.side_by_offsets(part))
    }

    fn line(&self, layer: Layer, side: Side) -> &[(Layer, Side, usize)] {
        let start = self
            .members
            .partition_point(|it| (it.0, it.1) < (layer, side));
        let end = self
            .members
            .partition_point(|it| (it.0, it.1) <= (layer, side));
        &self.members[start..end]
    }

    pub(super) fn parts(&self) -> impl Iterator<Item = usize> {
        self.members.iter().map(|member| member.2)
    }

    /// The corner of another part of the same line that continues this end, or that this start
    /// continues.
    pub(super) fn joint(&self, corner: usize) -> Option<usize> {
        let (sketch, part) = (self.sketch, self.sketch.corners[corner].part);
        let own = &sketch.outlines[part];
        let is_start = corner == own.corners.start;
        let fits = |&other: &usize| {
            let (outline, other_part) = (sketch.outline_of(other), sketch.corners[other].part);
            let end = if is_start {
                outline.corners.end - 1
            } else {
                outline.corners.start
            };
            other == end
                && other_part != part
                && !outline.is_closed
                && outline.layer == own.layer
                && self.side_of(other_part) == self.side_of(part)
                && sketch.coincide(corner, other)
        };
        let written_next = if is_start {
            corner.checked_sub(1)
        } else {
            Some(corner + 1)
        };
        let written_next = written_next.filter(|&it| it < sketch.corners.len());
        written_next
            .filter(fits)
            .or_else(|| sketch.twins(corner).find(fits))
    }

    /// The first corner of a line. `None` if any of it could not be read.
    fn head(&self, layer: Layer, side: Side) -> Option<usize> {
        let (sketch, line) = (self.sketch, self.line(layer, side));
        let outlines = line.iter().map(|member| &sketch.outlines[member.2]);
        if outlines.clone().any(|outline| outline.corners.is_empty()) {
            return None;
        }
        let mut starts = outlines.map(|outline| outline.corners.start);
        let first = starts.clone().next()?;
        let central = starts.clone().find(|&start| self.is_central(start));
        // Parts may be written in any order, but as a rule the innermost comes first.
        let loose = || starts.find(|&start| self.joint(start).is_none());
        Some(central.or_else(loose).unwrap_or(first))
    }

    /// The first corners of the two halves of a layer, if they are meant to be one point.
    fn heads(&self, layer: Layer) -> Option<[usize; 2]> {
        let sketch = self.sketch;
        let heads @ [left, right] = [
            self.head(layer, Side::Left)?,
            self.head(layer, Side::Right)?,
        ];
        let is_alike = sketch.outline_of(left).name == sketch.outline_of(right).name;
        let is_meant = sketch.coincide(left, right)
            || (!sketch.code(left).is_empty()
                && sketch.code(left) == sketch.code(right)
                && sketch.at(left).offset != -sketch.at(right).offset)
            || (is_alike && (self.is_central(left) || self.is_central(right)));
        let opens_with_a_step = heads.iter().any(|&it| sketch.corners[it].point.is_step);
        (is_meant && !opens_with_a_step).then_some(heads)
    }

    pub(super) fn faults(&self, faults: &mut Vec<Fault>) {
        let sketch = self.sketch;
        for layer in self
            .members
            .chunk_by(|a, b| a.0 == b.0)
            .map(|members| members[0].0)
        {
            if !sketch.is_whole {
                break;
            }
            for side in [Side::Left, Side::Right] {
                self.gaps(layer, side, faults);
            }
            if let Some([left, right]) = self.heads(layer)
                && !sketch.coincide(left, right)
            {
                faults.push(sketch.fault(Kind::Split, right, left));
            }
        }
        let stated = sketch.setting.centre.map(|centre| centre.height);
        for head in self.finished_heads() {
            let centre = self.measure_centre(head);
            if let Some((found, stated)) = centre.above_design.zip(stated)
                && (found - stated).abs() > centre.height_slack
                && !centre.ignores_the_formation(sketch.section)
            {
                faults.push(
                    sketch
                        .fault(Kind::CentreHeight, head, head)
                        .measuring(found, stated),
                );
            }
        }
        let wrong = self.falls().filter(|fall| fall.rise != 0.0);
        faults.extend(wrong.map(|fall| sketch.fault_of_part(Kind::CrossSlope, fall.part)));
    }

    fn gaps(&self, layer: Layer, side: Side, faults: &mut Vec<Fault>) {
        let (sketch, line) = (self.sketch, self.line(layer, side));
        let Some(head) = self.head(layer, side) else {
            return;
        };
        let corners = |place: usize| &sketch.outlines[line[place].2].corners;
        // One code on the end of a part and the start of the next says that they are one point.
        let torn_end = |place: usize| {
            let (end, start) = (corners(place.checked_sub(1)?).end - 1, corners(place).start);
            // Not so where a program gives every point one code.
            let is_one = sketch.code(end) == sketch.code(start)
                && sketch.code(end) != sketch.code(corners(place - 1).start);
            (is_one && !sketch.corners[start].point.is_step && !sketch.coincide(end, start))
                .then_some(end)
        };
        let is_loose = |&place: &usize| {
            let start = corners(place).start;
            start != head
                && !sketch.corners[start].point.is_step
                && !self.is_central(start)
                && self.joint(start).is_none()
        };
        let left_behind = |place: usize| {
            let before = line[place.checked_sub(1)?].2;
            torn_end(place).or_else(|| self.bypassed_end(side, before, line[place].2))
        };
        let breaks = (0..line.len()).filter(|it| is_loose(it) || left_behind(*it).is_some());
        for place in breaks.take(MOST_BREAKS) {
            let start = corners(place).start;
            if let Some(end) = left_behind(place) {
                faults.push(sketch.fault(Kind::Gap, start, end));
                continue;
            }
            let end_of = |other: usize| corners(other).end - 1;
            let is_free = |&end: &usize| self.joint(end).is_none();
            let away = |end: &usize| sketch.at(*end).distance(sketch.at(start));
            let nearest = || {
                let ends = (0..line.len()).filter(|&other| other != place).map(end_of);
                ends.filter(is_free)
                    .min_by(|a, b| away(a).total_cmp(&away(b)))
            };
            let previous = place.checked_sub(1).map(end_of).filter(is_free);
            if let Some(end) = previous.or_else(nearest)
                && !self.is_bridged(side, end, start)
            {
                faults.push(sketch.fault(Kind::Gap, start, end));
            }
        }
    }

    /// The free end of the part written before, if this one starts with it or further in, and runs
    /// past that end, from which its start differs in one figure.
    ///
    /// A line may well fork: into a fill and a cut (§4-3-41), or where a drain or a wall hangs from it.
    fn bypassed_end(&self, side: Side, before: usize, part: usize) -> Option<usize> {
        let sketch = self.sketch;
        let (inner, own) = (&sketch.outlines[before], &sketch.outlines[part]);
        let (end, start) = (inner.corners.end - 1, own.corners.start);
        let outward = if side == Side::Left { -1.0 } else { 1.0 };
        let lead = |corner: usize| outward * (sketch.at(corner).offset - sketch.at(end).offset);
        let is_surface = |it: &Outline| !is_structure(it.name) || it.name == "Other";
        let is_bypassed = sketch.shared_figures(start, sketch.at(end)) == 1
            && own.corners.len() > 1
            && !sketch.corners[start].point.is_step
            && is_surface(inner)
            && is_surface(own)
            && lead(start) <= sketch.slack(start)
            && lead(start + 1) > sketch.slack(start)
            && (self.is_central(start) || self.joint(start).is_some())
            && self.joint(end).is_none();
        is_bypassed.then_some(end)
    }

    /// Whether a structure drawn by its outline (figure 4-24), or a part of no known layer, fills
    /// the gap.
    fn is_bridged(&self, side: Side, end: usize, start: usize) -> bool {
        let sketch = self.sketch;
        let outward = if side == Side::Left { -1.0 } else { 1.0 };
        let overlaps =
            outward * (sketch.at(end).offset - sketch.at(start).offset) > sketch.slack(end);
        let own = [end, start].map(|corner| sketch.corners[corner].part);
        // A part that first runs back along the gap started there, whatever lies beneath it.
        let second = start + 1;
        if sketch.outline_of(start).corners.contains(&second)
            && !sketch.coincide(start, second)
            && (sketch.at(second)).distance_to_edge(sketch.at(end), sketch.at(start))
                <= sketch.slack(second)
        {
            return false;
        }
        let mut outlines = sketch.outlines.iter().enumerate();
        outlines.any(|(part, outline)| {
            let may_bridge = match outline.layer {
                _ if own.contains(&part) || outline.name == "Pavement" => false,
                Layer::Quantity => false,
                Layer::Unnamed | Layer::Unknown => true,
                _ => outline.is_closed || self.side_of(part).is_none(),
            };
            let corners = &sketch.corners[outline.corners.clone()];
            let is_on = |corner: usize, [a, b]: &[Corner; 2]| {
                sketch.at(corner).distance_to_edge(a.at, b.at) <= sketch.slack(corner)
            };
            let touches = |corner: usize| corners.array_windows().any(|edge| is_on(corner, edge));
            // Where the two share a figure, one that is no corner of the structure has more likely
            // slipped: along an edge that both are on, or that its part has reached already.
            let has_slipped = |(it, beside): (usize, usize)| {
                let is_own = sketch.outline_of(it).corners.contains(&beside);
                !sketch.twins(it).any(|twin| outline.corners.contains(&twin))
                    && ((is_own && touches(beside))
                        || (corners.array_windows()).any(|it| is_on(end, it) && is_on(start, it)))
            };
            let spans = || {
                sketch.shared_figures(start, sketch.at(end)) == 0
                    || ![(end, end.wrapping_sub(1)), (start, second)]
                        .into_iter()
                        .any(has_slipped)
            };
            may_bridge
                && (corners.is_empty() || (!overlaps && touches(end) && touches(start) && spans()))
        })
    }

    /// The first corners of the finished surface that lie at the centre.
    fn finished_heads(&self) -> impl Iterator<Item = usize> {
        let layers = [Layer::Road, Layer::Levee, Layer::Unnamed].into_iter();
        let heads =
            layers.flat_map(|layer| [Side::Left, Side::Right].map(|side| self.head(layer, side)));
        heads
            .flatten()
            .filter(|&head| self.is_central(head) && !self.sketch.corners[head].point.is_step)
    }

    fn measure_centre(&self, corner: usize) -> Centre {
        let (sketch, outline) = (self.sketch, self.sketch.outline_of(corner));
        let (datum, slack) = match outline.heights {
            Heights::Elevation => (sketch.setting.design_height, sketch.setting.height_slack),
            Heights::AboveDesign => (sketch.datum, 0.0),
        };
        // A central reserve stands proud of the design height (figure 4-22).
        let is_at_design_height = matches!(outline.name, "Carriageway" | "Crown" | "RoadShoulder");
        let is_stated = sketch.setting.centre.is_some()
            && !sketch.section.has_buried_centre(sketch.setting.tolerance);
        let datum = datum.filter(|_| is_at_design_height && is_stated);
        Centre {
            part: sketch.corners[corner].part,
            point: sketch.node(corner),
            offset: sketch.at(corner).offset,
            above_design: datum.map(|datum| sketch.at(corner).height - datum),
            slack: sketch.slack(corner),
            height_slack: sketch.slack(corner) + slack,
        }
    }

    /// `None` where the halves disagree, or the stated centre is in doubt.
    pub(super) fn centre(&self) -> Option<Centre> {
        self.sketch.setting.centre?;
        let mut heads = self.finished_heads();
        let first = heads.next()?;
        (heads.all(|other| self.sketch.coincide(first, other))).then(|| self.measure_centre(first))
    }

    /// The innermost carriageway of each side.
    pub(super) fn falls(&self) -> impl Iterator<Item = Fall> {
        [Side::Left, Side::Right].into_iter().filter_map(|side| {
            let lines = [Layer::Road, Layer::Unnamed].map(|layer| self.line(layer, side));
            let mut parts = lines.into_iter().flatten().map(|member| member.2);
            self.fall(
                parts.find(|&part| self.sketch.outlines[part].name == "Carriageway")?,
                side,
            )
        })
    }

    fn fall(&self, part: usize, side: Side) -> Option<Fall> {
        let (sketch, setting) = (self.sketch, &self.sketch.setting);
        let (slope, angle) = (setting.slope?, setting.angle?);
        let corners = Some(&sketch.outlines[part].corners).filter(|it| it.len() >= 2)?;
        let edge = corners.end - 1;
        let (from, to): (OffsetHeight, _) = (sketch.at(corners.start), sketch.at(edge));
        let (run, rise) = (to.offset - from.offset, to.height - from.height);
        let (width, along) = (run * angle.sin(), (run * angle.cos()).abs());
        let expected = if side == Side::Left {
            slope.left
        } else {
            slope.right
        };
        // A skewed section meets the edge at another station, where grade and slope differ. Not
        // every program allows for that.
        let skew_slack = along * (setting.grade.abs() + 0.01);
        let slack = sketch.slack(edge) + width.abs() * SLOPE_ROUNDING / 100.0 + skew_slack;
        let short = -expected / 100.0 * width - rise;
        (width.abs() > 0.1 * setting.metre).then(|| Fall {
            part,
            side,
            edge: sketch.node(edge),
            found: -100.0 * rise / width,
            expected,
            rise: if short.abs() > slack { short } else { 0.0 },
            is_free: sketch.is_alone(edge),
        })
    }
}
