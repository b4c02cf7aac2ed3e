"""What the workers run: the Celery tasks, which only hand a row's id to an action, and the sweeper."""
