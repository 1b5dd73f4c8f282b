//! Merge patches of structs and maps.

use std::collections::{BTreeMap, HashMap};

use castable::rules::{Lenient, Php};
use castable::{Castable, FailureKind as Kind, Value, cast, try_patch};
use serde_json::{Value as Json, json};

use crate::common::{kinds, message, paths};

#[derive(Castable, Clone, Debug, PartialEq)]
#[cast(rename_all = "camelCase")]
struct Account {
    #[cast(no_patch)]
    id: u32,
    display_name: String,
    age: Option<u8>,
    #[cast(or_default, default = 30)]
    timeout: u16,
    tags: Vec<Option<u8>>,
    profile: Option<Profile>,
    limits: HashMap<String, Limit>,
    #[cast(skip)]
    secret: u8,
}

#[derive(Castable, Clone, Debug, Default, PartialEq)]
struct Profile {
    bio: String,
    site: Option<String>,
    #[cast(no_patch, default)]
    verified: bool,
    #[cast(default)]
    scores: BTreeMap<u8, u8>,
}

#[derive(Castable, Clone, Debug, PartialEq)]
struct Limit {
    soft: u8,
    hard: Option<u8>,
}

fn account() -> Account {
    let limit = |soft| Limit { soft, hard: Some(9) };
    let limits = [("cpu".into(), limit(1)), ("disk".into(), limit(2))].into();
    Account {
        id: 1,
        display_name: "Ada".into(),
        age: Some(36),
        timeout: 5,
        tags: vec![Some(1)],
        profile: None,
        limits,
        secret: 7,
    }
}

fn patched(patch: Json) -> Account {
    let (mut by_json, mut by_reference, mut by_value) = (account(), account(), account());
    try_patch!(&mut by_reference, &patch).unwrap();
    try_patch!(&mut by_value, cast!(&patch => Value)).unwrap();
    try_patch!(&mut by_json, patch).unwrap();
    assert_eq!((&by_reference, &by_value), (&by_json, &by_json));
    by_json
}

fn refused(patch: Json) -> Vec<(String, Kind)> {
    let mut own = account();
    let result = try_patch!(&mut own, patch);
    assert_eq!(own, account());
    paths(result.clone()).into_iter().zip(kinds(result)).collect()
}

#[test]
fn a_missing_key_keeps_null_clears_or_resets_and_a_list_replaces() {
    assert_eq!(patched(json!({})), account());
    assert_eq!(
        patched(json!({ "displayName": "B", "age": null, "timeout": null, "tags": [null, 2] })),
        Account {
            display_name: "B".into(),
            age: None,
            timeout: 30,
            tags: vec![None, Some(2)],
            ..account()
        }
    );
}

#[test]
fn a_map_is_merged_key_by_key() {
    let limits = patched(json!({ "limits": { "cpu": { "soft": 5 }, "disk": null, "gone": null, "ram": { "soft": 3, "hard": null } } })).limits;
    assert_eq!(
        limits,
        [
            ("cpu".into(), Limit { soft: 5, hard: Some(9) }),
            ("ram".into(), Limit { soft: 3, hard: None })
        ]
        .into()
    );
}

#[test]
fn what_is_not_there_is_built_by_the_rules_of_a_patch() {
    let profile = patched(
        json!({ "profile": { "bio": "b", "site": null, "scores": { "1": 2, "3": null } } }),
    )
    .profile;
    assert_eq!(
        profile,
        Some(Profile { bio: "b".into(), scores: [(1, 2)].into(), ..Default::default() })
    );
    assert_eq!(
        refused(json!({ "profile": { "verified": true, "x": 1 } })),
        [
            ("profile.bio".into(), Kind::Missing),
            ("profile.verified".into(), Kind::NoPatch),
            ("profile.x".into(), Kind::Unused)
        ]
    );
    assert_eq!(refused(json!({ "profile": [] })), [("profile".into(), Kind::WrongType)]);
}

#[test]
fn each_bad_key_has_its_path_and_nothing_changes() {
    let patch = json!({
        "age": 300, "displayName": null, "id": 2, "nick": 1, "secret": 1, "tags": [], "timeout": null,
        "limits": { "cpu": { "hard": null, "soft": -1 }, "disk": null, "new": { "soft": 1 }, "ram": {} },
    });
    let expected = [
        ("displayName", Kind::Missing),
        ("age", Kind::OutOfRange),
        (r#"limits["cpu"].soft"#, Kind::OutOfRange),
        (r#"limits["ram"].soft"#, Kind::Missing),
    ];
    let mut all = refused(patch);
    let mut strays = all.split_off(expected.len());
    strays.sort_by(|one, other| one.0.cmp(&other.0));
    assert_eq!(all, expected.map(|(path, kind)| (path.to_string(), kind)));
    assert_eq!(
        strays,
        [
            ("id".into(), Kind::NoPatch),
            ("nick".into(), Kind::Unused),
            ("secret".into(), Kind::Unused)
        ]
    );
    assert_eq!(refused(json!({ "age": 1, "nick": null })), [("nick".into(), Kind::Unused)]);
    for whole in [json!(null), json!([]), json!(1)] {
        assert_eq!(refused(whole).len(), 1);
    }
}

#[test]
fn a_patch_that_is_too_deep_is_refused() {
    let deep = (0..300).fold(json!(1), |inner, _| json!({ "profile": inner }));
    assert_eq!(refused(deep), [(String::new(), Kind::LimitExceeded)]);
}

#[test]
fn no_rule_set_makes_a_value_of_null_or_a_struct_of_a_scalar() {
    let mut own = Account { profile: Some(Profile::default()), ..account() };
    let before = own.clone();
    assert_eq!(
        paths(try_patch!(&mut own, json!({ "displayName": null, "profile": 1 }), Php)),
        ["displayName", "profile"]
    );
    try_patch!(&mut own, json!({ "profile": [], "limits": [] }), Lenient).unwrap();
    assert_eq!(own, before);
    assert_eq!(kinds(try_patch!(&mut own, json!({ "ID": 2 }), Lenient)), [Kind::NoPatch]);
    try_patch!(&mut own, json!({ "display_name": 7, "age": "n/a" }), Lenient).unwrap();
    assert_eq!((&*own.display_name, own.age), ("7", None));
}

#[test]
fn two_keys_that_are_one_fail() {
    let mut scores = BTreeMap::from([(1_u8, 1_u8)]);
    assert_eq!(kinds(try_patch!(&mut scores, json!({ "01": 2, "1": 3 }))), [Kind::Duplicate]);
    assert_eq!(scores, [(1, 1)].into());
}

#[test]
fn a_recursive_type_is_merged_at_any_depth_and_validated_there() {
    #[derive(Castable, Clone, Debug, Default, PartialEq)]
    #[cast(default, validate = Self::check)]
    struct Folder {
        size: u8,
        link: Option<Box<Folder>>,
        children: BTreeMap<String, Folder>,
    }
    impl Folder {
        fn check(&self) -> Result<(), &'static str> {
            if self.children.values().all(|child| child.size <= self.size) {
                Ok(())
            } else {
                Err("is smaller than a child")
            }
        }
    }
    let mut root = Folder::default();
    try_patch!(&mut root, json!({ "size": 5, "link": { "size": 1 }, "children": { "a": { "size": 2, "children": { "b": {} } } } })).unwrap();
    let before = root.clone();
    let grown = json!({ "link": { "size": 2, "link": {} }, "children": { "a": { "size": 6, "children": { "b": null } } } });
    assert_eq!(message(try_patch!(&mut root, &grown)), "is smaller than a child");
    assert_eq!(root, before);
    root.size = 6;
    try_patch!(&mut root, grown).unwrap();
    assert!(root.children["a"].children.is_empty() && root.link.unwrap().link.is_some());
}

#[test]
fn tuple_structs_newtypes_and_flattened_fields() {
    #[derive(Castable, Clone, Debug, PartialEq)]
    struct Pair(Limit, u8, #[cast(skip)] u8);
    #[derive(Castable, Clone, Debug, PartialEq)]
    struct Wrapper(Limit);
    #[derive(Castable, Clone, Debug, PartialEq)]
    #[cast(transparent)]
    struct Clear(Limit);
    #[derive(Castable, Clone, Debug, PartialEq)]
    #[cast(default)]
    struct All {
        pair: Pair,
        wrapper: Wrapper,
        clear: Clear,
        #[cast(flatten)]
        limit: Limit,
        #[cast(or_default)]
        level: u8,
    }
    const LIMIT: Limit = Limit { soft: 1, hard: Some(2) };
    impl Default for All {
        fn default() -> Self {
            Self {
                pair: Pair(LIMIT, 1, 1),
                wrapper: Wrapper(LIMIT),
                clear: Clear(LIMIT),
                limit: LIMIT,
                level: 4,
            }
        }
    }
    let mut all = All { level: 9, ..All::default() };
    let soft = json!({ "soft": 5 });
    let bad = json!({ "pair": [soft, 3], "wrapper": { "soft": -1 }, "level": null, "hard": -1 });
    assert_eq!(paths(try_patch!(&mut all, bad)), ["wrapper.soft", "hard"]);
    assert_eq!(all, All { level: 9, ..All::default() });
    try_patch!(
        &mut all,
        json!({ "pair": [soft, 3], "wrapper": soft, "clear": soft, "soft": 5, "level": null })
    )
    .unwrap();
    let merged = Limit { soft: 5, ..LIMIT };
    let pair = Pair(Limit { soft: 5, hard: None }, 3, 1);
    assert_eq!(
        all,
        All {
            pair,
            wrapper: Wrapper(merged.clone()),
            clear: Clear(merged.clone()),
            limit: merged,
            level: 4
        }
    );
}

#[test]
fn a_field_of_a_typed_patch_may_be_a_merge_patch() {
    #[derive(Castable)]
    struct Edit {
        age: Option<u8>,
        limits: Option<Json>,
    }
    let mut own = account();
    try_patch!(&mut own, Edit { age: Some(1), limits: Some(json!({ "cpu": null })) }).unwrap();
    assert_eq!((own.age, own.limits.len()), (Some(1), 1));
}

#[test]
fn a_field_with_no_patch_need_not_convert() {
    #[derive(Castable)]
    #[cast(source_only)]
    struct Token(u8);
    #[derive(Castable)]
    struct Session {
        #[cast(no_patch)]
        token: Token,
        name: String,
    }
    let mut session = Session { token: Token(1), name: String::new() };
    try_patch!(&mut session, json!({ "name": "a" })).unwrap();
    assert_eq!((session.token.0, &*session.name), (1, "a"));
}

#[test]
fn the_cost_follows_the_patch_and_not_the_target() {
    let mut own = account();
    own.limits.extend((0..100_000).map(|n| (n.to_string(), Limit { soft: 0, hard: None })));
    let patch = json!({ "limits": { "7": { "soft": 1 }, "8": null } });
    let used = allocation_counter::measure(|| try_patch!(&mut own, &patch).unwrap());
    assert!(used.bytes_total < 1000, "{used:?}");
    assert_eq!((own.limits["7"].soft, own.limits.len()), (1, 100_001));
}

#[test]
fn generic_code_needs_no_bound_for_a_field_that_no_patch_may_change() {
    #[derive(Castable, Debug, PartialEq)]
    struct Keyed<Id> {
        #[cast(no_patch)]
        id: Id,
        count: u8,
    }

    fn apply<Id: Castable>(target: &mut Keyed<Id>, changes: &serde_json::Value) -> bool {
        try_patch!(target, changes).is_ok()
    }

    let mut keyed = Keyed { id: 7_u32, count: 1 };
    assert!(apply(&mut keyed, &json!({ "count": 2 })));
    assert!(!apply(&mut keyed, &json!({ "id": 8, "count": 3 })));
    assert_eq!(keyed, Keyed { id: 7, count: 2 });
}
