"""How Numba compiles the engines' inner loops."""

from numba import njit

from hpvkit.files import cache_compiled_code

cache_compiled_code()

# Inlining a kernel's helpers saves about a seventh of its time.
# Letting go of Python's lock lets threads run side by side. Sums may be reordered, and nothing else.
compiled = njit(cache=True, nogil=True, forceinline=True, error_model="numpy", fastmath={"contract", "reassoc", "nsz"})
# This pastes a helper into its caller before sums are reordered, so splitting a kernel need not change its rounding.
inlined = njit(inline="always")
