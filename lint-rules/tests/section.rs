//! The edges of the `section` rules. Expected figures follow from the fixtures' design.

mod support;

use jlandxml_lint_rules::{Finding, Safety, Severity};
use support::*;

/// `text` with the first `from` after `anchor` replaced.
#[track_caller]
fn edited(text: &str, anchor: &str, from: &str, to: &str) -> String {
    let (before, rest) = text.split_at(text.find(anchor).expect(anchor));
    before.to_owned() + &replaced(rest, from, to)
}

fn road(section: &str, from: &str, to: &str) -> String {
    edited(
        &fixture("complete.xml"),
        &format!("<CrossSect name=\"{section}\""),
        from,
        to,
    )
}

/// The ramp's one section with other parts. Its design height is 48.675 and it falls 6% to the right.
fn ramp_with(parts: &str) -> String {
    let text = fixture("ramp.xml");
    let (start, end) = (
        text.find("<DesignCrossSectSurf").unwrap(),
        text.find("</CrossSect>").unwrap(),
    );
    [&text[..start], parts, &text[end..]].concat()
}

fn part(attributes: &str, points: &[&str]) -> String {
    let point = |at: &&str| {
        format!(
            "<CrossSectPnt code=\"{}\">{at}</CrossSectPnt>\n",
            at.replace(' ', "_")
        )
    };
    let points: String = points.iter().map(point).collect();
    format!("<DesignCrossSectSurf {attributes}>\n{points}</DesignCrossSectSurf>\n")
}

fn lanes() -> String {
    part(
        r#"name="Carriageway" desc="道路面" side="left""#,
        &["0.000 48.675", "-3.000 48.855"],
    ) + &part(
        r#"name="Carriageway" desc="道路面" side="right""#,
        &["0.000 48.675", "3.000 48.495"],
    )
}

#[track_caller]
fn assert_silent(text: &str) {
    let found = lint_only(text, "section");
    assert!(found.is_empty(), "\n{}", show(text, &found));
}

#[track_caller]
fn only_finding(text: &str, rule: &str) -> Finding {
    let mut found = lint_only(text, "section");
    assert_eq!(ids(&found), [rule], "\n{}", show(text, &found));
    found.remove(0)
}

#[test]
fn the_fixtures_get_not_even_information() {
    for name in ["complete.xml", "ramp.xml", "river.xml"] {
        assert_silent(&fixture(name));
    }
}

#[test]
fn one_wrong_value_is_one_finding_on_it_and_its_fix_restores_the_file() {
    #[rustfmt::skip]
    let cases = [
        // Section, the text around the value, the value, its mistyping, the rule.
        ("No.0", "\"CL\">0.0000 52.4000", "52.4000", "52.9000", "gap"),
        ("No.0", "\"L1\">-3.0000 52.3400", "52.3400", "52.4300", "gap"),
        ("No.0", "\"L3\">-4.2500 52.3250", "-4.2500", "-4.5200", "gap"),
        ("No.0", "\"L1\">-3.0000 52.3400", "-3.0000", "3.0000", "side"),
        ("No.0", "\"P1L1\">0.0000 52.4000", "52.4000", "52.4500", "open-ring"),
        ("No.0", "\"P2R3\">3.7500 51.9750", "3.7500", "-3.7500", "side"),
        ("No.0", "\"QF3\">6.3531 50.9229", "50.9229", "50.2929", "area"),
        ("No.0", "\"QS2\">-8.7500 49.3250", "49.3250", "48.3250", "length"),
        ("No.0", "\"BL2\">-8.7500 49.3250", "49.3250", "49.5250", "daylight"),
        ("No.0", "\"RoadShoulder\" desc=\"道路面\"", "道路面", "路床面", "layer"),
        ("No.0", "\"RoadSide\" desc=\"道路面\" side=\"left\"", "left", "right", "side"),
        ("No.0", "side=\"both\"", "both", "left", "side"),
        ("No.0", "area=\"11.160\"", "11.160", "12.160", "area"),
        ("No.0", "area=\"113.74\"", "113.74", "131.74", "volume"),
        ("No.0", "\"accountingLength\" value=\"20.000\"", "20.000", "30.000", "volume"),
        ("No.0", "\"QP2\">3.7500 52.3250", "3.7500", "3.8500", "length"),
        ("No.0", "\"SlopeFill\" desc=\"路床面\" side=\"right\"", "right", "both", "side"),
        ("No.23", "\"RoadSide\" desc=\"道路面\"", "道路面", "路床面", "layer"),
        ("No.25", "\"L3\">-3.7500 54.1450</CrossSectPnt>\n            <CrossSectPnt code=\"LC1\"", "-3.7500", "-3.6500", "gap"),
        ("No.25+15", "\"L2\">-3.8078 54.2984", "54.2984", "54.5984", "gap"),
        ("No.0", "\"QF2\">4.8067 51.9539", "4.8067", "-4.8067", "area"),
        ("No.12+15", ">-4.5000 53.9700", "-4.5000", "-4.0000", "gap"),
        ("No.25", "\"L3\">-3.7500 54.1450", "-3.7500", "-3.3500", "gap"),
        ("No.24", "\"DL1\">-3.2500 53.9450", "-3.2500", "3.2500", "open-ring"),
        ("No.1", "code=\"L2\"", "L2", "L7", "point-code"),
        ("No.6", "value=\"fhOffset\"", "fhOffset", "elevation", "height-type"),
        ("No.12+15", ">-7.0000 -0.7500", "-7.0000", "7.0000", "gap"),
        ("No.12+15", ">-7.0000 -0.7500", "-0.7500", "0.7500", "outward"),
        ("No.12+15", ">-3.2500 54.0225", "54.0225", "54.2025", "gap"),
        ("No.24", "\"DL4\">-3.6500 53.6450", "-3.6500", "3.6500", "side"),
        ("No.24", "value=\"-0.010\"", "-0.010", "-0.100", "centre-height"),
        ("No.24", "value=\"0.500\"", "0.500", "5.000", "formation"),
        ("No.25+15", "-12.0000 56.3400", "-12.0000", "12.0000", "ground-order"),
    ];
    let (sound, mut failures) = (fixture("complete.xml"), String::new());
    for (section, around, value, wrong, rule) in cases {
        let text = road(section, around, &around.replacen(value, wrong, 1));
        let found = alarms(&text);
        let is_right = matches!(&found[..], [only] if only.rule == format!("section/{rule}") && marked(&text, only) == wrong);
        if !is_right || fixed(&text, Safety::Unsafe) != sound {
            failures += &format!("{around} with {wrong}:\n{}", show(&text, &found));
        }
    }
    assert!(failures.is_empty(), "\n{failures}");
}

#[test]
fn a_gap_that_nothing_decides_offers_both_points_and_is_not_fixed() {
    let wall = part(
        r#"name="RetainingWall" desc="道路面" side="right""#,
        &["3.000 48.495", "3.137 47.011"],
    );
    let drain = part(
        r#"name="Drainage" desc="道路面" side="right""#,
        &["3.137 47.043", "3.711 46.813"],
    );
    let text = ramp_with(&(lanes() + &wall + &drain));
    let finding = assert_one(&text, "section/gap");
    assert!(
        finding.message.en.contains("0.032 m"),
        "{}",
        finding.message.en
    );
    assert_eq!(
        finding
            .fixes
            .iter()
            .map(|fix| fix.safety)
            .collect::<Vec<_>>(),
        [Safety::Choice; 2]
    );
    assert_eq!(fixed(&text, Safety::Unsafe), text);
}

#[test]
fn other_sound_ways_to_draw_a_section_get_nothing() {
    let right = |name: &str, points: &[&str]| {
        part(
            &format!(r#"name="{name}" desc="道路面" side="right""#),
            points,
        )
    };
    let drain =
        |corners: &[&str]| part(r#"name="Drainage" side="right" closedArea="true""#, corners);
    let shoulder = right("RoadShoulder", &["3.000 48.495", "3.500 48.465"]);
    let sections = [
        // The outer part first.
        shoulder.clone() + &lanes(),
        // No desc at all, with the subgrade as a second line.
        (lanes() + &shoulder).replace(" desc=\"道路面\"", "")
            + &part(
                r#"name="SubBase" side="right""#,
                &["0.000 48.175", "4.000 47.935"],
            ),
        // A drain drawn by its outline between two parts.
        lanes()
            + &drain(&[
                "3.000 48.495",
                "3.500 48.495",
                "3.500 48.000",
                "3.000 48.000",
                "3.000 48.495",
            ])
            + &right("RoadSide", &["3.500 48.495", "4.000 48.495"]),
        // A drain astride the centre.
        lanes()
            + &drain(&[
                "-0.300 47.500",
                "0.300 47.500",
                "0.300 47.000",
                "-0.300 47.000",
                "-0.300 47.500",
            ]),
        // A wall that overhangs.
        lanes()
            + &right(
                "RetainingWall",
                &["3.000 48.495", "3.400 48.495", "3.200 47.400"],
            ),
        // A fill and a cut from one point, where the earthwork changes from one to the other.
        lanes()
            + &right("SlopeFill", &["3.000 48.495", "4.500 47.495"])
            + &right("SlopeCut", &["3.000 48.495", "5.000 50.495"]),
        // An open drain that hangs from a joint, under the next part.
        lanes()
            + &right(
                "Drainage",
                &[
                    "3.000 48.495",
                    "3.000 48.195",
                    "3.300 48.195",
                    "3.300 48.495",
                ],
            )
            + &right("SideWalk", &["3.000 48.495", "5.000 48.535"]),
        // A slope that has no width yet.
        lanes() + &right("BermFill", &["3.000 48.495", "3.000 48.495"]),
        // A raised central reserve.
        right(
            "CenterStrip",
            &["0.000 48.925", "0.500 48.925", "0.500 48.675"],
        ) + &right("Carriageway", &["0.500 48.675", "3.500 48.495"]),
        // A course that tapers, and has a battered edge.
        lanes()
            + &part(
                r#"name="Pavement" side="right" closedArea="true" material="砕石" typicalThickness="0.15""#,
                &[
                    "0.000 48.675",
                    "3.000 48.495",
                    "3.200 48.295",
                    "0.000 48.575",
                    "0.000 48.675",
                ],
            ),
    ];
    for parts in sections {
        assert_silent(&ramp_with(&parts));
    }
}

#[test]
fn the_quantity_example_of_the_standard_agrees_to_its_one_place() {
    let ring = [
        "0.000 48.075",
        "5.427 47.966",
        "6.974 46.936",
        "0.000 47.075",
        "-6.974 46.936",
        "-5.427 47.966",
        "0.000 48.075",
    ];
    let with_area = |area| {
        ramp_with(&part(
            &format!(r#"name="areaFill" desc="数量" side="both" closedArea="true" area="{area}""#),
            &ring,
        ))
    };
    assert_silent(&with_area("12.4"));
    let text = with_area("12.5");
    assert_eq!(
        with_first_fix(&text, &assert_one(&text, "section/area")),
        with_area("12.4")
    );
}

#[test]
fn a_ring_is_closed_and_turned_by_safe_fixes() {
    let drain = |corners: &[&str]| {
        ramp_with(&part(
            r#"name="Drainage" side="left" closedArea="true""#,
            corners,
        ))
    };
    let [a, b, c, d] = [
        "-3.000 48.500",
        "-3.500 48.500",
        "-3.500 48.000",
        "-3.000 48.000",
    ];
    assert_eq!(
        fixed(&drain(&[a, b, c, d]), Safety::Safe),
        drain(&[a, b, c, d, a])
    );
    assert_eq!(
        fixed(&drain(&[a, d, c, b]), Safety::Safe),
        drain(&[a, b, c, d, a])
    );
    let bow_tie = drain(&[a, c, b, d, a]);
    assert_one(&bow_tie, "section/self-crossing");
    assert_eq!(fixed(&bow_tie, Safety::Unsafe), drain(&[a, b, c, d, a]));
}

#[test]
fn a_wild_corner_is_blamed_and_not_the_winding_that_it_turns() {
    let text = road(
        "No.24",
        "\"DL5\">-3.6500 53.9450",
        "\"DL5\">-3.6500 -53.9450",
    );
    let finding = assert_one(&text, "section/stray-point");
    assert_eq!(marked(&text, &finding), "-3.6500 -53.9450");
    assert_eq!(fixed(&text, Safety::Unsafe), text);
}

#[test]
fn a_formation_that_the_section_ignores_does_not_turn_one_mistake_into_many() {
    let formation = r#"<Feature name="Formation"><Property label="clOffset" value="0.7"/><Property label="fhOffset" value="0.2"/></Feature>"#;
    let text = ramp_with(&(lanes() + formation));
    assert_eq!(
        only_finding(&text, "section/formation").severity,
        Severity::Info
    );
    assert_one(
        &replaced(&text, ">-3.000 48.855", ">-3.000 48.85O"),
        "schema/value-type",
    );
    assert_one(
        &replaced(&text, ">0.000 48.675", ">0.000 48.765"),
        "section/gap",
    );
}

#[test]
fn a_mistake_throughout_a_section_is_one_finding() {
    let river = fixture("river.xml");
    let (start, end) = (
        river.find("<CrossSect name=\"No.5\"").unwrap(),
        river.find("<CrossSect name=\"No.9\"").unwrap(),
    );
    let swapped = river[start..end]
        .replace("left", "?")
        .replace("right", "left")
        .replace('?', "right");
    let text = [&river[..start], &swapped, &river[end..]].concat();
    assert_eq!(
        with_first_fix(&text, &assert_one(&text, "section/side")),
        river
    );

    let text = fixture("complete.xml").replace("value=\"fhOffset\"", "value=\"elevation\"");
    assert_one(&text, "section/height-type");
    assert_eq!(fixed(&text, Safety::Unsafe), fixture("complete.xml"));
}

#[test]
fn a_centre_off_the_alignment_needs_a_formation() {
    let text = ramp_with(
        &lanes()
            .replace(">0.000 ", ">0.700 ")
            .replace(">-3.000", ">-2.300")
            .replace(">3.000", ">3.700"),
    );
    assert_one(&text, "section/formation");
    let mended = fixed(&text, Safety::Unsafe);
    assert!(mended.contains(r#"<Property label="clOffset" value="0.700"/>"#));
    assert_clean(&mended);
}

#[test]
fn a_misspelt_feature_is_left_to_the_feature_rules() {
    for (section, from, to) in [
        ("No.24", "\"Formation\"", "\"Formaton\""),
        ("No.24", "\"clOffset\"", "\"clOfset\""),
        ("No.24", "value=\"-0.010\"", "value=\"x\""),
        ("No.6", "\"heightType\"", "\"heightTyp\""),
        ("No.6", "value=\"fhOffset\"", "value=\"fhOfset\""),
        ("No.0", "closedArea=\"true\"", "closedArea=\"ture\""),
        ("No.0", "side=\"left\"", "side=\"lft\""),
        ("No.0", "-3.7500 52.3250", "-3.7500 52,3250"),
    ] {
        assert_silent(&road(section, from, to));
    }
}

#[test]
fn a_river_may_list_its_ground_from_the_right_but_a_road_may_not() {
    let river = replaced(
        &fixture("river.xml"),
        "-30.0000 15.9000 0.0000 16.2000 30.0000 16.5000",
        "30.0000 16.5000 0.0000 16.2000 -30.0000 15.9000",
    );
    assert_silent(&river);
    let ramp = |list| replaced(&fixture("ramp.xml"), "2.0000 47.4000 15.0000 47.8000", list);
    assert_eq!(
        fixed(&ramp("15 47.8 9 47.5 2 47.4"), Safety::Safe),
        ramp("2 47.4 9 47.5 15 47.8")
    );
    assert_eq!(
        only_finding(
            &ramp("2 47.4 9 47.5 8.8 48.5 15 48.6"),
            "section/ground-order"
        )
        .severity,
        Severity::Info
    );
    let text = ramp("2 47.4 9 12 47.6 15 47.8");
    assert_eq!(
        only_finding(&text, "section/ground-order").severity,
        Severity::Error
    );
}

#[test]
fn a_target_point_prevails_over_the_angle() {
    let text = road("No.26+10", "105.0000", "95.0000");
    let finding = only_finding(&text, "section/skew");
    assert_eq!(finding.severity, Severity::Info);
    assert_eq!(with_first_fix(&text, &finding), fixture("complete.xml"));
}

#[test]
fn a_missing_angular_unit_is_one_finding_for_all_skewed_sections() {
    let good = fixture("complete.xml");
    let text = replaced(&good, " angularUnit=\"decimal dd.mm.ss\"", "");
    let finding = assert_one(&text, "section/skew");
    assert_eq!(lint(&text).len(), 1);
    assert!(lint(&with_first_fix(&text, &finding)).is_empty());
    assert_eq!(fixed(&text, Safety::Unsafe), text);
}

#[test]
fn absurd_figures_give_few_findings_and_no_nan() {
    for absurd in ["1e300", "-1e99", "1e-300", "NaN", "INF"] {
        for (around, value) in [
            ("\"L1\">-3.0000 52.3400", "-3.0000"),
            ("\"QF3\">6.3531 50.9229", "50.9229"),
            ("area=\"11.160\"", "11.160"),
            ("typicalThickness=\"0.050\"", "0.050"),
            ("value=\"20.000\"", "20.000"),
            ("-12.0000 49.2600", "49.2600"),
        ] {
            let text = road("No.0", around, &around.replace(value, absurd));
            let found = lint_only(&text, "section");
            let shown = show(&text, &found);
            assert!(
                found.len() <= 2 && !shown.contains("NaN"),
                "{around} with {absurd}:\n{shown}"
            );
        }
    }
}

/// Long enough for the sections to be shared among threads, and for the short search.
#[test]
fn a_long_road_reports_a_habit_under_one_rule() {
    let section = |index: u32, lift: f64, sides: [&str; 2]| {
        // On the ramp's first grade and before its curve: 2% down from 49.8.
        let station = f64::from(index) * 0.1;
        let height = 49.8 - 0.02 * station + lift;
        let half = |side, offset: f64| {
            let points = [
                format!("0.000 {height:.3}"),
                format!("{offset:.3} {:.3}", height - 0.02),
            ];
            part(
                &format!(r#"name="RoadShoulder" desc="道路面" side="{side}""#),
                &points.each_ref().map(String::as_str),
            )
        };
        format!(
            "<CrossSect sta=\"{station:.3}\">{}{}</CrossSect>",
            half(sides[0], -1.0),
            half(sides[1], 1.0)
        )
    };
    let ramp = fixture("ramp.xml");
    let (start, end) = (
        ramp.find("<CrossSect ").unwrap(),
        ramp.find("</CrossSect>").unwrap() + 12,
    );
    let long = |each: &dyn Fn(u32) -> String| {
        [
            &ramp[..start],
            &(0..300).map(each).collect::<String>(),
            &ramp[end..],
        ]
        .concat()
    };
    assert_clean(&long(&|index| section(index, 0.0, ["left", "right"])));

    let raised = long(&|index| {
        section(
            index,
            if (100..250).contains(&index) {
                0.2
            } else {
                0.0
            },
            ["left", "right"],
        )
    });
    let message = assert_one(&raised, "section/centre-height").message.en;
    assert!(
        message.contains("0.200 m") && message.contains("next 149 sections"),
        "{message}"
    );

    let found = alarms(&long(&|index| section(index, 0.0, ["right", "left"])));
    assert!(found.iter().all(|finding| finding.rule == "section/side"));
    assert_eq!(
        found.iter().map(|finding| finding.count).sum::<usize>(),
        300
    );
}

#[test]
#[ignore = "needs ../shared"]
fn the_standards_sample_and_a_real_corridor_get_no_alarm() {
    let sample = shared("corpus/spec-sample.xml");
    let found = lint_only(&sample, "section");
    // Its Formation is the example of §4-3-40 and not that section's, and one drain repeats a code.
    assert_eq!(
        ids(&found),
        ["section/point-code", "section/formation"],
        "\n{}",
        show(&sample, &found)
    );
    assert!(
        found
            .iter()
            .all(|finding| finding.severity == Severity::Info)
    );
    assert_silent(&shared("corpus/real/civil3d-corridor.xml"));
}

#[test]
fn a_drain_fills_a_gap_unless_the_next_part_runs_back_over_it() {
    let drain = part(
        r#"name="Drainage" side="right" closedArea="true""#,
        &[
            "3.000 48.495",
            "3.100 48.495",
            "3.600 48.495",
            "3.600 48.000",
            "3.000 48.000",
            "3.000 48.495",
        ],
    );
    let with_verge = |points: &[&str]| {
        ramp_with(&(lanes() + &part(r#"name="Other" desc="道路面" side="right""#, points) + &drain))
    };
    assert_silent(&with_verge(&["3.600 48.495", "4.000 48.495"]));
    let slipped = with_verge(&["3.300 48.495", "3.050 48.495", "4.000 48.495"]);
    assert_eq!(
        marked(&slipped, &assert_one(&slipped, "section/gap")),
        "3.300"
    );
}

#[test]
fn a_start_that_slips_onto_an_inner_joint_is_no_fork() {
    let right = |name: &str, points: &[&str]| {
        part(
            &format!(r#"name="{name}" desc="道路面" side="right""#),
            points,
        )
    };
    let verge = ["3.000 48.495", "3.400 48.495", "4.000 48.495"];
    let with_slope_from = |offset: &str| {
        let slope = right("SlopeCut", &["4.000 48.495", "6.000 50.495"]);
        ramp_with(
            &(lanes()
                + &right("Other", &verge)
                + &replaced(&slope, ">4.000", &format!(">{offset}")).replace("\"4.000_", "\"S")),
        )
    };
    assert_silent(&with_slope_from("4.000"));
    // The start of the part before, and the centre.
    for offset in ["3.000", "0.000"] {
        let slipped = with_slope_from(offset);
        let finding = only_finding(&slipped, "section/gap");
        assert_eq!(marked(&slipped, &finding), offset);
        assert_eq!(with_first_fix(&slipped, &finding), with_slope_from("4.000"));
    }
}

#[test]
fn a_kerb_fills_a_gap_unless_the_part_before_has_slipped_down_its_side() {
    let kerb = [
        "3.250 48.480",
        "3.750 48.450",
        "3.750 48.000",
        "3.250 48.000",
        "3.250 48.480",
    ];
    let with_shoulder = |points: &[&str]| {
        let right = |name: &str| format!(r#"name="{name}" desc="道路面" side="right""#);
        ramp_with(
            &(lanes()
                + &part(&right("RoadShoulder"), points)
                + &part(&right("SideWalk"), &["3.750 48.450", "5.750 48.490"])
                + &part(r#"name="Drainage" side="right" closedArea="true""#, &kerb)),
        )
    };
    assert_silent(&with_shoulder(&[
        "3.000 48.495",
        "3.250 48.480",
        "3.750 48.450",
    ]));
    assert_silent(&with_shoulder(&["3.000 48.495", "3.250 48.450"]));
    let slipped = with_shoulder(&["3.000 48.495", "3.250 48.480", "3.250 48.450"]);
    assert_eq!(
        marked(&slipped, &only_finding(&slipped, "section/gap")),
        "3.250"
    );
}

#[test]
fn a_negative_thickness_is_reported_on_a_quantity_too() {
    let (good, bad) = (r#""0.050" area="75.00""#, r#""-0.050" area="75.00""#);
    let text = replaced(&fixture("complete.xml"), good, bad);
    assert_eq!(
        marked(&text, &only_finding(&text, "section/quantity")),
        "-0.050"
    );
}
