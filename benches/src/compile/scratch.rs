//! A crate to compile generated code in, and what that costs.

use std::{
    env, fmt, fs,
    path::{Path, PathBuf},
    process,
};

use wait4::Wait4;

use crate::Result;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Library {
    Castable,
    Serde,
    Frunk,
    None,
}

impl Library {
    pub fn dependency(self) -> String {
        match self {
            Self::Castable => format!(
                "castable = {{ path = {:?} }}",
                Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("runtime")
            ),
            Self::Serde => r#"serde = { version = "1", features = ["derive"] }"#.into(),
            Self::Frunk => "frunk = \"0.5\"\nfrunk_core = \"0.5\"".into(),
            Self::None => String::new(),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Command {
    Check,
    Build,
    /// An incremental debug build, after an edit to a function that converts nothing.
    Rebuild,
    Release,
}

impl Command {
    pub fn arguments(self) -> &'static [&'static str] {
        match self {
            Self::Check => &["check"],
            Self::Build => &["build"],
            Self::Rebuild => &["build", "--config", "profile.dev.incremental=true"],
            Self::Release => &["build", "--release"],
        }
    }
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rebuild => f.write_str("`cargo build` after an edit"),
            _ => write!(f, "`cargo {}`", self.arguments().join(" ")),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    pub megabytes: f64,
}

pub struct Scratch {
    pub folder: PathBuf,
    /// The name of its one file of source.
    root: &'static str,
}

impl Scratch {
    pub fn new(library: Library, root: &'static str) -> Result<Self> {
        Self::with(&format!("{library:?}-{root}"), &library.dependency(), root)
    }

    pub fn with(name: &str, dependencies: &str, root: &'static str) -> Result<Self> {
        let folder = env::current_exe()?.with_file_name("compile").join(name);
        fs::create_dir_all(folder.join("src"))?;
        let manifest =
            "[package]\nname = \"scratch\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n";
        fs::write(folder.join("Cargo.toml"), format!("{manifest}{dependencies}\n"))?;
        Ok(Self { folder, root })
    }

    fn command(&self, arguments: &[&str]) -> process::Command {
        let mut cargo = process::Command::new("cargo");
        cargo
            .args(arguments)
            .arg("--quiet")
            .current_dir(&self.folder)
            .env("CARGO_PROFILE_DEV_INCREMENTAL", "false")
            .env_remove("CARGO_INCREMENTAL")
            .env_remove("CARGO_TARGET_DIR");
        cargo
    }

    fn failure<T>(&self, arguments: &[&str]) -> Result<T> {
        Err(format!("cargo {} failed in {}", arguments.join(" "), self.folder.display()).into())
    }

    /// Runs cargo, and returns its CPU time and peak memory with those of all that it ran.
    pub fn cargo(&self, arguments: &[&str]) -> Result<Cost> {
        let used = self.command(arguments).stdout(process::Stdio::null()).spawn()?.wait4()?;
        if !used.status.success() {
            return self.failure(arguments);
        }
        Ok(Cost {
            seconds: (used.rusage.utime + used.rusage.stime).as_secs_f64(),
            megabytes: used.rusage.maxrss as f64 / 1e6,
        })
    }

    /// Runs cargo, and returns what it printed.
    pub fn output(&self, arguments: &[&str]) -> Result<String> {
        let output = self.command(arguments).stderr(process::Stdio::inherit()).output()?;
        if !output.status.success() {
            return self.failure(arguments);
        }
        Ok(String::from_utf8(output.stdout)?)
    }

    pub fn write(&self, source: &str) -> Result {
        Ok(fs::write(self.folder.join("src").join(self.root), source)?)
    }

    pub fn compile(&self, command: Command, source: &str) -> Result<Cost> {
        let mut source = String::from(source);
        if command == Command::Rebuild {
            // The first build fills the cache, and is a rebuild itself in each later round.
            self.write(&format!("{source}\npub fn edited() -> u8 {{ 0 }}"))?;
            self.cargo(command.arguments())?;
            source += "\npub fn edited() -> u8 { 1 }";
        }
        self.write(&source)?;
        self.cargo(command.arguments())
    }

    /// A debug build of an empty crate and its dependencies, from nothing.
    pub fn cold(&self) -> Result<Cost> {
        self.write(EMPTY)?;
        self.cargo(&["fetch"])?;
        self.cargo(&["clean"])?;
        self.cargo(&["build"])
    }
}

/// A library or a program that does nothing.
pub const EMPTY: &str = "pub fn main() {}";

/// The median cost of compiling each source alone, its dependencies being built already. They take
/// turns, so that a slow spell of the machine falls on all alike. One such spell can move the median
/// of a few short runs, so there are rounds for half a minute: at least 3, and at most 31.
pub fn medians<const N: usize>(
    command: Command,
    crates: [(&Scratch, String); N],
) -> Result<[Cost; N]> {
    for (scratch, _) in &crates {
        scratch.compile(command, &format!("#![allow(dead_code)]\n{EMPTY}"))?;
    }
    let mut costs = [const { Vec::new() }; N];
    let mut spent = 0.0;
    for round in 1..=31 {
        for ((scratch, source), costs) in crates.iter().zip(&mut costs) {
            let cost = scratch.compile(command, source)?;
            spent += cost.seconds;
            costs.push(cost);
        }
        if round >= 3 && round % 2 == 1 && spent > 30.0 {
            break;
        }
    }
    Ok(costs.map(|mut costs| {
        costs.sort_by(|one, other| one.seconds.total_cmp(&other.seconds));
        costs[costs.len() / 2]
    }))
}
