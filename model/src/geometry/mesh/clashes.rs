//! Names the faces to blame in a mesh that covers some ground twice.

use super::edges::Edges;
use super::faces::{Cover, Marks};
use super::predicates::{Xy, doubled_area, longest_side, overlap, reach, squared_distance};
use super::sweep::{Judge, Piece, Stops, sweep};
use super::vicinity::Vicinity;
use super::{Clash, ClashKind, Crack, Edge, MISSING, Thresholds, cells, indices_where, rim};
use crate::Progress;

/// How much more suspect a face is with one, two or three edges that are open or doubled.
const LOOSENESS: [f64; 4] = [1.0, 1.5, 6.0, 1000.0];

/// A point is out of place if its shortest edge is this many times its neighbour's.
const REMOTE: f32 = 4.0;

#[derive(Default)]
pub(super) struct Found {
    pub clashes: Vec<Clash>,
    pub faces: Vec<u32>,
    /// Overlaps within the tolerance, which are cracks whose sides have slipped past each other.
    pub grazes: Vec<Crack>,
}

pub(super) fn find(
    cover: &Cover,
    edges: &Edges,
    marks: &Marks,
    thresholds: Thresholds,
    progress: &Progress,
) -> Found {
    let faces = cover.kinds.len();
    let mut trial = Trial {
        cover,
        marks,
        tolerance: thresholds.tolerance,
        loose_edges: vec![0; faces],
        dropped: vec![false; faces],
        blamed: Vec::new(),
        grazes: Vec::new(),
    };
    for edge in edges.all() {
        trial.loose_edges[edge.face as usize] += 1;
    }
    // Crowded edges go first: at a fold, a sliver would be let off as turned over by rounding.
    let sides = (edges.doubled).chunk_by(|(a, _), (b, _)| (a.from, a.to) == (b.from, b.to));
    for is_crowded in [true, false] {
        for side in sides.clone().filter(|side| side[0].1 == is_crowded) {
            trial.judge_side(side);
        }
    }

    // Ground that is covered twice is bounded by loose edges, so only faces near one are swept.
    let near = (edges.all().count() < faces / 8).then(|| Vicinity::of(cover, edges));
    let swept = indices_where(faces, |face| {
        !trial.dropped[face as usize]
            && cover.corners(face).is_some()
            && near
                .as_ref()
                .is_none_or(|near| near.touches(&cover.triangle(face)))
    });
    let picked = (swept.len() > faces / 8).then(|| cells::overlapping(cover, &swept));
    let swept = picked.flatten().unwrap_or(swept);
    let corners = |face: &u32| cover.corners(*face).unwrap_or_default();
    let points = swept.iter().flat_map(corners);
    let stops = &Stops::new(cover.mesh.points.len(), points, |point| cover.xy(point));
    let piece = |face: &u32| {
        let [a, b, c] = corners(face).map(|point| stops.of(point));
        let (from, to, apex) = match (a < b, b < c, c < a) {
            (ab, bc, _) if ab == bc => (c, a, b),
            (_, bc, ca) if bc == ca => (a, b, c),
            _ => (b, c, a),
        };
        Piece {
            from,
            to,
            apex,
            id: *face,
        }
    };
    let pieces = swept.iter().map(piece).collect();
    sweep(
        stops,
        pieces,
        &mut FaceJudge {
            trial: &mut trial,
            stops,
        },
        progress,
    );
    trial.verdict()
}

struct Blame {
    kind: ClashKind,
    face: u32,
    other: u32,
}

/// A face with the positions of its corners, anticlockwise.
type Suspect = (u32, [Xy; 3]);

struct Trial<'a> {
    cover: &'a Cover<'a>,
    marks: &'a Marks,
    tolerance: f64,
    /// For each face, how many of its edges are open or doubled.
    loose_edges: Vec<u8>,
    dropped: Vec<bool>,
    blamed: Vec<Blame>,
    grazes: Vec<Crack>,
}

impl Trial<'_> {
    fn corners(&self, face: u32) -> [u32; 3] {
        self.cover.corners(face).unwrap_or_default()
    }

    fn suspect(&self, face: u32) -> Suspect {
        (face, self.cover.triangle(face))
    }

    /// Leaves at most one of the faces on the same side of an edge.
    fn judge_side(&mut self, side: &[(Edge, bool)]) {
        let mut kept = None;
        for &(edge, crowded) in side {
            if self.dropped[edge.face as usize] {
                continue;
            }
            let ends = [edge.from, edge.to];
            let kind = if crowded {
                ClashKind::CrowdedEdge(ends)
            } else {
                ClashKind::Fold(ends)
            };
            let suspect = self.suspect(edge.face);
            kept = Some(match kept {
                Some(other) => [suspect, other][1 - self.drop_one([suspect, other], kind)],
                None => suspect,
            });
        }
    }

    /// Drops the likelier culprit of two overlapping faces: one that is long, badly joined to the
    /// mesh, or beside a known fault. Returns which.
    fn drop_one(&mut self, pair: [Suspect; 2], kind: ClashKind) -> usize {
        let [(one, one_at), (other, other_at)] = &pair;
        let reaches = [reach(one_at, other_at), reach(other_at, one_at)];
        let slight = reaches[0].depth.min(reaches[1].depth) <= self.tolerance;
        let [one_rank, other_rank] = pair.map(|(face, at)| {
            let length = longest_side(at);
            let sliver = slight && doubled_area(at) <= self.tolerance * length;
            let corners = self.corners(face).into_iter();
            let disturbed = corners
                .filter(|&point| self.marks.has(point, Marks::EXCUSED))
                .count();
            let looseness = LOOSENESS[usize::from(self.loose_edges[face as usize])];
            (sliver, length * looseness * (1 + disturbed) as f64, face)
        });
        let loser = usize::from(other_rank > one_rank);
        let [face, other] = if loser == 0 {
            [*one, *other]
        } else {
            [*other, *one]
        };
        self.dropped[face as usize] = true;

        // Rounding can turn a sliver over. That is no fault, and explains its neighbours' grazes.
        if !slight || one_rank.0 || other_rank.0 {
            for point in self.corners(face) {
                self.marks.add(point, Marks::EXCUSED);
            }
            // It cannot give an edge a third face.
            if !slight || matches!(kind, ClashKind::CrowdedEdge(_)) {
                self.blamed.push(Blame { kind, face, other });
            }
        } else {
            let intruder = usize::from(reaches[1].depth < reaches[0].depth);
            let (reach, face) = (reaches[intruder], pair[1 - intruder].0);
            let [from, to] = [0, 1].map(|next| self.corners(face)[(reach.side + next) % 3]);
            let point = self.corners(pair[intruder].0)[reach.corner];
            let graze = rim::crack(self.cover, point, Edge { from, to, face });
            if graze.gap <= self.tolerance && point != from && point != to {
                self.grazes.push(graze);
            }
        }
        loser
    }

    /// Gathers blamed faces that touch into patches, as one wrong figure disturbs several faces.
    fn verdict(mut self) -> Found {
        self.grazes
            .retain(|graze| !self.marks.has(graze.point, Marks::EXCUSED));
        if self.blamed.is_empty() {
            return Found {
                grazes: self.grazes,
                ..Found::default()
            };
        }
        let mut sets = DisjointSets((0..self.cover.mesh.points.len() as u32).collect());
        let mut is_blamed = vec![false; self.dropped.len()];
        for blame in &self.blamed {
            let [a, b, c] = self.corners(blame.face);
            sets.unite(a, b);
            sets.unite(a, c);
            is_blamed[blame.face as usize] = true;
        }
        let mut patch_of = vec![MISSING; sets.0.len()];
        let mut patches: Vec<Patch> = Vec::new();
        for blame in &self.blamed {
            let corners = self.corners(blame.face);
            let slot = &mut patch_of[sets.root(corners[0]) as usize];
            if *slot == MISSING {
                *slot = patches.len() as u32;
                patches.push(Patch {
                    best: blame,
                    faces: 0,
                    shared: corners.map(Some),
                });
            }
            patches[*slot as usize].add(blame, corners);
        }
        let isolation = self.isolation(&patches);
        let clash = |patch| self.clash(patch, &isolation);
        let mut clashes: Vec<_> = patches.iter().map(clash).collect();
        clashes.sort_unstable_by_key(|clash| clash.face);
        Found {
            clashes,
            faces: indices_where(is_blamed.len(), |face| is_blamed[face as usize]),
            grazes: self.grazes,
        }
    }

    /// The square of the shortest edge at each corner of the faces that stand for a patch.
    fn isolation(&self, patches: &[Patch]) -> Vec<f32> {
        let mut shortest = vec![f32::INFINITY; self.cover.mesh.points.len()];
        let mut wanted = vec![false; shortest.len()];
        let pairs = patches.iter().map(|it| [it.best.face, it.best.other]);
        for point in pairs.flatten().flat_map(|face| self.corners(face)) {
            wanted[point as usize] = true;
        }
        let faces = indices_where(self.dropped.len(), |face| {
            let corners = self.cover.corners(face);
            corners.is_some_and(|corners| corners.iter().any(|&point| wanted[point as usize]))
        });
        for [a, b, c] in faces.into_iter().map(|face| self.corners(face)) {
            for ends in [[a, b], [b, c], [c, a]] {
                let length = squared_distance(self.cover.xy(ends[0]), self.cover.xy(ends[1]));
                for end in ends {
                    shortest[end as usize] = shortest[end as usize].min(length as f32);
                }
            }
        }
        shortest
    }

    fn clash(&self, patch: &Patch, isolation: &[f32]) -> Clash {
        let Blame { kind, face, other } = *patch.best;
        let ((_, one_at), (_, other_at)) = (self.suspect(face), self.suspect(other));
        let isolation = |point: &u32| isolation[*point as usize];
        let shared = patch.shared.into_iter().flatten();
        let is_folded = patch.faces > 1 && matches!(kind, ClashKind::Fold(_));
        let hinge = shared.max_by(|a, b| isolation(a).total_cmp(&isolation(b)));
        let remote = [face, other].into_iter().find_map(|face| {
            let mut corners = self.corners(face);
            corners.sort_by(|a, b| isolation(b).total_cmp(&isolation(a)));
            let [first, second, _] = corners.each_ref().map(isolation);
            (first > REMOTE * REMOTE * second).then_some(corners[0])
        });
        Clash {
            kind,
            face,
            other,
            depth: reach(&one_at, &other_at)
                .depth
                .min(reach(&other_at, &one_at).depth),
            faces: patch.faces,
            stray: remote.or(hinge.filter(|_| is_folded)),
        }
    }
}

struct Patch<'a> {
    best: &'a Blame,
    faces: usize,
    /// The corners that all its faces have.
    shared: [Option<u32>; 3],
}

impl<'a> Patch<'a> {
    fn add(&mut self, blame: &'a Blame, corners: [u32; 3]) {
        if (blame.kind, blame.face) < (self.best.kind, self.best.face) {
            self.best = blame;
        }
        self.faces += 1;
        self.shared = self
            .shared
            .map(|point| point.filter(|point| corners.contains(point)));
    }
}

struct FaceJudge<'a, 'b> {
    trial: &'a mut Trial<'b>,
    stops: &'a Stops,
}

impl Judge for FaceJudge<'_, '_> {
    fn clash(&mut self, pair: [&Piece; 2]) -> Option<usize> {
        let corners =
            |piece: &Piece| [piece.from, piece.to, piece.apex].map(|stop| self.stops.xy(stop));
        if !overlap(&corners(pair[0]), &corners(pair[1])) {
            return None;
        }
        let pair = pair.map(|piece| self.trial.suspect(piece.id));
        Some(self.trial.drop_one(pair, ClashKind::Overlap))
    }
}

struct DisjointSets(Vec<u32>);

impl DisjointSets {
    fn root(&mut self, mut item: u32) -> u32 {
        while self.0[item as usize] != item {
            let grandparent = self.0[self.0[item as usize] as usize];
            self.0[item as usize] = grandparent;
            item = grandparent;
        }
        item
    }

    fn unite(&mut self, a: u32, b: u32) {
        let (a, b) = (self.root(a), self.root(b));
        self.0[a.max(b) as usize] = a.min(b);
    }
}
