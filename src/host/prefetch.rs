//! Asks for memory ahead of time, so that it arrives while the processor has other work.

/// One cache line for every 64 bytes. Only x86 has a safe instruction for it; elsewhere this does nothing.
#[inline(always)]
pub fn prefetch<T>(values: &[T]) {
    #[cfg(target_arch = "x86_64")]
    if let Some(sse2) = fearless_simd::Level::baseline().as_sse2() {
        const CACHE_LINE: usize = 64;
        let start: *const i8 = values.as_ptr().cast();
        for offset in (0..size_of_val(values)).step_by(CACHE_LINE) {
            prefetch_line(sse2, start.wrapping_add(offset));
        }
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = values;
}

#[cfg(target_arch = "x86_64")]
fearless_simd::kernel!(
    #[inline(always)]
    fn prefetch_line(_sse2: Sse2, address: *const i8) {
        use std::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T1>(address);
    }
);
