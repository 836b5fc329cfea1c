//! The program of `docs/tutorial.md`, which uses `rp2040-hal` with no wrapper.

use embedded_graphics::{mono_font::*, pixelcolor::BinaryColor, prelude::*, text::Text};

use crate::{SH1106, SSD1306, check::paper::Paper, emulator::Bench, eye::shows, replay::replay};

const PAGE: &str = include_str!("../../../docs/tutorial.md");
const MAIN: &str = include_str!("../../../examples/boards/pico-hello/src/main.rs");

#[test]
fn the_page_lists_the_files_of_the_example() {
    let manifest = include_str!("../../../examples/boards/pico-hello/Cargo.toml");
    // Only a copy inside this repository needs its own `[workspace]`.
    let manifest = manifest
        .replace("[workspace]\n\n", "")
        .replace("../../..", "../pmoled");
    let config = include_str!("../../../examples/boards/pico-hello/.cargo/config.toml");
    let memory = include_str!("../../../examples/boards/pico-hello/memory.x");
    for file in [MAIN, &manifest, config, memory] {
        assert!(
            PAGE.contains(&format!("\n{file}```\n")),
            "not listed:\n{file}"
        );
    }
}

#[test]
fn the_program_contains_the_example_of_the_readme() {
    let readme = include_str!("../../../README.md");
    let function = &readme[readme.find("fn hello").unwrap()..];
    let function = &function[..function.find("\n}").unwrap()];
    let tokens = |text: &str| text.split_whitespace().collect::<String>();
    assert!(tokens(MAIN).contains(&tokens(function)), "{function}");
}

#[test]
#[ignore = "needs the firmware: run .ci/emulate"]
fn hello_appears_on_each_chip_at_each_address() {
    let mut paper = Paper::new();
    let style = MonoTextStyle::new(&ascii::FONT_6X10, BinaryColor::On);
    let Ok(_) = Text::new("Hello", Point::new(0, 10), style).draw(&mut paper);
    for (name, module) in [
        ("hello-ssd1306-3c", SSD1306),
        ("hello-ssd1306-3d", SSD1306.alternate_address()),
        ("hello-sh1106-3c", SH1106),
        ("hello-sh1106-3d", SH1106.alternate_address()),
    ] {
        let bench = Bench::new("hello", "hello", module).named(name);
        let replay = replay(&bench, &bench.events());
        let screen = replay.pictures.last().unwrap();
        assert!(shows(screen, paper.pixels()), "{name}:\n{screen:?}");
        assert_eq!(replay.violations, [], "{name}");
    }
}
