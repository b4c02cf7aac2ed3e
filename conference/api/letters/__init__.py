"""The mail to presenters: its template, its preview and sending it."""
