"""Build the kernel's read-only arrays, a `KernelModel`, from a `CostModel`. This is NumPy code and is not compiled."""
