//! Counts bytes and writes in the simulator, beside the `ssd1306` crate's.
//!
//! `benches/run` also passes `--check` or `--write`, and the report of the firmware programs. The
//! tables in the manual are then compared with both sets of counts, or rewritten from them.

#[path = "../clock.rs"]
mod clock;
mod measure;
#[path = "../motion.rs"]
mod motion;
mod pages;
#[path = "../scenes.rs"]
mod scenes;
mod time;
mod traffic;

use std::{env, error::Error, fs, path::Path};

use pages::Tables;

const PAGES: [&str; 2] = ["README.md", "docs/performance.md"];

fn main() -> Result<(), Box<dyn Error>> {
    let mut tables = Tables::default();
    tables.add_exact("bytes", traffic::bytes());
    tables.add_exact("spi", traffic::spi_time());

    // Cargo adds `--bench`.
    let arguments: Vec<_> = env::args().filter(|word| word != "--bench").collect();
    let [_, action, report] = &arguments[..] else {
        print!("{tables}");
        return Ok(());
    };
    tables.read_report(&fs::read_to_string(report)?);
    tables.add("time", time::per_frame(&tables)?);
    tables.add("headline", time::headline(&tables)?);

    let mut stale = Vec::new();
    for page in PAGES {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(page);
        let text = fs::read_to_string(&path)?;
        if action == "--write" {
            fs::write(&path, tables.fill(&text)?)?;
        } else {
            stale.extend(tables.stale_rows(&text)?);
        }
    }
    if !stale.is_empty() {
        eprintln!("{}", stale.join("\n"));
        return Err("the tables are out of date: run `benches/run --write`".into());
    }
    Ok(())
}
