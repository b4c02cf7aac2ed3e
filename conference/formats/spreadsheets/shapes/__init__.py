"""Finding a plain table, with one header and a row for each thing, in a sheet or document of another shape."""
