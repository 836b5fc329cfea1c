//! Checks a profile against its chip, and works out where the panel lies in the display RAM.

use super::{
    Glass, Layout, Panel, Profile,
    layout::Scan,
    profile::{Values, both},
};
use crate::{
    ConfigError,
    controller::{Limits, Settings, settings::Flag},
    error::require,
};

/// Whether a slice holds a value that casts to the same byte. `contains` is not `const`.
macro_rules! lists {
    ($list:expr, $value:expr) => {{
        let mut index = 0;
        while index < $list.len() && $list[index] as u8 != $value as u8 {
            index += 1;
        }
        index < $list.len()
    }};
}

/// The `?` operator, which a `const fn` cannot use.
macro_rules! attempt {
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return Err(error),
        }
    };
}
pub(super) use attempt;

impl<C: Copy, G: Glass> Profile<C, G> {
    /// Checks the profile against its chip. In a constant, use [`checked!`](crate::checked).
    pub const fn build(self) -> Result<Panel<C, G>, ConfigError> {
        let mut values = self.values;
        require!(!values.wait_too_long, WaitTooLong);
        let mut layout = attempt!(place(&values, G::COLUMNS, G::ROWS));
        attempt!(check_analog(&values.pump.settings, &values.limits));
        attempt!(check_analog(&values.external.settings, &values.limits));
        attempt!(set_up_scan(&mut values, &mut layout, G::COLUMNS, G::ROWS));
        let panel = Panel {
            controller: self.controller,
            glass: self.glass,
            layout,
            values,
        };
        if values.has_short_ram {
            return Ok(panel.without_start_line_scrolling());
        }
        Ok(panel)
    }
}

const fn place(values: &Values, width: usize, height: usize) -> Result<Layout, ConfigError> {
    let limits = &values.limits;
    let fits = width <= limits.columns as usize && height <= limits.rows as usize;
    require!(fits && width > 0 && height > 0, GlassOutsideRam);
    let spare_columns = limits.columns - width as u8;
    let spare_rows = limits.rows - height as u8;
    let has_first_row = limits.columns_are_scanned;
    require!(has_first_row || values.first_row == 0, RowOffset);
    require!(values.first_row <= spare_rows, GlassOutsideRam);
    require!(values.column_offset <= spare_columns, GlassOutsideRam);

    let other_column_offset = match values.rotated_column_offset {
        // On an SH1107, the row offset changes instead.
        _ if limits.columns_are_scanned && limits.centred_scan.is_none() => values.column_offset,
        Some(columns) => columns,
        None => spare_columns - values.column_offset,
    };
    require!(other_column_offset <= spare_columns, GlassOutsideRam);
    let (scan, other_first_row) = if limits.columns_are_scanned {
        (Scan::Columns, spare_rows - values.first_row)
    } else {
        (Scan::Rows, 0)
    };
    Ok(Layout {
        ram_columns: limits.columns,
        ram_rows: limits.rows,
        column_offset: values.column_offset,
        first_row: values.first_row,
        other_column_offset,
        other_first_row,
        other_row_offset: 0,
        scan,
    })
}

/// Checks that the scan covers the panel. Sets the multiplex ratio and both row offsets.
const fn set_up_scan(
    values: &mut Values,
    layout: &mut Layout,
    width: usize,
    height: usize,
) -> Result<(), ConfigError> {
    let lines = layout.scan_lines();
    let (mut first_line, shown) = match layout.scan {
        Scan::Columns => (layout.column_offset, width as u8),
        _ => (0, height as u8),
    };
    let mut row_offset = values.row_offset;
    require!(row_offset < lines, RowOffset);
    let multiplex = match values.multiplex {
        Some(multiplex) => multiplex,
        None if values.limits.centred_scan.is_some() => lines,
        None if values.offsets_assume_full_scan => {
            // A shorter scan starts at column 0, so the row offset must select the same COM lines.
            let is_reversed = values.pump.settings.flags.get(Flag::CommonsReversed);
            let skipped = first_line + if is_reversed { shown } else { 0 };
            row_offset = (row_offset + lines - skipped) % lines;
            first_line = 0;
            layout.column_offset = 0;
            layout.other_column_offset = 0;
            shown
        }
        None => shown,
    };
    require!(multiplex >= values.limits.min_multiplex, Multiplex);
    require!(shown <= multiplex && multiplex <= lines, Multiplex);
    let mut margin = 0;
    if let Some(step) = values.limits.centred_scan {
        require!(matches!(multiplex.checked_rem(step), Some(0)), Multiplex);
        require!(row_offset == 0, RowOffset);
        margin = (lines - multiplex) / 2;
    } else {
        // A reversed scan counts down from its last line. This offset gives the same COM lines.
        let reversed = 2 * first_line as i32 + shown as i32 - multiplex as i32 - row_offset as i32;
        layout.other_row_offset = reversed.rem_euclid(lines as i32) as u8;
    }
    require!(margin <= first_line, ColumnOffset);
    require!(first_line + shown <= margin + multiplex, ColumnOffset);
    both!(values, multiplex = multiplex);
    both!(values, row_offset = row_offset);
    Ok(())
}

const fn check_analog(settings: &Settings, limits: &Limits) -> Result<(), ConfigError> {
    require!(lists!(limits.wirings, settings.wiring), Wiring);
    require!(limits.drive.allow_precharge(settings.precharge), Precharge);
    require!(limits.drive.allow_vcomh(settings.vcomh), Vcomh);
    let level = settings.pump_level;
    let is_unset = limits.pump_levels.is_empty() && level == 0;
    require!(is_unset || lists!(limits.pump_levels, level), PumpLevel);
    if let Some(iref) = settings.iref {
        require!(lists!(limits.irefs, iref), Iref);
    }
    Ok(())
}
