"""What a paper printed, and the verdict on it."""
