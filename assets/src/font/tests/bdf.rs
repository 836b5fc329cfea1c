use super::{Font, Options, Packed, assert_refused, chars, drawn, load, pack, packed_font};

const LINE: &str = "FONT_ASCENT 4\nFONT_DESCENT 2";

fn glyph(code: impl std::fmt::Display, advance: i32, bounds: &str, rows: &str) -> String {
    let rows = rows.replace(' ', "\n");
    format!(
        "STARTCHAR a b\nENCODING {code}\nSWIDTH 500 0\nDWIDTH {advance} 0\nBBX {bounds}\nBITMAP\n{rows}\nENDCHAR\n"
    )
}

fn file(properties: &str, glyphs: &[String]) -> String {
    format!(
        "STARTFONT 2.1\nFONT test\nSIZE 6 75 75\nFONTBOUNDINGBOX 3 8 0 -3\n\
         STARTPROPERTIES {}\n{properties}\nENDPROPERTIES\nCHARS {}\n{}ENDFONT\n",
        properties.lines().count(),
        glyphs.len(),
        glyphs.concat()
    )
}

fn glyphs() -> [String; 4] {
    [
        glyph(65, 3, "2 2 0 0", "C0 40"),
        glyph(106, 2, "3 3 -1 -2", "20 20 C0"),
        glyph(32, 2, "0 0 0 0", ""),
        glyph(0x301, 0, "2 1 -3 5", "C0"),
    ]
}

pub fn sample() -> String {
    file(LINE, &glyphs())
}

#[track_caller]
fn font(text: &str) -> Font {
    load(text.as_bytes(), &Options::default()).unwrap()
}

#[test]
fn a_glyph_keeps_its_advance_and_offsets() {
    let font = font(&sample());
    assert_eq!(drawn(&font, "A"), ((0, 2), "## .#".into(), 3));
    assert_eq!(drawn(&font, "j"), ((-1, 3), "..# ..# ##.".into(), 2));
    assert_eq!(drawn(&font, " A"), ((2, 2), "## .#".into(), 5));
    assert_eq!(
        drawn(&font, "A\u{301}"),
        ((0, -2), "## .. .. .. ## .#".into(), 3)
    );
}

#[test]
fn the_same_font_may_be_written_in_many_ways() {
    let clean = sample();
    let variants = [
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        clean.replace('\n', " \n\n\t").replace(' ', " \t"),
        format!(
            "\u{FEFF}COMMENT first\n{}\u{1A}",
            clean.replace('\n', "\nCOMMENT © ENDFONT\n")
        ),
        clean.replace("C0\n40", "c000\n7fff"),
        clean.replace("C0\n40", "C\n4"),
        clean.replace(
            "BBX 2 2 0 0\nBITMAP\nC0\n40",
            "BBX 9 4 -7 -1\nBITMAP\n0000\n0180\n0080\n0000",
        ),
        clean
            .replace("DWIDTH 2 0\n", "")
            .replace("FONT test", "FONT test\nDWIDTH 2 0"),
        clean.replace("BBX 0 0 0 0\nBITMAP\n", "BBX 0 0 0 0\nBITMAP\n00"),
        clean.replace("BBX 0 0 0 0\nBITMAP\n", "BBX 0 0 0 0\n"),
        clean.replace("BBX 0 0 0 0\nBITMAP\n", "BBX 1 1 9 9\nBITMAP\n00"),
        clean
            .replace("SWIDTH 500 0", "ATTRIBUTES 0000")
            .replace("CHARS 4", "CHARS 9"),
        clean.replace(
            "ENDFONT",
            &(glyph(-1, 1, "1 1 0 0", "80") + &glyph("-1 66", 1, "1 1 0 0", "80") + "ENDFONT"),
        ),
        clean.replace(
            "ENDFONT",
            &(glyph(65, 1, "1 1 0 0", "80") + &glyph(0xD800, 1, "1 1 0 0", "80") + "ENDFONT"),
        ),
    ];
    for variant in variants {
        assert_eq!(font(&variant).glyphs, font(&clean).glyphs, "{variant}");
    }
}

#[test]
fn a_grey_font_is_lit_from_half_grey() {
    let grey = file(LINE, &[glyph(65, 3, "3 1 0 0", "F780")]).replace("75 75", "75 75 4");
    assert_eq!(drawn(&font(&grey), "A").1, "#.#");
}

#[test]
fn the_bounding_box_stands_in_for_missing_properties() {
    let font = font(&file("", &glyphs()));
    assert_eq!((font.line.ascent, font.line.height), (5, 8));
    assert_eq!(drawn(&font, "A").0, (0, 3));
}

#[test]
fn a_missing_character_shows_the_default_glyph() {
    let with_default = file(&format!("{LINE}\nDEFAULT_CHAR 106"), &glyphs());
    assert_eq!(
        drawn(&font(&with_default), "Z"),
        drawn(&font(&sample()), "j")
    );
    let chosen = load(with_default.as_bytes(), &chars("A\n")).unwrap();
    assert_eq!(chosen.glyphs.keys().collect::<String>(), "A\u{FFFD}");

    let absent_default = file(&format!("{LINE}\nDEFAULT_CHAR 65535"), &glyphs());
    assert_eq!(drawn(&font(&absent_default), "Z").1, "");
}

#[test]
fn only_unicode_and_its_subsets_are_accepted() {
    let with_properties = |charset: &str| {
        let (registry, encoding) = charset.rsplit_once('-').unwrap();
        file(
            &format!("CHARSET_REGISTRY \"{registry}\"\nCHARSET_ENCODING \"{encoding}\""),
            &glyphs(),
        )
    };
    let with_name = |charset| {
        sample().replace(
            "FONT test",
            &format!("FONT -a-b-Medium-R-Normal--6-60-75-75-P-30-{charset}"),
        )
    };
    for charset in [
        "ISO10646-1",
        "iso10646-1",
        "ISO8859-1",
        "Unicode-0",
        "ISO646.1991-IRV",
        "-",
    ] {
        assert_eq!(font(&with_properties(charset)).glyphs.len(), 4);
        assert_eq!(font(&with_name(charset)).glyphs.len(), 4);
    }
    for charset in [
        "GB2312.1980-0",
        "ISO8859-15",
        "ISO8859-2",
        "KOI8-R",
        "FontSpecific-0",
        "IBM-CP437",
    ] {
        for text in [with_properties(charset), with_name(charset)] {
            assert_refused(
                text,
                &Options::default(),
                &format!("encoding is {charset}, which"),
            );
        }
    }
}

#[test]
fn a_fault_is_reported_with_its_line() {
    let cases = [
        (
            "C0\n40",
            "C0",
            "line 10: the glyph has 1 rows, and its BBX says 2",
        ),
        ("C0\n40", "C0\n4G", "line 17: `4G` is not a row"),
        (
            "BBX 2 2",
            "BBX 9 2",
            "line 16: `C0` is not a row of 3 or more",
        ),
        ("BBX 2 2", "BBX -2 2", "line 14: BBX needs a width"),
        (
            "BBX 2 2",
            "BBX 30000 30000",
            "line 10: the glyph is 30000x30000 pixels, and the limit is 255",
        ),
        ("DWIDTH 3 0\n", "", "line 10: the glyph has no DWIDTH"),
        (
            "DWIDTH 3",
            "DWIDTH 2.5",
            "line 13: `2.5` is not a whole number",
        ),
        (
            "ENCODING 65",
            "ENCODING A",
            "line 11: `A` is not a decimal character code",
        ),
        ("40\nENDCHAR", "40", "line 10: the glyph has no ENDCHAR"),
        ("DWIDTH 3", "DWIDTH -3", "'A' (U+0041) is beyond the limits"),
        (
            "BBX 2 2 0 0",
            "BBX 2 2 200 0",
            "'A' (U+0041) is beyond the limits",
        ),
        (
            "FONT_ASCENT 4",
            "FONT_ASCENT 300",
            "a line is 302 pixels high",
        ),
        ("ENDFONT", "", "the BDF file is cut short"),
    ];
    for (from, to, cause) in cases {
        assert_refused(sample().replace(from, to), &Options::default(), cause);
    }
    assert_refused(
        file(LINE, &[]),
        &Options::default(),
        "no glyph with a character code",
    );
    assert_refused(
        file(LINE, &[glyph(65, 1, "1 1 0 0", "00")]),
        &Options::default(),
        "no glyph has a lit pixel",
    );
    assert_refused(
        sample(),
        &chars("Aé中"),
        "lacks 'é' (U+00E9), '中' (U+4E2D). Remove",
    );
    assert_refused(sample(), &chars("0123456789"), "'7' (U+0037) and 2 more");
}

#[test]
fn each_of_many_scattered_glyphs_is_found_and_is_not_padded() {
    let code = |index: u32| 0x4E00 + index * 3 / 2;
    let mut glyphs: Vec<_> = (0..2000)
        .map(|index| glyph(code(index), index as i32 % 200, "1 1 0 0", "80"))
        .collect();
    glyphs.push(glyph(
        0x1F600,
        64,
        "64 64 0 0",
        &["FFFFFFFFFFFFFFFF"; 64].join(" "),
    ));
    let packed = pack(&font(&file(LINE, &glyphs))).unwrap();
    assert!(matches!(&packed, Packed::Ragged(bytes) if bytes.len() < 2001 * 12));
    let font = packed_font(&packed);
    for index in 0..2000 {
        let text = char::from_u32(code(index)).unwrap().to_string();
        assert_eq!(font.measure(&text).width, index % 200);
    }
}

#[test]
fn a_monospaced_font_is_stored_in_cells_unless_ink_leaves_them() {
    let packed = |bounds| {
        pack(&font(&file(
            LINE,
            &[glyph(0, 3, "1 1 0 0", "80"), glyph(65, 3, bounds, "C0")],
        )))
        .unwrap()
    };
    assert!(
        matches!(packed("2 1 1 3"), Packed::Cells { pixels, .. } if pixels == [8, 0, 0, 0, 1, 1])
    );
    for bounds in ["2 1 2 0", "2 1 -1 0", "2 1 0 4", "2 1 0 -3"] {
        assert!(matches!(packed(bounds), Packed::Ragged(_)), "{bounds}");
    }
}
