"""The pages of a conference's team of organisers."""
