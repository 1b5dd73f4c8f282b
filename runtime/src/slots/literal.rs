//! Filling a slot in a record literal. Only an input that nothing needs differs from a cast.

use super::cast::{EmptyIf, Feeds, feeds};
use super::options::FieldOption;
use crate::engine::prelude::*;

feeds! {
    [SrcShape: Shape] from::Unneeded, SrcShape => EmptyIf<Opt::MayBeUnneeded, Opt, SrcShape, Inner>;
}
