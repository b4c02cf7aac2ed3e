"""What the application does, a package for each feature: its actions, and the queries that pages and the API share."""
