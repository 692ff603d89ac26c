//! Which files are found.

use crate::support::*;
use crate::*;

const JSON: [&str; 3] = ["lint", "--format", "json"];

#[test]
fn a_folder_is_searched_in_order_and_each_file_is_checked_once() {
    let folder = Folder::new();
    for name in [
        "道路 設計/本線 (1).XML",
        "b.xml",
        "a/c.landxml",
        ".git/d.xml",
        "e.txt",
    ] {
        folder.write(name, ramp());
    }
    let expected = ["a/c.landxml", "b.xml", "道路 設計/本線 (1).XML"];
    assert_eq!(paths(&folder.run(&JSON)), expected);
    assert_eq!(
        paths(&folder.run(&[&JSON[..], &[".", "a", "./b.xml"]].concat())),
        expected
    );
    assert_eq!(
        paths(&folder.run(&[&JSON[..], &["e.txt", ".git"]].concat())),
        ["e.txt", ".git/d.xml"]
    );
}

#[test]
fn wildcards_need_no_shell() {
    let folder = Folder::new();
    for name in [
        "本線.xml",
        "本線2.xml",
        "[1] 案/a.xml",
        "[1] 案/旧/b.xml",
        "1 案/c.xml",
        ".git/d.xml",
    ] {
        folder.write(name, ramp());
    }
    let matched = |pattern| paths(&folder.run(&[&JSON[..], &[pattern]].concat()));
    assert_eq!(matched("*.xml"), ["本線.xml", "本線2.xml"]);
    assert_eq!(matched("本?.xml"), ["本線.xml"]);
    assert_eq!(matched("*/*.xml"), ["1 案/c.xml", "[1] 案/a.xml"]);
    assert_eq!(matched("[1]*"), ["[1] 案/a.xml", "[1] 案/旧/b.xml"]);
    assert_eq!(matched("[1] 案/**/b.xml"), ["[1] 案/旧/b.xml"]);
    assert_eq!(matched("**/*.xml").len(), 5);
    let absolute = folder.path("1 案").join("*.xml");
    assert!(matched(absolute.to_str().unwrap())[0].ends_with("/1 案/c.xml"));

    assert_eq!(folder.run(&["format", "--check", "本*"]).status, 0);
    assert_eq!(folder.run(&["report", "本*", "-o", "r.html"]).status, 0);
    let run = folder.run(&["lint", "*.ifc"]);
    assert!(
        run.status == 2 && run.stderr.contains("*.ifc: nothing matches it"),
        "{run:?}"
    );
}

#[test]
#[cfg(unix)]
fn a_file_with_a_star_in_its_name_is_no_pattern() {
    let folder = Folder::with("a*.xml", ramp());
    folder.write("ab.xml", ramp());
    let run = folder.run(&[&JSON[..], &["a*.xml"]].concat());
    assert_eq!(paths(&run), ["a*.xml"]);
}

#[test]
fn an_excluded_file_is_checked_when_named_unless_that_is_forced() {
    let folder = Folder::with("jlandxml.toml", "exclude = ['old']");
    folder.write("old/gap.xml", ramp_with_gap());
    assert_eq!(folder.run(&["lint"]).status, 0);
    assert_eq!(folder.run(&["lint", "old/gap.xml"]).status, 1);
    assert_eq!(
        folder
            .run(&["lint", "old/gap.xml", "--force-exclude"])
            .status,
        0
    );
}

#[test]
#[cfg(unix)]
fn links_are_followed_but_not_in_circles() {
    use std::os::unix::fs::symlink;
    let (folder, outside) = (
        Folder::with("a/road.xml", ramp()),
        Folder::with("far.xml", ramp()),
    );
    symlink("..", folder.path("a/up")).unwrap();
    symlink("a", folder.path("b")).unwrap();
    symlink("self", folder.path("self")).unwrap();
    symlink(outside.path(""), folder.path("c")).unwrap();
    let run = folder.run(&JSON);
    assert_eq!(
        (run.status, paths(&run)),
        (0, vec!["a/road.xml".into(), "c/far.xml".into()])
    );

    symlink("loop.xml", folder.path("loop.xml")).unwrap();
    let run = folder.run(&JSON);
    assert!(
        run.status == 2 && run.stderr.contains("cannot read loop.xml"),
        "{run:?}"
    );
}

#[test]
#[cfg(target_os = "linux")]
fn a_name_in_shift_jis_is_still_checked_and_fixed() {
    use std::os::unix::ffi::OsStrExt;
    let folder = Folder::new();
    let path = folder
        .path("")
        .join(std::ffi::OsStr::from_bytes(b"\x93\xb9\x98\x48.xml"));
    std::fs::write(&path, ramp_with_slip()).unwrap();
    assert_eq!(alarms(&folder.run(&JSON)), ["xml/syntax"]);
    assert_eq!(folder.run(&["lint", "--fix"]).status, 0);
    assert!(std::fs::read_to_string(path).unwrap() == ramp());
}
