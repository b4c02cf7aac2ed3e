"""The page on which the mail to presenters is written, previewed and sent."""
