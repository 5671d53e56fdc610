//! Two pieces of work at once.

use crate::host::Host;

/// Runs the two side by side, if the host has threads.
pub fn both<A, B: Send>(
    host: &dyn Host,
    here: impl FnOnce() -> A,
    beside: impl FnOnce() -> B + Send,
) -> Option<(A, B)> {
    let mut here = Some(here);
    let mut beside = Some(beside);
    let mut from_here = None;
    let mut from_beside = None;
    host.side_by_side(
        &mut || from_here = here.take().map(|work| work()),
        &mut || from_beside = beside.take().map(|work| work()),
    );
    from_here.zip(from_beside)
}
