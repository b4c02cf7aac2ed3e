"""The pages that list and edit a conference's records: talks, people, rooms, periods, wishes and rules."""
