//! The binary that goes into a pack, and whether it will run on the platform. It is only read, since
//! the machine that packs may be unable to run it.

use std::fmt;
use std::fs;
use std::path::{Path, PathBuf};

use elf::ElfBytes;
use elf::abi::{EM_X86_64, PT_INTERP, SHT_GNU_VERNEED};
use elf::endian::AnyEndian;
use elf::gnu_symver::VerNeedIterator;
use nerode::{Error, Warning};

use super::platform::Platform;
use crate::output;

/// The loader of every x86-64 Linux that uses glibc.
const USUAL_LOADER: &[u8] = b"/lib64/ld-linux-x86-64.so.2";
const REMEDY: &str = "give a static nerode for x86-64 Linux with --binary FILE; \
                      `.ci/dist` in nerode's repository builds one";

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct GlibcVersion {
    major: u32,
    minor: u32,
}

impl GlibcVersion {
    pub const fn new(major: u32, minor: u32) -> Self {
        Self { major, minor }
    }

    /// From a symbol version such as `GLIBC_2.34` or `GLIBC_2.2.5`.
    fn of_symbols(name: &str) -> Option<Self> {
        let mut numbers = name.strip_prefix("GLIBC_")?.split('.');
        let major = numbers.next()?.parse().ok()?;
        let minor = numbers.next()?.parse().ok()?;
        Some(Self { major, minor })
    }
}

impl fmt::Display for GlibcVersion {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}.{}", self.major, self.minor)
    }
}

/// What a program asks of the system that runs it.
struct Needs {
    is_x86_64: bool,
    /// `None` for a static program.
    loader: Option<Vec<u8>>,
    glibc: Option<GlibcVersion>,
}

pub(super) struct Binary {
    /// How messages name it.
    name: String,
    bytes: Vec<u8>,
    needs: Needs,
}

impl Binary {
    /// Reads the file at `given`, or else the running program. Fails if it is not for Linux.
    pub fn read(given: Option<&Path>, old_reports: &[PathBuf]) -> Result<Self, Error> {
        let name = match given {
            Some(path) => path.display().to_string(),
            None => "this nerode".to_owned(),
        };
        let unreadable = |error: std::io::Error| {
            Error::new(format!("cannot read {name}: {}", error.kind())).help(REMEDY)
        };
        let path = match given {
            Some(path) => path.to_owned(),
            None => std::env::current_exe().map_err(unreadable)?,
        };
        output::refuse_to_overwrite(&path, old_reports)?;
        // A device could be read for ever.
        let is_file = fs::metadata(&path).map_err(unreadable)?.is_file();
        let bytes = if is_file {
            fs::read(&path).map_err(unreadable)?
        } else {
            Vec::new()
        };
        let Ok(needs) = needs(&bytes) else {
            let message = format!("{name} is not a program for Linux, so it will not run there");
            return Err(Error::new(message).help(REMEDY));
        };
        Ok(Self { name, bytes, needs })
    }

    /// Why it will not run on `platform`. These are no errors, since a course may have machines or
    /// an image of its own.
    pub fn doubts(&self, platform: Platform) -> Vec<Warning> {
        let mut doubts = Vec::new();
        if let Some(obstacle) = self.obstacle(platform) {
            let place = platform.name();
            let message = format!("{} will not run on {place}: {obstacle}", self.name);
            doubts.push(Warning::new(message).help(REMEDY));
        }
        let own_name = b"nerode";
        if !self.bytes.windows(own_name.len()).any(|at| at == own_name) {
            let message = format!("{} does not seem to be nerode", self.name);
            doubts.push(Warning::new(message).help(REMEDY));
        }
        doubts
    }

    fn obstacle(&self, platform: Platform) -> Option<String> {
        if !self.needs.is_x86_64 {
            return Some("it is not built for x86-64 processors".to_owned());
        }
        let loader = self.needs.loader.as_deref()?;
        if loader != USUAL_LOADER {
            return Some("it needs a loader that Ubuntu does not have".to_owned());
        }
        let needed = self.needs.glibc?;
        let offered = platform.glibc();
        (needed > offered).then(|| format!("it needs glibc {needed}, and the job has {offered}"))
    }

    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }
}

fn needs(bytes: &[u8]) -> Result<Needs, elf::ParseError> {
    let program = ElfBytes::<AnyEndian>::minimal_parse(bytes)?;
    let mut loader = None;
    for segment in program.segments().into_iter().flatten() {
        if segment.p_type == PT_INTERP {
            let path = program.segment_data(&segment)?;
            loader = Some(path.strip_suffix(b"\0").unwrap_or(path).to_vec());
        }
    }
    Ok(Needs {
        is_x86_64: program.ehdr.e_machine == EM_X86_64,
        loader,
        glibc: newest_glibc(&program)?,
    })
}

/// The newest version among the symbols that the program takes from glibc.
fn newest_glibc(
    program: &ElfBytes<'_, AnyEndian>,
) -> Result<Option<GlibcVersion>, elf::ParseError> {
    let Some(sections) = program.section_headers() else {
        return Ok(None);
    };
    let mut headers = sections.iter();
    let Some(needed) = headers.find(|section| section.sh_type == SHT_GNU_VERNEED) else {
        return Ok(None);
    };
    let names = program.section_data_as_strtab(&sections.get(needed.sh_link as usize)?)?;
    let (table, _) = program.section_data(&needed)?;
    let header = &program.ehdr;
    let count = u64::from(needed.sh_info);
    let libraries = VerNeedIterator::new(header.endianness, header.class, count, 0, table);

    let mut newest = None;
    for (_, versions) in libraries {
        for version in versions {
            let name = names.get(version.vna_name as usize)?;
            newest = newest.max(GlibcVersion::of_symbols(name));
        }
    }
    Ok(newest)
}
