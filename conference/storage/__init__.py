"""Moves a conference between database rows and `Programme` values: bulk SQL, snapshots and locks."""
