"""The API for a conference's records: talks, people, rooms, periods, wishes and the like."""
