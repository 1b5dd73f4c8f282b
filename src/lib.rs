//! Runs the examples of the README and of `docs/` as tests. The pages in `runtime/docs/` are run by the
//! `castable` crate, which includes them.

#[cfg(doctest)]
mod manual {
    #[doc = include_str!("../README.md")]
    struct Readme;
    #[doc = include_str!("../docs/errors.md")]
    struct Errors;
    #[doc = include_str!("../docs/recipes.md")]
    struct Recipes;
    #[doc = include_str!("../docs/rule-sets.md")]
    struct RuleSets;
}
