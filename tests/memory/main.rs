//! What a cast allocates and drops.

mod allocations;
mod drops;
