"""The API for uploading spreadsheets and schedules."""
