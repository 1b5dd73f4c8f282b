//! What `cargo check` says about each ordinary mistake.

use std::fs;

#[test]
fn the_errors_are_as_recorded() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}

#[test]
fn every_recorded_error_is_short_and_free_of_internals() {
    let snapshots = fs::read_dir("tests/ui").unwrap().map(|entry| entry.unwrap().path());
    let snapshots: Vec<_> = snapshots
        .filter(|path| path.extension().is_some_and(|ending| ending == "stderr"))
        .collect();
    assert!(!snapshots.is_empty());
    for path in snapshots {
        for error in fs::read_to_string(&path).unwrap().replace('\r', "").split("\n\n") {
            // Only `do_not_recommend` on the derived impl would shorten this one, and that attribute
            // does not resolve under `no_implicit_prelude`.
            let limit = if error.contains("cannot be a generic argument") { 24 } else { 20 };
            assert!(error.lines().count() <= limit, "{}:\n{error}", path.display());
            for internal in
                ["Leaf<", ":Hash<", "Derived<", "Via<", "full name", "redundant requirement"]
            {
                assert!(!error.contains(internal), "{} shows {internal}", path.display());
            }
            // A hash, alone or in a leaf, prints as a tuple of six symbols such as `__12`.
            for line in error.lines() {
                let symbols =
                    line.split("__").skip(1).filter(|rest| rest.starts_with(char::is_numeric));
                assert!(symbols.count() < 6, "{} shows a hash: {line}", path.display());
            }
        }
    }
}

#[test]
fn no_recorded_error_names_a_type_that_the_runtime_derives_for_itself() {
    for path in fs::read_dir("tests/ui").unwrap().map(|entry| entry.unwrap().path()) {
        assert!(
            !fs::read_to_string(&path).unwrap().contains("dynamic::standard"),
            "{}",
            path.display()
        );
    }
}
