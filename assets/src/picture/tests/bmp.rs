use super::{ART, assert_refused, lit, pack_bits, shown};

const WHITE_THEN_BLACK: [u32; 2] = [0xFF_FFFF, 0];

#[derive(Clone, Copy, Debug)]
struct Form {
    header: u32,
    depth: u16,
    compression: u32,
    masks: &'static [u32],
    is_top_down: bool,
}

const fn form(header: u32, depth: u16) -> Form {
    Form {
        header,
        depth,
        compression: 0,
        masks: &[],
        is_top_down: false,
    }
}

const fn masked(header: u32, depth: u16, masks: &'static [u32]) -> Form {
    Form {
        compression: 3,
        masks,
        ..form(header, depth)
    }
}

/// Writes `ART` with these two pixel values.
fn file(form: Form, lit_value: u32, dark_value: u32) -> Vec<u8> {
    let art = lit(ART);
    let mut rows = Vec::new();
    for index in 0..art.height {
        let y = if form.is_top_down {
            index
        } else {
            art.height - 1 - index
        };
        let values = art
            .row(y)
            .iter()
            .map(|&lit| if lit { lit_value } else { dark_value });
        match usize::from(form.depth / 8) {
            0 => rows.extend(pack_bits(values, form.depth.into())),
            len => rows.extend(values.flat_map(|value| value.to_le_bytes().into_iter().take(len))),
        }
        rows.resize(rows.len().next_multiple_of(4), 0);
    }
    wrap(form, art.width as i32, art.height as i32, &rows)
}

fn wrap(form: Form, width: i32, height: i32, pixels: &[u8]) -> Vec<u8> {
    let height = if form.is_top_down { -height } else { height };
    let side_len = if form.header == 12 { 2 } else { 4 };
    let mut header = form.header.to_le_bytes().to_vec();
    header.extend(&width.to_le_bytes()[..side_len]);
    header.extend(&height.to_le_bytes()[..side_len]);
    header.extend([1, form.depth].map(u16::to_le_bytes).as_flattened());
    header.extend(
        [form.compression, 0, 0, 0, 0, 0]
            .map(u32::to_le_bytes)
            .as_flattened(),
    );
    header.truncate(form.header as usize);
    header.extend(form.masks.iter().flat_map(|mask| mask.to_le_bytes()));
    header.resize(header.len().max(form.header as usize), 0);
    if form.depth <= 8 {
        let entry_len = if form.header == 12 { 3 } else { 4 };
        for color in WHITE_THEN_BLACK.iter().cycle().take(1 << form.depth) {
            header.extend(&color.to_le_bytes()[..entry_len]);
        }
    }
    let offset = 14 + header.len() as u32;
    let fields = [offset + pixels.len() as u32, 0, offset].map(u32::to_le_bytes);
    [b"BM", fields.as_flattened(), &header, pixels].concat()
}

fn run_length(depth: u16, pixels: &[u8]) -> Vec<u8> {
    let compression = if depth == 8 { 1 } else { 2 };
    wrap(
        Form {
            compression,
            ..form(40, depth)
        },
        5,
        2,
        pixels,
    )
}

fn rle4() -> Vec<u8> {
    run_length(4, &[5, 0x01, 0, 0, 0, 3, 0x00, 0x10, 2, 0x11, 0, 1])
}

pub fn samples() -> Vec<Vec<u8>> {
    vec![
        file(form(12, 1), 0, 1),
        file(form(64, 24), 0xFF_FFFF, 0),
        file(form(40, 32), 0xFF00_0000, 0),
        rle4(),
    ]
}

#[test]
fn every_header_and_depth_reads_the_same_in_both_row_orders() {
    // The palette starts with white. The colours are yellow on blue.
    let depths = [
        (1, 0, 1),
        (2, 2, 3),
        (4, 14, 15),
        (8, 254, 255),
        (16, 0x7FE0, 0x1F),
        (24, 0xFF_FF00, 0xFF),
        (32, 0xFF_FF00, 0xFF),
    ];
    for header in [12, 16, 40, 52, 56, 64, 108, 124] {
        for (depth, light, dark) in depths {
            for is_top_down in [false, true] {
                let exists = header != 12 || !is_top_down && matches!(depth, 1 | 4 | 8 | 24);
                let form = Form {
                    is_top_down,
                    ..form(header, depth)
                };
                if exists {
                    assert_eq!(shown(&file(form, light, dark)), [ART], "{form:?}");
                }
            }
        }
    }
}

#[test]
fn bit_fields_are_read() {
    for header in [40, 52, 56, 108, 124] {
        let rgb565 = masked(header, 16, &[0xF800, 0x07E0, 0x001F]);
        assert_eq!(shown(&file(rgb565, 0x07E0, 0xF81F)), [ART], "{header}");
        let rgbx = masked(header, 32, &[0xFF00_0000, 0xFF_0000, 0xFF00]);
        assert_eq!(shown(&file(rgbx, 0xFFFF_0000, 0xFFFF)), [ART], "{header}");
    }
}

#[test]
fn alpha_is_used_only_if_it_holds_a_shape() {
    const ARGB: &[u32] = &[0xFF_0000, 0xFF00, 0xFF, 0xFF00_0000];
    let forms = [
        form(40, 32),
        Form {
            is_top_down: true,
            ..form(124, 32)
        },
        masked(56, 32, ARGB),
        masked(124, 32, ARGB),
        Form {
            compression: 6,
            ..masked(40, 32, ARGB)
        },
    ];
    for form in forms {
        assert_eq!(
            shown(&file(form, 0xFF00_0000, 0x00FF_FFFF)),
            [ART],
            "an icon, {form:?}"
        );
        assert_eq!(
            shown(&file(form, 0x00FF_FFFF, 0x0000_0000)),
            [ART],
            "all zero, {form:?}"
        );
        assert_eq!(
            shown(&file(form, 0xFFFF_FFFF, 0xFF00_0000)),
            [ART],
            "all opaque, {form:?}"
        );
    }
    assert_eq!(shown(&file(form(40, 32), 0x12FF_FFFF, 0xCD00_0000)), [ART]);
}

#[test]
fn run_lengths_are_read() {
    assert_eq!(shown(&rle4()), ["##... #.#.#"]);
    let with_jump = run_length(8, &[0, 3, 0, 1, 0, 0, 0, 2, 0, 1, 2, 0, 0, 1]);
    assert_eq!(shown(&with_jump), ["...## #.#.."]);
}

#[test]
fn the_header_alone_shows_that_a_file_is_too_large_or_unsupported() {
    assert_refused(
        &wrap(form(40, 24), 20_000, 20_000, &[]),
        "the limit is 16384",
    );
    assert_refused(
        &wrap(
            Form {
                compression: 4,
                ..form(40, 24)
            },
            1,
            1,
            &[],
        ),
        "Save the picture as PNG",
    );
}
