//! What a language makes of the value behind a trait object, whose type the interface has to list.

use core::{any::Any, ops::Deref};

use super::languages::Wanted;
use super::node::Sink;
use super::read::{self, FromNode};
use super::typed::{self, write::of_derived};
use crate::convert::derived::hooks::Hooks;
use crate::convert::derived::shape::{Derived, Linked, kind};
use crate::convert::foreign::rules::display;
use crate::convert::interfaces::rules::{ForcesObject, ReadObject};
use crate::convert::interfaces::shape::Interface;
use crate::convert::options::crossing::Kinded;
use crate::convert::scalars::rules::{AsNumber, Scalar};
use crate::engine::prelude::*;
use crate::error::displayed;
use crate::number::Number;
use crate::rules::{Jsx, definition::Behaviour};
use crate::traits::CastFrom;
use crate::typelevel::logic::Truth;
use crate::value::{Detail, Object, Value};

/// The implementors of an interface, in a pair with the list that says which are castable.
///
/// The fields of a struct are only written if the cast `NeedsFields`, since they may hold what no `Value` can.
pub trait Describes<R, NeedsFields> {
    /// The value behind an object as a `Value`, if its type is listed and castable.
    fn describe(_: &dyn Any) -> Option<Result<Value, CastError>> {
        None
    }
}

impl<R, NeedsFields> Describes<R, NeedsFields> for ((), ()) {}

impl<R, NeedsFields, T, Rest, Others> Describes<R, NeedsFields>
    for ((T, Rest), (Truth<false>, Others))
where
    (Rest, Others): Describes<R, NeedsFields>,
{
    fn describe(any: &dyn Any) -> Option<Result<Value, CastError>> {
        <(Rest, Others)>::describe(any)
    }
}

impl<R, NeedsFields: Bool, T, Bare: Shape, Way, Rest, Others> Describes<R, NeedsFields>
    for ((T, Rest), (Truth<true>, Others))
where
    T: Any + Castable<Shape: Kinded<Bare = Bare>>,
    And<Is<route::AnyRecord, Bare>, Not<NeedsFields>>: Bool<If<
        Outline<Bare>,
        // An enum has to keep its number, which only the rule sets that keep types write.
        Written<If<Is<route::AnyFieldless, Bare>, Jsx, R>>,
    > = Way>,
    Way: for<'a> Step<&'a T, Value>,
    (Rest, Others): Describes<R, NeedsFields>,
{
    fn describe(any: &dyn Any) -> Option<Result<Value, CastError>> {
        match any.downcast_ref().filter(|_| !T::Shape::HIDES) {
            Some(value) => Some(Way::step(value).into_result()),
            None => <(Rest, Others)>::describe(any),
        }
    }
}

/// Writes a value under the rule set `R`.
pub struct Written<R>(PhantomOf<R>);

impl<Src, R: crate::rules::RuleSet> Step<Src, Value> for Written<R>
where
    Value: CastFrom<Src, R>,
{
    fn step<Errors: Report>(source: Src) -> Outcome<Value, Errors> {
        Value::cast_from(source).map_or_else(|error| Outcome::fail(|| error), Outcome::Done)
    }
}

/// Writes the struct with the shape `Own` as an object with its text and its origin, but with no fields.
pub struct Outline<Own>(PhantomOf<Own>);

impl<T: Linked<Tag>, Tag> Step<&T, Value> for Outline<Derived<T, Tag, kind::Record>> {
    fn step<Errors: Report>(source: &T) -> Outcome<Value, Errors> {
        let mut object = Value::Object(Object::new());
        if let Some(hook) = T::add_hooks(Hooks::NONE).display {
            object.remember_text(display(&displayed(|f| hook(source, f))));
        }
        Outcome::Done(object.with_origin(of_derived(source, Detail::default())))
    }
}

type Listed<U> = (<U as Interface>::Implementors, <U as Interface>::AreCastable);

#[cold]
fn unlisted(object: Option<TypeName>, expected: TypeName) -> CastError {
    failure!(
        WrongType,
        "{} converts to {expected} behind an interface only if it has the derive and is among the interface's `implementors`",
        object.unwrap_or(TypeName("an object"))
    )
}

/// Under `Content`, the scalar of a struct depends on its fields.
type ReadsFields<R> = And<<R as Behaviour>::MakesContainers, Not<<R as Behaviour>::Classes>>;

impl<R: Rules, U: Interface + ?Sized, Target: Scalar + AsNumber> ForcesObject<R, U, Target> for Yes
where
    Listed<U>: Describes<R, ReadsFields<R>>,
{
    fn force<Errors: Report>(object: &U) -> Option<Outcome<Target::Type, Errors>> {
        let wanted = match (Is::<route::AnyBoolean, Target>::VALUE, Target::IS_NUMBER) {
            (true, _) => Wanted::Bool,
            (_, true) => Wanted::Number(Target::Number::FORMAT),
            _ => Wanted::Text,
        };
        let value = match Listed::<U>::describe(object.any()) {
            Some(Ok(value)) => value,
            Some(Err(error)) => return Some(Outcome::fail(|| error)),
            None if matches!(wanted, Wanted::Bool) && !ReadsFields::<R>::VALUE => true.into(),
            None => return Some(Outcome::fail(|| unlisted(object.name(), TypeName(Target::NAME)))),
        };
        typed::read::scalar::<Target, R, Errors>(&value)
            .or_else(|| Some(read::scalar::<Target, R, Value, Errors>(value, wanted)))
    }
}

rule! {
    impl[Ctx: Context, Src: Access<P>, Dst, P: Deref<Target = U>, U: Interface + ?Sized, DstShape: Shape]
        Rule<Ctx, Src, Dst> for ReadObject<P, DstShape>
    where [No: Permitted<Ctx, Src, Dst>, Listed<U>: Describes<Ctx::Rules, Yes>] {
        use read = FromNode<Value, DstShape> as Rule<Ctx, Value, Dst>;

        fn run(source) {
            let object = &**source.peek();
            match Listed::<U>::describe(object.any()) {
                Some(Ok(value)) => read(attempt!(super::node::admit(value))),
                Some(Err(error)) => Outcome::fail(|| error),
                None => Outcome::fail(|| unlisted(object.name(), TypeName::of::<Dst>())),
            }
        }
    }
}
