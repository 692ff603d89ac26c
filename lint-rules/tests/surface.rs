//! The `surface` rules, on meshes whose faults are planted.

mod support;

use fastrand::Rng;
use jlandxml_lint_rules::{Finding, Safety, Severity};
use support::*;

/// A LandXML file without units or a namespace, which gets the TIN rules and few others.
fn file(points: &str, faces: &str) -> String {
    format!(
        "<LandXML><Surfaces><Surface name=\"a\" desc=\"ExistingGround\"><Definition surfType=\"TIN\">\n\
         <Pnts>{points}\n</Pnts>\n<Faces>{faces}\n</Faces>\n</Definition></Surface></Surfaces></LandXML>"
    )
}

/// `side` × `side` points 10 m apart, numbered by rows from 1.
fn grid(side: u32) -> String {
    let (mut points, mut faces) = (String::new(), String::new());
    for index in 0..side * side {
        let (id, row, column) = (index + 1, index / side, index % side);
        points += &format!(
            "\n  <P id=\"{id}\">{}.0 {}.0 5.0</P>",
            1000 + row * 10,
            5000 + column * 10
        );
        if row + 1 < side && column + 1 < side {
            let (east, north, far) = (id + 1, id + side, id + side + 1);
            faces += &format!("\n  <F>{id} {east} {far}</F>\n  <F>{id} {far} {north}</F>");
        }
    }
    file(&points, &faces)
}

fn found(text: &str) -> Vec<Finding> {
    lint_only(text, "surface")
}

/// The only finding, which is of this rule and on this text.
#[track_caller]
fn sole(text: &str, rule: &str, on: &str) -> Finding {
    let mut all = found(text);
    assert_eq!(
        ids(&all),
        [format!("surface/{rule}")],
        "\n{}",
        show(text, &all)
    );
    assert_eq!(marked(text, &all[0]), on);
    all.remove(0)
}

#[test]
fn one_slip_is_one_finding_whose_fix_gives_the_original_back() {
    let good = grid(4);
    for (from, to, rule, on) in [
        ("<F>6 7 11</F>", "<F>6 7 111</F>", "missing-point", "111"),
        (
            "<F>6 7 11</F>",
            "<F>6 7 4000000000</F>",
            "missing-point",
            "4000000000",
        ),
        (
            "<F>6 7 11</F>",
            "<F>6 7 99999999999</F>",
            "missing-point",
            "99999999999",
        ),
        ("<F>1 2 6</F>", "<F>1 22 6</F>", "missing-point", "22"),
        ("id=\"6\"", "id=\"66\"", "missing-point", "66"),
        (
            "id=\"6\"",
            "id=\"4000000000\"",
            "missing-point",
            "4000000000",
        ),
        ("id=\"16\"", "id=\"17\"", "missing-point", "17"),
        ("id=\"6\"", "id=\"2\"", "duplicate-id", "2"),
        ("id=\"6\"", "id=\"7\"", "duplicate-id", "7"),
        ("id=\"6\"", "id=\"12\"", "duplicate-id", "12"),
        (
            "<F>6 7 11</F>",
            "<F>-6 7 -11</F>",
            "negative-id",
            "-6 7 -11",
        ),
        ("<F>6 7 11</F>", "<F>6 7 -1</F>", "negative-id", "-1"),
        ("<F>6 7 11</F>", "<F>6 7</F>", "corner-count", "6 7"),
        (
            "<F>6 7 11</F>\n  <F>6 11 10</F>",
            "<F>6 7 11 10</F>",
            "corner-count",
            "6 7 11 10",
        ),
        ("<F>6 7 11</F>", "<F>6 7 7</F>", "degenerate-face", "7"),
        ("<F>6 7 11</F>", "<F>6 7 8</F>", "degenerate-face", "6 7 8"),
        ("<F>6 7 11</F>", "<F>6 7 2</F>", "duplicate-face", "6 7 2"),
        ("<F>6 7 11</F>", "<F>6 7 16</F>", "overlap", "6 7 16"),
        ("<F>6 7 11</F>", "<F>6 7 4</F>", "fold", "6 7 4"),
        ("<F>6 7 11</F>", "<F>6 11 7</F>", "mixed-winding", "6 11 7"),
        ("1010.0 5010.0", "5010.0 1010.0", "outlier", "5010.0 1010.0"),
        ("1010.0 5010.0", "-1010.0 5010.0", "outlier", "-1010.0"),
        ("1010.0 5010.0", "1010.0 501.0", "outlier", "501.0"),
        (
            "1010.0 5010.0 5.0",
            "1010.0 5010.0 -9999.0",
            "spike",
            "-9999.0",
        ),
    ] {
        let bad = replaced(&good, from, to);
        assert_eq!(with_first_fix(&bad, &sole(&bad, rule, on)), good);
    }
}

#[test]
fn any_wrong_corner_gives_at_most_two_alarms_with_one_on_its_face() {
    let good = grid(5);
    let mut rng = Rng::with_seed(1);
    let faces: Vec<_> = good.lines().filter(|line| line.contains("<F>")).collect();
    for _ in 0..300 {
        let face = faces[rng.usize(..faces.len())].trim();
        let mut corners: Vec<_> = face[3..face.len() - 4]
            .split(' ')
            .map(str::to_owned)
            .collect();
        corners[rng.usize(..3)] = rng.u32(1..30).to_string();
        let wrong = format!("<F>{}</F>", corners.join(" "));
        let bad = replaced(&good, face, &wrong);
        let mut all = found(&bad);
        all.retain(|finding| finding.severity >= Severity::Warning);
        let on_it = |finding: &Finding| {
            let mut spans = finding
                .related
                .iter()
                .map(|related| related.span)
                .chain([finding.span]);
            spans.any(|span| bad[bad[..span.start].rfind('<').unwrap()..].starts_with(&wrong))
        };
        assert!(
            wrong == face || (all.len() <= 2 && all.iter().any(on_it)),
            "{face} as {wrong}\n{}",
            show(&bad, &all)
        );
        let mended = fixed(&bad, Safety::Unsafe);
        let left = found(&mended);
        let alarms = left
            .iter()
            .filter(|finding| finding.severity >= Severity::Warning);
        assert!(
            alarms.count() <= all.len(),
            "{face} as {wrong}\n{}",
            show(&mended, &left)
        );
    }
}

#[test]
fn a_moved_point_is_blamed_and_not_its_faces() {
    let bad = replaced(&grid(5), "1020.0 5020.0", "1020.0 5120.0");
    sole(&bad, "fold", "1020.0 5120.0");
    sole(
        &replaced(&grid(5), "1020.0 5020.0", "1e300 5020.0"),
        "outlier",
        "1e300",
    );
}

#[test]
fn markup_inside_a_tin_changes_no_finding() {
    let bad = replaced(&grid(4), "<F>6 7 11</F>", "<F>6 7 111</F>");
    let prefixed = bad.replace('<', "<x:").replace("<x:/", "</x:");
    for (text, on) in [
        (bad.replace("<F>6 7 ", "<!-- c --><F>6 <!-- c -->7 "), "111"),
        (bad.replace("6 7 111", "<![CDATA[6 7 111]]>"), "111"),
        (bad.replace("6 7 111", "6&#32;7 &#x31;11"), "&#x31;11"),
        (
            bad.replace("id=\"6\">1010", "id='&#54;'><![CDATA[10]]>10"),
            "111",
        ),
        (
            prefixed.replace("<x:LandXML", "<x:LandXML xmlns:x=\"urn:x\""),
            "111",
        ),
        (bad.replace('\n', "\r\n"), "111"),
        (bad.replace('\n', ""), "111"),
        (
            bad.replace("<F>6 11 10", "</Faces><Faces><F>6 11 10"),
            "111",
        ),
    ] {
        let finding = sole(&text, "missing-point", on);
        assert!(found(&with_first_fix(&text, &finding)).is_empty());
    }
}

#[test]
fn three_hundred_thousand_copies_are_one_finding_and_one_edit() {
    let good = grid(3);
    let bad = replaced(
        &good,
        "\n</Faces>",
        &("\n  <F>1 2 5</F>".repeat(300_000) + "\n</Faces>"),
    );
    let finding = sole(&bad, "duplicate-face", "1 2 5");
    assert!(finding.message.en.ends_with("the next 299999"));
    assert_eq!(finding.fixes[0].edits.len(), 1);
    assert_eq!(with_first_fix(&bad, &finding), good);
}

#[test]
fn a_flood_is_counted_and_still_mended() {
    let good = grid(20);
    let bad = good.replace("<F>", "<F>-");
    let all = found(&bad);
    assert_eq!(all.len(), 101);
    assert_eq!(
        all.iter().map(|finding| finding.count).sum::<usize>(),
        2 * 19 * 19
    );
    assert!(fixed(&bad, Safety::Unsafe).contains(&good[good.find("<Faces>").unwrap()..]));
    let ignored = bad.replace("<Surface ", "<!-- jlandxml-ignore surface --><Surface ");
    assert!(found(&ignored).is_empty());
}

#[test]
fn a_repeated_set_of_faces_goes_with_its_element_and_the_last_face_stays() {
    let good = grid(3);
    let set = &good[good.find("\n<Faces>").unwrap()..good.find("\n</Definition>").unwrap()];
    let bad = replaced(&good, set, &set.repeat(2));
    assert_eq!(
        with_first_fix(&bad, &sole(&bad, "duplicate-face", "1 2 5")),
        good
    );

    let points = "<P id=\"1\">0 0 0</P><P id=\"2\">0 1 0</P><P id=\"3\">1 1 0</P>";
    assert!(fixed(&file(points, "<F>1 1 2</F><F>2 2 3</F>"), Safety::Unsafe).contains("<F>"));
}

#[test]
fn faces_counted_from_zero_are_one_finding() {
    let mut text = grid(5);
    for id in 1..=25 {
        let lower = id - 1;
        for (before, after) in [(">", " "), (" ", " "), (" ", "<")] {
            text = text.replace(
                &format!("{before}{id}{after}"),
                &format!("{before}{lower}{after}"),
            );
        }
    }
    assert!(
        sole(&text, "missing-point", "0")
            .message
            .en
            .contains("from 0")
    );
}

#[test]
fn a_sliver_that_joins_two_sides_is_flipped_and_leaves_no_crack() {
    let points = ["0 0", "10 0", "20 0", "10 10", "10 -10"].iter().zip(1..);
    let points: String = points
        .map(|(at, id)| format!("<P id=\"{id}\">{at} 0</P>"))
        .collect();
    let text = file(
        &points,
        "\r\n\t<F>1 4 3</F><F>1 2 5</F><F>2 3 5</F><F>1 2 3</F>",
    );
    let mended = with_first_fix(&text, &sole(&text, "degenerate-face", "1 2 3"));
    assert!(
        mended.contains("\r\n\t<F>2 4 3</F>\r\n\t<F>1 4 2</F>"),
        "{mended}"
    );
    assert!(found(&mended).is_empty());
}

#[test]
fn a_wall_is_a_warning_on_the_ground_and_one_note_elsewhere() {
    let corners = ["0 0 0", "0 10 0", "0 0 1", "0 10 1", "10 5 1", "-10 5 0"]
        .iter()
        .zip(1..);
    let points: String = corners
        .map(|(at, id)| format!("<P id=\"{id}\">{at}</P>"))
        .collect();
    let ground = file(&points, "<F>1 6 2</F><F>3 4 5</F><F>1 2 4</F><F>1 4 3</F>");
    let all = found(&ground);
    assert_eq!(ids(&all), ["surface/two-heights"; 2]);
    assert_eq!(all[0].severity, Severity::Warning);
    let road = sole(
        &ground.replace("ExistingGround", "FinishedGrade"),
        "two-heights",
        "1",
    );
    assert_eq!(road.severity, Severity::Info);
}

#[test]
fn hidden_faces_need_their_points_but_may_overlap() {
    let with = |face: &str| {
        replaced(
            &grid(4),
            "</Faces>",
            &format!("<F i=\"1\">{face}</F></Faces>"),
        )
    };
    assert!(found(&with("1 4 16")).is_empty());
    sole(&with("1 4 61"), "missing-point", "61");
}

#[test]
fn the_place_of_a_hidden_face_is_no_gap_to_fill() {
    let bad = replaced(&fixture("ramp.xml"), "<F>4 8 7</F>", "<F>4 9 7</F>");
    sole(&bad, "overlap", "4 9 7");
}

#[test]
fn a_needle_is_a_fault_only_if_it_leaves_a_gap() {
    let good = replaced(&grid(4), "1010.0 5030.0", "1010.0004 5030.0");
    let bad = replaced(&good, "<F>6 7 11</F>", "<F>6 7 8</F>");
    assert_eq!(
        with_first_fix(&bad, &sole(&bad, "crowded-edge", "6 7 8")),
        good
    );
    // Its corners need not lie on one line in height.
    let bad = replaced(
        &fixture("complete.xml"),
        "<F>35 39 38</F>",
        "<F>35 32 38</F>",
    );
    assert_eq!(marked(&bad, &alarms(&bad)[0]), "35 32 38");
    let bad = replaced(
        &fixture("complete.xml"),
        "<F>14 15 18</F>",
        "<F>14 15 13</F>",
    );
    assert_eq!(
        marked(&bad, &assert_one(&bad, "surface/crowded-edge")),
        "14 15 13"
    );
    // Nor is it let off because another of its edges is a mere fold.
    let bad = replaced(&fixture("complete.xml"), "<F>4 8 7</F>", "<F>9 8 7</F>");
    sole(&bad, "crowded-edge", "9 8 7");
    // It may reach along the edges of other faces to a point inside the mesh.
    let bad = replaced(
        &fixture("complete.xml"),
        "<F>41 45 44</F>",
        "<F>41 35 44</F>",
    );
    sole(&bad, "degenerate-face", "41 35 44");
    let dented = replaced(&grid(4), "1000.0 5010.0", "1000.0004 5010.0");
    assert!(found(&replaced(&dented, "</Faces>", "<F>1 3 2</F></Faces>")).is_empty());
}

#[test]
fn a_needle_along_the_rim_is_one_finding_if_it_hangs_by_a_corner() {
    // Point 4 lies a little inside the line of the first row, or a little outside.
    for north in ["1000.0004", "999.9996"] {
        let good = replaced(&grid(4), "1000.0 5030.0", &format!("{north} 5030.0"));
        let spare = replaced(&good, "</Faces>", "<F>1 2 4</F></Faces>");
        sole(&spare, "degenerate-face", "1 2 4");
        // A face with two edges on the rim leaves no gap that would name its lost corner.
        let good = replaced(&good, "<F>1 6 5</F>", "<F>1 17 18</F>");
        let beyond = "<P id=\"17\">995.0 4990.0 5.0</P><P id=\"18\">990.0 4995.0 5.0</P></Pnts>";
        let good = replaced(&good, "</Pnts>", beyond);
        assert!(found(&good).is_empty());
        let bad = replaced(&good, "<F>1 2 6</F>", "<F>1 2 4</F>");
        let finding = sole(&bad, "degenerate-face", "1 2 4");
        assert!(show(&bad, &[finding]).contains("hangs from the mesh by a corner"));
    }
}

#[test]
fn needles_that_triangulation_leaves_along_a_straight_edge_are_no_fault() {
    // Rounding has moved point 2 inside the row's line, or outside, which turns the needle over.
    for north in ["1000.0004", "999.9996"] {
        let text = replaced(&grid(4), "1000.0 5010.0", &format!("{north} 5010.0"));
        let text = replaced(&text, "</Faces>", "<F>1 3 2</F><F>1 4 3</F></Faces>");
        let text = replaced(&text, "1000.0 5030.0", "999.9998 5030.0");
        assert!(found(&text).is_empty(), "{}", show(&text, &found(&text)));
    }
}

#[test]
fn the_findings_are_the_same_on_any_number_of_threads() {
    let mut rng = Rng::with_seed(2);
    let mut damaged = |text: &str, odds: u32| -> String {
        let slip = |c: char| {
            if c == '7' && rng.u32(..odds) == 0 {
                '1'
            } else {
                c
            }
        };
        text.chars().map(slip).collect()
    };
    let (road, survey) = (fixture("complete.xml"), damaged(&grid(140), 30));
    let sections = &road[road.find("<CrossSect ").unwrap()..road.find("</CrossSect>").unwrap()];
    let sections = damaged(&format!("{sections}</CrossSect>").repeat(130), 300);
    let ground = &survey[survey.find("<Surface ").unwrap()..survey.find("</Surfaces>").unwrap()];
    let text = replaced(&road, "</Surfaces>", &format!("{ground}</Surfaces>"));
    let text = replaced(&text, "<CrossSect ", &format!("{sections}<CrossSect "));
    let [one, several] = [1, 5].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        pool.unwrap().install(|| lint(&text))
    });
    assert!(ids(&one).contains(&"surface/overlap") && one.len() > 300);
    assert!(one == several);
}

#[test]
fn empty_surfaces_get_one_finding_and_grids_none() {
    sole(&file("", ""), "empty", "a");
    sole(&file("", "<F>1 2 3</F><F>2 3 4</F>"), "empty", "a");
    sole(
        "<LandXML><Surfaces><Surface name=\"a\"/></Surfaces></LandXML>",
        "empty",
        "a",
    );
    let points = ["0 0", "0 1", "1 1", "1 0"].iter().zip(1..);
    let points: String = points
        .map(|(at, id)| format!("<P id=\"{id}\">{at} 0</P>"))
        .collect();
    assert!(found(&file(&points, "<F>1 2 3 4</F>").replace("TIN", "grid")).is_empty());
}

#[test]
fn an_unreadable_value_is_left_to_the_rule_for_its_type() {
    for (from, to) in [
        ("id=\"6\"", "id=\"x\""),
        ("id=\"6\"", "id=\"-6\""),
        ("1010.0 5010.0", "NaN 5010.0"),
        ("1010.0 5010.0 5.0", "1010.0 5010.0"),
        ("<F>6 7 11</F>", "<F>6 7 1l</F>"),
        (
            "<P id=\"6\">1010.0 5010.0 5.0</P>",
            "<p id=\"6\">1010.0 5010.0 5.0</p>",
        ),
    ] {
        let text = replaced(&grid(4), from, to);
        assert_eq!(show(&text, &found(&text)), "", "{to}");
    }
}

#[test]
fn faults_of_an_area_list_are_told_apart() {
    const RING: &str = "1 2 3 4 5 6 7 14 13 12 11 10 9 8";
    let good = fixture("complete.xml");
    for (list, rule, on, is_mended) in [
        (
            "1 2 3 4 5 6 7 14 31 12 11 10 9 8",
            "area-outline",
            "31",
            true,
        ),
        (
            "1 2 13 4 5 6 7 14 13 12 11 10 9 8",
            "area-outline",
            "13",
            true,
        ),
        (
            "1 2 3 4 5 6 7 14 13 12 11 10 9 8 1",
            "area-closed",
            "1",
            true,
        ),
        (
            "1 8 9 10 11 12 13 14 7 6 5 4 3 2",
            "area-winding",
            "1 8 9 10 11 12 13 14 7 6 5 4 3 2",
            true,
        ),
        (
            "1 2 3 0 5 6 7 14 13 12 11 10 9 8",
            "area-outline",
            "0",
            true,
        ),
        ("1 7", "area-outline", "1 7", false),
        ("1 7 8 14", "area-outline", "7", false),
    ] {
        let bad = replaced(&good, RING, list);
        let finding = sole(&bad, rule, on);
        assert!(
            !is_mended || with_first_fix(&bad, &finding) == good,
            "{list}"
        );
    }
    assert!(found(&replaced(&good, RING, "1 7 14 8")).is_empty());
}

#[test]
fn a_kind_is_found_from_its_japanese_name_or_a_near_miss() {
    let good = fixture("surfaces.xml");
    for (right, written, safety) in [
        ("FinishedGrade", "道路面", Safety::Unsafe),
        ("FinishedGrade", "finishedgrade", Safety::Safe),
        ("SoilLayer-1", "SoilLeyer-1", Safety::Unsafe),
        ("SoilLayer-1", "ＳｏｉｌＬａｙｅｒ－１", Safety::Safe),
    ] {
        let bad = replaced(
            &good,
            &format!("desc=\"{right}\""),
            &format!("desc=\"{written}\""),
        );
        let finding = sole(&bad, "kind", written);
        assert_eq!(
            (finding.fixes[0].safety, with_first_fix(&bad, &finding)),
            (safety, good.clone())
        );
    }
}

#[test]
#[ignore = "needs ../shared"]
fn real_exports_get_no_false_alarm() {
    let mut paths: Vec<_> = std::fs::read_dir(shared_path("corpus/real"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.push(shared_path("corpus/spec-sample.xml"));
    let mut alarms = Vec::new();
    for path in paths.iter().filter(|path| {
        path.extension()
            .is_some_and(|it| it.eq_ignore_ascii_case("xml"))
    }) {
        let source = read(path);
        let all = lint_source(source.clone(), &only(&["surface"]));
        println!("{}\n{}", path.display(), show(source.text(), &all));
        let loud = all
            .iter()
            .filter(|finding| finding.severity >= Severity::Warning);
        alarms.extend(
            loud.map(|finding| (path.file_name().unwrap().to_str().unwrap(), finding.rule)),
        );
    }
    assert_eq!(alarms, [("pasted-from-pdf.xml", "surface/missing-point")]);
    let novapoint = found(&shared("corpus/real/novapoint-latin1-tin.xml"));
    let counts = |finding: &Finding| {
        ["1991", "2077"]
            .iter()
            .all(|count| finding.message.en.contains(count))
    };
    assert!(novapoint.iter().any(counts));
}
