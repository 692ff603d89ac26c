//! The `surface` group: TINs, their outlines and kinds, and where they lie.

mod alignment_unnamed;
mod area;
mod area_closed;
mod area_outline;
mod area_winding;
mod clash;
mod corner_count;
mod crack;
mod crowded_edge;
mod degenerate_face;
mod duplicate_face;
mod duplicate_id;
mod duplicate_point;
mod empty;
mod fold;
mod kind;
mod missing_point;
mod mixed_winding;
mod needles;
mod negative_id;
mod no_existing_ground;
mod numbering;
mod off_alignment;
mod outlier;
mod outline;
mod overlap;
mod placement;
mod section_height;
mod several_face_sets;
mod soil_material;
mod soil_number;
mod spike;
mod stratum_from_sections;
mod swapped_axes;
mod tin;
mod two_heights;
mod unused_point;
mod vertical_face;
mod vertices;

use crate::Rule;

pub(super) const RULES: &[Rule] = &[
    duplicate_id::RULE,
    missing_point::RULE,
    negative_id::RULE,
    corner_count::RULE,
    degenerate_face::RULE,
    duplicate_face::RULE,
    crowded_edge::RULE,
    fold::RULE,
    overlap::RULE,
    outlier::RULE,
    two_heights::RULE,
    duplicate_point::RULE,
    vertical_face::RULE,
    crack::RULE,
    spike::RULE,
    unused_point::RULE,
    mixed_winding::RULE,
    empty::RULE,
    several_face_sets::RULE,
    area_closed::RULE,
    area_winding::RULE,
    area_outline::RULE,
    kind::RULE,
    soil_number::RULE,
    soil_material::RULE,
    no_existing_ground::RULE,
    stratum_from_sections::RULE,
    section_height::RULE,
    alignment_unnamed::RULE,
    swapped_axes::RULE,
    off_alignment::RULE,
];
