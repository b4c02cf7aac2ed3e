"""Example conferences with made-up people, to start from and to test with."""
