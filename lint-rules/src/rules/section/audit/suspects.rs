//! The single changes that could explain a fault, and how likely a corner is to lie at a place.

use jlandxml_model::design::section::{Layer, Side};
use jlandxml_model::geometry::ring::{OffsetHeight, Ring};

use super::faults::{Fault, Kind, is_structure};
use super::rings::FEW_CORNERS;
use super::sketch::{Mend, Sketch};
use crate::rules::section::support::is_slope;

/// In a section with more corners than this, no corner is tried at the places of the others.
const SMALL_SECTION: usize = 2000;

/// Places that one fault proposes for a corner.
const MOST_PLACES: usize = 4;

/// The gain of a change that shrinks an edge to nothing, turns a part back, crosses the centre or
/// draws a part twice.
const UNLIKELY: i32 = -100;

/// The gain of a joint that holds without moving any point.
const JOINT: i32 = 20;

/// Parts that are driven or walked on are never steeper than this, but for a kerb.
const STEEPEST_DECK: f64 = 0.15;

impl Sketch<'_> {
    /// Changes to a whole section come first, since a short search must reach them.
    pub(super) fn suspects(&self, fault: &Fault) -> Vec<Mend> {
        let (part, [corner, other]) = (fault.part, fault.corners);
        let outline = &self.outlines[part];
        let heights = |part: Option<usize>, from| {
            self.setting
                .design_height
                .map(|_| Mend::Heights { part, from })
        };
        let either = || {
            [
                self.moving(corner, self.at(other)),
                self.moving(other, self.at(corner)),
            ]
        };
        let mut mends = Vec::new();
        match fault.kind {
            Kind::HeightType => {
                mends.extend(heights(Some(part), outline.heights));
                mends.extend(heights(None, outline.heights));
            }
            Kind::WrongSide(side) => {
                mends.push(Mend::Side { part, side });
                if side != Side::Both && outline.side != Some(Side::Both) {
                    mends.push(Mend::Sides);
                    mends.extend(outline.corners.clone().take(2).map(|it| self.mirroring(it)));
                }
            }
            Kind::OpenRing if self.code(corner) == self.code(other) => mends.extend(either()),
            Kind::Backward => {
                mends.extend((!outline.has_steps).then_some(Mend::Reverse { part }));
                mends.extend([corner, other].map(|it| self.mirroring(it)));
            }
            Kind::Gap | Kind::Split => {
                mends.extend(either());
                let inner = self.corners[other].part;
                // Another datum can close only a gap in height.
                let run = (self.at(corner).offset - self.at(other).offset).abs();
                if run <= self.slack(corner).max(self.slack(other)) {
                    let lift = |part: usize| heights(Some(part), self.outlines[part].heights);
                    mends.extend([part, inner].into_iter().filter_map(lift));
                }
                let between = (inner + 2 == part).then_some(inner + 1);
                for part in between.into_iter().chain([part, inner]) {
                    mends.extend(self.other_layers(part));
                }
            }
            Kind::Straddle => mends.push(self.mirroring(corner)),
            Kind::Inward => {
                mends.extend(self.exchanging(corner.min(other)));
                mends.extend(self.counterpart(corner));
            }
            Kind::Crossing => {
                let near = corner.saturating_sub(2).max(outline.corners.start)
                    ..(corner + 3).min(outline.corners.end);
                mends.extend(near.filter_map(|it| self.exchanging(it)));
                mends.extend(self.counterpart(corner));
                let snaps = self.snaps(part, |shape| {
                    Ring(shape).crossing().is_none() && self.area(part, shape).is_none()
                });
                // Moving nearly any corner far enough unties a ring, so it takes an area to tell.
                let is_likely = |mend: &Mend| {
                    outline.area.is_some()
                        || matches!(mend, Mend::Move { corner: moved, .. } if *moved == corner)
                };
                mends.extend(snaps.into_iter().filter(is_likely));
            }
            Kind::Spike => mends.extend(self.counterpart(corner)),
            Kind::Stray => mends.extend(either()),
            Kind::Area => {
                mends.extend(self.snaps(part, |shape| self.area(part, shape).is_none()));
                // In a symmetrical figure a corner with the wrong sign lands on its opposite.
                let inner = outline.corners.start + 1..outline.corners.end - 1;
                let doubled = inner.filter(|&it| {
                    self.near(self.at(it))
                        .any(|other| other != it && self.corners[other].part == part)
                });
                mends.extend(doubled.take(2).map(|it| self.mirroring(it)));
            }
            Kind::Length => {
                mends.extend(self.snaps(part, |shape| self.length_of(part, shape).is_none()));
            }
            Kind::CentreHeight => {
                mends.extend(heights(None, outline.heights));
                let at = self.at(corner);
                let to = OffsetHeight::new(at.offset, at.height + fault.expected - fault.found);
                // Alone, it could as well be the Formation or the profile that is wrong.
                mends.extend(
                    (self.is_alone(corner) && self.setting.slope.is_some())
                        .then(|| self.moving(corner, to)),
                );
            }
            Kind::OpenRing | Kind::Winding | Kind::Thickness | Kind::CrossSlope => {}
        }
        mends
    }

    /// The lost or surplus minus sign.
    fn mirroring(&self, corner: usize) -> Mend {
        let at = self.at(corner);
        let is_step =
            self.corners[corner].point.is_step && corner > self.outline_of(corner).corners.start;
        let axis = if is_step {
            self.at(corner - 1).offset
        } else {
            0.0
        };
        self.moving(corner, OffsetHeight::new(2.0 * axis - at.offset, at.height))
    }

    /// Two inner points written in each other's place.
    fn exchanging(&self, corner: usize) -> Option<Mend> {
        let outline = self.outline_of(corner);
        let is_inner = corner > outline.corners.start && corner + 2 < outline.corners.end;
        // A mistyped point can often be put in order too, but the parts around do not share it.
        let are_shared = || !self.is_alone(corner) && !self.is_alone(corner + 1);
        (is_inner && !outline.has_steps && (outline.corners.len() == 5 || are_shared())).then(
            || Mend::Exchange {
                corner,
                nodes: [self.node(corner), self.node(corner + 1)],
            },
        )
    }

    /// The layers of the parts written next to this one, where it joins them.
    fn other_layers(&self, part: usize) -> impl Iterator<Item = Mend> {
        let own = self.outlines[part].layer;
        let layers = self
            .joined_layers(part)
            .filter(move |&it| it != own && it.name().is_some());
        layers.map(move |layer| Mend::Layer { part, layer })
    }

    fn joined_layers(&self, part: usize) -> impl Iterator<Item = Layer> {
        let corners = &self.outlines[part].corners;
        let joints = [corners.start, corners.end].into_iter();
        let joints = joints.filter(|&it| {
            !corners.is_empty() && 0 < it && it < self.corners.len() && self.coincide(it - 1, it)
        });
        let others =
            joints.map(|it| self.outline_of(if it == corners.start { it - 1 } else { it }));
        others
            .filter(|other| !other.is_closed)
            .map(|other| other.layer)
    }

    /// Where the same part on the other side has this corner, if all its others are mirror images.
    fn counterpart(&self, corner: usize) -> Option<Mend> {
        let own = self.outline_of(corner);
        let reference = if corner == own.corners.start {
            corner + 1
        } else {
            own.corners.start
        };
        let mut alike = self.outlines.iter().filter(|other| {
            other.name == own.name
                && other.side != own.side
                && other.corners.len() == own.corners.len()
        });
        alike.find_map(|other| {
            let facing = |it: usize| self.at(other.corners.start + it - own.corners.start);
            let (from, to) = (facing(reference), self.at(reference));
            let image = |it: usize| {
                let at = facing(it);
                OffsetHeight::new(
                    to.offset - (at.offset - from.offset),
                    to.height + at.height - from.height,
                )
            };
            let mut others = own.corners.clone().filter(|&it| it != corner);
            (others.all(|it| self.is_at(it, image(it)))
                && self.shared_figures(corner, image(corner)) == 1)
                .then(|| self.moving(corner, image(corner)))
        })
    }

    /// Moves of one figure of a lone corner to a corner of another part, after which `holds`.
    fn snaps(&self, part: usize, holds: impl Fn(&[OffsetHeight]) -> bool) -> Vec<Mend> {
        let outline = &self.outlines[part];
        if outline.corners.len() > FEW_CORNERS || self.corners.len() > SMALL_SECTION {
            return Vec::new();
        }
        let mut shape = self.shape(part);
        let (first, end) = (outline.corners.start, outline.corners.end);
        let movable = if outline.is_closed {
            first + 1..end - 1
        } else {
            first..end
        };
        let mut mends = Vec::new();
        for corner in movable.filter(|&it| self.is_alone(it)) {
            let others = self.corners.iter().filter(|other| other.part != part);
            let places = others.map(|other| other.at).filter(|&at| {
                self.shared_figures(corner, at) == 1
                    && self.near(at).all(|there| self.corners[there].part != part)
            });
            let fitting = places.take(FEW_CORNERS).filter(|&at| {
                shape[corner - first] = at;
                holds(&shape)
            });
            let away = |at: &OffsetHeight| at.distance(self.at(corner));
            let place = fitting.min_by(|a, b| away(a).total_cmp(&away(b)));
            shape[corner - first] = self.at(corner);
            mends.extend(place.map(|place| self.moving(corner, place)));
            if mends.len() == MOST_PLACES {
                break;
            }
        }
        mends
    }

    /// How much more like a design the section looks after a change. A mistyped figure is seldom
    /// shared by another part, mirrored on the other side, or at a round slope from its neighbour.
    pub(super) fn gain(&self, mend: Mend) -> i32 {
        match mend {
            Mend::Move {
                corner, from, to, ..
            } => {
                let part = self.corners[corner].part;
                let beyond = to.offset - self.setting.centre.map_or(0.0, |centre| centre.offset);
                let changes_sides = match self.outlines[part].side {
                    Some(Side::Left) => beyond > self.setting.metre,
                    Some(Side::Right) => beyond < -self.setting.metre,
                    _ => false,
                };
                if changes_sides
                    || self.has_neighbour_at(corner, to)
                    || self.turns_back(corner, to)
                    || self.has_double(part, self.outlines[part].side)
                {
                    return UNLIKELY;
                }
                self.regularity(corner, to) - self.regularity(corner, from)
            }
            Mend::Side { part, side } if self.has_double(part, Some(side)) => UNLIKELY,
            Mend::Heights { .. } => JOINT,
            Mend::Layer { part, layer } => {
                let joins =
                    |layer| self.joined_layers(part).filter(|&it| it == layer).count() as i32;
                JOINT * (joins(layer) - joins(self.outlines[part].layer))
            }
            _ => 0,
        }
    }

    fn neighbours(&self, corner: usize) -> impl Iterator<Item = usize> {
        let corners = &self.outline_of(corner).corners;
        [corner.wrapping_sub(1), corner + 1]
            .into_iter()
            .filter(|other| corners.contains(other))
    }

    fn has_neighbour_at(&self, corner: usize, place: OffsetHeight) -> bool {
        self.neighbours(corner)
            .any(|other| self.is_at(other, place))
    }

    /// Whether an open part that runs outward would no longer, with one of its ends at this place.
    fn turns_back(&self, corner: usize, place: OffsetHeight) -> bool {
        let outline = self.outline_of(corner);
        let (first, last) = (outline.corners.start, outline.corners.end - 1);
        let outward = match outline.side {
            Some(Side::Left) if !outline.is_closed => -1.0,
            Some(Side::Right) if !outline.is_closed => 1.0,
            _ => return false,
        };
        let moved = |it: usize| if it == corner { place } else { self.at(it) };
        let run = |from: OffsetHeight, to: OffsetHeight| outward * (to.offset - from.offset);
        let slack = self.slack(corner);
        run(self.at(first), self.at(last)) > slack
            && (run(moved(first), moved(last)) < -slack
                || moved(first).distance(moved(last)) <= slack)
    }

    /// Whether that side has such a part already, in much the same place.
    fn has_double(&self, part: usize, side: Option<Side>) -> bool {
        let own = &self.outlines[part];
        self.twins(own.corners.start).any(|twin| {
            let other = self.outline_of(twin);
            twin == other.corners.start
                && (other.name, other.layer, other.side) == (own.name, own.layer, side)
        })
    }

    fn regularity(&self, corner: usize, place: OffsetHeight) -> i32 {
        let (part, slack) = (self.corners[corner].part, self.slack(corner));
        let outline = &self.outlines[part];
        let shared = self.others_at(part, place).take(3).count();
        let centre = self.setting.centre.map_or(0.0, |centre| centre.offset);
        let image = OffsetHeight::new(2.0 * centre - place.offset, place.height);
        let mirrored = (0..self.corners.len())
            .filter(|&other| self.corners[other].part != part)
            .filter(|&other| (self.at(other).offset - image.offset).abs() <= slack)
            .map(|other| self.shared_figures(other, image))
            .max();
        let is_central = (place.offset - centre).abs() <= slack;
        let mirrored = if is_central { 2 } else { mirrored.unwrap_or(0) };
        let round = self
            .neighbours(corner)
            .filter(|&other| is_round_slope(self.at(other), place, slack))
            .count();
        let is_deck =
            !is_structure(outline.name) && !is_slope(outline.name) && outline.corners.len() == 2;
        let is_odd = |other: usize| {
            let (run, rise) = (
                self.at(other).offset - place.offset,
                self.at(other).height - place.height,
            );
            self.is_at(other, place) || (is_deck && rise.abs() > STEEPEST_DECK * run.abs())
        };
        let odd = self
            .neighbours(corner)
            .filter(|&other| is_odd(other))
            .count();
        (4 * shared + 2 * mirrored + round) as i32 - 3 * odd as i32
    }
}

/// Plumb, a multiple of 0.5% up to 12%, or 1 in a multiple of 0.1 up to 4.
fn is_round_slope(from: OffsetHeight, to: OffsetHeight, slack: f64) -> bool {
    let (run, rise) = (
        (to.offset - from.offset).abs(),
        (to.height - from.height).abs(),
    );
    let is_multiple = |value: f64, step: f64, most: f64| {
        let steps = (value / step).round();
        steps <= most && (value - steps * step).abs() <= slack / 4.0
    };
    run <= slack || is_multiple(rise, run * 0.005, 24.0) || is_multiple(run, rise * 0.1, 40.0)
}
