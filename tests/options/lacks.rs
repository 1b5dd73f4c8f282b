//! `lacks`, the braces of `into(P { .. })`, and `error`.

use castable::{CastError, Castable, cast, patch};

use crate::common::message;

/// The same messages twice: `plain` lacks the derive, and `derived` has it.
macro_rules! both {
    ($($module:ident $([$derive:meta])?),*) => {$(
        mod $module {
            #[allow(unused_imports)]
            use castable::Castable;

            pub mod v1 {
                #[allow(unused_imports)]
                use castable::Castable;

                $(#[$derive])?
                #[derive(Clone, Debug, PartialEq)]
                pub struct Put { pub key: String }
                $(#[$derive])?
                pub struct Wide { pub key: String, pub lease: i128 }
            }

            $(#[$derive])?
            #[derive(Debug, Default, PartialEq)]
            pub struct Put2 { pub key: String, pub lease: u64, pub header: Option<Box<str>>, pub retries: u8 }
            $(#[$derive])?
            #[derive(Debug, PartialEq)]
            pub struct Narrow { pub key: String, pub ttl: u8, pub id: u8 }

            #[derive(Castable, Clone, Debug, PartialEq)]
            #[cast(from(v1::Put, &v1::Put, lacks(lease, ttl)), into(v1::Put, &v1::Put, lacks(lease, ttl)))]
            #[cast(try_from(v1::Wide, lacks(ttl)))]
            #[cast(into(Put2 { header: Some("h".into()), ..Default::default() }, lacks(ttl)))]
            #[cast(try_into(Narrow { id: 1 + 1 }, lacks(lease)))]
            pub struct Put { key: String, lease: u32, #[cast(default = 60)] ttl: u16 }

            #[derive(Castable)]
            struct Batch { puts: Vec<Put> }
            #[derive(Castable)]
            struct OldBatch { puts: Vec<v1::Put> }
            #[derive(Castable)]
            struct NewBatch { puts: Vec<Put2> }

            fn put(ttl: u16) -> Put {
                Put { key: "k".into(), lease: 7, ttl }
            }

            #[test]
            fn reading_gives_the_default_and_writing_leaves_the_field_out() {
                let old = v1::Put { key: "k".into() };
                assert_eq!(Put::from(&old), Put { key: "k".into(), lease: 0, ttl: 60 });
                assert_eq!(Put::from(old.clone()).ttl, 60);
                assert_eq!((v1::Put::from(&put(1)), v1::Put::from(put(1))), (old.clone(), old));
                assert_eq!(Put::try_from(v1::Wide { key: "k".into(), lease: 7 }), Ok(put(60)));
                let refused = Put::try_from(v1::Wide { key: "k".into(), lease: -1 });
                assert_eq!(crate::common::paths(refused), ["lease"]);
            }

            #[test]
            fn the_braces_give_the_further_fields() {
                let expected = Put2 { key: "k".into(), lease: 7, header: Some("h".into()), retries: 0 };
                assert_eq!(Put2::from(put(1)), expected);
                assert_eq!(Narrow::try_from(put(1)), Ok(Narrow { key: "k".into(), ttl: 1, id: 2 }));
                assert_eq!(crate::common::paths(Narrow::try_from(put(300))), ["ttl"]);
            }

            #[test]
            fn the_pairs_convert_where_they_are_nested() {
                let batch = castable::cast!(OldBatch { puts: vec![v1::Put { key: "k".into() }] } => Batch);
                assert_eq!(batch.puts[0].ttl, 60);
                assert_eq!(castable::cast!(&batch => OldBatch).puts[0].key, "k");
                assert_eq!(castable::cast!(batch => NewBatch).puts[0].header.as_deref(), Some("h"));
            }
        }
    )*};
}

both!(plain, derived[derive(Castable)]);

#[test]
fn the_options_of_a_derived_type_hold_beside_braces() {
    #[derive(Castable, Debug, PartialEq)]
    #[cast(validate = Self::check)]
    struct Wire {
        #[cast(matches = count)]
        n: u8,
        #[cast(default = 9)]
        spare: u8,
        version: u8,
    }
    impl Wire {
        fn check(&self) -> Result<(), &'static str> {
            if self.n == 0 { Err("is empty") } else { Ok(()) }
        }
    }
    #[derive(Castable)]
    #[cast(try_into(Wire { version: 2 }), from(Wire { version: 2 }))]
    struct Own {
        count: u16,
    }
    #[derive(Castable)]
    #[cast(into(Page<T> { next: None, ..Page { items: Vec::new(), next: Some(1), total: 5 } }))]
    struct List<T> {
        items: Vec<T>,
    }
    #[derive(Castable)]
    struct Page<T> {
        items: Vec<T>,
        next: Option<u8>,
        total: u8,
    }
    assert_eq!(Wire::try_from(Own { count: 1 }), Ok(Wire { n: 1, spare: 9, version: 2 }));
    assert_eq!(message(Wire::try_from(Own { count: 0 })), "is empty");
    assert_eq!(Own::from(Wire { n: 3, spare: 0, version: 0 }).count, 3);
    let page = Page::from(List { items: vec![1_u8] });
    assert_eq!((page.items, page.next, page.total), (vec![1], None, 5));
}

#[test]
fn the_braces_replace_a_field_that_is_lacked() {
    struct Wire(u8, u8);
    #[derive(Castable)]
    #[cast(into(Wire { 1: 0 }, lacks(1)))]
    struct Own(u8, u8);
    let wire = Wire::from(Own(1, 2));
    assert_eq!((wire.0, wire.1), (1, 0));
}

#[derive(Castable, Clone)]
#[cast(lacks(owner, tags, limit, unheard_of))]
struct TaskV1 {
    title: String,
    subtasks: Vec<TaskV1>,
}

#[derive(Castable, Debug, PartialEq)]
#[cast(deny_unused)]
struct Task {
    title: String,
    subtasks: Vec<Task>,
    #[cast(default = "nobody".into())]
    owner: String,
    tags: Vec<String>,
    #[cast(flatten)]
    limits: Limits,
}

#[derive(Castable, Debug, PartialEq)]
struct Limits {
    #[cast(or_default, default = 3)]
    limit: u8,
}

fn old_task(subtasks: Vec<TaskV1>) -> TaskV1 {
    TaskV1 { title: "t".into(), subtasks }
}

#[test]
fn a_target_takes_its_defaults_from_a_source_that_lacks_fields_at_any_depth() {
    let task = |subtasks| Task {
        title: "t".into(),
        subtasks,
        owner: "nobody".into(),
        tags: vec![],
        limits: Limits { limit: 3 },
    };
    let old = old_task(vec![old_task(vec![])]);
    assert_eq!(cast!(&old => Task), task(vec![task(vec![])]));
    assert_eq!(cast!(Task(old.clone())), Ok(task(vec![task(vec![])])));
    assert_eq!(cast!(old => serde_json::Value).as_object().unwrap().len(), 2);
}

#[test]
fn a_gap_yields_to_another_base_and_is_no_part_of_a_patch() {
    #[derive(Castable)]
    struct Owner {
        owner: &'static str,
    }
    let mut task = cast!({ ..old_task(vec![]), ..Owner { owner: "ada" } } => Task);
    assert_eq!((task.owner.as_str(), task.tags.len()), ("ada", 0));
    task.tags.push("kept".into());
    patch!(&mut task, old_task(vec![]));
    patch!(&mut task, { title: "new".into(), ..old_task(vec![]) });
    assert_eq!((task.owner.as_str(), task.tags.len(), task.title.as_str()), ("ada", 1, "new"));
}

#[derive(Debug, PartialEq)]
enum AppError {
    Invalid(CastError),
}

impl From<CastError> for AppError {
    fn from(error: CastError) -> Self {
        Self::Invalid(error)
    }
}

impl std::fmt::Display for AppError {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self::Invalid(error) = self;
        write!(f, "bad request: {error}")
    }
}

#[test]
fn an_impl_has_the_error_that_is_named_and_still_nests() {
    struct RawSeat {
        row: i64,
    }
    #[derive(Castable)]
    struct Tiny {
        row: i8,
    }
    #[derive(Castable, Debug)]
    #[cast(try_from(RawSeat), try_into(Tiny), error = AppError)]
    struct Seat {
        row: u8,
    }
    struct RawTicket {
        seat: RawSeat,
    }
    #[derive(Castable, Debug)]
    #[cast(try_from(RawTicket), error = Box<dyn std::error::Error + Send + Sync>)]
    struct Ticket {
        seat: Seat,
    }
    let Err(AppError::Invalid(error)) = Seat::try_from(RawSeat { row: -1 }) else { panic!() };
    assert_eq!(error.to_string(), "row: -1 is out of range for u8");
    assert!(matches!(Tiny::try_from(Seat { row: 200 }), Err(AppError::Invalid(_))));
    assert_eq!(Tiny::try_from(Seat { row: 2 }).unwrap().row, 2);
    let nested = Ticket::try_from(RawTicket { seat: RawSeat { row: -1 } }).unwrap_err().to_string();
    assert!(
        nested.starts_with("seat: ")
            && nested.ends_with("bad request: row: -1 is out of range for u8"),
        "{nested}"
    );
}
