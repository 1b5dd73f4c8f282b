//! A merge patch resets nothing that it does not name, and no patch changes a guarded field.

use std::{collections::BTreeMap, rc::Rc, sync::Arc};

use castable::{Castable, FailureKind, patch, rules::Lenient, try_patch};
use serde_json::json;

use crate::common::{kinds, message, paths};

macro_rules! layouts {
    ($($test:ident: [$($layout:tt)*] $max:tt, $bad:tt at $path:literal, $fixed:tt;)*) => {$(
        #[test]
        fn $test() {
            #[derive(Castable, Clone, Debug, PartialEq)]
            #[cast($($layout)*)]
            enum Scale {
                Auto {
                    #[cast(default = 1)]
                    min: u8,
                    max: u8,
                    #[cast(skip)]
                    seen: u8,
                },
                Fixed { count: u8 },
            }
            let mut scale = Scale::Auto { min: 3, max: 8, seen: 5 };
            assert_eq!(paths(try_patch!(&mut scale, json!($bad))), [$path]);
            try_patch!(&mut scale, json!($max)).unwrap();
            assert_eq!(scale, Scale::Auto { min: 3, max: 20, seen: 5 });
            try_patch!(&mut scale, json!($fixed)).unwrap();
            assert_eq!(scale, Scale::Fixed { count: 2 });
        }
    )*};
}

layouts! {
    a_patch_merges_into_the_variant_that_is_there: []
        { "Auto": { "max": 20 } }, { "Auto": { "min": 9, "max": 300 } } at "Auto.max", { "Fixed": { "count": 2 } };
    a_patch_merges_beside_a_tag_that_it_need_not_repeat: [tag = "type"]
        { "max": 20 }, { "type": "Auto", "min": 9, "max": 300 } at "max", { "type": "Fixed", "count": 2 };
    a_patch_merges_into_the_content_of_a_tag: [tag = "t", content = "c"]
        { "t": "Auto", "c": { "max": 20 } }, { "c": { "min": 9 }, "x": 1 } at "x", { "t": "Fixed", "c": { "count": 2 } };
}

#[derive(Castable, Clone, Debug, Default, PartialEq)]
struct Limits {
    low: Option<u8>,
    high: Option<u8>,
}

const LIMITS: Limits = Limits { low: Some(1), high: Some(9) };
const RAISED: Limits = Limits { low: Some(1), high: Some(20) };

#[test]
fn a_patch_merges_into_the_struct_in_a_variant_and_into_a_member() {
    #[derive(Castable, Debug, PartialEq)]
    #[cast(tag = "type")]
    enum Tagged {
        Plain(Limits),
        Nested { inner: Box<Tagged>, count: Option<u8> },
        Other { count: Option<u8> },
    }
    #[derive(Castable, Debug, PartialEq)]
    #[cast(union)]
    enum Untagged {
        Limits(Limits),
        Count(u8),
    }
    let nested = |limits| Tagged::Nested { inner: Tagged::Plain(limits).into(), count: Some(1) };
    let mut tagged = nested(LIMITS);
    try_patch!(&mut tagged, json!({ "inner": { "high": 20 } })).unwrap();
    assert_eq!(tagged, nested(RAISED));
    // Both variants have `count`, which the patch would reset.
    assert_eq!(paths(try_patch!(&mut tagged, json!({ "type": "Other" }))), ["count"]);

    let mut untagged = Untagged::Limits(LIMITS);
    try_patch!(&mut untagged, json!({ "high": 20 })).unwrap();
    assert_eq!(untagged, Untagged::Limits(RAISED));
    try_patch!(&mut untagged, json!(3)).unwrap();
    assert_eq!(untagged, Untagged::Count(3));
}

#[test]
fn a_value_that_can_only_be_replaced_needs_a_patch_that_names_all_of_it() {
    #[derive(Castable, Debug, PartialEq)]
    struct Plan {
        shared: Arc<Limits>,
        map: Rc<BTreeMap<String, u8>>,
        result: Result<Limits, Limits>,
        #[cast(via = Limits)]
        via: Option<Limits>,
    }
    let mut plan = Plan {
        shared: LIMITS.into(),
        map: Rc::new([("a".into(), 1)].into()),
        result: Ok(LIMITS),
        via: None,
    };
    assert_eq!(paths(try_patch!(&mut plan, json!({ "shared": { "high": 20 } }))), ["shared.low"]);
    assert_eq!(paths(try_patch!(&mut plan, json!({ "map": { "b": 2 } }))), ["map"]);
    assert_eq!(
        paths(try_patch!(&mut plan, json!({ "result": { "Ok": { "high": 20 } } }))),
        ["result.Ok.low"]
    );
    try_patch!(
        &mut plan,
        json!({ "shared": { "low": 1, "high": 20 }, "result": { "Err": {} }, "via": { "low": 1 } })
    )
    .unwrap();
    assert_eq!((&*plan.shared, &plan.result), (&RAISED, &Err(Limits::default())));
    assert_eq!(paths(try_patch!(&mut plan, json!({ "via": { "high": 20 } }))), ["via.low"]);
}

#[derive(Castable, Clone, Debug, Default, PartialEq)]
struct User {
    #[cast(no_patch, default)]
    banned: bool,
    name: String,
}

#[derive(Castable, Clone, Debug, PartialEq)]
struct OpenUser {
    banned: bool,
    name: String,
}

fn banned() -> User {
    User { banned: true, name: "a".into() }
}

#[test]
fn no_merge_patch_replaces_a_guarded_field() {
    #[derive(Castable, Clone, Debug, PartialEq)]
    struct Id(#[cast(no_patch)] u32);
    #[derive(Castable, Clone, Debug, PartialEq)]
    struct Pair(User, u8);
    #[derive(Castable, Clone, Debug, PartialEq)]
    enum Who {
        Two(User, u8),
    }
    #[derive(Castable, Clone, Debug, PartialEq)]
    struct Doc {
        id: Option<Id>,
        pair: Option<Pair>,
        tuple: (User, u8),
        who: Who,
        shared: Arc<User>,
        #[cast(via = OpenUser)]
        via: User,
        #[cast(or_default)]
        or: User,
        map: BTreeMap<u8, User>,
        list: Vec<User>,
    }
    let doc = Doc {
        id: Some(Id(1)),
        pair: Some(Pair(banned(), 1)),
        tuple: (banned(), 1),
        who: Who::Two(banned(), 1),
        shared: banned().into(),
        via: banned(),
        or: banned(),
        map: [(0, banned())].into(),
        list: vec![banned()],
    };
    let user = json!({ "banned": false, "name": "b" });
    let bodies = [
        json!({ "pair": [user, 1] }),
        json!({ "tuple": [user, 1] }),
        json!({ "who": { "Two": [user, 1] } }),
        json!({ "shared": { "name": "b" } }),
        json!({ "via": user }),
        json!({ "or": null }),
        json!({ "map": [user] }),
    ];
    let mut patched = doc.clone();
    for body in bodies {
        let failure = message(try_patch!(&mut patched, &body));
        assert!(
            failure.ends_with("`banned`, a field of User that no patch may change"),
            "{body}: {failure}"
        );
    }
    for id in [json!(9), json!([9]), json!({ "0": 9 })] {
        assert_eq!(kinds(try_patch!(&mut patched, json!({ "id": id }))), [FailureKind::NoPatch]);
    }
    assert_eq!(patched, doc);
    try_patch!(&mut patched, json!({ "list": [user], "id": null })).unwrap();
    assert_eq!((patched.list[0].banned, patched.id), (false, None));
}

#[test]
fn no_typed_patch_replaces_a_guarded_field() {
    #[derive(Castable, Debug, PartialEq)]
    enum Who {
        Guest,
        Member(User),
    }
    #[derive(Castable, Debug, PartialEq)]
    struct Doc {
        who: Who,
        shared: Arc<User>,
    }
    #[derive(Castable, Default)]
    struct Changes {
        who: Option<Who>,
        shared: Option<OpenUser>,
    }
    let mut doc = Doc { who: Who::Guest, shared: banned().into() };
    try_patch!(&mut doc, Changes { who: Some(Who::Member(banned())), ..Changes::default() })
        .unwrap();
    let changes = Changes {
        who: Some(Who::Member(User::default())),
        shared: Some(OpenUser { banned: false, name: "b".into() }),
    };
    assert_eq!(kinds(try_patch!(&mut doc, changes)), [FailureKind::NoPatch; 2]);
    assert_eq!(doc, Doc { who: Who::Member(banned()), shared: banned().into() });
    // A value in a literal is the program's own.
    patch!(&mut doc, { who: Who::Member(User::default()), });
    assert_eq!(doc.who, Who::Member(User::default()));
}

#[test]
fn the_failure_names_the_guarded_field() {
    #[derive(Castable)]
    struct Post {
        #[cast(no_patch, with = |name: &str| name.to_lowercase())]
        slug: String,
        name: String,
    }
    #[derive(Castable)]
    struct Row {
        #[cast(skip)]
        hash: u8,
        #[cast(flatten)]
        rest: BTreeMap<String, u8>,
    }
    let mut post = Post { slug: "a".into(), name: "A".into() };
    let expected = r#"name: "name" would change `slug`, a field of Post that no patch may change"#;
    assert_eq!(message(try_patch!(&mut post, json!({ "name": "B" }))), expected);
    let mut row = Row { hash: 1, rest: BTreeMap::new() };
    let expected = r#"hash: "hash" is a field of Row that no patch may change"#;
    assert_eq!(message(try_patch!(&mut row, json!({ "hash": 2 }))), expected);
    assert_eq!(row.hash, 1);
}

#[test]
fn an_object_with_numbers_for_keys_does_not_patch_a_list() {
    let mut list = vec![1_u8, 2, 3];
    assert_eq!(kinds(try_patch!(&mut list, json!({ "1": 9 }), Lenient)), [FailureKind::WrongType]);
    assert_eq!(list, [1, 2, 3]);
}
