//! Writes the names of the two enums that text is looked up in, as calls of `enums!`.

use std::{env, fs, io, path::Path};

const FIRST: [&str; 16] = [
    "Account", "Bad", "Cache", "Disk", "Expired", "File", "Gateway", "Host", "Invalid", "Job",
    "Key", "Lock", "Missing", "Network", "Order", "Payment",
];
const SECOND: [&str; 16] = [
    "Error",
    "Timeout",
    "Full",
    "Busy",
    "NotFound",
    "Denied",
    "Closed",
    "Conflict",
    "Limit",
    "Unavailable",
    "Reset",
    "Ok",
    "Pending",
    "Rejected",
    "Retry",
    "Stale",
];

fn main() -> io::Result<()> {
    let names: Vec<_> =
        (0..250).map(|n| format!("{}{}", FIRST[n % 16], SECOND[(n / 16 + n) % 16])).collect();
    let calls =
        format!("enums!(few: {});\nenums!(many: {});\n", names[..8].join(" "), names.join(" "));
    fs::write(Path::new(&env::var_os("OUT_DIR").unwrap_or_default()).join("enums.rs"), calls)
}
