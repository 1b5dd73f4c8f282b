//! The collections of indexmap and smallvec.

use std::collections::BTreeMap;

use castable::{Castable, Value, cast};
use indexmap::{IndexMap, IndexSet};
use serde_json::{Value as Json, json};
use smallvec::SmallVec;
use uuid::Uuid;

#[test]
fn they_are_sequences_and_maps() {
    let map = cast!(vec![("b", 1u8), ("a", 2)] as IndexMap<String, u16>).unwrap();
    assert_eq!(cast!(&map => Vec<(String, u32)>), [("b".into(), 1), ("a".into(), 2)]);
    assert_eq!(cast!(&map => IndexMap<String, i64>)["a"], 2);
    assert_eq!(cast!(map => BTreeMap<String, u16>)["b"], 1);
    let small = cast!(vec![3u8, 3] => SmallVec<[u16; 4]>);
    assert_eq!(
        cast!(IndexSet<u16>(&small)).unwrap_err().to_string(),
        "[1]: 3 would collapse into an earlier element"
    );
    assert_eq!(cast!(&small => Json), json!([3, 3]));
    assert_eq!(cast!(json!([3, 3]) as SmallVec<[u16; 4]>), Some(small));
    assert_eq!(cast!(json!({"a": 1}) as IndexMap<String, u8>).unwrap()["a"], 1);
}

#[test]
fn they_may_hold_foreign_types_and_the_type_around_them() {
    #[derive(Castable)]
    struct Wire {
        ids: SmallVec<[String; 2]>,
        kids: IndexMap<String, Wire>,
    }
    #[derive(Castable)]
    struct Node {
        ids: IndexSet<Uuid>,
        kids: IndexMap<String, Node>,
    }
    let kid = Wire { ids: [Uuid::nil().to_string()].into_iter().collect(), kids: IndexMap::new() };
    let node =
        cast!(Node(Wire { ids: SmallVec::new(), kids: [("a".into(), kid)].into() })).unwrap();
    assert!(node.ids.is_empty() && node.kids["a"].ids.contains(&Uuid::nil()));
}

#[test]
fn what_converts_without_the_features_converts_in_the_same_way() {
    #[derive(Castable, Clone, Debug, PartialEq)]
    struct Cached {
        #[cast(skip)]
        hits: u8,
    }
    #[derive(Castable, Debug, PartialEq)]
    struct Count(usize);
    impl From<IndexSet<u8>> for Count {
        fn from(set: IndexSet<u8>) -> Self {
            Self(set.len())
        }
    }
    #[derive(Castable)]
    struct Source {
        moved: IndexMap<u8, Cached>,
        listed: Vec<Cached>,
        merged: [u8; 2],
        counted: IndexSet<u8>,
    }
    #[derive(Castable, Clone, Debug, PartialEq)]
    struct Kept {
        moved: IndexMap<u8, Cached>,
    }
    #[derive(Castable)]
    struct Target {
        moved: IndexMap<u8, Cached>,
        listed: SmallVec<[Cached; 1]>,
        merged: IndexSet<u8>,
        counted: Count,
    }
    let cached = Cached { hits: 1 };
    let source = Source {
        moved: [(0, cached.clone())].into(),
        listed: vec![cached],
        merged: [5, 5],
        counted: [1].into(),
    };
    let target = cast!(source => Target);
    assert_eq!(
        (target.moved[0].hits, target.listed[0].hits, target.merged.len(), target.counted),
        (1, 1, 1, Count(1))
    );
    let kept = Kept { moved: target.moved };
    assert_eq!(cast!(cast!(&kept => Value) as Kept), Some(kept));
}

#[test]
fn a_merge_patch_keeps_the_order_of_an_index_map() {
    let mut map = IndexMap::from([("c".to_string(), 1u8), ("b".into(), 2), ("a".into(), 3)]);
    let entries = |map: &IndexMap<String, u8>| format!("{map:?}");
    assert!(
        castable::try_patch!(&mut map, json!({ "b": null, "c": null, "d": 4, "e": -1 })).is_err()
    );
    assert_eq!(entries(&map), r#"{"c": 1, "b": 2, "a": 3}"#);
    castable::try_patch!(&mut map, json!({ "a": 9, "c": null, "d": 4 })).unwrap();
    assert_eq!(entries(&map), r#"{"b": 2, "a": 9, "d": 4}"#);
}

#[test]
fn one_whose_hasher_has_no_default_moves_as_it_does_without_the_feature() {
    #[derive(Clone)]
    struct Seeded(u64);
    impl std::hash::BuildHasher for Seeded {
        type Hasher = std::hash::DefaultHasher;

        fn build_hasher(&self) -> Self::Hasher {
            let mut hasher = Self::Hasher::new();
            std::hash::Hasher::write_u64(&mut hasher, self.0);
            hasher
        }
    }
    #[derive(Castable)]
    struct Tables<Number> {
        count: Number,
        map: IndexMap<u8, Uuid, Seeded>,
        set: IndexSet<u8, Seeded>,
    }
    let (mut map, mut set) = (IndexMap::with_hasher(Seeded(7)), IndexSet::with_hasher(Seeded(8)));
    map.insert(1, Uuid::nil());
    set.insert(2);
    let tables = Tables { count: 3_u8, map, set };
    for wide in [cast!(&tables => Tables<u32>), cast!(tables => Tables<u32>)] {
        assert_eq!((wide.count, wide.map[&1], wide.set.contains(&2)), (3, Uuid::nil(), true));
        assert_eq!((wide.map.hasher().0, wide.set.hasher().0), (7, 8));
    }
}
