use super::{Options, Packed, chars, drawn, pack};
use crate::font::built_in::load;

#[test]
fn only_the_chosen_characters_and_a_replacement_are_stored() {
    let font = load("ascii::FONT_6X10", &chars("0123456789")).unwrap();
    assert!(
        matches!(pack(&font).unwrap(), Packed::Cells { pixels, .. } if pixels.len() == 11 * 12)
    );
    let whole = load(
        "embedded_graphics::mono_font::ascii::FONT_6X10",
        &Options::default(),
    )
    .unwrap();
    assert!(
        matches!(pack(&whole).unwrap(), Packed::Cells { pixels, .. } if pixels.len() == 96 * 12)
    );
    assert_eq!(drawn(&font, "7A"), drawn(&whole, "7?"));
}

#[test]
fn a_wrong_name_lists_the_choices() {
    let message = |name| load(name, &Options::default()).unwrap_err().to_string();
    assert!(message("ascii::FONT_6X11").contains("Choose one of FONT_4X6, FONT_5X7"));
    assert!(message("jis_x0201::FONT_4X6").contains("Choose one of FONT_6X13"));
    assert!(message("FONT_6X10").contains("The modules are ascii, iso_8859_1"));
}
