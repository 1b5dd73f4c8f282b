//! Record literals as patches.

use castable::{Castable, patch, try_patch};

use crate::common::paths;

#[derive(Castable, Debug, Default, PartialEq)]
struct Page {
    #[cast(no_patch)]
    id: u32,
    title: String,
    summary: Option<String>,
    views: u16,
    tags: Vec<u8>,
}

#[derive(Castable)]
struct Form {
    title: Option<String>,
    stats: Stats,
}

#[derive(Castable)]
struct Stats {
    views: Option<i64>,
}

#[test]
fn a_written_value_is_the_new_value_and_may_read_the_old() {
    let mut page = Page { summary: Some("s".into()), views: 1, ..Default::default() };
    patch!(&mut page, { views: page.views + 1, summary: None, tags: (1..3).collect() });
    assert_eq!(page, Page { views: 2, tags: vec![1, 2], ..Default::default() });
}

#[test]
fn bases_and_paths_are_patches() {
    let form = |views| Form { title: Some("t".into()), stats: Stats { views } };
    let mut page = Page { views: 1, ..Default::default() };
    let bad = form(Some(-1));
    assert_eq!(
        paths(try_patch!(&mut page, { tags: vec![1], views: bad.stats.views, ..&bad })),
        ["stats.views"]
    );
    assert_eq!(page, Page { views: 1, ..Default::default() });
    let good = form(None);
    try_patch!(&mut page, { tags: vec![1], views: good.stats.views, ..good }).unwrap();
    assert_eq!(page, Page { title: "t".into(), views: 1, tags: vec![1], ..Default::default() });
}
