//! Runs the examples of the manual as tests. The README and the pages that document the macros are
//! run by the `castable` crate, which includes them.

#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../docs/errors.md")]
    struct Errors;
    #[doc = include_str!("../docs/recipes.md")]
    struct Recipes;
    #[doc = include_str!("../docs/rule-sets.md")]
    struct RuleSets;
}
