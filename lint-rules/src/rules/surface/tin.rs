//! A surface with its text: what the rules of this group point at, and the edits that they share.

use std::cell::OnceCell;
use std::ops::Range;

use jlandxml_model::conventions::is_of_kind;
use jlandxml_model::design::surface::{FaceText, Id, Surface};
use jlandxml_model::geometry::mesh::{self, Edge, Mesh};
use jlandxml_model::xml::{Layout, Xml};

use super::needles::is_needle;
use super::outline::Outline;
use crate::rules::prelude::*;

/// A fix with more edits than this is made only for `--fix`.
const MOST_EDITS_SHOWN: usize = 5000;

pub(super) struct Tin<'a> {
    pub surface: &'a Surface,
    pub mesh: &'a Mesh,
    pub faults: &'a mesh::Report,
    pub element: Element<'a>,
    pub tolerance: f64,
    xml: &'a Xml,
    outline: OnceCell<Outline<'a>>,
}

impl<'a> Tin<'a> {
    pub fn all(cx: &Context<'a>) -> impl Iterator<Item = Self> {
        let (xml, design, tolerance) = (cx.xml, cx.design, cx.tolerance.length);
        design.surfaces.iter().map(move |surface| Self {
            surface,
            mesh: surface.mesh(),
            faults: surface.report(),
            element: xml.element(surface.node),
            tolerance,
            xml,
            outline: OnceCell::new(),
        })
    }

    /// Reports each fault. Those past a flood are only counted.
    pub fn report<T>(
        &self,
        report: &mut Report,
        mut faults: impl Iterator<Item = T>,
        mut describe: impl FnMut(T) -> Option<Finding>,
    ) {
        while let Some(fault) = faults.next() {
            if report.count_rest(0) {
                report.count_rest(1 + faults.count());
                return;
            }
            let Some(finding) = describe(fault) else {
                continue;
            };
            let span = finding.span;
            report.push(finding);
            // An ignore comment on the whole surface silences the others too.
            if report.is_silenced(span) && report.is_silenced(self.element.span()) {
                return;
            }
        }
    }

    /// Reports the first fault, with the number of the others.
    pub fn report_once<T>(
        &self,
        report: &mut Report,
        mut faults: impl Iterator<Item = T>,
        describe: impl FnOnce(T) -> Option<Finding>,
    ) {
        if let Some(mut finding) = faults.next().and_then(describe) {
            if let others @ 1.. = faults.count() {
                finding.message = finding.message.and(message!(
                    " (and {others} more in this surface)",
                    "（このサーフェスにはほかに {others} 件）"
                ));
            }
            report.push(finding);
        }
    }

    /// Walls and kerbs are vertical on purpose, and get one note. Surveyed ground is not.
    pub fn report_walls<T>(
        &self,
        report: &mut Report,
        faults: impl Iterator<Item = T>,
        describe: impl Fn(T) -> Option<Finding>,
    ) {
        if self.is_of_kind("ExistingGround") {
            self.report(report, faults, describe);
        } else {
            self.report_once(report, faults, |fault| {
                Some(describe(fault)?.at_most(Severity::Info))
            });
        }
    }

    pub fn is_of_kind(&self, kind: &str) -> bool {
        let own = self.surface.kind.as_ref();
        own.is_some_and(|own| is_of_kind(&own.text, kind))
    }

    /// Whether the faces are all that they were meant to be, as far as is known.
    pub fn is_whole(&self) -> bool {
        use mesh::FaceKind::{RepeatedCorner, Unresolved};
        self.faults.count(Unresolved) + self.faults.count(RepeatedCorner) == 0
            && self.faults.clashes.is_empty()
            && !self.mesh.faces.is_empty()
            && self.is_read_in_full()
    }

    /// False if a point or a face may be hidden by a slip that another rule reports.
    pub fn is_read_in_full(&self) -> bool {
        let Some(definition) = self.surface.definition.map(|node| self.xml.element(node)) else {
            return false;
        };
        let is_plain = |block: Element| {
            let wanted = match block.name() {
                "Pnts" => "P",
                "Faces" => "F",
                name => return name == "Feature",
            };
            let fits =
                |child: Element| [wanted, "Feature"].contains(&child.name()) && child.is_sound();
            block.is_sound() && block.children().all(fits)
        };
        definition.is_sound()
            && !self.surface.has_unread_ids()
            && definition.children().all(is_plain)
    }

    pub fn outline(&self) -> &Outline<'a> {
        self.outline
            .get_or_init(|| Outline::new(self.mesh, &self.faults.outline))
    }

    /// Where a finding about the whole surface goes.
    pub fn heading(&self) -> Span {
        let name = self
            .surface
            .name
            .as_ref()
            .filter(|name| !name.span.is_empty());
        name.map_or(self.element.name_span(), |name| name.span)
    }

    pub fn id(&self, point: u32) -> Option<Id> {
        self.surface.point_text(self.xml, point)?.id
    }

    /// A point's id, to be shown or written.
    pub fn name(&self, point: u32) -> Option<i64> {
        self.id(point)?.value
    }

    pub fn face(&self, face: u32) -> Option<FaceText> {
        self.surface.face_text(self.xml, face)
    }

    /// The ids of a face, or all of it if it has none.
    pub fn corners(&self, face: u32) -> Option<Span> {
        let text = self.face(face)?;
        Some(if text.corners.ids.is_empty() {
            text.span
        } else {
            text.corners.span
        })
    }

    /// A face as a message shows it.
    pub fn shown(&self, face: u32) -> Option<String> {
        let ids = self.face(face)?.corners.ids;
        let ids: Vec<_> = ids
            .iter()
            .take(16)
            .filter_map(|id| id.value)
            .map(|id| id.to_string())
            .collect();
        Some(quoted(&ids.join(" ")).to_string())
    }

    /// Whether the ids of a face can change places: `n` lists its neighbours in their order.
    pub fn is_bare(&self, face: &FaceText) -> bool {
        let tag = &self.xml.text()[face.span.start..face.corners.span.start];
        !tag.contains('=')
            || !tag
                .split(char::is_whitespace)
                .any(|word| word == "n" || word.starts_with("n="))
    }

    /// Removes faces of one `Faces` element, and the element with its last face.
    pub fn remove_faces(&self, faces: Range<u32>) -> Option<Vec<Edit>> {
        let (block, all) = self.surface.face_block(self.xml, faces.start)?;
        if faces == all {
            let is_spare = faces.start > 0 && block.child("Feature").is_none();
            return is_spare.then(|| vec![block.remove()]);
        }
        // Other fixes may take the rest, so the first face stays unless a sound one does.
        if faces.start == all.start && (faces.end..all.end).all(|face| self.faults.is_faulty(face))
        {
            return None;
        }
        let spans = self.surface.face_spans(self.xml, faces);
        Some(spans.map(|span| self.xml.remove(span)).collect())
    }

    /// Adds a face after another, written like it.
    pub fn add_face_after(&self, face: &FaceText, [a, b, c]: [i64; 3]) -> Edit {
        let text = self.xml.text();
        let before = &text[self.xml.remove(face.span).span.start..face.span.start];
        let gap = before.rfind('\n').map_or(before, |at| {
            &before[at - usize::from(before[..at].ends_with('\r'))..]
        });
        let block = self.xml.element_at(face.span.start).unwrap_or(self.element);
        let markup = Layout::near(block).render(&format!("<F>{a} {b} {c}</F>"), "");
        Edit::insert(face.span.end, format!("{gap}{markup}"))
    }

    /// Cuts the face of an open edge in two, at a point on that edge.
    pub fn split(&self, edge: Edge, point: u32) -> Option<Vec<Edit>> {
        let corners = self.mesh.faces[edge.face as usize];
        let [from, to] = [edge.from, edge.to].map(|end| corners.iter().position(|&own| own == end));
        let (from, to) = (from?, to?);
        let apex = corners[3 - from - to];
        let halves = [[edge.from, point, apex], [point, edge.to, apex]];
        let text = self.face(edge.face).filter(|text| self.is_bare(text))?;
        if !halves.iter().all(|&half| self.mesh.turns_left(half)) {
            return None;
        }
        let id = self.name(point)?;
        let mut other = [
            self.name(corners[0])?,
            self.name(corners[1])?,
            self.name(corners[2])?,
        ];
        other[from] = id;
        let shortened = Edit::replace(text.corners.ids.get(to)?.span, id.to_string());
        Some(vec![shortened, self.add_face_after(&text, other)])
    }

    /// Fixes that put another point in one of `slots`, so that the face fills a gap in the mesh.
    /// Each comes with whether the gap is closed all round, which leaves no doubt.
    pub fn refills(&self, face: u32, slots: &[usize]) -> Vec<(Fix, bool)> {
        let Some(text) = self.face(face).filter(|_| !self.mesh.is_hidden(face)) else {
            return Vec::new();
        };
        let ids = &text.corners.ids;
        let point = |slot: usize| self.surface.point_with_id(ids.get(slot % 3)?.value?);
        let mut found = Vec::new();
        for &slot in slots {
            if let (Some(a), Some(b)) = (point(slot + 1), point(slot + 2)) {
                let gaps = self.outline().gaps_beside(a, b, face).into_iter();
                // Any three points along a straight rim would make a needle.
                let others = gaps.filter(|&(apex, sides)| {
                    Some(apex) != point(slot) && (sides == 3 || !is_needle(self, [a, b, apex]))
                });
                found.extend(others.map(|(apex, sides)| (slot, apex, sides)));
            }
        }
        let most = found.iter().map(|&(.., sides)| sides).max();
        found.retain(|&(.., sides)| Some(sides) == most);
        let safety = if found.len() == 1 {
            Safety::Unsafe
        } else {
            Safety::Choice
        };
        let fix = |(slot, apex, sides): (usize, u32, usize)| {
            let id = self.name(apex)?;
            let edit = match ids.get(slot) {
                Some(old) => Edit::replace(old.span, id.to_string()),
                None => Edit::insert(text.corners.span.end, format!(" {id}")),
            };
            let title = message!(
                "Use point {id}, which fills the gap in the mesh",
                "メッシュの隙間を埋める点 {id} にする"
            );
            Some((Fix::new(safety, title, [edit]), sides == 3))
        };
        found.into_iter().filter_map(fix).collect()
    }

    /// The fixes for a face that adds nothing: it is mistyped if it leaves a hole, and else spare.
    pub fn refill_or_remove(&self, face: u32, slots: &[usize], safety: Safety) -> Vec<Fix> {
        let (sure, possible): (Vec<_>, Vec<_>) = self
            .refills(face, slots)
            .into_iter()
            .partition(|&(_, sure)| sure);
        let sure = sure.into_iter().map(|(fix, _)| fix);
        sure.chain(self.removal(face, safety))
            .chain(possible.into_iter().map(|(fix, _)| fix))
            .collect()
    }

    pub fn removal(&self, face: u32, safety: Safety) -> Option<Fix> {
        let title = message!("Remove the face", "この面を削除する");
        Some(Fix::new(safety, title, self.remove_faces(face..face + 1)?))
    }
}

/// Whether a fix of this many edits is worth making now.
pub(super) fn affords(report: &Report, edits: usize) -> bool {
    edits <= MOST_EDITS_SHOWN || report.is_for_fixing()
}

/// Makes two pieces of text change places.
pub(super) fn exchange(cx: &Context, a: Span, b: Span) -> [Edit; 2] {
    [(a, b), (b, a)].map(|(place, other)| Edit::replace(place, &cx.text[other.range()]))
}
