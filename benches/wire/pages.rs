//! Named Markdown tables, and the pages that show them.
//!
//! In a report and on a page, a table follows the line `<!-- table: NAME -->`. On a page, the line
//! `<!-- end -->` follows the table.

use std::{collections::BTreeMap, fmt};

/// Another compiler moves instruction counts and sizes by a few per cent.
const COMPILER_TOLERANCE: f64 = 0.05;
const END: &str = "<!-- end -->";

struct Table {
    lines: Vec<String>,
    tolerance: f64,
}

#[derive(Default)]
pub struct Tables(BTreeMap<String, Table>);

impl Tables {
    /// Adds a table whose figures depend on the compiler. A name that exists gains the lines.
    pub fn add(&mut self, name: &str, lines: Vec<String>) {
        let table = self.0.entry(name.into()).or_insert(Table {
            lines: Vec::new(),
            tolerance: COMPILER_TOLERANCE,
        });
        table.lines.extend(lines);
    }

    pub fn add_exact(&mut self, name: &str, lines: Vec<String>) {
        let tolerance = 0.0;
        self.0.insert(name.into(), Table { lines, tolerance });
    }

    /// Adds each named table of a report. Several programs can add rows to one table.
    pub fn read_report(&mut self, report: &str) {
        let mut name = None;
        for line in report.lines().filter(|line| !line.starts_with("MISSED")) {
            match name {
                Some(name) if line.starts_with('|') => self.add(name, vec![line.into()]),
                _ => name = marker(line),
            }
        }
    }

    /// The number in a cell. The first column after the row's name is column 0.
    pub fn number(&self, name: &str, row: &str, column: usize) -> Result<f64, String> {
        let mut rows = self.get(name)?.lines.iter().map(|line| cells(line));
        rows.find(|cells| cells[0] == row)
            .and_then(|cells| cells.get(column + 1)?.parse().ok())
            .ok_or(format!(
                "the table `{name}` has no number in `{row}`, column {column}"
            ))
    }

    /// Returns the page with today's tables.
    pub fn fill(&self, page: &str) -> Result<String, String> {
        let (mut filled, mut lines) = (String::new(), page.lines());
        while let Some(line) = lines.next() {
            filled += &format!("{line}\n");
            if let Some(name) = marker(line) {
                take_table(&mut lines, name)?;
                filled += &format!("{}\n{END}\n", self.get(name)?.lines.join("\n"));
            }
        }
        Ok(filled)
    }

    /// Describes each row of the page that is too far from today's.
    pub fn stale_rows(&self, page: &str) -> Result<Vec<String>, String> {
        let (mut stale, mut lines) = (Vec::new(), page.lines());
        while let Some(name) = lines.find_map(marker) {
            let (shown, table) = (take_table(&mut lines, name)?, self.get(name)?);
            for index in 0..shown.len().max(table.lines.len()) {
                let old = shown.get(index).copied().unwrap_or_default();
                let new = table.lines.get(index).map_or("", String::as_str);
                if !agree(old, new, table.tolerance) {
                    stale.push(format!(
                        "{name}: the page has {old}\n{name}: the count is {new}"
                    ));
                }
            }
        }
        Ok(stale)
    }

    fn get(&self, name: &str) -> Result<&Table, String> {
        self.0
            .get(name)
            .ok_or(format!("no benchmark printed the table `{name}`"))
    }
}

impl fmt::Display for Tables {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.0.values()).try_for_each(|table| writeln!(f, "{}\n", table.lines.join("\n")))
    }
}

/// A table's first two lines.
pub fn header(titles: &[&str]) -> Vec<String> {
    vec![
        format!("| {} |", titles.join(" | ")),
        "|---".repeat(titles.len()) + "|",
    ]
}

fn marker(line: &str) -> Option<&str> {
    line.strip_prefix("<!-- table: ")?.strip_suffix(" -->")
}

fn take_table<'a>(
    lines: &mut impl Iterator<Item = &'a str>,
    name: &str,
) -> Result<Vec<&'a str>, String> {
    let mut rows = Vec::new();
    loop {
        match lines.next() {
            Some(END) => return Ok(rows),
            Some(row) if row.starts_with('|') => rows.push(row),
            _ => return Err(format!("the table `{name}` does not end in `{END}`")),
        }
    }
}

fn cells(row: &str) -> Vec<&str> {
    row.trim_matches('|').split('|').map(str::trim).collect()
}

/// Whether two rows have the same words, and numbers within the tolerance.
fn agree(old: &str, new: &str, tolerance: f64) -> bool {
    // Bold type marks a loss, and a near tie can go either way.
    let words = |row| str::split(row, [' ', '(', ')', '*']).filter(|word| !word.is_empty());
    let is_close = |(old, new): (&str, &str)| match (old.parse::<f64>(), new.parse::<f64>()) {
        (Ok(a), Ok(b)) if tolerance > 0.0 => {
            let decimals = new.split_once('.').map_or(0, |(_, digits)| digits.len());
            let rounding = if decimals == 0 {
                0.0
            } else {
                0.1f64.powi(decimals as i32)
            };
            (a - b).abs() <= a * tolerance + rounding
        }
        _ => old == new,
    };
    words(old).count() == words(new).count() && words(old).zip(words(new)).all(is_close)
}
