//! Checking a profile against its chip, and working out where the glass lies.

use super::{Glass, Layout, Panel, Profile, profile::Values};
use crate::{
    ConfigError,
    controller::{Limits, Settings},
    error::require,
};

/// Whether a slice holds a value that casts to the same byte. `contains` is not `const`.
macro_rules! lists {
    ($list:expr, $value:expr) => {{
        let mut rest = $list;
        loop {
            match rest {
                [] => break false,
                [first, ..] if *first as u8 == $value as u8 => break true,
                [_, later @ ..] => rest = later,
            }
        }
    }};
}

impl<C: Copy, G: Glass> Profile<C, G> {
    /// Checks the profile against its chip. In a constant, use [`checked!`](crate::checked).
    pub const fn build(self) -> Result<Panel<C, G>, ConfigError> {
        let Self {
            controller,
            glass,
            values,
        } = self;
        let Values {
            limits,
            column_offset,
            ..
        } = values;
        require!(!values.wait_too_long, WaitTooLong);
        require!(
            G::COLUMNS > 0 && G::COLUMNS <= limits.columns as usize,
            GlassOutsideRam
        );
        require!(
            G::ROWS > 0 && G::ROWS <= limits.rows as usize,
            GlassOutsideRam
        );
        let spare_rows = limits.rows - G::ROWS as u8;
        require!(
            limits.columns_are_scanned || values.first_row == 0,
            RowOffset
        );
        require!(values.first_row <= spare_rows, GlassOutsideRam);
        let spare_columns = limits.columns - G::COLUMNS as u8;
        require!(column_offset <= spare_columns, GlassOutsideRam);

        let mut layout = Layout {
            ram_columns: limits.columns,
            ram_rows: limits.rows,
            column_offset,
            other_column_offset: match values.turned_column_offset {
                // The row offset moves instead, on a chip that has one.
                _ if limits.columns_are_scanned && limits.centred_scan.is_none() => column_offset,
                Some(columns) => columns,
                None => spare_columns - column_offset,
            },
            first_row: values.first_row,
            other_first_row: if limits.columns_are_scanned {
                spare_rows - values.first_row
            } else {
                0
            },
            other_row_offset: 0,
            columns_are_scanned: limits.columns_are_scanned,
        };
        require!(layout.other_column_offset <= spare_columns, GlassOutsideRam);
        if let Err(error) = check_drive(&values.pump.settings, &limits) {
            return Err(error);
        }
        if let Err(error) = check_drive(&values.external.settings, &limits) {
            return Err(error);
        }

        let shown = Self::scanned_lines(&limits) as u8;
        layout.other_row_offset = match check_scan(&values.pump.settings, &limits, &layout, shown) {
            Ok(offset) => offset,
            Err(error) => return Err(error),
        };
        Ok(Panel {
            controller,
            glass,
            layout,
            values,
        })
    }

    pub(super) const fn scanned_lines(limits: &Limits) -> usize {
        if limits.columns_are_scanned {
            G::COLUMNS
        } else {
            G::ROWS
        }
    }
}

/// Checks that the scan covers the glass's `shown` lines, and returns the row offset that it needs
/// when it is reversed.
const fn check_scan(
    settings: &Settings,
    limits: &Limits,
    layout: &Layout,
    shown: u8,
) -> Result<u8, ConfigError> {
    let Settings {
        multiplex,
        row_offset,
        ..
    } = *settings;
    let lines = layout.scan_lines();
    let first_line = if limits.columns_are_scanned {
        layout.column_offset
    } else {
        0
    };
    require!(
        limits.min_multiplex <= multiplex && multiplex <= lines,
        Multiplex
    );
    if let Some(step) = limits.centred_scan {
        let margin = (lines - multiplex) / 2;
        require!(matches!(multiplex.checked_rem(step), Some(0)), Multiplex);
        require!(
            margin <= first_line && first_line + shown <= lines - margin,
            Multiplex
        );
        require!(row_offset == 0, RowOffset);
        return Ok(0);
    }
    require!(first_line + shown <= multiplex, Multiplex);
    require!(row_offset < lines, RowOffset);
    // A reversed scan counts down from the last multiplexed line. This offset makes it reach
    // the same COM lines.
    let reversed = 2 * first_line as i32 + shown as i32 - multiplex as i32 - row_offset as i32;
    Ok(reversed.rem_euclid(lines as i32) as u8)
}

const fn check_drive(settings: &Settings, limits: &Limits) -> Result<(), ConfigError> {
    require!(lists!(limits.wirings, settings.wiring), Wiring);
    require!(limits.drive.allow_precharge(settings.precharge), Precharge);
    require!(limits.drive.allow_vcomh(settings.vcomh), Vcomh);
    match limits.pump_levels {
        [] => {
            require!(settings.pump_level == 0, PumpLevel);
        }
        levels => {
            require!(lists!(levels, settings.pump_level), PumpLevel);
        }
    }
    if let Some(iref) = settings.iref {
        require!(lists!(limits.irefs, iref), Iref);
    }
    Ok(())
}
