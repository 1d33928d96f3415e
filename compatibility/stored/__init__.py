"""What a release stored in one shift: its database, its topics and a backup of them."""
