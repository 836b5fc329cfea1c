//! A panel on any part of any chip's RAM.

use pmoled::{
    ConfigError,
    controller::{
        Ch1115, Ch1116, HasLimits, MatrixController, Sh1106, Sh1107, Sh1108, Spd0301, Ssd1305,
        Ssd1306, Ssd1309, Ssd1312, Ssd1315, Ssd1316,
    },
    panel::{Matrix, Profile},
    sim::{Chip, Module},
};

use super::{buffers::Case, orientations};

/// No side is a multiple of a page or of a word.
const WIDTH: u8 = 45;
const HEIGHT: u8 = 21;
type Small = Matrix<{ WIDTH as usize }, { HEIGHT as usize }>;

/// The module is upright under `A1 C8`, as a new profile is.
fn case<C: MatrixController + Copy + 'static, const W: usize, const H: usize>(
    profile: Profile<C, Matrix<W, H>>,
    chip: Chip,
    first_segment: u8,
    first_line: u8,
) -> Case<W, H> {
    let module = Module::new(chip, W as u8, H as u8)
        .upright(0xA1, 0xC8)
        .first_column(first_segment)
        .first_com_line(first_line);
    Case(
        Box::leak(Box::new(profile.build().unwrap())).dynamic(),
        module,
    )
}

/// In each corner, and once in the open.
fn places(spare_segments: u8, spare_lines: u8) -> [(u8, u8); 5] {
    [
        (0, 0),
        (spare_segments, 0),
        (0, spare_lines),
        (spare_segments, spare_lines),
        (13, 5),
    ]
}

#[test]
fn a_panel_can_lie_anywhere_on_a_chip_that_scans_rows() {
    fn check<C: MatrixController + HasLimits + 'static>(controller: C, chip: Chip, ram: (u8, u8)) {
        for (column, line) in places(ram.0 - WIDTH, ram.1 - HEIGHT) {
            let profile = Profile::new(controller, Small::default())
                .column_offset(column)
                .row_offset(line);
            let case = case(profile, chip, column, line);
            case.check_shadow(orientations());
            if column == 13 {
                case.check_every_buffer();
            }
        }
    }
    check(Ssd1305, Chip::Ssd1305, (132, 64));
    check(Ssd1306, Chip::Ssd1306, (128, 64));
    check(Ssd1309, Chip::Ssd1309, (128, 64));
    check(Spd0301, Chip::Spd0301, (132, 64));
    check(Ssd1312, Chip::Ssd1312, (128, 64));
    check(Ssd1315, Chip::Ssd1315, (128, 64));
    check(Ssd1316, Chip::Ssd1316, (128, 39));
    check(Sh1106, Chip::Sh1106, (132, 64));
    check(Ch1115, Chip::Ch1115, (128, 64));
    check(Ch1116, Chip::Ch1116, (132, 64));
}

#[test]
fn a_panel_can_lie_anywhere_on_an_sh1107() {
    for (row, line) in places(128 - HEIGHT, 128 - WIDTH) {
        let profile = Profile::new(Sh1107, Small::default()).first_row(row);
        // Either only the panel's lines are scanned, or all are. Under `C8` they count backwards.
        let all_lines = profile.multiplex(128).column_offset(128 - WIDTH - line);
        for profile in [profile.row_offset(line), all_lines] {
            let case = case(profile, Chip::Sh1107, row, line);
            case.check_shadow(orientations());
            case.check_every_buffer();
        }
    }
}

#[test]
fn a_panel_can_lie_anywhere_on_an_sh1108() {
    let profile = Profile::new(Sh1108, Small::default());
    let all_lines = places(160 - HEIGHT, 160 - WIDTH).map(|place| (160, place));
    for (lines, (row, line)) in all_lines
        .into_iter()
        .chain([(64, (130, 48)), (96, (8, 83))])
    {
        let profile = profile
            .multiplex(lines)
            .first_row(row)
            .column_offset(160 - WIDTH - line);
        let case = case(profile, Chip::Sh1108, row, line);
        case.check_shadow(orientations());
        case.check_every_buffer();
    }
}

#[test]
fn a_square_panel_on_an_sh1107_needs_no_more_than_its_size() {
    let profile = Profile::new(Sh1107, Matrix::<96, 96>);
    case(profile, Chip::Sh1107, 0, 0).check_shadow(orientations());
    let centred = profile.first_row(16).row_offset(16);
    case(centred, Chip::Sh1107, 16, 16).check_shadow(orientations());
}

#[test]
fn a_panel_that_the_chip_cannot_reach_is_refused() {
    use ConfigError::{ColumnOffset, GlassOutsideRam, Multiplex, PumpLevel, RowOffset, Wiring};
    let glass = Small::default();
    let (sh1107, sh1108) = (Profile::new(Sh1107, glass), Profile::new(Sh1108, glass));
    let sequential = pmoled::controller::Wiring::Sequential;
    let errors = [
        (sh1107.first_row(108).build().err(), GlassOutsideRam),
        (sh1107.column_offset(1).build().err(), ColumnOffset),
        (sh1108.first_row(140).build().err(), GlassOutsideRam),
        (sh1108.column_offset(116).build().err(), GlassOutsideRam),
        (sh1108.row_offset(1).build().err(), RowOffset),
        (
            sh1108.multiplex(32).column_offset(64).build().err(),
            Multiplex,
        ),
        (
            sh1108.multiplex(100).column_offset(50).build().err(),
            Multiplex,
        ),
        (sh1108.multiplex(192).build().err(), Multiplex),
        (
            sh1108.multiplex(64).column_offset(47).build().err(),
            ColumnOffset,
        ),
        (
            sh1108.multiplex(64).column_offset(68).build().err(),
            ColumnOffset,
        ),
        (sh1108.pump_level(0x81).build().err(), PumpLevel),
        (
            Profile::new(Ssd1305, glass).first_row(1).build().err(),
            RowOffset,
        ),
        (
            Profile::new(Ssd1312, glass).pump_level(0x15).build().err(),
            PumpLevel,
        ),
        (
            Profile::new(Ch1115, glass).column_offset(84).build().err(),
            GlassOutsideRam,
        ),
        (
            Profile::new(Ch1115, glass).wiring(sequential).build().err(),
            Wiring,
        ),
    ];
    for (index, (error, expected)) in errors.into_iter().enumerate() {
        assert_eq!(error, Some(expected), "case {index}");
    }
}

#[test]
fn an_error_names_the_value_that_is_wrong() {
    let narrow = Profile::new(Sh1108, Matrix::<64, 160>).multiplex(64);
    let wide = Profile::new(Sh1108, Matrix::<96, 160>).multiplex(64);
    let sh1107 = Profile::new(Sh1107, Small::default());
    for (error, setter) in [
        (narrow.build().err(), "`column_offset`"),
        (wide.column_offset(32).build().err(), "`multiplex`"),
        (sh1107.column_offset(1).build().err(), "`column_offset`"),
        (sh1107.multiplex(WIDTH - 1).build().err(), "`multiplex`"),
        (sh1107.first_row(108).build().err(), "`first_row`"),
        (sh1107.row_offset(128).build().err(), "`row_offset`"),
    ] {
        let message = error.unwrap().message();
        assert!(message.contains(setter), "{message}");
        assert_eq!(message.contains("multiplex"), setter == "`multiplex`");
    }
    assert!(narrow.column_offset((160 - 64) / 2).build().is_ok());
}
