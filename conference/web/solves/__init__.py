"""The pages that start, watch and apply a solve."""
