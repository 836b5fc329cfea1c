//! Choosing the next burst: what to merge, and when a window is cheaper than runs.

use super::{burst::Burst, ledger::Ledger};
use crate::{
    controller::Addressing,
    frame::buffers::{Contents, Source, marks::next_run, storage::Grid},
    panel::Layout,
};

/// The command bytes of each way to move the pointer.
pub const SEEK_BYTES: usize = 3;
pub const WINDOW_BYTES: usize = 6;
pub const MODE_BYTES: usize = 2;

/// The next stretch of unknown RAM.
#[inline]
pub fn next_in_sweep<S: Source>(ledger: &mut Ledger, layout: &Layout, source: &S) -> Option<Burst> {
    while ledger.is_sweeping() {
        let page = usize::from(ledger.sweep.page);
        let mut columns = usize::from(ledger.sweep.column)..usize::from(layout.ram_columns);
        // With no picture to send, only the RAM around the glass can be rewritten unseen.
        if !S::Inner::RETAINS && !ledger.ram_is_random && page * 8 < source.inner().extent().1 {
            let glass = usize::from(layout.column_offset);
            match columns.start < glass {
                true => columns.end = glass,
                false => columns.start = columns.start.max(glass + source.inner().extent().0),
            }
        }
        if !columns.is_empty() {
            return Some(Burst::new(Addressing::Page, page..page + 1, columns));
        }
        ledger.sweep.page += 1;
        ledger.sweep.column = 0;
    }
    ledger.ram_is_random = false;
    None
}

/// The cheapest burst that begins with the first mark at or after the cursor.
///
/// `overhead` is what each write adds on the wire.
#[inline]
pub fn next_marked<S: Source>(
    ledger: &mut Ledger,
    layout: &Layout,
    source: &mut S,
    windows: bool,
    overhead: usize,
) -> Option<Burst> {
    let offset = usize::from(layout.column_offset);
    // A new run takes a write for its address and another for its data.
    let run_cost = SEEK_BYTES + 2 * overhead;
    let mut from = usize::from(ledger.cursor.column).saturating_sub(offset);
    let mut page = usize::from(ledger.cursor.page);
    let mut run = loop {
        if page >= <S::Inner as Contents>::Marks::PAGES {
            return None;
        }
        let run = next_run(source.marks(page), from, run_cost);
        if run.end != 0 {
            break run;
        }
        (page, from) = (page + 1, 0);
    };
    let first_run = run.columns();
    let (mut columns, mut end_page) = (first_run.clone(), page + 1);
    let mut addressing = Addressing::Page;
    if windows {
        let mut saving = run_cost;
        // Grow a window down the pages while its area costs less than their runs, and keep the
        // height at which it saves the most. One that began before the cursor could keep a bounded
        // flush from ever moving on.
        let (mut left, mut right, mut as_runs, mut below) = (first_run.start, 0, 0, page);
        while run.end != 0 && from == 0 {
            left = left.min(run.start.into());
            loop {
                as_runs += run_cost + usize::from(run.end) - usize::from(run.start);
                if run.next == 0 {
                    break;
                }
                run = next_run(source.marks(below), run.next.into(), run_cost);
            }
            right = right.max(run.end.into());
            below += 1;
            let Some(saved) = as_runs.checked_sub((right - left) * (below - page)) else {
                break;
            };
            if saved >= saving {
                (saving, columns, end_page) = (saved, left..right, below);
            }
            run = next_run(source.marks(below), 0, run_cost);
        }
        addressing = weigh_modes(ledger, saving, overhead);
        if addressing == Addressing::Page {
            (columns, end_page) = (first_run, page + 1);
        }
    }
    Some(Burst::new(
        addressing,
        page..end_page,
        columns.start + offset..columns.end + offset,
    ))
}

/// Picks the mode for a burst that as a window would be `saving` bytes shorter, before its address.
///
/// Changing mode costs more than most bursts can save, so the lead of one mode is added up over
/// bursts and flushes, and the mode changes once that has paid for going there and back.
#[inline]
fn weigh_modes(ledger: &mut Ledger, saving: usize, overhead: usize) -> Addressing {
    // The way back to page mode takes a window of all of RAM.
    let round_trip = 2 * MODE_BYTES + WINDOW_BYTES + 3 * overhead;
    let window_cost = WINDOW_BYTES + 2 * overhead;
    // In page mode, the rest of a window that was passed over comes up as runs, which are no loss.
    let (saving, needed) = match ledger.addressing {
        Some(Addressing::Window) => (saving, 1),
        _ => (saving.max(window_cost), round_trip),
    };
    let lead = (usize::from(ledger.window_lead) + saving).saturating_sub(window_cost);
    ledger.window_lead = lead.min(round_trip) as u8;
    if lead >= needed {
        Addressing::Window
    } else {
        Addressing::Page
    }
}
