use super::{Options, assert_refused, chars, drawn, load};

/// The platform and encoding of a character map.
pub const UNICODE: [i16; 2] = [3, 1];
const SYMBOL: [i16; 2] = [3, 0];

/// The advance and the left, bottom, right and top of a rectangle, for the glyphs from `A` on.
/// The em has 800 units, so at a size of 8 a pixel has 100.
const GLYPHS: [(i16, [i16; 4]); 5] = [
    (400, [100, 0, 300, 300]),
    (200, [-100, -200, 400, -100]),
    (300, [50, 0, 160, 300]),
    (400, [0, 80, 300, 120]),
    (400, [0, 0, 30_000, 100]),
];

pub fn size(size: u8) -> Options {
    Options {
        size: Some(size),
        ..chars("ABCD")
    }
}

pub fn file(encoding: [i16; 2]) -> Vec<u8> {
    file_with(encoding, &GLYPHS)
}

/// A TrueType font with only the tables that are needed.
fn file_with(encoding: [i16; 2], glyphs: &[(i16, [i16; 4])]) -> Vec<u8> {
    let count = glyphs.len() as i16;
    let (mut glyf, mut loca, mut hmtx) = (Vec::new(), vec![0, 0], vec![0, 0]);
    for &(advance, [left, bottom, right, top]) in glyphs {
        // One contour of four points on the curve, and no instructions.
        glyf.extend([1, left, bottom, right, top, 3, 0, 0x0101, 0x0101]);
        glyf.extend([
            left,
            0,
            right - left,
            0,
            bottom,
            top - bottom,
            0,
            bottom - top,
        ]);
        loca.push(glyf.len() as i16);
        hmtx.extend([advance, left]);
    }
    let mut head = vec![0; 27];
    head[0] = 1;
    head[9] = 800;
    let mut hhea = vec![1, 0, 600, -200];
    hhea.resize(17, 0);
    hhea.push(count + 1);
    let mut cmap = vec![
        0,
        1,
        encoding[0],
        encoding[1],
        0,
        12,
        6,
        10 + 2 * count,
        0,
        65,
        count,
    ];
    cmap.extend(1..=count);
    let maxp = vec![0, 0x5000, count + 1];
    let tables = [
        (b"cmap", cmap),
        (b"glyf", glyf),
        (b"head", head),
        (b"hhea", hhea),
        (b"hmtx", hmtx),
        (b"loca", loca),
        (b"maxp", maxp),
    ];

    let mut directory = vec![0, 1, 0, 0, 0, tables.len() as u8, 0, 0, 0, 0, 0, 0];
    let mut data = Vec::new();
    for (tag, words) in &tables {
        let offset = 12 + 16 * tables.len() + data.len();
        directory.extend(*tag);
        directory.extend(
            [0, offset as u32, 2 * words.len() as u32]
                .map(u32::to_be_bytes)
                .as_flattened(),
        );
        data.extend(words.iter().flat_map(|word| word.to_be_bytes()));
    }
    [directory, data].concat()
}

#[test]
fn outlines_on_the_pixel_grid_are_exact_at_each_whole_scale() {
    let font = load(&file(UNICODE), &size(8)).unwrap();
    assert_eq!((font.line.ascent, font.line.height), (6, 8));
    assert_eq!(drawn(&font, "A"), ((1, 3), "## ## ##".into(), 4));
    assert_eq!(drawn(&font, "B"), ((-1, 7), "#####".into(), 2));
    let doubled = load(&file(UNICODE), &size(16)).unwrap();
    assert_eq!(drawn(&doubled, "A"), ((2, 6), ["####"; 6].join(" "), 8));
}

#[test]
fn a_stroke_between_two_pixels_is_neither_doubled_nor_lost() {
    let font = load(&file(UNICODE), &size(8)).unwrap();
    assert_eq!(drawn(&font, "C").1, "# # #");
    assert_eq!(drawn(&font, "D").1, "###");
}

#[test]
fn a_bar_at_the_top_of_a_capital_fills_one_row() {
    // Unaligned, the bar of `A` would cover half of two rows.
    let mut glyphs = [(400, [0, 0, 100, 550]); 8];
    glyphs[0] = (400, [0, 450, 300, 550]);
    let font = load(&file_with(UNICODE, &glyphs), &size(8)).unwrap();
    assert_eq!(drawn(&font, "A"), ((0, 0), "###".into(), 4));
}

#[test]
fn the_default_is_the_ascii_that_the_font_has() {
    let font = load(
        &file(UNICODE),
        &Options {
            chars: None,
            size: Some(4),
        },
    )
    .unwrap();
    assert_eq!(font.glyphs.keys().collect::<String>(), "ABCDE");
}

#[test]
fn a_font_that_cannot_be_used_is_refused() {
    assert_refused(file(UNICODE), &Options::default(), "such as `size = 16`");
    assert_refused(file_with(UNICODE, &[]), &size(8), "has no outlines");
    assert_refused(file(SYMBOL), &size(8), "encoding is not Unicode");
    assert_refused(
        file(UNICODE),
        &Options {
            size: Some(8),
            ..chars("AZ")
        },
        "lacks 'Z'",
    );
    assert_refused(
        file(UNICODE),
        &Options {
            size: Some(8),
            ..chars("E")
        },
        "'E' (U+0045) is beyond the limits",
    );
    assert_refused(super::bdf::sample(), &size(8), "Remove `size`");
}
