"""A solve's life: it is requested, attempted by workers and concluded, and its answer is put to use."""
