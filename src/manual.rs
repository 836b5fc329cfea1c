//! The manual. It is documentation only: a program cannot import this module.
//!
//! | To | Read |
//! |---|---|
//! | get started | [`tutorial`], [`boards`], [`troubleshooting`], [`glossary`] |
//! | move from another driver | [`migration`] |
//! | connect and power a module | [`panels`], [`icon_panels`], [`buses`], [`power`] |
//! | draw | [`drawing`], [`text`], [`assets`], [`effects`] |
//! | build a product | [`firmware`], [`performance`], [`reliability`], [`simulator`] |
//! | add to the crate, or judge it | [`extending`], [`architecture`], [`evidence`] |
//!
//! # Files in the repository
//!
//! Some pages refer to files such as `examples/boards/pico`, `tests` or `CONTRIBUTING.md`. Those are
//! in the source repository, at the path that the page gives. The published package leaves them out.

/// Makes a module of each page in `docs`, so that rustdoc shows the page and tests its Rust snippets.
///
/// `links.md` redirects the pages' links and pictures for rustdoc. `.ci/manual` writes it.
macro_rules! pages {
    ($($module:ident: $file:literal,)+) => {$(
        // Without it, a failed doctest is reported at its own line of the page.
        #[cfg_attr(not(doctest), doc = include_str!("manual/links.md"))]
        #[doc = include_str!(concat!("../docs/", $file))]
        pub mod $module {}
    )+};
}

pages! {
    architecture: "architecture.md",
    assets: "assets.md",
    boards: "boards.md",
    buses: "buses.md",
    drawing: "drawing.md",
    effects: "effects.md",
    evidence: "evidence.md",
    extending: "extending.md",
    firmware: "firmware.md",
    glossary: "glossary.md",
    icon_panels: "icon-panels.md",
    migration: "migration.md",
    panels: "panels.md",
    performance: "performance.md",
    power: "power.md",
    reliability: "reliability.md",
    simulator: "simulator.md",
    text: "text.md",
    troubleshooting: "troubleshooting.md",
    tutorial: "tutorial.md",
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}
