//! A merge patch of a union, which goes into the member that is there unless its keys are those of another member.

use super::variants::Uncalled;
use crate::convert::derived::shape::{Derived, Gate, kind};
use crate::convert::unions::{Holding, Member, Members};
use crate::dynamic::form::{Form, HasForm};
use crate::dynamic::node::{Admitted, Node, has_keys};
use crate::engine::prelude::*;
use crate::patch::choice::HasPatcher;
use crate::patch::patcher::{Patcher, Replaced, delegate, patcher};

/// Patches the member that the union with this tag holds, which is in `List`.
pub struct InMembers<List, Tag>(PhantomOf<(List, Tag)>);

/// A list of the members of a union.
pub trait MemberForms {
    /// Whether the member at `position` may be written as an object.
    fn may_have_keys(position: usize) -> bool;
}

impl MemberForms for () {
    fn may_have_keys(_: usize) -> bool {
        false
    }
}

impl<Held, Own: HasForm, Rest: MemberForms> MemberForms for (Holding<Held, Own>, Rest) {
    fn may_have_keys(position: usize) -> bool {
        position
            .checked_sub(1)
            .map_or(matches!(Own::FORM, Form::Object | Form::Mixed), Rest::may_have_keys)
    }
}

delegate! {
    [Tag] InMembers<(), Tag> => Uncalled;
}

impl<Ctx, N: Node, Dst: Member<Tag, Held>, Tag, Held, Own, Rest, Inner> Patcher<Ctx, N, Dst>
    for InMembers<(Holding<Held, Own>, Rest), Tag>
where
    Admitted<N>: HasPatcher<Own, Patcher = Inner>,
    Inner: Patcher<Ctx, N, Held>,
    InMembers<Rest, Tag>: Patcher<Ctx, N, Dst>,
{
    type Needs = Both<Inner::Needs, <InMembers<Rest, Tag> as Patcher<Ctx, N, Dst>>::Needs>;
    type Undo = Replaced<Inner::Undo, <InMembers<Rest, Tag> as Patcher<Ctx, N, Dst>>::Undo>;

    fn patch<Errors: Report, Callees: Calls<Self::Needs>>(
        target: &mut Dst,
        node: N,
    ) -> Outcome<Self::Undo, Errors> {
        match target.peek_mut() {
            Some(member) => {
                Inner::patch::<Errors, part!(Callees, A)>(member, node).map(Replaced::A)
            }
            None => InMembers::<Rest, Tag>::patch::<Errors, part!(Callees, B)>(target, node)
                .map(Replaced::B),
        }
    }

    fn undo(target: &mut Dst, undo: Self::Undo) {
        match undo {
            Replaced::A(undo) => Inner::undo(target.peek_mut().unwrap_or_else(|| proved()), undo),
            Replaced::B(undo) => InMembers::<Rest, Tag>::undo(target, undo),
        }
    }
}

/// Whether a member has refused a patch in a way that suggests that the patch is for another member.
fn is_for_another(refusal: &CastError) -> bool {
    use crate::FailureKind::{NoPatch, UnknownName, Unused, WrongType};
    let kinds = || refusal.failures().map(|failure| failure.kind());
    kinds().any(|kind| matches!(kind, Unused | WrongType | UnknownName))
        && kinds().all(|kind| kind != NoPatch)
}

patcher! {
    impl[Ctx: Context, N: Node, Sort, Dst: Members<Tag, List: MemberForms>, Tag, Read: Gate]
        Patcher<Ctx, N, Dst>
        for Via<strategy::MergeVariant, Admitted<N, Sort>, Derived<Dst, Tag, kind::Union, Read>>
    {
        use in_place = InMembers<Dst::List, Tag> as Patcher<Ctx, N, Dst>;
        use whole = Via<strategy::ReplaceUnlessNull, Admitted<N, Sort>, Derived<Dst, Tag, kind::Union, Read>>
            as Patcher<Ctx, N, Dst>;

        fn patch(target, node) {
            if !(has_keys(&node) && Dst::List::may_have_keys(target.position())) {
                return whole(target, node);
            }
            let refusal = match in_place(target, node.clone()) {
                Outcome::Failed(error) => error.into_pending(),
                done => return done,
            };
            match refusal.as_ref().is_some_and(is_for_another).then(|| whole(target, node)) {
                Some(done @ Outcome::Done(_)) => done,
                _ => Outcome::Failed(Errors::from_pending(refusal)),
            }
        }
    }
}
