//! The tests and examples of the workspace.
