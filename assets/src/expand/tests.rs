//! The errors in the arguments and in finding the file. `.ci/assets` checks where the
//! compiler reports them.

use proc_macro2::TokenStream;

use super::{Frames, font, picture};

fn tokens(arguments: &str) -> TokenStream {
    arguments.parse().unwrap()
}

#[test]
fn a_wrong_argument_of_image_is_explained() {
    let cases = [
        ("", "expected the path of a file"),
        (r#"concat!("a", ".png")"#, "as a string literal"),
        (
            r#""a.png", inverted"#,
            "`inverted` is not an option of this macro. The options are `invert`",
        ),
        (r#""a.png", cell = (1, 1)"#, "for `frames!`, `cell`"),
        (r#""a.png", invert, invert"#, "`invert` is given twice"),
        (r#""a.png", 128"#, "expected the name of an option"),
        (r#""a.png", threshold = 256"#, "a number from 1 to 255"),
        (r#""a.png", threshold: 5"#, "as in `threshold = 100`"),
        (
            r#""a.png", threshold = 5, dither"#,
            "has no effect with `dither`",
        ),
        (r#""a.png", fit = (0, 8)"#, "a number from 1 to 16384"),
        (r#""a.png", fit = 32"#, "as in `fit = (128, 64)`"),
        (r#""a.png", fit = (1, 2, 3)"#, "unexpected token"),
        (r#""a.png""#, "cannot use `a.png`: there is no file at "),
        (r#""src""#, "src is not a file"),
        (
            r#""Cargo.toml""#,
            "cannot use `Cargo.toml`: the file is in an unknown image format",
        ),
    ];
    for (arguments, cause) in cases {
        let message = picture(tokens(arguments), Frames::First)
            .unwrap_err()
            .to_string();
        assert!(message.contains(cause), "{arguments}: {message}");
    }
}

#[test]
fn a_wrong_argument_of_font_is_explained() {
    let cases = [
        (r#""a.ttf", size = 0"#, "a number from 1 to 255"),
        (r#""a.ttf", size = 10.5"#, "as in `size = 16`"),
        (r#""a.bdf", invert"#, "The options are `chars` and `size`"),
        (r#""a.bdf", chars = """#, "no character is chosen"),
        (
            r#""a.bdf", chars = DIGITS"#,
            "expected a string, a character or a range",
        ),
        (r#""a.bdf", chars = 'z'..='a'"#, "runs backwards"),
        (r#""a.bdf", chars = 'a'..'z'"#, "expected `..=`"),
        (r#""a.bdf", chars = "\0a""#, "two characters must follow"),
        (
            r#"ascii::FONT_5X8, chars = "°""#,
            "cannot use `ascii::FONT_5X8`: the font lacks '°'",
        ),
    ];
    for (arguments, cause) in cases {
        let message = font(tokens(arguments)).unwrap_err().to_string();
        assert!(message.contains(cause), "{arguments}: {message}");
    }
}

#[test]
fn each_way_to_choose_characters_gives_the_same_font() {
    let expanded = |chars| {
        font(tokens(&format!("ascii::FONT_5X8, chars = {chars},")))
            .unwrap()
            .to_string()
    };
    for chars in [
        r#""xcbaa""#,
        r#""\0acx""#,
        r#"['a'..='c', 'x']"#,
        r#"[r"ab", "c\nx",]"#,
    ] {
        assert_eq!(expanded(chars), expanded(r#""abcx""#));
    }
    assert_ne!(expanded("'a'..='c'"), expanded(r#""abcx""#));
}
