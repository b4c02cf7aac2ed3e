"""Workshop seats: setting the workshops up, changing seats by hand, and waiting lists."""
