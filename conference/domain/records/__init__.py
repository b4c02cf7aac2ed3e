"""The rows that an organiser enters, such as talks, people and rooms: their fields, checks, queries and actions."""
