"""Spreadsheets in any layout, read by translating them into the folder's tables."""
